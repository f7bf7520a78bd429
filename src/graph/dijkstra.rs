//! Dijkstra's search with potentials, for weights of either sign.
//!
//! A vertex's *key* in the queue is its distance less its in-value. Along an arc u → v of weight c(u, v), the
//! key grows by in(u) + c(u, v) + w(v) − in(v), where w(v) is the weight of v. That is never negative, so
//! vertices can be settled in order of key. This is Johnson's reweighting.
//!
//! Say the vertices weigh 0, and the arcs s → a, s → b and b → a weigh 1, 2 and −3. Then in(a) is −3 and the
//! other in-values are 0, so the arcs add 4, 2 and 0 to a key. From s, both b and a get the key 2, and the
//! distance to a is 2 + in(a) = −1.

use std::borrow::Cow;
use std::ops::Range;

use super::Adjacency;
use super::cell::{self, Cell};
use super::radix_heap::RadixHeap;
use crate::weight::Units;

/// A graph with the potentials that make every step of a search non-negative.
pub struct Reweighted<'g, C: Cell> {
    arcs: &'g Adjacency,
    weights: Cow<'g, [C]>,
    /// The weight of each arc, by its slot in `arcs`; or empty, if all are 0.
    arc_weights: Cow<'g, [C]>,
    in_values: Cow<'g, [C]>,
}

impl<'g> Reweighted<'g, Units> {
    /// A graph with these vertex `weights`. The `in_values` must be feasible:
    /// in(head) ≤ in(tail) + weight(arc) + weight(head) on every arc, and in ≤ weight at every vertex that a
    /// search starts from.
    pub fn new(
        arcs: &'g Adjacency,
        weights: impl Into<Cow<'g, [Units]>>,
        in_values: impl Into<Cow<'g, [Units]>>,
    ) -> Self {
        Self {
            arcs,
            weights: weights.into(),
            arc_weights: arcs.weights().into(),
            in_values: in_values.into(),
        }
    }

    /// The same in narrower cells, which must hold any distance less any in-value.
    pub fn narrowed<C: Cell>(&self) -> Reweighted<'g, C> {
        let [weights, arc_weights, in_values] =
            [&self.weights, &self.arc_weights, &self.in_values].map(|wide| cell::narrowed(wide).into());
        Reweighted { arcs: self.arcs, weights, arc_weights, in_values }
    }
}

impl<C: Cell> Reweighted<'_, C> {
    /// The indices of all its vertices.
    pub fn everywhere(&self) -> Range<u32> {
        0..self.in_values.len() as u32
    }

    /// A lower bound on what any arc into `head` adds to a key.
    fn least_step_into(&self, head: u32) -> C {
        if !self.arc_weights.is_empty() {
            return C::default();
        }
        let least = self.in_values.iter().copied().min().unwrap_or_default();
        let own = self.weights[head as usize] - self.in_values[head as usize];
        (least + own).max(C::default())
    }
}

/// Where a search may end early.
#[derive(Clone, Copy)]
pub enum Limit<C> {
    /// The search runs to its end.
    None,
    /// A path goes on only while it weighs less than this.
    Below(C),
    /// The search ends once no lighter path to this vertex can be found.
    Target(u32),
}

/// The working memory of a search, which is reused from one search to the next.
#[derive(Debug)]
pub struct Dijkstra<C> {
    keys: Vec<C>,
    parents: Vec<u32>,
    queue: RadixHeap<C>,
}

impl<C: Cell> Default for Dijkstra<C> {
    fn default() -> Self {
        Self { keys: Vec::new(), parents: Vec::new(), queue: RadixHeap::new() }
    }
}

/// What a search found, for the vertices in its range.
pub struct Reached<'s, C> {
    search: &'s Dijkstra<C>,
    in_values: &'s [C],
}

