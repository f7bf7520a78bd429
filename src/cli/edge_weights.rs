//! What an answer says about the file's edge weights.

use std::io::{self, Write};

use super::console;
use super::report::write_row;
use crate::formats::{Audience, EdgeWeightUse, Value};
use crate::problems::{AnyProblem, UsesEdgeWeights};

/// What became of the file's edge weights, as far as that matters to one problem.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    matters: UsesEdgeWeights,
    status: &'a EdgeWeightUse,
}

impl<'a> Mention<'a> {
    pub fn new(problem: AnyProblem, status: &'a EdgeWeightUse) -> Self {
        let matters = problem.about().uses_edge_weights;
        Self { matters, status: if matters == UsesEdgeWeights::No { &EdgeWeightUse::None } else { status } }
    }

    /// Warns if the edge weights were left out although the user did not ask for that.
    pub fn warn(self) {
        self.status.warning().iter().for_each(console::note);
    }

    /// Writes a line for people if the edge weights were left out.
    pub fn write_row(self, out: &mut dyn Write) -> io::Result<()> {
        match self.status {
            EdgeWeightUse::Ignored { remedy, .. } => write_row(
                out,
                "edge weights",
                format_args!("ignored; {} uses them", remedy.worded(Audience::User)),
            ),
            EdgeWeightUse::Declined => write_row(out, "edge weights", "ignored, as asked"),
            EdgeWeightUse::None | EdgeWeightUse::Used => Ok(()),
        }
    }

    /// The JSON field `edge_weights`, for a problem that uses edge weights.
    pub fn field(self) -> Option<(&'static str, Value<'a>)> {
        (self.matters == UsesEdgeWeights::Yes).then(|| ("edge_weights", Value::text(self.status.keyword())))
    }
}
