//! The triangles of a graph that is given by groups. Each key has a *size*, such as the number of vertices
//! that replace it, and a triangle counts as the product of its keys' sizes.
//!
//! The keys are ordered so that keys in few and small groups come first. A triangle is counted at its first
//! key, as an edge among that key's later neighbours. The later neighbours in the key's largest group are its
//! *clique*, whose edges are counted by arithmetic. The other later neighbours, the *rest*, are taken in
//! blocks of 512. For one block, each group gets the bit set of its keys in the block. The OR of the sets of
//! a neighbour's groups then shows which keys of the block that neighbour is adjacent to.
//!
//! Take the groups {p, q, r}, {p, s} and {r, s}, and suppose that p came first. Its clique q r has one edge,
//! and the rest is the block s. The only group of q has the empty set, and one group of r has {s}, which
//! gives one more edge. So p is the first key of two triangles.

use super::Groups;
use super::workers::{Task, share_out};
use crate::graph::bits;
use crate::progress::{Progress, Stopped};
use crate::simd::vectorized;

const WORDS: usize = 8;
const BLOCK: usize = 64 * WORDS;

/// A set of the keys of one block. It fills one line of the cache.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Set([u64; WORDS]);

impl Groups {
    /// The sum over all triangles of the product of their keys' `sizes`.
    pub fn triangles(&self, sizes: &[u32], progress: &Progress) -> Result<u128, Stopped> {
        let ranked = Ranked::new(self, sizes);
        Ok(ranked.count(false, progress)?.iter().map(|worker| worker.total).sum())
    }

    /// For each key, the sum over its triangles of the product of the other two keys' `sizes`.
    pub fn triangles_at_each(&self, sizes: &[u32], progress: &Progress) -> Result<Vec<u64>, Stopped> {
        let ranked = Ranked::new(self, sizes);
        let workers = ranked.count(true, progress)?;
        let mut counts = vec![0; sizes.len()];
        for own in workers.iter().map(|worker| &worker.at_each).chain([&ranked.at_each_in_cliques()]) {
            ranked.old_keys.iter().zip(own).for_each(|(&key, count)| counts[key as usize] += count);
        }
        Ok(counts)
    }

    /// About how many elementary steps [`Self::triangles`] takes. If a quick upper bound is at most `enough`,
    /// that bound is returned, and may be far too high.
    pub fn triangle_steps(&self, enough: u64) -> u64 {
        let most_groups =
            (0..self.key_count() as u32).map(|key| self.groups_of(key).len()).max().unwrap_or(0);
        let at_most =
            self.pair_count().saturating_mul((most_groups * self.key_count().div_ceil(BLOCK)) as u64);
        if at_most <= enough {
            return at_most;
        }
        let ranked = Ranked::new(self, &vec![1; self.key_count()]);
        let Ranked { groups, .. } = &ranked;
        let keys = 0..groups.key_count() as u32;
        // A key is met as a neighbour about as often as the sizes of its groups add up to, and each time all
        // its groups are read. So `read / met` is the mean number of groups that are read for one neighbour.
        let (met, read) = keys.clone().fold((1.0, 0.0), |(met, read), key| {
            let reach = groups.reach(key) as f64;
            (met + reach, read + reach * groups.groups_of(key).len() as f64)
        });
        let steps = keys.map(|key| {
            let clique = ranked.largest(key).map_or(0, |group| ranked.later(group, key).len());
            let listed: usize =
                groups.groups_of(key).iter().map(|&group| ranked.later(group, key).len()).sum();
            let near = listed.min(groups.key_count() - key as usize);
            match near - clique {
                0 => 0.0,
                rest => {
                    listed as f64 + read / met * (rest + (clique + rest / 2) * rest.div_ceil(BLOCK)) as f64
                }
            }
        });
        steps.sum::<f64>() as u64
    }
}

/// The keys that are in a group and whose size is not 0, renumbered in the order in which they are taken.
struct Ranked {
    groups: Groups,
    sizes: Vec<u32>,
    old_keys: Vec<u32>,
    /// For each membership, by its slot in `groups.keys`: the clique of the group's keys after that key.
    cliques: Vec<Clique>,
}

/// The total size of a clique's keys, and its edges, each counted as the product of its ends' sizes.
#[derive(Clone, Copy, Default)]
struct Clique {
    size: u64,
    edges: u64,
}

