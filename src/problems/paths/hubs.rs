//! The hub graph: the same paths as the expanded graph, in as few arcs as the expression is long.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::expr::{Edges, Node, Operation, Pattern, VertexId};
use crate::graph::Adjacency;
use crate::graph::dijkstra::key_bound;
use crate::weight::Units;

/// A graph of *places*: the vertices of a subexpression, and hubs of weight 0. A complete
/// connection runs from a hub that collects one side to a hub that feeds the other, and
/// its weight is on the one arc that enters the other side.
///
/// Places are numbered in post-order, and a node's arcs never have both ends in one child. So
/// the places of any node are a range, and the graph on that range is that node's hub graph.
#[derive(Debug)]
pub struct HubGraph {
    pub arcs: Arc<Adjacency>,
    reversed: OnceLock<Arc<Adjacency>>,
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
        let (first_vertex, first_node) = (root.vertex_range().start, root.node_range().start);
        // A pattern of single vertices, as a graph file is, is its own hub graph.
        if let Some(arcs) = root.pattern().filter(|_| root.has_only_vertices()).and_then(Pattern::listed) {
            let count = root.vertex_count() as u32;
            return Self {
                arcs: Arc::clone(arcs),
                reversed: if root.expression().is_directed() {
                    OnceLock::new()
                } else {
                    Arc::clone(arcs).into()
                },
                weights: weights[first_vertex as usize..][..count as usize].to_vec(),
                vertex_places: (0..count).collect(),
                ends: (1..=count).chain([count]).collect(),
                first_vertex,
                first_node,
            };
        }
        let mut wiring = Wiring::new(root);
        let needs_ports = needs_ports(root);
        let ends = (root.subtree().zip(needs_ports))
            .map(|(node, needs_ports)| wiring.add(node, weights, needs_ports))
            .collect();
        let (listed, weights, vertex_places) = wiring.into_parts();
        // Negative weights will need both directions, and a second core is free.
        let needs_both = listed.pairs.len() >= 1 << 16 && weights.iter().any(|&weight| weight < 0);
        let lists = |turned| Arc::new(listed.lists(weights.len(), turned));
        let (arcs, reversed) = match needs_both {
            true => rayon::join(|| lists(false), || lists(true).into()),
            false => (lists(false), OnceLock::new()),
        };
        Self { arcs, reversed, weights, vertex_places, ends, first_vertex, first_node }
    }

    /// Every arc turned round. The first call may take linear time.
    pub fn reversed(&self) -> &Adjacency {
        self.reversed.get_or_init(|| self.arcs.reversed().into())
    }

    /// Whether a vertex or an arc weighs less than 0.
    pub fn has_negative_weight(&self) -> bool {
        self.weights.iter().chain(self.arcs.weights()).any(|&weight| weight < 0)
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

    pub fn is_vertex(&self, place: u32) -> bool {
        self.vertex_places.binary_search(&place).is_ok()
    }

    /// The least weight of an arc, or 0 if none is negative.
    pub fn least_arc(&self) -> Units {
        self.arcs.weights().iter().copied().fold(0, Units::min)
    }

    /// The best that the places from `first` on, and before `hub`, offer it; 0 if none feeds it.
    pub fn feed(&self, hub: u32, first: u32, in_value: impl Fn(u32) -> Units) -> Units {
        let feeds = self.reversed().weighted_heads(hub).filter(|(tail, _)| (first..hub).contains(tail));
        feeds.map(|(tail, arc)| in_value(tail) + arc).min().unwrap_or(0)
    }

    /// The in-values that a general search begins with. A hub before a negative arc must not start
    /// a path of its own, so each begins with a path from a vertex.
    pub fn first_in_values(&self) -> Vec<Units> {
        const UNFED: Units = Units::MAX;
        if self.vertex_places.len() == self.weights.len() {
            return self.weights.clone();
        }
        let mut in_values = vec![UNFED; self.weights.len()];
        let mut vertices = self.vertex_places.iter().peekable();
        for tail in 0..in_values.len() as u32 {
            if vertices.next_if_eq(&&tail).is_some() || in_values[tail as usize] == UNFED {
                in_values[tail as usize] = self.weights[tail as usize];
            }
            // What this gives a vertex is replaced at its own turn.
            for (head, arc) in self.arcs.weighted_heads(tail).filter(|&(head, _)| head > tail) {
                in_values[head as usize] = in_values[head as usize].min(in_values[tail as usize] + arc);
            }
        }
        in_values
    }

    /// A bound on the keys of a search.
    pub fn key_bound(&self) -> Units {
        key_bound(&self.arcs, &self.weights)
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
    for node in root.subtree().rev().filter(|node| node.operation() != Operation::Vertex) {
        let connects = !matches!(node.operation(), Operation::Union | Operation::Increment);
        let inherited = connects || needed[node.id().index() - first];
        node.child_ids().iter().for_each(|child| needed[child.index() - first] = inherited);
    }
    needed
}

/// About the most arcs that `node` adds, so that their list seldom has to grow.
fn most_arcs(node: Node<'_>) -> usize {
    let listed = node.increment().map_or(0, |new| new.heads.len() + new.tails.len());
    listed + node.pattern().map_or(0, |pattern| pattern.size()) + 3 * node.child_ids().len()
}

/// The places through which a node's vertices are reached and left, all at once.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Ports {
    enter: u32,
    leave: u32,
}

