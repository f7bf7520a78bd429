//! Finding the row that names an edge list's columns.
//!
//! Plain words such as `source` and `target` make a header by themselves. Any other row must be
//! unlike the rows below it in two ways: its names never come again, and they have the words or
//! the form of column names, or are words above numbers.

use super::column::{Column, Content};
use super::comments::Comments;
use super::printed::is_rule;
use super::separator::{self, CHARACTERS};
use crate::formats::Remedy;
use crate::formats::graphs::fault::{Fault, Parsed, offset_of};
use crate::formats::graphs::options::{ColumnName, Options};
use crate::formats::graphs::scan::whole_number;
use crate::formats::graphs::table::{Row, Rows, Sample, Separator, split_line};
use crate::formats::graphs::vocabulary::{
    self, Naming, form_of, heads_neighbours, is_column_word, named_pairs, names_a_value, names_an_id,
};
use crate::formats::message::message;

/// How far down a header is looked for.
const TITLE_LINES: usize = 12;

pub struct Header<'t> {
    pub line: &'t str,
    pub names: Vec<&'t str>,
    pub separator: Separator,
    /// The text below the header. It is `None` if the header is a comment.
    pub body: Option<&'t str>,
    /// Whether it stays the header even if one of its names is a vertex too.
    pub is_sure: bool,
}

/// Whether one of the first rows of `text` names the ends in plain words such as `source` and `target`, and
/// has none of YAML's or JSON's punctuation.
pub fn has_plain_header(text: &str) -> bool {
    row_where(text, Separator::Blanks, plain_ends)
        .is_some_and(|header| !header.line.contains(['{', '[']) && !header.line.contains(": "))
}

/// The header of the table that `sample` starts. Where the user `insists` on an edge list, only plain words
/// make one.
///
/// The candidates are, in order: a row that names the ends in plain words or as the user did, a row that is
/// unlike those below it, a comment, and the first row if the user says that there is a header.
pub fn find<'t>(
    sample: &Sample<'t>,
    comments: &Comments<'t>,
    insists: bool,
    options: &Options,
) -> Parsed<Option<Header<'t>>> {
    if options.header == Some(false) {
        return Ok(None);
    }
    // The user has said that there is a header.
    let is_told = options.header == Some(true);
    let asked_for = |names: &[&str]| {
        let [tail, head] = options.columns.as_ref()?.each_ref().map(|column| column.position(names));
        Some([tail?, head?])
    };
    let is_asked_by_name =
        options.columns.iter().flatten().any(|column| matches!(column, ColumnName::Name(_)));
    let ends = |names: &[&str]| if is_asked_by_name { asked_for(names) } else { plain_ends(names) };
    if let Some(header) = row_where(sample.text, sample.separator, ends) {
        if is_told || is_asked_by_name {
            return Ok(Some(header));
        }
        // Vertices may be numbered as columns are: `node1 node2` above `node2 node3`. `form_of` blanks out a
        // name's numbers and single letters. Such a row is an edge if the rows below have names of its form,
        // or if the user insists and it is not the first row.
        let ends = ends(&header.names).unwrap_or_default().map(|column| header.names[column]);
        let is_numbered = form_of(ends[0]) == form_of(ends[1]);
        let below = Sample::take(Rows::new(header.body.unwrap_or_default(), header.separator));
        let is_first = std::ptr::eq(header.line, sample.start());
        if !(is_numbered && (has_same_form(ends[0], &below.rows) || insists && !is_first)) {
            if !insists {
                check_title(&header, sample.text)?;
            }
            return Ok(Some(Header { is_sure: !is_numbered, ..header }));
        }
    }
    // A comment is no edge, so there any named pair will do, however weak its words.
    let any_ends = |names: &[&str]| {
        if is_asked_by_name {
            asked_for(names)
        } else {
            named_pairs(names).first().map(|pair| pair.columns())
        }
    };
    let header_at = |position: usize| {
        let Row { line, cells, .. } = sample.rows.get(position)?;
        let next = sample
            .rows
            .get(position + 1)
            .map_or("", |next| &sample.text[offset_of(next.line, sample.text)..]);
        // A quoted name may hold a line break, and the header then ends only where the next row starts.
        let body =
            if cells.iter().any(|cell| cell.place.contains('\n')) { next } else { below(line, sample.text) };
        let names = cells.iter().map(|cell| cell.place).collect();
        Some(Header { line, names, separator: sample.separator, body: Some(body), is_sure: is_told })
    };
    // The header is the first row, or a later one with only titles above it.
    let position = (0..sample.rows.len().min(TITLE_LINES))
        .take_while(|&position| {
            (is_told || !insists) && (position == 0 || is_title(&sample.rows, position - 1))
        })
        .find(|&position| {
            let (row, below) = (&sample.rows[position], &sample.rows[position + 1..]);
            if options.has_groups() { is_header_of_groups(row, below) } else { is_header(row, below) }
        });
    let guessed = position.and_then(header_at).or_else(|| comment_where(sample, comments, any_ends));
    Ok(guessed.or_else(|| header_at(0).filter(|_| is_told)))
}