impl Ranked {
    fn new(given: &Groups, sizes: &[u32]) -> Self {
        let counted = (0..).zip(sizes).filter(|&(_, &size)| size > 0);
        let mut order: Vec<(u64, u32)> = counted.map(|(key, _)| (given.reach(key), key)).collect();
        order.sort_unstable();
        let old_keys: Vec<u32> = order.iter().filter(|&&(reach, _)| reach > 0).map(|&(_, key)| key).collect();
        let groups = given.among(&old_keys);
        let sizes: Vec<u32> = old_keys.iter().map(|&key| sizes[key as usize]).collect();
        let mut cliques = vec![Clique::default(); groups.membership_count()];
        for group in 0..groups.group_count() as u32 {
            let mut after = Clique::default();
            for slot in groups.keys.slots(group).rev() {
                cliques[slot] = after;
                let size = u64::from(sizes[groups.keys.head_at(slot) as usize]);
                after = Clique { size: after.size + size, edges: after.edges + after.size * size };
            }
        }
        Self { groups, sizes, old_keys, cliques }
    }

    /// The keys of `group` after `key`.
    fn later(&self, group: u32, key: u32) -> &[u32] {
        let keys = self.groups.keys_in(group);
        &keys[keys.partition_point(|&other| other <= key)..]
    }

    /// The group of `key` that has the most later keys.
    fn largest(&self, key: u32) -> Option<u32> {
        self.groups.groups_of(key).iter().copied().max_by_key(|&group| self.later(group, key).len())
    }

    fn clique_after(&self, group: u32, key: u32) -> Clique {
        self.cliques[self.groups.keys.slots(group).end - self.later(group, key).len() - 1]
    }

    fn count(&self, at_each: bool, progress: &Progress) -> Result<Vec<Worker<'_>>, Stopped> {
        let hire = || Worker {
            ranked: self,
            seen_from: vec![u32::MAX; self.sizes.len()],
            near: Vec::new(),
            block: Block { sets: vec![Set::default(); self.groups.group_count()], digits: Vec::new() },
            total: 0,
            at_each: vec![0; if at_each { self.sizes.len() } else { 0 }],
        };
        let bytes_each = 12 * self.sizes.len() + size_of::<Set>() * self.groups.group_count();
        share_out(
            Task { name: "counting triangles", count: self.sizes.len(), bytes_each },
            progress,
            hire,
            Worker::count_from,
        )
    }

    /// For each key, the count of its triangles that consist of an earlier key and two keys of that key's
    /// clique. The workers do not credit such a triangle to its two later keys.
    fn at_each_in_cliques(&self) -> Vec<u64> {
        let largest: Vec<Option<u32>> = (0..self.sizes.len() as u32).map(|key| self.largest(key)).collect();
        let mut counts = vec![0; self.sizes.len()];
        for group in 0..self.groups.group_count() as u32 {
            // The total size of the keys so far that have this group as their largest, and the count of the
            // edges from those keys into their cliques.
            let (mut firsts, mut edges) = (0, 0);
            for slot in self.groups.keys.slots(group) {
                let key = self.groups.keys.head_at(slot) as usize;
                let size = u64::from(self.sizes[key]);
                counts[key] += edges - firsts * size;
                if largest[key] == Some(group) {
                    (firsts, edges) = (firsts + size, edges + size * self.cliques[slot].size);
                }
            }
        }
        counts
    }
}

struct Worker<'r> {
    ranked: &'r Ranked,
    /// For each key, the last key that listed it as a neighbour, so that `near` has no repeats.
    seen_from: Vec<u32>,
    /// The later neighbours of one key: its clique, and then the rest.
    near: Vec<u32>,
    block: Block,
    total: u128,
    /// Empty unless each key's own count is wanted.
    at_each: Vec<u64>,
}

