//! The neighbours and the degrees of vertices, and rows of the adjacency matrix.

use std::ops::Range;

use super::pattern::Edges;
use super::{Block, Expression, Node, Operation, VertexId};

/// Which of a vertex's arcs are meant. In an undirected graph both are all its edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    Out,
    In,
}

impl<'e> Node<'e> {
    /// The blocks that this operation adds to some `rows` of the adjacency matrix, in which an undirected edge
    /// stands twice. With [`Way::In`] the matrix is transposed. A block may reach beyond those rows.
    pub(crate) fn own_rows(self, rows: Range<u32>, way: Way) -> impl Iterator<Item = Block> + use<'e> {
        let (all, directed) = (self.vertex_range(), self.expression().is_directed());
        let rows = rows.start.max(all.start)..rows.end.min(all.end);
        let key = |vertex| self.child_position_of(VertexId(vertex)) as u32;
        let (keys, others) = match self.group_pattern() {
            _ if rows.is_empty() => (0..0, None),
            Some(_) => (key(rows.start)..key(rows.end - 1) + 1, None),
            None => (0..0, Some(self.own_blocks())),
        };
        let as_rows = others.into_iter().flatten().flat_map(move |block| {
            let turned = Block { tails: block.heads.clone(), heads: block.tails.clone(), ..block };
            let wanted = |own| !directed || way == own;
            wanted(Way::Out).then_some(block).into_iter().chain(wanted(Way::In).then_some(turned))
        });
        let as_rows =
            as_rows.filter(move |block| block.tails.start < rows.end && rows.start < block.tails.end);
        as_rows.chain(keys.flat_map(move |key| self.group_blocks(key, 0)))
    }

    /// How many vertices the other children of a join or a substitution have an edge with the child at `position`.
    /// In a directed graph, those that it has arcs to.
    pub(crate) fn adjacent_vertices(self, position: usize) -> u64 {
        let size = |position: usize| self.child(position).vertex_count() as u64;
        match self.pattern().map(|pattern| pattern.edges()) {
            Some(Edges::Listed(arcs)) => arcs.heads(position as u32).iter().map(|&j| size(j as usize)).sum(),
            Some(Edges::Grouped(pattern)) => pattern.degree(position as u32).all,
            None if self.operation() == Operation::Join => self.vertex_count() as u64 - size(position),
            None => 0,
        }
    }
}

impl Expression {
    /// The vertices at the other ends of the arcs of `vertex`, from the nearest in the expression on.
    pub(crate) fn neighbors(&self, vertex: VertexId, way: Way) -> impl Iterator<Item = VertexId> {
        let above = std::iter::successors(Some(self.home(vertex)), |node| node.parent());
        above
            .flat_map(move |node| node.own_rows(vertex.0..vertex.0 + 1, way))
            .flat_map(|block| block.heads)
            .map(VertexId)
    }

    /// The degree of every vertex of an undirected expression, in time linear in its size.
    pub(crate) fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.root().vertex_count()];
        // For each node, how many vertices the nodes above it connect to all of it.
        let mut from_above = vec![0; self.node_count()];
        for node in self.root().subtree().rev() {
            let above = from_above[node.id().index()];
            for (position, child) in node.child_ids().iter().enumerate() {
                from_above[child.index()] = above + node.adjacent_vertices(position) as u32;
            }
            let listed = node.increment().map_or(&[][..], |new| new.heads);
            listed.iter().for_each(|other| degrees[other.index()] += 1);
            node.vertex().into_iter().for_each(|own| degrees[own.index()] += above + listed.len() as u32);
        }
        degrees
    }
}
