//! A graph that is given by groups: two different *keys* are adjacent if some group holds both.
//!
//! A group of a thousand keys stands for half a million edges, so nothing here lists edges unless its
//! name says so. The groups {p, q, r} and {r, s} make the triangle p q r, and the edge r – s.

mod degrees;
mod parts;
mod shared;
mod table;
#[cfg(test)]
mod tests;
mod triangles;
mod workers;

pub use degrees::Degree;
pub use parts::Part;
pub use shared::TooManyEdges;
pub use table::GroupTable;

use super::{Adjacency, bits};

/// Who is in which group. Keys and groups are both numbered from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Groups {
    /// For each group, its keys.
    keys: Adjacency,
    /// For each key, its groups.
    groups: Adjacency,
}

/// The fact that one key is in one group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Membership {
    /// The key's number.
    pub key: u32,
    /// The group's number.
    pub group: u32,
}

impl Groups {
    /// Groups with these `memberships`, which may come in any order. A repeated membership counts once.
    pub fn new(
        key_count: usize,
        group_count: usize,
        memberships: impl Iterator<Item = Membership> + Clone,
    ) -> Self {
        let unsorted =
            Adjacency::bucketed(group_count, memberships.map(|Membership { key, group }| (group, key)));
        let (mut groups, mut previous) = (unsorted.inverted(key_count), None);
        groups.retain(|key, group| previous.replace((key, group)) != Some((key, group)));
        Self { keys: groups.inverted(group_count), groups }
    }

    /// How many keys there are.
    pub fn key_count(&self) -> usize {
        self.groups.vertex_count()
    }

    /// How many groups there are.
    pub fn group_count(&self) -> usize {
        self.keys.vertex_count()
    }

    /// How many memberships there are.
    pub fn membership_count(&self) -> usize {
        self.keys.arc_count()
    }

    /// The keys of `group`, ascending.
    #[inline]
    pub fn keys_in(&self, group: u32) -> &[u32] {
        self.keys.heads(group)
    }

    /// The groups of `key`, ascending.
    #[inline]
    pub fn groups_of(&self, key: u32) -> &[u32] {
        self.groups.heads(key)
    }

    /// The keys of each group in turn.
    pub fn all(&self) -> impl ExactSizeIterator<Item = &[u32]> + DoubleEndedIterator + Clone {
        (0..self.group_count() as u32).map(|group| self.keys_in(group))
    }

    /// Every membership, key by key.
    pub fn memberships(&self) -> impl Iterator<Item = Membership> + Clone {
        self.groups.arcs().map(|(key, group)| Membership { key, group })
    }

    /// The first group that holds both of two different keys.
    pub fn shared_group(&self, one: u32, other: u32) -> Option<u32> {
        let (own, others) = (self.groups_of(one), self.groups_of(other));
        let (few, many) = if own.len() <= others.len() { (own, others) } else { (others, own) };
        few.iter().copied().find(|group| one != other && many.binary_search(group).is_ok())
    }

    /// The neighbours of `key` whose number is `first` or higher, ascending.
    pub fn neighbors(&self, key: u32, first: u32) -> Vec<u32> {
        let lists = self.groups_of(key).iter().map(|&group| {
            let keys = self.keys_in(group);
            &keys[keys.partition_point(|&other| other < first)..]
        });
        let (listed, words) = (lists.clone().map(<[u32]>::len).sum(), bits::words_for(self.key_count()));
        let mut found = Vec::with_capacity(usize::min(listed, self.key_count()));
        if listed < words / 4 {
            lists.for_each(|keys| found.extend_from_slice(keys));
            found.sort_unstable();
            found.dedup();
        } else {
            let mut set = vec![0; words];
            lists.flatten().for_each(|&other| bits::insert(&mut set, other as usize));
            found.extend(bits::members(set.into_iter()).map(|other| other as u32));
        }
        found.retain(|&other| other != key);
        found
    }

    /// The number of ordered pairs within each group, added up. It is an upper bound on the number of arcs.
    pub fn pair_count(&self) -> u64 {
        self.all().map(|keys| keys.len() as u64 * keys.len().saturating_sub(1) as u64).sum()
    }

    /// Every edge as two arcs. The caller sees to it that they are few enough to hold.
    pub fn list_edges(&self) -> Adjacency {
        let mut edges = Adjacency::with_capacity(self.key_count(), 0);
        for key in 0..self.key_count() as u32 {
            edges.push_vertex(|heads| heads.extend(self.neighbors(key, 0)));
        }
        edges
    }

    /// The graph that `keys` induce, in which they are numbered by their positions in that list. Groups
    /// that keep fewer than two keys are left out, so the others have new numbers too.
    pub fn among(&self, keys: &[u32]) -> Self {
        let own = |(key, &old): (u32, &u32)| self.groups_of(old).iter().map(move |&group| (group, key));
        let pairs = (0..).zip(keys).flat_map(own);
        let mut kept = Adjacency::default();
        let mut keep = |keys: &mut dyn ExactSizeIterator<Item = u32>| {
            if keys.len() > 1 {
                kept.push_vertex(|list| list.extend(keys));
            }
        };
        // With few keys and many groups, sorting the memberships avoids a pass over all groups.
        if keys.len() * 8 < self.group_count() {
            let mut pairs: Vec<(u32, u32)> = pairs.collect();
            pairs.sort_unstable();
            pairs.chunk_by(|a, b| a.0 == b.0).for_each(|alike| keep(&mut alike.iter().map(|&(_, key)| key)));
        } else {
            let lists = Adjacency::bucketed(self.group_count(), pairs);
            (0..self.group_count() as u32).for_each(|group| keep(&mut lists.heads(group).iter().copied()));
        }
        Self { groups: kept.inverted(keys.len()), keys: kept }
    }

    /// Only the memberships that `keep` accepts. Keys and groups keep their numbers.
    pub fn filtered(&self, keep: impl Fn(Membership) -> bool) -> Self {
        let groups = self.groups.filtered(|key, group| keep(Membership { key, group }));
        Self { keys: groups.inverted(self.group_count()), groups }
    }

    /// The group of `key` that has the most keys.
    fn largest_group(&self, key: u32) -> Option<u32> {
        self.groups_of(key).iter().copied().max_by_key(|&group| self.keys_in(group).len())
    }

    /// The sizes of the groups of `key`, added up.
    fn reach(&self, key: u32) -> u64 {
        self.groups_of(key).iter().map(|&group| self.keys_in(group).len() as u64).sum()
    }
}
