//! Simulated annealing on an elimination forest.
//!
//! It makes random small changes, keeps those that help, and keeps harmful ones with a chance that
//! falls to nothing as the run cools. Few changes alter the depth itself, so a move is judged by the
//! [`SmoothHeight`] of the subtree that it is made in, which every long path adds to.
//!
//! One move sinks a vertex ([`super::sink`]). The other first lifts some of its neighbours above it,
//! which is how a separator shifts sideways. On the path a–b–c–d–e–f–g with c on top, the side d–g
//! needs three more levels. Lifting d above c and sinking c leaves two sides of two levels each.
//!
//! A move takes time for the paths from its vertex down to its neighbours. The run takes the work
//! that its [`Schedule`] gives it.

use fastrand::Rng;

use super::Forest;
use super::linked::{LinkedForest, LinkedNode, SmoothHeight};
use super::sink::Descent;
use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::Links;

/// Weights stay below 2 to this power, with room to spare in an `f64`.
const EXPONENT_RANGE: f64 = 900.0;
/// Weights within this factor differ only by rounding.
const EQUAL: f64 = 1.0 + 1e-9;

/// How one run goes.
#[derive(Clone, Copy)]
pub struct Schedule {
    /// The temperature falls from this to nothing. It is in levels of the forest.
    pub heat: f64,
    /// How many paths of one length weigh as much as a single longer one.
    pub base: f64,
    pub work: u64,
}

/// The lowest forest met on a random walk from `start`. A subtree of at most `free` vertices has no height.
pub fn anneal(
    links: &Links,
    start: &Forest,
    free: u32,
    schedule: Schedule,
    rng: &mut Rng,
    clock: &mut Clock,
) -> Forest {
    let base = schedule.base.min((EXPONENT_RANGE / f64::from(start.depth() + 8)).exp2());
    let mut walk = Walk {
        links,
        forest: LinkedForest::new(start, SmoothHeight { base, free }),
        descent: Descent::new(links.len()),
        lifted: Vec::new(),
        orphans: Vec::new(),
        rng,
    };
    let (mut order, mut best_order, began) = (Vec::new(), Vec::new(), clock.spent());
    let mut best = (walk.forest.refresh(&mut best_order), walk.forest.total());
    clock.within(schedule.work, |clock| {
        let mut going = true;
        while going {
            let left = 1.0 - (clock.spent() - began) as f64 / schedule.work as f64;
            going = walk.sweep(schedule.heat * left.max(0.0) * base.ln(), clock).is_ok();
            let now = (walk.forest.refresh(&mut order), walk.forest.total());
            if now <= best {
                best = now;
                std::mem::swap(&mut order, &mut best_order);
            }
        }
    });
    Forest::from_order(links, best_order)
}

/// How to put a lifted vertex back.
struct Lifted {
    vertex: u32,
    parent: u32,
    /// Its former children are the entries of `orphans` from this index on.
    first_orphan: usize,
}

struct Walk<'a> {
    links: &'a Links,
    forest: LinkedForest,
    descent: Descent,
    lifted: Vec<Lifted>,
    orphans: Vec<u32>,
    rng: &'a mut Rng,
}

