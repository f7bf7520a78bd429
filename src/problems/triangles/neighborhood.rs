//! Counting the edges among a new vertex's neighbours, on the expression.

use foldhash::HashMap;

use crate::expr::{Edges, Expression, Node, NodeId, Operation, Pattern, VertexId};
use crate::graph::Adjacency;
use crate::graph::bits::common_bits;
use crate::problems::induced::Grouped;

/// A binary search costs about as much as this many steps of a scan.
const STEPS_PER_SEARCH: usize = 12;

/// Counts edges among sets of vertices of one undirected expression, at a cost that depends
/// on the set and not on the graph around it.
pub(super) struct NeighborhoodEdges {
    /// One bit for each vertex, set while the vertex is *chosen*: in the set whose edges are being counted.
    chosen: Vec<u64>,
    /// A cache for increments with very many neighbours: those neighbours as a bit set, which begins at the
    /// word of `chosen` that holds the first of them.
    dense: HashMap<NodeId, Vec<u64>>,
    /// The positions of the current node's children that hold chosen vertices.
    touched: Vec<u32>,
    /// For each child of the current node, how many chosen vertices it holds.
    shares: Vec<u32>,
}

impl NeighborhoodEdges {
    pub fn new(expression: &Expression) -> Self {
        let chosen = vec![0; expression.root().vertex_count().div_ceil(64)];
        Self { chosen, dense: HashMap::default(), touched: Vec::new(), shares: Vec::new() }
    }

    /// How many edges have both ends among `vertices`, which are ascending.
    pub fn among(&mut self, expression: &Expression, vertices: &[VertexId]) -> u64 {
        set_bits(&mut self.chosen, 0, vertices);
        let mut edges = 0;
        for (position, &vertex) in vertices.iter().enumerate() {
            edges += self.made_by_increment(expression.home(vertex), &vertices[..position]);
        }
        vertices.iter().for_each(|vertex| self.chosen[vertex.index() / 64] = 0);

        // Only the nodes where the set splits among children can make any other edge.
        let mut pending = vec![vertices];
        while let Some(group) = pending.pop() {
            let [first, .., last] = *group else { continue };
            let node = expression.meeting_node(last, first);
            if node.operation() == Operation::Increment {
                pending.push(&group[..group.len() - 1]);
            } else {
                edges += self.made_across_children(node, group, &mut pending);
            }
        }
        edges
    }

    /// Counts the edges from the vertex that `home` adds to the `earlier` chosen vertices. It takes the
    /// cheapest of three ways: binary searches, an intersection of bit sets, or a scan of the vertex's
    /// neighbours.
    fn made_by_increment(&mut self, home: Node<'_>, earlier: &[VertexId]) -> u64 {
        let Some(listed @ [first, ..]) = home.increment().map(|new| new.heads) else { return 0 };
        let words = first.index() / 64..(home.vertex_range().end as usize).div_ceil(64);
        if earlier.len() * STEPS_PER_SEARCH < listed.len().min(words.len()) {
            earlier.iter().filter(|vertex| listed.binary_search(vertex).is_ok()).count() as u64
        } else if listed.len() > 2 * words.len() + 16 {
            let bits = self.dense.entry(home.id()).or_insert_with(|| {
                let mut bits = vec![0; words.len()];
                set_bits(&mut bits, words.start, listed);
                bits
            });
            common_bits(bits, &self.chosen[words])
        } else {
            listed.iter().map(|vertex| self.chosen[vertex.index() / 64] >> (vertex.index() % 64) & 1).sum()
        }
    }

    /// Counts the edges that `node` itself makes among the vertices in `group`. Each child's share of them
    /// goes to `pending`, to be counted later.
    fn made_across_children<'v>(
        &mut self,
        node: Node<'_>,
        mut group: &'v [VertexId],
        pending: &mut Vec<&'v [VertexId]>,
    ) -> u64 {
        if self.shares.len() < node.child_ids().len() {
            self.shares.resize(node.child_ids().len(), 0);
        }
        let mut pairs = 0;
        while let Some(&first) = group.first() {
            let position = node.child_position_of(first);
            let child = node.child(position);
            let candidates = &group[..group.len().min(child.vertex_count())];
            let (share, rest) = group.split_at(candidates.partition_point(|&vertex| child.contains(vertex)));
            pairs += share.len() as u64 * rest.len() as u64;
            self.shares[position] = share.len() as u32;
            self.touched.push(position as u32);
            if share.len() > 1 {
                pending.push(share);
            }
            group = rest;
        }
        let edges = match node.pattern().map(Pattern::edges) {
            Some(Edges::Listed(edges)) => self.pairs_across(edges),
            Some(Edges::Grouped(pattern)) => {
                let sizes =
                    self.touched.iter().map(|&position| self.shares[position as usize].into()).collect();
                Grouped { groups: pattern.groups().among(&self.touched), sizes }.edge_count()
            }
            None if node.operation() == Operation::Join => pairs,
            None => 0,
        };
        self.touched.drain(..).for_each(|position| self.shares[position as usize] = 0);
        edges
    }

    /// The sum of share(i) · share(j) over the pattern's edges.
    fn pairs_across(&self, pattern: &Adjacency) -> u64 {
        let share = |&position: &u32| u64::from(self.shares[position as usize]);
        let mut pairs = 0;
        for (index, i) in self.touched.iter().enumerate() {
            let (heads, later) = (pattern.heads(*i), &self.touched[index + 1..]);
            let adjacent: u64 = if later.len() * STEPS_PER_SEARCH < heads.len() {
                later.iter().filter(|j| heads.binary_search(j).is_ok()).map(share).sum()
            } else {
                heads.iter().rev().take_while(|&j| j > i).map(share).sum()
            };
            pairs += share(i) * adjacent;
        }
        pairs
    }
}

fn set_bits(bits: &mut [u64], first_word: usize, vertices: &[VertexId]) {
    for vertex in vertices {
        bits[vertex.index() / 64 - first_word] |= 1 << (vertex.index() % 64);
    }
}
