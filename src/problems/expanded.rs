//! The graph written out edge by edge, on which `--verify` gets its second opinion.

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
    /// The most that a search of unknown length may take.
    pub(super) most_steps: u64,
}

impl<'e> Expanded<'e> {
    /// Writes out every edge, so the caller sees to it that they are few enough.
    pub fn new(expression: &'e Expression, progress: &Progress) -> Self {
        progress.begin("verifying on the expanded graph", expression.root().vertex_count() as u64);
        Self {
            arcs: expression.root().weighted_arcs(),
            weights: expression.weights(),
            most_steps: limits::UNFORCED_SEARCH_STEPS,
        }
    }

    /// The same, with another limit on searches of unknown length.
    pub fn allowing(self, most_steps: u64) -> Self {
        Self { most_steps, ..self }
    }

    /// The refusal of a search that has reached that limit.
    pub(super) fn too_long(&self) -> SolveError {
        SolveError::Refused(format!(
            "the plain search of --verify is past the limit of {} steps; leave out --verify, or add --force",
            grouped(self.most_steps)
        ))
    }
}
