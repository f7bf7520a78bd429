//! The triangles of every node.

use super::counter::count_at_every_node;
use super::pattern::KeyCounts;
use super::{explain, local};
use crate::eval::Values;
use crate::expr::{Expression, Node};
use crate::problems::underlying::Underlying;
use crate::problems::{PatternSteps, Steps};
use crate::progress::{Progress, Stopped};
use crate::report::{Explanation, Report, Rule, Scalar};
use crate::text::{counted, grouped};

#[derive(Debug)]
pub struct TriangleSteps {
    underlying: Underlying,
    counts: Values<u128>,
}

impl TriangleSteps {
    pub fn new(expression: &Expression, progress: &Progress) -> Result<Self, Stopped> {
        let underlying = Underlying::of(expression);
        let counts = count_at_every_node(underlying.node(expression.root()).expression(), progress)?;
        Ok(Self { underlying, counts })
    }

    fn value(&self, node: Node<'_>) -> Value {
        Value::of(self.underlying.node(node), &self.counts)
    }
}

/// The paper's value of a graph, (n, m, t).
#[derive(Clone, Copy, Default)]
pub(super) struct Value {
    pub vertices: u64,
    pub edges: u64,
    pub triangles: u128,
}

impl Value {
    pub fn of(undirected: Node<'_>, counts: &Values<u128>) -> Self {
        let (vertices, edges) = (undirected.vertex_count() as u64, undirected.edge_count());
        Self { vertices, edges, triangles: *counts.of(undirected) }
    }

    pub fn scalars(self) -> Vec<Scalar> {
        vec![
            Scalar::new("vertices", self.vertices),
            Scalar::new("edges", self.edges),
            Scalar::new("triangles", self.triangles),
        ]
    }

    pub fn brief(self) -> String {
        format!("t {}", grouped(self.triangles))
    }

    /// "8 triangles, with 10 vertices and 18 edges".
    pub fn in_words(self) -> String {
        format!(
            "{}, with {} and {}",
            counted(self.triangles, "triangle", "triangles"),
            counted(self.vertices, "vertex", "vertices"),
            counted(self.edges, "edge", "edges"),
        )
    }
}

impl Steps for TriangleSteps {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        self.value(node).scalars()
    }

    fn brief(&self, node: Node<'_>) -> String {
        self.value(node).brief()
    }

    fn headline(&self, node: Node<'_>) -> String {
        let proviso = if node.expression().is_directed() { " (directions ignored)" } else { "" };
        format!("{}{proviso}.", self.value(node).in_words())
    }

    fn rule(&self, node: Node<'_>) -> Option<Rule> {
        Some(explain::rule(node))
    }

    fn work_out(&self, node: Node<'_>, _: &Progress) -> Explanation {
        let mut explanation = explain::work_out(self.underlying.node(node), &self.counts);
        if node.expression().is_directed() && node.own_blocks().next().is_some() {
            explanation.lit = explanation.lit.map(|triangle| triangle.along_arcs(node.expression()));
            let remark = "Directions are ignored: arcs between the same two vertices count as one edge.";
            explanation.details.push(remark.into());
        }
        explanation
    }

    fn report(&self, node: Node<'_>, progress: &Progress) -> Result<Report, Stopped> {
        let mut report = Report::headed(self.headline(node));
        if node.vertex_count() > 0 {
            report.per_vertex = Some(local::table(local::at(self.underlying.node(node), progress)?.into()));
        }
        Ok(report)
    }

    fn in_pattern(&self, host: Node<'_>, progress: &Progress) -> Result<Option<PatternSteps>, Stopped> {
        KeyCounts::steps(self.underlying.node(host), &self.counts, progress)
    }
}
