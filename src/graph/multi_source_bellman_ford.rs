//! Bellman–Ford from many sources at once, one vector lane for each.
//!
//! It does more steps than Dijkstra's search, but each step serves all sources, has no branch and needs no
//! queue. Each vertex holds one distance for each source, and takes the lane-wise minimum of what the tails
//! of its arcs offer. Say every vertex weighs 1, the sources are a and b, and the arcs are a → c and b → c.
//! Then a holds `[1, ∞]`, b holds `[∞, 1]`, and one step gives c their minimum plus 1: `[2, 2]`.
//!
//! The strong components are settled one after another, in topological order, and any that no source reaches
//! is skipped. A *sweep* updates the vertices of one component in breadth-first order, alternately backwards
//! and forwards. Real networks settle in a few sweeps.
//!
//! Where arcs have weights, the lanes hold *keys*, as in Dijkstra's search: distances less in-values. No arc
//! then adds a negative amount, so capping a key before each addition is enough to keep infinity infinite.

use std::cmp::Reverse;
use std::ops::Range;

use pulp::bytemuck::bytes_of;
use pulp::{Arch, Simd, WithSimd};

use super::cell::Cell;
use super::components::StrongComponents;
use super::{Adjacency, Renumbering};
use crate::weight::Units;

/// How many sources go together.
pub const LANES: usize = 32;

/// A graph without a negative cycle, renumbered in the order of the sweeps.
pub struct SweepOrder<C> {
    /// Each vertex's position in the order of the sweeps. Sources with close positions reach much the same
    /// vertices.
    pub positions: Vec<u32>,
    arcs: Adjacency,
    reversed: Adjacency,
    /// For each position, the range of positions of its strong component. No arc leads to an earlier
    /// component.
    components: Vec<Range<u32>>,
    /// By position, the value that a path from that vertex starts with. Without arc weights this is the
    /// vertex's weight, and so also what entering the vertex adds.
    weights: Vec<C>,
    /// With arc weights: what each arc of `reversed` adds to a key, and each vertex's in-value.
    steps: Vec<C>,
    in_values: Vec<C>,
    /// The most that is ever added at once.
    heaviest: C,
}

/// The distances from one batch of sources. The memory is reused from one batch to the next.
#[derive(Default)]
pub struct Swept<C> {
    /// By position, and then by lane.
    pub distances: Vec<[C; LANES]>,
    /// The positions that some source reaches. All others are infinite.
    pub reached: Vec<Range<usize>>,
    /// 1 for each position that must be updated, because the tail of an arc into it has changed. The flags
    /// are bytes, so that `memchr` can find the next one quickly.
    stale: Vec<u8>,
}

impl<C> Swept<C> {
    /// Room for a graph of `vertex_count` vertices, which stays untouched until a batch uses it.
    pub fn with_capacity(vertex_count: usize) -> Self {
        let (distances, stale) = (Vec::with_capacity(vertex_count), Vec::with_capacity(vertex_count));
        Self { distances, reached: Vec::new(), stale }
    }
}

