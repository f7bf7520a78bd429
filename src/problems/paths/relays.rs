//! The relay graph: it has the same paths as the expanded graph, but its number of arcs is only linear in the
//! size of the expression.
//!
//! Take an order of the unions {a, b, c} and {d, e, f}, which has 3 · 3 arcs. In the relay graph, a, b and c
//! each have an arc to one relay. That has an arc to a second relay, which has arcs to d, e and f. So the
//! connection takes 3 + 1 + 3 arcs, and a path of the expanded graph is a path here with the relays left out.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::expr::{Edges, Node, Operation, Pattern, VertexId};
use crate::graph::Adjacency;
use crate::graph::dijkstra::key_bound;
use crate::weight::Units;

/// A graph of *sites*: the vertices of a subexpression, and relays of weight 0. A complete
/// connection runs from a relay that collects one side to a relay that feeds the other, and
/// its weight is on the one arc that enters the other side.
///
/// Sites are numbered in post-order, and the arcs that a node adds never have both ends in one child. So the
/// sites of any node are a range, and the graph on that range is that node's relay graph.
#[derive(Debug)]
pub struct RelayGraph {
    pub arcs: Arc<Adjacency>,
    reversed: OnceLock<Arc<Adjacency>>,
    pub weights: Vec<Units>,
    /// The site of each vertex of the subexpression, ascending.
    vertex_sites: Vec<u32>,
    /// For each node, where its sites end.
    ends: Vec<u32>,
    first_vertex: u32,
    first_node: u32,
}

impl RelayGraph {
    /// The relay graph of `root`, where `weights` are by vertex index in its whole expression.
    pub fn new(root: Node<'_>, weights: &[Units]) -> Self {
        let (first_vertex, first_node) = (root.vertex_range().start, root.node_range().start);
        // A pattern of single vertices, such as the expression of a graph file, is its own relay graph.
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
                vertex_sites: (0..count).collect(),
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
        let (listed, weights, vertex_sites) = wiring.into_parts();
        // With negative weights the reversed arcs will be needed too, so a second core builds them meanwhile.
        let needs_both = listed.pairs.len() >= 1 << 16 && weights.iter().any(|&weight| weight < 0);
        let lists = |turned| Arc::new(listed.lists(weights.len(), turned));
        let (arcs, reversed) = match needs_both {
            true => rayon::join(|| lists(false), || lists(true).into()),
            false => (lists(false), OnceLock::new()),
        };
        Self { arcs, reversed, weights, vertex_sites, ends, first_vertex, first_node }
    }

    /// Every arc turned round. The first call may take linear time.
    pub fn reversed(&self) -> &Adjacency {
        self.reversed.get_or_init(|| self.arcs.reversed().into())
    }

    /// Whether a vertex or an arc weighs less than 0.
    pub fn has_negative_weight(&self) -> bool {
        self.weights.iter().chain(self.arcs.weights()).any(|&weight| weight < 0)
    }

    pub fn site(&self, vertex: VertexId) -> u32 {
        self.vertex_sites[(vertex.0 - self.first_vertex) as usize]
    }

    /// The sites of the vertices of `node`.
    pub fn vertex_sites(&self, node: Node<'_>) -> &[u32] {
        &self.vertex_sites[(node.vertex_range().start - self.first_vertex) as usize..][..node.vertex_count()]
    }

    /// The sites of the subexpression at `node`.
    pub fn sites(&self, node: Node<'_>) -> Range<u32> {
        let nodes = node.node_range();
        self.start(nodes.start)..self.start(nodes.end)
    }

    /// The relays that `node` itself adds. Among the node's sites, only earlier ones have arcs into such a
    /// relay.
    pub fn own_relays(&self, node: Node<'_>) -> Range<u32> {
        self.start(node.id().0) + u32::from(node.vertex().is_some())..self.start(node.id().0 + 1)
    }

    /// The vertices among `sites`, in the same order.
    pub fn vertices_among(&self, sites: &[u32]) -> Vec<VertexId> {
        let found = sites.iter().filter_map(|site| self.vertex_sites.binary_search(site).ok());
        found.map(|offset| VertexId(self.first_vertex + offset as u32)).collect()
    }

    pub fn is_vertex(&self, site: u32) -> bool {
        self.vertex_sites.binary_search(&site).is_ok()
    }

    /// The least weight of an arc, or 0 if none is negative.
    pub fn least_arc(&self) -> Units {
        self.arcs.weights().iter().copied().fold(0, Units::min)
    }

    /// The in-value for `relay`: the least in-value plus arc weight over its arcs from the sites
    /// `first..relay`, or 0 if there is no such arc.
    pub fn feed(&self, relay: u32, first: u32, in_value: impl Fn(u32) -> Units) -> Units {
        let feeds = self.reversed().weighted_heads(relay).filter(|(tail, _)| (first..relay).contains(tail));
        feeds.map(|(tail, arc)| in_value(tail) + arc).min().unwrap_or(0)
    }

