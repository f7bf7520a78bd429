//! The table of vertices: its cursor and its order.

use super::Session;
use crate::expr::VertexId;
use crate::tui::content::{Sheet, Sort, Tabulate};

#[derive(Clone, Copy, Default)]
pub struct TableState {
    /// The row at the cursor, and the first that shows.
    pub cursor: usize,
    pub top: usize,
    /// The order that the user picked.
    pub sort: Option<Sort>,
    /// The vertex that the cursor goes to, once the rows are there.
    pub sought: Option<VertexId>,
}

impl Session {
    pub fn sheet(&self) -> Option<&Sheet> {
        let (job, sheet) = self.jobs.table.recent()?;
        (Some(&job.facts) == self.jobs.facts.current()).then_some(sheet)
    }

    pub(super) fn request_table(&mut self, shown: bool) {
        if let Some((vertex, sheet)) = self.graph.table.sought.zip(self.sheet()) {
            let row = sheet.order.iter().position(|&other| other == vertex).unwrap_or(0);
            (self.graph.table.cursor, self.graph.table.sought) = (row, None);
        }
        let (count, rows) =
            (self.selected().node.vertex_count(), usize::from(self.canvas().height.max(2)) - 1);
        let table = &mut self.graph.table;
        table.cursor = table.cursor.min(count.saturating_sub(1));
        table.top = table.top.max((table.cursor + 1).saturating_sub(rows)).min(table.cursor);
        let tabulate = self.jobs.facts.current().filter(|_| shown).map(|facts| Tabulate {
            document: self.document.clone(),
            node: self.outline.cursor().node,
            facts: facts.clone(),
            pairs: self.jobs.pairs.current().cloned(),
            with_weights: self.document.is_weighted && self.problem.about().without_weights.is_none(),
            sort: self.graph.table.sort,
        });
        self.jobs.table.want(tabulate);
    }

    fn sort(&self) -> Option<Sort> {
        self.graph.table.sort.or(self.sheet().map(|sheet| sheet.sort))
    }

    /// Moves the cursor by `rows`. A move sideways sorts by the next column instead: names ascending, and
    /// other columns descending.
    pub(super) fn move_in_table(&mut self, rows: i64, columns: i64) {
        self.graph.table.cursor = self.graph.table.cursor.saturating_add_signed(rows as isize);
        if let Some((sort, sheet)) = self.sort().zip(self.sheet()).filter(|_| columns != 0) {
            let count = sheet.headings().len();
            let column = (sort.column + count).saturating_add_signed(columns.signum() as isize) % count;
            self.graph.table =
                TableState { sort: Some(Sort { column, is_descending: column > 0 }), ..Default::default() };
        }
    }

    pub(super) fn reverse_table(&mut self) {
        let sort = self.sort().map(|sort| Sort { is_descending: !sort.is_descending, ..sort });
        self.graph.table = TableState { sort, ..Default::default() };
    }

    pub(super) fn vertex_in_table(&self) -> Option<VertexId> {
        self.sheet()?.order.get(self.graph.table.cursor).copied()
    }
}
