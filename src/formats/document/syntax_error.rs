//! Why a text is not a document.

use crate::limits;

/// The cause, and the byte of the text at which it lies.
pub struct SyntaxError {
    pub message: String,
    pub offset: usize,
}

impl SyntaxError {
    pub(super) fn new(offset: usize, message: impl Into<String>) -> Self {
        Self { message: message.into(), offset }
    }

    pub(super) fn too_deep(offset: usize) -> Self {
        let message = format!(
            "nesting reaches the limit of {} lists and mappings; move the deep nodes under `parts`, and refer to them by `use`",
            limits::NESTING
        );
        Self { message, offset }
    }
}
