//! A table of vertices beside a table of edges, as Gephi and Neo4j write them.

use super::rows::{Field, Rows};
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::guess::{Naming, is_column_word, named_pairs, separator};
use crate::formats::graphs::scan::is_any;
use crate::text::quoted;

/// What the column of ids is called, the surest name first.
const IDS: [&str; 10] =
    ["id", "_id", "node id", "node_id", "nodeid", "key", "node", "vertex", "name", "label"];

/// Declares the vertices in the table `text`, with their attributes. Returns what was assumed.
pub fn declare_nodes<'t>(text: &'t str, out: &mut Collector<'t>) -> Parsed<String> {
    let (separator, body) = separator::find(text, 1, true);
    let mut rows = Rows::new(body, separator);
    let Some(first_line) = rows.next_filled()? else { return Err(Fault::in_file("the file is empty")) };
    let first: Vec<&str> = rows.fields.iter().map(|field| field.raw).collect();
    if named_pairs(&first).iter().any(|pair| pair.naming == Naming::Plain)
        && !first.iter().any(|name| is_any(name, &["_id"]))
    {
        return Err(Fault::at(first_line, "this is a table of edges; --nodes takes the table of vertices"));
    }
    // Neo4j's headers have a type after a colon, and that of the ids is ID.
    let is_typed_id =
        |name: &&str| name.split_once(':').is_some_and(|(_, kind)| kind.split('(').next() == Some("ID"));
    let named_id = first
        .iter()
        .position(is_typed_id)
        .or_else(|| IDS.iter().find_map(|id| first.iter().position(|name| is_any(name, &[id]))));
    let is_asked_for = |name: &&str| out.attributes.is_asked_for(attribute(name));
    let has_header = named_id.is_some()
        || first[0].is_empty()
        || first.iter().any(|name| is_column_word(name) || is_asked_for(name));
    let (id, names) = if has_header {
        (named_id.unwrap_or(0), first.iter().map(|name| attribute(name)).collect())
    } else {
        rows = Rows::new(body, separator);
        (0, vec!["id", "label"])
    };
    if has_header {
        rows = rows.with_hash_names(Some(super::rows::HashNames { width: first.len(), are_words_too: true }));
    }
    while let Some(line) = rows.next_filled()? {
        let Some(field) = rows.fields.get(id).filter(|field| !field.raw.is_empty()) else {
            return Err(Fault::at(line, format!("the row has no id: column {} is empty", id + 1)));
        };
        let vertex = out.vertices.declare(&field.text(), field.raw)?;
        describe(vertex, &names, &rows.fields, out)?;
    }
    Ok(match has_header {
        true => format!("took the ids from column {}, {}", id + 1, quoted(first[id])),
        false => "found no header, so took column 1 as the ids and column 2 as the labels".into(),
    })
}

/// Gives `vertex` the attributes in its `row`.
pub fn describe<'t>(vertex: u32, names: &[&str], row: &[Field<'t>], out: &mut Collector<'t>) -> Parsed {
    for (column, name) in names.iter().enumerate() {
        let Some(field) = row.get(column) else {
            out.attributes.set(vertex, name, "", "")?;
            continue;
        };
        out.attributes.set(vertex, name, &field.text(), field.raw)?;
        if is_any(name, &["name"]) && !field.raw.is_empty() {
            out.attributes.suggest_label(vertex, &field.text(), field.raw)?;
        }
    }
    Ok(())
}

/// A column's name without Neo4j's type. Its `:LABEL` is a kind of vertex, and so stays apart from `label`.
fn attribute(name: &str) -> &str {
    name.split_once(':').map(|(name, _)| name).filter(|name| !name.is_empty()).unwrap_or(name)
}
