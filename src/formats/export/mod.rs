//! Writers of an expression's graph and of its tree, for other programs, and of its evaluation as a web page.

mod dot;
mod edges;
mod ending;
mod form;
mod graphml;
mod ids;
pub(crate) mod modules;
mod numbered;
mod numbering;
mod page;
mod sink;
mod tree;

pub use ending::Form;
pub use form::{ExportFormat, Refusal};
pub use numbering::Numbering;
pub use page::Page;
pub use sink::WriteError;
