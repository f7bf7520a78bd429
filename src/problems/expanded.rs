//! The graph written out edge by edge, on which `--verify` checks an answer.

use super::SolveError;
use crate::expr::Expression;
use crate::graph::Adjacency;
use crate::limits;
use crate::progress::Progress;
use crate::text::grouped;
use crate::weight::Weights;

/// The graph of an expression, written out.
pub struct Expanded<'e> {
    pub(super) arcs: Adjacency,
    pub(super) weights: &'e Weights,
    /// The most steps allowed for a search whose length cannot be told in advance.
    pub(super) most_steps: u64,
}

impl<'e> Expanded<'e> {
    /// Writes out every edge, so the caller must first check that there are not too many.
    pub fn new(expression: &'e Expression, progress: &Progress) -> Self {
        progress.begin("verifying on the expanded graph", expression.root().vertex_count() as u64);
        Self {
            arcs: expression.root().weighted_arcs(),
            weights: expression.weights(),
            most_steps: limits::UNFORCED_SEARCH_STEPS,
        }
    }

    /// Sets the most steps allowed for a search whose length cannot be told in advance.
    pub fn allowing(self, most_steps: u64) -> Self {
        Self { most_steps, ..self }
    }

    /// The refusal to return when a search has used up `most_steps`.
    pub(super) fn too_long(&self) -> SolveError {
        SolveError::Refused(format!(
            "the plain search of --verify is past the limit of {} steps; leave out --verify, or add --force",
            grouped(self.most_steps)
        ))
    }
}
