//! The answer for the whole graph.

use std::sync::Arc;

use super::{LocalTriangles, count_triangles, local, local_triangles, textbook};
use crate::expr::Expression;
use crate::problems::{Expanded, Solution, SolveError};
use crate::progress::{Progress, Stopped};
use crate::report::Report;
use crate::text::grouped;

pub(super) struct Counted {
    triangles: u128,
    per_vertex: Option<Arc<[LocalTriangles]>>,
    is_directed: bool,
}

impl Counted {
    pub fn new(expression: &Expression, per_vertex: bool, progress: &Progress) -> Result<Self, Stopped> {
        let per_vertex = per_vertex.then(|| local_triangles(expression, progress)).transpose()?;
        let triangles = match &per_vertex {
            Some(counts) => counts.iter().map(|local| u128::from(local.triangles)).sum::<u128>() / 3,
            None => count_triangles(expression, progress)?,
        };
        Ok(Self { triangles, per_vertex: per_vertex.map(Arc::from), is_directed: expression.is_directed() })
    }
}

impl Solution for Counted {
    fn report(&self) -> Report {
        let mut report = Report::default();
        report.line("triangles", grouped(self.triangles));
        report.field("triangles", self.triangles);
        report.per_vertex = self.per_vertex.clone().map(local::table);
        if self.is_directed {
            report.remarks.push("triangles are those of the underlying undirected graph".into());
        }
        report
    }

    fn verify(&self, graph: &Expanded<'_>, progress: &Progress) -> Result<bool, SolveError> {
        let expected = textbook::triangles(&graph.arcs.symmetric(), progress)?;
        let corners: u128 = expected.iter().map(|local| u128::from(local.triangles)).sum();
        Ok(corners == 3 * self.triangles && self.per_vertex.as_deref().is_none_or(|found| found == expected))
    }
}
