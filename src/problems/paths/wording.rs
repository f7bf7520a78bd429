//! What the problems about paths say alike.

use super::{NegativeCycle, Paths, ShortestPaths};
use crate::expr::{Expression, Node, VertexId};
use crate::problems::Term;
use crate::progress::{Progress, Stopped};
use crate::report::{Column, Datum, Field, Report, VertexTable, Witness};
use crate::text::{grouped, shortened};
use crate::weight::Weight;

pub const TERMS: &[Term] = &[Term {
    sign: "msp",
    meaning: "the least weight of any path. A path weighs its vertices, both ends included, and its edges",
}];

pub const NO_VERTICES: &str = "no vertices, so no paths and no negative cycle.";

/// Adds the lines and the field of a negative cycle.
pub fn report_cycle(expression: &Expression, cycle: &NegativeCycle, report: &mut Report) {
    report.line("negative cycle", cycle.witness().in_full(expression));
    report.line("weight", grouped(cycle.weight));
    if !expression.is_directed() && cycle.vertices.len() == 2 {
        let sum = if expression.has_edge_weights() { ": w(u) + w(v) + 2c" } else { "" };
        report.line("", format!("an undirected edge is two arcs, so going there and back is a cycle{sum}"));
    }
    let vertices = Field::new("vertices", Datum::Vertices(cycle.vertices.clone()));
    report.field("negative_cycle", Datum::Record(vec![vertices, Field::new("weight", cycle.weight)]));
}

/// A node's report, whose `headline` goes on to name the `witness`.
pub fn with_witness(headline: &str, witness: Witness, node: Node<'_>) -> Report {
    let headline = format!("{}: {}.", headline.trim_end_matches('.'), witness.in_brief(node.expression()));
    Report { witness: Some(witness), ..Report::headed(headline) }
}

/// Each vertex's potential, its in-value and, `with_out`, the same for paths that start there.
pub fn vertex_table(paths: &ShortestPaths<'_>, with_out: bool) -> VertexTable {
    let column = |name, value: &dyn Fn(VertexId) -> Weight| {
        Column::new(name, paths.node().vertices().map(value).collect())
    };
    let mut columns =
        vec![column("potential", &|v| paths.potential(v)), column("in", &|v| paths.least_into(v))];
    columns.extend(with_out.then(|| column("out", &|v| paths.least_out_of(v))));
    let which = if with_out { "paths into and out of" } else { "path into" };
    VertexTable::new(format!("The lightest {which} each vertex; potential = in − weight"), columns)
}

/// How to get from one vertex to another.
pub struct Way {
    /// In one sentence.
    pub sentence: String,
    /// A shortest path, or the negative cycle that leaves it undefined.
    pub witness: Option<Witness>,
    /// What that weighs.
    pub weight: Option<Weight>,
}

/// The way from `u` to `v` in the whole graph.
pub fn way_between(
    expression: &Expression,
    u: VertexId,
    v: VertexId,
    progress: &Progress,
) -> Result<Way, Stopped> {
    let [from, to] = [u, v].map(|vertex| shortened(expression.name(vertex), 60));
    let (witness, weight, sentence) = match ShortestPaths::of(expression.root(), progress)? {
        Paths::NegativeCycle(cycle) => {
            let (round, weight) = (cycle.witness().in_brief(expression), grouped(cycle.weight));
            let sentence = format!("Shortest paths are undefined: the cycle {round} weighs {weight}.");
            (cycle.witness(), cycle.weight, sentence)
        }
        Paths::Shortest(paths) => {
            let Some(path) = paths.path(u, v) else {
                let sentence = format!("No path leads from {from} to {to}.");
                return Ok(Way { sentence, witness: None, weight: None });
            };
            let witness = path.witness("shortest path");
            let (along, weight) = (witness.in_brief(expression), grouped(path.weight));
            (witness, path.weight, format!("dist({from}, {to}) = {weight} in the whole graph, by {along}."))
        }
    };
    Ok(Way { sentence, witness: Some(witness), weight: Some(weight) })
}
