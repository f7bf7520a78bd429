//! Bytes to and from instances and graphs.

#[cfg(feature = "cli")]
pub mod csv;
mod document;
mod edge_weight_use;
mod error;
pub mod export;
pub mod formula;
pub mod graphs;
pub mod instance;
mod library;
pub mod load;
#[cfg(feature = "cli")]
pub mod matrix;
mod message;
mod note;
#[cfg(feature = "cli")]
pub mod output;
pub mod pace_tree;
mod projection;
mod remedy;
pub mod samples;
mod source;
mod value;
mod xml;

pub use edge_weight_use::{EdgeWeightChoice, EdgeWeightUse};
pub use error::{InputError, InputErrorKind, Position};
pub use library::{ExportError, ReadOptions};
pub use message::Message;
pub use note::Note;
pub use remedy::{Audience, Remedy};
pub use source::{Flaw, Sheet, Source, Unread, unpacked_name};
pub use value::Value;