    /// The in-values that Bellman–Ford starts from. A vertex starts at its own weight, and a relay at the
    /// least that the earlier sites offer it. If a relay started at 0, a negative arc out of it could begin a
    /// path that has no first vertex.
    pub fn first_in_values(&self) -> Vec<Units> {
        const UNFED: Units = Units::MAX;
        if self.vertex_sites.len() == self.weights.len() {
            return self.weights.clone();
        }
        let mut in_values = vec![UNFED; self.weights.len()];
        let mut vertices = self.vertex_sites.iter().peekable();
        for tail in 0..in_values.len() as u32 {
            if vertices.next_if_eq(&&tail).is_some() || in_values[tail as usize] == UNFED {
                in_values[tail as usize] = self.weights[tail as usize];
            }
            // If the head is a vertex, this value is overwritten when the loop gets to it.
            for (head, arc) in self.arcs.weighted_heads(tail).filter(|&(head, _)| head > tail) {
                in_values[head as usize] = in_values[head as usize].min(in_values[tail as usize] + arc);
            }
        }
        in_values
    }

    /// A bound on the priorities in a Dijkstra search of this graph, for choosing an integer width.
    pub fn key_bound(&self) -> Units {
        key_bound(&self.arcs, &self.weights)
    }

    /// The number of sites plus the number of arcs.
    pub fn size(&self) -> usize {
        self.weights.len() + self.arcs.arc_count()
    }

    fn start(&self, node: u32) -> u32 {
        (node - self.first_node).checked_sub(1).map_or(0, |before| self.ends[before as usize])
    }
}

/// For each node, whether it needs `Ports`: whether a join, an order or a substitution lies above it.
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

/// The two sites that stand for all of a node's vertices: `enter` leads to each of them, and each of them
/// leads to `leave`. A single vertex is both its own ports.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Ports {
    enter: u32,
    leave: u32,
}

impl Ports {
    /// The ports of a node that is empty, or needs none.
    const NONE: Self = Self { enter: u32::MAX, leave: u32::MAX };
}

struct ArcList {
    pairs: Vec<(u32, u32)>,
    /// The weight of each pair, if the expression has edge weights.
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

    fn lists(&self, sites: usize, turned: bool) -> Adjacency {
        let pairs = self.pairs.iter().map(|&(tail, head)| if turned { (head, tail) } else { (tail, head) });
        let arcs = Adjacency::from_arcs(sites, pairs.clone());
        let Some(weights) = &self.weights else { return arcs };
        arcs.with_weights(true, pairs.zip(weights).map(|((tail, head), &weight)| (tail, head, weight)))
    }
}

/// Builds a relay graph, node by node in post-order.
struct Wiring {
    arcs: ArcList,
    weights: Vec<Units>,
    vertex_sites: Vec<u32>,
    first_vertex: u32,
    /// A stack with the ports of each subexpression whose parent is not added yet.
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
            vertex_sites: Vec::with_capacity(root.vertex_count()),
            first_vertex: root.vertex_range().start,
            finished: Vec::new(),
        }
    }

    /// The arcs, the weights and the vertices' sites. The rest is freed.
    fn into_parts(self) -> (ArcList, Vec<Units>, Vec<u32>) {
        (self.arcs, self.weights, self.vertex_sites)
    }

    /// Adds the sites and arcs of `node`, and returns where its sites end.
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
            let ports @ Ports { enter: site, .. } = self.vertex(weights[vertex.index()]);
            finished.push(ports);
            let other = |end: VertexId| self.vertex_sites[(end.0 - self.first_vertex) as usize];
            node.weighted_tails().for_each(|(tail, weight)| self.arcs.push(other(tail), site, weight));
            node.weighted_heads().for_each(|(head, weight)| self.arcs.push(site, other(head), weight));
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
                Ports { enter: self.relay(&[], children, 0), leave: self.relay(children, &[], 0) }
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
        let site = self.site(weight);
        self.vertex_sites.push(site);
        Ports { enter: site, leave: site }
    }

    fn site(&mut self, weight: Units) -> u32 {
        self.weights.push(weight);
        self.weights.len() as u32 - 1
    }

    /// A relay that connects all of `from` to all of `to`.
    fn relay(&mut self, from: &[Ports], to: &[Ports], weight: Units) -> u32 {
        let relay = self.site(0);
        from.iter().for_each(|ports| self.arcs.push(ports.leave, relay, 0));
        to.iter().for_each(|ports| self.arcs.push(relay, ports.enter, weight));
        relay
    }

    /// Connects each child to every later one. A chain of relays does so in linear size: each relay collects
    /// all the children so far, and has an arc to the next child.
    fn chain<'p>(&mut self, mut children: impl ExactSizeIterator<Item = &'p Ports>, weight: Units) {
        let Some(mut earlier) = children.next().map(|first| first.leave) else { return };
        while let Some(child) = children.next() {
            self.arcs.push(earlier, child.enter, weight);
            if children.len() > 0 {
                let both = self.site(0);
                self.arcs.push(earlier, both, 0);
                self.arcs.push(child.leave, both, 0);
                earlier = both;
            }
        }
    }

    /// Connects each child to every other.
    fn join(&mut self, children: &[Ports], weight: Units) {
        // One relay shared by many children also leads each child back to itself. That is harmless for a
        // single vertex if the loop is not negative, since it then shortens no path. Other children are
        // connected by a chain in each direction.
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
            self.relay(children, singles, weight);
            if !others.is_empty() {
                self.relay(singles, others, weight);
            }
        }
        self.chain(others.iter(), weight);
        self.chain(others.iter().rev(), weight);
    }
}
