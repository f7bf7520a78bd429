//! The answer for the whole graph: a cycle, or the msp and the potential.

use super::{POTENTIAL, without_negative_weights};
use crate::expr::Expression;
use crate::problems::paths::textbook::{Textbook, is_negative_cycle};
use crate::problems::paths::wording::report_cycle;
use crate::problems::paths::{Path, Paths, ShortestPaths};
use crate::problems::{Expanded, Query, Solution, SolveError};
use crate::progress::Progress;
use crate::report::{Column, Datum, Field, Report, VertexTable};
use crate::text::grouped;

pub(super) struct Detected<'e> {
    expression: &'e Expression,
    paths: Paths<'e>,
    msp: Option<Path>,
    with_potential: bool,
    per_vertex: bool,
}

impl<'e> Detected<'e> {
    pub fn new(expression: &'e Expression, paths: Paths<'e>, query: &Query<'_>) -> Self {
        let msp = if let Paths::Shortest(paths) = &paths { paths.msp() } else { None };
        Self { expression, paths, msp, with_potential: query.has(POTENTIAL), per_vertex: query.per_vertex }
    }

    fn report_msp(&self, report: &mut Report) {
        report.line("negative cycle", "none");
        without_negative_weights(self.expression).into_iter().for_each(|remark| report.line("", remark));
        report.field("negative_cycle", Datum::NULL);
        let Some(msp) = &self.msp else {
            report.line("msp", "none, since there are no vertices");
            return report.field("msp", Datum::NULL);
        };
        report.line("msp", format!("{}, the least weight of any path", grouped(msp.weight)));
        report.line("path", msp.witness("msp").in_full(self.expression));
        let path = Field::new("path", Datum::Vertices(msp.vertices.clone()));
        report.field("msp", Datum::Record(vec![Field::new("weight", msp.weight), path]));
    }
}

fn potentials(paths: &ShortestPaths<'_>) -> Column {
    Column::new("potential", paths.node().vertices().map(|vertex| paths.potential(vertex)).collect())
}

fn report_potential(paths: &ShortestPaths<'_>, report: &mut Report) {
    let column = potentials(paths);
    report.field("potential", Datum::ByVertex(column.clone()));
    let arc = if paths.node().expression().has_edge_weights() { " + c(u, v)" } else { "" };
    let title =
        format!("The potential π. Every arc u → v has π(v) ≤ π(u) + w(u){arc}, so no cycle is negative");
    report.listing = Some(VertexTable::new(title, vec![column]));
}

impl Solution for Detected<'_> {
    fn report(&self) -> Report {
        let mut report = Report::default();
        match &self.paths {
            Paths::NegativeCycle(cycle) => {
                report_cycle(self.expression, cycle, &mut report);
                report.field("msp", Datum::NULL);
                if self.with_potential {
                    report.field("potential", Datum::NULL);
                }
            }
            Paths::Shortest(paths) => {
                self.report_msp(&mut report);
                if self.with_potential {
                    report_potential(paths, &mut report);
                }
                report.per_vertex = self
                    .per_vertex
                    .then(|| VertexTable::new("The potential of each vertex", vec![potentials(paths)]));
            }
        }
        report
    }

    fn verify(&self, graph: &Expanded<'_>, progress: &Progress) -> Result<bool, SolveError> {
        let paths = match &self.paths {
            Paths::NegativeCycle(cycle) => return Ok(is_negative_cycle(graph, cycle)),
            Paths::Shortest(paths) => paths,
        };
        Ok(Textbook::of(graph, progress)?.is_some_and(|textbook| {
            let expected = textbook.potentials.iter().map(|&potential| textbook.weight(potential));
            paths.node().vertices().map(|vertex| paths.potential(vertex)).eq(expected)
                && textbook.is_witness(self.msp.as_ref(), textbook.msp())
        }))
    }
}
