//! Recognising an adjacency list, and which of the spellings in `ListForm` it has.

use foldhash::{HashMap, HashSet};

use super::cell_lists::list_separator;
use super::column::{Column, Content};
use super::separator;
use crate::formats::graphs::fault::{Fault, Parsed, offset_of};
use crate::formats::graphs::python::{self, within_brackets};
use crate::formats::graphs::read::lists::{nauty_order, neighbours, split_at_colon};
use crate::formats::graphs::reading::{ListForm, Reading, Shape};
use crate::formats::graphs::scan::{content_lines, opening, whole_number};
use crate::formats::graphs::table::{Row, Rows, Sample, Separator, split_line};
use crate::formats::graphs::vocabulary::heads_neighbours;
use crate::text::quoted;

/// Whether `text` starts as only networkx's and nauty's lists do.
pub fn has_signature(text: &str) -> bool {
    is_from_networkx(text) || is_from_nauty(text) && has_colons(text)
}

/// Whether `text` starts with the comments that networkx writes: the command line and the time.
fn is_from_networkx(text: &str) -> bool {
    let mut lines = text.lines();
    lines.next().is_some_and(|line| line.starts_with('#'))
        && lines.take(20).take_while(|line| !line.is_empty()).any(|line| line.starts_with("# GMT "))
}

fn is_from_nauty(text: &str) -> bool {
    content_lines(opening(text), &[]).next().and_then(nauty_order).is_some()
}

/// Whether [`has_colons`] holds, and the lines have no brackets or quotes. Lines that have those are better
/// read as YAML.
pub fn has_plain_colons(text: &str) -> bool {
    has_colons(text)
        && !content_lines(opening(text), &['#', '%'])
            .take(500)
            .any(|line| line.contains(['[', '{', '"', '\'', '(']))
}

/// Whether the first row names the columns of a vertex and its neighbours, as `name,friend1,friend2` does,
/// and none of its names comes again below.
pub fn has_header(sample: &Sample<'_>) -> bool {
    let [first, others @ ..] = &sample.rows[..] else { return false };
    let names: Vec<&str> = first.from(0).collect();
    heads_neighbours(&names) && !others.iter().flat_map(|row| row.from(0)).any(|name| names.contains(&name))
}

/// Whether the first lines are each a vertex, a colon and other vertices.
pub fn has_colons(text: &str) -> bool {
    let lines = || content_lines(opening(text), &['#', '%']).take(500);
    if is_from_nauty(text) {
        return lines().nth(1).is_none_or(|line| line.contains(':'));
    }
    // Brackets and quotes suggest YAML or JSON, unless they are a whole list as Python prints it:
    // `a: [b, c]`, or `a: set()` for an empty set.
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
        lists.iter().flat_map(|&(vertex, list)| neighbours(vertex, list)).map(|entry| entry.name).collect(),
    );
    // No vertex has two lines (`is_key`), and `expression:` would make the text an instance. Settings such as
    // `colour: red` have this form too, so all names must be numbers, or a third of the neighbours must have
    // lines of their own.
    vertices.is_key()
        && !vertices.holds("expression")
        && (vertices.content == Content::Whole && others.content == Content::Whole
            || vertices.shared(&others) * 3 >= others.distinct().max(1))
}

