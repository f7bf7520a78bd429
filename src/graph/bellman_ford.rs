//! In-values or a negative cycle on any graph: Bellman–Ford with Tarjan's subtree disassembly.
//!
//! The lightest paths found so far form a forest. When an arc lowers a vertex's in-value, the vertex moves
//! under the arc's tail. Its descendants' values are then out of date, so they are cut loose from the forest,
//! and are not scanned until they are lowered too. If the tail is one of those descendants, the arc closes a
//! negative cycle.
//!
//! Say the vertices weigh 0, and the arcs a → b, b → c and c → a weigh −2, −1 and 1. Then b gets −2 under a,
//! and c gets −3 under b. The last arc lowers a to −2, but c is below a, so a b c is a negative cycle.

use std::collections::VecDeque;

use super::Adjacency;
use super::components::StrongComponents;
use super::dijkstra::path_to;
use crate::progress::{Progress, Stopped};
use crate::weight::Units;

/// The vertices of a simple cycle of negative weight, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle(pub Vec<u32>);

/// For each vertex, the least weight of a path that ends there; or a negative cycle. The argument `in_values`
/// has the starting values: for a plain graph, each vertex's own weight.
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

/// Textbook Bellman–Ford, which for a small pattern costs less than finding components and keeping a forest.
/// Returns `None` if the graph is not small, or if a negative cycle keeps the values from settling.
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

/// The forest of the lightest paths so far. Each tree is a circular, doubly linked list of its vertices in
/// preorder, so a vertex's descendants are the deeper vertices that directly follow it.
struct Forest {
    parents: Vec<u32>,
    next: Vec<u32>,
    previous: Vec<u32>,
    depths: Vec<u32>,
}

impl Forest {
    /// The depth of a vertex that was cut loose, and is in no tree.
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

    /// Makes `vertex` a leaf under `parent`, and cuts its descendants loose. If `parent` is one of them,
    /// fails with the cycle that this closes.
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
