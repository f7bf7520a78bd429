//! The edges of an expression's graph, found without expanding it.

use std::ops::Range;

use super::{Expression, Node, Operation, VertexId};
use crate::graph::Adjacency;
use crate::weight::Units;

/// Every arc from one range of vertices to another. An undirected edge is in one block only,
/// with its smaller end among the tails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// The indices of the vertices that the arcs leave.
    pub tails: Range<u32>,
    /// The indices of the vertices that they enter.
    pub heads: Range<u32>,
    /// The weight of each.
    pub weight: Units,
}

impl Block {
    /// How many arcs it stands for.
    pub fn size(&self) -> u64 {
        self.tails.len() as u64 * self.heads.len() as u64
    }

    /// Its arcs, tail by tail.
    pub fn arcs(self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.tails.flat_map(move |tail| self.heads.clone().map(move |head| (tail, head)))
    }
}

impl<'e> Node<'e> {
    /// Every edge of its graph once, or every arc as (tail, head), produced lazily. All m of them
    /// take O(s + m) time, for a subexpression of size s.
    pub fn edges(self) -> impl Iterator<Item = (VertexId, VertexId)> + Clone + use<'e> {
        self.blocks().flat_map(Block::arcs).map(|(tail, head)| (VertexId(tail), VertexId(head)))
    }

    /// The edges of its graph, in no more blocks than the subexpression is long.
    pub(crate) fn blocks(self) -> impl Iterator<Item = Block> + Clone + use<'e> {
        self.subtree().filter(|node| node.operation() != Operation::Vertex).flat_map(Self::own_blocks)
    }

    /// The edges that this operation adds to those of its children. No block is empty.
    pub(crate) fn own_blocks(self) -> impl Iterator<Item = Block> + Clone + use<'e> {
        let directed = self.expression().is_directed();
        let all = self.vertex_range();
        let single = |vertex: VertexId| vertex.0..vertex.0 + 1;

        let incremented = self.increment().into_iter().flat_map(move |new| {
            let inward = self.weighted_tails().map(move |(v, weight)| Block {
                tails: single(v),
                heads: single(new.vertex),
                weight,
            });
            let heads = self.weighted_heads().take(if directed { usize::MAX } else { 0 });
            let outward =
                heads.map(move |(v, weight)| Block { tails: single(new.vertex), heads: single(v), weight });
            inward.chain(outward)
        });

        let in_series = matches!(self.operation(), Operation::Join | Operation::Order);
        let both_ways = directed && self.operation() == Operation::Join;
        let serial = self.children().take(if in_series { usize::MAX } else { 0 }).flat_map(move |child| {
            let own = child.vertex_range();
            let earlier = all.start..if both_ways { own.start } else { all.start };
            [earlier, own.end..all.end].map(|heads| Block {
                tails: own.clone(),
                heads,
                weight: self.serial_weight(),
            })
        });

        let substituted = self.pattern().into_iter().flat_map(move |pattern| {
            let module = move |position: u32| self.child(position as usize).vertex_range();
            let arcs = pattern.arcs().weighted_arcs().filter(move |(i, j, _)| directed || i < j);
            arcs.map(move |(i, j, weight)| Block { tails: module(i), heads: module(j), weight })
        });

        incremented.chain(serial).chain(substituted).filter(|block| block.size() > 0)
    }

    /// How many edges [`Self::own_blocks`] hold.
    pub(super) fn own_edge_count(self) -> u64 {
        let directed = self.expression().is_directed();
        let size = |node: Self| node.vertex_count() as u64;
        let arcs = match (self.operation(), self.increment(), self.pattern()) {
            (_, Some(new), _) => (new.heads.len() + new.tails.len()) as u64,
            (.., Some(pattern)) if self.has_only_vertices() => pattern.arcs().arc_count() as u64,
            (.., Some(pattern)) => {
                let reached = |tail| pattern.arcs().heads(tail).iter().map(|&j| size(self.child(j as usize)));
                (0..).zip(self.children()).map(|(i, child)| size(child) * reached(i).sum::<u64>()).sum()
            }
            (operation @ (Operation::Join | Operation::Order), ..) => {
                let squares = || self.children().map(|child| size(child).pow(2)).sum();
                let across =
                    size(self).pow(2) - if self.has_only_vertices() { size(self) } else { squares() };
                if operation == Operation::Order { across / 2 } else { across }
            }
            _ => 0,
        };
        if directed { arcs } else { arcs / 2 }
    }

    /// Whether every vertex of its child `from` has an arc to every vertex of its child `to`.
    pub(crate) fn connects(self, from: usize, to: usize) -> bool {
        match self.operation() {
            Operation::Join => from != to,
            Operation::Order => from < to,
            _ => self.pattern().is_some_and(|pattern| pattern.arcs().has_arc(from as u32, to as u32)),
        }
    }

    /// Its graph written out, without weights and with the vertices numbered from 0.
    pub(crate) fn expanded_arcs(self) -> Adjacency {
        let first = self.vertex_range().start;
        let pairs = self.edges().map(|(tail, head)| (tail.0 - first, head.0 - first));
        Adjacency::new(self.expression().is_directed(), self.vertex_count(), pairs)
    }
}

impl Expression {
    /// The lowest node whose graph has both vertices: the one that makes or denies their edge.
    /// It takes time logarithmic in the depth of the expression.
    pub fn meeting_node(&self, u: VertexId, v: VertexId) -> Node<'_> {
        self.home(u).lowest_ancestor(|node| node.contains(v))
    }

    /// Whether there is an arc from `tail` to `head`, or an edge between them, in time
    /// logarithmic in the size of the expression.
    pub fn has_arc(&self, tail: VertexId, head: VertexId) -> bool {
        self.arc_units(tail, head).is_some()
    }
}