/// Whether the table is an adjacency list. The signs are that each vertex has one row, that rows differ in
/// length or list each edge from both ends, and that the later fields are vertices too.
pub fn fits(sample: &Sample<'_>) -> bool {
    if has_colons(sample.text) {
        return true;
    }
    // A second row such as `b {'weight': 2}` is a neighbour in networkx's multi-line form.
    if sample.rows.get(1).is_some_and(|row| row.get(1).starts_with('{')) {
        return is_multi_line(sample);
    }
    let rows = &sample.rows;
    if sample.width() <= 2 || !sample.column(0).is_key() {
        return false;
    }
    if has_header(sample) {
        // Numbers in a first column may be the ids of edges, so they count only if the rows differ in length.
        // Some neighbour must have a row of its own.
        let vertices = Column::of(&rows[1..], 0);
        let is_vertex = |name| vertices.holds(name);
        return rows[0].width() > 2
            && (vertices.content == Content::Word || sample.is_uneven())
            && rows.iter().flat_map(|row| row.from(1)).any(is_vertex);
    }
    let [vertices, seconds] = [0, 1].map(|column| sample.column(column));
    // The fields from the third on, which an edge list would have as weights or attributes. They must be of
    // the vertices' kind, and no row may name a neighbour twice.
    let later = Column::of_cells(rows.iter().flat_map(|row| row.from(2)).collect());
    let is_list = |row: &Row<'_>| row.from(1).collect::<HashSet<_>>().len() == row.width() - 1;
    if later.content != vertices.content || later.content == Content::Fraction || !rows.iter().all(is_list) {
        return false;
    }
    let arcs: HashSet<_> = rows.iter().flat_map(|row| row.from(1).map(|head| (row.get(0), head))).collect();
    // The table is closed if every neighbour has a row of its own.
    let is_closed = arcs.iter().all(|(_, head)| vertices.holds(head));
    // The arcs whose reverse the sample could show. Eight or more, all with a reverse, are hardly chance.
    let mut inner = arcs.iter().filter(|(_, head)| sample.is_whole || vertices.holds(head));
    let is_symmetric =
        inner.clone().count() >= 8 && inner.all(|&(tail, head)| tail != head && arcs.contains(&(head, tail)));
    let widths: HashSet<usize> = rows.iter().map(|row| row.width()).collect();
    let known = later.cells.iter().filter(|cell| vertices.holds(cell) || seconds.holds(cell)).count();
    // Rows differ in length, and enough later fields are `known` as vertices. Numbers there may be weights
    // that only some edges have, so they need more: a closed table with a vertex alone in its row, or three
    // lengths of row. Very long rows will do if the sample cannot show all the vertices.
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

/// Whether the rows are in networkx's multi-line form: a vertex with a count, and then that many rows with
/// one neighbour each, alone or with its attributes.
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
    // Without attributes, rows such as `1 0` are edges too. So the names must be words, and one must stand
    // alone.
    has_attributes
        || sample.column(0).content == Content::Word && sample.rows.iter().any(|row| row.width() == 1)
}

/// How to read the adjacency list in `text`, and the line of its header. `said` is whether the user says that
/// there is a header, or `None` to guess.
pub fn reading(text: &str, said: Option<bool>, has_two_sides: bool) -> Parsed<(Reading<'_>, Option<&str>)> {
    let whole = separator::first_rows(text, false);
    let header =
        whole.rows.first().filter(|_| said.unwrap_or_else(|| has_header(&whole))).map(|row| row.line);
    let below = header.map_or(whole.text, |line| split_line(&text[offset_of(line, text)..]).1);
    let body = Rows::new(below, whole.separator);
    let sample = Sample::take(body.clone());
    let form = if is_from_nauty(text)
        || content_lines(below, &['#', '%']).take(20).all(|line| split_at_colon(line).is_some())
    {
        ListForm::Colons
    } else if is_multi_line(&sample) {
        ListForm::MultiLine
    } else {
        check_spaced_names(&sample)?;
        // networkx gives every vertex a row, so a missing one shows a cut, or a name that was split.
        let is_complete = is_from_networkx(text) && !has_two_sides;
        ListForm::Rows { within_cell: separator_within_cell(&sample), is_complete }
    };
    Ok((Reading { body, shape: Shape::Lists(form) }, header))
}

/// What separates the neighbours, if the table has two columns and the second lists them all in one cell.
fn separator_within_cell(sample: &Sample<'_>) -> Option<char> {
    let [vertices, cells] = [0, 1].map(|column| sample.column(column));
    let separator = list_separator(&vertices, &cells).filter(|_| sample.width() == 2)?;
    let pieces = || cells.cells.iter().flat_map(|cell| python::names(cell, separator));
    let known = pieces().filter(|piece| vertices.holds(piece) || whole_number(piece).is_some());
    // Many names have a blank in them, so a blank separates only if most pieces are vertices or numbers.
    (separator != ' ' || known.count() * 4 >= pieces().count() * 3).then_some(separator)
}

/// Fails if names with a blank in them seem to have been split, as `New York` and `San Jose` would be: a
/// row's first word is always followed by the same word, which starts no row itself.
fn check_spaced_names(sample: &Sample<'_>) -> Parsed {
    let vertices = sample.column(0);
    // For each word, the words that come right after it, in the rows that only spaces separate.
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
    // One second word may be a hub that many rows list first, so it takes two different ones to fail.
    if rows.iter().all(|row| row.get(1) == rows[0].get(1)) {
        return Ok(());
    }
    let name = quoted(&format!("{} {}", rows[0].get(0), rows[0].get(1)));
    Err(Fault::at(
        rows[0].line,
        format!("{name} looks like one name with a blank in it; put tabs or commas between the names"),
    ))
}
