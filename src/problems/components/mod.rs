//! Components, strong components and a cycle.
//!
//! [`counter`] has the routines, which count both kinds at every node. It takes the count at an increment of a
//! directed expression from [`merges`]. [`whole`] says which vertex is in which, and [`cycle`] finds a cycle.

mod counter;
mod cycle;
mod merges;
mod solution;
mod steps;
mod textbook;
mod whole;

pub(super) use solution::{dropped_loops, in_words};
pub use whole::{Components, components};

use super::wording::{bound, has_width};
use super::{About, Analysis, Query, Solution, SolveError, Steps, Term};
use crate::expr::{Expression, Parameters};
use crate::progress::{Progress, Stopped};

pub(super) struct Connectivity;

const TERMS: &[Term] = &[
    Term {
        sign: "component",
        meaning: "A largest set of vertices that are connected, if directions are ignored.",
    },
    Term { sign: "strong", meaning: "In a strong component, each vertex has a directed path to each other." },
    Term {
        sign: "layer",
        meaning: "0 for a strong component that no arc enters, and else one more than the highest with an arc into it.",
    },
];

impl Analysis for Connectivity {
    fn about(&self) -> About {
        About {
            examples: &["sample:supply-chain -p components --per-vertex"],
            terms: TERMS,
            without_weights: Some("Components do not depend on weights."),
            ..About::new("components", "Components")
        }
    }

    fn bound(&self, parameters: Parameters) -> Option<String> {
        let terms = [has_width(parameters).then_some("h·n"), (parameters.l > 0).then_some("ℓ·n")];
        let time = bound(terms.into_iter().chain([Some(if parameters.k > 0 { "k·n" } else { "n" })]));
        Some(format!("{time} but for a factor log n; the paper has no bound"))
    }

    fn steps(&self, expression: &Expression, progress: &Progress) -> Result<Box<dyn Steps>, Stopped> {
        Ok(Box::new(steps::ComponentSteps(counter::count_at_every_node(expression, progress)?)))
    }

    fn solve<'e>(
        &self,
        expression: &'e Expression,
        query: &Query<'_>,
        progress: &Progress,
    ) -> Result<Box<dyn Solution + 'e>, SolveError> {
        Ok(Box::new(solution::Split::new(expression, query.per_vertex, progress)?))
    }
}
