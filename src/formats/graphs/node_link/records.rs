//! The records of a table in a document, however the table is laid out.

use std::borrow::Cow;

use super::fields::{Fields, payload_key};
use super::value::Value;
use crate::formats::graphs::fault::Parsed;
use crate::text::quoted;

pub enum Records<'d> {
    /// Each member of `rows` is a record, or a list of values under the `header`. The first `skipped` members
    /// are passed over, as when the header is itself the first row.
    Rows { rows: Value<'d>, header: Vec<Cow<'d, str>>, skipped: usize },
    /// The edges in one list of both nodes and edges.
    EdgesAmong(Value<'d>),
    /// One edge.
    Record(Value<'d>),
    /// Named columns, which are all lists, or all mappings with the same keys.
    Columns(Vec<(Cow<'d, str>, Value<'d>)>),
}

impl<'d> Records<'d> {
    /// Records, or lists that start with the two ends.
    pub fn of(rows: Value<'d>) -> Self {
        Self::Rows { rows, header: Vec::new(), skipped: 0 }
    }

    /// Two lists: the tails, and the heads.
    pub fn of_ends(tails: Value<'d>, heads: Value<'d>) -> Self {
        Self::Columns(vec![("source".into(), tails), ("target".into(), heads)])
    }

    /// Whether the file names the columns. Where it does not, they are called `source`, `target` and so on.
    pub fn have_keys(&self) -> bool {
        !matches!(self, Self::Rows { rows, header, .. } if header.is_empty() && rows.first().is_some_and(Value::is_list))
    }

    /// Gives `visit` the fields of each row, and a value that says where the row is.
    pub fn each(&self, mut visit: impl FnMut(&Fields<'d>, Value<'d>) -> Parsed) -> Parsed {
        let mut fields = Fields::default();
        match self {
            Self::Rows { rows, header, skipped } => rows.members().skip(*skipped).try_for_each(|row| {
                fill(&mut fields, row, header)?;
                visit(&fields, row)
            }),
            Self::EdgesAmong(elements) => elements.members().try_for_each(|row| {
                fill(&mut fields, row, &[])?;
                if fields.are_of_an_edge() { visit(&fields, row) } else { Ok(()) }
            }),
            Self::Record(row) => visit(&Fields::of(*row), *row),
            Self::Columns(columns) => {
                let Some((first_name, first)) = columns.first() else { return Ok(()) };
                let length = first.members().count();
                if let Some((name, column)) =
                    columns.iter().find(|(_, column)| column.members().count() != length)
                {
                    let [one, other] = [first_name, name].map(|name| quoted(name));
                    return Err(column.fault(format!("the columns {one} and {other} differ in length")));
                }
                let mut cells: Vec<_> =
                    columns.iter().map(|(name, column)| (name, column.members())).collect();
                first.members().try_for_each(|row| {
                    fields.fill(
                        cells.iter_mut().filter_map(|(name, cells)| Some(((*name).clone(), cells.next()?))),
                    );
                    visit(&fields, row)
                })
            }
        }
    }
}

#[inline]
fn fill<'d>(fields: &mut Fields<'d>, row: Value<'d>, header: &[Cow<'d, str>]) -> Parsed {
    if row.is_map() {
        fields.fill(row.entries().map(|(key, value)| (key.text(), value)));
    } else if !row.is_list() {
        let found = if row.is_null() { "null".into() } else { quoted(&row.text()) };
        return Err(row.fault(format!(
            "an edge is a pair such as [a, b], or has `source` and `target`, but this is {found}"
        )));
    } else if header.is_empty() {
        fields.fill(row.items().enumerate().map(|(column, value)| (unnamed(column, value, row), value)));
    } else if row.items().count() == header.len() {
        fields.fill(header.iter().cloned().zip(row.items()));
    } else {
        return Err(row.fault(format!("this row does not have the {} columns that are named", header.len())));
    }
    Ok(())
}

/// The key for the `value` in this `column` of a `row` that has no header.
#[inline]
fn unnamed(column: usize, value: Value<'_>, row: Value<'_>) -> Cow<'static, str> {
    match column {
        0 => "source".into(),
        1 => "target".into(),
        // networkx puts a multigraph's key before the attributes.
        2 if row.items().nth(3).is_some_and(Value::is_map) => "key".into(),
        2 => payload_key(value).into(),
        _ if value.is_map() => "data".into(),
        _ => format!("column {}", column + 1).into(),
    }
}
