//! The heaviest clique of a small graph, by branch and bound on bit sets with a colouring bound.
//!
//! The search grows a clique a vertex at a time. Its *candidates* are the vertices adjacent to all members so
//! far. A clique has at most one vertex of any independent set, or *colour*. So the bound covers the
//! candidates with colours, one after another. A colour is worth the least weight that any of its vertices
//! has left, and that much is subtracted from each of them. When a vertex has no weight left, it is
//! *finished*: the total worth of the colours so far bounds every clique among it and the vertices finished
//! before it. Only vertices whose bound could beat the best clique are tried.
//!
//! Take the path a – b – c, weighing 5, 1 and 2. The colour {a, c} is worth 2, and finishes c with the
//! bound 2. The colour {a} is worth the 3 that a has left, so a has the bound 5, and {b} gives b the bound 6.
//! The search tries b, finds the clique {a, b} of weight 6, and need try nothing else.

use super::weighed::Weighed;
use crate::graph::bits::{self, BitMatrix};
use crate::progress::Stopped;
use crate::weight::Units;

/// An undirected graph. Vertices that weigh 0 or less are left out of every clique.
pub(super) struct BitGraph {
    pub neighbors: BitMatrix,
    pub weights: Vec<Units>,
}

/// The result of a search for a clique that is heavier than a given weight, the *floor*.
pub(super) struct Outcome {
    pub best: Option<Weighed<u32>>,
    /// Whether the search ran to its end, so that no heavier clique exists.
    pub is_exact: bool,
}

/// One level of the search, which chooses one more vertex for the clique.
#[derive(Default)]
struct Level {
    /// The weight of the clique before this level's vertex is added.
    weight: Units,
    candidates: Vec<u64>,
    /// The candidates still to try, by ascending bound.
    branches: Vec<Branch>,
}

struct Branch {
    vertex: u32,
    /// No clique that comes of this branch, or of an earlier one, is heavier.
    bound: Units,
}

/// Scratch space for colouring, so that a step of the search allocates nothing.
struct Palette {
    weights_left: Vec<Units>,
    uncolored: Vec<u64>,
    free: Vec<u64>,
    color: Vec<u32>,
}

impl BitGraph {
    /// A graph with no edges yet.
    pub fn new(weights: Vec<Units>) -> Self {
        Self { neighbors: BitMatrix::new(weights.len(), weights.len()), weights }
    }

    #[inline]
    pub fn connect(&mut self, u: usize, v: usize) {
        bits::insert(self.neighbors.row_mut(u), v);
        bits::insert(self.neighbors.row_mut(v), u);
    }

    /// The heaviest clique above `floor`. Now and then `poll` may raise the floor, or end the
    /// search. Which of several heaviest is found does not depend on the floor.
    pub fn heaviest(&self, mut floor: Units, poll: impl Fn() -> Result<Units, Stopped>) -> Outcome {
        const STEPS_PER_POLL: u64 = 256;
        let words = bits::words_for(self.weights.len());
        let mut palette = Palette {
            weights_left: self.weights.clone(),
            uncolored: vec![0; words],
            free: vec![0; words],
            color: Vec::new(),
        };
        let mut first = Level { candidates: vec![0; words], ..Level::default() };
        (0..)
            .zip(&self.weights)
            .for_each(|(v, &weight)| bits::insert_if(&mut first.candidates, v, weight > 0));
        let mut best = Weighed::EMPTY.above(floor);
        floor = floor.max(0);
        self.list_branches(&mut first, floor, &mut palette);

        let (mut levels, mut clique, mut steps) = (vec![first], Vec::new(), 0u64);
        loop {
            let depth = clique.len();
            let Some(branch) = levels[depth].branches.pop().filter(|branch| branch.bound > floor) else {
                match clique.pop() {
                    Some(_) => continue,
                    None => return Outcome { best, is_exact: true },
                }
            };
            if levels.len() == depth + 1 {
                levels.push(Level::default());
            }
            let [level, next, ..] = &mut levels[depth..] else { unreachable!("it was just made") };
            let vertex = branch.vertex as usize;
            bits::remove(&mut level.candidates, vertex);
            next.candidates.clear();
            next.candidates
                .extend(level.candidates.iter().zip(self.neighbors.row(vertex)).map(|(a, b)| a & b));
            next.weight = level.weight + self.weights[vertex];
            clique.push(branch.vertex);
            if next.weight > floor {
                floor = next.weight;
                best = Some(Weighed { weight: floor, members: clique.clone() });
            }
            self.list_branches(next, floor, &mut palette);

            steps += 1;
            if steps.is_multiple_of(STEPS_PER_POLL) {
                let Ok(raised) = poll() else { return Outcome { best, is_exact: false } };
                floor = floor.max(raised);
            }
        }
    }

    /// Colours the candidates of `level`, and lists those whose bound is above `floor`.
    fn list_branches(&self, level: &mut Level, floor: Units, palette: &mut Palette) {
        let Palette { weights_left, uncolored, free, color } = palette;
        level.branches.clear();
        uncolored.copy_from_slice(&level.candidates);
        let mut bound = level.weight;
        loop {
            free.copy_from_slice(uncolored);
            color.clear();
            for word in 0..free.len() {
                while free[word] != 0 {
                    let vertex = word * 64 + free[word].trailing_zeros() as usize;
                    free[word] &= free[word] - 1;
                    free[word..]
                        .iter_mut()
                        .zip(&self.neighbors.row(vertex)[word..])
                        .for_each(|(a, b)| *a &= !b);
                    color.push(vertex as u32);
                }
            }
            let Some(worth) = color.iter().map(|&vertex| weights_left[vertex as usize]).min() else { return };
            bound += worth;
            for &vertex in color.iter() {
                let left = &mut weights_left[vertex as usize];
                *left -= worth;
                if *left == 0 {
                    // Restore the weight for the next colouring.
                    *left = self.weights[vertex as usize];
                    bits::remove(uncolored, vertex as usize);
                    level.branches.extend((bound > floor).then_some(Branch { vertex, bound }));
                }
            }
        }
    }
}
