//! The graph in GraphML.

use std::fmt::Write;

use super::ids::Ids;
use super::sink::{Ending, Sink, Spellings, Written};
use crate::expr::Expression;
use crate::text::is_unprintable;

/// The id and the attributes of each vertex. A name that XML cannot hold gets a stand-in as its id, and is
/// kept, escaped, in an attribute.
pub fn ids(expression: &Expression) -> Ids<'_> {
    Ids::new(expression, |name| name.chars().all(is_allowed))
}

/// Whether XML 1.0 can hold `character`. XML has no way to write any other, not even as `&#…;`.
fn is_allowed(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// `text` as XML. A character that XML cannot hold is spelled as in Rust, such as `\u{1}`, which is only text.
fn xml(text: &str) -> String {
    let mut written = String::with_capacity(text.len());
    for character in text.chars() {
        let _ = match character {
            '&' => written.write_str("&amp;"),
            '<' => written.write_str("&lt;"),
            '>' => written.write_str("&gt;"),
            '"' => written.write_str("&quot;"),
            _ if !is_allowed(character) => write!(written, "{}", character.escape_default()),
            _ if is_unprintable(character) => write!(written, "&#{};", u32::from(character)),
            _ => written.write_char(character),
        };
    }
    written
}

pub fn write(sink: &mut Sink<'_>) -> Written {
    let expression = sink.expression;
    let ids = ids(expression);
    // Each id is escaped once, and then looked up by its vertex for every edge.
    let names: Spellings = ids.all().map(|id| xml(&id)).collect();
    sink.put(&["<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"])?;
    sink.put(&["<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"])?;
    // These keys are our own fixed names of vertex attributes, so they need no escaping.
    for key in ids.keys() {
        let kind = if key == "weight" { "double" } else { "string" };
        sink.put(&[&format!(
            "  <key id=\"{key}\" for=\"node\" attr.name=\"{key}\" attr.type=\"{kind}\"/>\n"
        )])?;
    }
    if expression.has_edge_weights() {
        // The id `weight` is taken by the vertices' key, but other programs go by `attr.name`.
        sink.put(&["  <key id=\"edge_weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n"])?;
    }
    let direction = if expression.is_directed() { "directed" } else { "undirected" };
    sink.put(&["  <graph edgedefault=\"", direction, "\">\n"])?;
    for vertex in expression.root().vertices() {
        let data =
            ids.attributes(vertex).map(|(key, value)| format!("<data key=\"{key}\">{}</data>", xml(&value)));
        match data.collect::<String>().as_str() {
            "" => sink.put(&["    <node id=\"", names.get(vertex.0), "\"/>\n"])?,
            data => sink.put(&["    <node id=\"", names.get(vertex.0), "\">", data, "</node>\n"])?,
        }
    }
    sink.put_weighted_edges(
        |tail, head| ["    <edge source=\"", names.get(tail), "\" target=\"", names.get(head)],
        Ending { plain: "\"/>\n", weighted: ["\"><data key=\"edge_weight\">", "</data></edge>\n"] },
    )?;
    sink.put(&["  </graph>\n</graphml>\n"])
}
