//! The neighbours and the degrees of vertices, and rows of the adjacency matrix.

use std::convert::Infallible;
use std::ops::Range;

use super::{Block, Edges, GroupPattern, Node, Operation, Pattern, VertexId};
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// Whether a vertex's outgoing or incoming arcs are meant. In an undirected graph, either means all its
/// edges.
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

    /// For a join or a substitution: how many vertices in the other children are adjacent to the child at
    /// `position`. In a directed graph, only the vertices that this child has arcs to count.
    pub(crate) fn adjacent_vertices(self, position: usize) -> u64 {
        let size = |position: usize| self.child(position).vertex_count() as u64;
        match self.pattern().map(|pattern| pattern.edges()) {
            Some(Edges::Listed(arcs)) => arcs.heads(position as u32).iter().map(|&j| size(j as usize)).sum(),
            Some(Edges::Grouped(pattern)) => pattern.degree(position as u32).all,
            None if self.operation() == Operation::Join => self.vertex_count() as u64 - size(position),
            None => 0,
        }
    }

    /// The neighbours of `vertex` in this node's graph, along outgoing or incoming arcs. Neighbours whose
    /// edges are made lower in the expression come first.
    pub(crate) fn neighbors(self, vertex: VertexId, way: Way) -> impl Iterator<Item = VertexId> + use<'e> {
        let home = self.expression().home(vertex);
        let above =
            std::iter::successors(Some(home), move |node| node.parent().filter(|_| node.id() != self.id()));
        let blocks = above.flat_map(move |node| node.own_rows(vertex.0..vertex.0 + 1, way));
        blocks.flat_map(|block| block.heads).map(VertexId)
    }

    /// How many arcs each of its vertices has in its graph, in time linear in the size of the subexpression.
    pub(crate) fn degrees(self, way: Way) -> Vec<u64> {
        let counted = |pattern: &GroupPattern, _: &[u64]| {
            Ok::<_, Infallible>(
                (0..pattern.groups().key_count() as u32).map(|key| pattern.degree(key).all).collect(),
            )
        };
        let Ok(degrees) = self.hand_down(&vec![1; self.vertex_count()], way, counted);
        degrees
    }

    /// For each of its vertices, the sum of the `values` of its neighbours in its graph, wrapping round at 64 bits.
    pub(crate) fn neighbor_sums(
        self,
        values: &[u64],
        way: Way,
        progress: &Progress,
    ) -> Result<Vec<u64>, Stopped> {
        self.hand_down(values, way, |pattern, totals| {
            Ok(pattern.groups().degrees(totals, progress)?.iter().map(|sum| sum.all).collect())
        })
    }

    /// For each vertex, the sum of the `values` of its neighbours, in one pass from this node down.
    ///
    /// Each node is handed the sum over the outside vertices that its ancestors connect to all of its
    /// vertices. In join(union(a, b), c), the union is handed c's value and passes it on to a and b, and c is
    /// handed the sum of a's and b's. An increment's edges are added one by one.
    ///
    /// For a pattern that is given by groups, `by_groups` takes the total of each child, and returns the sum
    /// over each key's neighbours.
    fn hand_down<E>(
        self,
        values: &[u64],
        way: Way,
        by_groups: impl Fn(&GroupPattern, &[u64]) -> Result<Vec<u64>, E>,
    ) -> Result<Vec<u64>, E> {
        let offset = |vertex: u32| (vertex - self.vertex_range().start) as usize;
        // Prefix sums give the total of any range of vertices in constant time.
        let mut before = vec![0u64; values.len() + 1];
        (0..values.len()).for_each(|vertex| before[vertex + 1] = before[vertex].wrapping_add(values[vertex]));
        let total = |Range { start, end }| before[offset(end)].wrapping_sub(before[offset(start)]);

        let mut sums = vec![0u64; values.len()];
        let mut add =
            |vertex: VertexId, more| sums[offset(vertex.0)] = sums[offset(vertex.0)].wrapping_add(more);
        let mut pending = vec![(self, 0u64)];
        while let Some((node, above)) = pending.pop() {
            node.vertex().into_iter().for_each(|own| add(own, above));
            if let Some(new) = node.increment() {
                let (own, others) =
                    if way == Way::Out { (new.heads, new.tails) } else { (new.tails, new.heads) };
                own.iter().for_each(|other| add(new.vertex, values[offset(other.0)]));
                others.iter().for_each(|&other| add(other, values[offset(new.vertex.0)]));
            }
            let all = node.vertex_range();
            let totals = || Vec::from_iter(node.children().map(|child| total(child.vertex_range())));
            let in_pattern = match node.pattern().map(Pattern::edges) {
                Some(Edges::Listed(arcs)) => sums_along(arcs, &totals(), way),
                Some(Edges::Grouped(pattern)) => by_groups(pattern, &totals())?,
                None => Vec::new(),
            };
            for (position, child) in node.children().enumerate() {
                let own = child.vertex_range();
                let across = match (node.operation(), way) {
                    (Operation::Join, _) => total(all.clone()).wrapping_sub(total(own)),
                    (Operation::Order, Way::Out) => total(own.end..all.end),
                    (Operation::Order, Way::In) => total(all.start..own.start),
                    _ => in_pattern.get(position).copied().unwrap_or(0),
                };
                match child.vertex().filter(|_| child.operation() == Operation::Vertex) {
                    Some(vertex) => add(vertex, above.wrapping_add(across)),
                    None => pending.push((child, above.wrapping_add(across))),
                }
            }
        }
        Ok(sums)
    }
}

/// For each key, the sum of the `totals` at the other ends of its `arcs`.
fn sums_along(arcs: &Adjacency, totals: &[u64], way: Way) -> Vec<u64> {
    let mut sums = vec![0u64; totals.len()];
    arcs.arcs().for_each(|(tail, head)| {
        let (own, other) =
            if way == Way::Out { (tail as usize, head as usize) } else { (head as usize, tail as usize) };
        sums[own] = sums[own].wrapping_add(totals[other]);
    });
    sums
}
