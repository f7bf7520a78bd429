//! Rules that refuse notations which split into rows and columns, but not into one edge a row. Each error
//! says what to do instead.

use super::column::Content;
use super::suspect::Suspect;
use crate::formats::Remedy;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::marks::{Mark, has_arrow};
use crate::formats::graphs::table::Row;
use crate::formats::message::message;
use crate::text::quoted;

/// Refuses RDF triples, such as `<a> <http://…> <b> .`
pub fn rdf_triples(Suspect { sample, .. }: &Suspect<'_, '_>) -> Parsed {
    let is_triple = |row: &Row<'_>| {
        row.get(1).starts_with('<') && row.get(1).contains(':') && row.line.trim_end().ends_with('.')
    };
    match sample.rows.first().filter(|_| sample.rows.iter().all(is_triple)) {
        Some(row) => Err(Fault::at(
            row.line,
            message!(
                "these are RDF triples; {} links each subject to its object, even a literal one",
                Remedy::Columns([0, 2])
            ),
        )),
        None => Ok(()),
    }
}

/// Refuses rows such as `a->b` or `a -> b -> c`. An arrow is read only as a column of its own, between two
/// names.
pub fn arrows_within_cells(Suspect { sample, .. }: &Suspect<'_, '_>) -> Parsed {
    // The rule applies only if most rows have an arrow.
    if sample.rows.iter().filter(|row| has_arrow(row.line)).count() * 2 <= sample.rows.len() {
        return Ok(());
    }
    let tails = sample.column(0);
    let is_arrow = |text: &str| Mark::of_arrow(text).is_some();
    let is_inside = |text: &str| text.contains(' ') && text.split(' ').any(is_arrow);
    let is_odd = |row: &&Row<'_>| match row.width() {
        // As in `a->b`.
        1 => has_arrow(row.get(0)),
        // As in `a -> b, c`, `a -> b -> c`, or `a -> b c` where `c` is a vertex.
        _ if is_arrow(row.get(1)) => {
            row.get(2).ends_with(',')
                || row
                    .from(3)
                    .any(|text| is_arrow(text) || tails.holds(text) && Content::of(text) == Content::Word)
        }
        // As in `a -> b,3`, with the arrow inside the first cell, or `New York -> Boston`.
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

/// Refuses Cytoscape's table of edges, which has the ends only inside a name such as `Ann (pp) Bob`.
pub fn ends_within_a_name(Suspect { sample, names, .. }: &Suspect<'_, '_>, _: [usize; 2]) -> Parsed {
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
    Err(Fault::at(first.line, message))
}
