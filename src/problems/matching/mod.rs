//! Maximum matching.
//!
//! [`matcher`] has the routines. They share one [`pairing`], and keep it maximum on the way up the
//! expression. A [`join`] takes only arithmetic. A [`substitution`] is a b-matching of its pattern, or a
//! [`plain`] matching if its children are single vertices. An increment takes one [`search`] for an
//! augmenting path. A last search gives the *barrier*, the set of vertices that proves the matching maximum.

mod blocks;
mod explain;
mod forest;
mod join;
mod matcher;
mod maximum;
mod pairing;
mod plain;
mod search;
mod solution;
mod steps;
mod substitution;
mod textbook;
mod vertex_set;

pub use maximum::{Matching, maximum_matching};

use super::bound::{Bound, Cost, Measures};
use super::{About, Analysis, Definition, Query, Solution, SolveError, Steps};
use crate::expr::Expression;
use crate::progress::{Progress, Stopped};

pub(super) struct Matchings;

const DEFINITIONS: &[Definition] = &[
    Definition {
        sign: "μ",
        meaning: "The size of a maximum matching: the most edges with no end in common.",
    },
    Definition {
        sign: "barrier",
        meaning: "Vertices whose removal leaves so many odd components that no matching can be larger.",
    },
    Definition { sign: "missable", meaning: "Left out by some maximum matching." },
];

impl Analysis for Matchings {
    fn about(&self) -> About {
        About {
            examples: &["sample:job-fair"],
            definitions: DEFINITIONS,
            without_weights: Some("Matchings do not depend on weights."),
            ..About::new("matching", "Matching")
        }
    }

    /// The paper's bound. The paper has none for tree-depth patterns.
    fn bound(&self, measures: Measures) -> Option<Bound> {
        let Measures { n, m, parameters } = measures;
        // The general method is Micali and Vazirani's.
        let general = Cost::new("m·n^0.5", m * n.sqrt());
        if parameters.l > 0 {
            return Some(Bound { proviso: "none in ℓ: an open problem", ..Bound::new([], general) });
        }
        let width = measures
            .width()
            .map_or(Cost::new("n", n), |h| Cost::new("h²·log h·n", h * h * h.log2().max(1.0) * n));
        Some(Bound::new([Some(width), measures.times_depth(Cost::new("m", m))], general))
    }

    fn steps(&self, expression: &Expression, progress: &Progress) -> Result<Box<dyn Steps>, Stopped> {
        Ok(Box::new(steps::MatchingSteps::new(expression, progress)?))
    }

    fn solve<'e>(
        &self,
        expression: &'e Expression,
        query: &Query<'_>,
        progress: &Progress,
    ) -> Result<Box<dyn Solution + 'e>, SolveError> {
        let matching = maximum_matching(expression, progress)?;
        Ok(Box::new(solution::Matched { expression, matching, per_vertex: query.per_vertex }))
    }
}
