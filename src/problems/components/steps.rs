//! The components of every node, and how each count came about.

use std::sync::Arc;

use super::Components;
use super::counter::{Counts, has_edge, joins_any};
use super::solution::{dropped_loops, vertex_table};
use crate::eval::Values;
use crate::expr::{Edges, Increment, Node, Operation, Pattern};
use crate::graph::StrongComponents;
use crate::problems::Steps;
use crate::problems::wording::{abbreviated, name};
use crate::progress::{Progress, Stopped};
use crate::report::{Report, Scalar};
use crate::text::{counted, grouped};

pub(super) struct ComponentSteps(pub Values<Counts>);

impl Steps for ComponentSteps {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        let Counts { components, strong } = *self.0.of(node);
        let strong = Scalar { name: "strong components", ..Scalar::new("strong_components", strong) };
        let strong = node.expression().is_directed().then_some(strong);
        strong.into_iter().chain([Scalar::new("components", components)]).collect()
    }

    fn brief(&self, node: Node<'_>) -> String {
        let Counts { components, strong } = *self.0.of(node);
        let strong = node.expression().is_directed().then(|| format!(", strong {}", grouped(strong)));
        format!("c {}{}", grouped(components), strong.unwrap_or_default())
    }

    fn headline(&self, node: Node<'_>) -> String {
        let counts = self.0.of(node);
        match node.expression().is_directed() {
            true => format!("{}, and {}.", components(counts.components), strong_components(counts.strong)),
            false => format!("{}.", components(counts.components)),
        }
    }

    fn explain(&self, node: Node<'_>, _: &Progress) -> Vec<String> {
        let weak = || self.sum(node, |counts| counts.components);
        let strong = || self.sum(node, |counts| counts.strong);
        let [weak, strong] = match (node.increment(), node.pattern(), node.operation()) {
            _ if node.vertex_count() == 0 => return vec!["No vertices, so 0 components.".into()],
            (.., Operation::Vertex) => return vec!["A single vertex is 1 component.".into()],
            (Some(new), ..) => self.explain_increment(node, new),
            (_, Some(pattern), _) => self.explain_substitution(node, pattern.live()),
            (.., operation) if operation == Operation::Union || !joins_any(node) => [
                format!("No edge is added, so each child keeps its components: {}.", weak()),
                format!("It keeps its strong components too: {}.", strong()),
            ],
            (.., operation) => [
                "Two vertices of different children are adjacent, and two of one child share a neighbour: 1 component.".into(),
                match operation {
                    Operation::Join => "The new arcs run both ways, so there is 1 strong component too.".into(),
                    _ => format!("No arc leads back to an earlier child, so each keeps its strong components: {}.", strong()),
                },
            ],
        };
        [weak].into_iter().chain(node.expression().is_directed().then_some(strong)).collect()
    }

    fn report(&self, node: Node<'_>, progress: &Progress) -> Result<Report, Stopped> {
        let (expression, found) = (node.expression(), Arc::new(Components::of(node, progress)?));
        let mut report = Report::headed(self.headline(node));
        if let [largest, _, ..] = found.sizes() {
            report.headline +=
                &format!(" The largest component has {}.", counted(largest, "vertex", "vertices"));
        }
        report.witness = found.witness();
        report.headline += &match &report.witness {
            Some(cycle) => format!(" A cycle: {}.", cycle.in_brief(expression)),
            None => " There is no cycle.".into(),
        };
        let loops = dropped_loops(expression).filter(|_| node.parent().is_none());
        report.headline.extend(loops.map(|remark| format!(" But {remark}.")));
        report.per_vertex = (node.vertex_count() > 0).then(|| vertex_table(node, &found));
        Ok(report)
    }
}

impl ComponentSteps {
    /// "2 + 1 = 3", of a `count` of each child.
    fn sum(&self, node: Node<'_>, count: fn(&Counts) -> u32) -> String {
        let terms: Vec<u32> =
            self.0.substitution(node).values().map(count).filter(|&term| term > 0).collect();
        let total = grouped(terms.iter().sum::<u32>());
        if terms.len() < 2 {
            total
        } else {
            format!("{} = {total}", abbreviated(terms.iter().map(grouped), " + "))
        }
    }

    fn explain_increment(&self, node: Node<'_>, new: Increment<'_>) -> [String; 2] {
        let (x, below, now) =
            (name(node.expression(), new.vertex), self.0.of(node.child(0)), self.0.of(node));
        let balance = |before: u32, after: u32| match before + 1 - after {
            0 => format!("{} + 1 = {}", grouped(before), grouped(after)),
            merged => format!("{} − {} + 1 = {}", grouped(before), grouped(merged), grouped(after)),
        };
        let (weak, strong) = (balance(below.components, now.components), balance(below.strong, now.strong));
        [
            match below.components + 1 - now.components {
                0 => format!("{x} has no neighbours below it, so it is a component of its own: {weak}."),
                merged => format!(
                    "{x} has neighbours in {}, and makes one with all of them: {weak}.",
                    components(merged)
                ),
            },
            match below.strong + 1 - now.strong {
                0 => format!("{x} lies on no cycle, so it is a strong component of its own: {strong}."),
                merged => format!(
                    "The cycles through {x} meet {}, and make one of them all: {strong}.",
                    strong_components(merged)
                ),
            },
        ]
    }

    fn explain_substitution(&self, node: Node<'_>, pattern: &Pattern) -> [String; 2] {
        let linked = has_edge(pattern);
        let mut on_a_cycle = linked.clone();
        if let (true, Edges::Listed(arcs)) = (node.expression().is_directed(), pattern.edges()) {
            for keys in StrongComponents::of(arcs).in_topological_order() {
                keys.iter().for_each(|&key| on_a_cycle[key as usize] = keys.len() > 1);
            }
        }
        let sentence = |merged: &[bool], count: fn(&Counts) -> u32, rule: &str, kind: fn(u32) -> String| {
            let values = self.0.substitution(node).values().zip(merged);
            let kept: u32 =
                values.filter(|&(_, &is_merged)| !is_merged).map(|(counts, _)| count(counts)).sum();
            let (total, children) =
                (count(self.0.of(node)), merged.iter().filter(|&&is_merged| is_merged).count());
            let made = format!(
                "{rule}. The {} of that kind make {}",
                counted(children, "child", "children"),
                kind(total - kept)
            );
            match (children, kept) {
                (0, _) => {
                    format!("{rule}. Here there is none, so each keeps its own: {}.", self.sum(node, count))
                }
                (_, 0) => format!("{made}."),
                _ => format!(
                    "{made}, and the others keep their own: {} + {} = {}.",
                    grouped(total - kept),
                    grouped(kept),
                    grouped(total)
                ),
            }
        };
        [
            sentence(
                &linked,
                |counts| counts.components,
                "A child with an edge in the pattern becomes connected as a whole",
                components,
            ),
            sentence(
                &on_a_cycle,
                |counts| counts.strong,
                "A child on a cycle of the pattern becomes strongly connected",
                strong_components,
            ),
        ]
    }
}

fn components(count: u32) -> String {
    counted(count, "component", "components")
}

fn strong_components(count: u32) -> String {
    counted(count, "strong component", "strong components")
}
