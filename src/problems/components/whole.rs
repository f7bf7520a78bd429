//! The public result: which vertex is in which component.

use std::cmp::Reverse;

use super::counter::Connected;
use super::cycle::{shortest_through, vertex_on_a_cycle};
use crate::expr::{Expression, Node, Operation, VertexId};
use crate::graph::StrongComponents;
use crate::problems::paths::RelayGraph;
use crate::progress::{Progress, Stopped};

/// The components of a graph, its strong components if it is directed, and one of its cycles. Weights play no part.
///
/// It takes near-linear time in the size of the expression, however many edges the graph has.
///
/// ```
/// # use graphexpr::{Instance, Progress, components};
/// let expression = Instance::parse("expression: {union: [a, {clique: 100000, prefix: k}]}")?.expression;
/// let found = components(&expression, &Progress::new())?;
/// assert_eq!((found.sizes(), found.cycle().unwrap().len()), (&[100_000, 1][..], 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn components(expression: &Expression, progress: &Progress) -> Result<Components, Stopped> {
    Components::of(expression.root(), progress)
}

/// The components and strong components of a graph. Each kind is numbered from 0, the largest first.
///
/// A method that takes a [`VertexId`] may panic on one from another expression.
///
/// ```
/// # use graphexpr::{Instance, Progress, components};
/// let expression = Instance::parse("directed: true\nexpression: {order: [a, {join: [b, c]}]}")?.expression;
/// let found = components(&expression, &Progress::new())?;
/// let [a, b] = ["a", "b"].map(|name| expression.find(name).unwrap());
/// assert_eq!((found.sizes(), found.strong_sizes()), (&[3][..], Some(&[2, 1][..])));
/// assert_eq!((found.component(a), found.strong_component(a)), (0, Some(1)));
/// assert_eq!((found.layer(a), found.layer(b)), (Some(0), Some(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Components {
    /// The id of the graph's first vertex, which has index 0 in the lists.
    first: u32,
    weak: Partition,
    strong: Option<Partition>,
    /// The layer of each vertex. Empty if the graph is undirected.
    layers: Vec<u32>,
    cycle: Option<Vec<VertexId>>,
}

#[derive(Clone, Debug)]
struct Partition {
    /// The number of each vertex's class.
    numbers: Vec<u32>,
    sizes: Vec<usize>,
}

impl Partition {
    /// Groups the vertices by their `labels`, which are below `bound`. Larger classes come first. Of two
    /// classes of equal size, the one with the earlier vertex comes first.
    fn new(mut labels: Vec<u32>, bound: usize) -> Self {
        let (mut sizes, mut used) = (vec![0u32; bound], Vec::new());
        for &label in &labels {
            used.extend((sizes[label as usize] == 0).then_some(label));
            sizes[label as usize] += 1;
        }
        used.sort_by_key(|&label| Reverse(sizes[label as usize]));
        let sorted = used.iter().map(|&label| sizes[label as usize] as usize).collect();
        let mut numbers = sizes;
        (0..).zip(&used).for_each(|(number, &label)| numbers[label as usize] = number);
        labels.iter_mut().for_each(|label| *label = numbers[*label as usize]);
        Self { numbers: labels, sizes: sorted }
    }
}

impl Components {
    pub(super) fn of(node: Node<'_>, progress: &Progress) -> Result<Self, Stopped> {
        progress.begin("finding the components", 0);
        let (first, count) = (node.vertex_range().start, node.vertex_count());
        let mut connected = Connected::new(node);
        for below in node.subtree().filter(|below| below.operation() != Operation::Vertex) {
            progress.check()?;
            connected.add(below);
        }
        let weak =
            Partition::new((0..count as u32).map(|vertex| connected.sets.find(vertex)).collect(), count);
        let mut found = Self { first, weak, strong: None, layers: Vec::new(), cycle: None };
        let relay_graph = || RelayGraph::new(node, node.expression().weights().units());
        if node.expression().is_directed() {
            let relays = relay_graph();
            progress.check()?;
            found.find_strong(node, &relays);
            let is_on_a_cycle = |&vertex: &VertexId| found.strong_component(vertex) == Some(0);
            let has_cycle = found.strong_sizes().is_some_and(|sizes| sizes.len() < count);
            let start = node.vertices().find(is_on_a_cycle).filter(|_| has_cycle);
            found.cycle = start.and_then(|start| shortest_through(start, node, &relays));
        } else {
            found.cycle =
                vertex_on_a_cycle(node).and_then(|start| shortest_through(start, node, &relay_graph()));
        }
        progress.check().map(|()| found)
    }

    fn find_strong(&mut self, node: Node<'_>, relays: &RelayGraph) {
        let (strong, sites) = (StrongComponents::of(&relays.arcs), relays.weights.len());
        let labels: Vec<u32> =
            relays.vertex_sites(node).iter().map(|&site| strong.numbers[site as usize]).collect();
        let mut has_vertex = vec![false; sites];
        labels.iter().for_each(|&label| has_vertex[label as usize] = true);
        // A strong component of relays alone takes up no layer: it passes its own layer on unchanged.
        let mut layers = vec![0; sites];
        for &tail in strong.in_topological_order().flatten() {
            let own = strong.numbers[tail as usize] as usize;
            let next = layers[own] + u32::from(has_vertex[own]);
            for other in relays.arcs.heads(tail).iter().map(|&head| strong.numbers[head as usize] as usize) {
                layers[other] = if other == own { layers[own] } else { layers[other].max(next) };
            }
        }
        self.layers = labels.iter().map(|&label| layers[label as usize]).collect();
        self.strong = Some(Partition::new(labels, sites));
    }

    /// How many vertices each component has, where directions are ignored.
    pub fn sizes(&self) -> &[usize] {
        &self.weak.sizes
    }

    /// How many vertices each strong component has, if the graph is directed.
    pub fn strong_sizes(&self) -> Option<&[usize]> {
        Some(&self.strong.as_ref()?.sizes)
    }

    /// The number of the component of `vertex`.
    pub fn component(&self, vertex: VertexId) -> usize {
        self.weak.numbers[self.offset(vertex)] as usize
    }

    /// The number of the strong component of `vertex`, if the graph is directed.
    pub fn strong_component(&self, vertex: VertexId) -> Option<usize> {
        Some(self.strong.as_ref()?.numbers[self.offset(vertex)] as usize)
    }

    /// If the graph is directed: 0 where no arc enters the strong component of `vertex`, and otherwise one
    /// more than the highest layer with an arc into it.
    pub fn layer(&self, vertex: VertexId) -> Option<usize> {
        self.layers.get(self.offset(vertex)).map(|&layer| layer as usize)
    }

    /// The vertices of one cycle in order, none repeated, unless there is no cycle. It has at least 3 vertices,
    /// or 2 if the graph is directed, and no cycle through its first vertex is shorter.
    pub fn cycle(&self) -> Option<&[VertexId]> {
        self.cycle.as_deref()
    }

    fn offset(&self, vertex: VertexId) -> usize {
        (vertex.0 - self.first) as usize
    }
}
