//! Negative cycle detection: the routine for each operation.
//!
//! The routines keep every vertex's in-value, the least weight of a path that ends there. An increment gives
//! its vertex x an in-value from the arcs that enter it. A Dijkstra search from x then lowers the in-values
//! that a path through x improves. If that would lower the in-value of x itself, there is a negative cycle. A
//! substitution solves its pattern, with each key weighing its child's msp, and then shifts all in-values of
//! a child by the same amount.
//!
//! Take the arc a → b, where a weighs 2 and b weighs 1, so in(a) = 2 and in(b) = 1. Add x, of weight −4, with
//! an arc to a. Then in(x) = −4, and the search lowers in(a) to −2 and in(b) to −1. If b also has an arc to
//! x, that offers x the lower in-value −5, so the cycle x a b is negative.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::shifted::ShiftedValues;
use super::witness::msp_path;
use super::{NegativeCycle, RelayGraph, series};
use crate::eval::{Evaluator, Problem, Substitution};
use crate::expr::{Edges, Expression, Increment, Node, NodeId, Operation, VertexId};
use crate::graph::bellman_ford::{self, Cycle};
use crate::graph::dijkstra::path_to;
use crate::progress::{Progress, Stopped};
use crate::weight::Units;

/// The value of a node: its msp or a negative cycle, unless its graph is empty. The rest of the paper's
/// value, the potential, follows from the detector's in-values.
#[derive(Clone, Debug)]
pub(super) enum Verdict {
    Empty,
    Msp(Units),
    Cycle(Arc<NegativeCycle>),
}

impl Verdict {
    pub fn msp(&self) -> Option<Units> {
        match self {
            Self::Msp(msp) => Some(*msp),
            _ => None,
        }
    }

    pub fn cycle(&self) -> Option<&NegativeCycle> {
        match self {
            Self::Cycle(cycle) => Some(cycle),
            _ => None,
        }
    }
}

/// What happened at an increment, for its explanation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arrival {
    pub node: NodeId,
    /// Among the vertices with an arc to the new one, that with the least sum of in-value and arc weight.
    pub best_tail: Option<VertexId>,
    /// The in-value of `best_tail` plus the weight of its arc, or 0 if there is none.
    pub best_offer: Units,
    /// The new vertex's in-value.
    pub in_value: Units,
    /// The least new in-value among the vertices whose in-values the search from the new vertex lowered.
    pub least_lowered: Option<Units>,
}

/// Keeps the in-value of every site of the nodes evaluated so far. A vertex's in-value is the least weight of
/// a path that ends there. A relay's is only *feasible*: no arc offers its head a lower in-value than the
/// head has. That is all that a search needs of a potential.
#[derive(Debug)]
pub(super) struct Detector {
    pub relays: RelayGraph,
    pub in_values: ShiftedValues,
    pub arrivals: Vec<Arrival>,
    /// How many arcs the increments' searches have scanned.
    pub arcs_scanned: usize,
    /// During one search, the change in each site's in-value, which is 0 or negative.
    drops: Vec<Units>,
    /// During one search, the site from which each site's in-value was lowered.
    parents: Vec<u32>,
    progress: Progress,
}

impl Detector {
    /// A detector for `relays`. Once `progress` is stopped, its verdicts mean nothing.
    pub fn new(relays: RelayGraph, progress: &Progress) -> Self {
        let in_values = ShiftedValues::new(relays.weights.clone());
        Self {
            relays,
            in_values,
            arrivals: Vec::new(),
            arcs_scanned: 0,
            drops: Vec::new(),
            parents: Vec::new(),
            progress: progress.clone(),
        }
    }

    /// Gives the relays that `node` adds their in-values, which are still 0.
    fn value_relays(&mut self, node: Node<'_>) {
        let first = self.relays.sites(node).start;
        for relay in self.relays.own_relays(node) {
            let in_value = self.relays.feed(relay, first, |tail| self.in_values.get(tail));
            self.in_values.shift(relay..relay + 1, in_value);
        }
    }

