//! Adjacency lists: each vertex with its neighbours, in the spellings of [`ListForm`].

use crate::formats::Remedy;
use crate::formats::graphs::collector::{Collector, Side};
use crate::formats::graphs::fault::{Fault, Parsed, offset_of};
use crate::formats::graphs::python::{self, Entry, name_and_weight, unquoted, within_brackets};
use crate::formats::graphs::reading::ListForm;
use crate::formats::graphs::scan::{content_lines, whole_number};
use crate::formats::graphs::table::Rows;
use crate::formats::message::message;
use crate::text::{counted, quoted};

pub fn read<'t>(rows: Rows<'t>, form: ListForm, out: &mut Collector<'t>) -> Parsed {
    match form {
        ListForm::Rows { within_cell, is_complete } => {
            read_rows(rows.of_any_width(), within_cell, is_complete, out)
        }
        ListForm::Colons => read_with_colons(rows.rest, out),
        ListForm::MultiLine => read_multi_line(rows, out),
    }
}

/// The number of vertices in a heading of nauty's, such as `Graph 1, order 6.`
pub fn nauty_order(line: &str) -> Option<u64> {
    whole_number(line.strip_prefix("Graph ")?.split_once(", order ")?.1.strip_suffix('.')?)
}

/// The vertex before the colon of `line`, and the list after it.
pub fn split_at_colon(line: &str) -> Option<(&str, &str)> {
    // Before a list in brackets, a blank will do.
    let (vertex, list) = line
        .split_once(':')
        .or_else(|| line.split_once(' ').filter(|(_, list)| list.starts_with('[') && list.ends_with(']')))?;
    // A colon may be part of a name, as in `http://a` or `10:30`. So a blank, `;` or `[` must follow it,
    // unless the line is like `1:2,3`.
    let is_list = list.is_empty()
        || list.starts_with([' ', '\t', ';', '['])
        || whole_number(vertex.trim()).is_some() && list.contains([' ', ',']) && !list.contains(':');
    (is_list && !vertex.trim().is_empty()).then_some((unquoted(vertex.trim()), list))
}

/// The names in the `list` of `vertex`: between commas if it has any, and else between blanks.
/// Each has its weight or attributes, or an empty text.
pub fn neighbours<'t>(vertex: &str, list: &'t str) -> impl Iterator<Item = Entry<'t>> + use<'t> {
    let separator = if list.contains(',') { ',' } else { ' ' };
    let list = list.trim_start().trim_end_matches([';', ' ', ',']);
    // In `a: [(b, 2)]` a tuple is a neighbour and its weight, unless the vertices are tuples themselves.
    let may_have_weights = within_brackets(list).is_some() && !vertex.starts_with('(');
    python::entries(list, separator)
        .map(move |entry| may_have_weights.then(|| name_and_weight(entry.name)).flatten().unwrap_or(entry))
}

/// Reads one row for each vertex. The arguments are those of `ListForm::Rows`.
fn read_rows<'t>(
    mut rows: Rows<'t>,
    within_cell: Option<char>,
    is_complete: bool,
    out: &mut Collector<'t>,
) -> Parsed {
    // For each vertex that has had no row so far, this has the place where it was first named.
    let mut first_use: Vec<Option<&str>> = Vec::new();
    while rows.next_filled()?.is_some() {
        rows.check_width()?;
        let cells = &rows.row.cells;
        if let Some(cell) = cells.iter().find(|cell| !cell.is_quoted && cell.text.starts_with('{')) {
            let message = message!(
                "expected a neighbour, not attributes; a name with a blank in it needs quotes, and {} reads an edge list",
                Remedy::EDGES
            );
            return Err(Fault::at(cell.place, message));
        }
        if cells[0].text.is_empty() {
            return Err(Fault::at(rows.row.line, "the row has no vertex: column 1 is empty"));
        }
        let tail = out.end(Side::Left, &cells[0].text, cells[0].place)?;
        // The tail has its row, so any earlier mention of it is forgotten.
        first_use.resize(out.vertices.names().len(), None);
        first_use.get_mut(tail as usize).map(Option::take);
        let mut link = |name: &str, place: &'t str| {
            let head = out.end(Side::Right, name, place)?;
            first_use.resize(out.vertices.names().len(), Some(place));
            out.link(tail, head, None, place)
        };
        if let (Some(separator), [_, list]) = (within_cell, &cells[..]) {
            python::names(&list.text, separator).try_for_each(|name| link(name, list.place))?;
        } else {
            cells[1..]
                .iter()
                .filter(|cell| !cell.text.is_empty())
                .try_for_each(|cell| link(&cell.text, cell.place))?;
        }
    }
    let Some(name) = first_use.into_iter().flatten().next().filter(|_| is_complete) else { return Ok(()) };
    let message = format!(
        "{} has no row, though networkx writes one for every vertex: the file is cut off, or names have a blank \
         in them; write it again with a tab as the delimiter, or delete the comments at its top to read it as it is",
        quoted(name)
    );
    Err(Fault::at(name, message))
}

