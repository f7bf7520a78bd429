//! A table of vertices beside a table of edges, as Gephi and Neo4j write them.

use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::reading::VertexTable;
use crate::formats::graphs::scan::is_any;
use crate::formats::graphs::table::Row;

/// Declares the vertices in `table`, with their attributes.
pub fn declare<'t>(table: &VertexTable<'t>, out: &mut Collector<'t>) -> Parsed {
    let mut rows = table.body.clone();
    while let Some(row) = rows.next_filled()? {
        let Some(id) = row.cells.get(table.id).filter(|id| !id.text.is_empty()) else {
            return Err(Fault::at(row.line, format!("the row has no id: column {} is empty", table.id + 1)));
        };
        out.check_name(id.place)?;
        let vertex = out.vertices.declare(&id.text, id.place)?;
        describe(vertex, &table.names, row, out)?;
    }
    Ok(())
}

/// Gives `vertex` the attributes in its `row`. `names` are those of the columns, and a column `name` is also
/// offered as the vertex's label.
pub fn describe(vertex: u32, names: &[impl AsRef<str>], row: &Row<'_>, out: &mut Collector<'_>) -> Parsed {
    for (column, name) in names.iter().map(AsRef::as_ref).enumerate() {
        let (text, place) = (row.get(column), row.cells.get(column).map_or(row.line, |cell| cell.place));
        out.attributes.set(vertex, name, text, place)?;
        if is_any(name, &["name"]) && !text.is_empty() {
            out.attributes.suggest_label(vertex, text, place)?;
        }
    }
    Ok(())
}
