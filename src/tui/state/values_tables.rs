//! The tables among the values, with what the step changed in them.

use ratatui::text::Span;

use super::values_text::ValuesText;
use crate::expr::{Expression, Node, VertexId};
use crate::report::{Column, Shape, Table, VertexTable, Witness};
use crate::text::grouped;
use crate::tui::content::Facts;
use crate::tui::theme::ACCENT;
use crate::tui::words::vertex_name;

/// Whether the tables show the values before the step, or after it.
#[derive(Clone, Copy)]
pub(super) struct Moment {
    pub is_before: bool,
}

impl Moment {
    /// The cell for a value that the step changed from `before` to `after`, or left alone. A star marks a
    /// changed value that shows by itself: before the step, or where the old value was ∞.
    fn cell(self, before: Option<&String>, after: String) -> Span<'static> {
        match before.filter(|&before| *before != after) {
            None => Span::raw(after),
            Some(before) if self.is_before => Span::styled(format!("*{before}"), ACCENT),
            Some(before) if before == "∞" => Span::styled(format!("*{after}"), ACCENT),
            Some(before) => Span::styled(format!("{before} → {after}"), ACCENT),
        }
    }

    fn title(self, title: &str, has_changes: bool) -> String {
        match (has_changes, self.is_before) {
            (false, _) => title.into(),
            (true, true) => format!("{title}; before this step, with * on what it changes"),
            (true, false) => format!("{title}; before → after this step"),
        }
    }

    pub fn write_table(self, table: &Table, text: &mut ValuesText<'_>) {
        if self.is_before && table.before.is_none() {
            return;
        }
        let has_changes = table.before.as_ref().is_some_and(|before| *before != table.rows);
        let first_paths = if has_changes && !self.is_before { ", or * for a first path" } else { "" };
        text.heading(&(self.title(&table.title, has_changes) + first_paths));
        let cell = |i: usize, j: usize| {
            self.cell(table.before.as_ref().map(|rows| &rows[i][j]), table.rows[i][j].clone())
        };
        text.grid(
            (0..table.rows.len()).map(|i| (0..table.rows[i].len()).map(|j| cell(i, j)).collect()).collect(),
        );
    }

    pub fn write_vertices<'s>(
        self,
        node: Node<'s>,
        facts: &'s Facts,
        with_weights: bool,
        text: &mut ValuesText<'s>,
    ) {
        let is_known = !self.is_before || !facts.rows_before.is_empty();
        let table: Option<&VertexTable> = facts.report.per_vertex.as_ref();
        let Some(table) = table.filter(|_| is_known && node.vertex_count() > 1) else { return };
        let own = ["vertex"].into_iter().chain(with_weights.then_some("weight"));
        let headings: Vec<&str> = own.chain(table.columns.iter().map(Column::name)).collect();
        let name = move |vertex| vertex_name(node.expression(), vertex);
        let has_changed = |(i, before): (usize, &Option<Vec<String>>)| {
            before.as_ref().is_some_and(|before| table.row(i, name).ne(before.iter().cloned()))
        };
        text.heading(&self.title(&table.title, facts.rows_before.iter().enumerate().any(has_changed)));
        let count = node.vertex_count() - usize::from(self.is_before && node.vertex().is_some());
        text.table(&headings, count, move |i| {
            let vertex = VertexId(node.vertex_range().start + i as u32);
            let weight = with_weights.then(|| grouped(node.expression().weight(vertex)));
            let before = facts.rows_before.get(i).and_then(Option::as_ref);
            let cells = table
                .row(i, name)
                .enumerate()
                .map(|(j, after)| self.cell(before.and_then(|row| row.get(j)), after));
            [name(vertex)].into_iter().chain(weight).map(Span::raw).chain(cells).collect()
        });
    }
}

pub(super) fn write_witness<'s>(expression: &'s Expression, witness: &'s Witness, text: &mut ValuesText<'s>) {
    let name = move |i: usize| vertex_name(expression, witness.vertices[i]);
    text.heading(&format!("The whole {}", witness.name));
    if witness.shape.is_by_edges() {
        let row = move |i| [name(2 * i), name(2 * i + 1), grouped(i + 1)].map(Span::raw).into();
        return text.table(&["from", "to", "no."], witness.vertices.len() / 2, row);
    }
    let with_edges = expression.has_edge_weights() && witness.shape != Shape::Vertices;
    let row = move |i: usize| {
        let (vertex, next) = (witness.vertices[i], witness.vertices.get(i + 1));
        let onward = next.and_then(|&next| expression.edge_weight(vertex, next)).map(grouped);
        let edge = with_edges.then(|| onward.unwrap_or_default());
        [name(i), grouped(expression.weight(vertex))]
            .into_iter()
            .chain(edge)
            .chain([grouped(i + 1)])
            .map(Span::raw)
            .collect()
    };
    let headings: &[_] =
        if with_edges { &["vertex", "weight", "edge", "no."] } else { &["vertex", "weight", "no."] };
    text.table(headings, witness.vertices.len(), row);
}
