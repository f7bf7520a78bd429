//! The map of a graph with groups, whose edges are too many to lay out.
//!
//! The graph's *sketch* has a relay, an added point adjacent to all members, in place of the edges of
//! each group and of each large clique. The vertices and the relays are laid out as one graph, and then
//! the relays are dropped. Of a group's edges, only those at the member nearest to its relay are drawn.

use super::Spot;
use crate::expr::{Block, Expression, Node, Operation, VertexId};

/// The edges of a sketch. Its relays are numbered after the vertices.
pub(super) struct Sketch {
    pub pairs: Vec<(u32, u32)>,
    /// How many vertices and relays there are together.
    pub sites: usize,
}

/// Whether `node` is a clique that is large enough to get a relay.
fn is_relay(node: Node<'_>) -> bool {
    node.operation() == Operation::Join && node.has_only_vertices() && node.vertex_count() > 3
}

/// How many edges the sketch of `expression` has, if it has groups and those make it far smaller.
pub(super) fn size(expression: &Expression) -> Option<u64> {
    const FEW_EDGES: u64 = 200_000;
    let root = expression.root();
    (root.edge_count() > FEW_EDGES && expression.has_groups()).then_some(())?;
    let own = |node: Node<'_>| match node.group_pattern().map(|pattern| pattern.groups()) {
        Some(groups) => {
            groups.memberships().map(|own| node.child(own.key as usize).vertex_count() as u64).sum()
        }
        None if is_relay(node) => node.vertex_count() as u64,
        None => node.edge_count() - node.children().map(Node::edge_count).sum::<u64>(),
    };
    Some(root.subtree().map(own).sum()).filter(|&size| 2 * size < root.edge_count())
}

impl Sketch {
    pub fn of(expression: &Expression) -> Self {
        let mut sketch = Self { pairs: Vec::new(), sites: expression.root().vertex_count() };
        for node in expression.root().subtree().filter(|node| node.operation() != Operation::Vertex) {
            match node.group_pattern() {
                Some(pattern) => pattern.groups().all().for_each(|keys| {
                    sketch.add_relay(keys.iter().flat_map(|&key| node.child(key as usize).vertex_range()))
                }),
                None if is_relay(node) => sketch.add_relay(node.vertex_range()),
                None => sketch.pairs.extend(node.own_blocks().flat_map(Block::arcs)),
            }
        }
        sketch
    }

    fn add_relay(&mut self, vertices: impl Iterator<Item = u32>) {
        let relay = self.sites as u32;
        self.pairs.extend(vertices.map(|vertex| (vertex, relay)));
        self.sites += 1;
    }

    /// Some edges of `expression` in place of the sketch's, given the `spots` of all its sites.
    pub fn real_edges(&self, expression: &Expression, spots: &[Spot]) -> Vec<(u32, u32)> {
        let (mut edges, count) =
            (Vec::with_capacity(self.pairs.len()), expression.root().vertex_count() as u32);
        for alike in self.pairs.chunk_by(|a, b| a.1 == b.1) {
            let relay = alike[0].1;
            if relay < count {
                edges.extend(alike);
                continue;
            }
            let vertices = alike.iter().map(|&(vertex, _)| vertex);
            let from_relay =
                |&vertex: &u32| (spots[vertex as usize] - spots[relay as usize]).length().to_bits();
            let nearest = vertices.clone().min_by_key(from_relay).unwrap_or(relay);
            let adjacent = vertices.filter(|&vertex| expression.has_arc(VertexId(nearest), VertexId(vertex)));
            edges.extend(adjacent.map(|vertex| (nearest, vertex)));
        }
        edges
    }
}
