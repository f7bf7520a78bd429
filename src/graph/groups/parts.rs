//! The components of a graph that is given by groups, and its keys that are interchangeable.
//!
//! Take the groups {a, b, c}, {c, d}, {e, f} and {g}. The group {g} makes no edge, so g is alone. The
//! component e f lies in one group. In the component a b c d, the keys a and b have the same groups, so they
//! are *twins*.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::{Groups, Membership};

/// One component.
pub enum Part {
    /// A key that shares no group.
    Alone(u32),
    /// A component that consists of the keys of this group.
    Clique(u32),
    /// Any other component.
    Mixed {
        /// Its keys, in classes that have the same groups, the largest first.
        twins: Vec<Vec<u32>>,
        /// The numbers of its groups, ascending. A group with the same keys as an earlier one is left out.
        numbers: Vec<u32>,
        /// Which class is in which group. Its keys are positions in `twins`, and its groups are positions in
        /// `numbers`.
        groups: Groups,
    },
}

impl Groups {
    /// The components, the largest first, in near-linear time.
    pub fn parts(&self) -> Vec<Part> {
        // Only the *telling* groups matter: those that have two or more keys, and repeat no earlier group.
        let mut known = HashSet::default();
        let is_telling: Vec<bool> = self.all().map(|keys| keys.len() > 1 && known.insert(keys)).collect();
        let telling = self.filtered(|membership| is_telling[membership.group as usize]);

        let mut is_reached = vec![false; self.key_count()];
        // For each group, `Some` once it is reached. `mixed` then stores its position among its component's
        // groups.
        let mut positions = vec![None; self.group_count()];
        let mut parts = Vec::new();
        let (mut keys, mut numbers) = (Vec::new(), Vec::new());
        for first in 0..self.key_count() as u32 {
            if std::mem::replace(&mut is_reached[first as usize], true) {
                continue;
            }
            keys.push(first);
            for done in 0.. {
                let Some(&key) = keys.get(done) else { break };
                for &group in telling.groups_of(key) {
                    if positions[group as usize].replace(0).is_none() {
                        numbers.push(group);
                        let is_new =
                            |&&other: &&u32| !std::mem::replace(&mut is_reached[other as usize], true);
                        keys.extend(telling.keys_in(group).iter().filter(is_new));
                    }
                }
            }
            let part = match numbers.iter().find(|&&group| telling.keys_in(group).len() == keys.len()) {
                None if numbers.is_empty() => Part::Alone(first),
                Some(&group) => Part::Clique(group),
                None => telling.mixed(&mut keys, std::mem::take(&mut numbers), &mut positions),
            };
            parts.push((keys.len(), part));
            keys.clear();
            numbers.clear();
        }
        parts.sort_by_key(|&(size, _)| Reverse(size));
        parts.into_iter().map(|(_, part)| part).collect()
    }

    /// The component with these `keys` and the groups with these `numbers`, its keys sorted into classes of
    /// twins.
    fn mixed(&self, keys: &mut [u32], mut numbers: Vec<u32>, positions: &mut [Option<u32>]) -> Part {
        keys.sort_unstable();
        numbers.sort_unstable();
        (0..).zip(&numbers).for_each(|(position, &group)| positions[group as usize] = Some(position));
        let (mut classes, mut twins) = (HashMap::default(), Vec::<Vec<u32>>::new());
        for &key in &*keys {
            let class = *classes.entry(self.groups_of(key)).or_insert(twins.len());
            twins.resize(twins.len().max(class + 1), Vec::new());
            twins[class].push(key);
        }
        twins.sort_by_key(|class| Reverse(class.len()));
        let positions = &*positions;
        let memberships = (0..).zip(&twins).flat_map(|(key, class)| {
            let own = self.groups_of(class[0]).iter().filter_map(|&group| positions[group as usize]);
            own.map(move |group| Membership { key, group })
        });
        let groups = Groups::new(twins.len(), numbers.len(), memberships);
        Part::Mixed { twins, numbers, groups }
    }
}
