//! Which weights a user asks for, and what became of a file's edge weights.

use super::Note;
use super::graphs::ColumnName;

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
        /// The flag that would use them.
        flag: &'static str,
    },
    /// It has some, and the user chose to leave them out.
    Declined,
}

impl EdgeWeightUse {
    /// The flag that takes a file's edge weights where it is plain which they are.
    pub const OWN_FLAG: &str = "--edge-weights";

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
    pub fn advice(&self) -> Option<String> {
        let Self::Ignored { attribute, flag } = self else { return None };
        let place = attribute.as_ref().map(|attribute| format!(" in {attribute}")).unwrap_or_default();
        Some(format!("the edge weights{place} were ignored; {flag} uses them"))
    }

    /// [`Self::advice`], where it is not known whether they matter.
    pub fn note(&self) -> Option<Note> {
        self.advice().map(Note::Info)
    }

    /// [`Self::advice`], where they would change the answer.
    pub fn warning(&self) -> Option<Note> {
        self.advice().map(Note::Warning)
    }
}
