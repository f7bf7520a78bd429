//! Adjacency lists: a vertex and its neighbours, in three spellings.
//!
//! - One row each, as networkx and Gephi write: `a b c`.
//! - With a colon, as nauty writes, `0 : 1 2;`, or as a program prints, `0: [1, 2]`.
//! - networkx's multi-line form: `a 2`, and then a line for each of the two neighbours.

use foldhash::{HashMap, HashSet};

use super::collector::Collector;
use super::edge_weights::python;
use super::fault::offset_of;
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::guess::{Column, Content, Row, Sample, heads_neighbours, list_separator};
use super::name_list::{self, name_and_weight, unquoted, within_brackets};
use super::scan::{content_lines, opening, whole_number};
use super::table::rows::{Field, Rows, Separator, split_line};
use crate::text::{counted, quoted};

pub const FORMAT: Format = Format {
    names: &["adjlist", "adjacency-list"],
    endings: &["adjlist", "multiline_adjlist"],
    title: "an adjacency list",
    has_signature: |text| is_from_networkx(text) || is_from_nauty(text) && has_colons(text),
    has_header: |_| true,
    fits,
    lists_only_edges: true,
    collect,
};

/// networkx starts with the command line and the time.
fn is_from_networkx(text: &str) -> bool {
    let mut lines = text.lines();
    lines.next().is_some_and(|line| line.starts_with('#'))
        && lines.take(20).take_while(|line| !line.is_empty()).any(|line| line.starts_with("# GMT "))
}

fn is_from_nauty(text: &str) -> bool {
    content_lines(opening(text), &[]).next().and_then(nauty_order).is_some()
}

/// The number of vertices in a heading such as `Graph 1, order 6.`
fn nauty_order(line: &str) -> Option<u64> {
    whole_number(line.strip_prefix("Graph ")?.split_once(", order ")?.1.strip_suffix('.')?)
}

/// The vertex before the colon of `line`, and the list after it.
fn split_at_colon(line: &str) -> Option<(&str, &str)> {
    // Before a list in brackets, a blank will do.
    let (vertex, list) = line
        .split_once(':')
        .or_else(|| line.split_once(' ').filter(|(_, list)| list.starts_with('[') && list.ends_with(']')))?;
    let is_list = list.is_empty()
        || list.starts_with([' ', '\t', ';', '['])
        || whole_number(vertex.trim()).is_some() && list.contains([' ', ',']) && !list.contains(':');
    (is_list && !vertex.trim().is_empty()).then_some((unquoted(vertex.trim()), list))
}

/// The names in the `list` of `vertex`: between commas if it has any, and else between blanks.
/// Each has its weight or attributes, or an empty text.
fn neighbours<'t>(vertex: &str, list: &'t str) -> impl Iterator<Item = (&'t str, &'t str)> + use<'t> {
    let separator = if list.contains(',') { ',' } else { ' ' };
    let list = list.trim_start().trim_end_matches([';', ' ', ',']);
    let may_have_weights = within_brackets(list).is_some() && !vertex.starts_with('(');
    name_list::entries(list, separator)
        .map(move |entry| may_have_weights.then(|| name_and_weight(entry.0)).flatten().unwrap_or(entry))
}

/// [`has_colons`], with none of the brackets and quotes that YAML reads better.
pub fn has_plain_colons(text: &str) -> bool {
    has_colons(text)
        && !content_lines(opening(text), &['#', '%'])
            .take(500)
            .any(|line| line.contains(['[', '{', '"', '\'', '(']))
}

/// Whether the first row names the columns of a vertex and its neighbours.
pub fn has_header(sample: &Sample<'_>) -> bool {
    let [first, others @ ..] = &sample.rows[..] else { return false };
    let names: Vec<&str> = first.from(0).collect();
    heads_neighbours(&names) && !others.iter().flat_map(|row| row.from(0)).any(|name| names.contains(&name))
}

/// Whether the first lines are each a vertex, a colon and other vertices.
fn has_colons(text: &str) -> bool {
    let lines = || content_lines(opening(text), &['#', '%']).take(500);
    if is_from_nauty(text) {
        return lines().nth(1).is_none_or(|line| line.contains(':'));
    }
    let is_plain = |line: &&str| {
        let is_bracketed = |(_, list): (_, &str)| {
            within_brackets(list.trim_matches([' ', '\t', ','])).is_some() || list == " set()"
        };
        !line.contains(['[', '{', '"', '\'', '(']) || split_at_colon(line).is_some_and(is_bracketed)
    };
    let lists: Option<Vec<_>> =
        lines().map(|line| Some(line).filter(is_plain).and_then(split_at_colon)).collect();
    let Some(lists) = lists else { return false };
    let vertices = Column::of_cells(lists.iter().map(|&(vertex, _)| vertex).collect());
    let others = Column::of_cells(
        lists.iter().flat_map(|&(vertex, list)| neighbours(vertex, list)).map(|(name, _)| name).collect(),
    );
    vertices.is_key()
        && !vertices.holds("expression")
        && (vertices.content == Content::Whole && others.content == Content::Whole
            || vertices.shared(&others) * 3 >= others.distinct().max(1))
}

