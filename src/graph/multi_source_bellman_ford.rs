//! Bellman–Ford from many sources at once, one vector lane for each.
//!
//! It does more steps than Dijkstra's search, but each serves all sources, has no branch and
//! needs no queue. It settles one strong component after another, and passes over those that no
//! source reaches. Within one, in breadth-first order, there and back, real networks settle in a few sweeps.
//!
//! Where arcs have weights, it works on keys, as Dijkstra's search does: distances less in-values.
//! No step then lowers a key, so one minimum and one addition for each arc keep infinity infinite.

use std::cmp::Reverse;
use std::hint::black_box;
use std::ops::Range;

use super::cell::Cell;
use super::components::StrongComponents;
use super::{Adjacency, Renumbering};
use crate::simd::vectorized;
use crate::weight::Units;

/// How many sources go together.
pub const LANES: usize = 32;

/// A graph without a negative cycle, renumbered in the order of the sweeps.
pub struct SweepOrder<C> {
    /// Each vertex's new number. Sources that are close in it reach much the same vertices.
    pub positions: Vec<u32>,
    arcs: Adjacency,
    reversed: Adjacency,
    /// The strong component at each position. No arc leads to an earlier one.
    components: Vec<Range<u32>>,
    /// What a path starts with at each vertex. Without arc weights, also what entering it adds.
    weights: Vec<C>,
    /// With arc weights: what each arc of `reversed` adds to a key, and each vertex's in-value.
    steps: Vec<C>,
    in_values: Vec<C>,
    /// The most that is ever added at once.
    heaviest: C,
}

/// The distances from one batch of sources. Its memory serves one batch after another.
#[derive(Default)]
pub struct Swept<C> {
    /// By position, and then by lane.
    pub distances: Vec<[C; LANES]>,
    /// The positions that some source reaches. All others are infinite.
    pub reached: Vec<Range<usize>>,
    /// 1 where a tail has changed. Bytes can be searched quickly.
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
    /// `C` must hold the sum of any four weights or `in_values`, which must be feasible.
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
        vectorized(
            #[inline(always)]
            || {
                for positions in swept.reached.drain(..) {
                    swept.distances[positions].fill([C::INFINITE; LANES]);
                }
                for (lane, &source) in sources.iter().enumerate() {
                    let position = self.positions[source as usize];
                    swept.distances[position as usize][lane] = self.weights[position as usize];
                    swept.stale[position as usize] = 1;
                    self.arcs.heads(position).iter().for_each(|&head| swept.stale[head as usize] = 1);
                }
                self.settle(&mut swept, budget)?;
                self.turn_keys_into_distances(&mut swept)
            },
        )?;
        Some(swept)
    }

    #[inline(always)]
    fn settle(&self, swept: &mut Swept<C>, mut budget: usize) -> Option<()> {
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
                self.pass_through(start, distances, stale);
                settled = end;
                continue;
            }
            // Skipping a vertex costs far less than looking at one.
            let mut spent = (end - start) / 8;
            for step in 0..end - start {
                let vertex = if inward { end - 1 - step } else { start + step };
                if std::mem::take(&mut stale[vertex]) == 1 {
                    spent += self.refresh(vertex, distances, stale);
                }
            }
            budget = budget.checked_sub(spent)?;
            let is_settled = end - start == 1 || !stale[start..end].contains(&1);
            (settled, inward) = if is_settled { (end, true) } else { (start, !inward) };
        }
        Some(())
    }

    /// A sum too large for `C` was taken as no path. That did no harm if none can be formed from
    /// the keys that remain; otherwise this gives `None`.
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

    /// [`Self::refresh`] along weighted arcs, for a vertex on no cycle. Its one turn is sure to
    /// change it, or it is a source, so nothing is compared.
    #[inline(always)]
    fn pass_through(&self, vertex: usize, distances: &mut [[C; LANES]], stale: &mut [u8]) {
        let (earlier, rest) = distances.split_at_mut(vertex);
        let steps = &self.steps[self.reversed.slots(vertex as u32)];
        for (&tail, &step) in self.reversed.heads(vertex as u32).iter().zip(steps) {
            take_offers(&mut rest[0], &earlier[tail as usize], step);
        }
        stale[vertex] = 0;
        self.arcs.heads(vertex as u32).iter().for_each(|&head| stale[head as usize] = 1);
    }

    /// Gives `vertex` the best that its tails offer. Returns how many steps that took.
    #[inline(always)]
    fn refresh(&self, vertex: usize, distances: &mut [[C; LANES]], stale: &mut [u8]) -> usize {
        let tails = self.reversed.heads(vertex as u32);
        let mut best = [C::INFINITE; LANES];
        let weight = if self.steps.is_empty() {
            // The compiler splits a loop of bare minima into single lanes, which is ten times slower.
            let nothing = black_box(C::default());
            for &tail in tails {
                take_offers(&mut best, &distances[tail as usize], nothing);
            }
            self.weights[vertex]
        } else {
            for (&tail, &step) in tails.iter().zip(&self.steps[self.reversed.slots(vertex as u32)]) {
                take_offers(&mut best, &distances[tail as usize], step);
            }
            C::default()
        };
        // The two barriers keep each array whole. Without them the compiler splits off single
        // lanes, and the loop above is several times slower.
        let best = black_box(best);
        let known = distances[vertex];
        // As in `relax`, an infinity that the compiler does not know avoids masked stores.
        let (infinite, too_large) = (black_box(C::INFINITE), C::INFINITE - weight.max(C::default()));
        let mut improved = known;
        for (improved, best) in improved.iter_mut().zip(best) {
            *improved =
                (*improved).min(if best >= too_large { infinite } else { best.wrapping_plus(weight) });
        }
        distances[vertex] = improved;
        let mut changed = false;
        for (improved, known) in black_box(improved).into_iter().zip(known) {
            changed |= improved != known;
        }
        if changed {
            self.arcs.heads(vertex as u32).iter().for_each(|&head| stale[head as usize] = 1);
        }
        tails.len() + 4
    }
}

/// `best = min(best, offers + step)`, where a sum too large is infinite.
#[inline(always)]
fn take_offers<C: Cell>(best: &mut [C; LANES], offers: &[C; LANES], step: C) {
    let most = C::INFINITE - step;
    for (best, &offer) in best.iter_mut().zip(offers) {
        *best = (*best).min(offer.min(most).wrapping_plus(step));
    }
}
