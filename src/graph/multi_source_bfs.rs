//! Breadth-first search from many sources at once, one bit for each.
//!
//! Each vertex holds the set of sources that have reached it, and passes the new ones on to its heads with a
//! bitwise OR. On the path a – b – c with the sources a and c, both bits reach b after one hop, so b's list
//! is scanned once for the two.

use super::Adjacency;
use crate::simd::vectorized;

/// A set of up to 64 · `WORDS` sources, by their position among all.
pub type Sources<const WORDS: usize> = [u64; WORDS];

/// Searches from all of `sources`, which may repeat, and calls `arrive(hops, vertex, which)` whenever some of
/// them first reach a vertex, by ascending `hops`.
///
/// A vertex is scanned once for each distinct distance from the sources, so in a graph of small diameter this
/// costs as much as a few ordinary searches.
pub fn spread<const WORDS: usize>(
    arcs: &Adjacency,
    sources: &[u32],
    mut arrive: impl FnMut(u32, u32, &Sources<WORDS>),
) {
    let nobody = [0u64; WORDS];
    let mut seen = vec![nobody; arcs.vertex_count()];
    let mut arriving = vec![nobody; arcs.vertex_count()];
    // One spare slot lets the scan write without branching.
    let mut touched = vec![0u32; arcs.vertex_count().max(sources.len()) + 1];
    let mut is_touched = vec![false; arcs.vertex_count()];
    let mut touched_count = sources.len();
    for (offset, &source) in sources.iter().enumerate() {
        arriving[source as usize][offset / 64] |= 1 << (offset % 64);
        touched[offset] = source;
    }
    let mut front: Vec<(u32, Sources<WORDS>)> = Vec::new();
    let mut hops = 0;
    vectorized(
        #[inline(always)]
        || {
            while touched_count > 0 {
                front.clear();
                for &vertex in &touched[..touched_count] {
                    let v = vertex as usize;
                    let fresh: Sources<WORDS> =
                        std::array::from_fn(|word| arriving[v][word] & !seen[v][word]);
                    is_touched[v] = false;
                    if fresh != nobody {
                        seen[v] = arriving[v];
                        arrive(hops, vertex, &fresh);
                        front.push((vertex, fresh));
                    }
                }
                touched_count = 0;
                for &(tail, fresh) in &front {
                    for &head in arcs.heads(tail) {
                        let before = &mut arriving[head as usize];
                        *before = std::array::from_fn(|word| before[word] | fresh[word]);
                        touched[touched_count] = head;
                        touched_count +=
                            usize::from(!std::mem::replace(&mut is_touched[head as usize], true));
                    }
                }
                hops += 1;
            }
        },
    );
}