/// The columns that `names` call the ends in plain words, if two or more of them are usual in a header.
fn plain_ends(names: &[&str]) -> Option<[usize; 2]> {
    (names.iter().filter(|name| is_column_word(name)).count() >= 2).then(|| vocabulary::plain_ends(names))?
}

fn names_of(line: &str, separator: Separator) -> Vec<&str> {
    Rows::of_line(line, separator).cells.iter().map(|cell| cell.place).collect()
}

/// The part of `text` after `line`, which is a slice of it.
fn below<'t>(line: &str, text: &'t str) -> &'t str {
    split_line(&text[offset_of(line, text)..]).1
}

/// The first row in which `ends` finds two columns, as a header. Every separator is tried, since a title may
/// have misled the `guessed` one.
fn row_where<'t>(
    text: &'t str,
    guessed: Separator,
    ends: impl Fn(&[&str]) -> Option<[usize; 2]>,
) -> Option<Header<'t>> {
    let separators =
        [guessed].into_iter().chain(CHARACTERS.map(Separator::Character)).chain([Separator::Blanks]);
    let lines = separator::sample(text).take(TITLE_LINES);
    lines.filter(|line| line.contains(char::is_alphabetic)).find_map(|line| {
        let body = below(line, text);
        separators.clone().find_map(|mut separator| {
            let names = names_of(line, separator);
            let are_first = ends(&names)?.iter().all(|&column| column < 2);
            if separator == Separator::Blanks && line.contains('\t') {
                // With further columns, an empty cell between two tabs must keep its place, so tabs become
                // the separator. Not so if a row mixes one tab with spaces, as `a<tab>b 3` does.
                if names.len() > 2
                    && separator::sample(body).all(|row| row.matches('\t').count() != 1 || !row.contains(' '))
                {
                    separator = Separator::Character(b'\t');
                }
            } else if separator == Separator::Blanks && !are_first {
                // A title such as "Roads from A to B" has the words of a header, but not the width of the
                // rows below. Those may have one more cell, a row's name, below an indented or quoted header.
                let widths = names.len()..=names.len() + usize::from(line.starts_with([' ', '"']));
                separator::sample(body)
                    .take(3)
                    .all(|row| widths.contains(&names_of(row, separator).len()))
                    .then_some(())?;
            }
            Some(Header {
                line,
                names: names_of(line, separator),
                separator,
                body: Some(body),
                is_sure: true,
            })
        })
    })
}

/// A comment above the rows in which `ends` finds two columns, as a header. It must be as wide as the rows
/// and not be prose, or else start with the two ends.
fn comment_where<'t>(
    sample: &Sample<'t>,
    comments: &Comments<'t>,
    ends: impl Fn(&[&str]) -> Option<[usize; 2]>,
) -> Option<Header<'t>> {
    let width = sample.rows.first()?.width();
    comments.latest.iter().find_map(|&line| {
        [sample.separator, Separator::Blanks].into_iter().find_map(|separator| {
            let names = names_of(line, separator);
            let [tail, head] = ends(&names)?;
            let is_spaced = separator == Separator::Blanks && !line.contains('\t');
            // As in `# Columns: from to` or `# flights from Oslo to Rome`.
            let is_prose =
                is_spaced && (line.contains(':') || tail.abs_diff(head) > 1 || plain_ends(&names).is_none());
            let fits = names.len() == width && !is_prose || [tail, head] == [0, 1];
            fits.then_some(Header { line, names, separator: sample.separator, body: None, is_sure: true })
        })
    })
}

/// Fails if the two lines above `header` are as wide as it is. They may be edges, and would be dropped as a
/// title.
fn check_title(header: &Header<'_>, text: &str) -> Parsed {
    let above = text[..offset_of(header.line, text)].lines().rev();
    let is_like_a_row = |line: &&str| names_of(line, header.separator).len() == header.names.len();
    if above.take(2).filter(is_like_a_row).count() < 2 {
        return Ok(());
    }
    let message = message!(
        "this looks like a header, but the lines above it look like edges; {} skips them, and {} reads every line as an edge",
        Remedy::Header,
        Remedy::NoHeader
    );
    Err(Fault::at(header.line, message))
}

