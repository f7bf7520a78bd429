//! What `solve` asks of a problem, and why it may get no answer.

use std::collections::BTreeMap;
use std::io;
use std::time::Duration;

use super::distances::{AllPairs, Summary};
use crate::expr::VertexId;
use crate::progress::{Progress, Stopped};
use crate::text::grouped;

/// A flag of `solve` that belongs to one problem. Giving it picks that problem.
#[derive(Clone, Copy, Debug)]
pub struct Flag {
    /// Its name, without the dashes.
    pub name: &'static str,
    /// Its line of the help.
    pub help: &'static str,
    /// What follows it.
    pub takes: Takes,
    /// Another flag that must be given with this one.
    pub requires: Option<&'static str>,
    /// Whether it asks for only a part of the answer, which rules out `-o` and `--per-vertex`.
    pub narrows: bool,
}

/// What follows a flag.
#[derive(Clone, Copy, Debug)]
pub enum Takes {
    /// Nothing.
    Nothing,
    /// A vertex by name or label, which the help shows as this letter.
    Vertex(&'static str),
    /// A length of time.
    Seconds,
}

/// What followed a flag.
#[derive(Clone, Copy, Debug)]
pub enum Argument {
    /// Nothing.
    Nothing,
    /// A vertex.
    Vertex(VertexId),
    /// A length of time.
    Time(Duration),
}

/// The flags that were given.
#[derive(Default)]
pub struct Query<'a> {
    /// The problem's own flags, by name, each with its argument.
    pub arguments: BTreeMap<&'static str, Argument>,
    /// Where the distances of all pairs go.
    pub matrix: Option<&'a dyn MatrixWriter>,
    /// Whether the report should have values for each vertex.
    pub per_vertex: bool,
    /// Whether to go on even if the work is enormous.
    pub force: bool,
}

/// A file for the distances of all pairs.
pub trait MatrixWriter {
    /// Its name, safe to print.
    fn name(&self) -> String;

    /// Writes all distances, and returns their summary.
    fn write(&self, pairs: &AllPairs<'_, '_>, progress: &Progress) -> Result<Summary, SolveError>;
}

/// Why a query has no solution.
#[derive(Debug, thiserror::Error)]
pub enum SolveError {
    /// It was interrupted.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A file could not be written.
    #[error(transparent)]
    Write(#[from] io::Error),
    /// The work would be enormous. The message gives its size, and a cheaper way.
    #[error("{0}")]
    Refused(String),
}

impl Query<'_> {
    /// Whether `flag` was given.
    pub fn has(&self, flag: Flag) -> bool {
        self.arguments.contains_key(flag.name)
    }

    /// The vertex that followed `flag`.
    pub fn vertex(&self, flag: Flag) -> Option<VertexId> {
        match self.arguments.get(flag.name)? {
            Argument::Vertex(vertex) => Some(*vertex),
            _ => None,
        }
    }

    /// The time that followed `flag`.
    pub fn time(&self, flag: Flag) -> Option<Duration> {
        match self.arguments.get(flag.name)? {
            Argument::Time(time) => Some(*time),
            _ => None,
        }
    }

    /// Refuses work whose `size`, counted in `unit`, is past `limit`, unless `--force` was given. `work`
    /// opens the message, and `cheaper` suggests what to do instead.
    pub fn allow(
        &self,
        work: &str,
        size: u64,
        unit: &str,
        limit: u64,
        cheaper: &str,
    ) -> Result<(), SolveError> {
        if self.force || size <= limit {
            return Ok(());
        }
        let (size, limit) = (grouped(size), grouped(limit));
        Err(SolveError::Refused(format!(
            "{work} {size} {unit}, past the limit of {limit}; {cheaper}, or add --force"
        )))
    }
}