impl<C: Cell> SweepOrder<C> {
    /// Orders the graph for the sweeps. `C` must hold the sum of any four weights or `in_values`. The
    /// `in_values` must be feasible, as for Dijkstra's search.
    pub fn new<'a>(
        arcs: &'a Adjacency,
        reversed: impl Fn() -> &'a Adjacency,
        weights: &[Units],
        in_values: &[Units],
    ) -> Self {
        let StrongComponents { numbers, members: mut order } = StrongComponents::of(arcs);
        if order.windows(2).any(|pair| numbers[pair[0] as usize] == numbers[pair[1] as usize]) {
            // Outward from the best connected vertex, whatever the arcs' directions.
            order = (0..arcs.vertex_count() as u32).collect();
            order.sort_by_key(|&vertex| Reverse(arcs.heads(vertex).len() + reversed().heads(vertex).len()));
            order = Renumbering::breadth_first([arcs, reversed()], order, |_, _| {}).old_numbers;
        }
        order.sort_by_key(|&vertex| Reverse(numbers[vertex as usize]));
        let mut positions = vec![0; order.len()];
        (0..).zip(&order).for_each(|(position, &vertex)| positions[vertex as usize] = position);
        let mut components = Vec::with_capacity(order.len());
        for members in order.chunk_by(|&u, &v| numbers[u as usize] == numbers[v as usize]) {
            let end = components.len() + members.len();
            components.resize(end, components.len() as u32..end as u32);
        }

        let renumbered = arcs.arcs().map(|(tail, head)| (positions[tail as usize], positions[head as usize]));
        let new_arcs = Adjacency::from_arcs(order.len(), renumbered);
        let new_reversed = new_arcs.reversed();
        let by_position = |value: &dyn Fn(usize) -> Units| -> Vec<C> {
            order.iter().map(|&vertex| C::narrowed(value(vertex as usize))).collect()
        };
        let (weights, steps, in_values) = if arcs.is_weighted() {
            let step = |(head, tail): (u32, u32)| {
                let (tail, head) = (order[tail as usize], order[head as usize]);
                let arc = arcs.weight(tail, head).unwrap_or_default();
                C::narrowed(
                    in_values[tail as usize] + arc + weights[head as usize] - in_values[head as usize],
                )
            };
            let steps = new_reversed.arcs().map(step).collect();
            (by_position(&|v| weights[v] - in_values[v]), steps, by_position(&|v| in_values[v]))
        } else {
            (by_position(&|v| weights[v]), Vec::new(), Vec::new())
        };
        let heaviest = weights.iter().chain(&steps).chain(&in_values).copied().fold(C::default(), C::max);
        let (arcs, reversed) = (new_arcs, new_reversed);
        Self { positions, arcs, reversed, components, weights, steps, in_values, heaviest }
    }

    /// The distances from up to [`LANES`] `sources`, in the memory of an `earlier` batch. `None` if
    /// that would look at more than `budget` vertices and arcs, or if `C` is too narrow for them.
    pub fn distances(&self, sources: &[u32], budget: usize, earlier: Swept<C>) -> Option<Swept<C>> {
        let mut swept = earlier;
        swept.distances.resize(self.weights.len(), [C::INFINITE; LANES]);
        swept.stale.resize(self.weights.len(), 0);
        Arch::new().dispatch(Batch { order: self, sources, budget, swept: &mut swept })?;
        Some(swept)
    }

    /// Clears what the previous batch reached, and gives each source its starting value in its own lane.
    #[inline(always)]
    fn start(&self, sources: &[u32], swept: &mut Swept<C>) {
        for positions in swept.reached.drain(..) {
            swept.distances[positions].fill([C::INFINITE; LANES]);
        }
        for (lane, &source) in sources.iter().enumerate() {
            let position = self.positions[source as usize];
            swept.distances[position as usize][lane] = self.weights[position as usize];
            swept.stale[position as usize] = 1;
            self.arcs.heads(position).iter().for_each(|&head| swept.stale[head as usize] = 1);
        }
    }

    /// Sweeps each component that has a stale vertex until it has none. Returns `None` if the `budget` runs
    /// out.
    #[inline(always)]
    fn settle<S: Simd>(&self, simd: S, swept: &mut Swept<C>, mut budget: usize) -> Option<()> {
        let Swept { distances, reached, stale } = swept;
        let (mut settled, mut inward) = (0, true);
        while let Some(skipped) = stale.get(settled).and_then(|&is_stale| match is_stale {
            0 => memchr::memchr(1, &stale[settled..]),
            _ => Some(0),
        }) {
            let members = &self.components[settled + skipped];
            let (start, end) = (members.start as usize, members.end as usize);
            match reached.last_mut() {
                Some(last) if last.end >= start => last.end = end,
                _ => reached.push(start..end),
            }
            if end - start == 1 && !self.steps.is_empty() {
                self.pass_through(simd, start, distances, stale);
                settled = end;
                continue;
            }
            // Skipping a vertex costs far less than looking at one.
            let mut spent = (end - start) / 8;
            for step in 0..end - start {
                let vertex = if inward { end - 1 - step } else { start + step };
                if std::mem::take(&mut stale[vertex]) == 1 {
                    spent += self.refresh(simd, vertex, distances, stale);
                }
            }
            budget = budget.checked_sub(spent)?;
            let is_settled = end - start == 1 || !stale[start..end].contains(&1);
            (settled, inward) = if is_settled { (end, true) } else { (start, !inward) };
        }
        Some(())
    }

    /// Adds the in-values back to the keys, and checks for overflow. The sweeps took a sum that was too large
    /// for `C` as "no path". That did no harm if every finite key leaves room to add `heaviest`. Otherwise
    /// this returns `None`.
    #[inline(always)]
    fn turn_keys_into_distances(&self, swept: &mut Swept<C>) -> Option<()> {
        let mut above_greatest = C::default();
        for positions in &swept.reached {
            let distances = &mut swept.distances[positions.clone()];
            for key in distances.as_flattened() {
                // Infinity wraps round to the least value.
                above_greatest = above_greatest.max(key.wrapping_plus(C::from(true)));
            }
            let in_values = self.in_values.get(positions.clone()).unwrap_or_default();
            for (keys, &in_value) in distances.iter_mut().zip(in_values) {
                if in_value != C::default() {
                    *keys = keys.map(|key| key.plus(in_value));
                }
            }
        }
        (above_greatest <= C::INFINITE - self.heaviest).then_some(())
    }

    /// [`Self::refresh`] along weighted arcs, for a vertex on no cycle. Such a vertex is updated only once,
    /// and either is a source or is sure to change. So its heads are marked stale without a test for a
    /// change.
    #[inline(always)]
    fn pass_through<S: Simd>(&self, simd: S, vertex: usize, distances: &mut [[C; LANES]], stale: &mut [u8]) {
        let (earlier, rest) = distances.split_at_mut(vertex);
        let steps = &self.steps[self.reversed.slots(vertex as u32)];
        for (&tail, &step) in self.reversed.heads(vertex as u32).iter().zip(steps) {
            take_offers(simd, &mut rest[0], &earlier[tail as usize], step);
        }
        stale[vertex] = 0;
        self.arcs.heads(vertex as u32).iter().for_each(|&head| stale[head as usize] = 1);
    }

    /// Updates `vertex` from the tails of its incoming arcs, and marks its heads stale if it has changed.
    /// Returns how many steps that took.
    #[inline(always)]
    fn refresh<S: Simd>(
        &self,
        simd: S,
        vertex: usize,
        distances: &mut [[C; LANES]],
        stale: &mut [u8],
    ) -> usize {
        let tails = self.reversed.heads(vertex as u32);
        let mut best = [C::INFINITE; LANES];
        let weight = if self.steps.is_empty() {
            for &tail in tails {
                let offers = &distances[tail as usize];
                update_each::<C, S>(
                    &mut best,
                    offers,
                    #[inline(always)]
                    |best, offer| C::least(simd, best, offer),
                );
            }
            self.weights[vertex]
        } else {
            for (&tail, &step) in tails.iter().zip(&self.steps[self.reversed.slots(vertex as u32)]) {
                take_offers(simd, &mut best, &distances[tail as usize], step);
            }
            C::default()
        };
        if improve(simd, &mut distances[vertex], &best, weight) {
            self.arcs.heads(vertex as u32).iter().for_each(|&head| stale[head as usize] = 1);
        }
        tails.len() + 4
    }
}

