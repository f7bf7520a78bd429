//! Paths and cycles that show an answer to be right.

use std::collections::VecDeque;

use super::HubGraph;
use crate::expr::{Expression, Node, NodeId, VertexId};
use crate::graph::dijkstra::path_to;
use crate::problems::wording::name;
use crate::report::Witness;
use crate::text::shortened;
use crate::weight::{Units, Weight};

/// A simple path.
///
/// ```
/// # use graphexpr::{Instance, Paths, Progress, ShortestPaths};
/// let expression = Instance::parse("directed: true\nweights: {b: -3}\nexpression: {order: [a, b]}")?.expression;
/// let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new())? else { panic!() };
/// let lightest = paths.msp().unwrap();
/// assert_eq!((expression.name(lightest.vertices[0]), lightest.weight), ("b", (-3).into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path {
    /// Its vertices in order; at least one.
    pub vertices: Vec<VertexId>,
    /// The sum of their weights, both ends included, and of its edges'.
    pub weight: Weight,
}

/// A simple cycle of negative weight. In an undirected graph it may be one edge, there and back.
///
/// ```
/// # use graphexpr::{Instance, Paths, Progress, ShortestPaths};
/// let expression = Instance::parse("weights: {b: -3}\nexpression: {join: [a, b]}")?.expression;
/// let Paths::NegativeCycle(cycle) = ShortestPaths::of(expression.root(), &Progress::new())? else { panic!() };
/// assert_eq!((cycle.vertices.len(), cycle.weight), (2, (-2).into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NegativeCycle {
    /// Its vertices in order, none repeated; the last has an arc to the first.
    pub vertices: Vec<VertexId>,
    /// The sum of their weights, and of its edges'.
    pub weight: Weight,
    /// The lowest node whose graph has this cycle.
    pub node: NodeId,
}

impl Path {
    pub(crate) fn witness(&self, name: &'static str) -> Witness {
        Witness::path(name, self.vertices.iter().copied())
    }

    /// For each edge, the name of a group that makes it; unless no edge has one.
    pub(crate) fn groups<'e>(&self, expression: &'e Expression) -> Option<Vec<Option<&'e str>>> {
        let edges = self.vertices.windows(2).take(if expression.has_groups() { usize::MAX } else { 0 });
        let groups: Vec<_> = edges.map(|ends| expression.edge_group(ends[0], ends[1])).collect();
        groups.iter().any(Option::is_some).then_some(groups)
    }

    /// A sentence for each of the first edges that a group makes.
    pub(super) fn groups_in_words(&self, expression: &Expression) -> Vec<String> {
        const MOST_TOLD: usize = 24;
        let sentence = |(ends, group): (&[VertexId], Option<&str>)| {
            let [one, other] = [ends[0], ends[1]].map(|end| name(expression, end));
            Some(format!("{one} and {other} are both in {}.", shortened(group?, 80)))
        };
        let groups = self.groups(expression).unwrap_or_default();
        self.vertices.windows(2).zip(groups).filter_map(sentence).take(MOST_TOLD).collect()
    }
}

impl NegativeCycle {
    /// The cycle through `vertices` of the expression of `within`.
    pub(super) fn new(within: Node<'_>, vertices: Vec<VertexId>) -> Self {
        let expression = within.expression();
        let weights = expression.weights();
        let arcs =
            vertices.iter().zip(vertices.iter().cycle().skip(1)).filter(|_| expression.has_edge_weights());
        let of_arcs = arcs.filter_map(|(&tail, &head)| expression.arc_units(tail, head));
        let weight = weights
            .scale()
            .weight(vertices.iter().map(|vertex| weights.units()[vertex.index()]).chain(of_arcs).sum());
        let ends = vertices.iter().min().zip(vertices.iter().max());
        let node = ends.map_or(within, |(&first, &last)| expression.meeting_node(first, last)).id();
        Self { vertices, weight, node }
    }

    pub(crate) fn witness(&self) -> Witness {
        Witness::cycle("negative cycle", self.vertices.iter().copied())
    }
}

/// A path of weight `msp` in the graph of `node`, given the in-values of that graph.
///
/// Along such a path each in-value is the one before plus the weights of an arc and a place. A breadth-first
/// search over those arcs cannot repeat a vertex, even among cycles of weight 0.
pub(super) fn msp_path(
    hubs: &HubGraph,
    node: Node<'_>,
    msp: Units,
    in_value: impl Fn(u32) -> Units,
) -> Vec<VertexId> {
    const UNSEEN: u32 = u32::MAX;
    let places = hubs.places(node);
    let vertex_places = hubs.vertex_places(node);
    let weight = |place: u32| hubs.weights[place as usize];
    let Some(&last) = vertex_places.iter().find(|&&place| in_value(place) == msp) else { return Vec::new() };

    // The search runs backwards, and numbers places from the start of the range.
    let mut successors = vec![UNSEEN; places.len()];
    successors[(last - places.start) as usize] = last - places.start;
    let mut queue = VecDeque::from([last]);
    while let Some(head) = queue.pop_front() {
        let before = in_value(head) - weight(head);
        if before == 0 && vertex_places.binary_search(&head).is_ok() {
            let backwards = path_to(head - places.start, &successors, |offset| offset == last - places.start);
            let path: Vec<u32> = backwards.iter().rev().map(|offset| places.start + offset).collect();
            return hubs.vertices_among(&path);
        }
        for (tail, arc) in hubs.reversed().weighted_heads(head).filter(|(tail, _)| places.contains(tail)) {
            let successor = &mut successors[(tail - places.start) as usize];
            if *successor == UNSEEN && in_value(tail) + arc == before {
                *successor = head - places.start;
                queue.push_back(tail);
            }
        }
    }
    unreachable!("a vertex's in-value is the weight of some path")
}
