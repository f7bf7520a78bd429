//! The values of each vertex of a node, in the order of one column.

use std::cmp::Ordering;

use super::Facts;
use crate::expr::{Expression, NodeId, VertexId};
use crate::progress::{Progress, Stopped};
use crate::report::{Column, Entry, Report, ScalarValue, VertexTable};
use crate::text::{grouped, natural_key};
use crate::tui::model::Document;
use crate::tui::words::vertex_name;
use crate::tui::work::{Job, Shared};

#[derive(Clone, PartialEq)]
pub struct Tabulate {
    pub document: Shared<Document>,
    pub node: NodeId,
    pub facts: Shared<Facts>,
    /// The report on all pairs, once it has arrived. It may add columns.
    pub pairs: Option<Shared<Option<Report>>>,
    pub with_weights: bool,
    /// The order that the user picked. Without one, the rows follow the problem's own ranking.
    pub sort: Option<Sort>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sort {
    /// The column to sort by. Column 0 has the names of the vertices.
    pub column: usize,
    pub is_descending: bool,
}

/// The table of a node's vertices, with the order of its rows.
pub struct Sheet {
    first_vertex: u32,
    with_weights: bool,
    table: VertexTable,
    pub order: Vec<VertexId>,
    pub sort: Sort,
}

impl Job for Tabulate {
    type Output = Sheet;

    fn run(&self, progress: &Progress) -> Result<Sheet, Stopped> {
        progress.begin("sorting", 0);
        let (expression, node) = (self.document.expression(), self.document.expression().node(self.node));
        let of_pairs = self.pairs.as_ref().and_then(|pairs| pairs.as_ref()?.per_vertex.as_ref());
        let tables = || of_pairs.into_iter().chain(&self.facts.report.per_vertex);
        let mut sheet = Sheet {
            first_vertex: node.vertex_range().start,
            with_weights: self.with_weights,
            table: VertexTable::new("", tables().flat_map(|table| table.columns.clone()).collect()),
            order: node.vertices().collect(),
            sort: Sort { column: 0, is_descending: false },
        };
        let (headings, ranking) = (sheet.headings(), tables().next().map(|table| table.ranking().name()));
        let ranked = headings.iter().rposition(|&heading| Some(heading) == ranking);
        let sort = self.sort.filter(|sort| sort.column < headings.len());
        sheet.sort = sort.or(ranked.map(|column| Sort { column, is_descending: true })).unwrap_or(sheet.sort);

        let entry = |vertex: VertexId| match sheet.sort.column.checked_sub(1 + usize::from(self.with_weights))
        {
            Some(own) => sheet.table.columns[own].entry((vertex.0 - sheet.first_vertex) as usize),
            None if sheet.sort.column == 0 => Entry::Vertex(vertex),
            None => Entry::Scalar(expression.weight(vertex).into()),
        };
        let key = |vertex| match entry(vertex) {
            Entry::Scalar(value) => (None, Ranked(value)),
            Entry::Vertex(other) => {
                (Some(natural_key(&expression.caption(other))), Ranked(ScalarValue::None))
            }
        };
        let mut keyed = Vec::with_capacity(node.vertex_count());
        for vertex in node.vertices() {
            progress.check()?;
            keyed.push((key(vertex), vertex));
        }
        keyed.sort_by(|(a, _), (b, _)| if sheet.sort.is_descending { b.cmp(a) } else { a.cmp(b) });
        sheet.order = keyed.into_iter().map(|(_, vertex)| vertex).collect();
        Ok(sheet)
    }
}

/// A value that is ordered by `ScalarValue::exceeds`, so that it can be a sort key.
struct Ranked(ScalarValue);

impl Ord for Ranked {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.exceeds(other.0).cmp(&other.0.exceeds(self.0))
    }
}

impl PartialOrd for Ranked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ranked {}

impl Sheet {
    pub fn headings(&self) -> Vec<&'static str> {
        let own = ["vertex"].into_iter().chain(self.with_weights.then_some("weight"));
        own.chain(self.table.columns.iter().map(Column::name)).collect()
    }

    pub fn has_values(&self) -> bool {
        !self.table.columns.is_empty()
    }

    pub fn row(&self, expression: &Expression, vertex: VertexId) -> Vec<String> {
        let name = |vertex| vertex_name(expression, vertex);
        let own =
            [name(vertex)].into_iter().chain(self.with_weights.then(|| grouped(expression.weight(vertex))));
        own.chain(self.table.row((vertex.0 - self.first_vertex) as usize, name)).collect()
    }
}