/// Whether the row at `position` may be a title: it has words, and a number of filled cells that none of the
/// last three `rows` has.
fn is_title(rows: &[Row<'_>], position: usize) -> bool {
    let width = rows[position].from(0).count();
    rows[position].from(0).any(|text| Content::of(text) == Content::Word)
        && rows[position + 1..].iter().rev().take(3).all(|row| row.from(0).count() != width)
}

/// Whether a word in the first `rows` has the form of `name`, as `node7` has that of `node1`.
fn has_same_form(name: &str, rows: &[Row<'_>]) -> bool {
    let form = form_of(name);
    rows.iter()
        .take(50)
        .flat_map(|row| row.from(0).take(3))
        .any(|other| Content::of(other) == Content::Word && form_of(other) == form)
}

/// Whether `row` is the header of a table of members and groups. A member often comes only once, so names
/// that never recur prove nothing: the row must have a header's words, or words above numbers.
fn is_header_of_groups(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let names = row.texts();
    let is_known = |name: &&str| name.is_empty() || is_column_word(name) || names_an_id(name);
    let is_above_numbers = |column: usize| {
        let content = Column::of(below, column).content;
        Content::of(names[column]) == Content::Word && (content.is_number() || content == Content::Date)
    };
    // As in `user_id,group`, `parent,child` or `name,friends`. `Naming::Form` is a pair such as `a1,a2`,
    // which members may be called too.
    let has_words = names.iter().filter(|name| is_known(name)).count() >= 2
        || named_pairs(&names).iter().any(|pair| pair.naming != Naming::Form)
        || names.get(..2).is_some_and(heads_neighbours);
    match below {
        [] => has_words,
        // A header's names do not come again in their own columns.
        _ if has_words => !(0..2).any(|column| Column::of(below, column).holds(row.get(column))),
        _ => (0..names.len()).any(is_above_numbers) && is_header(row, below),
    }
}

/// Whether `row` is so unlike the rows `below` it that it names their columns.
pub fn is_header(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let names: Vec<&str> = row.texts();
    let is_word = |name: &&str| matches!(Content::of(name), Content::Word | Content::Empty);
    let is_counting =
        |names: &[&str]| (0..).zip(names).all(|(number, name)| whole_number(name) == Some(number));
    // The row is `0,1,2` or `,0,1,2`.
    let is_unnamed = is_counting(names.strip_prefix(&[""]).unwrap_or(&names)) && names.len() > 1;
    let has_words = names.iter().any(|name| Content::of(name) == Content::Word);
    // The row is all words. A title, which differs in width from the next row, need only start with words.
    let is_words = has_words
        && (names.iter().all(is_word)
            || below.first().is_some_and(|next| next.width() != names.len())
                && names.iter().take(2).all(is_word));
    if below.is_empty() || !(is_unnamed || is_words) {
        return false;
    }
    let width = below.iter().map(Row::width).max().unwrap_or(0);
    let columns: Vec<Column<'_>> = (0..width.min(100)).map(|column| Column::of(below, column)).collect();
    let ends = &columns[..width.min(2)];
    if is_unnamed {
        // pandas numbers the columns that have no name. But `0,1` is an edge too, so it is a header only
        // after an empty corner, above a printed column of row labels, or above ends that are not written as
        // whole numbers.
        let is_spelled_apart =
            |column: usize| below.iter().all(|row| whole_number(row.get(column)).is_none());
        let has_index = row.line.starts_with([' ', '\t']) && names.len() + 1 == width && columns[0].is_key();
        return names[0].is_empty()
            || has_index
            || is_spelled_apart(0)
                && (ends[0].content == Content::Word || is_spelled_apart(1))
                && ends.iter().all(|end| end.content == ends[0].content);
    }
    // If one of the row's first two names comes again in the first three columns, the row is an edge.
    let is_vertex = |name: &&str| columns.iter().take(3).any(|column| column.holds(name));
    if names.iter().take(2).any(is_vertex) {
        return false;
    }
    let is_numeric = |column: &Column<'_>| column.content.is_number() || column.content == Content::Date;
    let is_above_numbers = if names.len() == width || names.len() + 1 == width && names.len() > 1 {
        // If the header is one name short, as R writes it, its names belong to the last columns.
        let aligned = &columns[(width - names.len()).min(columns.len())..];
        aligned
            .iter()
            .zip(&names)
            .any(|(column, name)| is_numeric(column) && Content::of(name) == Content::Word)
            || ends.iter().all(is_numeric)
    } else {
        // A title, or a name alone above other names alone.
        width > 1 && ends.iter().all(is_numeric)
    };
    // `gene1,gene2` is a pair by its form alone, which does not count above vertices such as `gene7`.
    let is_named = named_pairs(&names)
        .iter()
        .any(|pair| pair.naming != Naming::Form || !has_same_form(names[pair.first()], below));
    // Any one sign will do: words above numbers, a named pair, a line of dashes below, `name,friends`, an
    // empty corner above row names, two usual words such as `user,item`, or a later name such as `type` above
    // values that repeat.
    is_above_numbers
        || is_named
        || is_rule(below[0].line)
        || names.get(..2).is_some_and(heads_neighbours)
        || names[0].is_empty() && !columns[0].cells.iter().all(|cell| cell.is_empty())
        || names.len() > 1 && names.iter().take(2).all(|name| is_column_word(name))
        || names.iter().zip(&columns).skip(2).any(|(name, column)| {
            names_a_value(name) && !column.holds(name) && column.distinct() < column.cells.len()
        })
}
