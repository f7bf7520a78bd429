//! Rows by one search each, on the relay graph. It suits any weights and any expression.

use super::row::RowMaker;
use crate::graph::cell::{Cell, Cells, with_narrowest};
use crate::graph::dijkstra::{Dijkstra, Reweighted};
use crate::problems::paths::Potentials;

struct Searches<'l, C: Cell> {
    graph: Reweighted<'l, C>,
    vertex_sites: &'l [u32],
}

pub(super) fn searches<'l>(potentials: &'l Potentials<'_>) -> Box<dyn RowMaker + 'l> {
    let vertex_sites = potentials.relays.vertex_sites(potentials.root);
    let graph = potentials.forward();
    with_narrowest!(potentials.relays.key_bound(), C => Box::new(Searches { graph: graph.narrowed::<C>(), vertex_sites }))
}

/// The estimated nanoseconds of one search among so many sites and arcs.
pub(super) fn search_cost(sites: usize, arcs: usize) -> f64 {
    20.0 * sites as f64 + 2.5 * arcs as f64
}

impl<C: Cell> RowMaker for Searches<'_, C> {
    fn rows(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>)) {
        let mut search = Dijkstra::default();
        let mut row = Vec::with_capacity(self.vertex_sites.len());
        for &source in sources {
            let reached =
                search.run(&self.graph, self.graph.everywhere(), [self.vertex_sites[source as usize]]);
            row.clear();
            row.extend(self.vertex_sites.iter().map(|&site| reached.distance(site)));
            emit(source, C::erase(&row));
        }
    }

    fn batch(&self) -> usize {
        16
    }
}
