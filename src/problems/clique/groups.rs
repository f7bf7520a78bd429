//! The heaviest clique of a graph that is given by groups.
//!
//! The heaviest group is a clique, and serves as the first best so far. A key is dropped if it and all its
//! neighbours together do not outweigh the best, and this is repeated. If few edges are left, they are listed
//! for the general search in `search.rs`. Otherwise each key in turn is taken into the clique, and the same
//! method is applied to its later neighbours.
//!
//! A clique may be heavier than every group. With the groups {a, b}, {b, c}, {a, c} and {c, d}, and all
//! weights 1, the first best weighs 2. Then d is dropped, since it and its only neighbour weigh no more than
//! 2, and the search finds a b c.

use super::branch_and_bound::Outcome;
use super::search::{self, Watcher};
use super::weighed::Weighed;
use crate::graph::groups::Groups;
use crate::progress::Stopped;
use crate::weight::Units;

/// The most arcs that are listed for the general search. They take 16 MB.
const MOST_LISTED_ARCS: u64 = 1 << 22;

/// The heaviest clique above `floor`, which is not negative; or the best so far, once it is stopped.
pub(super) fn heaviest(groups: &Groups, weights: Vec<Units>, floor: Units, watcher: Watcher<'_>) -> Outcome {
    Search { weights, floor, best: None, watcher, most_listed: MOST_LISTED_ARCS }.run(groups)
}

struct Search<'a> {
    weights: Vec<Units>,
    /// What a clique must exceed.
    floor: Units,
    best: Option<Weighed<u32>>,
    watcher: Watcher<'a>,
    most_listed: u64,
}

/// The keys that could be added to a clique, and the graph among them.
struct Candidates {
    taken: Weighed<u32>,
    groups: Groups,
    /// For each candidate, its key in the whole graph.
    keys: Vec<u32>,
    /// The candidates at positions below this are still to be tried.
    untried: u32,
}

impl Candidates {
    /// Only the candidates at `positions`, in that order.
    fn narrowed(&self, positions: &[u32]) -> Self {
        let keys = positions.iter().map(|&position| self.keys[position as usize]).collect();
        Self {
            taken: self.taken.clone(),
            groups: self.groups.among(positions),
            keys,
            untried: positions.len() as u32,
        }
    }
}

