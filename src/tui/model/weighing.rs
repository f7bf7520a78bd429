//! Which weights make up the weight of a path: all the file's weights, the vertex weights alone, or hops
//! (each edge weighs 1, and each vertex 0).

use crate::formats::{Audience, EdgeWeightChoice, EdgeWeightUse, Remedy};
use crate::text::capitalized;
use crate::tui::keys::Action;

/// Which weights were asked for, and what became of the file's edge weights as a result.
#[derive(Clone)]
pub struct Weighing {
    pub choice: EdgeWeightChoice,
    pub outcome: EdgeWeightUse,
    /// Whether the file gives every vertex the weight 0, so that vertex weights alone would tell nothing.
    pub are_vertices_weightless: bool,
}

impl Weighing {
    /// The choice that follows `last` when the user switches weights. The cycle is the file's weights, vertex
    /// weights alone, hops; a choice that would tell nothing new is skipped. It returns to `at_start` if that
    /// took weights from the file, since it may name their column.
    pub fn after(&self, last: &EdgeWeightChoice, at_start: &EdgeWeightChoice) -> EdgeWeightChoice {
        use EdgeWeightChoice::{Hops, Key, Own, Unstated, VerticesAlone};
        match (last, &self.outcome) {
            (Hops, _) if at_start.takes_from_file() => at_start.clone(),
            (Hops, EdgeWeightUse::None) => Unstated,
            (VerticesAlone, _) | (_, EdgeWeightUse::None) => Hops,
            (Own | Key(_), _) | (Unstated, EdgeWeightUse::Used) if self.are_vertices_weightless => Hops,
            (Own | Key(_), _) | (Unstated, EdgeWeightUse::Used) => VerticesAlone,
            (Hops | Unstated, _) => Own,
        }
    }

    pub fn name(&self) -> &'static str {
        match (&self.choice, &self.outcome) {
            (EdgeWeightChoice::Hops, _) => "hops: each edge weighs 1, and each vertex 0",
            (EdgeWeightChoice::VerticesAlone, _) => "vertex weights alone",
            (_, EdgeWeightUse::None | EdgeWeightUse::Used) => "the file's weights",
            _ => "vertex weights alone",
        }
    }

    /// The caveat to show beside the answer, such as "in hops", if the answer is not for the file's weights.
    pub fn proviso(&self) -> Option<&'static str> {
        match (&self.choice, self.outcome.headline()) {
            (EdgeWeightChoice::Hops, None) => Some("in hops"),
            (EdgeWeightChoice::Hops, Some(_)) => Some("in hops, edge weights ignored"),
            (_, ignored) => ignored,
        }
    }

    /// Tells the user how to use the file's edge weights, if they were ignored without the user asking for
    /// that.
    pub fn advice(&self) -> Option<String> {
        let (omission, remedy) = self.outcome.omission()?;
        let means = match remedy {
            Remedy::EdgeWeights => Action::Reweigh.key(),
            _ => format!("Starting with {}", remedy.worded(Audience::User)),
        };
        Some(format!("{}. {means} uses them.", capitalized(&omission)))
    }
}
