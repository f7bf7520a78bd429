//! The graph in Graphviz's DOT language.

use std::borrow::Cow;

use super::ids::Ids;
use super::sink::{Ending, Sink, Spellings, Written};
use crate::expr::Expression;
use crate::formats::graphs::escape::escaped;
use crate::text::{is_unprintable, printable};

/// Graphviz adds up multiples of the edges' `weight` in 32 bits, and crashes when that overflows.
const MOST_TOTAL_WEIGHT: f64 = 1e8;

/// The attribute for edge weights: `weight`, or `length` if their total could crash Graphviz.
pub fn edge_key(expression: &Expression) -> &'static str {
    let scale = expression.edge_scale();
    let blocks = expression.root().blocks().take_while(|_| expression.has_edge_weights());
    let mut totals = blocks.scan(0.0, |total, block| {
        *total += block.size() as f64 * scale.to_f64(block.weight).abs();
        Some(*total)
    });
    if totals.all(|total| total <= MOST_TOTAL_WEIGHT) { "weight" } else { "length" }
}

pub fn ids(expression: &Expression) -> Ids<'_> {
    Ids::new(expression, can_hold)
}

/// Whether a quoted DOT id can spell `name` exactly. Unprintable characters are ruled out. DOT also has no
/// escape for a backslash, so an odd number of backslashes cannot stand before a quote, a line end or the end
/// of the name.
fn can_hold(name: &str) -> bool {
    let mut is_escaped = false;
    let is_safe = |c: char| {
        let is_special = matches!(c, '"' | '\n');
        let is_safe = !(is_escaped && is_special) && (is_special || c == '\t' || !is_unprintable(c));
        is_escaped = c == '\\' && !is_escaped;
        is_safe
    };
    name.chars().all(is_safe) && !is_escaped
}

fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\\\""))
}

/// A label that shows `text` as it is, since Graphviz acts on backslashes and `&` there.
pub fn label(text: &str) -> String {
    let lines: Vec<String> =
        text.split('\n').map(|line| escaped(&printable(line)).replace('&', "&amp;")).collect();
    string(&lines.join("\\n"))
}

pub fn write(sink: &mut Sink<'_>) -> Written {
    let expression = sink.expression;
    let (kind, operator) = if expression.is_directed() { ("digraph", " -> ") } else { ("graph", " -- ") };
    let ids = ids(expression);
    let names: Spellings = ids.all().map(|id| string(&id)).collect();
    sink.put(&[kind, " {\n"])?;
    for vertex in expression.root().vertices() {
        let name = expression.name(vertex);
        let needs_label =
            expression.home(vertex).label().is_none() && (name.contains(['\\', '&']) || !can_hold(name));
        let attributes = ids.attributes(vertex).chain(needs_label.then(|| ("label", name.into())));
        let written = |(key, value): (&str, Cow<'_, str>)| {
            format!("{key}={}", if key == "label" { label(&value) } else { string(&value) })
        };
        match attributes.map(written).collect::<Vec<_>>().join(", ").as_str() {
            "" => sink.put(&["  ", names.get(vertex.0), ";\n"])?,
            list => sink.put(&["  ", names.get(vertex.0), " [", list, "];\n"])?,
        }
    }
    let before = format!(" [{}=\"", edge_key(expression));
    let ending = Ending { plain: ";\n", weighted: [&before, "\"];\n"] };
    sink.put_weighted_edges(|tail, head| ["  ", names.get(tail), operator, names.get(head)], ending)?;
    sink.put(&["}\n"])
}
