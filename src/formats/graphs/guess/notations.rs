//! Notations that split into rows and columns, but not into one edge a row. Each has its own way out.

use super::column::Content;
use super::sample::{Row, Sample};
use crate::formats::graphs::arrow::Arrow;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::text::quoted;

pub fn refuse(sample: &Sample<'_>) -> Parsed {
    refuse_triples(sample)?;
    refuse_arrows(sample)
}

fn refuse_triples(sample: &Sample<'_>) -> Parsed {
    let is_triple = |row: &Row<'_>| {
        row.get(1).starts_with('<') && row.get(1).contains(':') && row.line.trim_end().ends_with('.')
    };
    match sample.rows.first().filter(|_| sample.rows.iter().all(is_triple)) {
        Some(row) => Err(Fault::at(
            row.line,
            "these are RDF triples; --columns 1,3 links each subject to its object, even a literal one",
        )),
        None => Ok(()),
    }
}

/// Arrows are read only as a column of their own, between two names.
fn refuse_arrows(sample: &Sample<'_>) -> Parsed {
    let has_arrow = |row: &&Row<'_>| Arrow::is_in(row.line);
    if sample.rows.iter().filter(has_arrow).count() * 2 <= sample.rows.len() {
        return Ok(());
    }
    let tails = sample.column(0);
    let is_arrow = |text: &str| Arrow::of(text).is_some();
    let is_inside = |text: &str| text.contains(' ') && text.split(' ').any(is_arrow);
    let is_odd = |row: &&Row<'_>| match row.width() {
        1 => Arrow::is_in(row.get(0)),
        _ if is_arrow(row.get(1)) => {
            row.get(2).ends_with(',')
                || row
                    .from(3)
                    .any(|text| is_arrow(text) || tails.holds(text) && Content::of(text) == Content::Word)
        }
        width => {
            is_inside(row.get(0)) && !is_inside(row.get(1))
                || (2..width - 1).any(|column| is_arrow(row.get(column)) && row.get(column) != "--")
                    && !row.line.contains(['\t', ',', ';'])
        }
    };
    match sample.rows.iter().find(is_odd) {
        Some(row) => Err(Fault::at(
            row.line,
            "an arrow is read only between two names, with a blank on each side and nothing after them, as in `a -> b`; \
             a name with a blank in it needs quotes",
        )),
        None => Ok(()),
    }
}

/// Cytoscape's table of edges has their ends only inside a name, `Ann (pp) Bob`.
pub fn refuse_edge_names(sample: &Sample<'_>, names: &[&str]) -> Parsed {
    let column = |wanted: &str| names.iter().position(|name| name.trim_start_matches("shared ") == wanted);
    let (Some(name), Some(kind), Some(first)) = (column("name"), column("interaction"), sample.rows.first())
    else {
        return Ok(());
    };
    if !first.get(name).contains(&format!(" ({}) ", first.get(kind))) {
        return Ok(());
    }
    let message = format!(
        "this table of Cytoscape's has an edge's ends only inside a name such as {}; export the network as SIF or GraphML instead",
        quoted(first.get(name))
    );
    Err(Fault::at(first.get(name), message))
}
