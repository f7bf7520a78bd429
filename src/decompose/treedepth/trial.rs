//! One randomized attempt at a lower forest, by a mix of the methods.

use fastrand::Rng;

use super::Forest;
use super::anneal::{Schedule, anneal};
use super::dissect::{components, dissect};
use super::greedy::{ScoreFactors, eliminate};
use super::separator::{SeparatorParameters, separator};
use crate::decompose::clock::Clock;
use crate::decompose::links::{Links, NONE, Subgraphs};

/// What an attempt works on, and with.
pub struct Trial<'a> {
    /// A subtree of at most this many vertices has no height.
    pub free: u32,
    /// About how much work to do.
    pub work: u64,
    pub rng: &'a mut Rng,
    pub clock: &'a mut Clock,
}

impl Trial<'_> {
    /// Rebuilds part of `forest`: its tallest trees if `from_the_top`, or else the subtrees at a random
    /// level that lie on a longest path. The result is no taller.
    pub fn improve(&mut self, links: &Links, forest: &Forest, from_the_top: bool) -> Forest {
        let (levels, heights) = (forest.levels(), forest.heights(self.free));
        let tallest = heights.iter().map(|height| height.levels).max().unwrap_or(0);
        let level = if from_the_top { 0 } else { (self.rng.f64().powi(2) * f64::from(tallest)) as u32 };
        let owners =
            forest.owners(|v| levels[v as usize] == level && level + heights[v as usize].levels == tallest);
        let region: Vec<u32> = links.vertices().filter(|&v| owners[v as usize] != NONE).collect();
        if region.len() == links.len() {
            return self.rebuild(links, forest);
        }
        let part = Subgraphs::new(links).induced(&region);
        if level > 0 {
            self.work = self.work.min(4000 * part.size() as u64);
        }
        let rebuilt = self.rebuild(&part, &forest.restricted(&part, &region));
        let below = rebuilt.bottom_up().iter().map(|&v| region[v as usize]);
        let others = forest.bottom_up().iter().copied().filter(|&v| owners[v as usize] == NONE);
        Forest::from_order(links, below.chain(others).collect())
    }

    /// Picks a starting forest at random and anneals it. Keeps the tree of `old` for each component where
    /// that is lower.
    fn rebuild(&mut self, links: &Links, old: &Forest) -> Forest {
        let began = self.clock.spent();
        // Short of time for a fresh start to catch up, it pays to build on the old forest.
        let is_hurried = self.work < 90 * links.size() as u64;
        let start = match self.rng.u32(..8) {
            0..2 => old.clone(),
            _ if is_hurried => old.best_of(self.dissected(links, old), links, self.free),
            2 => self.greedy(links),
            3..5 => self.dissected(links, old),
            _ => {
                let guide = self.greedy(links);
                self.dissected(links, &guide)
            }
        };
        let work = self.work.saturating_sub(self.clock.spent() - began).min(self.clock.affordable() / 4 * 3);
        // A short run has little time to cool down, so it starts cooler.
        let most_heat = (work as f64 / links.size() as f64 / 500.0).min(1.0);
        let schedule =
            Schedule { heat: most_heat * self.between(0.2, 1.0), base: self.between(2.0, 6.0), work };
        let is_worth_it = work > 4 * links.size() as u64;
        let new = if is_worth_it {
            anneal(links, &start, self.free, schedule, self.rng, self.clock)
        } else {
            start
        };
        old.best_of(new, links, self.free)
    }

    fn greedy(&mut self, links: &Links) -> Forest {
        let factors = ScoreFactors { degree: self.rng.u32(1..=8), height: self.rng.u32(1..=3) };
        self.clock.within(self.work / 2, |clock| eliminate(links, factors, self.rng, clock))
    }

    fn dissected(&mut self, links: &Links, guide: &Forest) -> Forest {
        let passes = self.work / links.size() as u64 / 12;
        let parameters = SeparatorParameters {
            growth: self.between(0.2, 1.0),
            most_left: self.between(0.6, 0.95),
            flows: self.rng.u32(1..=24),
            passes,
        };
        let smallest = self.between(12.0, (links.len() as f64 / 4.0).max(12.0)) as usize;
        let smallest = smallest.max(2 * self.free as usize);
        self.clock.within(self.work, |clock| dissect(links, guide, smallest, parameters, self.rng, clock))
    }

    fn between(&mut self, least: f64, most: f64) -> f64 {
        log_uniform(self.rng, least, most)
    }
}

/// A number from `least` to `most`, as likely in one doubling as in another.
pub fn log_uniform(rng: &mut Rng, least: f64, most: f64) -> f64 {
    least * (most / least).powf(rng.f64())
}

/// A good forest, made quickly. A large mesh is dissected along breadth-first layers, since greedy
/// elimination is slow and poor there. Any other graph gets greedy elimination.
pub fn first_forest(links: &Links, guide: &Forest, rng: &mut Rng, clock: &mut Clock) -> Forest {
    let parameters = SeparatorParameters { growth: 0.5, most_left: 0.75, flows: 0, passes: 0 };
    if links.size() > 300_000 && has_thin_layer(links, parameters, rng, clock) {
        return dissect(links, guide, 16, parameters, rng, clock);
    }
    guide.best_of(eliminate(links, ScoreFactors { degree: 3, height: 1 }, rng, clock), links, 0)
}

/// Whether most of the graph is one component, which a thin layer cuts through the middle.
fn has_thin_layer(links: &Links, parameters: SeparatorParameters, rng: &mut Rng, clock: &mut Clock) -> bool {
    let Some(giant) = components(links, &[]).into_iter().find(|component| 2 * component.len() > links.len())
    else {
        return false;
    };
    let giant = Subgraphs::new(links).induced(&giant);
    let Some(layer) =
        separator(&giant, parameters, rng, clock).filter(|layer| 32 * layer.len() < giant.len())
    else {
        return false;
    };
    components(&giant, &layer).iter().all(|side| 4 * side.len() <= 3 * giant.len())
}
