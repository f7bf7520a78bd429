//! Cytoscape's SIF. Each line has a vertex, a kind of interaction, and the vertex's partners in it.

use crate::formats::graphs::collector::{Collector, Side};
use crate::formats::graphs::edge_weights::Key;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::scan::content_lines;

/// Each line of `body` with its fields. In a `file` with tabs, a space is part of a name.
pub fn rows<'t>(body: &'t str, file: &str) -> impl Iterator<Item = (&'t str, Vec<&'t str>)> + use<'t> {
    let separator = if file.contains('\t') { '\t' } else { ' ' };
    content_lines(body, &['#']).map(move |line| {
        (line, line.split(separator).map(str::trim).filter(|field| !field.is_empty()).collect())
    })
}

pub fn read(body: &str, out: &mut Collector<'_>) -> Parsed {
    for (line, fields) in rows(body, out.text) {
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
        let tail = out.end(Side::Left, source, source)?;
        for target in targets {
            let head = out.end(Side::Right, target, target)?;
            // The kind of interaction is the edge's only value, and may be a number that is meant as its
            // weight.
            out.edge_weights.give(Key::column(1, None), fields[1], fields[1]);
            out.link(tail, head, None, target)?;
        }
    }
    Ok(())
}
