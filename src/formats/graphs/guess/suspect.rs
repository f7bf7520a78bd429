//! A table that is about to be read as an edge list, as the rules see it.

use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::options::Options;
use crate::formats::graphs::table::{Row, Sample};
use crate::formats::message::Message;

pub struct Suspect<'a, 't> {
    /// The first rows below any header.
    pub sample: &'a Sample<'t>,
    /// The names of the columns, or none.
    pub names: &'a [&'t str],
    /// Whether a row above the sample was taken as a header or a title.
    pub has_header_row: bool,
    pub options: &'a Options,
    pub has_two_sides: bool,
    /// Whether the user has said that every row is an edge.
    pub is_insisted: bool,
    /// Whether neither the user nor a comment vouches for the rows.
    pub may_be_refused: bool,
}

impl<'t> Suspect<'_, 't> {
    pub fn rows(&self) -> &[Row<'t>] {
        &self.sample.rows
    }

    /// Whether nothing above the rows says what they are.
    pub fn is_bare(&self) -> bool {
        self.names.is_empty() && !self.has_header_row
    }

    /// Refuses the table, at its first row.
    pub fn refuse(&self, reason: impl Into<Message>) -> Parsed {
        Err(Fault::at(self.sample.start(), reason))
    }
}
