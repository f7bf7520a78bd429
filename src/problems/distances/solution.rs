//! The answers for the whole graph: all pairs, one row or one path, unless a negative cycle leaves them undefined.

use std::sync::Arc;

use super::{AllPairs, FROM, ONE_ROW, RowSummaries, Summary, TO, pairs, textbook};
use crate::expr::{Expression, VertexId};
use crate::limits;
use crate::problems::paths::rate::Rate;
use crate::problems::paths::textbook::{Textbook, is_negative_cycle};
use crate::problems::paths::wording::report_cycle;
use crate::problems::paths::{NegativeCycle, Path, Paths, ShortestPaths};
use crate::problems::wording::caption;
use crate::problems::{Expanded, Query, Solution, SolveError};
use crate::progress::Progress;
use crate::report::{Column, Datum, Report, VertexTable};
use crate::text::{grouped, printable};
use crate::weight::Weight;

const MOST_VERTICES_IN_TABLE: usize = 16;

struct Answered<'e> {
    expression: &'e Expression,
    answer: Answer<'e>,
}

enum Answer<'e> {
    /// There is a negative cycle. `fields` are the JSON fields of the usual answer, which become null.
    Undefined {
        cycle: NegativeCycle,
        fields: &'static [&'static str],
    },
    AllPairs {
        paths: ShortestPaths<'e>,
        summary: Summary,
        per_vertex: Option<Arc<RowSummaries>>,
        matrix: Option<String>,
    },
    Row {
        source: VertexId,
        distances: Vec<Option<Weight>>,
    },
    Path {
        source: VertexId,
        target: VertexId,
        path: Option<Path>,
    },
}

pub(super) fn solve<'e>(
    expression: &'e Expression,
    query: &Query<'_>,
    progress: &Progress,
) -> Result<Box<dyn Solution + 'e>, SolveError> {
    let answer = match (ShortestPaths::of(expression.root(), progress)?, query.vertex(FROM), query.vertex(TO))
    {
        (Paths::NegativeCycle(cycle), None, _) => {
            Answer::Undefined { cycle, fields: &["reachable_pairs", "min", "max", "sum"] }
        }
        (Paths::NegativeCycle(cycle), _, None) => Answer::Undefined { cycle, fields: &["distances"] },
        (Paths::NegativeCycle(cycle), ..) if expression.provenance.has_rates => {
            Answer::Undefined { cycle, fields: &["distance", "path", "rate"] }
        }
        (Paths::NegativeCycle(cycle), ..) => Answer::Undefined { cycle, fields: &["distance", "path"] },
        (Paths::Shortest(paths), None, _) => {
            let pairs =
                if query.matrix.is_some() { AllPairs::new(&paths) } else { AllPairs::for_summaries(&paths) };
            check_size(&pairs, query)?;
            let per_vertex =
                query.per_vertex.then(|| pairs.row_summaries(progress)).transpose()?.map(Arc::new);
            let summary = match (query.matrix, &per_vertex) {
                (Some(matrix), _) => matrix.write(&pairs, progress)?,
                (None, Some(rows)) => rows.summary(),
                (None, None) => pairs.summary(progress)?,
            };
            Answer::AllPairs { paths, summary, per_vertex, matrix: query.matrix.map(|matrix| matrix.name()) }
        }
        (Paths::Shortest(paths), Some(source), None) => Answer::Row { source, distances: paths.row(source) },
        (Paths::Shortest(paths), Some(source), Some(target)) => {
            Answer::Path { source, target, path: paths.path(source, target) }
        }
    };
    Ok(Box::new(Answered { expression, answer }))
}

fn check_size(all: &AllPairs<'_, '_>, query: &Query<'_>) -> Result<(), SolveError> {
    let vertices = all.node().vertex_count() as u64;
    let pairs = vertices * vertices;
    if query.matrix.is_some() {
        query.allow("the matrix would have", pairs, "cells", limits::UNFORCED_MATRIX_CELLS, ONE_ROW)?;
    }
    let work = format!("{} pairs would take about", grouped(pairs));
    query.allow(&work, all.cost(), "steps", limits::UNFORCED_STEPS, ONE_ROW)
}

