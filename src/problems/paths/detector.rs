//! The routine for each operation.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::shifted::ShiftedValues;
use super::witness::msp_path;
use super::{HubGraph, NegativeCycle, series};
use crate::eval::{Evaluator, Problem, Substitution};
use crate::expr::{Edges, Expression, Increment, Node, NodeId, Operation, VertexId};
use crate::graph::bellman_ford::{self, Cycle};
use crate::graph::dijkstra::path_to;
use crate::progress::{Progress, Stopped};
use crate::weight::Units;

/// What is kept for each node. The rest of the paper's value, the potential, is in the in-values.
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
    /// The vertex with an arc to the new one whose in-value and arc weigh least.
    pub best_tail: Option<VertexId>,
    /// Those two together.
    pub best_offer: Units,
    /// The new vertex's in-value.
    pub in_value: Units,
    /// The least in-value that the search from the new vertex lowered another to.
    pub least_lowered: Option<Units>,
}

/// Keeps the in-value of every place of the nodes evaluated so far. A vertex's in-value is the least
/// weight of a path that ends there; a hub's is feasible, so a search can use it as a potential.
#[derive(Debug)]
pub(super) struct Detector {
    pub hubs: HubGraph,
    pub in_values: ShiftedValues,
    pub arrivals: Vec<Arrival>,
    /// How many arcs the increments' searches have scanned.
    pub arcs_scanned: usize,
    /// During one search, by how much each place's in-value drops, and from where.
    drops: Vec<Units>,
    parents: Vec<u32>,
    progress: Progress,
}

impl Detector {
    /// Once `progress` is stopped, its verdicts mean nothing.
    pub fn new(hubs: HubGraph, progress: &Progress) -> Self {
        let in_values = ShiftedValues::new(hubs.weights.clone());
        Self {
            hubs,
            in_values,
            arrivals: Vec::new(),
            arcs_scanned: 0,
            drops: Vec::new(),
            parents: Vec::new(),
            progress: progress.clone(),
        }
    }

    /// Gives the hubs that `node` adds their in-values, which are still 0.
    fn value_hubs(&mut self, node: Node<'_>) {
        let first = self.hubs.places(node).start;
        for hub in self.hubs.own_hubs(node) {
            let in_value = self.hubs.feed(hub, first, |tail| self.in_values.get(tail));
            self.in_values.shift(hub..hub + 1, in_value);
        }
    }

    /// One Dijkstra from the new vertex at `start`, keyed by how much an in-value drops, which enters
    /// only places whose in-value does. Returns the least new in-value, or the cycle back to `start`.
    fn lower_from(&mut self, start: u32, first: u32) -> Result<Option<Units>, Cycle> {
        if self.drops.is_empty() {
            (self.drops, self.parents) = (vec![0; self.hubs.weights.len()], vec![0; self.hubs.weights.len()]);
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
                // A hub's in-value may end with an arc, and then is no path's.
                if least.is_none_or(|least| in_value < least) && self.hubs.is_vertex(tail) {
                    least = Some(in_value);
                }
                settled.push(tail);
            }
            // Arcs to later places belong to nodes that are not evaluated yet.
            let arcs = &self.hubs.arcs;
            let slots = arcs.slots(tail).skip(arcs.heads(tail).partition_point(|&head| head < first));
            for slot in slots.take_while(|&slot| arcs.head_at(slot) <= start) {
                self.arcs_scanned += 1;
                let head = arcs.head_at(slot);
                let drop = in_value + arcs.weight_at(slot) + self.hubs.weights[head as usize]
                    - self.in_values.get(head);
                if drop < self.drops[head as usize] {
                    if head == start {
                        return Err(Cycle(path_to(tail, &self.parents, |place| place == start)));
                    }
                    self.drops[head as usize] = drop;
                    self.parents[head as usize] = tail;
                    queue.push(Reverse((drop, head)));
                }
            }
        }
        for place in settled {
            self.in_values.shift(place..place + 1, std::mem::take(&mut self.drops[place as usize]));
        }
        Ok(least)
    }

    /// A cycle of the pattern, with each child replaced by its msp path.
    fn expand_cycle(&self, children: Substitution<'_, Verdict>, Cycle(positions): Cycle) -> Verdict {
        let node = children.node();
        let path = |position: u32| {
            let msp = children.value(position as usize).msp().unwrap_or_default();
            msp_path(&self.hubs, node.child(position as usize), msp, |place| self.in_values.get(place))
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
        Verdict::Msp(self.hubs.weights[self.hubs.place(vertex) as usize])
    }

    fn increment(&mut self, node: Node<'_>, new: Increment<'_>, below: &Verdict) -> Verdict {
        if below.cycle().is_some() {
            return below.clone();
        }
        let place = self.hubs.place(new.vertex);
        let offer = |(tail, arc)| (self.in_values.get(self.hubs.place(tail)) + arc, tail);
        let best = node.weighted_tails().map(offer).min();
        let best_offer = best.map_or(0, |(offer, _)| offer);
        self.in_values.shift(place..place + 1, best_offer.min(0));
        let in_value = self.in_values.get(place);

        // A path that starts afresh after the new vertex beats one that brings weight along.
        let may_gain = node.weighted_heads().any(|(_, arc)| in_value + arc < 0);
        let searched = if may_gain { self.lower_from(place, self.hubs.places(node).start) } else { Ok(None) };
        let least_lowered = match searched {
            Ok(least) => least,
            Err(Cycle(places)) => {
                return Verdict::Cycle(Arc::new(NegativeCycle::new(node, self.hubs.vertices_among(&places))));
            }
        };
        let best_tail = best.map(|(_, tail)| tail);
        self.arrivals.push(Arrival { node: node.id(), best_tail, best_offer, in_value, least_lowered });
        self.value_hubs(node);
        Verdict::Msp([below.msp(), least_lowered].into_iter().flatten().fold(in_value, Units::min))
    }

    /// Every form of pattern is told apart in [`pattern_in_values`].
    fn substitution(&mut self, children: Substitution<'_, Verdict>) -> Verdict {
        if let Some(inherited) = children.values().find(|verdict| verdict.cycle().is_some()) {
            return inherited.clone();
        }
        let node = children.node();
        let Some(mut least) = children.values().filter_map(Verdict::msp).min() else { return Verdict::Empty };
        // Unless a child and an edge from it are negative, no way through the pattern beats starting afresh.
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
                    self.in_values.shift(self.hubs.places(child), in_value - msp);
                    least = least.min(in_value);
                }
            }
        }
        self.value_hubs(node);
        Verdict::Msp(least)
    }
}

/// The in-values of the pattern whose vertices weigh their children's msp. That of an empty child means nothing.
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

/// Evaluates a pattern's own expression, unless that is over budget. It has no hubs, so its
/// places are its vertices.
fn tree_depth_in_values(pattern: &Expression, weights: &[Units]) -> Option<Result<Vec<Units>, Cycle>> {
    let detector = Detector::new(HubGraph::new(pattern.root(), weights), &Progress::new());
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
    /// Whether the increments have searched the graph so often over that the general method,
    /// which needs a few passes in practice, is the better way.
    pub fn is_over_budget(&self) -> bool {
        self.arcs_scanned > 8 * self.hubs.size() + 10_000
    }
}
