//! LGL: a line `# name` for a vertex, and then a line for each neighbour, with its weight if any.

use super::collector::Collector;
use super::edge_weights::Key;
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::guess::{Content, Sample};
use super::scan::{Words, content_lines, opening};

pub const FORMAT: Format = Format {
    names: &["lgl"],
    endings: &["lgl"],
    title: "LGL",
    has_header: |text| content_lines(text, &[]).next().and_then(vertex_of).is_some(),
    fits,
    lists_only_edges: true,
    collect,
    ..Format::PLAIN
};

/// The name in a line `# name`.
fn vertex_of(line: &str) -> Option<&str> {
    Some(line.strip_prefix('#')?.trim_start()).filter(|name| Words::of(name).count() == 1)
}

/// Every comment is one name, and the rows are names that the comments have too, or lone names, or
/// names with a fraction.
fn fits(sample: &Sample<'_>) -> bool {
    if !(FORMAT.has_header)(sample.text) || sample.width() > 2 {
        return false;
    }
    let comments = content_lines(opening(sample.text), &[]).take(2000).filter(|line| line.starts_with('#'));
    let Some(vertices) = comments.map(vertex_of).collect::<Option<Vec<_>>>() else { return false };
    let [names, weights] = [0, 1].map(|column| sample.column(column));
    let recur = vertices.iter().skip(1).any(|vertex| names.holds(vertex));
    let has_one_width = sample.rows.iter().all(|row| row.width() == sample.width());
    has_one_width
        && match weights.content {
            Content::Empty => {
                !sample.rows.is_empty()
                    && (recur
                        || !names.is_key()
                        || vertices.len() > 1
                        || vertices[0] != "directed" && names.content == Content::of(vertices[0]))
            }
            Content::Whole => recur || vertices.len() > 1 && names.content == Content::Word,
            Content::Fraction => names.content != Content::Fraction,
            _ => false,
        }
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let mut current = None;
    for line in content_lines(out.text, &[]) {
        if line.starts_with('#') {
            let name = vertex_of(line).ok_or_else(|| Fault::at(line, "expected one name after the `#`"))?;
            current = Some(out.vertices.named(name, name)?);
            continue;
        }
        let tail = current.ok_or_else(|| Fault::at(line, "expected a line `# name` before a neighbour"))?;
        let mut words = Words::of(line);
        let head = out.vertices.named(words.word("a neighbour")?, line)?;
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
