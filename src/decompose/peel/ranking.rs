//! In which order to try taking out the children of a prime.
//!
//! Three orders are interleaved, since each misses what another sees: by [`reach`] among the *suspects*,
//! the vertices that the latest plan added as increments; by how far the prime falls apart when the
//! removal is tried; and by [`votes`]. A child is named by its *position* among the prime's children.

use std::collections::hash_map::Entry;

use fastrand::Rng;
use foldhash::{HashMap, HashSet};

use super::primes::{Key, Primes};
use super::{reach, votes};
use crate::decompose::clock::{Clock, Expired};
use crate::decompose::plan::{Id, Plan, Step};

/// The work allowed for trying out removals from one prime, at slack 0. Each unit of slack quadruples it.
const LOOKAHEAD_WORK: u64 = 100_000;
/// With more suspects than this in one prime, ordering them is not worth the work.
const MOST_SUSPECTS: usize = 64;

/// Which removals are wanted.
#[derive(Clone, Copy)]
pub struct Request {
    pub prime: Id,
    /// The most vertices that a removed child may have.
    pub most: u32,
    /// The most children of a prime that needs no removal.
    pub widest: u32,
    pub slack: u32,
}

/// The result of the vote in one prime.
struct Ballot {
    /// The positions of all children, by their votes per vertex, greatest first.
    order: Vec<u32>,
    pattern_size: usize,
}

#[derive(Default)]
pub struct Ranking {
    ballots: HashMap<Key, Ballot>,
    /// The vertices that the latest plan adds as increments.
    suspects: HashSet<u32>,
    /// For each prime, the positions of the children that consist of suspects, in order of reach.
    suspected: HashMap<Key, Vec<u32>>,
    /// How many numbers it holds, as a measure of memory.
    pub footprint: usize,
}

impl Ranking {
    /// From now on, the vertices that `plan` adds are tried first.
    pub fn suspect(&mut self, plan: &Plan) {
        let increments = (0..=plan.root()).filter(|&node| plan.node(node).step == Step::Increment);
        self.suspects = increments.map(|node| plan.children(node)[1]).collect();
        self.suspected.clear();
    }

    /// The positions of all children that are small enough, the most promising first.
    pub fn rank(
        &mut self,
        primes: &mut Primes<'_>,
        request: Request,
        rng: &mut Rng,
        clock: &mut Clock,
    ) -> Result<Vec<u32>, Expired> {
        let (Request { prime, most, slack, .. }, key) = (request, primes.key(request.prime));
        if let Entry::Vacant(slot) = self.ballots.entry(key) {
            self.footprint += 64 + slot.insert(ballot(primes, prime, rng, clock)?).order.len();
        }
        if let Entry::Vacant(slot) = self.suspected.entry(key) {
            slot.insert(by_reach(primes, &self.suspects, request, clock)?);
        }
        let (ballot, children) = (&self.ballots[&key], primes.plan.children(prime));
        let is_small = |&i: &u32| primes.plan.node(children[i as usize]).size <= most;
        let [by_reach, by_votes]: [Vec<u32>; 2] = [&self.suspected[&key], &ballot.order]
            .map(|order| order.iter().copied().filter(is_small).collect());
        let mut listed = vec![false; children.len()];
        clock.spend(2 * listed.len())?;

        let affordable = (LOOKAHEAD_WORK / (8 * ballot.pattern_size as u64)).max(1) << (2 * slack).min(30);
        let tried =
            if slack == 0 && !by_reach.is_empty() { 0 } else { by_votes.len().min(affordable as usize) };
        let by_outcome = by_outcome(primes, prime, &by_votes[..tried], clock)?;
        let at = |rank: usize| {
            [&by_reach, &by_outcome, &by_votes].into_iter().filter_map(move |order| order.get(rank).copied())
        };
        Ok((0..by_votes.len())
            .flat_map(at)
            .filter(|&i| !std::mem::replace(&mut listed[i as usize], true))
            .collect())
    }
}

/// The positions of the prime's children that consist of `suspects`, in order of reach. Empty if there
/// are too many such children.
fn by_reach(
    primes: &mut Primes<'_>,
    suspects: &HashSet<u32>,
    request: Request,
    clock: &mut Clock,
) -> Result<Vec<u32>, Expired> {
    let (plan, is_suspect) = (&primes.plan, |v: &u32| suspects.contains(v));
    let is_made_of_suspects =
        |child: Id| is_suspect(&plan.node(child).first) && plan.vertices(child).iter().all(is_suspect);
    let children = (0..).zip(plan.children(request.prime));
    let positions: Vec<u32> =
        children.filter(|(_, child)| is_made_of_suspects(**child)).map(|(i, _)| i).collect();
    if !(1..=MOST_SUSPECTS).contains(&positions.len()) {
        return Ok(Vec::new());
    }
    reach::by_reach(primes.pattern(request.prime, clock)?, &positions, request.widest, clock)
}

fn ballot(primes: &mut Primes<'_>, prime: Id, rng: &mut Rng, clock: &mut Clock) -> Result<Ballot, Expired> {
    let pattern = primes.pattern(prime, clock)?;
    let (pattern_size, votes) = (pattern.size(), votes::count(pattern, rng, clock)?);
    Ok(Ballot { order: by_worth(primes, prime, (0..).zip(votes)), pattern_size })
}

/// The `candidates`, by how far the prime falls apart without each.
fn by_outcome(
    primes: &mut Primes<'_>,
    prime: Id,
    candidates: &[u32],
    clock: &mut Clock,
) -> Result<Vec<u32>, Expired> {
    let mut gains = Vec::new();
    for &position in candidates {
        let (child, rest) = primes.remove(prime, position, clock)?;
        gains.push((position, primes.burden(prime) - primes.burden(rest) - primes.burden(child)));
    }
    clock.spend(8 * gains.len())?;
    Ok(by_worth(primes, prime, gains.into_iter()))
}

/// The positions in `worths`, sorted by the child's worth per vertex, greatest first.
fn by_worth(primes: &Primes<'_>, prime: Id, worths: impl Iterator<Item = (u32, f64)>) -> Vec<u32> {
    let size =
        |position: u32| f64::from(primes.plan.node(primes.plan.children(prime)[position as usize]).size);
    let mut shares: Vec<(u32, f64)> =
        worths.map(|(position, worth)| (position, worth / size(position))).collect();
    shares.sort_by(|a, b| b.1.total_cmp(&a.1));
    shares.into_iter().map(|(position, _)| position).collect()
}
