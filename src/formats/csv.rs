//! Writing CSV: the table of values for each vertex, with names that no spreadsheet takes for formulas.

use std::io::{self, Write};

use crate::expr::{Expression, VertexId};
use crate::report::{Entry, VertexTable};

/// Writes a header, and a row for each vertex of `order`. Numbers have no digit grouping. A missing value,
/// an infinity or NaN is an empty cell.
pub fn write_vertex_table(
    table: &VertexTable,
    expression: &Expression,
    order: &[VertexId],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut line = b"vertex".to_vec();
    for column in &table.columns {
        line.push(b',');
        push_csv_name(column.name(), &mut line);
    }
    // A vertex's label is that of its `home`, the node that makes it.
    let label = |vertex| expression.home(vertex).label();
    let has_labels = order.iter().any(|&vertex| label(vertex).is_some());
    line.extend(if has_labels { &b",label\n"[..] } else { b"\n" });
    out.write_all(&line)?;
    order.iter().try_for_each(|&vertex| {
        line.clear();
        push_csv_name(expression.name(vertex), &mut line);
        for column in &table.columns {
            line.push(b',');
            match column.entry(vertex.index()) {
                Entry::Scalar(value) => line.extend(value.plain().unwrap_or_default().bytes()),
                Entry::Vertex(other) => push_csv_name(expression.name(other), &mut line),
            }
        }
        if has_labels {
            line.push(b',');
            push_csv_name(label(vertex).unwrap_or_default(), &mut line);
        }
        line.push(b'\n');
        out.write_all(&line)
    })
}

/// Appends `name` as one field. A name that starts like a formula gets an apostrophe before it, since a
/// spreadsheet would run it otherwise. So does a name that starts with an apostrophe, so that removing one
/// leading apostrophe always gives the name back.
pub(super) fn push_csv_name(name: &str, bytes: &mut Vec<u8>) {
    let guard = if name.starts_with(['=', '+', '-', '@', '\'', '\t', '\r']) { "'" } else { "" };
    // A semicolon or a tab is the separator in some locales.
    if name.contains([',', ';', '\t', '"', '\n', '\r']) || name.trim() != name {
        bytes.extend(format!("\"{guard}{}\"", name.replace('"', "\"\"")).bytes());
    } else {
        bytes.extend(guard.bytes().chain(name.bytes()));
    }
}
