//! How many pairs cross each edge of a pattern.
//!
//! From outside, the vertices of a module are all alike. So only numbers matter: the pairs on each edge of
//! the pattern, and those inside each module, which may be as many as its own maximum matching has. That is a
//! *b-matching* of the pattern, with a loop at each module: an edge may be used many times, and a module as
//! many times as it has vertices.
//!
//! Take the path P – Q – R, where P and R are two isolated vertices each, and Q is a clique of four.
//! Q starts with 2 pairs on its loop. The augmenting path P – Q = Q – R adds a pair to each edge and takes
//! one from the loop. It can be used twice, which makes 4 pairs.
//!
//! [`sweep`] finds most augmenting paths, and uses each as often as it can. [`window`] misses none, but uses
//! each only once. If that takes too many rounds, capacity scaling takes over: the answer for half the sizes,
//! doubled, is only O(h) pairs short of the maximum.

mod counts;
mod groups;
mod sweep;
mod window;

use counts::Counts;
pub(super) use counts::{Crossing, Module, Pairs};
pub(super) use groups::by_groups;

use self::sweep::Swept;
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// A maximum b-matching of an undirected `pattern`.
pub(super) fn by_edges(
    pattern: &Adjacency,
    modules: &[Module],
    progress: &Progress,
) -> Result<Pairs, Stopped> {
    Ok(maximum(pattern, modules, progress)?.pairs())
}

fn maximum<'p>(
    pattern: &'p Adjacency,
    modules: &'p [Module],
    progress: &Progress,
) -> Result<Counts<'p>, Stopped> {
    let bits = modules.iter().map(|module| u32::BITS - module.vertices.leading_zeros()).max().unwrap_or(0);
    let mut counts = Counts::new(pattern, modules);
    // First try without scaling, for as many rounds as scaling would take at best.
    if !improve(&mut counts, 2 * bits + 2, progress)? {
        scale(&mut counts, bits, progress)?;
    }
    Ok(counts)
}

/// Capacity scaling: starts from no pairs, and takes in one more of the sizes' `bits` at a time, from the
/// top.
fn scale(counts: &mut Counts<'_>, bits: u32, progress: &Progress) -> Result<(), Stopped> {
    counts.clear();
    for shift in (0..bits).rev() {
        counts.double(shift);
        improve(counts, u32::MAX, progress)?;
    }
    Ok(())
}

/// Augments `counts` for at most `rounds` rounds, and returns whether they are then known to be maximum.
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The number of pairs. Asserts that no edge or module is used more often than it may be.
    fn size(counts: &Counts<'_>, modules: &[Module]) -> u32 {
        let mut used = vec![0; modules.len()];
        for edge in &counts.edges {
            assert!(edge.pairs <= edge.capacity);
            edge.ends.iter().for_each(|&end| used[end as usize] += edge.pairs);
        }
        assert!(modules.iter().zip(&used).all(|(module, &used)| used <= module.vertices));
        used.iter().sum::<u32>() / 2
    }

    /// On most expressions, sweeps leave scaling and windows little to do, so these are tested directly.
    #[test]
    fn scaling_and_windows_alone_reach_the_same_size() {
        let (mut rng, progress) = (fastrand::Rng::with_seed(1), Progress::new());
        for _ in 0..2000 {
            let (h, bits) = (rng.u32(1..12), rng.u32(1..7));
            let pairs: Vec<_> = (0..rng.u32(..3 * h)).map(|_| (rng.u32(..h), rng.u32(..h))).collect();
            let pattern = Adjacency::from_edges(h as usize, pairs.iter().copied());
            let module = |_| {
                let vertices = rng.u32(..1 << bits);
                Module { vertices, pairs: rng.u32(..=vertices / 2) * rng.u32(..2) }
            };
            let modules: Vec<Module> = (0..h).map(module).collect();
            let expected = size(&maximum(&pattern, &modules, &progress).unwrap(), &modules);

            let mut counts = Counts::new(&pattern, &modules);
            while window::augment(&mut counts, &progress).unwrap() {}
            assert_eq!(size(&counts, &modules), expected);
            scale(&mut counts, bits, &progress).unwrap();
            assert_eq!(size(&counts, &modules), expected);
        }
    }
}
