//! Negative cycle detection. Its routines are in `paths`, since every distance needs them first.

mod solution;
mod steps;

use super::paths::{ShortestPaths, Verdicts, wording::TERMS};
use super::wording::{bound, depth_factor, has_width};
use super::{About, Analysis, Finding, Flag, Query, Solution, SolveError, Steps, Takes, UsesEdgeWeights};
use crate::expr::{Expression, Parameters};
use crate::progress::{Progress, Stopped};

const POTENTIAL: Flag = Flag {
    name: "potential",
    help: "add the potential, which shows that there is none",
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
            terms: TERMS,
            uses_edge_weights: UsesEdgeWeights::Yes,
            finding: Some(Finding { name: "negative cycle", leaves_undefined: false }),
            ..About::new("negative-cycle", "Negative cycle")
        }
    }

    fn bound(&self, parameters: Parameters) -> Option<String> {
        let depth_term = depth_factor(parameters).map(|depth| format!("{depth}·(m + n log n)"));
        Some(bound([has_width(parameters).then_some("h²·n"), depth_term.as_deref(), Some("n²")]))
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
