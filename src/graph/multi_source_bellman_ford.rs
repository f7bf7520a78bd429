//! Bellman–Ford from many sources at once, one vector lane for each.
//!
//! It does more steps than Dijkstra's search, but each serves all sources, has no branch and
//! needs no queue. In breadth-first order, there and back, real networks settle in a few sweeps.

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
    weights: Vec<C>,
}

impl<C: Cell> SweepOrder<C> {
    /// `C` must hold every weight, and the least weight of any path.
    pub fn new(arcs: &Adjacency, reversed: &Adjacency, weights: &[Units]) -> Self {
        // Outward from the best connected vertex of each component, whatever the arcs' directions.
        let mut roots: Vec<u32> = (0..arcs.vertex_count() as u32).collect();
        roots.sort_by_key(|&vertex| Reverse(arcs.heads(vertex).len() + reversed.heads(vertex).len()));
        let Renumbering { old_numbers: order, new_numbers: positions } =
            Renumbering::breadth_first([arcs, reversed], roots, |_, _| {});
        let renumbered = arcs.arcs().map(|(tail, head)| (positions[tail as usize], positions[head as usize]));
        let arcs = Adjacency::from_arcs(order.len(), renumbered);
        let weights = order.iter().map(|&vertex| C::narrowed(weights[vertex as usize])).collect();
        Self { positions, reversed: arcs.reversed(), arcs, weights }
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
        self.lost_nothing(&distances).then_some(distances)
    }

    /// A sum too large for `C` was taken as no path. That did no harm if none can be formed from
    /// the distances that remain.
    fn lost_nothing(&self, distances: &[[C; LANES]]) -> bool {
        let heaviest = self.weights.iter().copied().fold(C::default(), C::max);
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
        above_greatest <= C::INFINITE - heaviest
    }

    /// Gives `vertex` the best that its tails offer. Returns how many steps that took.
    #[inline(always)]
    fn refresh(&self, vertex: usize, distances: &mut [[C; LANES]], is_stale: &mut [bool]) -> usize {
        let tails = self.reversed.heads(vertex as u32);
        let mut best = [C::INFINITE; LANES];
        for &tail in tails {
            for (best, &offer) in best.iter_mut().zip(&distances[tail as usize]) {
                *best = (*best).min(offer);
            }
        }
        // The two barriers keep each array whole. Without them the compiler splits off single
        // lanes, and the loop above is several times slower.
        let best = black_box(best);
        let (weight, known) = (self.weights[vertex], distances[vertex]);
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
