//! Triangle counting.

mod counter;
mod explain;
mod local;
mod neighborhood;
mod pattern;
mod solution;
mod steps;
mod textbook;

pub use counter::count_triangles;
pub use local::{LocalTriangles, local_triangles};

use super::bound::{Bound, Cost, Measures, OMEGA};
use super::wording::fewer_groups;
use super::{About, Analysis, Query, Solution, SolveError, Steps};
use crate::expr::Expression;
use crate::limits;
use crate::progress::{Progress, Stopped};

pub(super) struct Triangles;

impl Analysis for Triangles {
    fn about(&self) -> About {
        About {
            examples: &["sample:huge", "sample:mixed -p triangles --per-vertex"],
            without_weights: Some("Triangles do not depend on weights."),
            // The nodes inside a tree-depth pattern can be stepped through one by one.
            steps_in_patterns: true,
            ..About::new("triangles", "Triangles")
        }
    }

    fn bound(&self, measures: Measures) -> Option<Bound> {
        let Measures { n, m, .. } = measures;
        // `width` is h, and `depth` is the bound's term (k + ℓ)·m. Each is `None` if h, or k + ℓ, is 0.
        let (width, depth) = (measures.width(), measures.times_depth(Cost::new("m", m)));
        let terms = match width {
            Some(h) => [Some(Cost::new("h^(ω−1)·n", h.powf(OMEGA - 1.0) * n)), depth],
            None => [depth, Some(Cost::new("n", n))],
        };
        // m^1.5 is no term of the bound. It is the cost of the method for any graph, shown for comparison.
        Some(Bound::new(terms, Cost::new("m^1.5", m.powf(1.5))))
    }

    fn check_work(&self, expression: &Expression, query: &Query<'_>) -> Result<(), SolveError> {
        // The limit is the most elementary steps that are taken without `--force`.
        let (limit, patterns) = (limits::UNFORCED_STEPS, expression.group_patterns());
        // A pattern whose quick upper bound is at most a sixteenth of the limit is counted at that bound.
        // The others get a closer, slower estimate. The fraction leaves room to add up several loose bounds.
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