impl Ports {
    /// Those of a node that is empty, or needs none.
    const NONE: Self = Self { enter: u32::MAX, leave: u32::MAX };
}

struct ArcList {
    pairs: Vec<(u32, u32)>,
    /// Beside them, if the expression has edge weights.
    weights: Option<Vec<Units>>,
}

impl ArcList {
    #[inline]
    fn push(&mut self, tail: u32, head: u32, weight: Units) {
        self.pairs.push((tail, head));
        if let Some(weights) = &mut self.weights {
            weights.push(weight);
        }
    }

    fn lists(&self, places: usize, turned: bool) -> Adjacency {
        let pairs = self.pairs.iter().map(|&(tail, head)| if turned { (head, tail) } else { (tail, head) });
        let arcs = Adjacency::from_arcs(places, pairs.clone());
        let Some(weights) = &self.weights else { return arcs };
        arcs.with_weights(true, pairs.zip(weights).map(|((tail, head), &weight)| (tail, head, weight)))
    }
}

struct Wiring {
    arcs: ArcList,
    weights: Vec<Units>,
    vertex_places: Vec<u32>,
    first_vertex: u32,
    /// For each subexpression that waits for its parent.
    finished: Vec<Ports>,
}

impl Wiring {
    fn new(root: Node<'_>) -> Self {
        Self {
            arcs: ArcList {
                pairs: Vec::with_capacity(
                    root.subtree().filter(|node| node.operation() != Operation::Vertex).map(most_arcs).sum(),
                ),
                weights: root.expression().has_edge_weights().then(Vec::new),
            },
            weights: Vec::with_capacity(2 * root.node_range().len()),
            vertex_places: Vec::with_capacity(root.vertex_count()),
            first_vertex: root.vertex_range().start,
            finished: Vec::new(),
        }
    }

    /// The arcs, the weights and the vertices' places. The rest is freed.
    fn into_parts(self) -> (ArcList, Vec<Units>, Vec<u32>) {
        (self.arcs, self.weights, self.vertex_places)
    }