    /// Lowers the in-values that a path through the new vertex, at the site `start`, improves. This is one
    /// Dijkstra search among the sites `first..=start`, keyed by how much an in-value drops, and it enters
    /// only sites whose in-value does drop. Returns the least new in-value of a vertex, or a negative cycle
    /// through `start`.
    fn lower_from(&mut self, start: u32, first: u32) -> Result<Option<Units>, Cycle> {
        if self.drops.is_empty() {
            (self.drops, self.parents) =
                (vec![0; self.relays.weights.len()], vec![0; self.relays.weights.len()]);
        }
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        let mut settled = Vec::new();
        let mut least = None;
        while let Some(Reverse((drop, tail))) = queue.pop() {
            if drop != self.drops[tail as usize] {
                continue;
            }
            let in_value = self.in_values.get(tail) + drop;
            if tail != start {
                // A relay's in-value may count an arc without its head, so it may be no path's weight.
                if least.is_none_or(|least| in_value < least) && self.relays.is_vertex(tail) {
                    least = Some(in_value);
                }
                settled.push(tail);
            }
            // Arcs to later sites belong to nodes that are not evaluated yet.
            let arcs = &self.relays.arcs;
            let slots = arcs.slots(tail).skip(arcs.heads(tail).partition_point(|&head| head < first));
            for slot in slots.take_while(|&slot| arcs.head_at(slot) <= start) {
                self.arcs_scanned += 1;
                let head = arcs.head_at(slot);
                let drop = in_value + arcs.weight_at(slot) + self.relays.weights[head as usize]
                    - self.in_values.get(head);
                if drop < self.drops[head as usize] {
                    if head == start {
                        return Err(Cycle(path_to(tail, &self.parents, |site| site == start)));
                    }
                    self.drops[head as usize] = drop;
                    self.parents[head as usize] = tail;
                    queue.push(Reverse((drop, head)));
                }
            }
        }
        for site in settled {
            self.in_values.shift(site..site + 1, std::mem::take(&mut self.drops[site as usize]));
        }
        Ok(least)
    }

    /// Turns a negative cycle of the pattern into one of the graph, by putting each child's msp path in the
    /// place of its key.
    fn expand_cycle(&self, children: Substitution<'_, Verdict>, Cycle(positions): Cycle) -> Verdict {
        let node = children.node();
        let path = |position: u32| {
            let msp = children.value(position as usize).msp().unwrap_or_default();
            msp_path(&self.relays, node.child(position as usize), msp, |site| self.in_values.get(site))
        };
        Verdict::Cycle(Arc::new(NegativeCycle::new(node, positions.into_iter().flat_map(path).collect())))
    }
}

impl Problem for Detector {
    type Value = Verdict;

    fn empty(&mut self) -> Verdict {
        Verdict::Empty
    }

    fn vertex(&mut self, _: Node<'_>, vertex: VertexId) -> Verdict {
        Verdict::Msp(self.relays.weights[self.relays.site(vertex) as usize])
    }

    fn increment(&mut self, node: Node<'_>, new: Increment<'_>, below: &Verdict) -> Verdict {
        if below.cycle().is_some() {
            return below.clone();
        }
        let site = self.relays.site(new.vertex);
        let offer = |(tail, arc)| (self.in_values.get(self.relays.site(tail)) + arc, tail);
        let best = node.weighted_tails().map(offer).min();
        let best_offer = best.map_or(0, |(offer, _)| offer);
        self.in_values.shift(site..site + 1, best_offer.min(0));
        let in_value = self.in_values.get(site);

        // An in-value can only drop if a path to the new vertex, plus an arc out of it, weighs less than 0.
        // Otherwise a path that starts at the arc's head is as light.
        let may_gain = node.weighted_heads().any(|(_, arc)| in_value + arc < 0);
        let searched = if may_gain { self.lower_from(site, self.relays.sites(node).start) } else { Ok(None) };
        let least_lowered = match searched {
            Ok(least) => least,
            Err(Cycle(sites)) => {
                return Verdict::Cycle(Arc::new(NegativeCycle::new(
                    node,
                    self.relays.vertices_among(&sites),
                )));
            }
        };
        let best_tail = best.map(|(_, tail)| tail);
        self.arrivals.push(Arrival { node: node.id(), best_tail, best_offer, in_value, least_lowered });
        self.value_relays(node);
        Verdict::Msp([below.msp(), least_lowered].into_iter().flatten().fold(in_value, Units::min))
    }

