//! The edges of an expression's graph, found without expanding it.

use std::ops::Range;

use super::{Edges, Expression, GroupPattern, Node, Operation, Pattern, VertexId};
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
    /// The weight of each arc.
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
    /// take O(s + m) time, for a subexpression of size s. An edge that several groups make takes a step for each.
    pub fn edges(self) -> impl Iterator<Item = (VertexId, VertexId)> + Clone + use<'e> {
        self.blocks().flat_map(Block::arcs).map(|(tail, head)| (VertexId(tail), VertexId(head)))
    }

    /// The edges of its graph, in no more blocks than the subexpression is long. Only a pattern that is given
    /// by groups may have more: up to one for each of its edges.
    pub(crate) fn blocks(self) -> impl Iterator<Item = Block> + Clone + use<'e> {
        self.subtree().filter(|node| node.operation() != Operation::Vertex).flat_map(Self::own_blocks)
    }

    /// The edges that this operation adds to those of its children. No block is empty.
    pub(crate) fn own_blocks(self) -> impl Iterator<Item = Block> + Clone + use<'e> {
        self.own_blocks_from(0)
    }

    /// Like `own_blocks`, but a pattern that is given by groups yields only the edges that leave `first_key`
    /// and later keys.
    fn own_blocks_from(self, first_key: u32) -> impl Iterator<Item = Block> + Clone + use<'e> {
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

        let listed = self.pattern().and_then(Pattern::listed).into_iter().flat_map(move |arcs| {
            let module = move |position: u32| self.child(position as usize).vertex_range();
            let arcs = arcs.weighted_arcs().filter(move |(i, j, _)| directed || i < j);
            arcs.map(move |(i, j, weight)| Block { tails: module(i), heads: module(j), weight })
        });

        let keys = first_key..self.group_pattern().map_or(0, |pattern| pattern.groups().key_count() as u32);
        let grouped = keys.flat_map(move |key| self.group_blocks(key, if directed { 0 } else { key }));

        incremented.chain(serial).chain(listed).filter(|block| block.size() > 0).chain(grouped)
    }

    /// For a pattern that is given by groups: the arcs from the child at `key` to the adjacent children whose
    /// keys are `first` or higher. Consecutive children share one block.
    pub(super) fn group_blocks(self, key: u32, first: u32) -> impl Iterator<Item = Block> + Clone + use<'e> {
        let module = move |position: u32| self.child(position as usize).vertex_range();
        let (tails, pattern) = (module(key), self.group_pattern());
        let weight = pattern.map_or(0, GroupPattern::units);
        let neighbors =
            pattern.filter(|_| !tails.is_empty()).map(|pattern| pattern.groups().neighbors(key, first));
        let mut neighbors = neighbors.unwrap_or_default().into_iter().peekable();
        let runs = std::iter::from_fn(move || {
            let first = neighbors.next()?;
            let mut last = first;
            while let Some(next) = neighbors.next_if_eq(&(last + 1)) {
                last = next;
            }
            Some(Block { tails: tails.clone(), heads: module(first).start..module(last).end, weight })
        });
        runs.filter(|block| block.size() > 0)
    }

    /// [`Self::own_blocks`], with leading blocks skipped that hold at most `unwanted` edges in all. Also
    /// returns how many edges were skipped. Only a pattern that is given by groups skips any, since going
    /// through its blocks could take long.
    pub(crate) fn own_blocks_after(self, unwanted: u64) -> (u64, impl Iterator<Item = Block> + use<'e>) {
        let (mut skipped, mut first_key) = (0, 0);
        if let Some(pattern) = self.group_pattern() {
            for child in self.children() {
                let degree = pattern.degree(first_key);
                let heads = if self.expression().is_directed() { degree.all } else { degree.later };
                match skipped + child.vertex_count() as u64 * heads {
                    through if through <= unwanted => (skipped, first_key) = (through, first_key + 1),
                    _ => break,
                }
            }
        }
        (skipped, self.own_blocks_from(first_key))
    }

    /// How many edges [`Self::own_blocks`] hold.
    pub(super) fn own_edge_count(self) -> u64 {
        let directed = self.expression().is_directed();
        let size = |node: Self| node.vertex_count() as u64;
        let arcs = match (self.operation(), self.increment(), self.pattern().map(Pattern::edges)) {
            (_, Some(new), _) => (new.heads.len() + new.tails.len()) as u64,
            (.., Some(Edges::Listed(arcs))) if self.has_only_vertices() => arcs.arc_count() as u64,
            (.., Some(_)) => {
                self.children().enumerate().map(|(i, child)| size(child) * self.adjacent_vertices(i)).sum()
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
            _ => self.pattern().is_some_and(|pattern| pattern.weight(from as u32, to as u32).is_some()),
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
