//! The hub graph: the same paths as the expanded graph, in as few arcs as the expression is long.

use std::ops::Range;

use crate::expr::{Node, Operation, VertexId};
use crate::graph::Adjacency;
use crate::weight::Units;

/// A graph of *places*: the vertices of a subexpression, and hubs of weight 0. A complete
/// connection runs from a hub that collects one side to a hub that feeds the other.
///
/// Places are numbered in post-order, and a node's arcs never have both ends in one child. So
/// the places of any node are a range, and the graph on that range is that node's hub graph.
#[derive(Debug)]
pub struct HubGraph {
    pub arcs: Adjacency,
    pub reversed: Adjacency,
    pub weights: Vec<Units>,
    /// The place of each vertex of the subexpression, ascending.
    vertex_places: Vec<u32>,
    /// For each node, where its places end.
    ends: Vec<u32>,
    first_vertex: u32,
    first_node: u32,
}

impl HubGraph {
    /// The hub graph of `root`, where `weights` are by vertex index in its whole expression.
    pub fn new(root: Node<'_>, weights: &[Units]) -> Self {
        let mut wiring = Wiring::new(root);
        let needs_ports = needs_ports(root);
        let ends = (root.subtree().zip(needs_ports))
            .map(|(node, needs_ports)| wiring.add(node, weights, needs_ports))
            .collect();
        let Wiring { arcs: pairs, weights, vertex_places, first_vertex, .. } = wiring;
        let arcs = Adjacency::from_arcs(weights.len(), pairs.iter().copied());
        drop(pairs);
        let first_node = root.node_range().start;
        Self { reversed: arcs.reversed(), arcs, weights, vertex_places, ends, first_vertex, first_node }
    }

    pub fn place(&self, vertex: VertexId) -> u32 {
        self.vertex_places[(vertex.0 - self.first_vertex) as usize]
    }

    /// The places of the vertices of `node`.
    pub fn vertex_places(&self, node: Node<'_>) -> &[u32] {
        &self.vertex_places[(node.vertex_range().start - self.first_vertex) as usize..][..node.vertex_count()]
    }

    /// The places of the subexpression at `node`.
    pub fn places(&self, node: Node<'_>) -> Range<u32> {
        let nodes = node.node_range();
        self.start(nodes.start)..self.start(nodes.end)
    }

    /// The hubs that `node` itself adds. Within its places, their arcs come from earlier places only.
    pub fn own_hubs(&self, node: Node<'_>) -> Range<u32> {
        self.start(node.id().0) + u32::from(node.vertex().is_some())..self.start(node.id().0 + 1)
    }

    /// The vertices among `places`, in the same order.
    pub fn vertices_among(&self, places: &[u32]) -> Vec<VertexId> {
        let found = places.iter().filter_map(|place| self.vertex_places.binary_search(place).ok());
        found.map(|offset| VertexId(self.first_vertex + offset as u32)).collect()
    }

    /// Places and arcs together.
    pub fn size(&self) -> usize {
        self.weights.len() + self.arcs.arc_count()
    }

    fn start(&self, node: u32) -> u32 {
        (node - self.first_node).checked_sub(1).map_or(0, |before| self.ends[before as usize])
    }
}

/// For each node, whether one above it connects its vertices as a whole.
fn needs_ports(root: Node<'_>) -> Vec<bool> {
    let first = root.node_range().start as usize;
    let mut needed = vec![false; root.node_range().len()];
    for node in root.subtree().rev() {
        let connects = !matches!(node.operation(), Operation::Union | Operation::Increment);
        let inherited = connects || needed[node.id().index() - first];
        node.child_ids().iter().for_each(|child| needed[child.index() - first] = inherited);
    }
    needed
}

/// About the most arcs that `node` adds, so that their list seldom has to grow.
fn most_arcs(node: Node<'_>) -> usize {
    let listed = node.increment().map_or(0, |new| new.heads.len() + new.tails.len());
    listed + node.pattern().map_or(0, |pattern| pattern.arcs().arc_count()) + 3 * node.child_ids().len()
}

/// The places through which a node's vertices are reached and left, all at once.
#[derive(Clone, Copy)]
struct Ports {
    enter: u32,
    leave: u32,
}

