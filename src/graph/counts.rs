//! Checking counts against the limits, before anything is allocated for them.

use crate::limits;
use crate::text::grouped;

/// How many there would be of something that has a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    /// Against [`limits::VERTICES`].
    Vertices(u128),
    /// Against [`limits::NODES`].
    Nodes(u128),
    /// Against [`limits::LISTED_EDGES`].
    ListedEdges(u128),
    /// Against [`limits::NAME_BYTES`].
    NameBytes(u128),
}

/// A count that is too large. It prints as the end of a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} {things}, past the limit of {}", grouped(.count), grouped(.limit))]
pub struct PastLimit {
    count: u128,
    things: &'static str,
    limit: u64,
}

impl Count {
    /// Fails at the first of `counts` that is past its limit.
    #[inline]
    pub fn check_all<const N: usize>(counts: [Self; N]) -> Result<(), PastLimit> {
        counts.into_iter().try_for_each(Self::check)
    }

    /// Fails if it is past its limit.
    #[inline]
    pub fn check(self) -> Result<(), PastLimit> {
        let (count, limit, things) = match self {
            Self::Vertices(count) => (count, limits::VERTICES, "vertices"),
            Self::Nodes(count) => (count, limits::NODES, "nodes"),
            Self::ListedEdges(count) => (count, limits::LISTED_EDGES, "listed edges"),
            Self::NameBytes(count) => (count, limits::NAME_BYTES, "bytes of names"),
        };
        if count > u128::from(limit) { Err(PastLimit { count, things, limit }) } else { Ok(()) }
    }
}
