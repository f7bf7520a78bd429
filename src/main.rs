//! The `graphexpr` program.

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: graphexpr::internal::huge_pages::HugePages = graphexpr::internal::huge_pages::HugePages;

fn main() -> std::process::ExitCode {
    graphexpr::Program::new().run()
}
