//! The first rows of a table, which are all that a guess needs.

use super::row::Row;
use super::rows::{Rows, Separator};

pub struct Sample<'t> {
    /// The whole table.
    pub text: &'t str,
    pub separator: Separator,
    /// The first rows, without blank lines and comments, so each has at least one cell.
    pub rows: Vec<Row<'t>>,
    /// Whether the table has no further rows.
    pub is_whole: bool,
    cell_count: usize,
    are_pairs: bool,
}

impl<'t> Sample<'t> {
    const MOST_ROWS: usize = 2000;
    const MOST_CELLS: usize = 50_000;
    /// The most rows to take while every row has two cells. Such a table leaves little to guess, and most
    /// files are of this kind.
    const MOST_PAIRS: usize = 100;

    /// An empty sample of the table in `text`.
    pub fn new(text: &'t str, separator: Separator) -> Self {
        Self { text, separator, rows: Vec::new(), is_whole: false, cell_count: 0, are_pairs: true }
    }

    /// Samples `rows` until there are enough, or one cannot be split.
    pub fn take(mut rows: Rows<'t>) -> Self {
        let mut sample = Self::new(rows.rest, rows.separator);
        while let Ok(row) = rows.next_filled() {
            sample.is_whole = row.is_none();
            if !row.is_some_and(|row| sample.accept(row)) {
                break;
            }
        }
        sample
    }

    /// Adds `row` unless there are enough, and returns whether it did.
    pub fn accept(&mut self, row: &Row<'t>) -> bool {
        let most_rows = if self.are_pairs { Self::MOST_PAIRS } else { Self::MOST_ROWS };
        if self.rows.len() == most_rows || self.cell_count > Self::MOST_CELLS && self.rows.len() > 3 {
            return false;
        }
        self.cell_count += row.width();
        self.are_pairs &= row.width() == 2;
        self.rows.push(row.clone());
        true
    }

    /// All rows of the table, from its first.
    pub fn all_rows(&self) -> Rows<'t> {
        Rows::new(self.text, self.separator)
    }

    /// Where the first row is.
    pub fn start(&self) -> &'t str {
        self.rows.first().map_or(self.text, |row| row.line)
    }

    /// The width of the widest row.
    pub fn width(&self) -> usize {
        self.rows.iter().map(Row::width).max().unwrap_or(0)
    }

    /// Whether rows of two cells or more differ in width.
    pub fn is_uneven(&self) -> bool {
        let width = self.width();
        self.rows.iter().any(|row| (2..width).contains(&row.width()))
    }
}