/// Each vertex has one row, rows differ in length or list each edge from both ends, and their
/// later fields are vertices too.
fn fits(sample: &Sample<'_>) -> bool {
    if has_colons(sample.text) {
        return true;
    }
    if sample.rows.get(1).is_some_and(|row| row.get(1).starts_with('{')) {
        return is_multi_line(sample);
    }
    let rows = &sample.rows;
    if sample.width() <= 2 || !sample.column(0).is_key() {
        return false;
    }
    if has_header(sample) {
        // Numbers in a first column may be the ids of edges.
        let vertices = Column::of(&rows[1..], 0);
        let is_vertex = |name| vertices.holds(name);
        return rows[0].width() > 2
            && (vertices.content == Content::Word || sample.is_uneven())
            && rows.iter().flat_map(|row| row.from(1)).any(is_vertex);
    }
    let [vertices, seconds] = [0, 1].map(|column| sample.column(column));
    let later = Column::of_cells(rows.iter().flat_map(|row| row.from(2)).collect());
    let is_list = |row: &Row<'_>| row.from(1).collect::<HashSet<_>>().len() == row.width() - 1;
    if later.content != vertices.content || later.content == Content::Fraction || !rows.iter().all(is_list) {
        return false;
    }
    let arcs: HashSet<_> = rows.iter().flat_map(|row| row.from(1).map(|head| (row.get(0), head))).collect();
    let is_closed = arcs.iter().all(|(_, head)| vertices.holds(head));
    let mut inner = arcs.iter().filter(|(_, head)| sample.is_whole || vertices.holds(head));
    let is_symmetric =
        inner.clone().count() >= 8 && inner.all(|&(tail, head)| tail != head && arcs.contains(&(head, tail)));
    let widths: HashSet<usize> = rows.iter().map(|row| row.width()).collect();
    let known = later.cells.iter().filter(|cell| vertices.holds(cell) || seconds.holds(cell)).count();
    // Numbers in later fields may be weights that only some edges have.
    let is_ragged = match later.content {
        Content::Word => widths.len() > 1 && known * 3 >= later.cells.len() && vertices.shared(&seconds) > 0,
        _ => {
            is_closed && widths.contains(&1)
                || widths.len() > 2
                    && sample.width() > 3
                    && (known * 2 >= later.cells.len() || !sample.is_whole && sample.width() > 5)
        }
    };
    is_symmetric || is_ragged || is_closed && widths.contains(&1)
}

/// Whether the first rows are each a vertex with a count, and then so many neighbours alone or
/// with their attributes.
fn is_multi_line(sample: &Sample<'_>) -> bool {
    let has_attributes = sample.rows.iter().any(|row| row.get(1).starts_with('{'));
    let mut rest = &sample.rows[..];
    while let [first, others @ ..] = rest {
        let Some(count) = whole_number(first.get(1)).filter(|_| first.width() == 2) else { return false };
        let (listed, after) = others.split_at(others.len().min(count as usize));
        if !listed.iter().all(|row| row.width() == 1 || row.get(1).starts_with('{')) {
            return false;
        }
        rest = after;
    }
    has_attributes
        || sample.column(0).content == Content::Word && sample.rows.iter().any(|row| row.width() == 1)
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let whole = Sample::of(out.text, false);
    let header = whole.rows.first().filter(|_| out.options.header.unwrap_or_else(|| has_header(&whole)));
    let text = header.map_or(out.text, |row| split_line(&out.text[offset_of(row.line, out.text)..]).1);
    if let Some(row) = header.filter(|_| out.options.header.is_none()) {
        out.note(format!(
            "took line {} as the header; --no-header reads it as a vertex and its neighbours",
            out.line(row.line)
        ));
    }
    let first = content_lines(text, &['#', '%']).take(20);
    if is_from_nauty(out.text) || first.clone().all(|line| split_at_colon(line).is_some()) {
        return read_with_colons(text, out);
    }
    let sample = if header.is_some() { Sample::take(Rows::new(text, whole.separator)) } else { whole };
    let rows = Rows::new(sample.text, sample.separator).of_any_width();
    if is_multi_line(&sample) {
        return read_multi_line(rows, out);
    }
    check_spaced_names(&sample)?;
    read_rows(rows, separator_within_cell(&sample), out)
}

/// Where no row has a second neighbour, they may all be in one cell.
fn separator_within_cell(sample: &Sample<'_>) -> Option<char> {
    let [vertices, cells] = [0, 1].map(|column| sample.column(column));
    let separator = list_separator(&vertices, &cells).filter(|_| sample.width() == 2)?;
    let pieces = || cells.cells.iter().flat_map(|cell| name_list::names(cell, separator));
    let known = pieces().filter(|piece| vertices.holds(piece) || whole_number(piece).is_some());
    // Many a name has a blank in it.
    (separator != ' ' || known.count() * 4 >= pieces().count() * 3).then_some(separator)
}