impl<C: Cell> Dijkstra<C> {
    /// Finds the lightest paths from any of `sources` that stay `within` a range of vertices,
    /// in O(m + n · bits) time for the part of the graph in that range.
    pub fn run<'s>(
        &'s mut self,
        graph: &'s Reweighted<'_, C>,
        within: Range<u32>,
        sources: impl IntoIterator<Item = u32>,
    ) -> Reached<'s, C> {
        self.run_until(Limit::None, graph, within, sources)
    }

    /// [`Self::run`], as far as `limit`.
    pub fn run_until<'s>(
        &'s mut self,
        limit: Limit<C>,
        graph: &'s Reweighted<'_, C>,
        within: Range<u32>,
        sources: impl IntoIterator<Item = u32>,
    ) -> Reached<'s, C> {
        let horizon = if let Limit::Below(horizon) = limit { horizon } else { C::INFINITE };
        let target = if let Limit::Target(target) = limit { target } else { u32::MAX };
        let (weights, in_values) = (&graph.weights[..], &graph.in_values[..]);
        let (start, end) = (within.start as usize, within.end as usize);
        if self.keys.len() < end {
            self.keys.resize(end, C::INFINITE);
            self.parents.resize(end, 0);
        }
        self.keys[start..end].fill(C::INFINITE);
        for source in sources {
            self.reach(source, weights[source as usize], source, horizon, in_values);
        }
        let last_step = (target != u32::MAX).then(|| graph.least_step_into(target));
        while let Some((key, tail)) = self.queue.pop() {
            if key != self.keys[tail as usize] {
                continue;
            }
            let distance = key + in_values[tail as usize];
            if let Some(last_step) = last_step {
                // A binary search for the arc to the target may end the search before a list of millions of
                // heads is scanned.
                if let Some(arc) = graph.arcs.weight(tail, target) {
                    let through = distance + C::narrowed(arc) + weights[target as usize];
                    self.reach(target, through, tail, C::LEAST, in_values);
                }
                if self.keys[target as usize] <= key + last_step {
                    self.queue = RadixHeap::new();
                    break;
                }
            }
            let heads = graph.arcs.heads(tail).iter();
            if graph.arc_weights.is_empty() {
                for &head in heads.filter(|head| within.contains(head)) {
                    self.reach(head, distance + weights[head as usize], tail, horizon, in_values);
                }
            } else {
                let arcs = heads.zip(&graph.arc_weights[graph.arcs.slots(tail)]);
                for (&head, &arc) in arcs.filter(|(head, _)| within.contains(head)) {
                    self.reach(head, distance + arc + weights[head as usize], tail, horizon, in_values);
                }
            }
        }
        Reached { search: self, in_values }
    }

    /// Records a path of weight `distance` to `vertex`, if it is the lightest so far. The vertex is queued
    /// only if the distance is below `horizon`.
    #[inline]
    fn reach(&mut self, vertex: u32, distance: C, parent: u32, horizon: C, in_values: &[C]) {
        let key = distance - in_values[vertex as usize];
        if key < self.keys[vertex as usize] {
            self.keys[vertex as usize] = key;
            self.parents[vertex as usize] = parent;
            if distance < horizon {
                self.queue.push(key, vertex);
            }
        }
    }
}

impl<C: Cell> Reached<'_, C> {
    /// The weight of the lightest path to `vertex`, or infinity.
    #[inline]
    pub fn distance(&self, vertex: u32) -> C {
        self.search.keys[vertex as usize].plus(self.in_values[vertex as usize])
    }

    /// The vertices of the lightest path to `vertex`, which must have been reached.
    pub fn path(&self, vertex: u32) -> Vec<u32> {
        path_to(vertex, &self.search.parents, |v| self.search.parents[v as usize] == v)
    }
}

/// The path down a tree of `parents` to `last`. It starts at the nearest vertex, from `last` upward, that
/// `is_first` accepts.
pub fn path_to(last: u32, parents: &[u32], is_first: impl Fn(u32) -> bool) -> Vec<u32> {
    let mut path: Vec<u32> =
        std::iter::successors(Some(last), |&v| (!is_first(v)).then(|| parents[v as usize])).collect();
    path.reverse();
    path
}

/// A bound on the absolute value of a search's keys. A key is made of a path, one more step and an in-value,
/// and none of these three exceeds the bound on a path's weight.
pub fn key_bound(arcs: &Adjacency, weights: &[Units]) -> Units {
    let largest_arc = |tail| arcs.weighted_heads(tail).map(|(_, weight)| weight.abs()).max();
    let tails = 0..if arcs.is_weighted() { weights.len() as u32 } else { 0 };
    3 * weights.iter().map(|weight| weight.abs()).chain(tails.filter_map(largest_arc)).sum::<Units>()
}
