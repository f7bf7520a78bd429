//! The graph written out edge by edge, on which `--verify` gets its second opinion.

use crate::expr::Expression;
use crate::graph::Adjacency;
use crate::progress::Progress;
use crate::weight::Weights;

/// The graph of an expression, written out.
pub struct Expanded<'e> {
    pub(super) arcs: Adjacency,
    pub(super) weights: &'e Weights,
}

impl<'e> Expanded<'e> {
    /// Writes out every edge, so the caller sees to it that they are few enough.
    pub fn new(expression: &'e Expression, progress: &Progress) -> Self {
        progress.begin("verifying on the expanded graph", expression.root().vertex_count() as u64);
        Self { arcs: expression.root().weighted_arcs(), weights: expression.weights() }
    }
}
