//! The answer for the whole graph.

use super::textbook;
use crate::problems::{Expanded, Solution};
use crate::progress::{Progress, Stopped};
use crate::report::Report;
use crate::text::grouped;

pub(super) struct Counted {
    pub triangles: u128,
    pub is_directed: bool,
}

impl Solution for Counted {
    fn report(&self) -> Report {
        let mut report = Report::default();
        report.line("triangles", grouped(self.triangles));
        report.field("triangles", self.triangles);
        if self.is_directed {
            report.remarks.push("triangles are those of the underlying undirected graph".into());
        }
        report
    }

    fn verify(&self, graph: &Expanded<'_>, progress: &Progress) -> Result<bool, Stopped> {
        Ok(textbook::triangles(&graph.arcs.symmetric(), progress)? == self.triangles)
    }
}
