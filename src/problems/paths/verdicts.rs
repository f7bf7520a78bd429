//! The verdict of every node, and how each came about.

use super::detector::{Arrival, Detector, Verdict, pattern_in_values};
use super::{HubGraph, NegativeCycle, TwoLeast};
use crate::eval::{Evaluator, Values};
use crate::expr::{Expression, Node, NodeId, Operation, VertexId};
use crate::problems::wording::{abbreviated, child_name, name, own_edge_weights, term};
use crate::progress::{Progress, Stopped};
use crate::report::{Scalar, route};
use crate::text::grouped;
use crate::weight::{Units, Weight};

#[derive(Debug)]
pub struct Verdicts {
    verdicts: Values<Verdict>,
    /// By ascending node.
    arrivals: Vec<Arrival>,
}

fn weight(node: Node<'_>, units: Units) -> Weight {
    node.expression().weights().scale().weight(units)
}

fn number(node: Node<'_>, units: Units) -> String {
    grouped(weight(node, units))
}

impl Verdicts {
    pub fn new(expression: &Expression, progress: &Progress) -> Result<Self, Stopped> {
        let root = expression.root();
        let hubs = HubGraph::new(root, expression.weights().units());
        let mut evaluator = Evaluator::new(root, Detector::new(hubs, progress));
        evaluator.run_until(progress, |_, _| false)?;
        let (detector, verdicts) = evaluator.into_parts();
        Ok(Self { verdicts, arrivals: detector.arrivals })
    }

    pub fn negative_cycle(&self, node: Node<'_>) -> Option<&NegativeCycle> {
        self.verdicts.of(node).cycle()
    }

    /// A node passes on the cycle of its first child that has one, so the root has the first of all.
    pub fn first_negative_cycle(&self) -> Option<NodeId> {
        Some(self.verdicts.latest()?.cycle()?.node)
    }

    pub fn msp(&self, node: Node<'_>) -> Option<Weight> {
        self.verdicts.of(node).msp().map(|msp| weight(node, msp))
    }

    pub fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        let cycle = self.negative_cycle(node).map(|cycle| cycle.weight);
        vec![
            Scalar { key: "negative_cycle_weight", ..Scalar::new("negative cycle", cycle) },
            Scalar::new("msp", self.msp(node)),
        ]
    }

    pub fn brief(&self, node: Node<'_>) -> String {
        match self.verdicts.of(node) {
            Verdict::Empty => "no path".into(),
            Verdict::Msp(msp) => format!("msp {}", number(node, *msp)),
            Verdict::Cycle(cycle) => format!("cycle {}", grouped(cycle.weight)),
        }
    }

    pub fn explain(&self, node: Node<'_>, progress: &Progress) -> Vec<String> {
        let msp = match self.verdicts.of(node) {
            Verdict::Empty => return vec!["No vertices, so no path and no cycle.".into()],
            Verdict::Cycle(cycle) => return explain_cycle(node, cycle),
            Verdict::Msp(msp) => number(node, *msp),
        };
        let arrival = self.arrivals.binary_search_by_key(&node.id(), |arrival| arrival.node).ok();
        match (node.vertex(), arrival) {
            (Some(vertex), Some(index)) => self.explain_increment(node, vertex, self.arrivals[index], &msp),
            (Some(vertex), None) => {
                let x = name(node.expression(), vertex);
                vec![format!(
                    "The only path is {x} itself, so msp, the least weight of any path, is w({x}) = {msp}."
                )]
            }
            (None, _) => self.explain_substitution(node, &msp, progress),
        }
    }

    fn explain_increment(
        &self,
        node: Node<'_>,
        vertex: VertexId,
        arrival: Arrival,
        msp: &str,
    ) -> Vec<String> {
        let expression = node.expression();
        let (x, in_value) = (name(expression, vertex), number(node, arrival.in_value));
        let into = match arrival.best_tail {
            Some(tail) => {
                let (u, own) = (name(expression, tail), grouped(expression.weight(vertex)));
                let (offer, numbers) = match expression
                    .arc_units(tail, vertex)
                    .filter(|_| expression.has_edge_weights())
                {
                    Some(arc) => (
                        format!("in({u}) + c({u}, {x})"),
                        format!("{} + {}", number(node, arrival.best_offer - arc), term(weight(node, arc))),
                    ),
                    None => (format!("in({u})"), number(node, arrival.best_offer)),
                };
                format!(
                    "The lightest path that ends at {x}: in({x}) = w({x}) + min(0, {offer}) = {own} + min(0, {numbers}) = {in_value}."
                )
            }
            None => format!(
                "Nothing leads to {x}, so the lightest path that ends there is in({x}) = w({x}) = {in_value}."
            ),
        };
        let onward = match arrival.least_lowered.map(|least| number(node, least)) {
            Some(least) => format!(
                "Going on from {x} gives other vertices lighter paths, down to {least}, but never {x} itself: no negative cycle."
            ),
            None => {
                format!("Going on from {x} gives no vertex a lighter path, so there is no negative cycle.")
            }
        };
        let candidates = [
            self.verdicts.of(node.child(0)).msp().map(|before| format!("{} before", number(node, before))),
            Some(format!("{in_value} at {x}")),
            arrival.least_lowered.map(|least| format!("{} beyond {x}", number(node, least))),
        ];
        let candidates: Vec<String> = candidates.into_iter().flatten().collect();
        vec![into, onward, format!("msp = min({}) = {msp}.", candidates.join(", "))]
    }

    fn explain_substitution(&self, node: Node<'_>, msp: &str, progress: &Progress) -> Vec<String> {
        let children = self.verdicts.substitution(node);
        let live = || {
            children.values().enumerate().filter_map(|(position, verdict)| Some((position, verdict.msp()?)))
        };
        let msps = abbreviated(live().map(|(_, msp)| number(node, msp)), ", ");
        if node.operation() == Operation::Union || live().count() == 1 {
            return vec![format!(
                "No edge is added, so every path stays inside one child: msp = min({msps}) = {msp}."
            )];
        }

        let edges = own_edge_weights(node);
        let and_edges = edges
            .as_ref()
            .map(|weights| format!(", and the edges their own ({weights})"))
            .unwrap_or_default();
        let lightest = TwoLeast::of(children.values().map(Verdict::msp));
        let no_cycle = match (node.operation(), lightest.least.zip(lightest.second)) {
            (Operation::Join, Some((least, second))) if edges.is_some() => format!(
                "A new cycle visits two children or more, by two edges or more. The two least msp and two edges add up to {}, so none is negative.",
                there_and_back(node, [least.msp, second.msp]),
            ),
            (Operation::Join, Some((least, second))) => format!(
                "A new cycle visits two children or more. The two least msp add up to {} + {} = {}, so none is negative.",
                number(node, least.msp),
                term(weight(node, second.msp)),
                number(node, least.msp + second.msp),
            ),
            (Operation::Order, _) => {
                let arcs =
                    edges.as_ref().map(|weights| format!(" The arcs weigh {weights}.")).unwrap_or_default();
                format!(
                    "Arcs lead only to later children, so there is no new cycle. Their msp: {msps}.{arcs}"
                )
            }
            _ => {
                let weighted = live()
                    .map(|(position, msp)| format!("{} {}", child_name(node, position), number(node, msp)));
                format!(
                    "With each key weighing its child's msp ({}){and_edges}, the pattern has no negative cycle.",
                    abbreviated(weighted, ", ")
                )
            }
        };

        let Ok(Ok(in_values)) = pattern_in_values(children, progress) else { return Vec::new() };
        let lowered = live().filter(|&(position, msp)| in_values[position] < msp);
        let shifts = lowered.map(|(position, msp)| {
            format!("{} by {}", child_name(node, position), number(node, msp - in_values[position]))
        });
        let shifted = match abbreviated(shifts, ", ") {
            none if none.is_empty() => {
                "No child gains by being entered from another, so the potentials stay.".into()
            }
            shifts if edges.is_some() => format!(
                "Entering from a child whose msp and edge are negative together lowers the potentials of {shifts}."
            ),
            shifts => format!("Entering from a negative child lowers the potentials of {shifts}."),
        };
        let ends = abbreviated(live().map(|(position, _)| number(node, in_values[position])), ", ");
        vec![
            no_cycle,
            shifted,
            format!("msp = the least of the lightest paths that end in each child = min({ends}) = {msp}."),
        ]
    }
}

