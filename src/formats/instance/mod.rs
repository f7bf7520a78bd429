//! Instance files: an expression and its settings, as YAML or JSON.

mod fields;
mod keys;
mod listing;
mod model;
mod nodes;
mod read;
mod strays;
mod syntax;
mod write;
mod yaml_writer;

pub use model::{Instance, Syntax};
pub use read::{Places, ReadInstance, read};
pub use write::write;
