//! The size of the matching at every node.

use std::collections::HashMap;

use super::join::unmatched;
use super::matcher::{Event, Matcher};
use super::solution::{barrier_in_numbers, vertex_table};
use super::{Matching, explain};
use crate::eval::Values;
use crate::expr::{Expression, Node, NodeId};
use crate::problems::Steps;
use crate::problems::wording::{abbreviated, name};
use crate::progress::{Progress, Stopped};
use crate::report::{Explanation, Report, Rule, Scalar, Shape, Witness};
use crate::text::{counted, grouped};

pub(super) struct MatchingSteps {
    pub sizes: Values<u32>,
    pub events: HashMap<NodeId, Event>,
}

impl MatchingSteps {
    pub fn new(expression: &Expression, progress: &Progress) -> Result<Self, Stopped> {
        let (matcher, sizes) = Matcher::new(expression.root(), progress).keeping_events().run()?;
        Ok(Self { sizes, events: matcher.events.unwrap_or_default() })
    }
}

impl Steps for MatchingSteps {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        vec![
            Scalar::new("vertices", node.vertex_count()),
            Scalar::new("unmatched", self.unmatched(node)),
            Scalar { name: "pairs", ..Scalar::new("size", self.size(node)) },
        ]
    }

    fn brief(&self, node: Node<'_>) -> String {
        format!("μ {}", grouped(self.size(node)))
    }

    fn headline(&self, node: Node<'_>) -> String {
        format!(
            "{}, with {} of {} unmatched{}.",
            pairs(self.size(node)),
            grouped(self.unmatched(node)),
            vertices(node.vertex_count() as u32),
            if node.expression().is_directed() { " (directions ignored)" } else { "" },
        )
    }

    fn rule(&self, node: Node<'_>) -> Option<Rule> {
        Some(explain::rule(node))
    }

    fn work_out(&self, node: Node<'_>, _: &Progress) -> Explanation {
        self.example(node)
    }

    fn report(&self, node: Node<'_>, progress: &Progress) -> Result<Report, Stopped> {
        let (expression, matching) = (node.expression(), Matching::of(node, progress)?);
        let mut report = Report::headed(self.headline(node));
        if matching.barrier().next().is_some() {
            let names = abbreviated(matching.barrier().map(|vertex| name(expression, vertex)), ", ");
            report.headline += &format!(" Barrier {names}: {}.", barrier_in_numbers(&matching));
        }
        report.witness = (matching.size() > 0).then(|| Witness {
            shape: Shape::Pairs,
            ..Witness::edges("matching", matching.pairs()).along_arcs(expression)
        });
        report.per_vertex = Some(vertex_table(&matching));
        Ok(report)
    }
}

impl MatchingSteps {
    pub fn size(&self, node: Node<'_>) -> u32 {
        *self.sizes.of(node)
    }

    pub fn unmatched(&self, node: Node<'_>) -> u32 {
        unmatched(node, self.size(node))
    }
}

pub(super) fn pairs(count: u32) -> String {
    counted(count, "pair", "pairs")
}

pub(super) fn vertices(count: u32) -> String {
    counted(count, "vertex", "vertices")
}