impl Walk<'_> {
    /// Tries about two random moves for each vertex, at one temperature.
    fn sweep(&mut self, temperature: f64, clock: &mut Clock) -> Result<(), Expired> {
        // The Metropolis rule, as the factors by which a move may raise a weight.
        let tolerances: [f64; 16] =
            std::array::from_fn(|_| EQUAL * (1.0 - self.rng.f64()).powf(-temperature));
        for _ in 0..(2 * self.links.len()).max(128) {
            let v = self.rng.u32(self.links.vertices());
            if self.forest.at(v).size > self.forest.measure.free.max(1) {
                let tolerance = tolerances[self.rng.usize(..16)];
                if self.rng.bool() { self.shift(v, tolerance) } else { self.sink(v, tolerance) }
            }
            clock.spend(4 + std::mem::take(&mut self.descent.work))?;
        }
        Ok(())
    }

    fn sink(&mut self, v: u32, tolerance: f64) {
        let LinkedNode { parent, weight, .. } = *self.forest.at(v);
        self.descent.survey(&self.forest, self.links, v, tolerance);
        let after = self.descent.sink(&mut self.forest, tolerance, self.rng);
        self.descent.work += self.forest.spread(parent, after - weight);
    }

    /// Lifts one or two random neighbours of `v` above it, and sinks `v`. The move is undone if it would
    /// raise the subtree's weight by more than the factor `tolerance`.
    fn shift(&mut self, v: u32, tolerance: f64) {
        let LinkedNode { parent, weight, size, .. } = *self.forest.at(v);
        self.lifted.clear();
        self.orphans.clear();
        let neighbors = self.links.neighbors(v);
        for _ in 0..1 + u32::from(self.rng.u8(..4) == 0) {
            let Some(&other) = self.rng.choice(neighbors) else { return };
            if self.forest.at(other).size < self.forest.at(v).size
                && self.lifted.iter().all(|l| l.vertex != other)
            {
                self.take_out(other, v);
            }
        }
        if self.lifted.is_empty() {
            return;
        }
        let (measure, count) = (self.forest.measure, self.lifted.len() as u32);
        let sunk = self.descent.survey(&self.forest, self.links, v, EQUAL);
        if (size - count + 1..=size).fold(sunk, |below, size| measure.weight(size, below))
            > weight * tolerance
        {
            return self.put_back(v);
        }
        let mut above = parent;
        for lifted in &self.lifted {
            self.forest.move_under(lifted.vertex, above);
            above = lifted.vertex;
        }
        self.forest.move_under(v, above);
        let mut after = self.descent.sink(&mut self.forest, EQUAL, self.rng);
        for (lifted, size) in self.lifted.iter().rev().zip(size - count + 1..) {
            self.forest.set(lifted.vertex, size, after);
            after = self.forest.at(lifted.vertex).weight;
        }
        self.descent.work += self.forest.spread(parent, after - weight);
    }

    /// Takes `vertex` out of the subtree of `top`, and parks it among the roots. It gets the greatest
    /// size, since a survey tells ancestors by their size and must treat it as one.
    fn take_out(&mut self, vertex: u32, top: u32) {
        let LinkedNode { parent, weight, below, .. } = *self.forest.at(vertex);
        let first_orphan = self.orphans.len();
        self.orphans.extend(self.forest.children(vertex));
        self.orphans[first_orphan..].iter().for_each(|&child| self.forest.move_under(child, parent));
        self.forest.move_under(vertex, self.links.len() as u32);
        self.forest.at_mut(vertex).size = u32::MAX;
        self.lifted.push(Lifted { vertex, parent, first_orphan });
        self.resize(parent, top, -1, below - weight);
    }

    /// Undoes every `take_out` of the current move.
    fn put_back(&mut self, top: u32) {
        while let Some(Lifted { vertex, parent, first_orphan }) = self.lifted.pop() {
            let (mut size, mut below) = (1, 0.0);
            self.forest.move_under(vertex, parent);
            for child in self.orphans.drain(first_orphan..) {
                self.forest.move_under(child, vertex);
                (size, below) = (size + self.forest.at(child).size, below + self.forest.at(child).weight);
                self.descent.work += 2;
            }
            self.forest.set(vertex, size, below);
            self.resize(parent, top, 1, self.forest.at(vertex).weight - below);
        }
    }

    /// Updates sizes and weights on the path from `v` up to `top`, after a vertex came or went below `v`.
    fn resize(&mut self, mut v: u32, top: u32, change: i32, mut growth: f64) {
        loop {
            let LinkedNode { size, below, parent, .. } = *self.forest.at(v);
            growth = self.forest.set(v, size.wrapping_add_signed(change), below + growth);
            self.descent.work += 2;
            if v == top {
                return;
            }
            v = parent;
        }
    }
}
