//! Rows by multi-source Bellman–Ford, on the relay graph.
//!
//! Each source of a batch has one *lane* of a vector of integers, so a sweep over the arcs serves them all at
//! once. Narrower integers are faster, and actual distances are far below the bound that can be proven in
//! advance. So narrow lanes are tried first. If they overflow, a safe width takes over. If the sweeps
//! converge slowly, Dijkstra's search does.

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
    vertex_sites: &'l [u32],
    /// For each position in `order`, whether the site there is a vertex and not a relay.
    is_vertex: Vec<bool>,
    /// Buffers for later batches to reuse.
    idle: Mutex<Vec<Swept<C>>>,
    /// The most steps for one batch: as many as cost the same as Dijkstra's search from each of its sources.
    budget: usize,
    /// How many batches went to the fallback.
    failures: AtomicUsize,
    fallback: LazyLock<Box<dyn RowMaker + 'l>, Preparation<'l>>,
}

/// Builds a row maker when it is first needed.
type Preparation<'l> = Box<dyn FnOnce() -> Box<dyn RowMaker + 'l> + Send + 'l>;

/// The row maker of this method, with its fallbacks: lanes of 16 bits, of 32 bits and of a safe width, and
/// last Dijkstra's search.
pub(super) fn sweeps<'l>(potentials: &'l Potentials<'_>, progress: &Progress) -> Box<dyn RowMaker + 'l> {
    let bound = potentials.relays.key_bound();
    let by_dijkstra = announced("by Dijkstra's search", progress, move || searches(potentials));
    let safe =
        move || with_narrowest!(bound, C => MultiSourceBellmanFord::<C>::boxed(potentials, by_dijkstra));
    let medium = tried_in::<i32>(potentials, bound, progress, Box::new(safe));
    tried_in::<i16>(potentials, bound, progress, medium)()
}

/// Puts an attempt in lanes of `C` before `wider`. Returns `wider` alone if `C` is known to be safe, so that
/// the safe width is no wider, or if a single weight or in-value is already large for `C`.
fn tried_in<'l, C: Cell>(
    potentials: &'l Potentials<'_>,
    bound: Units,
    progress: &Progress,
    wider: Preparation<'l>,
) -> Preparation<'l> {
    let (relays, most): (_, Units) = (&potentials.relays, C::INFINITE.into());
    let mut all = relays.weights.iter().chain(relays.arcs.weights()).chain(&potentials.in_values);
    if bound < most || all.any(|units| units.abs() >= most / 4) {
        return wider;
    }
    let wider = announced("in wider integers", progress, wider);
    Box::new(move || MultiSourceBellmanFord::<C>::boxed(potentials, wider))
}

/// Wraps `prepare` so that the progress line says `how` the work goes on, since a fallback is slower.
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

/// The estimated nanoseconds for this many `rows`, or `None` if a batch would take too much memory.
pub(super) fn cost(potentials: &Potentials<'_>, rows: usize) -> Option<f64> {
    const TYPICAL_SWEEPS: f64 = 8.0;
    const MOST_BYTES: usize = 64 << 20;
    let relays = &potentials.relays;
    let cell_bytes = with_narrowest!(relays.key_bound(), C => size_of::<C>());
    let batches = rows.div_ceil(LANES) as f64;
    let steps = (relays.arcs.arc_count() + 4 * relays.weights.len()) as f64;
    (relays.weights.len() * LANES * cell_bytes <= MOST_BYTES)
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
        let relays = &potentials.relays;
        // Buffers are allocated on this thread. On a worker's fresh heap each page would cause a page fault,
        // which on a small graph is a fifth of the work.
        let idle = (0..rayon::current_num_threads()).map(|_| Swept::with_capacity(relays.weights.len()));
        let idle = Mutex::new(idle.collect());
        let searching = LANES as f64 * search_cost(relays.weights.len(), relays.arcs.arc_count());
        let order =
            SweepOrder::new(&relays.arcs, || relays.reversed(), &relays.weights, &potentials.in_values);
        let vertex_sites = relays.vertex_sites(potentials.root);
        let mut is_vertex = vec![false; relays.weights.len()];
        vertex_sites.iter().for_each(|&site| is_vertex[order.positions[site as usize] as usize] = true);
        Box::new(Self {
            order,
            vertex_sites,
            is_vertex,
            idle,
            budget: (searching / step_cost(size_of::<C>())) as usize,
            failures: AtomicUsize::new(0),
            fallback: LazyLock::new(fallback),
        })
    }

    /// Sweeps from `sources`, and returns what `read` makes of the distances. `None` if the fallback must
    /// find them.
    fn sweep<R>(&self, sources: &[u32], read: impl FnOnce(&Swept<C>) -> R) -> Option<R> {
        const FAILURES_TOLERATED: usize = 2;
        if self.failures.load(Relaxed) > FAILURES_TOLERATED {
            return None;
        }
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let sites: Vec<u32> = sources.iter().map(|&source| self.vertex_sites[source as usize]).collect();
        let earlier = idle().pop().unwrap_or_default();
        let swept = self.order.distances(&sites, self.budget, earlier);
        self.failures.fetch_add(usize::from(swept.is_none()), Relaxed);
        let result = read(swept.as_ref()?);
        idle().extend(swept);
        Some(result)
    }
}

impl<C: Cell> RowMaker for MultiSourceBellmanFord<'_, C> {
    fn rows(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>)) {
        let n = self.vertex_sites.len();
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

    /// Tallies the distances without making rows. Their order does not matter to a tally, and lanes without a
    /// source are infinite, so they are not counted.
    fn tally(&self, sources: &[u32]) -> Tally {
        // A stretch of at least this many positions is tallied in place. Shorter ones are gathered first.
        const LONG: usize = 16;
        let of_reached = |swept: &Swept<C>| {
            let (mut tally, mut gathered) = (Tally::default(), Vec::with_capacity(8 * LONG));
            for positions in swept.reached.iter().cloned() {
                let has_relays = self.is_vertex.len() > self.vertex_sites.len();
                if positions.len() >= LONG && !has_relays {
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
        self.order.positions[self.vertex_sites[source as usize] as usize]
    }

    fn batch(&self) -> usize {
        LANES
    }
}
