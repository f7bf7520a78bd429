//! The answer for the whole graph.

use super::finder::{Clique, goes_by_size};
use super::textbook::{Doubt, Textbook};
use crate::expr::{Expression, Node};
use crate::problems::{Expanded, Solution, SolveError};
use crate::progress::Progress;
use crate::report::{Column, Datum, Field, Report, VertexTable, Witness};
use crate::text::{counted, grouped};

pub(super) struct Searched<'e> {
    pub expression: &'e Expression,
    pub clique: Clique,
    pub per_vertex: bool,
}

pub(super) fn witness(clique: &Clique) -> Witness {
    Witness::vertices("clique", clique.vertices.iter().copied())
}

pub(super) fn members(node: Node<'_>, clique: &Clique) -> VertexTable {
    let mut is_member = vec![false; node.vertex_count()];
    let first = node.vertex_range().start as usize;
    clique.vertices.iter().for_each(|vertex| is_member[vertex.index() - first] = true);
    VertexTable::new("Whether each vertex is in this clique", vec![Column::new("member", is_member)])
}

impl Solution for Searched<'_> {
    fn report(&self) -> Report {
        let (Self { expression, clique, .. }, mut report) = (self, Report::default());
        let size = counted(clique.vertices.len(), "vertex", "vertices");
        let standing = match (clique.is_exact, goes_by_size(expression)) {
            (false, _) => "the best so far",
            _ if clique.vertices.is_empty() => "since none has a positive weight",
            (_, true) => "the largest, since every vertex weighs 0",
            (_, false) => "the heaviest",
        };
        report.line("clique", format!("{size}, {standing}"));
        report.line("weight", grouped(clique.weight));
        if !clique.vertices.is_empty() {
            report.line("vertices", witness(clique).in_full(expression));
        }
        let fields = vec![
            Field::new("weight", clique.weight),
            Field::new("vertices", Datum::Vertices(clique.vertices.clone())),
            Field::new("exact", clique.is_exact),
        ];
        report.field("clique", Datum::Record(fields));
        if !clique.is_exact {
            report.is_unproven = true;
            report.remarks.push("not proven: the search was stopped, so a better clique may exist".into());
        }
        if expression.is_directed() {
            report.remarks.push("the clique is one of the underlying undirected graph".into());
        }
        report.per_vertex = self.per_vertex.then(|| members(expression.root(), clique));
        report
    }

    fn verify(&self, graph: &Expanded<'_>, progress: &Progress) -> Result<bool, SolveError> {
        Textbook::new(graph, graph.most_steps, progress).confirms(&self.clique).map_err(|doubt| match doubt {
            Doubt::Stopped(stopped) => stopped.into(),
            Doubt::TooLong => graph.too_long(),
        })
    }
}
