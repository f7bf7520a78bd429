//! The graph files that other programs write.
//!
//! ```text
//! text, sheet, JSON records ──▶ table ──▶ guess ──▶ Reading ──▶ read ──▶ Collector ──▶ graph
//! ```
//!
//! A reader only splits its text, and hands vertices, pairs and attributes to a collector. Direction,
//! limits, weights, names and the notes about them are the collector's, so they work alike in every format.
//! A format that needs no guessing has its own source file, with a [`Format`]. For a table, `guess` first
//! decides on a `Reading`. No reader calls the guessing: `open` brings the two together.

mod account;
mod attributes;
mod collected;
mod collector;
mod declared;
mod dimacs;
mod dot;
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
mod marks;
mod matrix;
mod matrix_market;
mod memberships;
mod metis;
mod node_link;
mod numbers;
mod open;
mod options;
mod pairs;
mod pajek;
mod python;
mod read;
mod reading;
pub(super) mod scan;
mod table;
mod tgf;
mod vertices;
pub(super) mod vocabulary;
mod xml;

pub use collected::{EdgeOnLine, GraphFile, Loop, MembershipOnLine};
pub use format::Format;
pub use open::{Beside, FORMATS, FileKind, Guess, HYPEREDGES, read_graph, read_weights};
pub use options::{ColumnName, Direction, Grouping, Options};
