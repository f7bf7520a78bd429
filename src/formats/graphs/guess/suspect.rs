//! A table that is about to be read as an edge list, as the rules see it.

use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::options::Options;
use crate::formats::graphs::table::{Row, Sample};
use crate::formats::message::Message;

/// What the rules that refuse or doubt an edge list are given to look at.
pub struct Suspect<'a, 't> {
    /// The first rows below any header.
    pub sample: &'a Sample<'t>,
    /// The names of the columns. It is empty if they have no names.
    pub names: &'a [&'t str],
    /// Whether a row above the sample was taken as a header or a title.
    pub has_header_row: bool,
    pub options: &'a Options,
    /// Whether the ends are two kinds of thing, such as users and films.
    pub has_two_sides: bool,
    /// Whether the user has said that every row is an edge.
    pub is_insisted: bool,
    /// Whether the rules may refuse the table. They may not if the user or a comment vouches for its rows.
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
