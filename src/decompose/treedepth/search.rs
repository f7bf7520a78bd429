//! The lowest forest found for one graph, which several threads improve together.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use fastrand::Rng;

use super::bounds::{degeneracy, spanning_ranks};
use super::dissect::components;
use super::exact;
use super::forest::{Forest, Height};

use super::trial::{Trial, first_forest, log_uniform};
use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::{Links, Subgraphs};

/// The shortest trial, in passes over the graph.
const LEAST_PASSES: u64 = 100;
/// Proofs of optimality get one unit of work for every so many units that trials get.
const PROOF_SHARE: u64 = 5;

/// What a search has reached.
#[derive(Clone)]
pub struct Standing {
    pub forest: Arc<Forest>,
    pub height: Height,
    /// No forest has fewer levels.
    pub floor: u32,
    trials: u64,
    trial_work: u64,
    proof_work: u64,
}

impl Standing {
    /// Whether the forest is deeper than `depth`, and more search might lower it that far. The quick
    /// methods are assumed to come within a factor of two of the optimum.
    pub fn may_reach(&self, depth: u32) -> bool {
        self.floor <= depth && (depth + 1..=2 * depth).contains(&self.height.levels)
    }

    pub fn is_optimal(&self) -> bool {
        self.height.levels <= self.floor
    }
}

/// A search for a low elimination forest of one graph.
pub struct ForestSearch {
    links: Arc<Links>,
    /// A subtree of at most this many vertices has no height.
    free: u32,
    standing: Mutex<Standing>,
}

impl ForestSearch {
    /// A search from `forest`, in which a subtree of at most `free` vertices has no height.
    pub fn new(links: Arc<Links>, free: u32, forest: Forest) -> Self {
        let height = forest.height(free);
        let standing =
            Standing { forest: forest.into(), height, floor: 0, trials: 0, trial_work: 0, proof_work: 0 };
        Self { links, free, standing: Mutex::new(standing) }
    }

    /// A search for the tree-depth, with the quick methods done as far as the clock lets them.
    pub fn begun(links: Arc<Links>, rng: &mut Rng, clock: &mut Clock) -> Self {
        let ranks = spanning_ranks(&links);
        let may_be_acyclic = links.edge_count() < links.len();
        let first = if may_be_acyclic {
            Forest::from_turns(&links, |v| ranks[v as usize])
        } else {
            Forest::by_degree(&links)
        };
        let search = Self::new(links.clone(), 0, first);
        search.raise_floor(ranks.into_iter().max().unwrap_or(0));
        if clock.spend(6 * links.size()).is_ok() && !search.standing().is_optimal() {
            search.raise_floor(degeneracy(&links) + 1);
            let (work, guide) = (2 * LEAST_PASSES * links.size() as u64, search.standing().forest);
            search.offer(
                clock.within(work, |clock| clock.early(|clock| first_forest(&links, &guide, rng, clock))),
            );
        }
        search
    }

    /// Raises the floor by the quick bounds, and solves a graph that has no cycle.
    pub fn bound(&self) {
        let (links, ranks) = (self.links(), spanning_ranks(self.links()));
        if links.edge_count() < links.len() {
            self.offer(Forest::from_turns(links, |v| ranks[v as usize]));
        }
        self.raise_floor(ranks.into_iter().max().unwrap_or(0).max(degeneracy(links) + 1));
    }

    pub fn links(&self) -> &Links {
        &self.links
    }

    pub fn standing(&self) -> Standing {
        self.lock().clone()
    }

    fn lock(&self) -> MutexGuard<'_, Standing> {
        self.standing.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn raise_floor(&self, floor: u32) {
        let mut standing = self.lock();
        standing.floor = standing.floor.max(floor);
    }

    /// Keeps `forest` if it is no taller than the best so far. Returns whether it was strictly lower.
    pub fn offer(&self, forest: Forest) -> bool {
        let height = forest.height(self.free);
        let mut standing = self.lock();
        let is_lower = height < standing.height;
        if height <= standing.height {
            (standing.forest, standing.height) = (forest.into(), height);
        }
        is_lower
    }

    /// Makes one attempt at a lower forest, or at a proof that there is none. Attempts grow
    /// longer as the search does. Says whether the forest got lower.
    pub fn step(&self, rng: &mut Rng, clock: &mut Clock) -> bool {
        let (began, size) = (clock.spent(), self.links.size() as u64);
        let mut shared = self.lock();
        let standing = shared.clone();
        let proof_work = (standing.trial_work / PROOF_SHARE).saturating_sub(standing.proof_work);
        // A proof starts over each time, so it waits until it can go twice as far.
        if self.free == 0 && proof_work > standing.proof_work.max(16 * size) {
            shared.proof_work += proof_work;
            drop(shared);
            if clock.within(proof_work, |clock| self.prove(&standing.forest, clock)) == Ok(true) {
                self.raise_floor(standing.forest.depth());
            }
            return false;
        }
        shared.trials += 1;
        drop(shared);

        let most = (standing.trial_work / 2).max(LEAST_PASSES * size) as f64;
        let work = log_uniform(rng, (most / 16.0).max((LEAST_PASSES * size) as f64), most) as u64;
        let from_the_top = standing.trials < 4 || rng.u32(..3) > 0;
        let mut trial = Trial { free: self.free, work: work.min(clock.affordable()), rng, clock };
        let forest = trial.improve(&self.links, &standing.forest, from_the_top);
        // The passes that every trial makes; the caller finds out if they were the last.
        let _ = clock.spend(8 * size as usize);
        self.lock().trial_work += clock.spent() - began;
        self.offer(forest)
    }

    /// Tries to prove `forest` optimal: returns whether some component that is small enough for the exact
    /// search needs the forest's full depth.
    fn prove(&self, forest: &Forest, clock: &mut Clock) -> Result<bool, Expired> {
        let (heights, roots) = (forest.heights(0), forest.owners(|_| true));
        let mut subgraphs = Subgraphs::new(&self.links);
        let mut tallest = components(&self.links, &[]);
        tallest.retain(|vertices| heights[roots[vertices[0] as usize] as usize].levels == forest.depth());
        tallest.sort_by_key(Vec::len);
        for vertices in tallest.iter().filter(|vertices| vertices.len() <= exact::MOST_VERTICES) {
            if !exact::fits(&subgraphs.induced(vertices), forest.depth() - 1, clock)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
