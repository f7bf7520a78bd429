//! Finding the row that names an edge list's columns.
//!
//! Plain words such as `source` and `target` make a header by themselves. Any other row must be
//! unlike the rows below it in two ways: its names never come again, and they have the words or
//! the form of column names, or are words above numbers.

use super::column::{Column, Content};
use super::column_names::{Naming, form_of, heads_neighbours, is_column_word, named_pairs, names_a_value};
use super::printed::is_rule;
use super::sample::{Row, Sample};
use super::separator::{self, CHARACTERS};
use crate::formats::graphs::fault::{Fault, Parsed, offset_of};
use crate::formats::graphs::options::{ColumnName, Options};
use crate::formats::graphs::scan::whole_number;
use crate::formats::graphs::table::comments::Comments;
use crate::formats::graphs::table::rows::{Rows, Separator, split_line};

/// How far down a header is looked for.
const TITLE_LINES: usize = 12;

pub struct Header<'t> {
    pub line: &'t str,
    pub names: Vec<&'t str>,
    pub separator: Separator,
    /// The text below it.
    pub body: &'t str,
    pub place: Place,
    /// Whether it stays the header even if one of its names is a vertex too.
    pub is_sure: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    First,
    BelowTitle,
    InComment,
}

/// Whether one of the first rows of `text` names the ends in plain words, and has nothing of YAML or JSON.
pub fn has_plain_header(text: &str) -> bool {
    row_where(text, Separator::Blanks, plain_ends)
        .is_some_and(|header| !header.line.contains(['{', '[']) && !header.line.contains(": "))
}

/// The header of the table that `sample` starts.
pub fn find<'t>(
    sample: &Sample<'t>,
    comments: &Comments<'t>,
    options: &Options,
) -> Parsed<Option<Header<'t>>> {
    let asked_for = |names: &[&str]| {
        let [tail, head] = options.columns.as_ref()?.each_ref().map(|column| column.position(names));
        Some([tail?, head?])
    };
    let is_asked_by_name =
        options.columns.iter().flatten().any(|column| matches!(column, ColumnName::Name(_)));
    let ends = |names: &[&str]| if is_asked_by_name { asked_for(names) } else { plain_ends(names) };
    if let Some(mut header) = row_where(sample.text, sample.separator, ends) {
        // Vertices may be numbered as columns are: `node1 node2` above `node2 node3`.
        let ends = ends(&header.names).unwrap_or_default().map(|column| header.names[column]);
        let is_numbered =
            !is_asked_by_name && options.header.is_none() && form_of(ends[0]) == form_of(ends[1]);
        let below = Sample::take(Rows::new(header.body, header.separator));
        if !(is_numbered && has_same_form(ends[0], &below.rows)) {
            if options.header.is_none() && !is_asked_by_name {
                check_title(&header, sample.text)?;
            }
            header.is_sure = !is_numbered;
            return Ok(Some(header));
        }
    }
    let any_ends = |names: &[&str]| named_pairs(names).first().map(|pair| [pair.tail, pair.head]);
    let in_comment = || {
        comment_where(
            sample,
            comments,
            |names| if is_asked_by_name { asked_for(names) } else { any_ends(names) },
        )
    };
    let header_at = |position: usize, is_sure: bool| {
        let Row { line, fields } = sample.rows.get(position)?;
        let body = sample
            .rows
            .get(position + 1)
            .map_or("", |next| &sample.text[offset_of(next.line, sample.text)..]);
        let body =
            if fields.iter().any(|field| field.raw.contains('\n')) { body } else { below(line, sample.text) };
        let place = if position == 0 { Place::First } else { Place::BelowTitle };
        let names = fields.iter().map(|field| field.raw).collect();
        Some(Header { line, names, separator: sample.separator, body, place, is_sure })
    };
    let is_told = options.header == Some(true);
    let position = (0..sample.rows.len().min(TITLE_LINES))
        .take_while(|&position| position == 0 || is_title(&sample.rows, position - 1))
        .find(|&position| is_header(&sample.rows[position], &sample.rows[position + 1..]));
    let guessed = position.and_then(|position| header_at(position, is_told));
    Ok(guessed.or_else(in_comment).or_else(|| header_at(0, true).filter(|_| is_told)))
}

fn plain_ends(names: &[&str]) -> Option<[usize; 2]> {
    if names.iter().filter(|name| is_column_word(name)).count() < 2 {
        return None;
    }
    named_pairs(names).first().filter(|pair| pair.naming == Naming::Plain).map(|pair| [pair.tail, pair.head])
}

fn names_of(line: &str, separator: Separator) -> Vec<&str> {
    Rows::of_line(line, separator).iter().map(|field| field.raw).collect()
}

fn below<'t>(line: &str, text: &'t str) -> &'t str {
    split_line(&text[offset_of(line, text)..]).1
}

