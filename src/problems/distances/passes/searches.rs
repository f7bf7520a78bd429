//! The searches that fill the tables: two for each increment, and two for each run.
//!
//! A table needs distances *within one node*, not in the whole graph. The places of a node are a
//! range of the hub graph, so a search that never leaves that range finds them. And potentials
//! that are feasible on a graph are feasible on any part of it, so the root's serve every node.
//!
//! For `inc x` over the path a – b, with x adjacent to a and all weights 1, the search against the
//! arcs from x appends dist(·, x) = (2, 3, 1), and the one along them dist(x, ·) = (2, 3, 1). For
//! a run they start at all its vertices at once, which gives each one's `out` and then its `in`.

use crate::expr::Node;
use crate::graph::cell::{Cell, with_narrowest};
use crate::graph::dijkstra::{Dijkstra, Limit};
use crate::problems::paths::Potentials;
use crate::weight::Units;

/// Where the paths of a search have their other end.
#[derive(Clone, Copy)]
pub(super) enum Start {
    Place(u32),
    /// At any vertex of the node, which gives `out` and `in`.
    Anywhere,
}

/// Appends, for each vertex of a node, its distance within that node to the start; then those from it.
pub(super) type Searcher<'l> = Box<dyn FnMut(Node<'_>, Start, &mut Vec<Units>) + 'l>;

pub(super) fn searcher<'l>(potentials: &'l Potentials<'_>) -> Searcher<'l> {
    // An in-value against the arcs is made of two along them.
    with_narrowest!(2 * potentials.hubs.key_bound(), C => searcher_in::<C>(potentials))
}

fn searcher_in<'l, C: Cell>(potentials: &'l Potentials<'_>) -> Searcher<'l> {
    let graphs = [potentials.backward().narrowed::<C>(), potentials.forward().narrowed()];
    let (hubs, mut search) = (&potentials.hubs, Dijkstra::default());
    let horizon = C::narrowed(-hubs.least_arc());
    Box::new(move |node, start, vectors| {
        let vertex_places = hubs.vertex_places(node);
        for graph in &graphs {
            let reached = match start {
                Start::Place(place) => search.run(graph, hubs.places(node), [place]),
                // Starting afresh beats going on with a path that no arc makes negative.
                Start::Anywhere => search.run_until(
                    Limit::Below(horizon),
                    graph,
                    hubs.places(node),
                    vertex_places.iter().copied(),
                ),
            };
            vectors.extend(
                vertex_places
                    .iter()
                    .map(|&place| reached.distance(place).finite().unwrap_or(Units::INFINITE)),
            );
        }
    })
}
