//! Paths and cycles that show an answer to be right.

use std::collections::VecDeque;

use super::RelayGraph;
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
    /// The sum of the weights of its vertices, both ends included, and of its edges.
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
    /// The sum of the weights of its vertices and its edges.
    pub weight: Weight,
    /// The lowest node whose graph has this cycle.
    pub node: NodeId,
}

impl Path {
    pub(crate) fn witness(&self, name: &'static str) -> Witness {
        Witness::path(name, self.vertices.iter().copied())
    }

    /// For each edge of the path, the name of a group that makes it, if any. `None` if no edge has one.
    pub(crate) fn groups<'e>(&self, expression: &'e Expression) -> Option<Vec<Option<&'e str>>> {
        let edges = self.vertices.windows(2).take(if expression.has_groups() { usize::MAX } else { 0 });
        let groups: Vec<_> = edges.map(|ends| expression.edge_group(ends[0], ends[1])).collect();
        groups.iter().any(Option::is_some).then_some(groups)
    }

    /// A sentence for each edge of the path that a group makes, up to a limit.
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
    /// The cycle through `vertices`, which lie in the graph of `within`.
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
/// Along such a path, every arc is *tight*: its head's in-value is its tail's plus the weights of the arc and
/// the head. A breadth-first search over the tight arcs cannot repeat a vertex, even among cycles of
/// weight 0.
pub(super) fn msp_path(
    relays: &RelayGraph,
    node: Node<'_>,
    msp: Units,
    in_value: impl Fn(u32) -> Units,
) -> Vec<VertexId> {
    const UNSEEN: u32 = u32::MAX;
    let sites = relays.sites(node);
    let vertex_sites = relays.vertex_sites(node);
    let weight = |site: u32| relays.weights[site as usize];
    let Some(&last) = vertex_sites.iter().find(|&&site| in_value(site) == msp) else { return Vec::new() };

    // The search runs backwards, and numbers sites from the start of the range.
    let mut successors = vec![UNSEEN; sites.len()];
    successors[(last - sites.start) as usize] = last - sites.start;
    let mut queue = VecDeque::from([last]);
    while let Some(head) = queue.pop_front() {
        let before = in_value(head) - weight(head);
        if before == 0 && vertex_sites.binary_search(&head).is_ok() {
            let backwards = path_to(head - sites.start, &successors, |offset| offset == last - sites.start);
            let path: Vec<u32> = backwards.iter().rev().map(|offset| sites.start + offset).collect();
            return relays.vertices_among(&path);
        }
        for (tail, arc) in relays.reversed().weighted_heads(head).filter(|(tail, _)| sites.contains(tail)) {
            let successor = &mut successors[(tail - sites.start) as usize];
            if *successor == UNSEEN && in_value(tail) + arc == before {
                *successor = head - sites.start;
                queue.push_back(tail);
            }
        }
    }
    unreachable!("a vertex's in-value is the weight of some path")
}
