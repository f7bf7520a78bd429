//! The searches that fill the tables: two for each increment, and two for each run.
//!
//! A table needs distances *within one node*, not in the whole graph. The sites of a node are a
//! range of the relay graph, so a search that never leaves that range finds them. And potentials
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
    Site(u32),
    /// At any vertex of the node, which gives `out` and `in`.
    Anywhere,
}

/// Appends two vectors: the distance from each vertex of a node to the start, and then from the start to each
/// vertex. Both count only paths within that node.
pub(super) type Searcher<'l> = Box<dyn FnMut(Node<'_>, Start, &mut Vec<Units>) + 'l>;

pub(super) fn searcher<'l>(potentials: &'l Potentials<'_>) -> Searcher<'l> {
    // Each backward in-value is made of two forward ones, so the bound doubles.
    with_narrowest!(2 * potentials.relays.key_bound(), C => searcher_in::<C>(potentials))
}

fn searcher_in<'l, C: Cell>(potentials: &'l Potentials<'_>) -> Searcher<'l> {
    let graphs = [potentials.backward().narrowed::<C>(), potentials.forward().narrowed()];
    let (relays, mut search) = (&potentials.relays, Dijkstra::default());
    let horizon = C::narrowed(-relays.least_arc());
    Box::new(move |node, start, vectors| {
        let vertex_sites = relays.vertex_sites(node);
        for graph in &graphs {
            let reached = match start {
                Start::Site(site) => search.run(graph, relays.sites(node), [site]),
                // Every vertex is a start, so extending a path gains only while its weight plus an arc can be
                // negative. The search ends at that horizon.
                Start::Anywhere => search.run_until(
                    Limit::Below(horizon),
                    graph,
                    relays.sites(node),
                    vertex_sites.iter().copied(),
                ),
            };
            vectors.extend(
                vertex_sites.iter().map(|&site| reached.distance(site).finite().unwrap_or(Units::INFINITE)),
            );
        }
    })
}
