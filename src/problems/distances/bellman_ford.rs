//! Rows by multi-source Bellman–Ford, on the hub graph.
//!
//! Real distances are far below what can be proven beforehand, so narrow lanes are tried first.
//! Where those overflow, a safe width takes over; and where sweeps settle slowly, searches do.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, PoisonError};

use super::dijkstra::{search_cost, searches};
use super::row::RowMaker;
use super::tally::Tally;
use crate::graph::cell::{Cell, Cells, with_narrowest};
use crate::graph::multi_source_bellman_ford::{LANES, SweepOrder, Swept};
use crate::problems::paths::Potentials;
use crate::progress::Progress;
use crate::weight::Units;

struct MultiSourceBellmanFord<'l, C> {
    order: SweepOrder<C>,
    vertex_places: &'l [u32],
    /// By position in the order, whether that is a vertex and no hub.
    is_vertex: Vec<bool>,
    /// Memory for the next batches.
    idle: Mutex<Vec<Swept<C>>>,
    /// The steps that cost as much as searching from every source of a batch.
    budget: usize,
    /// How many batches went to the fallback.
    failures: AtomicUsize,
    fallback: LazyLock<Box<dyn RowMaker + 'l>, Preparation<'l>>,
}

type Preparation<'l> = Box<dyn FnOnce() -> Box<dyn RowMaker + 'l> + Send + 'l>;

pub(super) fn sweeps<'l>(potentials: &'l Potentials<'_>, progress: &Progress) -> Box<dyn RowMaker + 'l> {
    let bound = potentials.hubs.key_bound();
    let by_dijkstra = announced("by Dijkstra's search", progress, move || searches(potentials));
    let safe =
        move || with_narrowest!(bound, C => MultiSourceBellmanFord::<C>::boxed(potentials, by_dijkstra));
    let medium = tried_in::<i32>(potentials, bound, progress, Box::new(safe));
    tried_in::<i16>(potentials, bound, progress, medium)()
}

/// First in lanes of `C`, if that is not known to be safe and yet each single weight is modest in it.
fn tried_in<'l, C: Cell>(
    potentials: &'l Potentials<'_>,
    bound: Units,
    progress: &Progress,
    wider: Preparation<'l>,
) -> Preparation<'l> {
    let (hubs, most): (_, Units) = (&potentials.hubs, C::INFINITE.into());
    let mut all = hubs.weights.iter().chain(hubs.arcs.weights()).chain(&potentials.in_values);
    if bound < most || all.any(|units| units.abs() >= most / 4) {
        return wider;
    }
    let wider = announced("in wider integers", progress, wider);
    Box::new(move || MultiSourceBellmanFord::<C>::boxed(potentials, wider))
}

/// A fallback is slower, so whoever watches is told that it took over.
fn announced<'l>(
    how: &'static str,
    progress: &Progress,
    prepare: impl FnOnce() -> Box<dyn RowMaker + 'l> + Send + 'l,
) -> Preparation<'l> {
    let progress = progress.clone();
    Box::new(move || {
        progress.describe(format!("finding all distances, {how}"));
        prepare()
    })
}

/// The estimated nanoseconds for so many `rows`, if a batch fits in modest memory.
pub(super) fn cost(potentials: &Potentials<'_>, rows: usize) -> Option<f64> {
    const TYPICAL_SWEEPS: f64 = 8.0;
    const MOST_BYTES: usize = 64 << 20;
    let hubs = &potentials.hubs;
    let cell_bytes = with_narrowest!(hubs.key_bound(), C => size_of::<C>());
    let batches = rows.div_ceil(LANES) as f64;
    let steps = (hubs.arcs.arc_count() + 4 * hubs.weights.len()) as f64;
    (hubs.weights.len() * LANES * cell_bytes <= MOST_BYTES)
        .then(|| steps * (20.0 + batches * TYPICAL_SWEEPS * step_cost(cell_bytes)))
}

/// Nanoseconds for one arc in all lanes. Wider cells have no vector instruction for a minimum.
fn step_cost(cell_bytes: usize) -> f64 {
    match cell_bytes {
        ..=4 => 2.5,
        8 => 8.0,
        _ => 40.0,
    }
}

