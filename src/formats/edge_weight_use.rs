//! Which weights a user asks for, and what became of a file's edge weights.

use super::graphs::ColumnName;
use super::message::{Message, message};
use super::{Note, Remedy};

/// Which weights count towards the weight of a path.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum EdgeWeightChoice {
    /// Nothing was said: an instance's edge weights count, and a graph file's do not.
    #[default]
    Unstated,
    /// A graph file's own edge weights count too.
    Own,
    /// The edge weights in this attribute or column of a graph file count.
    Key(ColumnName),
    /// Only vertex weights count. Even an instance's edge weights are left out.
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
    /// The file has no edge weights.
    #[default]
    None,
    /// The graph carries the file's edge weights.
    Used,
    /// The file has edge weights, which were left out because the user did not ask for them.
    Ignored {
        /// Where the weights are, such as "`distance`" or "column 3". It is `None` if they are where the
        /// format itself puts weights.
        attribute: Option<String>,
        /// The option that would use the weights.
        remedy: Remedy,
    },
    /// The file has edge weights, and the user chose to leave them out.
    Declined,
}

impl EdgeWeightUse {
    /// The word for this outcome in JSON output.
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

    /// Which weights were left out unasked, in words, and the option that would use them.
    pub fn omission(&self) -> Option<(String, Remedy)> {
        let Self::Ignored { attribute, remedy } = self else { return None };
        let place = attribute.as_ref().map(|attribute| format!(" in {attribute}")).unwrap_or_default();
        Some((format!("the edge weights{place} were ignored"), *remedy))
    }

    /// The result of `omission` as one message.
    pub(super) fn advice(&self) -> Option<Message> {
        self.omission().map(|(omission, remedy)| message!("{omission} ({} uses them)", remedy))
    }

    /// The result of `advice` as a warning, for callers whose answer the weights would change.
    pub fn warning(&self) -> Option<Note> {
        self.advice().map(Note::Warning)
    }
}
