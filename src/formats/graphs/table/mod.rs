//! A table: rows of cells, each with its place in the file.
//!
//! Text and the sheets of workbooks are split by [`Rows`], and `node_link` makes the same [`Row`]s of
//! JSON's records. Nothing here knows what a cell means.

mod row;
mod rows;
mod sample;

pub use row::{Cell, Row};
pub use rows::{Rows, Separator, SignedNames, comment, split_line};
pub use sample::Sample;
