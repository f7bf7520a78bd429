//! Weighted triangle counting on an undirected graph, by lists or by bit sets.
//!
//! Each edge points one way, with no cycle, so a triangle is counted once: at its arc u → v whose
//! ends both point to the third vertex. For each arc, the sizes of the common heads are added up.
//!
//! With bit sets, that sum is taken one binary digit at a time. If the common heads have the sizes
//! 1, 2 and 3, then two of them are in the set for the digit 1 and two in that for 2, which makes 6.

use std::ops::Range;

use rayon::prelude::*;

use super::Adjacency;
use crate::simd::vectorized;

/// Keeps each edge once, pointing to the end of higher degree. No vertex then has more than
/// √(2m) arcs.
pub fn oriented_by_degree(edges: &Adjacency) -> Adjacency {
    let degrees: Vec<u32> = (0..edges.vertex_count() as u32).map(|v| edges.heads(v).len() as u32).collect();
    let rank = |v: u32| u64::from(degrees[v as usize]) << 32 | u64::from(v);
    edges.filtered(|tail, head| rank(tail) < rank(head))
}

/// The sum, over all triangles, of the product of their vertices' `sizes`, which must add up
/// to less than 2^32. `forward` holds each edge once, with no directed cycle.
///
/// It takes O(m·d) time where no vertex has more than d arcs, or O(m·n/64) if that is less.
pub fn weighted_count(forward: &Adjacency, sizes: &[u32]) -> u128 {
    let list_steps: u64 = forward.arcs().map(|(_, head)| forward.heads(head).len() as u64).sum();
    let planes = sizes.iter().fold(0, |bits, size| bits | size).count_ones();
    let words = sizes.len().div_ceil(64) as u64;
    let bit_steps = (forward.arc_count() as u64 * u64::from(planes) + sizes.len() as u64) * (words + 4);
    // Dense enough for the bit sets to be no larger than the lists.
    let fits = sizes.len() as u64 * words <= forward.arc_count() as u64;
    if fits && bit_steps < list_steps {
        let rows = BitRows::new(forward, sizes);
        sum_over_tails(sizes.len(), bit_steps, |tails| rows.count(forward, sizes, tails))
    } else {
        sum_over_tails(sizes.len(), list_steps, |tails| count_by_lists(forward, sizes, tails))
    }
}

fn sum_over_tails(vertex_count: usize, steps: u64, count: impl Fn(Range<u32>) -> u128 + Sync) -> u128 {
    const STEPS_WORTH_A_THREAD: u64 = 1 << 20;
    if steps < STEPS_WORTH_A_THREAD {
        return count(0..vertex_count as u32);
    }
    let shares = 8 * rayon::current_num_threads();
    let boundary = |share: usize| (vertex_count * share / shares) as u32;
    (0..shares).into_par_iter().map(|share| count(boundary(share)..boundary(share + 1))).sum()
}

fn count_by_lists(forward: &Adjacency, sizes: &[u32], tails: Range<u32>) -> u128 {
    let mut marked_sizes = vec![0u32; sizes.len()];
    let mut total = 0;
    for u in tails {
        let heads = forward.heads(u);
        heads.iter().for_each(|&v| marked_sizes[v as usize] = sizes[v as usize]);
        let common = |v: u32| forward.heads(v).iter().map(|&w| marked_sizes[w as usize]).sum::<u32>();
        let pairs: u64 = heads.iter().map(|&v| u64::from(sizes[v as usize]) * u64::from(common(v))).sum();
        total += u128::from(sizes[u as usize]) * u128::from(pairs);
        heads.iter().for_each(|&v| marked_sizes[v as usize] = 0);
    }
    total
}

/// The arcs as a bit matrix, and the sizes as one bit set for each binary digit.
/// A `FixedBitSet` for each row, in place of one allocation, is up to a tenth slower.
struct BitRows {
    words: usize,
    rows: Vec<u64>,
    planes: Vec<Plane>,
}

struct Plane {
    digit: u32,
    bits: Vec<u64>,
}

impl BitRows {
    fn new(forward: &Adjacency, sizes: &[u32]) -> Self {
        let words = sizes.len().div_ceil(64);
        let mut rows = vec![0; sizes.len() * words];
        forward.arcs().for_each(|(u, v)| rows[u as usize * words + v as usize / 64] |= 1 << (v % 64));
        let plane = |digit: u32| {
            let word = |chunk: &[u32]| {
                chunk.iter().rev().fold(0, |bits, size| bits << 1 | u64::from(size >> digit & 1))
            };
            Plane { digit, bits: sizes.chunks(64).map(word).collect() }
        };
        let planes =
            (0..u32::BITS).map(plane).filter(|plane| plane.bits.iter().any(|&word| word != 0)).collect();
        Self { words, rows, planes }
    }

    fn count(&self, forward: &Adjacency, sizes: &[u32], tails: Range<u32>) -> u128 {
        let row = |v: u32| &self.rows[v as usize * self.words..][..self.words];
        let mut masked = Vec::new();
        let mut total = 0;
        for u in tails {
            for plane in &self.planes {
                masked.clear();
                masked.extend(row(u).iter().zip(&plane.bits).map(|(a, b)| a & b));
                let pairs: u64 = forward
                    .heads(u)
                    .iter()
                    .map(|&v| u64::from(sizes[v as usize]) * common_bits(&masked, row(v)))
                    .sum();
                total += (u128::from(sizes[u as usize]) * u128::from(pairs)) << plane.digit;
            }
        }
        total
    }
}

/// How many bits two bit sets share.
#[inline]
pub fn common_bits(a: &[u64], b: &[u64]) -> u64 {
    vectorized(
        #[inline(always)]
        || {
            let mut count = 0;
            for (a, b) in a.iter().zip(b) {
                count += u64::from((a & b).count_ones());
            }
            count
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_and_bit_sets_agree_with_trying_every_triple() {
        let mut rng = fastrand::Rng::with_seed(3);
        for n in [1, 2, 5, 30, 63, 64, 65, 130] {
            for largest in [1, 3, 20_000_000] {
                let pairs: Vec<_> = (0..rng.u32(..=n * n)).map(|_| (rng.u32(..n), rng.u32(..n))).collect();
                let edges = Adjacency::from_edges(n as usize, pairs.iter().copied());
                let sizes: Vec<u32> = (0..n).map(|_| rng.u32(..=largest)).collect();
                let size = |v: u32| u128::from(sizes[v as usize]);
                let expected: u128 = edges
                    .arcs()
                    .flat_map(|(u, v)| (v + 1..n).map(move |w| (u, v, w)))
                    .filter(|&(u, v, w)| u < v && edges.has_arc(u, w) && edges.has_arc(v, w))
                    .map(|(u, v, w)| size(u) * size(v) * size(w))
                    .sum();
                let forward = oriented_by_degree(&edges);
                let bits = BitRows::new(&forward, &sizes);
                assert_eq!(count_by_lists(&forward, &sizes, 0..n), expected);
                assert_eq!(
                    sum_over_tails(n as usize, u64::MAX, |tails| bits.count(&forward, &sizes, tails)),
                    expected
                );
                assert_eq!(weighted_count(&forward, &sizes), expected);
            }
        }
    }
}
