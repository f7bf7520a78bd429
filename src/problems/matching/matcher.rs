//! The routine for each operation. A node's value is the size of its maximum matching.

use std::collections::HashMap;
use std::ops::Range;

use super::blocks::{plain_graph, undirected};
use super::forest::NONE;
use super::join::{Join, unmatched};
use super::pairing::Pairing;
use super::search::Search;
use super::substitution::{Crossing, Module, Pairs};
use super::{plain, substitution};
use crate::eval::{Evaluator, Problem, Substitution, Values};
use crate::expr::{Edges, Increment, Node, NodeId, VertexId};
use crate::problems::wording::MOST_LISTED;
use crate::progress::{Progress, Stopped};

/// What a step did that its value does not tell.
#[derive(Debug)]
pub(super) enum Event {
    /// The augmenting path from the new vertex.
    Path(Vec<VertexId>),
    /// There is no augmenting path. The search `reached` this many vertices besides the new one.
    NoPath { reached: usize },
    /// How many pairs cross the edges of a pattern, and the first few edges that have any.
    Crossed { total: u32, first: Vec<Crossing> },
}

pub(super) struct Matcher<'e> {
    root: Node<'e>,
    progress: &'e Progress,
    pub pairing: Pairing,
    /// Made when it is first needed, which for many expressions is never.
    pub search: Option<Search<'e>>,
    /// Kept only for explanations.
    pub events: Option<HashMap<NodeId, Event>>,
    /// Scratch space for the vertices that are about to be paired across children.
    pool: Vec<u32>,
}

impl<'e> Matcher<'e> {
    pub fn new(root: Node<'e>, progress: &'e Progress) -> Self {
        let pairing = Pairing::new(root.vertex_count());
        Self { root, progress, pairing, search: None, events: None, pool: Vec::new() }
    }

    pub fn keeping_events(self) -> Self {
        Self { events: Some(HashMap::new()), ..self }
    }

    /// Evaluates every node, and returns the matcher with the size of the matching at each.
    pub fn run(self) -> Result<(Self, Values<u32>), Stopped> {
        let progress = self.progress;
        let mut evaluator = Evaluator::new(self.root, self);
        evaluator.run_until(progress, |_, _| false)?;
        Ok(evaluator.into_parts())
    }

    fn offset(&self, vertex: VertexId) -> u32 {
        vertex.0 - self.root.vertex_range().start
    }

    fn span(&self, node: Node<'_>) -> Range<u32> {
        let Range { start, end } = node.vertex_range();
        self.offset(VertexId(start))..self.offset(VertexId(end))
    }

    fn record(&mut self, node: Node<'_>, event: impl FnOnce() -> Event) {
        if let Some(events) = &mut self.events {
            events.insert(node.id(), event());
        }
    }

    /// Looks for an augmenting path and applies it. Returns whether there was one. The matching below is
    /// maximum, so such a path can only start at the new vertex.
    fn augment(&mut self, node: Node<'_>, new: Increment<'_>) -> Result<bool, Stopped> {
        let (x, scope) = (self.offset(new.vertex), self.span(node));
        let is_unmatched = |&&u: &&VertexId| self.pairing.mates[self.offset(u) as usize] == NONE;
        if let Some(&neighbor) = new.heads.iter().chain(new.tails).find(is_unmatched) {
            self.pairing.pair(x, self.offset(neighbor));
            self.record(node, || Event::Path(vec![new.vertex, neighbor]));
            return Ok(true);
        }
        let search = self.search.get_or_insert_with(|| Search::new(self.root));
        if !search.augment(&mut self.pairing, scope, self.progress)? {
            let reached = search.forest.reached_count() - 1;
            self.record(node, || Event::NoPath { reached });
            return Ok(false);
        }
        let path: Vec<u32> = search.forest.path(&self.pairing.mates, x).collect();
        self.pairing.unmatched.remove(path[path.len() - 1]);
        let first = self.root.vertex_range().start;
        self.record(node, || Event::Path(path.iter().map(|v| VertexId(first + v)).collect()));
        Ok(true)
    }

