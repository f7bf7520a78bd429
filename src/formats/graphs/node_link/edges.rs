//! The records of a document as the rows of an edge list.

use std::borrow::Cow;

use super::fields::Fields;
use super::nodes;
use super::records::Records;
use super::value::Value;
use crate::formats::document::ValueKind;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::read::edges::EdgeReader;
use crate::formats::graphs::read::oddities::Oddities;
use crate::formats::graphs::reading::{Columns, Ids};
use crate::formats::graphs::scan::truth;
use crate::formats::graphs::table::{Cell, Row};
use crate::formats::graphs::vocabulary::usual_ends;
use crate::text::quoted;

/// The keys of the records so far. Each is a column, in the order of their first appearance.
#[derive(Clone, Default)]
pub struct Keys<'d>(Vec<Cow<'d, str>>);

impl<'d> Keys<'d> {
    /// The most columns to make, since a file may have a new key on every edge. Past this many, only a key
    /// that is asked for gets a column.
    const MOST: usize = 200;

    pub fn names(&self) -> Vec<&str> {
        self.0.iter().map(|key| &**key).collect()
    }

    /// Fills `row` from a record's `fields`, skipping the fields at the positions in `taken`. A new key adds
    /// a column.
    #[inline]
    pub fn fill(
        &mut self,
        row: &mut Row<'d>,
        fields: &Fields<'d>,
        taken: &[usize],
        is_asked_for: impl Fn(&str) -> bool,
    ) {
        row.cells.clear();
        row.cells.resize(self.0.len(), Cell::bare(&row.line[..0]));
        for (position, (key, value)) in
            fields.0.iter().enumerate().filter(|(position, _)| !taken.contains(position))
        {
            // Records mostly have their keys in one order.
            let known = (self.0.get(position) == Some(key)).then_some(position);
            match known.or_else(|| self.0.iter().position(|known| known == key)) {
                Some(column) if row.cells[column].is_filled() => {}
                Some(column) => row.cells[column] = cell(key, *value),
                None if self.0.len() < Self::MOST || is_asked_for(key) => {
                    self.0.push(key.clone());
                    row.cells.push(cell(key, *value));
                }
                None => {}
            }
        }
    }

    /// The positions of the two columns `ends` among a record's `fields`. If the record lacks either key, the
    /// usual names of ends are tried. An error points to `at`.
    #[inline]
    fn positions(&self, ends: [usize; 2], fields: &Fields<'d>, at: Value<'d>) -> Parsed<[usize; 2]> {
        match ends.map(|end| fields.position(&self.0[end])) {
            [Some(tail), Some(head)] => Ok([tail, head]),
            [tail, _] => {
                usual_ends(&fields.keys()).ok_or_else(|| self.lacks(ends[usize::from(tail.is_some())], at))
            }
        }
    }

    fn lacks(&self, column: usize, at: Value<'_>) -> Fault {
        at.fault(format!("this edge has no {}", quoted(&self.0[column])))
    }
}

/// The cell for a `value` that is not an end of the edge. A list or mapping gives an empty cell, unless it
/// holds the arrowheads of vis.js, such as `{"to": true}` or `{"to": {"enabled": true}}`.
#[inline]
fn cell<'d>(key: &str, value: Value<'d>) -> Cell<'d> {
    let is_on = |arrow: Value<'_>| truth(&arrow.get(&["enabled"]).unwrap_or(arrow).text()) != Some(false);
    let text = match value.kind() {
        ValueKind::Map if key == "arrows" => ["to", "from"]
            .into_iter()
            .filter(|end| value.get(&[end]).is_some_and(is_on))
            .collect::<String>()
            .into(),
        ValueKind::Map | ValueKind::List => "".into(),
        _ => value.text(),
    };
    Cell { is_quoted: value.is_string(), text, place: value.place() }
}

/// The value that identifies the vertex at `end`. That is `end` itself unless it is a mapping: a d3
/// simulation replaces each end by its node's whole record.
#[inline]
fn identity(end: Value<'_>) -> Parsed<Value<'_>> {
    if !end.is_map() {
        return Ok(end);
    }
    Fields::of(end).find(&["id", "index", "name"]).ok_or_else(|| end.fault("this end has no `id`"))
}

/// Declares the `nodes`, and returns how the `ends` of the `records` refer to them.
pub fn declare_nodes<'d>(
    nodes: Value<'d>,
    records: &Records<'d>,
    keys: &Keys<'d>,
    ends: [usize; 2],
    out: &mut Collector<'_>,
) -> Parsed<Ids> {
    let each_end = |visit: &mut dyn FnMut(Value<'d>) -> Parsed| {
        records.each(|fields, at| {
            keys.positions(ends, fields, at)?
                .into_iter()
                .try_for_each(|end| visit(identity(fields.0[end].1)?))
        })
    };
    let mut first = None;
    let _ = each_end(&mut |end| {
        first = Some(end);
        Err(Fault::enough())
    });
    let ids = nodes::declare_all(nodes, first, out)?;
    Ok(nodes::settle(ids, out, each_end))
}

/// Reads the `records` as edges. `keys` has the names of the columns that are known so far.
pub fn read<'d>(
    records: &Records<'d>,
    mut keys: Keys<'d>,
    columns: Columns,
    out: &mut Collector<'_>,
) -> Parsed<Oddities<'d>> {
    let (mut reader, mut row) = (EdgeReader::new(columns), Row::default());
    records.each(|fields, at| {
        let positions = keys.positions(columns.ends, fields, at)?;
        row.line = at.place();
        keys.fill(&mut row, fields, &positions, |key| out.edge_weights.is_asked_for(key));
        for (column, position) in columns.ends.into_iter().zip(positions) {
            let end = identity(fields.0[position].1)?;
            let is_alone =
                || columns.allows_gaps && positions.iter().any(|&other| !fields.0[other].1.is_null());
            if end.is_null() && !is_alone() {
                return Err(keys.lacks(column, at));
            }
            row.cells[column] = Cell { text: end.name()?, place: end.place(), is_quoted: !end.is_null() };
        }
        row.close();
        if reader.values.names().len() < keys.0.len() {
            reader.values.name_columns(&keys.names(), out);
        }
        reader.add(&row, out)
    })?;
    Ok(reader.finish(out))
}
