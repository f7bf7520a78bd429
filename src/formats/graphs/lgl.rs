//! LGL: a line `# name` for a vertex, and then a line for each neighbour, with its weight if any.

use super::collector::{Collector, Side};
use super::edge_weights::{Key, Unweighted};
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::scan::{Words, content_lines};

pub const FORMAT: Format = Format {
    names: &["lgl"],
    endings: &["lgl"],
    title: "LGL",
    has_header: |text| content_lines(text, &[]).next().and_then(vertex_of).is_some(),
    lists_only_edges: true,
    collect,
    ..Format::PLAIN
};

/// The name in a line `# name`.
pub fn vertex_of(line: &str) -> Option<&str> {
    Some(line.strip_prefix('#')?.trim_start()).filter(|name| Words::of(name).count() == 1)
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    out.edge_weights.take_unweighted_as(Unweighted::OneWithNote);
    let mut current = None;
    for line in content_lines(out.text, &[]) {
        if line.starts_with('#') {
            let name = vertex_of(line).ok_or_else(|| Fault::at(line, "expected one name after the `#`"))?;
            current = Some(out.end(Side::Left, name, name)?);
            continue;
        }
        let tail = current.ok_or_else(|| Fault::at(line, "expected a line `# name` before a neighbour"))?;
        let mut words = Words::of(line);
        let head = out.end(Side::Right, words.word("a neighbour")?, line)?;
        if !words.rest().is_empty() {
            let weight = words.numeral("the edge's weight")?;
            out.edge_weights.give(Key::OWN, weight, weight);
        }
        if let Some(extra) = words.next() {
            return Err(Fault::at(extra, "expected only a neighbour and its weight"));
        }
        out.link(tail, head, None, line)?;
    }
    Ok(())
}
