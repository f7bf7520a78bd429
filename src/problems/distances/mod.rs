//! Shortest paths: one pair, one row, or all pairs row after row.

mod all_pairs;
mod bellman_ford;
mod bfs;
mod dijkstra;
mod explain;
mod group_bfs;
mod method;
mod pairs;
mod passes;
mod per_vertex;
mod row;
mod solution;
mod steps;
mod tally;
mod textbook;
mod twins;

pub use all_pairs::AllPairs;
pub use method::Method;
pub use per_vertex::{RowSummaries, RowSummary};
pub use row::Row;
pub use tally::Summary;

use super::bound::{Bound, Cost, Measures};
use super::paths::{Verdicts, wording::DEFINITIONS};
use super::{
    About, Analysis, Definition, Finding, Flag, Query, Solution, SolveError, Steps, Takes, UsesEdgeWeights,
};
use crate::expr::Expression;
use crate::graph::Graph;
use crate::limits;
use crate::progress::{Progress, Stopped};
use crate::weight::Units;

const FROM: Flag = Flag {
    name: "from",
    help: "only the distances from this vertex, by name or label",
    takes: Takes::Vertex("U"),
    requires: None,
    narrows: true,
};

const TO: Flag = Flag {
    name: "to",
    help: "only a shortest path to this vertex",
    takes: Takes::Vertex("V"),
    requires: Some(FROM.name),
    narrows: true,
};

/// The advice to give when all pairs are refused as too much work.
const ONE_ROW: &str = "ask for one row with --from U, or one path with --from U --to V";

pub(super) struct Distances;

const CLOSENESS: Definition = Definition {
    sign: "closeness",
    meaning: "(reached − 1) / (sum − its own weight), over the vertices that it reaches. So a small component scores high",
};

const CENTRALITY: Definition = Definition {
    sign: "centrality",
    meaning: "closeness, times the share of the other vertices that it reaches. So a small component scores low",
};

impl Analysis for Distances {
    fn about(&self) -> About {
        About {
            flags: &[FROM, TO],
            examples: &[
                "sample:supply-chain -p distances --from start --to shop",
                "sample:mixed -p distances -o matrix.csv",
            ],
            definitions: const { &[DEFINITIONS[0], DEFINITIONS[1], DEFINITIONS[2], CLOSENESS, CENTRALITY] },
            uses_edge_weights: UsesEdgeWeights::Yes,
            finding: Some(Finding { name: "negative cycle", leaves_undefined: true }),
            has_pairs: true,
            steps_in_patterns: true,
            ..About::new("distances", "Distances")
        }
    }

    fn bound(&self, measures: Measures) -> Option<Bound> {
        let (Measures { n, m, .. }, square) = (measures, || Cost::new("n²", measures.n.powi(2)));
        let terms = [
            measures.width().map(|h| Cost::new("h²·n", h * h * n)),
            Some(measures.times_depth(square()).unwrap_or_else(square)),
        ];
        // The general method is Johnson's.
        Some(Bound::new(terms, Cost::new("n·m + n² log n", n * m + n * n * measures.log_n())))
    }

    fn steps(&self, expression: &Expression, progress: &Progress) -> Result<Box<dyn Steps>, Stopped> {
        Ok(Box::new(steps::DistanceSteps(Verdicts::new(expression, progress)?)))
    }

    fn solve<'e>(
        &self,
        expression: &'e Expression,
        query: &Query<'_>,
        progress: &Progress,
    ) -> Result<Box<dyn Solution + 'e>, SolveError> {
        solution::solve(expression, query, progress)
    }

    /// Looking for modules costs as much as some dozens of searches, which is little beside all pairs. But it
    /// seldom gains much on a sparse graph, and edges of differing weights leave hardly any modules.
    fn gains_from_modules(&self, graph: &Graph) -> bool {
        let are_equal = |weights: &[Units]| weights.windows(2).all(|pair| pair[0] == pair[1]);
        let (vertices, has_equal_weights) = (graph.vertex_count(), are_equal(graph.weights.units()));
        vertices >= 1000
            && are_equal(graph.arcs.weights())
            && graph.arcs.arc_count() >= vertices * if has_equal_weights { vertices / 16 } else { 64 }
    }

    fn check_verification(&self, expression: &Expression, query: &Query<'_>) -> Result<(), SolveError> {
        let (vertices, edges) = (expression.root().vertex_count() as u64, expression.root().edge_count());
        let rows = if query.has(FROM) { 1 } else { vertices };
        let steps = rows.saturating_mul(100 * vertices + 4 * edges);
        query.allow("verifying all pairs would take about", steps, "steps", limits::UNFORCED_STEPS, ONE_ROW)
    }
}
