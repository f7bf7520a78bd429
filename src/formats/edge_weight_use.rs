//! Which weights a user asks for, and what became of a file's edge weights.

use super::graphs::ColumnName;
use super::message::{Message, message};
use super::{Note, Remedy};

/// What is to weigh on a path.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum EdgeWeightChoice {
    /// Nothing was said: an instance's edge weights count, and a graph file's do not.
    #[default]
    Unstated,
    /// A graph file's own count too.
    Own,
    /// Those in this attribute or column of a graph file.
    Key(ColumnName),
    /// Only the vertices, in an instance too.
    VerticesAlone,
    /// Each edge weighs 1, and each vertex 0.
    Hops,
}

impl EdgeWeightChoice {
    /// Whether a graph file's edges must have weights.
    pub fn takes_from_file(&self) -> bool {
        matches!(self, Self::Own | Self::Key(_))
    }
}

/// What became of a file's edge weights.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum EdgeWeightUse {
    /// It has none.
    #[default]
    None,
    /// The graph has them.
    Used,
    /// It has some, and nothing was said about them.
    Ignored {
        /// Where they are, such as "`distance`" or "column 3"; nothing for the format's own place.
        attribute: Option<String>,
        /// What would use them.
        remedy: Remedy,
    },
    /// It has some, and the user chose to leave them out.
    Declined,
}

impl EdgeWeightUse {
    /// The word for it in JSON.
    pub fn keyword(&self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Used => "used",
            Self::Ignored { .. } | Self::Declined => "ignored",
        }
    }

    /// A few words for a headline, if weights were left out.
    pub fn headline(&self) -> Option<&'static str> {
        matches!(self, Self::Ignored { .. } | Self::Declined).then_some("edge weights ignored")
    }

    /// Which weights were left out unasked, and how to use them.
    pub(super) fn advice(&self) -> Option<Message> {
        let Self::Ignored { attribute, remedy } = self else { return None };
        let place = attribute.as_ref().map(|attribute| format!(" in {attribute}")).unwrap_or_default();
        Some(message!("the edge weights{place} were ignored ({} uses them)", remedy))
    }

    /// That advice, where the weights would change the answer.
    pub fn warning(&self) -> Option<Note> {
        self.advice().map(Note::Warning)
    }
}
