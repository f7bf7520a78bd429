//! Which sheet a reader wants of a workbook.

use std::num::NonZeroUsize;

/// Which sheet of a workbook to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    /// The likeliest to hold edges.
    Edges,
    /// The likeliest to hold vertices.
    Nodes,
    /// The likeliest to hold the weights of vertices.
    Weights,
    /// This one, counted from 1.
    Number(NonZeroUsize),
}
