//! The `graphexpr` program.

fn main() -> std::process::ExitCode {
    graphexpr::Program::new().run()
}