/// Reads networkx's multi-line form: `a 2`, and then two lines such as `b {'weight': 3}`.
fn read_multi_line<'t>(mut rows: Rows<'t>, out: &mut Collector<'t>) -> Parsed {
    while let Some(row) = rows.next_filled()? {
        let count = whole_number(row.get(1)).filter(|_| row.width() == 2);
        let count =
            count.ok_or_else(|| Fault::at(row.line, "expected a vertex and the number of its neighbours"))?;
        let name = row.cells[0].place;
        let tail = out.end(Side::Left, row.get(0), name)?;
        for _ in 0..count {
            let missing =
                || format!("{} is to have {}", quoted(name), counted(count, "neighbour", "neighbours"));
            let row = rows.next_filled()?.ok_or_else(|| Fault::cut_off(out.text, missing()))?;
            if row.width() > 1 && !(row.get(1).starts_with('{') && row.line.trim_end().ends_with('}')) {
                let message = format!("expected a neighbour and its attributes in braces: {}", missing());
                return Err(Fault::at(row.line, message));
            }
            let head = out.end(Side::Right, row.get(0), row.line)?;
            if let Some(attributes) = row.cells.get(1) {
                out.edge_weights
                    .give_printed(&row.line[offset_of(attributes.place, row.line)..], attributes.place);
            }
            out.link(tail, head, None, row.line)?;
        }
    }
    Ok(())
}

/// Reads lines such as `a: b c`. nauty's files may hold several graphs, each below a heading with its order,
/// which is its number of vertices. Only the wanted graph is read, and it must have that many lists.
fn read_with_colons<'t>(text: &'t str, out: &mut Collector<'t>) -> Parsed {
    // The vertex whose list goes on in the next line. nauty wraps a long list, and ends each with a
    // semicolon.
    let mut open_list = None;
    let (mut order, mut is_wanted, mut lists) = (None, true, 0);
    for line in content_lines(text, &['#', '%']) {
        if let Some(count) = nauty_order(line) {
            is_wanted = out.next_graph();
            order = if is_wanted { Some(count) } else { order };
            continue;
        } else if !is_wanted {
            continue;
        }
        let (tail, list) = match (split_at_colon(line), open_list) {
            (Some((vertex, list)), _) => {
                lists += 1;
                (out.end(Side::Left, vertex, vertex)?, list)
            }
            (None, Some(tail)) => (tail, line),
            (None, None) => return Err(Fault::at(line, "expected a vertex, a colon and its neighbours")),
        };
        for Entry { name, value } in neighbours(line, list) {
            out.edge_weights.give_printed(value, value);
            let head = out.end(Side::Right, name, name)?;
            out.link(tail, head, None, name)?;
        }
        open_list = (order.is_some() && !line.ends_with(';')).then_some(tail);
    }
    match order.filter(|&order| lists < order || open_list.is_some()) {
        Some(order) => {
            Err(Fault::cut_off(out.text, format!("it lacks some of its {}", counted(order, "list", "lists"))))
        }
        None => Ok(()),
    }
}
