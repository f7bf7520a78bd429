//! Negative cycle detection. Its routines are in `paths`, since every distance needs them first.

mod solution;
mod steps;

use super::bound::{Bound, Cost, Measures};
use super::paths::{ShortestPaths, Verdicts, wording::DEFINITIONS};
use super::{About, Analysis, Finding, Flag, Query, Solution, SolveError, Steps, Takes, UsesEdgeWeights};
use crate::expr::Expression;
use crate::progress::{Progress, Stopped};

const POTENTIAL: Flag = Flag {
    name: "potential",
    help: "add the potential, which proves that no cycle is negative",
    takes: Takes::Nothing,
    requires: None,
    narrows: false,
};

pub(super) struct NegativeCycles;

impl Analysis for NegativeCycles {
    fn about(&self) -> About {
        About {
            flags: &[POTENTIAL],
            examples: &["sample:negative-weights -p negative-cycle --potential --json"],
            definitions: DEFINITIONS,
            uses_edge_weights: UsesEdgeWeights::Yes,
            finding: Some(Finding { name: "negative cycle", leaves_undefined: false }),
            steps_in_patterns: true,
            ..About::new("negative-cycle", "Negative cycle")
        }
    }

    fn bound(&self, measures: Measures) -> Option<Bound> {
        let Measures { n, m, .. } = measures;
        let terms = [
            measures.width().map(|h| Cost::new("h²·n", h * h * n)),
            measures.times_depth(Cost::new("(m + n log n)", m + n * measures.log_n())),
            Some(Cost::new("n²", n * n)),
        ];
        // The general method is Bellman and Ford's.
        Some(Bound::new(terms, Cost::new("n·m", n * m)))
    }

    fn steps(&self, expression: &Expression, progress: &Progress) -> Result<Box<dyn Steps>, Stopped> {
        Ok(Box::new(steps::CycleSteps(Verdicts::new(expression, progress)?)))
    }

    fn solve<'e>(
        &self,
        expression: &'e Expression,
        query: &Query<'_>,
        progress: &Progress,
    ) -> Result<Box<dyn Solution + 'e>, SolveError> {
        let paths = ShortestPaths::of(expression.root(), progress)?;
        Ok(Box::new(solution::Detected::new(expression, paths, query)))
    }
}

/// A remark for a graph that has edges but no negative weight. Without it, "no negative cycle" is easily
/// misread as "no cycle".
fn without_negative_weights(expression: &Expression) -> Option<String> {
    let mut weights = expression.weights().units().iter().copied().chain(expression.stored_edge_units());
    let remark = "No weight is negative, so no cycle can be. Components finds any cycle.";
    (expression.root().edge_count() > 0 && weights.all(|units| units >= 0)).then(|| remark.into())
}
