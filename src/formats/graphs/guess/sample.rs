//! The first rows of a table, which every guess looks at.

use super::column::{Column, Content};
use super::separator;
use crate::formats::graphs::scan::is_any;
use crate::formats::graphs::table::rows::{Field, Rows, Separator};

/// A row that is neither blank nor a comment.
pub struct Row<'t> {
    pub line: &'t str,
    /// At least one.
    pub fields: Vec<Field<'t>>,
}

pub struct Sample<'t> {
    /// The whole table.
    pub text: &'t str,
    pub separator: Separator,
    pub rows: Vec<Row<'t>>,
    /// Whether the table has no further rows.
    pub is_whole: bool,
}

impl<'t> Row<'t> {
    /// The text in `column`, which is empty past the row's end.
    pub fn get(&self, column: usize) -> &'t str {
        self.fields.get(column).map_or("", |field| field.raw)
    }

    /// The texts from `column` on that are not empty.
    pub fn from(&self, column: usize) -> impl Iterator<Item = &'t str> + Clone {
        self.fields.iter().skip(column).map(|field| field.raw).filter(|text| !text.is_empty())
    }

    pub fn width(&self) -> usize {
        self.fields.len()
    }
}

impl<'t> Sample<'t> {
    const MOST_ROWS: usize = 2000;
    const MOST_FIELDS: usize = 50_000;
    /// Pairs alone leave little to guess, and most files are nothing else.
    const MOST_PAIRS: usize = 100;

    /// `expects_character` is for a file that calls itself CSV or TSV.
    pub fn of(text: &'t str, expects_character: bool) -> Self {
        let (separator, text) = separator::find(text, 2, expects_character);
        Self::take(Rows::new(text, separator))
    }

    /// The first of `rows`, as far as they can be read.
    pub fn take(mut rows: Rows<'t>) -> Self {
        let mut sample =
            Self { text: rows.rest, separator: rows.separator, rows: Vec::new(), is_whole: false };
        let (mut fields, mut are_pairs) = (0, true);
        while let Ok(line) = rows.advance() {
            let Some(line) = line else { return Self { is_whole: true, ..sample } };
            let most_rows = if are_pairs { Self::MOST_PAIRS } else { Self::MOST_ROWS };
            if rows.fields.is_empty() {
                continue;
            } else if sample.rows.len() == most_rows || fields > Self::MOST_FIELDS && sample.rows.len() > 3 {
                break;
            }
            fields += rows.fields.len();
            are_pairs &= rows.fields.len() == 2;
            sample.rows.push(Row { line, fields: rows.fields.clone() });
        }
        sample
    }

    pub fn column(&self, column: usize) -> Column<'t> {
        Column::of(&self.rows, column)
    }

    /// The width of the widest row.
    pub fn width(&self) -> usize {
        self.rows.iter().map(Row::width).max().unwrap_or(0)
    }

    /// Whether rows of two fields or more differ in width.
    pub fn is_uneven(&self) -> bool {
        let width = self.width();
        self.rows.iter().any(|row| (2..width).contains(&row.width()))
    }

    /// Whether every row is two plain names, or all are three numbers and the first is no line of sizes.
    pub fn is_clean_pairs(&self) -> bool {
        let is_plain =
            |name: &str| !name.contains(['[', ']', '{', '}', '<', '>', '*', ':', '=']) && name != "-";
        let is_pair =
            |row: &Row<'_>| row.width() == 2 && row.from(0).filter(|name| is_plain(name)).count() == 2;
        let is_weighted =
            |row: &Row<'_>| row.width() == 3 && row.from(0).all(|text| Content::of(text).is_number());
        self.rows.first().is_some_and(|first| {
            // GML and DOT start with such a line.
            !is_any(first.get(0), &["creator", "version", "graph", "digraph", "strict"])
                && self.rows.iter().all(is_pair)
                || self.rows.len() > 1 && self.rows.iter().all(is_weighted) && first.get(0) != first.get(1)
        })
    }
}
