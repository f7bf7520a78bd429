//! The nodes of an expression as they are stored. A long run of sibling vertices, such as those of a
//! `clique` or of a graph file, shares one record.

use std::ops::Range;

use super::draft::Word;
use super::{NodeId, Operation};

/// The length of the shortest run that shares a record. At most one run can therefore start in any stretch of
/// this many nodes, which lets `locate` take constant time.
pub(super) const LEAST_RUN: u32 = 1024;

/// What is stored for one node, or for one run of single vertices.
#[derive(Clone, Debug)]
pub(super) struct Record {
    pub operation: Operation,
    /// Made by a `clique`, an `independent`, or an `inc` without `of`; not written by itself.
    pub implicit: bool,
    /// The root's parent is itself.
    pub parent: NodeId,
    /// A farther ancestor, placed so that any ancestor is a logarithmic number of jumps away.
    pub jump: NodeId,
    pub depth: u32,
    /// The first node of the subexpression. In a run, this field and `vertices` describe the run's first
    /// node.
    pub first_node: NodeId,
    pub vertices: Range<u32>,
    /// Where the node's children end in `Expression::children`. They start where the previous record's end.
    pub children_end: u32,
    /// Its index among the increments or the patterns; for a join or an order, see `EdgeWeights::serial`.
    pub detail: u32,
    pub origin: Word,
    pub edge_count: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Records {
    pub stored: Vec<Record>,
    runs: Vec<Run>,
    /// For each stretch of [`LEAST_RUN`] nodes up to the last run, how many runs start before it.
    runs_before: Vec<u32>,
    node_count: u32,
}

#[derive(Clone, Debug)]
struct Run {
    nodes: Range<u32>,
    /// The position of the run's record in `Records::stored`.
    slot: u32,
}

impl Records {
    pub fn node_count(&self) -> u32 {
        self.node_count
    }

    /// Adds the record of the next `count` nodes: one, or a run.
    #[inline]
    pub fn push(&mut self, record: Record, count: u32) {
        if count > 1 {
            assert!(count >= LEAST_RUN);
            self.runs_before.resize((self.node_count / LEAST_RUN) as usize + 1, self.runs.len() as u32);
            let nodes = self.node_count..self.node_count + count;
            self.runs.push(Run { nodes, slot: self.stored.len() as u32 });
        }
        self.stored.push(record);
        self.node_count += count;
    }

    /// The position in `stored` of the record of `id`, and the node's offset within its run, or else 0.
    #[inline(always)]
    pub fn locate(&self, NodeId(id): NodeId) -> (usize, u32) {
        if self.runs.is_empty() { (id as usize, 0) } else { self.locate_among_runs(id) }
    }

    #[inline]
    fn locate_among_runs(&self, id: u32) -> (usize, u32) {
        let before = self.runs_before.get((id / LEAST_RUN) as usize).map_or(self.runs.len(), |&n| n as usize);
        let begun = before + usize::from(self.runs.get(before).is_some_and(|run| run.nodes.start <= id));
        match begun.checked_sub(1).map(|latest| &self.runs[latest]) {
            None => (id as usize, 0),
            Some(run) if id < run.nodes.end => (run.slot as usize, id - run.nodes.start),
            Some(run) => ((run.slot + 1 + id - run.nodes.end) as usize, 0),
        }
    }

    #[inline]
    pub fn get(&self, id: NodeId) -> &Record {
        &self.stored[self.locate(id).0]
    }

    #[inline]
    pub fn get_mut(&mut self, id: NodeId) -> &mut Record {
        let slot = self.locate(id).0;
        &mut self.stored[slot]
    }
}
