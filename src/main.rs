//! The `graphexpr` program.

use graphexpr::internal::Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() -> std::process::ExitCode {
    Allocator::prepare();
    graphexpr::Program::new().run()
}