    fn substitute(&mut self, children: Substitution<'_, u32>) -> Result<u32, Stopped> {
        let node = children.node();
        if let Some(edges) = plain_graph(node) {
            let (mates, first) = (plain::maximum(&edges, self.progress)?, self.span(node).start);
            let pairs = (0..).zip(mates.iter().copied()).filter(|&(i, j)| i < j && j != NONE);
            pairs.clone().for_each(|(i, j)| self.pairing.pair(first + i, first + j));
            return Ok(
                self.count_crossings(node, pairs.map(|(i, j)| Crossing { children: [i, j], pairs: 1 }))
            );
        }
        let module =
            |(child, &pairs): (Node<'_>, &u32)| Module { vertices: child.vertex_count() as u32, pairs };
        let modules: Vec<Module> = node.children().zip(children.values()).map(module).collect();
        let Pairs { inside, crossings } = match node
            .pattern()
            .expect("the other operations have their own routines")
            .live()
            .edges()
        {
            Edges::Listed(arcs) => substitution::by_edges(&undirected(node, arcs), &modules, self.progress)?,
            Edges::Grouped(pattern) => substitution::by_groups(pattern.groups(), &modules, self.progress)?,
        };
        self.pair_across(node, &crossings);
        Ok(inside + self.count_crossings(node, crossings.iter().copied()))
    }

    fn count_crossings(&mut self, node: Node<'_>, crossings: impl Iterator<Item = Crossing> + Clone) -> u32 {
        let total = crossings.clone().map(|crossing| crossing.pairs).sum();
        self.record(node, || Event::Crossed { total, first: crossings.take(MOST_LISTED + 1).collect() });
        total
    }

    /// Picks actual vertices for the numbers of pairs in `crossings`, and pairs them.
    fn pair_across(&mut self, node: Node<'_>, crossings: &[Crossing]) {
        let mut shares = vec![0; node.children().len()];
        for crossing in crossings {
            crossing.children.iter().for_each(|&child| shares[child as usize] += crossing.pairs);
        }
        self.pool.clear();
        let mut next = Vec::with_capacity(shares.len());
        for (child, share) in node.children().zip(shares) {
            next.push(self.pool.len());
            self.pairing.release(self.span(child), share, &mut self.pool);
        }
        for crossing in crossings {
            for _ in 0..crossing.pairs {
                let [u, v] = crossing.children.map(|child| {
                    next[child as usize] += 1;
                    self.pool[next[child as usize] - 1]
                });
                self.pairing.pair(u, v);
            }
        }
    }
}

// A routine that was stopped may return anything, as the evaluator goes no further.
impl Problem for Matcher<'_> {
    type Value = u32;

    fn empty(&mut self) -> u32 {
        0
    }

    fn vertex(&mut self, _: Node<'_>, vertex: VertexId) -> u32 {
        self.pairing.unmatched.insert(self.offset(vertex));
        0
    }

    fn increment(&mut self, node: Node<'_>, new: Increment<'_>, &below: &u32) -> u32 {
        let may_gain = unmatched(node.child(0), below) > 0 && new.heads.len() + new.tails.len() > 0;
        if may_gain && self.augment(node, new) == Ok(true) {
            return below + 1;
        }
        self.pairing.unmatched.insert(self.offset(new.vertex));
        below
    }

    fn substitution(&mut self, children: Substitution<'_, u32>) -> u32 {
        self.substitute(children).unwrap_or(0)
    }

    fn union(&mut self, children: Substitution<'_, u32>) -> u32 {
        children.values().sum()
    }

    fn join(&mut self, children: Substitution<'_, u32>) -> u32 {
        let Some(join) = Join::of(children) else { return 0 };
        self.pool.clear();
        for (child, share) in children.node().children().zip(join.shares(children)) {
            self.pairing.release(self.span(child), share, &mut self.pool);
        }
        // The pool is in the order of the children, and no child has more than half of it. So two vertices
        // that are half the pool apart belong to different children.
        let (first, second) = self.pool.split_at(join.crossing as usize);
        first.iter().zip(second).for_each(|(&u, &v)| self.pairing.pair(u, v));
        children.values().sum::<u32>() - join.given_up + join.crossing
    }

    fn order(&mut self, children: Substitution<'_, u32>) -> u32 {
        self.join(children)
    }
}
