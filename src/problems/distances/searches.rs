//! Rows by one search each, on the hub graph. It suits any weights and any expression.

use super::row::RowMaker;
use crate::graph::cell::{Cell, Cells, with_narrowest};
use crate::graph::search::{Search, Terrain};
use crate::problems::negative_cycle::Labelling;
use crate::weight::Units;

struct Searches<'l, C> {
    terrain: Terrain<'l, C>,
    vertex_places: &'l [u32],
}

pub(super) fn searches<'l>(labelling: &'l Labelling<'_>) -> Box<dyn RowMaker + 'l> {
    let vertex_places = labelling.hubs.vertex_places(labelling.root);
    let terrain = labelling.forward();
    with_narrowest!(key_bound(&labelling.hubs.weights), C => Box::new(Searches { terrain: terrain.narrowed::<C>(), vertex_places }))
}

/// A bound on a search's keys: a path and one more vertex, less a label, which is a path too.
pub(super) fn key_bound(weights: &[Units]) -> Units {
    3 * weights.iter().map(|weight| weight.abs()).sum::<Units>()
}

/// The estimated nanoseconds of one search among so many places and arcs.
pub(super) fn search_cost(places: usize, arcs: usize) -> f64 {
    20.0 * places as f64 + 2.5 * arcs as f64
}

impl<C: Cell> RowMaker for Searches<'_, C> {
    fn rows(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>)) {
        let mut search = Search::default();
        let mut row = Vec::with_capacity(self.vertex_places.len());
        for &source in sources {
            let reached =
                search.run(&self.terrain, self.terrain.everywhere(), [self.vertex_places[source as usize]]);
            row.clear();
            row.extend(self.vertex_places.iter().map(|&place| reached.distance(place)));
            emit(source, C::erase(&row));
        }
    }

    fn batch(&self) -> usize {
        16
    }
}
