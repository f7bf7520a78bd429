//! How many pairs cross each edge of a pattern.
//!
//! From outside, the vertices of a module are all alike. So only numbers matter: the pairs on each edge
//! of the pattern, and those inside each module, which may be as many as its own maximum matching has.
//! That is a *b-matching* of the pattern, with a loop at each module.
//!
//! Take the path P – Q – R, where P and R are two isolated vertices each, and Q is a clique of four.
//! Q starts with 2 pairs on its loop. The augmenting path P – Q = Q – R adds a pair to each edge and takes
//! one from the loop. It can be used twice, which makes 4 pairs.
//!
//! [`sweep`] finds most paths, and uses each as often as it can. [`window`] misses none, but uses each
//! once. Where that takes too many rounds, the sizes are scaled: the answer for half the sizes, doubled,
//! is only O(h) pairs short.

mod counts;
mod sweep;
mod window;

pub(super) use counts::{Counts, Module};

use self::sweep::Swept;
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// A maximum b-matching of an undirected `pattern`.
pub(super) fn maximum<'p>(
    pattern: &'p Adjacency,
    modules: &'p [Module],
    progress: &Progress,
) -> Result<Counts<'p>, Stopped> {
    let bits = modules.iter().map(|module| u32::BITS - module.vertices.leading_zeros()).max().unwrap_or(0);
    let mut counts = Counts::new(pattern, modules);
    // As many rounds as scaling would take at best.
    if !improve(&mut counts, 2 * bits + 2, progress)? {
        counts.clear();
        for shift in (0..bits).rev() {
            counts.double(shift);
            improve(&mut counts, u32::MAX, progress)?;
        }
    }
    Ok(counts)
}

/// Returns whether `counts` became maximum within so many `rounds`.
fn improve(counts: &mut Counts<'_>, rounds: u32, progress: &Progress) -> Result<bool, Stopped> {
    const SWEEPS_PER_ROUND: usize = 32;
    // Once a sweep gains no more than this, most paths that are left run through blossoms.
    let few = counts.sizes.len() as u32 / 128;
    counts.fill_greedily();
    for _ in 0..rounds {
        for _ in 0..SWEEPS_PER_ROUND {
            match sweep::sweep(counts, progress)? {
                Swept::Maximum => return Ok(true),
                Swept::Gained(pairs) if pairs <= few => break,
                Swept::Gained(_) => {}
            }
        }
        if !window::augment(counts, progress)? {
            return Ok(true);
        }
    }
    Ok(false)
}
