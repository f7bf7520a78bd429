//! Text and tables that negative cycle detection and distances share.

use super::rate::Rate;
use super::{NegativeCycle, ShortestPaths};
use crate::expr::{Expression, Node, VertexId};
use crate::problems::Definition;
use crate::report::{Column, Datum, Field, Report, VertexTable, Witness};
use crate::text::grouped;
use crate::weight::Weight;

/// The legend: each `sign` is an abbreviation or a symbol that appears on the screen.
pub const DEFINITIONS: &[Definition] = &[
    Definition {
        sign: "msp",
        meaning: "the least weight of any path. A path weighs its vertices, both ends included, and its edges",
    },
    Definition {
        sign: "in, out",
        meaning: "the least weight of a path that ends at a vertex, and of one that starts there",
    },
    Definition { sign: "w, c", meaning: "the weight of a vertex, and of an edge" },
];

/// The headline of a node whose graph is empty. Like every headline it has no capital, since the viewer
/// either puts "Answer: " before it or capitalises it.
pub const NO_VERTICES: &str = "no vertices, so no paths and no negative cycle.";

/// Adds the lines and the field of a negative cycle.
pub fn report_cycle(expression: &Expression, cycle: &NegativeCycle, report: &mut Report) {
    report.line("negative cycle", cycle.witness().in_full(expression));
    report.line("weight", grouped(cycle.weight));
    if !expression.is_directed() && cycle.vertices.len() == 2 {
        // The cycle's weight, where u and v are the edge's ends and c is the edge's weight.
        let sum = if expression.has_edge_weights() {
            ": for an edge u–v of weight c, it weighs w(u) + w(v) + 2c"
        } else {
            ""
        };
        report.line("", format!("an undirected edge is two arcs, so going there and back is a cycle{sum}"));
    }
    let vertices = Field::new("vertices", Datum::Vertices(cycle.vertices.clone()));
    let mut fields = vec![vertices, Field::new("weight", cycle.weight)];
    // There is a rate only if each arc weighs −ln of an exchange rate. A cycle's rate is the product of its
    // arcs' rates, and its gain is the excess over 1, in per cent: a negative cycle is an arbitrage.
    if let Some(rate) = Rate::along(&cycle.witness(), expression) {
        report.line("rate", rate.with_gain());
        fields.push(Field::new("rate", rate.product));
    }
    report.field("negative_cycle", Datum::Record(fields));
}

/// A node's report, whose `headline` goes on to name the `witness`.
pub fn with_witness(headline: &str, witness: Witness, node: Node<'_>) -> Report {
    let (way, rate) = (witness.in_brief(node.expression()), Rate::sentence(&witness, node.expression()));
    let headline = format!("{}: {way}.{rate}", headline.trim_end_matches('.'));
    Report { witness: Some(witness), ..Report::headed(headline) }
}

/// A table of each vertex's potential and in-value. If `with_out`, it also has the least weight of a path
/// that starts there.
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
