//! Cytoscape's SIF: a vertex, a kind of interaction, and the vertices that it has it with.

use super::collector::Collector;
use super::edge_weights::Key;
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::guess::{Column, Content, Naming, Sample, named_pairs, names_a_value};
use super::scan::{content_lines, is_any};

pub const FORMAT: Format = Format {
    names: &["sif"],
    endings: &["sif"],
    title: "SIF",
    fits,
    lists_only_edges: true,
    collect,
    ..Format::PLAIN
};

/// The kinds that Cytoscape's manual lists, and its default.
const USUAL_KINDS: [&str; 11] =
    ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with", "interacts_with"];

/// The second column holds a few words that are never vertices, between columns that share names.
fn fits(sample: &Sample<'_>) -> bool {
    if sample.width() < 3 || sample.rows.iter().any(|row| row.width() == 2) {
        return false;
    }
    let [sources, kinds] = [0, 1].map(|column| sample.column(column));
    let targets = Column::of_cells(sample.rows.iter().flat_map(|row| row.from(2)).collect());
    let is_usual = kinds.cells.iter().all(|kind| kind.is_empty() || is_any(kind, &USUAL_KINDS));
    let has_lists = sample.is_uneven()
        && kinds.distinct() * 3 <= kinds.cells.len()
        && sources.shared(&targets) * 2 >= sources.distinct();
    kinds.content == Content::Word
        && targets.content == sources.content
        && kinds.shared(&sources) + kinds.shared(&targets) == 0
        && (is_usual || has_lists)
}

/// Whether the first `fields` of `text` name the ends plainly, or as a pair around a word such as type.
fn is_header(fields: &[&str], text: &str) -> bool {
    let pairs = named_pairs(fields);
    let Some(pair) = pairs.iter().find(|pair| (pair.tail, pair.head) == (0, 2)) else { return false };
    let is_new = |name: &&str| name.len() > 1 && text.matches(name).nth(1).is_none();
    pair.naming == Naming::Plain && !fields[0].ends_with('1')
        || names_a_value(fields[1]) && [fields[0], fields[2]].iter().all(is_new)
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    // In a file with tabs, a space is part of a name.
    let separator = if out.text.contains('\t') { '\t' } else { ' ' };
    for (position, line) in content_lines(out.text, &['#']).enumerate() {
        let fields: Vec<&str> =
            line.split(separator).map(str::trim).filter(|field| !field.is_empty()).collect();
        if position == 0 && out.options.header.unwrap_or_else(|| is_header(&fields, out.text)) {
            if out.options.header.is_none() {
                out.note(format!(
                    "took line {} as a header; --no-header reads it as an edge",
                    out.line(line)
                ));
            }
            continue;
        }
        let (source, targets) = match fields[..] {
            [] => continue,
            [source] => (source, &[][..]),
            [_, _] => {
                return Err(Fault::after(
                    line,
                    "the line ends where a vertex should follow the kind of interaction",
                ));
            }
            [source, _, ref targets @ ..] => (source, targets),
        };
        let tail = out.vertices.named(source, source)?;
        for target in targets {
            let head = out.vertices.named(target, target)?;
            out.edge_weights.give(Key::column(1, None), fields[1], fields[1]);
            out.link(tail, head, None, target)?;
        }
    }
    Ok(())
}
