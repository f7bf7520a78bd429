//! What a reader or writer has to say besides its result.

use std::fmt;

use crate::text::printable;

/// What was assumed, dropped or ignored in reading or writing a file. It prints on one line, with
/// nothing in it that a terminal would act on.
///
/// ```
/// use graphexpr::{Graph, Progress, ReadOptions};
///
/// let (_, notes) = Graph::read("g.txt", "a b\nb c\nc c\n".as_bytes(), &ReadOptions::new(), &Progress::new())?;
/// assert!(notes.iter().any(|note| note.message().contains("loop") && !note.is_warning()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// Something was assumed, dropped or ignored, and that is probably as meant.
    #[doc(hidden)]
    Info(String),
    /// The result may not be what was meant.
    #[doc(hidden)]
    Warning(String),
}

impl Note {
    /// What it says, in words for people.
    pub fn message(&self) -> &str {
        let (Self::Info(text) | Self::Warning(text)) = self;
        text
    }

    /// Whether the result may not be what was meant.
    pub fn is_warning(&self) -> bool {
        matches!(self, Self::Warning(_))
    }

    /// The same note in other words.
    pub(crate) fn reworded(mut self, reword: impl FnOnce(&str) -> String) -> Self {
        let (Self::Info(text) | Self::Warning(text)) = &mut self;
        *text = reword(text);
        self
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Info(text) => write!(f, "note: {}", printable(text)),
            Self::Warning(text) => write!(f, "warning: {}", printable(text)),
        }
    }
}
