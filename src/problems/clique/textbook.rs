//! A plain search on the expanded graph. There is no short proof that a clique is the heaviest.

use super::Clique;
use crate::graph::Adjacency;
use crate::problems::Expanded;
use crate::progress::{Progress, Stopped};
use crate::weight::{Units, Weights};

/// Why the search has no verdict.
pub(super) enum Doubt {
    Stopped(Stopped),
    TooLong,
}

pub(super) struct Textbook<'a> {
    edges: Adjacency,
    weights: &'a Weights,
    /// How many more pairs of vertices may be looked at.
    steps_left: u64,
    progress: &'a Progress,
}

/// A clique that may grow.
struct Partial {
    score: Units,
    /// The vertices adjacent to all its members that are yet to be tried, the next one last.
    candidates: Vec<Candidate>,
}

struct Candidate {
    vertex: u32,
    /// No clique among this candidate and those before it scores more.
    bound: Units,
}

impl<'a> Textbook<'a> {
    pub fn new(graph: &Expanded<'a>, most_steps: u64, progress: &'a Progress) -> Self {
        Self { edges: graph.arcs.symmetric(), weights: graph.weights, steps_left: most_steps, progress }
    }

    /// Whether `clique` is a clique and has the weight that it states and, if it claims to be exact, whether
    /// no clique is better.
    pub fn confirms(mut self, clique: &Clique) -> Result<bool, Doubt> {
        let (members, units) = (&clique.vertices, self.weights.units());
        let is_clique =
            (0..members.len()).all(|i| members[..i].iter().all(|u| self.edges.has_arc(u.0, members[i].0)));
        let total = |values: &[Units]| members.iter().map(|vertex| values[vertex.index()]).sum::<Units>();
        if !is_clique || self.weights.scale().weight(total(units)) != clique.weight {
            return Ok(false);
        }
        let scores =
            if units.iter().all(|&weight| weight == 0) { vec![1; units.len()] } else { units.to_vec() };
        Ok(!clique.is_exact || !self.has_clique_above(total(&scores), &scores)?)
    }

    /// Whether some clique scores more than `floor`. Each clique is sought from its vertex of least degree.
    fn has_clique_above(&mut self, floor: Units, scores: &[Units]) -> Result<bool, Doubt> {
        for first in 0..scores.len() as u32 {
            self.progress.advance(1).map_err(Doubt::Stopped)?;
            let rank = |v: u32| (self.edges.heads(v).len(), v);
            let mut others = self.edges.heads(first).to_vec();
            others.retain(|&v| scores[v as usize] > 0 && rank(v) > rank(first));
            others.sort_by_key(|&v| std::cmp::Reverse(rank(v)));
            if others.iter().chain([&first]).map(|&v| scores[v as usize]).sum::<Units>() <= floor {
                continue;
            }
            let mut stack =
                vec![Partial { score: scores[first as usize], candidates: self.colored(&others, scores)? }];
            while let Some(Partial { score, candidates }) = stack.last_mut() {
                if *score > floor {
                    return Ok(true);
                }
                let Some(next) = candidates.pop().filter(|next| *score + next.bound > floor) else {
                    stack.pop();
                    continue;
                };
                let mut others: Vec<u32> = candidates.iter().map(|other| other.vertex).collect();
                others.retain(|&other| self.edges.has_arc(next.vertex, other));
                let score = *score + scores[next.vertex as usize];
                stack.push(Partial { score, candidates: self.colored(&others, scores)? });
            }
        }
        Ok(floor < 0)
    }

    /// Colours `vertices` greedily, and gives each its bound. A colour is an independent set, so a clique has
    /// at most one vertex of each.
    fn colored(&mut self, vertices: &[u32], scores: &[Units]) -> Result<Vec<Candidate>, Doubt> {
        self.progress.check().map_err(Doubt::Stopped)?;
        let pairs = (vertices.len() as u64 + 2).pow(2) / 2;
        self.steps_left = self.steps_left.checked_sub(pairs).ok_or(Doubt::TooLong)?;
        let mut sets: Vec<Vec<u32>> = Vec::new();
        for &v in vertices {
            match sets.iter_mut().find(|set| set.iter().all(|&u| !self.edges.has_arc(v, u))) {
                Some(set) => set.push(v),
                None => sets.push(vec![v]),
            }
        }
        let (mut candidates, mut bound) = (Vec::new(), 0);
        for set in sets {
            bound += set.iter().map(|&v| scores[v as usize]).max().unwrap_or(0);
            candidates.extend(set.into_iter().map(|vertex| Candidate { vertex, bound }));
        }
        Ok(candidates)
    }
}