impl Solution for Answered<'_> {
    fn report(&self) -> Report {
        let (expression, mut report) = (self.expression, Report::default());
        if !matches!(self.answer, Answer::Undefined { .. }) {
            report.field("negative_cycle", Datum::NULL);
        }
        match &self.answer {
            Answer::Undefined { cycle, fields } => {
                report.is_undefined = true;
                report.line("distances", "undefined, because the graph has a negative cycle");
                report_cycle(expression, cycle, &mut report);
                fields.iter().for_each(|key| report.field(key, Datum::NULL));
            }
            Answer::AllPairs { paths, summary, per_vertex, matrix } => {
                report.per_vertex = per_vertex.as_ref().map(RowSummaries::table);
                report_all_pairs(paths, summary, &mut report);
                matrix.iter().for_each(|name| report.line("matrix", name));
            }
            Answer::Row { source, distances } => {
                let column = Column::new("distance", distances.clone());
                report.field("distances", Datum::ByVertex(column.clone()));
                let title = format!("Distances from {}, both ends included", caption(expression, *source));
                report.listing = Some(VertexTable::new(title, vec![column]).with_absent("no path"));
            }
            Answer::Path { source, target, path: None } => {
                let [source, target] = [source, target].map(|&vertex| caption(expression, vertex));
                report.line("distance", format!("no path from {source} to {target}"));
                report.field("distance", Datum::NULL);
                report.field("path", Datum::NULL);
                if expression.provenance.has_rates {
                    report.field("rate", Datum::NULL);
                }
            }
            Answer::Path { path: Some(path), .. } => {
                report.line("distance", format!("{}, both ends included", grouped(path.weight)));
                report.line("path", path.witness("shortest path").in_full(expression));
                report.field("distance", path.weight);
                report.field("path", Datum::Vertices(path.vertices.clone()));
                if let Some(groups) = path.groups(expression) {
                    for (position, (ends, group)) in path.vertices.windows(2).zip(&groups).enumerate() {
                        let [one, other] = [ends[0], ends[1]].map(|end| caption(expression, end));
                        let group = group.map_or("no group".into(), printable);
                        report.line(
                            if position == 0 { "via" } else { "" },
                            format!("{group}: {one} – {other}"),
                        );
                    }
                    report.field(
                        "via",
                        Datum::Texts(groups.iter().map(|group| group.map(String::from)).collect()),
                    );
                }
                if let Some(rate) = Rate::along(&path.witness("shortest path"), expression) {
                    report.line("rate", rate.with_gain());
                    report.field("rate", rate.product);
                }
            }
        }
        report
    }

    fn verify(&self, graph: &Expanded<'_>, progress: &Progress) -> Result<bool, SolveError> {
        if let Answer::Undefined { cycle, .. } = &self.answer {
            return Ok(is_negative_cycle(graph, cycle));
        }
        match (&self.answer, Textbook::of(graph, progress)?) {
            (Answer::AllPairs { paths, summary, per_vertex, .. }, Some(book)) => {
                Ok(textbook::confirms_all_pairs(&book, paths, summary, per_vertex.as_deref(), progress)?)
            }
            (Answer::Row { source, distances }, Some(book)) => {
                Ok(textbook::is_row(&book, &book.row(*source), distances.iter().copied()))
            }
            (Answer::Path { source, target, path }, Some(book)) => {
                Ok(textbook::confirms_path(&book, *source, *target, path.as_ref()))
            }
            _ => Ok(false),
        }
    }
}

fn report_all_pairs(paths: &ShortestPaths<'_>, summary: &Summary, report: &mut Report) {
    let node = paths.node();
    let (reachable, all) = (grouped(summary.reachable_pairs), grouped((node.vertex_count() as u64).pow(2)));
    report.line("reachable pairs", format!("{reachable} of {all}, counting both directions and u = v"));
    report.field("reachable_pairs", summary.reachable_pairs);
    for (name, bound) in [("min", summary.min), ("max", summary.max)] {
        report.line(name, bound.map_or("none".into(), grouped));
        report.field(name, bound);
    }
    report.line("sum", grouped(summary.sum));
    report.field("sum", summary.sum);
    if report.per_vertex.is_none() && (1..=MOST_VERTICES_IN_TABLE).contains(&node.vertex_count()) {
        let title = "From each row to each column, both ends included; - is no path";
        let names = node.vertices().map(|vertex| caption(node.expression(), vertex)).collect();
        report.tables.push(pairs::table(title, names, node.vertices().map(|source| paths.row(source)), "-"));
    }
}
