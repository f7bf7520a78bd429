//! GUESS's GDF: a table of vertices under `nodedef>`, and one of edges under `edgedef>`.

use super::collector::Collector;
use super::edge_weights::Key;
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Direction;
use super::scan::{content_lines, is_any, opening, strip_keyword};
use crate::text::{counted, quoted};

pub const FORMAT: Format = Format {
    names: &["gdf"],
    endings: &["gdf"],
    title: "GDF",
    has_signature: |text| {
        lines(opening(text)).next().and_then(|line| strip_keyword(line, "nodedef>")).is_some()
    },
    collect,
    ..Format::PLAIN
};

/// A column, declared as `weight DOUBLE default 1`.
struct Column<'t> {
    name: &'t str,
    default: &'t str,
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text, &[]).skip_while(|line| line.starts_with('#'))
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let mut lines = lines(out.text);
    let first = lines.next().unwrap_or(out.text);
    let declared = strip_keyword(first, "nodedef>")
        .ok_or_else(|| Fault::at(first, "expected a first line such as `nodedef>name VARCHAR`"))?;
    let of_vertices = columns(declared)?;
    let of_edges = loop {
        let line = lines.next().ok_or_else(|| Fault::cut_off(out.text, "it has no line `edgedef>`"))?;
        if let Some(declared) = strip_keyword(line, "edgedef>") {
            break columns(declared)?;
        }
        let values = row(line, &of_vertices)?;
        let vertex = out.vertices.declare(values[0], values[0])?;
        for (column, value) in of_vertices.iter().zip(values) {
            out.attributes.set(vertex, column.name, value, value)?;
        }
    };
    let position = |name: &str| of_edges.iter().position(|column| is_any(column.name, &[name]));
    let ends = [position("node1").unwrap_or(0), position("node2").unwrap_or(1)];
    let directed = position("directed");
    for line in lines {
        let values = row(line, &of_edges)?;
        let mut end = |column: usize| match values.get(column).filter(|id| !id.is_empty()) {
            Some(id) => out.vertices.refer_to(id, id),
            None => Err(Fault::after(line, "the line ends where a vertex should be")),
        };
        let (tail, head) = (end(ends[0])?, end(ends[1])?);
        let direction = directed.map(|column| values[column]).filter(|word| !word.is_empty()).map(|word| {
            Direction::from_truth(word)
                .ok_or_else(|| Fault::at(word, format!("`directed` is true or false, not {}", quoted(word))))
        });
        for (position, (column, value)) in of_edges.iter().zip(&values).enumerate() {
            if !ends.contains(&position) && Some(position) != directed {
                out.edge_weights.give(Key::column(position, Some(column.name)), value, value);
            }
        }
        out.link(tail, head, direction.transpose()?, line)?;
    }
    Ok(())
}

fn columns(declared: &str) -> Parsed<Vec<Column<'_>>> {
    let mut columns = Vec::new();
    // A type may have a comma of its own: DECIMAL(10,2).
    let mut depth = 0;
    let ends_column = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ',' && depth == 0
    };
    for text in declared.split(ends_column).map(str::trim).filter(|text| !text.is_empty()) {
        let (declared, default) = match text.to_ascii_lowercase().find(" default ") {
            Some(at) => (&text[..at], text[at + " default ".len()..].trim()),
            None => (text, ""),
        };
        columns.push(Column { name: name_in(declared), default: default.trim_matches(['\'', '"']) });
    }
    if columns.is_empty() {
        Err(Fault::at(declared, "expected the names of the columns"))
    } else {
        Ok(columns)
    }
}

/// The name in a column's declaration, such as `weight class INT`: what stands in quotes, or before its type.
fn name_in(declared: &str) -> &str {
    const TYPES: &str = "varchar char text string int integer tinyint smallint bigint long float double real decimal boolean bool";
    let in_quotes =
        ['\'', '"'].into_iter().find_map(|quote| Some(declared.strip_prefix(quote)?.split_once(quote)?.0));
    let is_type = |&(at, _): &(usize, &str)| {
        let word = declared[at + 1..].split([' ', '(']).next().unwrap_or_default();
        TYPES.split(' ').any(|known| word.eq_ignore_ascii_case(known))
    };
    let before_type = || declared.match_indices(' ').find(is_type).map(|(at, _)| &declared[..at]);
    in_quotes
        .or_else(before_type)
        .unwrap_or(declared.rsplit_once(' ').map_or(declared, |(name, _)| name))
        .trim()
}

/// A value for each of `columns`.
fn row<'t>(line: &'t str, columns: &[Column<'t>]) -> Parsed<Vec<&'t str>> {
    let values = split(line)?;
    if let Some(extra) = values.iter().skip(columns.len()).find(|value| !value.is_empty()) {
        let columns = counted(columns.len(), "column", "columns");
        return Err(Fault::at(
            extra,
            format!("the table has only {columns}; a value with a comma needs quotes"),
        ));
    }
    let value = |(position, column): (usize, &Column<'t>)| {
        values.get(position).copied().filter(|value| !value.is_empty()).unwrap_or(column.default)
    };
    Ok(columns.iter().enumerate().map(value).collect())
}

/// The values between the commas of `line`. A value in single or double quotes may contain commas.
fn split(line: &str) -> Parsed<Vec<&str>> {
    let mut values = Vec::new();
    let mut rest = Some(line);
    while let Some(text) = rest.map(str::trim_start) {
        let (value, after) = match text.chars().next() {
            Some(quote @ ('\'' | '"')) => {
                // A quote within a value is not always escaped. So only a quote before a comma or the line's
                // end closes the value.
                let closes = |&(at, _): &(usize, &str)| {
                    text[at + 1..].trim_start().chars().next().is_none_or(|next| next == ',')
                };
                let end = text.match_indices(quote).skip(1).find(closes);
                let (end, _) = end.ok_or_else(|| Fault::at(text, "this quote is never closed"))?;
                (&text[1..end], text[end..].split_once(',').map(|(_, after)| after))
            }
            _ => text.split_once(',').map_or((text, None), |(value, after)| (value.trim_end(), Some(after))),
        };
        values.push(value);
        rest = after;
    }
    Ok(values)
}
