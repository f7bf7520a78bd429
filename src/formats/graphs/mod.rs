//! Readers of the graph files that other programs write.
//!
//! A reader is one file with a [`Format`], and one line in [`FORMATS`]. It only splits its text,
//! and hands vertices, pairs and attributes to a collector. Direction, limits, weights, names and
//! the notes about them are the collector's, so they work alike in every format. What is
//! guessed about a file is in `guess`.

mod adjacency_list;
mod arrow;
mod attributes;
mod collector;
mod declared;
mod dimacs;
mod dot;
mod edge_index;
mod edge_weights;
pub(super) mod escape;
mod fault;
mod format;
mod gdf;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod guess;
mod lgl;
mod look_alikes;
mod matrix;
mod matrix_market;
mod metis;
mod name_list;
mod node_link;
mod numbers;
mod options;
mod pairs;
mod pajek;
mod scan;
mod sif;
mod table;
mod tgf;
mod vertices;
mod xml;

use super::xml::entities;
pub use collector::{GraphFile, Loop};
pub use format::Format;
pub(super) use guess::is_column_word;
pub use guess::{FileKind, Guess};
pub use options::{ColumnName, Direction, Options};
pub use table::read_weights;

/// Every format that is read. Of two that a file's start or its rows fit, the earlier is taken.
pub const FORMATS: &[&Format] = &[
    &table::EDGES,
    &table::TEXT,
    &table::CSV,
    &table::XLSX,
    &matrix_market::FORMAT,
    &dimacs::FORMAT,
    &metis::FORMAT,
    &graphml::FORMAT,
    &gexf::FORMAT,
    &dot::FORMAT,
    &gml::FORMAT,
    &pajek::FORMAT,
    &graph6::FORMAT,
    &node_link::FORMAT,
    &gdf::FORMAT,
    &matrix::FORMAT,
    &tgf::FORMAT,
    &lgl::FORMAT,
    &sif::FORMAT,
    &edge_index::FORMAT,
    &adjacency_list::FORMAT,
];
