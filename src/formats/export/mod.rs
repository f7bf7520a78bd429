//! Writers of an expression's graph, and of its tree, for other programs.

mod dot;
mod edges;
mod form;
mod graphml;
mod ids;
pub(crate) mod modules;
mod numbered;
mod numbering;
mod sink;
mod tree;

pub use form::{ExportFormat, Refusal};
pub use numbering::Numbering;
pub use sink::WriteError;
