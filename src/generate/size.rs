//! The limits, applied before anything is generated.

use crate::expr::BuildError;
use crate::expr::draft::Word;
use crate::graph::Count;

/// Refuses what would be past the limits, before any of it is made.
pub(super) fn check_size(vertices: u128, listed_edges: u128) -> Result<(), BuildError> {
    Count::check_all([Count::Vertices(vertices), Count::ListedEdges(listed_edges)])
        .map_err(|past| BuildError::new(Word::NOWHERE, format!("that makes {past}")))
}
