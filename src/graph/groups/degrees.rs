//! How large the neighbourhood of each key is, which is the union of its groups.
//!
//! Each key has a *size*, such as the number of vertices that replace it, and a neighbour counts as its size.
//! There are two methods, and each key takes the cheaper. *By marks*: the key's largest group is added up
//! once for all keys that have it as their largest, and the keys of its other groups are marked one by one,
//! so that none counts twice. *By bits*: the union is made as a bit set, from bit sets that are kept for the
//! large groups.
//!
//! Take the groups {p, q, r} and {r, s}, with all sizes 1. The first group gives each of p, q and r two
//! neighbours. Of these keys only r has another group, in which s is not marked yet, so r has three.

use foldhash::HashMap;

use super::Groups;
use super::workers::{Task, share_out};
use crate::graph::bits;
use crate::progress::{Progress, Stopped};
use crate::simd::vectorized;

/// The sizes of a key's neighbours, added up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Degree {
    /// The sum over all neighbours.
    pub all: u64,
    /// The sum over the neighbours whose number is higher than the key's.
    pub later: u64,
}

/// A group gets a bit set if it holds more than about one in this many of all keys.
const LARGE_SHARE: usize = 128;
const NONE: u32 = u32::MAX;

impl Groups {
    /// The degree of each key, where each neighbour counts as its size. The sums wrap round at 64 bits.
    pub fn degrees(&self, sizes: &[u64], progress: &Progress) -> Result<Vec<Degree>, Stopped> {
        let with_largest = |key| Some((self.largest_group(key)?, key));
        let mut order: Vec<(u32, u32)> = (0..self.key_count() as u32).filter_map(with_largest).collect();
        order.sort_unstable();
        let sets = Sets::new(self, sizes);
        let workers = share_out(
            Task {
                name: "counting the edges that the groups make",
                count: order.len(),
                bytes_each: 4 * sizes.len(),
            },
            progress,
            || Worker::new(self, sizes, &sets),
            |worker, position| {
                let (largest, key) = order[position as usize];
                let degree = match self.other_steps(key, largest) {
                    [marking, uniting] if marking <= uniting => worker.by_marks(key, largest),
                    _ => worker.by_bits(key),
                };
                worker.found.push((key, degree));
            },
        )?;
        let mut degrees = vec![Degree::default(); self.key_count()];
        workers
            .into_iter()
            .flat_map(|worker| worker.found)
            .for_each(|(key, degree)| degrees[key as usize] = degree);
        Ok(degrees)
    }

    /// About how many elementary steps [`Self::degrees`] takes.
    pub fn degree_steps(&self) -> u64 {
        let steps = |key| self.other_steps(key, self.largest_group(key)?).into_iter().min();
        (0..self.key_count() as u32).filter_map(steps).sum()
    }

    /// The estimated steps for the degree of `key` by marks, which skips its `largest` group, and by bits.
    fn other_steps(&self, key: u32, largest: u32) -> [u64; 2] {
        let for_a_set = (self.key_count() / LARGE_SHARE) as u64;
        let sizes = self.groups_of(key).iter().map(|&group| self.keys_in(group).len() as u64);
        let uniting = sizes.map(|size| size.min(for_a_set)).sum::<u64>() + 4 * for_a_set + 16;
        [self.reach(key) - self.keys_in(largest).len() as u64, uniting]
    }
}

/// Sets of keys, as bits.
struct Sets {
    large_groups: HashMap<u32, Vec<u64>>,
    /// The keys of size 1, which are counted 64 at a time.
    singles: Vec<u64>,
    /// The keys of a size above 1, which are added up one by one.
    heavy: Vec<u64>,
}

