//! Triangle counting.

mod counter;
mod local;
mod neighborhood;
mod solution;
mod steps;
mod textbook;

pub use counter::count_triangles;
pub use local::{LocalTriangles, local_triangles};

use super::wording::{bound, depth_factor, has_width};
use super::{About, Analysis, Query, Solution, SolveError, Steps};
use crate::expr::{Expression, Parameters};
use crate::progress::{Progress, Stopped};

pub(super) struct Triangles;

impl Analysis for Triangles {
    fn about(&self) -> About {
        About {
            examples: &["sample:huge", "sample:mixed -p triangles --per-vertex"],
            without_weights: Some("Triangles do not depend on weights."),
            ..About::new("triangles", "Triangles")
        }
    }

    fn bound(&self, parameters: Parameters) -> Option<String> {
        let depth_term = depth_factor(parameters).map(|depth| format!("{depth}·m"));
        Some(match has_width(parameters) {
            true => bound([Some("h^(ω−1)·n"), depth_term.as_deref()]),
            false => bound([depth_term.as_deref(), Some("n")]),
        })
    }

    fn steps(&self, expression: &Expression, progress: &Progress) -> Result<Box<dyn Steps>, Stopped> {
        Ok(Box::new(steps::TriangleSteps::new(expression, progress)?))
    }

    fn solve<'e>(
        &self,
        expression: &'e Expression,
        query: &Query<'_>,
        progress: &Progress,
    ) -> Result<Box<dyn Solution + 'e>, SolveError> {
        Ok(Box::new(solution::Counted::new(expression, query.per_vertex, progress)?))
    }
}