impl Search<'_> {
    fn run(mut self, groups: &Groups) -> Outcome {
        let keys: Vec<u32> =
            (0..).zip(&self.weights).filter(|&(_, &weight)| weight > 0).map(|(key, _)| key).collect();
        let all = Candidates { taken: Weighed::EMPTY, groups: groups.among(&keys), keys, untried: 0 };
        let is_exact = self.search(all).is_ok();
        Outcome { best: self.best, is_exact }
    }

    fn search(&mut self, all: Candidates) -> Result<(), Stopped> {
        let mut stack = Vec::from_iter(self.open(all)?);
        while let Some(depth) = stack.len().checked_sub(1) {
            self.watcher.progress.check()?;
            let candidates = &mut stack[depth];
            // Keys are tried from the last. Those have the fewest later neighbours, and lie in the densest
            // part, so they give good cliques soon.
            let Some(position) = candidates.untried.checked_sub(1) else {
                stack.pop();
                continue;
            };
            candidates.untried = position;
            self.watcher.count(usize::from(depth == 0));
            let (key, later) =
                (candidates.keys[position as usize], candidates.groups.neighbors(position, position));
            let own = self.weights[key as usize];
            if candidates.taken.weight + own + self.weight_of(&later, candidates) > self.floor {
                let next = candidates.narrowed(&later);
                stack.extend(self.open(Candidates { taken: next.taken.with(key, own), ..next })?);
            }
        }
        Ok(())
    }

    fn weight_of(&self, positions: &[u32], candidates: &Candidates) -> Units {
        positions.iter().map(|&position| self.weights[candidates.keys[position as usize] as usize]).sum()
    }

    /// Records the taken clique plus the keys at `positions` as the best so far, if that beats the floor.
    fn offer(&mut self, positions: &[u32], candidates: &Candidates) {
        let weight = candidates.taken.weight + self.weight_of(positions, candidates);
        if weight > self.floor {
            let added = positions.iter().map(|&position| candidates.keys[position as usize]);
            let members = candidates.taken.members.iter().copied().chain(added).collect();
            (self.floor, self.best) = (weight, Some(Weighed { weight, members }));
        }
    }

    /// Drops the hopeless `candidates`. If few edges are left, finishes them by the general search, and
    /// returns `None`. Otherwise returns the rest, the most hopeful last, to be tried key by key.
    fn open(&mut self, mut candidates: Candidates) -> Result<Option<Candidates>, Stopped> {
        self.offer(&[], &candidates);
        candidates.groups.all().for_each(|keys| self.offer(keys, &candidates));
        (0..candidates.keys.len() as u32).for_each(|position| self.offer(&[position], &candidates));
        let is_whole = candidates.taken.members.is_empty();
        loop {
            let (count, hopeful) = (candidates.keys.len(), self.hopeful(&candidates)?);
            candidates = candidates.narrowed(&hopeful);
            if 8 * (count - hopeful.len()) <= count {
                break;
            }
        }
        if is_whole {
            self.watcher.restart(candidates.keys.len());
        }
        self.watcher.tell(self.floor);
        if candidates.groups.pair_count().min((candidates.keys.len() as u64).pow(2)) > self.most_listed {
            return Ok(Some(candidates));
        }
        let weights = candidates.keys.iter().map(|&key| self.weights[key as usize]).collect();
        let watcher = Watcher { scale: self.watcher.scale.filter(|_| is_whole), ..self.watcher };
        let floor = self.floor - candidates.taken.weight;
        let Outcome { best, is_exact } =
            search::heaviest(&candidates.groups.list_edges(), weights, floor, watcher);
        best.into_iter().for_each(|clique| self.offer(&clique.members, &candidates));
        if is_exact { Ok(None) } else { Err(Stopped) }
    }

    /// The positions of the keys that, together with all their neighbours, could beat the best clique. They
    /// are sorted by that bound, ascending.
    fn hopeful(&self, candidates: &Candidates) -> Result<Vec<u32>, Stopped> {
        let weights = || candidates.keys.iter().map(|&key| self.weights[key as usize]);
        // Degrees are added up in 64 bits, so the weights may have to be rounded up.
        let shift = (Units::BITS - weights().sum::<Units>().leading_zeros()).saturating_sub(62);
        let sizes: Vec<u64> =
            weights().map(|weight| (weight >> shift) as u64 + u64::from(shift > 0)).collect();
        let degrees = candidates.groups.degrees(&sizes, &self.watcher.progress.unwatched())?;
        let bounds =
            weights().zip(degrees).map(|(weight, degree)| weight + (Units::from(degree.all) << shift));
        let mut hopeful: Vec<(Units, u32)> =
            bounds.zip(0..).filter(|&(bound, _)| candidates.taken.weight + bound > self.floor).collect();
        hopeful.sort_unstable();
        Ok(hopeful.into_iter().map(|(_, position)| position).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::groups::Membership;
    use crate::progress::Progress;

    /// Small patterns are always listed, so only this test reaches the search by keys with an answer to check.
    #[test]
    fn taking_keys_in_turn_finds_the_heaviest_of_all_sets() {
        let (mut rng, progress) = (fastrand::Rng::with_seed(1), Progress::new());
        for round in 0..400 {
            let (count, unit) = (rng.u32(1..12), if round % 2 == 0 { 1 } else { 10i128.pow(26) + 1 });
            let memberships: Vec<_> = (0..rng.u32(..50))
                .map(|_| Membership { key: rng.u32(..count), group: rng.u32(..16) })
                .collect();
            let groups = Groups::new(count as usize, 16, memberships.into_iter());
            let weights: Vec<Units> = (0..count).map(|_| rng.i128(0..5) * unit).collect();
            let weigh = |keys: &[u32]| {
                let is_clique =
                    keys.iter().all(|&u| keys.iter().all(|&v| u == v || groups.shared_group(u, v).is_some()));
                is_clique.then(|| keys.iter().map(|&key| weights[key as usize]).sum::<Units>())
            };
            let sets =
                (0..1 << count).map(|set| Vec::from_iter((0..count).filter(|key| set >> key & 1 == 1)));
            let expected = sets.filter_map(|keys| weigh(&keys)).max();

            let watcher = Watcher { progress: &progress, scale: None };
            let search = Search { weights: weights.clone(), floor: 0, best: None, watcher, most_listed: 0 };
            let found = search.run(&groups).best.unwrap_or(Weighed::EMPTY);
            assert_eq!([Some(found.weight), weigh(&found.members)], [expected; 2]);
        }
    }
}
