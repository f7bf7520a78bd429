//! The `graphexpr` program.

#[cfg(target_os = "linux")]
use graphexpr::internal::huge_pages::HugePages;

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

fn main() -> std::process::ExitCode {
    #[cfg(target_os = "linux")]
    HugePages::prepare_heap();
    graphexpr::Program::new().run()
}
