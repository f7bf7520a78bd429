//! The samples that are built into the program.

use super::{InputError, InputErrorKind, Source};
use crate::text::suggestion;

/// What goes before a sample's name where a file is expected.
pub const PREFIX: &str = "sample:";

/// A commented instance that teaches one thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    /// Its name, without [`PREFIX`].
    pub name: &'static str,
    /// Its YAML.
    pub text: &'static str,
}

macro_rules! samples {
    ($($name:literal),* $(,)?) => {
        &[$(Sample { name: $name, text: include_str!(concat!("../../samples/", $name, ".yaml")) }),*]
    };
}

/// Every sample, in the order in which a learner should read them.
pub const ALL: &[Sample] = samples![
    "cocktail-party",
    "subdivided-star",
    "star-of-cliques",
    "clique-with-pendants",
    "mixed",
    "negative-weights",
    "negative-cycle",
    "leave-and-return",
    "supply-chain",
    "roads",
    "fares",
    "job-fair",
    "heaviest-clique",
    "clubs",
    "reused-parts",
    "huge",
];

impl Sample {
    /// The sample called `name`, or an error that lists them all.
    pub fn find(name: &str) -> Result<Self, InputError> {
        ALL.iter().copied().find(|sample| sample.name == name).ok_or_else(|| {
            let names: Vec<&str> = ALL.iter().map(|sample| sample.name).collect();
            let close = suggestion(name, names.iter().copied());
            let hint = if close.is_empty() { format!("; there are {}", names.join(", ")) } else { close };
            InputError::in_file(&format!("{PREFIX}{name}"), format!("no such sample{hint}"))
                .of_kind(InputErrorKind::NotFound)
        })
    }

    /// The sample as a source, which messages call `sample:NAME`.
    pub fn source(self) -> Source {
        Source::from_text(format!("{PREFIX}{}", self.name), self.text.into())
    }
}