impl<'l, C: Cell> MultiSourceBellmanFord<'l, C> {
    fn boxed(potentials: &'l Potentials<'_>, fallback: Preparation<'l>) -> Box<dyn RowMaker + 'l> {
        let hubs = &potentials.hubs;
        // A new thread's own heap takes a fault for each page, which on a small graph is a fifth of the work.
        let idle = (0..rayon::current_num_threads()).map(|_| Swept::with_capacity(hubs.weights.len()));
        let idle = Mutex::new(idle.collect());
        let searching = LANES as f64 * search_cost(hubs.weights.len(), hubs.arcs.arc_count());
        let order = SweepOrder::new(&hubs.arcs, || hubs.reversed(), &hubs.weights, &potentials.in_values);
        let vertex_places = hubs.vertex_places(potentials.root);
        let mut is_vertex = vec![false; hubs.weights.len()];
        vertex_places.iter().for_each(|&place| is_vertex[order.positions[place as usize] as usize] = true);
        Box::new(Self {
            order,
            vertex_places,
            is_vertex,
            idle,
            budget: (searching / step_cost(size_of::<C>())) as usize,
            failures: AtomicUsize::new(0),
            fallback: LazyLock::new(fallback),
        })
    }

    /// What `read` makes of the distances from `sources`, unless the fallback must find them.
    fn sweep<R>(&self, sources: &[u32], read: impl FnOnce(&Swept<C>) -> R) -> Option<R> {
        const FAILURES_TOLERATED: usize = 2;
        if self.failures.load(Relaxed) > FAILURES_TOLERATED {
            return None;
        }
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let places: Vec<u32> = sources.iter().map(|&source| self.vertex_places[source as usize]).collect();
        let earlier = idle().pop().unwrap_or_default();
        let swept = self.order.distances(&places, self.budget, earlier);
        self.failures.fetch_add(usize::from(swept.is_none()), Relaxed);
        let result = read(swept.as_ref()?);
        idle().extend(swept);
        Some(result)
    }
}

impl<C: Cell> RowMaker for MultiSourceBellmanFord<'_, C> {
    fn rows(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>)) {
        let n = self.vertex_places.len();
        let transposed = |swept: &Swept<C>| {
            let mut rows = vec![C::INFINITE; sources.len() * n];
            for target in 0..n {
                let column = swept.distances[self.rank(target as u32) as usize];
                rows[target..].iter_mut().step_by(n).zip(column).for_each(|(cell, found)| *cell = found);
            }
            rows
        };
        let Some(rows) = self.sweep(sources, transposed) else { return self.fallback.rows(sources, emit) };
        sources.iter().zip(rows.chunks(n)).for_each(|(&source, row)| emit(source, C::erase(row)));
    }

    /// A tally does not care for order, and lanes without a source are infinite.
    fn tally(&self, sources: &[u32]) -> Tally {
        // A long stretch is tallied where it lies, and short ones are gathered first.
        const LONG: usize = 16;
        let of_reached = |swept: &Swept<C>| {
            let (mut tally, mut gathered) = (Tally::default(), Vec::with_capacity(8 * LONG));
            for positions in swept.reached.iter().cloned() {
                let has_hubs = self.is_vertex.len() > self.vertex_places.len();
                if positions.len() >= LONG && !has_hubs {
                    tally.add_row(C::erase(swept.distances[positions].as_flattened()));
                    continue;
                }
                for position in positions.filter(|&position| self.is_vertex[position]) {
                    gathered.push(swept.distances[position]);
                    if gathered.len() == 8 * LONG {
                        tally.add_row(C::erase(gathered.as_flattened()));
                        gathered.clear();
                    }
                }
            }
            tally.add_row(C::erase(gathered.as_flattened()));
            tally
        };
        self.sweep(sources, of_reached).unwrap_or_else(|| self.fallback.tally(sources))
    }

    fn rank(&self, source: u32) -> u32 {
        self.order.positions[self.vertex_places[source as usize] as usize]
    }

    fn batch(&self) -> usize {
        LANES
    }
}
