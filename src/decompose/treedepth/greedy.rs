//! Elimination from the bottom up: next comes the vertex of least degree and height.
//!
//! This is the minimum degree heuristic of sparse matrices. An eliminated vertex goes below all its
//! neighbours, which must then lie on one path, so they count as adjacent: the *fill* edges. By degree
//! alone, the path a–b–c–d–e–f–g could go from one end to the other, in 7 levels. Counting the height
//! below a vertex too makes b wait once a is gone, so that the rest catches up.
//!
//! Fill edges are never written out. Each eliminated subtree keeps its *boundary*, the waiting (not yet
//! eliminated) vertices next to it. The queue holds lower bounds on the scores, and a true degree is
//! computed only at the queue's front. In a forest of depth d, one degree takes O(d) steps for each
//! neighbour.

use fastrand::Rng;

use super::forest::{Forest, find};
use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::{Links, NONE};

/// What a degree and a height count for in a vertex's score.
#[derive(Clone, Copy)]
pub struct ScoreFactors {
    pub degree: u32,
    pub height: u32,
}

/// A greedy forest. What is left when the clock expires goes on top, in the order of its scores.
pub fn eliminate(links: &Links, factors: ScoreFactors, rng: &mut Rng, clock: &mut Clock) -> Forest {
    let waiting = |v| Waiting { degree: links.degree(v) as u32, height: 0, queued: 0, seen: 0 };
    let mut state = Elimination {
        links,
        factors,
        waiting: links.vertices().map(waiting).collect(),
        above: vec![NONE; links.len()],
        boundaries: vec![Box::default(); links.len()],
        queue: Buckets::default(),
        order: Vec::with_capacity(links.len()),
        round: 0,
    };
    // Ties are broken at random, but among vertices that are near each other in memory.
    let mut vertices: Vec<u32> = links.vertices().collect();
    vertices.chunks_mut(4096).for_each(|chunk| rng.shuffle(chunk));
    vertices.iter().for_each(|&v| state.enqueue(v));
    // If the clock expires, more vertices are simply left to go on top.
    let _ = state.run(clock);
    vertices.retain(|&v| state.is_waiting(v));
    vertices.sort_by_cached_key(|&v| state.score(v));
    state.order.extend(vertices);
    Forest::from_order(links, state.order)
}

/// What is known of a vertex that is not yet eliminated.
struct Waiting {
    /// A lower bound on its degree, counting fill edges.
    degree: u32,
    /// The height of the tallest eliminated subtree next to it.
    height: u32,
    /// The score under which it was last queued. Its other entries in the queue are stale.
    queued: u32,
    /// The last round of `survey` that met it.
    seen: u32,
}

/// A bucket queue of vertices, lowest score first. Among equal scores, the vertex pushed last comes first.
#[derive(Default)]
struct Buckets {
    buckets: Vec<Vec<u32>>,
    lowest: usize,
}

impl Buckets {
    fn push(&mut self, score: u32, v: u32) {
        // Scores are capped: a higher score would reach the front only when what is left is nearly a clique.
        let bucket = score.min(1 << 16) as usize;
        if bucket >= self.buckets.len() {
            self.buckets.resize(bucket + 1, Vec::new());
        }
        self.buckets[bucket].push(v);
        self.lowest = self.lowest.min(bucket);
    }

    fn pop(&mut self) -> Option<(u32, u32)> {
        self.lowest += self.buckets[self.lowest..].iter().position(|bucket| !bucket.is_empty())?;
        Some((self.lowest as u32, self.buckets[self.lowest].pop()?))
    }
}

struct Elimination<'g> {
    links: &'g Links,
    factors: ScoreFactors,
    waiting: Vec<Waiting>,
    /// Leads from an eliminated vertex to the root of its subtree.
    above: Vec<u32>,
    /// For each such root, the waiting vertices next to its subtree.
    boundaries: Vec<Box<[u32]>>,
    queue: Buckets,
    order: Vec<u32>,
    round: u32,
}

impl Elimination<'_> {
    fn run(&mut self, clock: &mut Clock) -> Result<(), Expired> {
        let (mut boundary, mut subtrees) = (Vec::new(), Vec::new());
        while let Some((score, v)) = self.queue.pop() {
            clock.spend(16)?;
            if !self.is_waiting(v) || score != self.waiting[v as usize].queued {
                continue;
            }
            if self.score(v) <= score {
                clock.spend(self.survey(v, &mut boundary, &mut subtrees))?;
                self.waiting[v as usize].degree = boundary.len() as u32;
            }
            if self.score(v) > score {
                self.enqueue(v);
            } else if boundary.len() + 1 == self.links.len() - self.order.len() {
                // `v` is adjacent to all that is left and has the least score, so the rest is simply
                // stacked on top.
                break;
            } else {
                self.place(v, &boundary, &subtrees);
            }
        }
        Ok(())
    }

    fn is_waiting(&self, v: u32) -> bool {
        self.above[v as usize] == NONE
    }

    fn score(&self, v: u32) -> u32 {
        let Waiting { degree, height, .. } = self.waiting[v as usize];
        self.factors.degree * degree + self.factors.height * height
    }

    fn enqueue(&mut self, v: u32) {
        self.waiting[v as usize].queued = self.score(v);
        self.queue.push(self.score(v), v);
    }

    /// Fills `subtrees` with the roots of the eliminated subtrees next to `v`, and `boundary` with the
    /// waiting neighbours of `v`, counting fill edges. Returns the work done.
    fn survey(&mut self, v: u32, boundary: &mut Vec<u32>, subtrees: &mut Vec<u32>) -> usize {
        boundary.clear();
        subtrees.clear();
        self.round += 1;
        let (round, mut work) = (self.round, self.links.degree(v));
        let mut is_new = |u: u32| std::mem::replace(&mut self.waiting[u as usize].seen, round) != round;
        is_new(v);
        for &other in self.links.neighbors(v) {
            if self.above[other as usize] == NONE {
                boundary.extend(is_new(other).then_some(other));
                continue;
            }
            let root = find(&mut self.above, other);
            if is_new(root) {
                subtrees.push(root);
                boundary.extend(self.boundaries[root as usize].iter().filter(|&&u| is_new(u)));
                work += self.boundaries[root as usize].len();
            }
        }
        work
    }

    /// Eliminates `v`, as the parent of `subtrees`, and updates the scores of the vertices in its `boundary`.
    fn place(&mut self, v: u32, boundary: &[u32], subtrees: &[u32]) {
        self.order.push(v);
        self.above[v as usize] = v;
        self.boundaries[v as usize] = boundary.into();
        for &root in subtrees {
            self.above[root as usize] = v;
            self.boundaries[root as usize] = Box::default();
        }
        let height = self.waiting[v as usize].height + 1;
        for &other in boundary {
            let waiting = &mut self.waiting[other as usize];
            waiting.degree = waiting.degree.max(boundary.len() as u32) - 1;
            waiting.height = waiting.height.max(height);
            if self.score(other) < self.waiting[other as usize].queued {
                self.enqueue(other);
            }
        }
    }
}
