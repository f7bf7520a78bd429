//! The whole program, as a value that a user's own problems can be added to.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use super::{console, dispatch, out_of_memory, outcome, parse};
use crate::problems::{Explained, Problems};

/// The command line and the viewer, with the built-in problems and any of your own.
///
/// `examples/edge_energy.rs` is a whole program of this kind.
///
/// ```
/// # use graphexpr::*;
/// # struct EdgeEnergy;
/// # impl Problem for EdgeEnergy {
/// #     type Value = ();
/// #     fn empty(&mut self) {}
/// #     fn vertex(&mut self, _: Node<'_>, _: VertexId) {}
/// #     fn increment(&mut self, _: Node<'_>, _: Increment<'_>, _: &()) {}
/// #     fn substitution(&mut self, _: Substitution<'_, ()>) {}
/// # }
/// # impl Explained for EdgeEnergy {
/// #     const KEYWORD: &str = "energy";
/// #     const TITLE: &str = "Energy";
/// #     fn new(_: &Expression, _: &Progress) -> Self { Self }
/// #     fn scalars(&self, _: &()) -> Vec<Scalar> { vec![Scalar::new("energy", 0)] }
/// #     fn explain(&self, _: Node<'_>, _: &Values<()>) -> Vec<String> { Vec::new() }
/// # }
/// let program = Program::new().named("energy", "1.0").problem::<EdgeEnergy>().opening("sample:negative-weights");
/// // A `main` would call `program.run()`, which takes the arguments of the process.
/// let code = program.run_with(["energy", "solve", "sample:mixed", "--verify"]);
/// assert_eq!(code, std::process::ExitCode::SUCCESS);
/// ```
#[derive(Debug)]
#[must_use]
pub struct Program {
    pub(super) problems: Problems,
    pub(super) opening: Option<PathBuf>,
    pub(super) name: &'static str,
    pub(super) version: &'static str,
}

impl Default for Program {
    fn default() -> Self {
        Self {
            problems: Problems::default(),
            opening: None,
            name: "graphexpr",
            version: env!("CARGO_PKG_VERSION"),
        }
    }
}

impl Program {
    /// `graphexpr` as it is installed.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the name and version that the program shows in `--version`, its usage and its completion scripts.
    pub fn named(self, name: &'static str, version: &'static str) -> Self {
        Self { name, version, ..self }
    }

    /// Adds a problem to `-p` and to the viewer's tabs. The first problem added is the default. A problem
    /// with the keyword of a built-in problem replaces the built-in one.
    pub fn problem<P: Explained>(self) -> Self {
        Self { problems: self.problems.with::<P>(), ..self }
    }

    /// Makes the viewer open `file`, which may be `sample:NAME`, when the command line names no file.
    pub fn opening(self, file: impl Into<PathBuf>) -> Self {
        Self { opening: Some(file.into()), ..self }
    }

    /// Runs with the arguments of this process, and gives its exit code.
    pub fn run(self) -> ExitCode {
        self.run_with(std::env::args_os())
    }

    /// Runs with these `arguments`, of which the first is the program's name. It takes over the
    /// process's signals and panic hook, so call it once.
    pub fn run_with(self, arguments: impl IntoIterator<Item: Into<OsString>>) -> ExitCode {
        // This panic hook must be installed before the viewer adds its own, which restores the terminal
        // first. Installing fails only if the caller has installed a report hook already, and that hook is
        // then used.
        let _ = color_eyre::install();
        out_of_memory::catch_failed_threads();
        match parse(arguments.into_iter().map(Into::into), &self) {
            Ok(cli) => outcome::conclude(dispatch(cli, self)),
            Err(usage) => console::report_usage(&usage),
        }
    }
}
