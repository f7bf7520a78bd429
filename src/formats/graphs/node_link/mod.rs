//! The readers of graphs in JSON or YAML, in the shapes that people and their tools give them.
//!
//! `parse` and `value` hide the syntax. `records` and `matrix` turn a document's tables into the rows
//! and the entries that a text's tables have, so that the same readers take both.

pub mod direction;
pub mod edges;
pub mod fields;
pub mod matrix;
pub mod neighbors;
pub mod nodes;
pub mod parse;
pub mod records;
pub mod tools;
pub mod value;
