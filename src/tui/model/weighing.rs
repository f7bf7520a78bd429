//! What weighs on a path: the file's weights, those of its vertices alone, or hops.

use crate::formats::{Audience, EdgeWeightChoice, EdgeWeightUse, Remedy};
use crate::tui::keys::Action;

/// What was asked for, and what that made of the file's edge weights.
#[derive(Clone)]
pub struct Weighing {
    pub choice: EdgeWeightChoice,
    pub outcome: EdgeWeightUse,
    /// Whether the file gives every vertex the weight 0, so that vertex weights alone would tell nothing.
    pub are_vertices_weightless: bool,
}

impl Weighing {
    /// What comes after `last`. The choice `at_start` may name the file's column.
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

    /// What the answer must admit, where it is not the one for the file's weights.
    pub fn proviso(&self) -> Option<&'static str> {
        match (&self.choice, self.outcome.headline()) {
            (EdgeWeightChoice::Hops, None) => Some("in hops"),
            (EdgeWeightChoice::Hops, Some(_)) => Some("in hops, edge weights ignored"),
            (_, ignored) => ignored,
        }
    }

    /// How to use the edge weights that were left out unasked.
    pub fn advice(&self) -> Option<String> {
        let EdgeWeightUse::Ignored { attribute, remedy } = &self.outcome else { return None };
        let place = attribute.as_ref().map(|attribute| format!(" in {attribute}")).unwrap_or_default();
        let means = if *remedy == Remedy::EdgeWeights {
            Action::Reweigh.key()
        } else {
            format!("Starting with {}", remedy.worded(Audience::User))
        };
        Some(format!("The file has edge weights{place}, which are ignored. {means} uses them."))
    }
}
