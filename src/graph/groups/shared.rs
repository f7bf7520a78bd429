//! The edges between keys that share enough groups, listed one by one.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::Groups;
use super::workers::{Task, share_out};
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};
use crate::weight::Units;

/// There are more edges than may be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyEdges;

impl Groups {
    /// Lists the edges whose ends share at least `least` groups, or fails if there are more than `most`. If
    /// `weighed` is set, each edge weighs the number of groups that its ends share.
    pub fn list_shared(
        &self,
        least: u32,
        weighed: bool,
        most: u64,
        progress: &Progress,
    ) -> Result<Result<Adjacency, TooManyEdges>, Stopped> {
        let able = self.without_keys_in_fewer_than(least);
        // The edges are counted before they are listed, so that a refusal takes no memory.
        let arcs = able.count_shared(least, 2 * most, progress)?;
        if arcs > 2 * most {
            return Ok(Err(TooManyEdges));
        }
        progress.begin("listing the edges that the groups make", self.key_count() as u64);
        let (mut edges, mut row) =
            (Adjacency::with_capacity(self.key_count(), arcs as usize), Row::new(&able));
        let mut weights = Vec::with_capacity(if weighed { arcs as usize } else { 0 });
        for key in 0..self.key_count() as u32 {
            progress.advance(1)?;
            row.fill(key, least);
            row.neighbors.sort_unstable();
            edges.push_vertex(|heads| heads.extend(&row.neighbors));
            if weighed {
                weights.extend(row.neighbors.iter().map(|&other| Units::from(row.shared[other as usize])));
            }
        }
        Ok(Ok(edges.with_weights_by_slot(weights)))
    }

    /// About how many elementary steps [`Self::list_shared`] takes, beside those for the edges that it keeps.
    pub fn shared_steps(&self, least: u32) -> u64 {
        let able = self.without_keys_in_fewer_than(least);
        let steps = |key| Some(able.reach(key) - able.keys_in(able.largest_group(key)?).len() as u64);
        if least > 1 { (0..self.key_count() as u32).filter_map(steps).sum() } else { self.degree_steps() }
    }

    fn without_keys_in_fewer_than(&self, least: u32) -> Self {
        self.filtered(|membership| self.groups_of(membership.key).len() >= least as usize)
    }

    /// The number of arcs, or some number above `enough` if there are more.
    fn count_shared(&self, least: u32, enough: u64, progress: &Progress) -> Result<u64, Stopped> {
        if least <= 1 {
            let degrees = self.degrees(&vec![1; self.key_count()], progress)?;
            return Ok(degrees.iter().map(|degree| degree.all).sum());
        }
        let arcs = AtomicU64::new(0);
        let count = |row: &mut Row<'_>, key| {
            if arcs.load(Relaxed) <= enough {
                row.fill(key, least);
                arcs.fetch_add(row.neighbors.len() as u64, Relaxed);
            }
        };
        let task = Task {
            name: "counting shared groups",
            count: self.key_count(),
            bytes_each: 4 * self.key_count(),
        };
        share_out(task, progress, || Row::new(self), count)?;
        Ok(arcs.into_inner())
    }
}

/// The neighbours of one key.
struct Row<'g> {
    groups: &'g Groups,
    neighbors: Vec<u32>,
    /// For each neighbour, how many groups it shares with the row's key. The entries of all other keys are 0.
    shared: Vec<u32>,
}

impl<'g> Row<'g> {
    fn new(groups: &'g Groups) -> Self {
        Self { groups, neighbors: Vec::new(), shared: vec![0; groups.key_count()] }
    }

    /// Finds the keys that share at least `least` groups with `key`, in no order.
    fn fill(&mut self, key: u32, least: u32) {
        let Self { groups, neighbors, shared } = self;
        neighbors.drain(..).for_each(|other| shared[other as usize] = 0);
        // A key that shares two groups with `key` is in some group other than the largest. So the largest is
        // not scanned, and the keys found elsewhere are looked up in it.
        let passed_over = groups.largest_group(key).filter(|_| least > 1);
        for &group in groups.groups_of(key).iter().filter(|&&group| Some(group) != passed_over) {
            for &other in groups.keys_in(group) {
                neighbors.extend((shared[other as usize] == 0).then_some(other));
                shared[other as usize] += 1;
            }
        }
        neighbors.retain(|&other| {
            let count = &mut shared[other as usize];
            let is_in =
                |group: u32| *count + 1 >= least && groups.groups_of(other).binary_search(&group).is_ok();
            *count += u32::from(passed_over.is_some_and(is_in));
            if *count < least || other == key {
                *count = 0;
            }
            *count > 0
        });
    }
}