/// The first row in which `ends` finds two columns. A title may have misled the guess at the separator.
fn row_where<'t>(
    text: &'t str,
    guessed: Separator,
    ends: impl Fn(&[&str]) -> Option<[usize; 2]>,
) -> Option<Header<'t>> {
    let separators =
        [guessed].into_iter().chain(CHARACTERS.map(Separator::Character)).chain([Separator::Blanks]);
    let lines = separator::sample(text).take(TITLE_LINES).enumerate();
    lines.filter(|(_, line)| line.contains(char::is_alphabetic)).find_map(|(position, line)| {
        let body = below(line, text);
        separators.clone().find_map(|mut separator| {
            let names = names_of(line, separator);
            let are_first = ends(&names)?.iter().all(|&column| column < 2);
            if separator == Separator::Blanks && line.contains('\t') {
                // With further columns, an empty cell between two tabs must keep its place.
                if names.len() > 2
                    && separator::sample(body).all(|row| row.matches('\t').count() != 1 || !row.contains(' '))
                {
                    separator = Separator::Character(b'\t');
                }
            } else if separator == Separator::Blanks && !are_first {
                // A title such as "Roads from A to B" has the words of a header, but not its shape.
                let widths = names.len()..=names.len() + usize::from(line.starts_with([' ', '"']));
                separator::sample(body)
                    .take(3)
                    .all(|row| widths.contains(&names_of(row, separator).len()))
                    .then_some(())?;
            }
            let place = if position == 0 { Place::First } else { Place::BelowTitle };
            Some(Header { line, names: names_of(line, separator), separator, body, place, is_sure: true })
        })
    })
}

/// The comment in which `ends` finds two columns, if it is as wide as the rows or starts with them.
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
            let is_prose =
                is_spaced && (line.contains(':') || tail.abs_diff(head) > 1 || plain_ends(&names).is_none());
            let fits = names.len() == width && !is_prose || [tail, head] == [0, 1];
            let (separator, body) = (sample.separator, sample.text);
            fits.then_some(Header { line, names, separator, body, place: Place::InComment, is_sure: true })
        })
    })
}

/// Refuses to drop, as a title, rows that look just like the edges.
fn check_title(header: &Header<'_>, text: &str) -> Parsed {
    let above = text[..offset_of(header.line, text)].lines().rev();
    let is_like_a_row = |line: &&str| names_of(line, header.separator).len() == header.names.len();
    if above.take(2).filter(is_like_a_row).count() < 2 {
        return Ok(());
    }
    let message = "this looks like a header, but the lines above it look like edges; \
                   --header skips them, and --no-header reads every line as an edge";
    Err(Fault::at(header.line, message))
}

/// Whether the row at `position` has words, and a width that the last rows do not have.
fn is_title(rows: &[Row<'_>], position: usize) -> bool {
    let width = rows[position].from(0).count();
    rows[position].from(0).any(|text| Content::of(text) == Content::Word)
        && rows[position + 1..].iter().rev().take(3).all(|row| row.from(0).count() != width)
}

fn has_same_form(name: &str, rows: &[Row<'_>]) -> bool {
    let form = form_of(name);
    rows.iter()
        .take(50)
        .flat_map(|row| row.from(0).take(3))
        .any(|other| Content::of(other) == Content::Word && form_of(other) == form)
}

fn is_header(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let names: Vec<&str> = row.fields.iter().map(|field| field.raw).collect();
    let is_word = |name: &&str| matches!(Content::of(name), Content::Word | Content::Empty);
    let is_counting =
        |names: &[&str]| (0..).zip(names).all(|(number, name)| whole_number(name) == Some(number));
    let is_unnamed = is_counting(names.strip_prefix(&[""]).unwrap_or(&names)) && names.len() > 1;
    let has_words = names.iter().any(|name| Content::of(name) == Content::Word);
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
        // pandas numbers the columns that have no name.
        let is_spelled_apart =
            |column: usize| below.iter().all(|row| whole_number(row.get(column)).is_none());
        let has_index = row.line.starts_with([' ', '\t']) && names.len() + 1 == width && columns[0].is_key();
        return names[0].is_empty()
            || has_index
            || is_spelled_apart(0)
                && (ends[0].content == Content::Word || is_spelled_apart(1))
                && ends.iter().all(|end| end.content == ends[0].content);
    }
    let is_vertex = |name: &&str| columns.iter().take(3).any(|column| column.holds(name));
    if names.iter().take(2).any(is_vertex) {
        return false;
    }
    let is_numeric = |column: &Column<'_>| column.content.is_number() || column.content == Content::Date;
    let is_above_numbers = if names.len() == width || names.len() + 1 == width && names.len() > 1 {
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
    let is_named = named_pairs(&names)
        .iter()
        .any(|pair| pair.naming != Naming::Form || !has_same_form(names[pair.tail], below));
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
