//! What is open, and where the user is in it.

mod debugger;
mod document;
mod matching_node;
mod origin;
mod outline;
mod row;
#[cfg(test)]
mod tests;
mod weighing;

pub use debugger::Debugger;
pub use document::{Document, Load};
pub use matching_node::matching_node;
pub use origin::{Origin, Stamp};
pub use outline::Outline;
pub use row::{Place, Row};
pub use weighing::Weighing;
