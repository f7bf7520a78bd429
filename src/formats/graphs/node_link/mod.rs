//! The readers of graphs in JSON or YAML, in the shapes that people and their tools give them.
//!
//! `parse` and `value` hide the syntax. `records` and `matrix` turn a document's tables into the same rows
//! and entries as a table in a text file has, so that the same readers serve both.
//!
//! In this folder a *node* is a document's record of a vertex, as in its key `nodes`.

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
