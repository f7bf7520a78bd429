//! The reading of a table of vertices: its header, its column of ids, and a last row of totals.

use super::separator;
use crate::formats::Remedy;
use crate::formats::graphs::fault::{Fault, Parsed, offset_of};
use crate::formats::graphs::options::Options;
use crate::formats::graphs::reading::VertexTable;
use crate::formats::graphs::scan::is_any;
use crate::formats::graphs::table::{Row, Rows, SignedNames};
use crate::formats::graphs::vocabulary::{is_column_word, names_a_total, plain_ends};
use crate::formats::message::message;
use crate::text::quoted;

pub struct VertexGuess<'t> {
    pub table: VertexTable<'t>,
    /// What was assumed about the header and the ids, for a note to the user.
    pub note: String,
    /// The body without its last row, if that row has a name such as Total. The row is then a vertex only if
    /// an edge names it.
    pub above_totals: Option<&'t str>,
}

impl<'t> VertexGuess<'t> {
    /// Guesses how to read the table in `text`. Fails if it is empty, or is a table of edges.
    pub fn of(text: &'t str, options: &Options) -> Parsed<Self> {
        let all = separator::rows(text, 1, true);
        let mut body = all.clone();
        let first = body.next_filled()?.ok_or_else(|| Fault::in_file("the file is empty"))?.clone();
        // Neo4j's export, which has the column `_id`, holds vertices and edges in one table.
        if plain_ends(&first.texts()).is_some() && !first.from(0).any(|name| is_any(name, &["_id"])) {
            return Err(Fault::at(
                first.line,
                message!("this is a table of edges; {} takes the table of vertices", Remedy::Nodes),
            ));
        }
        let header = below_title(&mut body, &first).unwrap_or(first);
        let keys = [&options.weight_key, &options.name_key];
        let is_asked_for = |name: &str| {
            keys.iter().any(|key| key.as_ref().is_some_and(|key| is_any(attribute(name), &[key])))
        };
        // A header names the ids, has an empty corner, or has a usual word or one that the user asked for.
        let has_header = named_id(&header).is_some()
            || header.get(0).is_empty()
            || header.from(0).any(|name| is_column_word(name) || is_asked_for(name));
        let (table, note) = if has_header {
            // Below a header, a line such as `#rust,5` that is as wide as the header is a row, not a comment.
            body.signed_names = Some(SignedNames { width: header.width(), are_words_too: true });
            let (id, names) =
                (named_id(&header).unwrap_or(0), header.cells.iter().map(|cell| attribute(cell.place)));
            (
                VertexTable { body, id, names: names.collect() },
                format!("ids in column {}, {}", id + 1, quoted(header.get(id))),
            )
        } else {
            let note = "no header, so ids in column 1 and labels in column 2";
            (VertexTable { body: all, id: 0, names: vec!["id", "label"] }, note.into())
        };
        Ok(Self { above_totals: above_totals(&table), table, note })
    }
}

/// The column of the ids, if `header` names it.
fn named_id(header: &Row<'_>) -> Option<usize> {
    /// Names for the column of ids, the surest first.
    const IDS: [&str; 10] =
        ["id", "_id", "node id", "node_id", "nodeid", "key", "node", "vertex", "name", "label"];
    // Neo4j's headers have a type after a colon, and that of the ids is ID.
    let is_typed_id =
        |name: &&str| name.split_once(':').is_some_and(|(_, kind)| kind.split('(').next() == Some("ID"));
    let names = header.texts();
    let by_word = || IDS.iter().find_map(|id| names.iter().position(|name| is_any(name, &[id])));
    names.iter().position(is_typed_id).or_else(by_word)
}

/// The header among the next `rows`, if the `first` row is only a title. A header must be wider than the rows
/// above it, or name the ids where `first` does not. If one is found, `rows` moves on to below it.
fn below_title<'t>(rows: &mut Rows<'t>, first: &Row<'t>) -> Option<Row<'t>> {
    const TITLE_ROWS: usize = 12;
    let (mut below, mut widest) = (rows.clone(), first.from(0).count());
    for _ in 0..TITLE_ROWS {
        let row = below.next_filled().ok()??.clone();
        let is_wider = row.from(0).count() > widest;
        let has_names = named_id(&row).is_some() || is_wider && row.from(0).all(is_column_word);
        if has_names && (is_wider || named_id(first).is_none() && row.width() > 1) {
            *rows = below;
            return Some(row);
        }
        widest = widest.max(row.from(0).count());
    }
    None
}

/// The body of `table` without its last row, if that row has a name such as `Total`.
fn above_totals<'t>(table: &VertexTable<'t>) -> Option<&'t str> {
    let body = table.body.rest;
    let is_filled = |line: &&str| line.contains(char::is_alphanumeric);
    let last = Rows::of_line(body.lines().rev().find(is_filled)?, table.body.separator);
    // The row's name is its id, or its first filled cell if it has no id.
    let name =
        last.from(table.id).next().filter(|_| !last.get(table.id).is_empty()).or(last.from(0).next())?;
    // A vertex may be called `all` or `degree`, which stand for totals only beside a matrix.
    (names_a_total(name) && !is_any(name, &["all", "degree"])).then(|| &body[..offset_of(last.line, body)])
}

/// A column's name without Neo4j's type: `age:int` gives `age`. `:LABEL` is kept whole, since it holds a kind
/// of vertex and must not be taken for `label`.
fn attribute(name: &str) -> &str {
    name.split_once(':').map(|(name, _)| name).filter(|name| !name.is_empty()).unwrap_or(name)
}