/// The sum of two children's `msps` and of two edges of their join.
fn there_and_back(node: Node<'_>, msps: [Units; 2]) -> String {
    let edge = node.serial_weight();
    let (second, each) = (term(weight(node, msps[1])), term(weight(node, edge)));
    format!(
        "{} + {second} + 2·{each} = {}",
        number(node, msps[0]),
        number(node, msps[0] + msps[1] + 2 * edge)
    )
}

/// "a + (-b) + …".
fn sum_of(weights: impl Iterator<Item = Weight>) -> String {
    abbreviated(
        weights.enumerate().map(|(index, weight)| if index == 0 { grouped(weight) } else { term(weight) }),
        " + ",
    )
}

fn explain_cycle(node: Node<'_>, cycle: &NegativeCycle) -> Vec<String> {
    let (expression, closed) = (node.expression(), cycle.witness());
    let mut sum = sum_of(cycle.vertices.iter().map(|&vertex| expression.weight(vertex)));
    if expression.has_edge_weights() {
        let edges = sum_of(closed.arcs().filter_map(|[tail, head]| expression.edge_weight(tail, head)));
        sum = format!("its vertices and then its edges: ({sum}) + ({edges})");
    }
    let round =
        format!("{} weighs {sum} = {}", route(expression, &closed.vertices, 12), grouped(cycle.weight));
    if cycle.node != node.id() {
        return vec![format!("A child already has a negative cycle, and it stays: {round}.")];
    }
    let (two_edges, own_edges) = if expression.has_edge_weights() {
        (" and two edges", " and each edge its own weight")
    } else {
        ("", "")
    };
    let cause = match (node.vertex(), node.operation()) {
        (Some(vertex), _) => format!(
            "Going on from {} leads back to it with less weight than it started with.",
            name(expression, vertex)
        ),
        (_, Operation::Join) => format!(
            "The two least msp{two_edges} add up to less than 0, and the join links those two paths both ways."
        ),
        _ => format!(
            "With each key weighing its child's msp{own_edges}, the pattern has a negative cycle; each key stands for that path."
        ),
    };
    let mut lines = vec![format!("Negative cycle: {round}."), cause];
    if !expression.is_directed() && cycle.vertices.len() == 2 {
        lines.push("An undirected edge is two arcs, so going there and back is a cycle.".into());
    }
    lines
}
