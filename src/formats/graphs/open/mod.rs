//! Opening a graph file: telling its format, guessing what that leaves open, and running its reader.
//! Only these files bring the guessing and the readers together.

mod detect;
mod documents;
mod files;
mod known;
mod tables;

pub use detect::{FileKind, Guess};
pub use files::{Beside, read_graph, read_weights};
pub use known::FORMATS;
pub use tables::HYPEREDGES;
