//! One row of a table, and its cells.

use std::borrow::Cow;

/// One cell of a table.
#[derive(Clone, Debug, Default)]
pub struct Cell<'t> {
    /// The cell's text, without the blanks, quotes and escapes that it was written with.
    pub text: Cow<'t, str>,
    /// A piece of the file that starts where the cell's text does.
    pub place: &'t str,
    pub is_quoted: bool,
}

impl<'t> Cell<'t> {
    /// A cell that is written just as it reads.
    #[inline]
    pub fn bare(text: &'t str) -> Self {
        Self { text: text.into(), place: text, is_quoted: false }
    }

    /// Whether the cell holds a value. A quoted cell always does, since `""` is the empty name.
    #[inline]
    pub fn is_filled(&self) -> bool {
        self.is_quoted || !self.text.is_empty()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Row<'t> {
    /// A piece of the file that starts where the row does. In a text, it is the row's first line.
    pub line: &'t str,
    /// The cells, without the empty ones at the row's end.
    pub cells: Vec<Cell<'t>>,
    /// How many cells the row has, counting the empty ones at its end.
    pub full_width: usize,
}

impl Row<'_> {
    /// The text in `column`, which is empty past the row's end.
    #[inline]
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    /// The text of every cell.
    pub fn texts(&self) -> Vec<&str> {
        self.cells.iter().map(|cell| &*cell.text).collect()
    }

    /// The texts from `column` on that are not empty.
    pub fn from(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().skip(column).map(|cell| &*cell.text).filter(|text| !text.is_empty())
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Ends the row: records its full width, and drops the empty cells at its end.
    #[inline]
    pub fn close(&mut self) {
        self.full_width = self.cells.len();
        while self.cells.pop_if(|cell| !cell.is_filled()).is_some() {}
    }
}
