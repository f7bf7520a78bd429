//! Reading and writing files, as the library offers it.

mod options;
mod read;
mod write;

pub use options::ReadOptions;
pub use write::ExportError;
