//! The entries of a matrix, whether it was written as a table or in JSON.

use foldhash::HashSet;

use super::numbers::differ_finely;
use super::scan::{is_any, real_number};
use super::table::Cell;

#[derive(Default)]
pub struct Matrix<'t> {
    /// The names of the rows (`beside`) and of the columns (`above`). Either list may be empty.
    pub beside: Vec<Cell<'t>>,
    pub above: Vec<Cell<'t>>,
    /// Whether the same names stand above and beside it.
    pub has_names_twice: bool,
    pub width: usize,
    /// The cells that are edges, each row by ascending column.
    pub rows: Vec<Vec<Entry<'t>>>,
    /// How many cells hold the number 0, below the diagonal and above it.
    pub zeros: [usize; 2],
}

#[derive(Clone, Copy)]
pub struct Entry<'t> {
    pub column: u32,
    /// The cell as it is written: a slice of the file's text.
    pub text: &'t str,
}

/// The value of a cell, with 0 for every way to say that there is no edge.
pub fn value(text: &str) -> Option<f64> {
    match text {
        "0" | "" | "-" | "." | "∞" => Some(0.0),
        _ if is_any(text, &["true"]) => Some(1.0),
        _ if is_any(text, &["false", "na", "null", "none", ".inf", "-.inf", ".nan"]) => Some(0.0),
        _ => real_number(text).map(|value| if value.is_finite() { value } else { 0.0 }),
    }
}

impl<'t> Matrix<'t> {
    /// Adds a row of `cells`, each with its column. The error is the text of the first cell that is not a
    /// number.
    pub fn push_row(&mut self, cells: impl Iterator<Item = Entry<'t>>) -> Result<(), &'t str> {
        let (row, mut entries) = (self.rows.len() as u32, Vec::new());
        for cell in cells {
            if value(cell.text).ok_or(cell.text)? != 0.0 {
                entries.push(cell);
            } else if cell.column != row && (cell.text == "0" || real_number(cell.text) == Some(0.0)) {
                self.zeros[usize::from(cell.column > row)] += 1;
            }
        }
        entries.sort_unstable_by_key(|entry| entry.column);
        self.rows.push(entries);
        Ok(())
    }

    /// Every entry, with its row.
    pub fn entries(&self) -> impl Iterator<Item = (usize, &Entry<'t>)> {
        self.rows.iter().enumerate().flat_map(|(row, entries)| entries.iter().map(move |entry| (row, entry)))
    }

    fn text(&self, row: usize, column: usize) -> &str {
        let entries = self.rows.get(row).map_or(&[][..], Vec::as_slice);
        let found = entries.binary_search_by_key(&column, |entry| entry.column as usize);
        found.map_or("0", |position| entries[position].text)
    }

    pub fn is_symmetric(&self) -> bool {
        self.entries().all(|(row, entry)| value(entry.text) == value(self.text(entry.column as usize, row)))
    }

    /// Whether an entry and its mirror image differ in digits that a float lacks.
    pub fn differs_finely(&self) -> bool {
        self.entries().any(|(row, entry)| differ_finely(entry.text, self.text(entry.column as usize, row)))
    }

    pub fn has_zero_diagonal(&self) -> bool {
        (0..self.rows.len()).all(|row| self.text(row, row) == "0")
    }

    /// Whether reading the first two columns as an edge list would make half the rows or more into loops or
    /// repeats. The reverse of an arc is not a repeat.
    pub fn collapses_as_edges(&self) -> bool {
        let ends = |row: usize| [0, 1].map(|column| value(self.text(row, column)).map(f64::to_bits));
        let arcs: HashSet<_> = (0..self.rows.len()).map(ends).filter(|[tail, head]| tail != head).collect();
        arcs.len() * 2 <= self.rows.len()
    }

    /// Whether a square table, which could be an edge list too, is more likely a matrix. It needs more than
    /// three rows.
    pub fn is_likely(&self) -> bool {
        self.rows.len() > 3 && (self.is_symmetric() || self.has_zero_diagonal() || self.collapses_as_edges())
    }
}
