//! How a command ends, and the exit code of each ending.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use crate::expr::BuildError;
use crate::formats::InputError;
use crate::problems::SolveError;
use crate::progress::Stopped;

pub const BAD_INPUT: u8 = 2;
pub const INTERRUPTED: u8 = 130;

/// How a command ended, if it did its work. The value is the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Answered = 0,
    /// `--against` found a difference, or the question has no answer on this graph.
    Negative = 1,
    /// `--verify` disagrees with the answer.
    Contradicted = 3,
}

/// Why a command did not do its work.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Build(#[from] BuildError),
    #[error(transparent)]
    Write(#[from] io::Error),
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// Bad usage, or work that would be enormous. Users' text in it is already printable.
    #[error("{0}")]
    Refused(String),
}

impl Failure {
    pub fn refused(message: impl Display) -> Self {
        Self::Refused(message.to_string())
    }
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::Stopped(stopped) => stopped.into(),
            SolveError::Write(error) => error.into(),
            SolveError::Refused(message) => Self::Refused(message),
        }
    }
}

/// Reports a failure, and gives the exit code.
pub fn conclude(result: Result<Outcome, Failure>) -> ExitCode {
    ExitCode::from(match result {
        Ok(outcome) => outcome as u8,
        // Whoever reads the output has closed the pipe, as `| head` does, and so has all that it wanted.
        Err(Failure::Write(error)) if error.kind() == ErrorKind::BrokenPipe => 0,
        Err(Failure::Stopped(_)) => INTERRUPTED,
        Err(failure) => {
            let _ = writeln!(io::stderr(), "error: {failure}");
            BAD_INPUT
        }
    })
}
