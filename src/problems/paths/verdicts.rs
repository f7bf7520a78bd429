//! The verdict of every node, and how each came about.

use super::detector::{Arrival, Detector, Verdict, pattern_in_values};
use super::{NegativeCycle, TwoLeast};
use crate::eval::{Evaluator, Values};
use crate::expr::{Expression, Node, NodeId, Operation, VertexId};
use crate::problems::wording::{abbreviated, child_name, name, term};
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
        let mut evaluator = Evaluator::new(root, Detector::new(root, expression.weights().units()));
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

    pub fn explain(&self, node: Node<'_>) -> Vec<String> {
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
            (None, _) => self.explain_substitution(node, &msp),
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
            Some(tail) => format!(
                "The lightest path that ends at {x}: in({x}) = w({x}) + min(0, in({})) = {} + min(0, {}) = {in_value}.",
                name(expression, tail),
                grouped(expression.weight(vertex)),
                number(node, arrival.best_tail_in_value),
            ),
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

    fn explain_substitution(&self, node: Node<'_>, msp: &str) -> Vec<String> {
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

        let lightest = TwoLeast::of(children.values().map(Verdict::msp));
        let no_cycle = match (node.operation(), lightest.least.zip(lightest.second)) {
            (Operation::Join, Some((least, second))) => format!(
                "A new cycle visits two children or more. The two least msp add up to {} + {} = {}, so none is negative.",
                number(node, least.msp),
                term(weight(node, second.msp)),
                number(node, least.msp + second.msp),
            ),
            (Operation::Order, _) => {
                format!("Arcs lead only to later children, so there is no new cycle. Their msp: {msps}.")
            }
            _ => {
                let weighted = live()
                    .map(|(position, msp)| format!("{} {}", child_name(node, position), number(node, msp)));
                format!(
                    "With each key weighing its child's msp ({}), the pattern has no negative cycle.",
                    abbreviated(weighted, ", ")
                )
            }
        };

        let in_values = pattern_in_values(children).unwrap_or_default();
        let lowered = live().filter(|&(position, msp)| in_values[position] < msp);
        let shifts = lowered.map(|(position, msp)| {
            format!("{} by {}", child_name(node, position), number(node, msp - in_values[position]))
        });
        let shifted = match abbreviated(shifts, ", ") {
            none if none.is_empty() => {
                "No child gains by being entered from another, so the potentials stay.".into()
            }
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

fn explain_cycle(node: Node<'_>, cycle: &NegativeCycle) -> Vec<String> {
    let expression = node.expression();
    let terms = cycle.vertices.iter().enumerate().map(|(index, &vertex)| match index {
        0 => grouped(expression.weight(vertex)),
        _ => term(expression.weight(vertex)),
    });
    let round = format!(
        "{} weighs {} = {}",
        route(expression, &cycle.witness().vertices, 12),
        abbreviated(terms, " + "),
        grouped(cycle.weight)
    );
    if cycle.node != node.id() {
        return vec![format!("A child already has a negative cycle, and it stays: {round}.")];
    }
    let cause = match (node.vertex(), node.operation()) {
        (Some(vertex), _) => format!("Going on from {} leads back to it with less weight than it started with.", name(expression, vertex)),
        (_, Operation::Join) => "The two least msp add up to less than 0, and the join links those two paths both ways.".into(),
        _ => "With each key weighing its child's msp, the pattern has a negative cycle; each key stands for that path.".into(),
    };
    let mut lines = vec![format!("Negative cycle: {round}."), cause];
    if !expression.is_directed() && cycle.vertices.len() == 2 {
        lines.push("An undirected edge is two arcs, so going there and back is a cycle.".into());
    }
    lines
}