impl Sets {
    fn new(groups: &Groups, sizes: &[u64]) -> Self {
        let set = |keys: &mut dyn Iterator<Item = u32>| {
            let mut set = vec![0; bits::words_for(sizes.len())];
            keys.for_each(|key| bits::insert(&mut set, key as usize));
            set
        };
        let sized = |is_wanted: fn(u64) -> bool| {
            set(&mut (0..).zip(sizes).filter(|&(_, &size)| is_wanted(size)).map(|(key, _)| key))
        };
        let large = (0..).zip(groups.all()).filter(|(_, keys)| keys.len() > sizes.len() / LARGE_SHARE + 8);
        Self {
            large_groups: large.map(|(group, keys)| (group, set(&mut keys.iter().copied()))).collect(),
            singles: sized(|size| size == 1),
            heavy: sized(|size| size > 1),
        }
    }
}

struct Worker<'a> {
    groups: &'a Groups,
    sizes: &'a [u64],
    sets: &'a Sets,
    /// The current largest group. `sums[i]` is the total size of its keys from position `i` on.
    largest: u32,
    sums: Vec<u64>,
    /// For each key, the last key that counted it as a neighbour; or [`NONE`] while it is in the group
    /// `largest`.
    marks: Vec<u32>,
    union: Vec<u64>,
    found: Vec<(u32, Degree)>,
}

impl<'a> Worker<'a> {
    fn new(groups: &'a Groups, sizes: &'a [u64], sets: &'a Sets) -> Self {
        let (marks, union) = ((0..sizes.len() as u32).collect(), vec![0; sets.singles.len()]);
        Self { groups, sizes, sets, largest: NONE, sums: Vec::new(), marks, union, found: Vec::new() }
    }

    fn take_as_largest(&mut self, group: u32) {
        if self.largest != NONE {
            self.groups.keys_in(self.largest).iter().for_each(|&key| self.marks[key as usize] = key);
        }
        let keys = self.groups.keys_in(group);
        self.sums.clear();
        self.sums.resize(keys.len() + 1, 0);
        for (position, &key) in keys.iter().enumerate().rev() {
            self.marks[key as usize] = NONE;
            self.sums[position] = self.sums[position + 1].wrapping_add(self.sizes[key as usize]);
        }
        self.largest = group;
    }

    fn by_marks(&mut self, key: u32, largest: u32) -> Degree {
        if self.largest != largest {
            self.take_as_largest(largest);
        }
        let after = self.groups.keys_in(largest).partition_point(|&other| other <= key);
        let mut degree =
            Degree { all: self.sums[0].wrapping_sub(self.sizes[key as usize]), later: self.sums[after] };
        for &group in self.groups.groups_of(key).iter().filter(|&&group| group != largest) {
            for &other in self.groups.keys_in(group) {
                let mark = &mut self.marks[other as usize];
                let is_new = (*mark != NONE) & (*mark != key);
                *mark = if is_new { key } else { *mark };
                let size = self.sizes[other as usize] * u64::from(is_new);
                degree.all = degree.all.wrapping_add(size);
                degree.later = degree.later.wrapping_add(size * u64::from(other > key));
            }
        }
        degree
    }

    fn by_bits(&mut self, key: u32) -> Degree {
        let Self { groups, sizes, sets, union, .. } = self;
        union.fill(0);
        for group in groups.groups_of(key) {
            match sets.large_groups.get(group) {
                Some(set) => vectorized(
                    #[inline(always)]
                    || union.iter_mut().zip(set).for_each(|(word, more)| *word |= more),
                ),
                None => groups.keys_in(*group).iter().for_each(|&other| bits::insert(union, other as usize)),
            }
        }
        bits::remove(union, key as usize);
        // The total size of the keys in `words`, which are the words of a bit set from index `first` on.
        let weigh = |words: &[u64], first: usize| {
            let heavy =
                bits::members(words.iter().zip(&sets.heavy[first..]).map(|(word, heavy)| word & heavy));
            let singles = bits::common_bits(words, &sets.singles[first..]);
            heavy.map(|offset| sizes[64 * first + offset]).fold(singles, u64::wrapping_add)
        };
        let (word, below) = (key as usize / 64, (1 << (key % 64)) - 1);
        let earlier = weigh(&union[..word], 0).wrapping_add(weigh(&[union[word] & below], word));
        union[word] &= !below;
        let later = weigh(&union[word..], word);
        Degree { all: earlier.wrapping_add(later), later }
    }
}
