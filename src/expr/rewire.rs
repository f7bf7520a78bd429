//! Copies of an expression with the same tree and other arcs. Every id stays valid.

use super::expression::IncrementRecord;
use super::{Expression, Increment, Operation, VertexId};

impl Expression {
    /// The underlying undirected graph, or each edge as two arcs.
    pub(crate) fn with_direction(&self, directed: bool) -> Self {
        let mut copy = self.clone();
        copy.directed = directed;
        copy.patterns = self.patterns.iter().map(|pattern| pattern.with_direction(directed)).collect();
        if !directed {
            for record in copy.records.iter_mut().filter(|record| record.operation == Operation::Order) {
                record.operation = Operation::Join;
            }
            copy.relist(self, |new, listed| {
                let mut both = [new.heads, new.tails].concat();
                both.sort();
                both.dedup();
                let heads = list(listed, both);
                IncrementRecord { tails: heads.clone(), heads }
            });
        }
        copy.seal();
        copy
    }

    /// Only those arcs of its increments whose ends, by index and in either order, `keep` accepts.
    pub(super) fn with_increment_arcs(&self, keep: impl Fn(u32, u32) -> bool) -> Self {
        let mut copy = self.clone();
        copy.relist(self, |new, listed| {
            let kept =
                |ends: &[VertexId]| ends.iter().copied().filter(|end| keep(new.vertex.0, end.0)).collect();
            IncrementRecord { heads: list(listed, kept(new.heads)), tails: list(listed, kept(new.tails)) }
        });
        copy.seal();
        copy
    }

    fn relist(
        &mut self,
        original: &Self,
        lists: impl Fn(Increment<'_>, &mut Vec<VertexId>) -> IncrementRecord,
    ) {
        self.neighbors.clear();
        let increments = original.root().subtree().filter_map(|node| node.increment());
        self.increments = increments.map(|new| lists(new, &mut self.neighbors)).collect();
    }
}

fn list(listed: &mut Vec<VertexId>, vertices: Vec<VertexId>) -> std::ops::Range<u32> {
    let start = listed.len() as u32;
    listed.extend(vertices);
    start..listed.len() as u32
}