    /// Adds the places and arcs of `node`, and returns where its places end.
    fn add(&mut self, node: Node<'_>, weights: &[Units], needs_ports: bool) -> u32 {
        if let (Operation::Vertex, Some(vertex)) = (node.operation(), node.vertex()) {
            let ports = self.vertex(weights[vertex.index()]);
            self.finished.push(ports);
            return self.weights.len() as u32;
        }
        let mut finished = std::mem::take(&mut self.finished);
        let first_child = finished.len() - node.child_ids().len();
        if let Some(pattern) = node.pattern() {
            self.pattern(pattern.live(), &finished[first_child..]);
        }
        finished.extract_if(first_child.., |ports| *ports == Ports::NONE).for_each(drop);

        if let Some(vertex) = node.vertex() {
            let ports @ Ports { enter: place, .. } = self.vertex(weights[vertex.index()]);
            finished.push(ports);
            let other = |end: VertexId| self.vertex_places[(end.0 - self.first_vertex) as usize];
            node.weighted_tails().for_each(|(tail, weight)| self.arcs.push(other(tail), place, weight));
            node.weighted_heads().for_each(|(head, weight)| self.arcs.push(place, other(head), weight));
        }
        let children = &finished[first_child..];
        match node.operation() {
            Operation::Join => self.join(children, node.serial_weight()),
            Operation::Order => self.chain(children.iter(), node.serial_weight()),
            _ => {}
        }
        let ports = match *children {
            [only] if needs_ports => only,
            [_, _, ..] if needs_ports => {
                Ports { enter: self.hub(&[], children, 0), leave: self.hub(children, &[], 0) }
            }
            _ => Ports::NONE,
        };
        finished.truncate(first_child);
        finished.push(ports);
        self.finished = finished;
        self.weights.len() as u32
    }

    /// Connects the `children` by a `pattern` that has no edge at an empty one. Each group is a join of its keys.
    fn pattern(&mut self, pattern: &Pattern, children: &[Ports]) {
        match pattern.edges() {
            Edges::Listed(arcs) => arcs.weighted_arcs().for_each(|(i, j, weight)| {
                self.arcs.push(children[i as usize].leave, children[j as usize].enter, weight)
            }),
            Edges::Grouped(pattern) => pattern.groups().all().for_each(|keys| {
                self.join(&Vec::from_iter(keys.iter().map(|&key| children[key as usize])), pattern.units())
            }),
        }
    }

    fn vertex(&mut self, weight: Units) -> Ports {
        let place = self.place(weight);
        self.vertex_places.push(place);
        Ports { enter: place, leave: place }
    }

    fn place(&mut self, weight: Units) -> u32 {
        self.weights.push(weight);
        self.weights.len() as u32 - 1
    }

    /// A hub that connects all of `from` to all of `to`.
    fn hub(&mut self, from: &[Ports], to: &[Ports], weight: Units) -> u32 {
        let hub = self.place(0);
        from.iter().for_each(|ports| self.arcs.push(ports.leave, hub, 0));
        to.iter().for_each(|ports| self.arcs.push(hub, ports.enter, weight));
        hub
    }

    /// Connects each child to every later one, through hubs that collect all before them.
    fn chain<'p>(&mut self, mut children: impl ExactSizeIterator<Item = &'p Ports>, weight: Units) {
        let Some(mut earlier) = children.next().map(|first| first.leave) else { return };
        while let Some(child) = children.next() {
            self.arcs.push(earlier, child.enter, weight);
            if children.len() > 0 {
                let both = self.place(0);
                self.arcs.push(earlier, both, 0);
                self.arcs.push(child.leave, both, 0);
                earlier = both;
            }
        }
    }

    fn join(&mut self, children: &[Ports], weight: Units) {
        // One hub for many children also leads each back to itself. That is harmless for a
        // single vertex whose loop is not negative: it shortens nothing.
        let may_loop =
            |ports: &Ports| ports.enter == ports.leave && self.weights[ports.enter as usize] + weight >= 0;
        let sorted: (Vec<Ports>, Vec<Ports>);
        let (singles, others) = match children {
            _ if children.len() <= 3 => (&[][..], children),
            _ if children.iter().all(may_loop) => (children, &[][..]),
            _ => {
                sorted = children.iter().copied().partition(may_loop);
                (&sorted.0[..], &sorted.1[..])
            }
        };
        if !singles.is_empty() {
            self.hub(children, singles, weight);
            if !others.is_empty() {
                self.hub(singles, others, weight);
            }
        }
        self.chain(others.iter(), weight);
        self.chain(others.iter().rev(), weight);
    }
}