impl Worker<'_> {
    /// Counts the triangles whose first key is `key`.
    fn count_from(&mut self, key: u32) {
        let Some(largest) = self.ranked.largest(key) else { return };
        let mut edges = self.ranked.clique_after(largest, key).edges;
        if let Some(in_clique) = self.gather(key, largest) {
            edges += vectorized(
                #[inline(always)]
                || self.edges_at_the_rest(key, in_clique),
            );
        }
        self.total += u128::from(self.ranked.sizes[key as usize]) * u128::from(edges);
        self.at_each.get_mut(key as usize).into_iter().for_each(|count| *count += edges);
    }

    /// Lists the later neighbours of `key` in `near`, and returns how many of them are in its `largest`
    /// group. Returns `None`, and lists nothing, if all of them are.
    fn gather(&mut self, key: u32, largest: u32) -> Option<usize> {
        let Self { ranked, seen_from, near, .. } = self;
        let other_groups = ranked.groups.groups_of(key).iter().filter(|&&group| group != largest);
        let others = other_groups.map(|&group| ranked.later(group, key));
        others
            .clone()
            .flatten()
            .find(|&&other| ranked.groups.groups_of(other).binary_search(&largest).is_err())?;
        let clique = ranked.later(largest, key);
        near.clear();
        for keys in [clique].into_iter().chain(others) {
            // Each key is written, and only a new one is kept. That avoids a branch that is hard to predict.
            let mut kept = near.len();
            near.resize(kept + keys.len(), 0);
            for &other in keys {
                near[kept] = other;
                kept += usize::from(std::mem::replace(&mut seen_from[other as usize], key) != key);
            }
            near.truncate(kept);
        }
        // The sizes in a block are added up fastest if all are 1, so the larger keys go last.
        let mut end = near.len();
        for position in (clique.len()..end).rev() {
            if ranked.sizes[near[position] as usize] > 1 {
                end -= 1;
                near.swap(position, end);
            }
        }
        Some(clique.len())
    }

    /// Counts the edges among the later neighbours of `key` that have an end in the rest, which follows the
    /// first `in_clique` entries of `near`.
    #[inline(always)]
    fn edges_at_the_rest(&mut self, key: u32, in_clique: usize) -> u64 {
        let Self { ranked, near, block, at_each, .. } = self;
        let (own_size, wants_each) = (u64::from(ranked.sizes[key as usize]), !at_each.is_empty());
        // For the total alone, it is enough to find each edge in the block of its later end. The counts for
        // each key need every edge from both ends, so then the clique is split into blocks too.
        let in_blocks = if wants_each { 0..in_clique } else { 0..0 };
        let (mut ends, mut start) = (0, in_clique - in_blocks.len());
        for keys in near[in_blocks].chunks(BLOCK).chain(near[in_clique..].chunks(BLOCK)) {
            let inside = start..start + keys.len();
            let rows = match wants_each {
                true if start < in_clique => in_clique..near.len(),
                true => 0..near.len(),
                false => 0..inside.end,
            };
            block.fill(keys, ranked);
            for (position, &other) in rows.clone().zip(&near[rows]) {
                let (size, is_inside) = (u64::from(ranked.sizes[other as usize]), inside.contains(&position));
                let adjacent = block.size_in(ranked.groups.groups_of(other)) - size * u64::from(is_inside);
                if wants_each {
                    at_each[other as usize] += own_size * adjacent;
                }
                // `ends` counts each edge twice, so an edge that is found from only one end is doubled.
                ends += (size * adjacent) << u8::from(!wants_each && !is_inside);
            }
            block.clear(keys, ranked);
            start = inside.end;
        }
        ends / 2
    }
}

/// Up to [`BLOCK`] keys, by their groups.
struct Block {
    /// For each group, the set of its keys that are in the block.
    sets: Vec<Set>,
    /// For each bit position, the keys whose size minus 1 has that bit set. Empty if all sizes are 1.
    digits: Vec<Set>,
}

impl Block {
    #[inline(always)]
    fn fill(&mut self, keys: &[u32], ranked: &Ranked) {
        for (position, &key) in keys.iter().enumerate() {
            for &group in ranked.groups.groups_of(key) {
                bits::insert(&mut self.sets[group as usize].0, position % BLOCK);
            }
            for digit in bits::members([u64::from(ranked.sizes[key as usize] - 1)].into_iter()) {
                self.digits.resize(self.digits.len().max(digit + 1), Set::default());
                bits::insert(&mut self.digits[digit].0, position);
            }
        }
    }

    /// Takes out the `keys` that it was filled with.
    #[inline(always)]
    fn clear(&mut self, keys: &[u32], ranked: &Ranked) {
        self.digits.clear();
        if self.sets.len() < 8 * keys.len() {
            return self.sets.fill(Set::default());
        }
        for &key in keys {
            ranked.groups.groups_of(key).iter().for_each(|&group| self.sets[group as usize] = Set::default());
        }
    }

    /// The total size of the block's keys that are in any of `groups`.
    #[inline(always)]
    fn size_in(&self, groups: &[u32]) -> u64 {
        let mut union = [0; WORDS];
        for &group in groups {
            let set = &self.sets[group as usize].0;
            union = std::array::from_fn(|word| union[word] | set[word]);
        }
        let mut size = 0;
        for word in union {
            size += u64::from(word.count_ones());
        }
        for (digit, keys) in self.digits.iter().enumerate() {
            for (word, keys) in union.iter().zip(keys.0) {
                size += u64::from((word & keys).count_ones()) << digit;
            }
        }
        size
    }
}
