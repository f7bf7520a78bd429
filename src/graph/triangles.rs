//! Weighted triangle counting on an undirected graph, by lists or by bit sets.
//!
//! Each vertex has a *size*, and a triangle counts as the product of its three sizes. Each edge is given a
//! direction, in a way that makes no cycle. A triangle is then counted once: at its arc u → v whose ends both
//! point to the third vertex. For each arc, the sizes of the common heads of its ends are added up.
//!
//! With bit sets, that sum is taken one binary digit at a time. A *plane* is the set of the vertices whose
//! size has one given digit. If the common heads have the sizes 1, 2 and 3, then two of them are in the plane
//! of the ones and two in the plane of the twos, so the sum is 2 · 1 + 2 · 2 = 6.

use std::ops::Range;

use rayon::prelude::*;

use super::Adjacency;
use super::bits::{self, BitMatrix, common_bits};
use crate::progress::{Progress, Stopped};

const STEPS_WORTH_A_THREAD: u64 = 1 << 20;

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
/// It takes O(m·d) time where no vertex has more than d arcs, or O(m·n/64) if that is less. If `progress` is
/// stopped, the result is meaningless.
pub fn weighted_count(forward: &Adjacency, sizes: &[u32], progress: &Progress) -> u128 {
    let list_steps = list_steps(forward);
    if let Some(bit_steps) = bit_steps(forward, sizes).filter(|&steps| steps < list_steps) {
        let rows = BitRows::new(forward, sizes);
        sum_over_tails(sizes.len(), bit_steps, progress, |tails| rows.count(forward, sizes, tails))
    } else {
        sum_over_tails(sizes.len(), list_steps, progress, |tails| count_by_lists(forward, sizes, tails))
    }
}

/// For each vertex of an undirected graph, the sum over its triangles of the product of the other two
/// vertices' `sizes`. The entry of a vertex of size 0 is meaningless. The sizes and the time are as for
/// [`weighted_count`].
pub fn weighted_count_at_each(
    edges: &Adjacency,
    sizes: &[u32],
    progress: &Progress,
) -> Result<Vec<u64>, Stopped> {
    let forward = oriented_by_degree(edges);
    let (list_steps, count) = (list_steps(&forward), sizes.len() as u32);
    // A step of the lists also writes to the third vertex, so it costs more here.
    if bit_steps(edges, sizes).is_some_and(|steps| steps < 3 * list_steps) {
        // With edges both ways, a vertex sees each of its triangles twice.
        let rows = BitRows::new(edges, sizes);
        let at = |u| progress.check().map(|()| rows.pairs_at(edges, sizes, u) / 2);
        return (0..count).into_par_iter().with_min_len(256).map(at).collect();
    }
    if list_steps < STEPS_WORTH_A_THREAD {
        return count_at_each_by_lists(&forward, sizes, 0..count, progress);
    }
    // Each share of the work needs its own array of sums for all vertices, so the shares are kept few.
    let shares = rayon::current_num_threads().min(8);
    let tails = |share: usize| (share as u32..count).step_by(shares);
    let counted = (0..shares)
        .into_par_iter()
        .map(|share| count_at_each_by_lists(&forward, sizes, tails(share), progress));
    counted.try_reduce(|| vec![0; sizes.len()], |a, b| Ok(a.into_iter().zip(b).map(|(a, b)| a + b).collect()))
}

/// About how many steps counting by lists takes.
fn list_steps(forward: &Adjacency) -> u64 {
    (0..forward.arc_count()).map(|slot| forward.slots(forward.head_at(slot)).len() as u64).sum()
}

/// About how many steps counting by bit sets takes. Returns `None` unless the graph is dense enough for the
/// bit sets to have no more words than the lists have arcs.
fn bit_steps(arcs: &Adjacency, sizes: &[u32]) -> Option<u64> {
    let planes = sizes.iter().fold(0, |bits, size| bits | size).count_ones();
    let (vertices, words) = (sizes.len() as u64, bits::words_for(sizes.len()) as u64);
    let steps = (arcs.arc_count() as u64 * u64::from(planes) + vertices) * (words + 4);
    (vertices * words <= arcs.arc_count() as u64).then_some(steps)
}

