//! Parsing YAML and JSON, into a [`Document`] or, for a large graph file, in place.

mod anchors;
mod blanks;
pub mod json;
mod recorder;
mod syntax_error;
mod tokens;
mod values;
pub mod yaml;

pub use blanks::{check_layout, check_names, odd_blank_near};
pub use syntax_error::SyntaxError;
pub use values::{Document, Entry, UNKNOWN_OFFSET, ValueKind};
