//! Triangle counting.

mod counter;
mod local;
mod neighborhood;
mod solution;
mod steps;
mod textbook;

pub use counter::count_triangles;
pub use local::{LocalTriangles, local_triangles};

use super::wording::{bound, depth_factor, fewer_groups, has_width};
use super::{About, Analysis, Query, Solution, SolveError, Steps};
use crate::expr::{Expression, Parameters};
use crate::limits;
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

    fn check_work(&self, expression: &Expression, query: &Query<'_>) -> Result<(), SolveError> {
        let (limit, patterns) = (limits::UNFORCED_STEPS, expression.group_patterns());
        let steps = patterns.map(|pattern| pattern.groups().triangle_steps(limit / 16)).sum();
        query.allow(
            "the triangles among these groups would take about",
            steps,
            "steps",
            limit,
            fewer_groups(expression),
        )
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
