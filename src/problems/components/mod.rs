//! Components, strong components and a cycle.
//!
//! [`counter`] has the routines, which count both kinds of component at every node. For an increment of a
//! directed expression, they get the count from [`merges`]. [`whole`] says which vertex is in which
//! component, and [`cycle`] finds a cycle.

mod counter;
mod cycle;
mod explain;
mod merges;
mod solution;
mod steps;
mod textbook;
mod whole;

pub(super) use solution::{dropped_loops, in_words};
pub use whole::{Components, components};

use super::bound::{Bound, Cost, Measures};
use super::{About, Analysis, Definition, Query, Solution, SolveError, Steps};
use crate::expr::{Expression, Parameters};
use crate::progress::{Progress, Stopped};

pub(super) struct Connectivity;

const DEFINITIONS: &[Definition] = &[
    Definition {
        sign: "component",
        meaning: "A largest set of vertices that are connected, if directions are ignored.",
    },
    Definition {
        sign: "strong",
        meaning: "In a strong component, each vertex has a directed path to each other.",
    },
    Definition {
        sign: "layer",
        meaning: "0 for a strong component that no arc enters, and else one more than the highest with an arc into it.",
    },
];

impl Analysis for Connectivity {
    fn about(&self) -> About {
        About {
            examples: &["sample:supply-chain -p components --per-vertex"],
            definitions: DEFINITIONS,
            without_weights: Some("Components do not depend on weights."),
            ..About::new("components", "Components")
        }
    }

    fn bound(&self, measures: Measures) -> Option<Bound> {
        let Measures { n, m, parameters: Parameters { k, l, .. } } = measures;
        let terms = [
            measures.width().map(|h| Cost::new("h·n", h * n)),
            (l > 0).then(|| Cost::new("ℓ·n", l as f64 * n)),
            Some(Cost::new(if k > 0 { "k·n" } else { "n" }, k.max(1) as f64 * n)),
        ];
        let proviso = " but for a factor log n; the paper has no bound";
        Some(Bound { proviso, ..Bound::new(terms, Cost::new("n + m", n + m)) })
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