/// Replaces each vector of `row` by `update` of it and of the same vector of `other`. The loop counts by hand,
/// because a build that leaves `zip` a function call makes the sweeps three times slower.
#[inline(always)]
fn update_each<C: Cell, S: Simd>(
    row: &mut [C; LANES],
    other: &[C; LANES],
    mut update: impl FnMut(C::Vector<S>, C::Vector<S>) -> C::Vector<S>,
) {
    let (row, other) = (C::vectors_mut::<S>(row), C::vectors::<S>(other));
    for index in 0..row.len() {
        row[index] = update(row[index], other[index]);
    }
}

/// `best = min(best, offers + step)`, for a `step` that is not negative. A sum too large is infinite.
#[inline(always)]
fn take_offers<C: Cell, S: Simd>(simd: S, best: &mut [C; LANES], offers: &[C; LANES], step: C) {
    let (most, step) = ((C::INFINITE - step).splat(simd), step.splat(simd));
    update_each::<C, S>(
        best,
        offers,
        #[inline(always)]
        |best, offer| C::least(simd, best, C::sum(simd, C::least(simd, offer, most), step)),
    );
}

/// `known = min(known, best + weight)`, for a `weight` of either sign. Infinity stays infinite, and so does
/// a sum too large. Returns whether any lane has changed.
#[inline(always)]
fn improve<C: Cell, S: Simd>(simd: S, known: &mut [C; LANES], best: &[C; LANES], weight: C) -> bool {
    let (too_large, infinite) =
        ((C::INFINITE - weight.max(C::default())).splat(simd), C::INFINITE.splat(simd));
    let (weight, zero) = (weight.splat(simd), C::default().splat(simd));
    // A lane of `marks` becomes non-zero when that lane improves in any of the vectors.
    let mut marks = zero;
    update_each::<C, S>(
        known,
        best,
        #[inline(always)]
        |known, best| {
            let offer = C::if_less(simd, best, too_large, [C::sum(simd, best, weight), infinite]);
            marks = C::if_less(simd, offer, known, [infinite, marks]);
            C::least(simd, known, offer)
        },
    );
    bytes_of(&marks) != bytes_of(&zero)
}

/// One batch of sources, as work that `pulp` compiles once for each set of vector instructions.
struct Batch<'a, C> {
    order: &'a SweepOrder<C>,
    sources: &'a [u32],
    budget: usize,
    swept: &'a mut Swept<C>,
}

impl<C: Cell> WithSimd for Batch<'_, C> {
    type Output = Option<()>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Option<()> {
        let Self { order, sources, budget, swept } = self;
        order.start(sources, swept);
        order.settle(simd, swept, budget)?;
        order.turn_keys_into_distances(swept)
    }
}