    /// Also serves unions, joins and orders, which [`pattern_in_values`] tells apart.
    fn substitution(&mut self, children: Substitution<'_, Verdict>) -> Verdict {
        if let Some(inherited) = children.values().find(|verdict| verdict.cycle().is_some()) {
            return inherited.clone();
        }
        let node = children.node();
        let Some(mut least) = children.values().filter_map(Verdict::msp).min() else { return Verdict::Empty };
        // In-values can only drop if some child's msp plus an edge out of it is negative. Otherwise a path
        // gains nothing by coming from another child.
        let listed = node.pattern().map_or(&[][..], |pattern| pattern.weights());
        let least_edge = listed.iter().copied().min().unwrap_or(node.serial_weight());
        if least + least_edge < 0 && node.operation() != Operation::Union {
            let in_values = match pattern_in_values(children, &self.progress) {
                Ok(Ok(in_values)) => in_values,
                Ok(Err(cycle)) => return self.expand_cycle(children, cycle),
                Err(Stopped) => return Verdict::Empty,
            };
            for ((child, verdict), in_value) in node.children().zip(children.values()).zip(in_values) {
                if let Some(msp) = verdict.msp() {
                    self.in_values.shift(self.relays.sites(child), in_value - msp);
                    least = least.min(in_value);
                }
            }
        }
        self.value_relays(node);
        Verdict::Msp(least)
    }
}

/// The in-values of the node's pattern, in which each key weighs its child's msp, or a negative cycle of that
/// pattern. The in-value of an empty child means nothing.
pub(super) fn pattern_in_values(
    children: Substitution<'_, Verdict>,
    progress: &Progress,
) -> Result<Result<Vec<Units>, Cycle>, Stopped> {
    let msps = children.values().map(Verdict::msp);
    let weights = || -> Vec<Units> { msps.clone().map(Option::unwrap_or_default).collect() };
    let node = children.node();
    Ok(match (node.operation(), node.pattern().map(|pattern| pattern.live())) {
        (Operation::Join, _) => series::join_in_values(msps, node.serial_weight()),
        (Operation::Order, _) => Ok(series::order_in_values(msps, node.serial_weight())),
        (_, None) => Ok(weights()),
        (_, Some(pattern)) => {
            let by_steps =
                pattern.tree_depth_expression().and_then(|inner| tree_depth_in_values(inner, &weights()));
            match (by_steps, pattern.edges()) {
                (Some(in_values), _) => in_values,
                (_, Edges::Listed(arcs)) => bellman_ford::in_values(arcs, &weights(), weights(), progress)?,
                (_, Edges::Grouped(pattern)) => {
                    series::group_in_values(pattern.groups(), &weights(), pattern.units())
                }
            }
        }
    })
}

/// The in-values of a tree-depth pattern, found by evaluating its own expression, or `None` if that goes over
/// budget. Such an expression has no relays, so its sites are its vertices.
fn tree_depth_in_values(pattern: &Expression, weights: &[Units]) -> Option<Result<Vec<Units>, Cycle>> {
    let detector = Detector::new(RelayGraph::new(pattern.root(), weights), &Progress::new());
    let mut evaluator = Evaluator::new(pattern.root(), detector);
    while let Some(node) = evaluator.step() {
        if let Some(cycle) = evaluator.value(node).and_then(Verdict::cycle) {
            return Some(Err(Cycle(cycle.vertices.iter().map(|vertex| vertex.0).collect())));
        }
        if evaluator.problem().is_over_budget() {
            return None;
        }
    }
    Some(Ok(evaluator.into_parts().0.in_values.into_plain()))
}

impl Detector {
    /// Whether the increments' searches have scanned the graph so many times that Bellman–Ford on the whole
    /// graph, which needs only a few passes in practice, is the better way.
    pub fn is_over_budget(&self) -> bool {
        self.arcs_scanned > 8 * self.relays.size() + 10_000
    }
}