struct Wiring {
    arcs: Vec<(u32, u32)>,
    weights: Vec<Units>,
    vertex_places: Vec<u32>,
    first_vertex: u32,
    /// For each subexpression that waits for its parent; `None` if it is empty or needs none.
    finished: Vec<Option<Ports>>,
    children: Vec<Ports>,
}

impl Wiring {
    fn new(root: Node<'_>) -> Self {
        Self {
            arcs: Vec::with_capacity(root.subtree().map(most_arcs).sum()),
            weights: Vec::with_capacity(2 * root.node_range().len()),
            vertex_places: Vec::with_capacity(root.vertex_count()),
            first_vertex: root.vertex_range().start,
            finished: Vec::new(),
            children: Vec::new(),
        }
    }

    /// Adds the places and arcs of `node`, and returns where its places end.
    fn add(&mut self, node: Node<'_>, weights: &[Units], needs_ports: bool) -> u32 {
        let first_child = self.finished.len() - node.child_ids().len();
        if let Some(pattern) = node.pattern() {
            let ports = &self.finished[first_child..];
            let arc = |(i, j): (u32, u32)| Some((ports[i as usize]?.leave, ports[j as usize]?.enter));
            self.arcs.extend(pattern.arcs().arcs().filter_map(arc));
        }
        let mut children = std::mem::take(&mut self.children);
        children.clear();
        children.extend(self.finished.drain(first_child..).flatten());

        if let Some(vertex) = node.vertex() {
            let place = self.place(weights[vertex.index()]);
            self.vertex_places.push(place);
            children.push(Ports { enter: place, leave: place });
            if let Some(new) = node.increment() {
                let other = |end: &VertexId| self.vertex_places[(end.0 - self.first_vertex) as usize];
                self.arcs.extend(new.tails.iter().map(|tail| (other(tail), place)));
                self.arcs.extend(new.heads.iter().map(|head| (place, other(head))));
            }
        }
        match node.operation() {
            Operation::Join => self.join(&children),
            Operation::Order => self.chain(children.iter()),
            _ => {}
        }
        let ports = match children[..] {
            [only] if needs_ports => Some(only),
            [_, _, ..] if needs_ports => {
                Some(Ports { enter: self.hub(&[], &children), leave: self.hub(&children, &[]) })
            }
            _ => None,
        };
        self.finished.push(ports);
        self.children = children;
        self.weights.len() as u32
    }

    fn place(&mut self, weight: Units) -> u32 {
        self.weights.push(weight);
        self.weights.len() as u32 - 1
    }

    /// A hub that connects all of `from` to all of `to`.
    fn hub(&mut self, from: &[Ports], to: &[Ports]) -> u32 {
        let hub = self.place(0);
        self.arcs.extend(from.iter().map(|ports| (ports.leave, hub)));
        self.arcs.extend(to.iter().map(|ports| (hub, ports.enter)));
        hub
    }

    /// Connects each child to every later one, through hubs that collect all before them.
    fn chain<'p>(&mut self, mut children: impl ExactSizeIterator<Item = &'p Ports>) {
        let Some(mut earlier) = children.next().map(|first| first.leave) else { return };
        while let Some(child) = children.next() {
            self.arcs.push((earlier, child.enter));
            if children.len() > 0 {
                let both = self.place(0);
                self.arcs.extend([(earlier, both), (child.leave, both)]);
                earlier = both;
            }
        }
    }

    fn join(&mut self, children: &[Ports]) {
        // One hub for many children also leads each back to itself. That is harmless for a
        // single vertex that is not negative: such a loop shortens nothing.
        let may_loop = |ports: &Ports| ports.enter == ports.leave && self.weights[ports.enter as usize] >= 0;
        let (singles, others): (Vec<Ports>, Vec<Ports>) = if children.len() > 3 {
            children.iter().copied().partition(may_loop)
        } else {
            (Vec::new(), children.to_vec())
        };
        if !singles.is_empty() {
            self.hub(children, &singles);
            if !others.is_empty() {
                self.hub(&singles, &others);
            }
        }
        self.chain(others.iter());
        self.chain(others.iter().rev());
    }
}
