//! The folds, cursor and scroll of the expression tree.

use std::cmp::Ordering;
use std::collections::{BTreeSet, VecDeque};
use std::iter;

use super::{Place, Row};
use crate::expr::Expression;

/// A row is open when a pinned row or the cursor is below it. So showing a row a million deep
/// is one insertion, and what only the cursor opened closes again behind it.
pub struct Outline {
    pinned: BTreeSet<Place>,
    cursor: Place,
    /// How many rows the window has above the cursor, as far as there are any.
    rows_above: usize,
    pub height: usize,
}

impl Outline {
    /// Opens the root, and then as many of the upper rows as fit in `height`.
    pub fn new(expression: &Expression, height: usize) -> Self {
        let root = Row::from(expression.root());
        let mut outline = Self { pinned: BTreeSet::new(), cursor: root.place(), rows_above: 0, height };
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

    pub fn cursor(&self) -> Place {
        self.cursor
    }

    pub fn is_open(&self, row: Row<'_>) -> bool {
        row.descendants().contains(&self.cursor) || self.holds_pin(row)
    }

    fn holds_pin(&self, row: Row<'_>) -> bool {
        self.pinned.range(row.descendants()).next().is_some()
    }

    pub fn unfold(&mut self, row: Row<'_>) {
        self.pinned.extend(row.first_child().map(Row::place));
    }

    /// Closes the row at the cursor.
    pub fn fold(&mut self, expression: &Expression) {
        let below: Vec<Place> =
            self.pinned.range(self.cursor.row(expression).descendants()).copied().collect();
        for place in &below {
            self.pinned.remove(place);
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

    /// Puts the cursor on `place`. What was open only to show the old cursor closes.
    pub fn follow(&mut self, expression: &Expression, place: Place) {
        let shown_at = self.window(expression).iter().position(|row| row.place() == place);
        self.rows_above = shown_at.unwrap_or(self.height / 2);
        self.cursor = place;
    }

    /// Puts the cursor on `place`, and leaves every fold as it is.
    pub fn select(&mut self, expression: &Expression, place: Place) {
        if self.cursor.row(expression).parent().is_some_and(|parent| !self.holds_pin(parent)) {
            self.pinned.insert(self.cursor);
        }
        self.follow(expression, place);
    }

    /// Moves the cursor down by `rows`, or up. The least and greatest number stand for the ends.
    pub fn advance(&mut self, expression: &Expression, rows: i64) {
        let (cursor, root) = (self.cursor.row(expression), Row::from(expression.root()));
        let step =
            |&row: &Row<'_>| if rows < 0 { self.previous(row) } else { self.next(row) }.map(Row::place);
        let target = match rows {
            i64::MIN => root.place(),
            i64::MAX => root.last_shown(&|row| self.is_open(row)).place(),
            _ => iter::successors(Some(cursor.place()), |place| step(&place.row(expression)))
                .take(rows.unsigned_abs() as usize + 1)
                .last()
                .unwrap_or(self.cursor),
        };
        let is_shown = self.window(expression).iter().any(|row| row.place() == target);
        self.select(expression, target);
        if !is_shown {
            self.rows_above = if rows < 0 { 0 } else { self.height };
        }
    }

    /// The same folds and cursor in another expression.
    pub fn translated(&self, translate: impl Fn(Place) -> Option<Place>, root: Row<'_>) -> Self {
        let pinned = self.pinned.iter().filter_map(|&place| translate(place)).collect();
        let mut outline = Self { pinned, cursor: translate(self.cursor).unwrap_or(root.place()), ..*self };
        outline.unfold(root);
        outline
    }
}

/// Where a row starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Indent {
    pub columns: u16,
    /// Whether its true place is farther out or farther in than there is room for.
    pub beyond: Ordering,
}

/// The indents of consecutive `rows`, of at most `most` columns. A child is always to the right of its
/// parent, unless they are marked as beyond the room, which the row at the `cursor` never is.
pub fn indents(rows: &[Row<'_>], cursor: Place, most: u16) -> Vec<Indent> {
    // The level of the children of each row so far. A parent above the first row is farther out than all.
    let (mut known, mut levels, mut outermost) = (Vec::<(Option<Place>, i32)>::new(), Vec::new(), 0);
    for row in rows {
        let parent = row.parent().map(Row::place);
        let level = known.iter().rfind(|known| known.0 == parent).map_or(outermost - 1, |known| known.1);
        outermost = outermost.min(level);
        known.extend([(parent, level), (Some(row.place()), level + 1)]);
        levels.push(level);
    }
    let (most, span) = (i32::from(most), levels.iter().max().map_or(0, |innermost| innermost - outermost));
    let at_cursor =
        rows.iter().position(|row| row.place() == cursor).map_or(outermost, |position| levels[position]);
    let first = (at_cursor - most / 2).min(outermost + span - most).max(outermost);
    let indent = |level: i32| {
        let wanted = (level - first) * if 2 * span <= most { 2 } else { 1 };
        let columns = wanted.clamp(0, most);
        Indent { columns: columns as u16, beyond: wanted.cmp(&columns) }
    };
    levels.into_iter().map(indent).collect()
}
