//! The answer for the whole graph.

use super::{Matching, textbook};
use crate::expr::Expression;
use crate::problems::{Expanded, Solution, SolveError};
use crate::progress::Progress;
use crate::report::{Column, Datum, Field, Report, VertexTable, Witness, vertex_column};
use crate::text::{counted, grouped};

pub(super) struct Matched<'e> {
    pub expression: &'e Expression,
    pub matching: Matching,
    pub per_vertex: bool,
}

impl Solution for Matched<'_> {
    fn report(&self) -> Report {
        let Self { expression, matching, per_vertex } = self;
        let (pairs, barrier): (Vec<_>, Vec<_>) = (matching.pairs().collect(), matching.barrier().collect());
        let unmatched = counted(matching.vertices().len() - 2 * matching.size(), "vertex", "vertices");

        let mut report = Report::default();
        report.line(
            "matching",
            format!("{}, {unmatched} unmatched", counted(matching.size(), "pair", "pairs")),
        );
        if !pairs.is_empty() {
            report.line("pairs", Witness::edges("matching", pairs.iter().copied()).in_full(expression));
        }
        let names = Witness::vertices("barrier", barrier.iter().copied()).in_full(expression);
        report.line("barrier", if barrier.is_empty() { "empty".into() } else { names });
        report.line("", barrier_in_numbers(matching));
        let fields = vec![
            Field::new("size", matching.size()),
            Field::new("pairs", Datum::Edges(pairs)),
            Field::new("barrier", Datum::Vertices(barrier)),
        ];
        report.field("matching", Datum::Record(fields));
        report.per_vertex = per_vertex.then(|| vertex_table(matching));
        if expression.is_directed() {
            report.remarks.push("the matching is one of the underlying undirected graph".into());
        }
        report
    }

    fn verify(&self, graph: &Expanded<'_>, progress: &Progress) -> Result<bool, SolveError> {
        let (edges, matching) = (graph.arcs.symmetric(), &self.matching);
        if !textbook::is_maximum(&edges, matching, progress)? {
            return Ok(false);
        }
        let is_mutual = |v| matching.partner(v).is_none_or(|partner| matching.partner(partner) == Some(v));
        let missable = textbook::missable(&edges, matching, progress)?;
        Ok(matching.vertices().all(|v| is_mutual(v) && matching.is_missable(v) == missable[v.index()]))
    }
}

/// Says why the barrier proves the matching maximum: each odd component has a vertex left over, which only a
/// vertex of the barrier could match.
pub(super) fn barrier_in_numbers(matching: &Matching) -> String {
    let (barrier, unmatched) = (matching.barrier().count(), matching.vertices().len() - 2 * matching.size());
    let components = counted(barrier + unmatched, "odd component", "odd components");
    match (barrier, unmatched) {
        (0, 0) => "every vertex is matched".into(),
        (0, _) => format!("the graph has {components}, and each leaves a vertex unmatched"),
        _ => {
            let [odd, barrier, unmatched] = [barrier + unmatched, barrier, unmatched].map(grouped);
            format!(
                "removing it leaves {components}, so at least {odd} − {barrier} = {unmatched} must stay unmatched"
            )
        }
    }
}

pub(super) fn vertex_table(matching: &Matching) -> VertexTable {
    let missable = matching.vertices().map(|vertex| matching.is_missable(vertex)).collect();
    let partners = matching.vertices().map(|vertex| matching.partner(vertex)).collect();
    let columns = vec![vertex_column("partner", partners), Column::new("missable", missable)];
    VertexTable::new("The partner of each vertex", columns).ranked_by("missable")
}
