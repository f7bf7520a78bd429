//! Moving one vertex down an elimination forest, by a run of rotations.
//!
//! The sinking vertex must stay above the subtrees that contain its neighbours: it *holds* them. In one
//! rotation, the root of the heaviest held subtree passes above the sinking vertex. Of that root's own
//! subtrees, the sinking vertex takes over those that contain its neighbours. Weights are those of
//! `SmoothHeight`, so heavy means tall. On the path a–b–c–d–e, c passes above the sinking a, which takes
//! over b:
//!
//! ```text
//!     a
//!     c               c
//!   b   d     →     a   d
//!       e           b   e
//! ```
//!
//! A *survey* weighs every place on the way down before the vertex moves. Its time is proportional to the
//! paths from the vertex to its neighbours, plus the number of subtrees held at each place.

use fastrand::Rng;

use super::linked::{LinkedForest, LinkedNode};
use crate::decompose::links::{Links, NONE};

/// The most work of one survey. A hub on a long path could otherwise outlast any deadline.
const MOST_WORK: usize = 1 << 20;

/// Marks a node whose subtree has a neighbour of the sinking vertex, and links it to its marked children
/// and siblings.
#[derive(Clone, Copy, Default)]
struct Mark {
    /// The survey that set the mark. Marks of earlier surveys do not count.
    round: u64,
    first_child: u32,
    next: u32,
}

/// The state after some rotations.
#[derive(Clone, Copy)]
struct Stop {
    /// The vertex that passed last, or the sinking one before any did.
    passed: u32,
    /// The weight of the subtrees that stay under `passed`. At the first stop, it is the weight of the
    /// sinking vertex's subtrees that have no neighbour of it, which move up to its parent.
    aside: f64,
    /// The size of the sinking vertex's subtree, and the weight below it.
    size: u32,
    below: f64,
    /// The weight, after these rotations, of all that the sinking vertex's subtree first contained.
    weight: f64,
}

/// The places that one vertex could sink to.
pub struct Descent {
    marks: Vec<Mark>,
    round: u64,
    /// The roots of the subtrees that the sinking vertex holds.
    held: Vec<u32>,
    stops: Vec<Stop>,
    lightest: f64,
    /// Work done, for the caller to collect.
    pub work: usize,
}

impl Descent {
    pub fn new(vertex_count: usize) -> Self {
        let marks = vec![Mark::default(); vertex_count];
        Self { marks, round: 0, held: Vec::new(), stops: Vec::new(), lightest: 0.0, work: 0 }
    }

    /// Weighs the places that `v` could sink to, until no deeper place can be within `tolerance` times
    /// the lightest. Returns the lightest weight, and changes nothing in the forest.
    pub fn survey(&mut self, forest: &LinkedForest, links: &Links, v: u32, tolerance: f64) -> f64 {
        self.mark(forest, links, v);
        self.held.clear();
        self.stops.clear();
        self.lightest = f64::INFINITY;
        // The whole weighs `settled`, for what has passed above `v`, plus `factor` times the subtree of `v`.
        let (mut passed, mut settled, mut factor) = (v, 0.0, 1.0);
        loop {
            let aside = self.take_from(forest, passed);
            settled += factor * (aside + f64::from(passed != v));
            let (mut size, mut below, mut heaviest, mut most) = (1, 0.0, 0, 0.0);
            for (i, node) in self.held.iter().map(|&root| forest.at(root)).enumerate() {
                (size, below) = (size + node.size, below + node.weight);
                if node.weight > most {
                    (heaviest, most) = (i, node.weight);
                }
            }
            self.work += 4 + self.held.len();
            let weight = settled + factor * forest.measure.weight(size, below);
            self.stops.push(Stop { passed, aside, size, below, weight });
            self.lightest = self.lightest.min(weight);
            let hopeful = settled + factor * below < self.lightest * tolerance;
            if size <= forest.measure.free.max(1) || !hopeful || self.work > MOST_WORK {
                return self.lightest;
            }
            passed = self.held.swap_remove(heaviest);
            factor *= forest.measure.base;
        }
    }

    /// Marks the paths from `v` down to its neighbours.
    fn mark(&mut self, forest: &LinkedForest, links: &Links, v: u32) {
        self.round += 1;
        let (round, size) = (self.round, forest.at(v).size);
        self.marks[v as usize] = Mark { round, first_child: NONE, next: NONE };
        self.work += links.degree(v);
        for &neighbor in links.neighbors(v).iter().filter(|&&other| forest.at(other).size < size) {
            let (mut node, mut child) = (neighbor, NONE);
            while self.marks[node as usize].round != round {
                self.marks[node as usize] = Mark { round, first_child: child, next: NONE };
                (node, child) = (forest.at(node).parent, node);
                self.work += 1;
            }
            if child != NONE {
                self.marks[child as usize].next = self.marks[node as usize].first_child;
                self.marks[node as usize].first_child = child;
            }
        }
    }

    fn marked_children(marks: &[Mark], v: u32) -> impl Iterator<Item = u32> {
        let some = |child: u32| (child != NONE).then_some(child);
        std::iter::successors(some(marks[v as usize].first_child), move |&child| {
            some(marks[child as usize].next)
        })
    }

    /// Adds the marked children of `v` to `held`, and returns the weight of its other children.
    fn take_from(&mut self, forest: &LinkedForest, v: u32) -> f64 {
        let mut aside = forest.at(v).below;
        for child in Self::marked_children(&self.marks, v) {
            self.held.push(child);
            aside -= forest.at(child).weight;
        }
        aside.max(0.0)
    }

    /// Sinks the surveyed vertex to a random place within `tolerance` times the lightest, and returns the
    /// weight that its old subtree has then. The caller must update the weights of the ancestors.
    pub fn sink(&mut self, forest: &mut LinkedForest, tolerance: f64, rng: &mut Rng) -> f64 {
        let fitting = || (0..self.stops.len()).filter(|&i| self.stops[i].weight <= self.lightest * tolerance);
        let last = fitting().nth(rng.usize(..fitting().count().max(1))).unwrap_or(0);
        let v = self.stops[0].passed;
        let LinkedNode { parent: mut above, size, .. } = *forest.at(v);

        if size != self.stops[0].size {
            self.held.clear();
            self.held
                .extend(forest.children(v).filter(|&child| self.marks[child as usize].round != self.round));
            self.held.iter().for_each(|&child| forest.move_under(child, above));
        }
        for stop in &self.stops[1..=last] {
            forest.move_under(stop.passed, above);
            Self::marked_children(&self.marks, stop.passed).for_each(|child| forest.move_under(child, v));
            above = stop.passed;
        }
        forest.move_under(v, above);
        forest.set(v, self.stops[last].size, self.stops[last].below);
        let mut weight = forest.at(v).weight;
        for i in (1..=last).rev() {
            let Stop { passed, aside, .. } = self.stops[i];
            forest.set(passed, self.stops[i - 1].size, aside + weight);
            weight = forest.at(passed).weight;
        }
        self.work += 4 * last;
        weight + self.stops[0].aside
    }
}
