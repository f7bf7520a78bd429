//! The components of every node.

use std::sync::Arc;

use super::counter::Counts;
use super::solution::{dropped_loops, vertex_table};
use super::{Components, explain};
use crate::eval::Values;
use crate::expr::Node;
use crate::problems::Steps;
use crate::progress::{Progress, Stopped};
use crate::report::{Explanation, Report, Rule, Scalar};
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

    fn rule(&self, node: Node<'_>) -> Option<Rule> {
        Some(explain::rule(node))
    }

    fn work_out(&self, node: Node<'_>, _: &Progress) -> Explanation {
        self.example(node)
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

pub(super) fn components(count: u32) -> String {
    counted(count, "component", "components")
}

pub(super) fn strong_components(count: u32) -> String {
    counted(count, "strong component", "strong components")
}