/// Adds up `count` over ranges that cover all vertices, on all cores if the `steps` are many.
fn sum_over_tails(
    vertex_count: usize,
    steps: u64,
    progress: &Progress,
    count: impl Fn(Range<u32>) -> u128 + Sync,
) -> u128 {
    if steps < STEPS_WORTH_A_THREAD {
        return count(0..vertex_count as u32);
    }
    let shares = 16 * rayon::current_num_threads();
    let boundary = |share: usize| (vertex_count * share / shares) as u32;
    (0..shares)
        .into_par_iter()
        .filter(|_| progress.check().is_ok())
        .map(|share| count(boundary(share)..boundary(share + 1)))
        .sum()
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

fn count_at_each_by_lists(
    forward: &Adjacency,
    sizes: &[u32],
    tails: impl Iterator<Item = u32>,
    progress: &Progress,
) -> Result<Vec<u64>, Stopped> {
    let (mut marked_sizes, mut sums) = (vec![0u32; sizes.len()], vec![0u64; sizes.len()]);
    for u in tails {
        progress.check()?;
        let (heads, size_u) = (forward.heads(u), u64::from(sizes[u as usize]));
        heads.iter().for_each(|&v| marked_sizes[v as usize] = sizes[v as usize]);
        for &v in heads {
            let (size_v, mut common) = (u64::from(sizes[v as usize]), 0);
            for &w in forward.heads(v) {
                let size_w = marked_sizes[w as usize];
                common += u64::from(size_w);
                sums[w as usize] += u64::from(size_w > 0) * size_u * size_v;
            }
            sums[u as usize] += size_v * common;
            sums[v as usize] += size_u * common;
        }
        heads.iter().for_each(|&v| marked_sizes[v as usize] = 0);
    }
    Ok(sums)
}

/// The arcs as a bit matrix, and the sizes as one bit set for each binary digit.
struct BitRows {
    rows: BitMatrix,
    planes: Vec<Plane>,
}

struct Plane {
    digit: u32,
    bits: Vec<u64>,
}

impl BitRows {
    fn new(forward: &Adjacency, sizes: &[u32]) -> Self {
        let mut rows = BitMatrix::new(sizes.len(), sizes.len());
        forward.arcs().for_each(|(u, v)| bits::insert(rows.row_mut(u as usize), v as usize));
        let plane = |digit: u32| {
            let word = |chunk: &[u32]| {
                chunk.iter().rev().fold(0, |bits, size| bits << 1 | u64::from(size >> digit & 1))
            };
            Plane { digit, bits: sizes.chunks(64).map(word).collect() }
        };
        let planes =
            (0..u32::BITS).map(plane).filter(|plane| plane.bits.iter().any(|&word| word != 0)).collect();
        Self { rows, planes }
    }

    fn count(&self, forward: &Adjacency, sizes: &[u32], tails: Range<u32>) -> u128 {
        tails.map(|u| u128::from(sizes[u as usize]) * u128::from(self.pairs_at(forward, sizes, u))).sum()
    }

    /// The sum of size(v) · size(w) over the arcs v → w among the heads of `u`.
    fn pairs_at(&self, arcs: &Adjacency, sizes: &[u32], u: u32) -> u64 {
        let row = |v: u32| self.rows.row(v as usize);
        let in_plane = |plane: &Plane| {
            let masked: Vec<u64> = row(u).iter().zip(&plane.bits).map(|(a, b)| a & b).collect();
            let pairs =
                arcs.heads(u).iter().map(|&v| u64::from(sizes[v as usize]) * common_bits(&masked, row(v)));
            pairs.sum::<u64>() << plane.digit
        };
        self.planes.iter().map(in_plane).sum()
    }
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
                    sum_over_tails(n as usize, u64::MAX, &Progress::new(), |tails| bits
                        .count(&forward, &sizes, tails)),
                    expected
                );
                assert_eq!(weighted_count(&forward, &sizes, &Progress::new()), expected);
            }
        }
    }
}
