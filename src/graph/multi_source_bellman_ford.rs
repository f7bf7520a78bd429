//! Bellman–Ford from many sources at once, one vector lane for each.
//!
//! It does more steps than Dijkstra's search, but each serves all sources, has no branch and
//! needs no queue. In breadth-first order, there and back, real networks settle in a few sweeps.
//!
//! Where arcs have weights, it works on keys, as Dijkstra's search does: distances less in-values.
//! No step then lowers a key, so one minimum and one addition for each arc keep infinity infinite.

use std::cmp::Reverse;
use std::hint::black_box;

use super::cell::Cell;
use super::{Adjacency, Renumbering};
use crate::simd::vectorized;
use crate::weight::Units;

/// How many sources go together.
pub const LANES: usize = 32;

/// A graph without a negative cycle, renumbered in the order of the sweeps.
pub struct SweepOrder<C> {
    /// Each vertex's new number.
    pub positions: Vec<u32>,
    arcs: Adjacency,
    reversed: Adjacency,
    /// What a path starts with at each vertex. Without arc weights, also what entering it adds.
    weights: Vec<C>,
    /// With arc weights: what each arc of `reversed` adds to a key, and each vertex's in-value.
    steps: Vec<C>,
    in_values: Vec<C>,
    /// The most that is ever added at once.
    heaviest: C,
}

impl<C: Cell> SweepOrder<C> {
    /// `C` must hold the sum of any four weights or `in_values`, which must be feasible.
    pub fn new(arcs: &Adjacency, reversed: &Adjacency, weights: &[Units], in_values: &[Units]) -> Self {
        // Outward from the best connected vertex of each component, whatever the arcs' directions.
        let mut roots: Vec<u32> = (0..arcs.vertex_count() as u32).collect();
        roots.sort_by_key(|&vertex| Reverse(arcs.heads(vertex).len() + reversed.heads(vertex).len()));
        let Renumbering { old_numbers: order, new_numbers: positions } =
            Renumbering::breadth_first([arcs, reversed], roots, |_, _| {});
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
        Self { positions, arcs: new_arcs, reversed: new_reversed, weights, steps, in_values, heaviest }
    }

    /// The distances from up to [`LANES`] `sources` to each vertex, by its new number. `None` if
    /// that would look at more than `budget` vertices and arcs, or if `C` is too narrow for them.
    pub fn distances(&self, sources: &[u32], budget: usize) -> Option<Vec<[C; LANES]>> {
        let count = self.weights.len();
        let mut distances = vec![[C::INFINITE; LANES]; count];
        let mut is_stale = vec![false; count];
        for (lane, &source) in sources.iter().enumerate() {
            let position = self.positions[source as usize];
            distances[position as usize][lane] = self.weights[position as usize];
            self.arcs.heads(position).iter().for_each(|&head| is_stale[head as usize] = true);
        }
        let (mut spent, mut inward) = (0, true);
        while is_stale.contains(&true) {
            if spent > budget {
                return None;
            }
            // Skipping a vertex costs far less than looking at one.
            spent += count / 8;
            vectorized(
                #[inline(always)]
                || {
                    for step in 0..count {
                        let vertex = if inward { count - 1 - step } else { step };
                        if std::mem::take(&mut is_stale[vertex]) {
                            spent += self.refresh(vertex, &mut distances, &mut is_stale);
                        }
                    }
                },
            );
            inward = !inward;
        }
        if !self.lost_nothing(&distances) {
            return None;
        }
        vectorized(
            #[inline(always)]
            || {
                for (keys, &in_value) in distances.iter_mut().zip(&self.in_values) {
                    *keys = keys.map(|key| key.plus(in_value));
                }
            },
        );
        Some(distances)
    }

    /// A sum too large for `C` was taken as no path. That did no harm if none can be formed from
    /// the distances that remain.
    fn lost_nothing(&self, distances: &[[C; LANES]]) -> bool {
        // Infinity wraps round to the least value.
        let above_greatest = vectorized(
            #[inline(always)]
            || {
                let mut greatest = C::default();
                for distance in distances.as_flattened() {
                    greatest = greatest.max(distance.wrapping_plus(C::from(true)));
                }
                greatest
            },
        );
        above_greatest <= C::INFINITE - self.heaviest
    }

    /// Gives `vertex` the best that its tails offer. Returns how many steps that took.
    #[inline(always)]
    fn refresh(&self, vertex: usize, distances: &mut [[C; LANES]], is_stale: &mut [bool]) -> usize {
        let tails = self.reversed.heads(vertex as u32);
        let mut best = [C::INFINITE; LANES];
        let weight = if self.steps.is_empty() {
            for &tail in tails {
                for (best, &offer) in best.iter_mut().zip(&distances[tail as usize]) {
                    *best = (*best).min(offer);
                }
            }
            self.weights[vertex]
        } else {
            for (&tail, &step) in tails.iter().zip(&self.steps[self.reversed.slots(vertex as u32)]) {
                let most = C::INFINITE - step;
                for (best, &offer) in best.iter_mut().zip(&distances[tail as usize]) {
                    *best = (*best).min(offer.min(most).wrapping_plus(step));
                }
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
            self.arcs.heads(vertex as u32).iter().for_each(|&head| is_stale[head as usize] = true);
        }
        tails.len() + 4
    }
}
