//! What is open, and where the user is in it.

mod comparison;
mod debugger;
mod document;
mod history;
mod matching_node;
mod origin;
mod outline;
mod row;
mod run;
#[cfg(test)]
mod tests;
mod weighing;

pub use comparison::{Against, Comparison, Discrepancy};
pub use debugger::Debugger;
pub use document::{Broken, Document, Load};
pub use history::{History, Way};
pub use matching_node::matching_node;
pub use origin::{Origin, Stamp};
pub use outline::{Indent, Outline, indents};
pub use row::{Row, RowId};
pub use weighing::Weighing;
