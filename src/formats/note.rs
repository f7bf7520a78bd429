//! What a reader or writer has to say besides its result.

use std::fmt;

use super::message::Message;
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
    Info(Message),
    /// The result may not be what was meant.
    #[doc(hidden)]
    Warning(Message),
}

impl Note {
    pub(crate) fn info(message: impl Into<Message>) -> Self {
        Self::Info(message.into())
    }

    pub(crate) fn warning(message: impl Into<Message>) -> Self {
        Self::Warning(message.into())
    }

    /// What it says, in words for people.
    pub fn message(&self) -> &str {
        let (Self::Info(text) | Self::Warning(text)) = self;
        text.text()
    }

    /// Whether the result may not be what was meant.
    pub fn is_warning(&self) -> bool {
        matches!(self, Self::Warning(_))
    }

    /// The same note, with the library's methods in place of flags.
    pub(crate) fn for_programmers(self) -> Self {
        match self {
            Self::Info(message) => Self::Info(message.for_programmers()),
            Self::Warning(message) => Self::Warning(message.for_programmers()),
        }
    }

    /// Merges all `notes` that are not warnings into one. The warnings follow it, each by itself.
    pub(crate) fn in_one_line(notes: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let (mut infos, mut warnings) = (Vec::new(), Vec::new());
        for note in notes {
            match note {
                Self::Info(message) => infos.push(message),
                warning => warnings.push(warning),
            }
        }
        let line = (!infos.is_empty()).then(|| Self::Info(Message::joined(&infos, "; ")));
        line.into_iter().chain(warnings).collect()
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", if self.is_warning() { "warning" } else { "note" }, printable(self.message()))
    }
}
