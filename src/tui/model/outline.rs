//! The folds, cursor and scroll of the expression tree.

use std::cmp::Ordering;
use std::collections::{BTreeSet, VecDeque};
use std::iter;

use super::{Row, RowId};
use crate::expr::Expression;

/// Which rows of the tree are open, and which are on the screen.
///
/// Open rows are not stored. Instead some rows are *pinned*, and a row is open if the cursor or a pinned row
/// is among its descendants. So showing a row at depth one million takes one insertion, and a row that was
/// open only because of the cursor closes when the cursor leaves.
pub struct Outline {
    pinned: BTreeSet<RowId>,
    cursor: RowId,
    /// How many rows the window shows above the cursor, if the tree has that many.
    rows_above: usize,
    pub height: usize,
}

impl Outline {
    /// Opens the root, and then as many of the upper rows as fit in `height`.
    pub fn new(expression: &Expression, height: usize) -> Self {
        let root = Row::from(expression.root());
        let mut outline = Self { pinned: BTreeSet::new(), cursor: root.id(), rows_above: 0, height };
        outline.unfold(root);
        let mut rows = 1;
        let mut waiting = VecDeque::from([root]);
        while let Some(row) = waiting.pop_front() {
            let count = row.children().take(height).count();
            if rows + count <= height && !row.node.is_numbered_set() && !row.is_list {
                rows += count;
                outline.unfold(row);
                waiting.extend(row.children().filter(|child| child.host.is_none()));
            }
        }
        outline
    }

    pub fn cursor(&self) -> RowId {
        self.cursor
    }

    pub fn is_open(&self, row: Row<'_>) -> bool {
        row.descendants().contains(&self.cursor) || self.holds_pin(row)
    }

    fn holds_pin(&self, row: Row<'_>) -> bool {
        self.pinned.range(row.descendants()).next().is_some()
    }

    pub fn unfold(&mut self, row: Row<'_>) {
        self.pinned.extend(row.first_child().map(Row::id));
    }

    /// Closes the row at the cursor.
    pub fn fold(&mut self, expression: &Expression) {
        let below: Vec<RowId> =
            self.pinned.range(self.cursor.row(expression).descendants()).copied().collect();
        for row_id in &below {
            self.pinned.remove(row_id);
        }
        self.pinned.insert(self.cursor);
    }

    fn next<'e>(&self, row: Row<'e>) -> Option<Row<'e>> {
        row.first_child().filter(|_| self.is_open(row)).or_else(|| row.after_descendants())
    }

    fn previous<'e>(&self, row: Row<'e>) -> Option<Row<'e>> {
        row.previous_sibling().map(|sibling| sibling.last_shown(&|row| self.is_open(row))).or(row.parent())
    }

    /// The rows on the screen.
    pub fn window<'e>(&self, expression: &'e Expression) -> Vec<Row<'e>> {
        let cursor = self.cursor.row(expression);
        let height = self.height.max(1);
        let mut onward: Vec<Row<'e>> =
            iter::successors(Some(cursor), |&row| self.next(row)).take(height).collect();
        let wanted_above = self.rows_above.min(height - 1).max(height - onward.len());
        let mut rows: Vec<Row<'e>> =
            iter::successors(self.previous(cursor), |&row| self.previous(row)).take(wanted_above).collect();
        rows.reverse();
        onward.truncate(height - rows.len());
        rows.append(&mut onward);
        rows
    }

    /// Puts the cursor on a row. Rows that were open only to show the old cursor close.
    pub fn follow(&mut self, expression: &Expression, row_id: RowId) {
        let shown_at = self.window(expression).iter().position(|row| row.id() == row_id);
        self.rows_above = shown_at.unwrap_or(self.height / 2);
        self.cursor = row_id;
    }

    /// Puts the cursor on a row, and keeps open every row that is open.
    pub fn select(&mut self, expression: &Expression, row_id: RowId) {
        if self.cursor.row(expression).parent().is_some_and(|parent| !self.holds_pin(parent)) {
            self.pinned.insert(self.cursor);
        }
        self.follow(expression, row_id);
    }

    /// Moves the cursor down by `rows`, or up if that is negative. `i64::MIN` and `i64::MAX` stand for the
    /// first and the last row.
    pub fn advance(&mut self, expression: &Expression, rows: i64) {
        let (cursor, root) = (self.cursor.row(expression), Row::from(expression.root()));
        let step = |&row: &Row<'_>| if rows < 0 { self.previous(row) } else { self.next(row) }.map(Row::id);
        let target = match rows {
            i64::MIN => root.id(),
            i64::MAX => root.last_shown(&|row| self.is_open(row)).id(),
            _ => iter::successors(Some(cursor.id()), |row_id| step(&row_id.row(expression)))
                .take(rows.unsigned_abs() as usize + 1)
                .last()
                .unwrap_or(self.cursor),
        };
        let is_shown = self.window(expression).iter().any(|row| row.id() == target);
        self.select(expression, target);
        if !is_shown {
            self.rows_above = if rows < 0 { 0 } else { self.height };
        }
    }

    /// The same folds and cursor in another expression, into which `translate` maps the row ids.
    pub fn translated(&self, translate: impl Fn(RowId) -> Option<RowId>, root: Row<'_>) -> Self {
        let pinned = self.pinned.iter().filter_map(|&row_id| translate(row_id)).collect();
        let mut outline = Self { pinned, cursor: translate(self.cursor).unwrap_or(root.id()), ..*self };
        outline.unfold(root);
        outline
    }
}

/// Where a row starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Indent {
    pub columns: u16,
    /// `Less` if the row belongs farther left than there is room for, and `Greater` if farther right.
    pub beyond: Ordering,
}

/// The indents of consecutive `rows`, each of at most `most` columns.
///
/// A deep tree has more levels than the pane has columns, so the levels round the `cursor` get the room.
/// Other rows are clamped to the nearer side, and marked by `beyond`. Among unmarked rows, a child is always
/// to the right of its parent. The row at the cursor is never marked.
pub fn indents(rows: &[Row<'_>], cursor: RowId, most: u16) -> Vec<Indent> {
    // `known` has, for each row met so far, the level of its children. A row whose parent is above the
    // window, and not yet known, goes one level left of all rows so far.
    let (mut known, mut levels, mut outermost) = (Vec::<(Option<RowId>, i32)>::new(), Vec::new(), 0);
    for row in rows {
        let parent = row.parent().map(Row::id);
        let level = known.iter().rfind(|known| known.0 == parent).map_or(outermost - 1, |known| known.1);
        outermost = outermost.min(level);
        known.extend([(parent, level), (Some(row.id()), level + 1)]);
        levels.push(level);
    }
    let (most, span) = (i32::from(most), levels.iter().max().map_or(0, |innermost| innermost - outermost));
    let at_cursor =
        rows.iter().position(|row| row.id() == cursor).map_or(outermost, |position| levels[position]);
    // The level at column 0. It centres the cursor's level, as far as that wastes no columns.
    let first = (at_cursor - most / 2).min(outermost + span - most).max(outermost);
    let indent = |level: i32| {
        let wanted = (level - first) * if 2 * span <= most { 2 } else { 1 };
        let columns = wanted.clamp(0, most);
        Indent { columns: columns as u16, beyond: wanted.cmp(&columns) }
    };
    levels.into_iter().map(indent).collect()
}
