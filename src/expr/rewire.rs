//! Copies of an expression with the same tree and other arcs. Every id stays valid.

use super::expression::IncrementRecord;
use super::lists::{End, Lists};
use super::{Expression, Node, Operation};

impl Expression {
    /// A copy that is undirected; or, if `directed`, one with each edge as two arcs. Where two arcs become
    /// one edge, it has the lesser weight.
    pub(crate) fn with_direction(&self, directed: bool) -> Self {
        let mut copy = self.clone();
        copy.directed = directed;
        copy.patterns = self.patterns.iter().map(|pattern| pattern.with_direction(directed)).collect();
        if !directed {
            for record in copy.records.stored.iter_mut().filter(|record| record.operation == Operation::Order)
            {
                record.operation = Operation::Join;
            }
            copy.relist(self, |lists, node| {
                let mut both: Vec<End> = node.weighted_heads().chain(node.weighted_tails()).collect();
                both.sort();
                both.dedup_by_key(|&mut (vertex, _)| vertex);
                let heads = lists.add(both);
                IncrementRecord { tails: heads.clone(), heads }
            });
        }
        copy.seal();
        copy
    }

    /// A copy whose increments have only the arcs that `keep` accepts. `keep` gets the indices of the new
    /// vertex and of the other end, whichever way the arc runs.
    pub(super) fn with_increment_arcs(&self, keep: impl Fn(u32, u32) -> bool) -> Self {
        let mut copy = self.clone();
        copy.relist(self, |lists, node| {
            let is_kept = |(end, _): &End| keep(node.vertex_range().end - 1, end.0);
            IncrementRecord {
                heads: lists.add(node.weighted_heads().filter(is_kept)),
                tails: lists.add(node.weighted_tails().filter(is_kept)),
            }
        });
        copy.seal();
        copy
    }

    /// Rebuilds the lists of neighbours of all increments. `record` makes each increment's lists from its
    /// node in the `original`.
    fn relist(&mut self, original: &Self, record: impl Fn(&mut Lists, Node<'_>) -> IncrementRecord) {
        let mut lists = Lists::new(self);
        for node in original.root().subtree().filter(|node| node.operation() == Operation::Increment) {
            let record = record(&mut lists, node);
            lists.increments.push(record);
        }
        lists.move_into(self);
    }
}
