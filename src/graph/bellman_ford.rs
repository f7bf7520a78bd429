//! In-values or a negative cycle on any graph: Bellman–Ford with subtree disassembly.

use std::collections::VecDeque;

use super::Adjacency;
use super::components::StrongComponents;
use super::dijkstra::path_to;
use crate::progress::{Progress, Stopped};
use crate::weight::Units;

/// The vertices of a simple cycle of negative weight, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle(pub Vec<u32>);

/// For each vertex, the least weight of a path that ends there. `in_values` come as those of the
/// paths to begin with: for a plain graph, each vertex's own weight.
///
/// It takes one strong component at a time, so it is linear on acyclic graphs. The worst case
/// is O(n·m) in time, and memory is O(n).
pub fn in_values(
    arcs: &Adjacency,
    weights: &[Units],
    mut in_values: Vec<Units>,
    progress: &Progress,
) -> Result<Result<Vec<Units>, Cycle>, Stopped> {
    if weights.iter().chain(arcs.weights()).all(|&weight| weight >= 0) {
        return Ok(Ok(in_values));
    }
    if let Some(settled) = in_rounds(arcs, weights, &in_values) {
        return Ok(Ok(settled));
    }
    let components = StrongComponents::of(arcs);
    let mut forest = Forest::new(weights.len());
    let mut queued = vec![true; weights.len()];
    let mut queue = VecDeque::new();
    for members in components.in_topological_order() {
        queue.extend(members);
        while let Some(tail) = queue.pop_front() {
            progress.check()?;
            queued[tail as usize] = false;
            // A vertex that was cut loose is about to get a lower in-value anyway.
            if !forest.holds(tail) {
                continue;
            }
            for (head, arc) in arcs.weighted_heads(tail) {
                let in_value = in_values[tail as usize] + arc + weights[head as usize];
                if in_value >= in_values[head as usize] {
                    continue;
                }
                in_values[head as usize] = in_value;
                if components.numbers[head as usize] == components.numbers[tail as usize] {
                    if let Err(cycle) = forest.move_under(head, tail) {
                        return Ok(Err(cycle));
                    }
                    if !std::mem::replace(&mut queued[head as usize], true) {
                        queue.push_back(head);
                    }
                }
            }
        }
    }
    Ok(Ok(in_values))
}

/// Plain rounds, which for a small pattern cost less than setting up anything. None if they do not settle.
fn in_rounds(arcs: &Adjacency, weights: &[Units], first: &[Units]) -> Option<Vec<Units>> {
    const MOST_VERTICES: usize = 10;
    let mut in_values = (weights.len() <= MOST_VERTICES).then(|| first.to_vec())?;
    for _ in weights {
        let mut has_settled = true;
        arcs.weighted_arcs().for_each(|(tail, head, arc)| {
            let in_value = in_values[tail as usize] + arc + weights[head as usize];
            has_settled &= in_value >= in_values[head as usize];
            in_values[head as usize] = in_values[head as usize].min(in_value);
        });
        if has_settled {
            return Some(in_values);
        }
    }
    None
}

/// The lightest paths so far. Each tree is a ring of its vertices in preorder.
struct Forest {
    parents: Vec<u32>,
    next: Vec<u32>,
    previous: Vec<u32>,
    depths: Vec<u32>,
}

impl Forest {
    const LOOSE: u32 = u32::MAX;

    fn new(count: usize) -> Self {
        let themselves: Vec<u32> = (0..count as u32).collect();
        Self {
            parents: themselves.clone(),
            next: themselves.clone(),
            previous: themselves,
            depths: vec![0; count],
        }
    }

    fn holds(&self, vertex: u32) -> bool {
        self.depths[vertex as usize] != Self::LOOSE
    }

    /// Makes `vertex` a leaf under `parent`, and cuts its descendants loose.
    fn move_under(&mut self, vertex: u32, parent: u32) -> Result<(), Cycle> {
        if self.holds(vertex) {
            let mut after = self.next[vertex as usize];
            while self.depths[after as usize] > self.depths[vertex as usize] {
                if after == parent {
                    return Err(Cycle(path_to(parent, &self.parents, |v| v == vertex)));
                }
                self.depths[after as usize] = Self::LOOSE;
                after = self.next[after as usize];
            }
            self.link(self.previous[vertex as usize], after);
        }
        self.parents[vertex as usize] = parent;
        self.depths[vertex as usize] = self.depths[parent as usize] + 1;
        self.link(vertex, self.next[parent as usize]);
        self.link(parent, vertex);
        Ok(())
    }

    fn link(&mut self, first: u32, second: u32) {
        self.next[first as usize] = second;
        self.previous[second as usize] = first;
    }
}
