//! Copies of an expression with the same tree and other arcs. Every id stays valid.

use std::ops::Range;

use super::expression::IncrementRecord;
use super::{Expression, Node, Operation, VertexId};
use crate::weight::Units;

/// The other end of an increment's arc, and the arc's weight.
pub type End = (VertexId, Units);

impl Expression {
    /// The underlying undirected graph, or each edge as two arcs. Where two arcs become one edge,
    /// it has the lesser weight.
    pub(crate) fn with_direction(&self, directed: bool) -> Self {
        let mut copy = self.clone();
        copy.directed = directed;
        copy.patterns = self.patterns.iter().map(|pattern| pattern.with_direction(directed)).collect();
        if !directed {
            for record in copy.records.stored.iter_mut().filter(|record| record.operation == Operation::Order)
            {
                record.operation = Operation::Join;
            }
            copy.relist(self, |copy, node| {
                let mut both: Vec<End> = node.weighted_heads().chain(node.weighted_tails()).collect();
                both.sort();
                both.dedup_by_key(|&mut (vertex, _)| vertex);
                let heads = copy.list(both);
                IncrementRecord { tails: heads.clone(), heads }
            });
        }
        copy.seal();
        copy
    }

    /// Only those arcs of its increments whose ends, by index and in either order, `keep` accepts.
    pub(super) fn with_increment_arcs(&self, keep: impl Fn(u32, u32) -> bool) -> Self {
        let mut copy = self.clone();
        copy.relist(self, |copy, node| {
            let is_kept = |(end, _): &End| keep(node.vertex_range().end - 1, end.0);
            IncrementRecord {
                heads: copy.list(node.weighted_heads().filter(is_kept)),
                tails: copy.list(node.weighted_tails().filter(is_kept)),
            }
        });
        copy.seal();
        copy
    }

    fn relist(&mut self, original: &Self, lists: impl Fn(&mut Self, Node<'_>) -> IncrementRecord) {
        self.neighbors.clear();
        self.edge_weights.iter_mut().for_each(|weights| weights.listed.clear());
        let increments = original.root().subtree().filter(|node| node.operation() == Operation::Increment);
        self.increments = increments.map(|node| lists(self, node)).collect();
    }

    /// Appends one list of an increment.
    pub(super) fn list(&mut self, ends: impl IntoIterator<Item = End>) -> Range<u32> {
        let start = self.neighbors.len() as u32;
        for (vertex, weight) in ends {
            self.neighbors.push(vertex);
            self.edge_weights.iter_mut().for_each(|weights| weights.listed.push(weight));
        }
        start..self.neighbors.len() as u32
    }
}