/// Fails where the first two words of several rows always stand together, as `New York` does.
fn check_spaced_names(sample: &Sample<'_>) -> Parsed {
    let vertices = sample.column(0);
    let mut followers: HashMap<&str, Vec<&str>> = HashMap::default();
    for row in
        sample.rows.iter().filter(|row| sample.separator == Separator::Blanks && !row.line.contains('\t'))
    {
        (0..row.width())
            .for_each(|column| followers.entry(row.get(column)).or_default().push(row.get(column + 1)));
    }
    let is_one_name = |row: &&Row<'_>| {
        let follows = |after: &Vec<&str>| after.len() > 1 && after.iter().all(|&next| next == row.get(1));
        Content::of(row.get(1)) == Content::Word
            && !vertices.holds(row.get(1))
            && followers.get(row.get(0)).is_some_and(follows)
    };
    let rows: Vec<&Row<'_>> = sample.rows.iter().filter(is_one_name).collect();
    if rows.iter().all(|row| row.get(1) == rows[0].get(1)) {
        return Ok(());
    }
    let name = quoted(&format!("{} {}", rows[0].get(0), rows[0].get(1)));
    Err(Fault::at(
        rows[0].line,
        format!("{name} looks like one name with a blank in it; put tabs or commas between the names"),
    ))
}

fn read_rows<'t>(mut rows: Rows<'t>, list_separator: Option<char>, out: &mut Collector<'t>) -> Parsed {
    // networkx gives every vertex a row, so a missing one shows a cut, or a name that was split.
    let mut first_use: Vec<Option<&str>> = Vec::new();
    while let Some(line) = rows.next_filled()? {
        rows.check_width(line)?;
        if let Some(field) = rows.fields.iter().find(|field| !field.quoted && field.raw.starts_with('{')) {
            return Err(Fault::at(
                field.raw,
                "expected a neighbour, not attributes; a name with a blank in it needs quotes, and --format edges reads an edge list",
            ));
        }
        let first = Some(rows.fields[0]).filter(|field| !field.raw.is_empty());
        let first = first.ok_or_else(|| Fault::at(line, "the row has no vertex: column 1 is empty"))?;
        let tail = out.vertices.named(&first.text(), first.raw)?;
        first_use.resize(out.vertices.names().len(), None);
        first_use[tail as usize] = None;
        if let (Some(separator), &[_, cell]) = (list_separator, &rows.fields[..]) {
            rows.fields.splice(1.., name_list::names(cell.raw, separator).map(|raw| Field { raw, ..cell }));
        }
        for field in rows.fields[1..].iter().filter(|field| !field.raw.is_empty()) {
            let head = out.vertices.named(&field.text(), field.raw)?;
            first_use.resize(out.vertices.names().len(), Some(field.raw));
            out.link(tail, head, None, field.raw)?;
        }
    }
    match first_use.into_iter().flatten().next().filter(|_| is_from_networkx(out.text)) {
        Some(name) => Err(Fault::at(
            name,
            format!(
                "{} has no row, though networkx writes one for every vertex: the file is cut off, or names have a blank \
             in them; write it again with a tab as the delimiter, or delete the comments at its top to read it as it is",
                quoted(name)
            ),
        )),
        None => Ok(()),
    }
}

fn read_multi_line<'t>(mut rows: Rows<'t>, out: &mut Collector<'t>) -> Parsed {
    while let Some(line) = rows.next_filled()? {
        let (name, count) = match rows.fields[..] {
            [name, count] => (name, whole_number(count.raw)),
            _ => (rows.fields[0], None),
        };
        let count =
            count.ok_or_else(|| Fault::at(line, "expected a vertex and the number of its neighbours"))?;
        let tail = out.vertices.named(&name.text(), name.raw)?;
        for _ in 0..count {
            let missing =
                || format!("{} is to have {}", quoted(name.raw), counted(count, "neighbour", "neighbours"));
            let line = rows.next_filled()?.ok_or_else(|| Fault::cut_off(out.text, missing()))?;
            if rows.fields.len() > 1
                && !(rows.fields[1].raw.starts_with('{') && line.trim_end().ends_with('}'))
            {
                return Err(Fault::at(
                    line,
                    format!("expected a neighbour and its attributes in braces: {}", missing()),
                ));
            }
            let head = out.vertices.named(&rows.fields[0].text(), line)?;
            if let Some(attributes) = rows.fields.get(1) {
                python::give_entries(&line[offset_of(attributes.raw, line)..], &mut out.edge_weights);
            }
            out.link(tail, head, None, line)?;
        }
    }
    Ok(())
}

fn read_with_colons<'t>(text: &'t str, out: &mut Collector<'t>) -> Parsed {
    // nauty wraps a long list, and ends each with a semicolon.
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
                (out.vertices.named(vertex, vertex)?, list)
            }
            (None, Some(tail)) => (tail, line),
            (None, None) => return Err(Fault::at(line, "expected a vertex, a colon and its neighbours")),
        };
        for (name, value) in neighbours(line, list) {
            python::give_value(value, &mut out.edge_weights);
            let head = out.vertices.named(name, name)?;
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
