//! Telling a cell that lists neighbours, `Bob, Cy`, from one name, `Smith, John`.
//!
//! The pieces of a list are vertices elsewhere in the table, and those of a name are not.

use foldhash::HashSet;

use super::column::{Column, Content};
use super::ends::Pair;
use super::suspect::Suspect;
use crate::formats::graphs::python::{names, within_brackets};
use crate::formats::graphs::table::{Rows, Sample};
use crate::formats::graphs::vocabulary::names_neighbours;
use crate::formats::message::message;
use crate::formats::{Note, Remedy};
use crate::text::quoted;

pub enum CellLists<'t> {
    /// The cells of the heads are lists, with this character between their names.
    Sure(char),
    /// The cells of the heads may be lists, and this cell is an example.
    Possible(&'t str),
}

/// The warning that `cell`, in the second of the `ends`, may be a list.
pub fn doubt(cell: &str, suspect: &Suspect<'_, '_>, ends: Pair) -> Note {
    let (cell, column) = (quoted(cell), ends[1] + 1);
    let header = if suspect.has_header_row { message!(" {}", Remedy::Header) } else { "".into() };
    let keep = if suspect.names.len() > 2 || column > 2 { "keep only the two columns and " } else { "" };
    Note::warning(message!(
        "{cell} was read as one name; if column {column} lists neighbours, {keep}pass {}{}",
        Remedy::LISTS,
        header
    ))
}

/// The character that would separate the names if the cells of `heads` are lists. It occurs among the
/// `heads`, and in no name among the `tails`. Lists in brackets default to a comma. Tuples such as `(0, 1)`
/// are single names, and so is everything if the tails have brackets too.
pub fn list_separator(tails: &Column<'_>, heads: &Column<'_>) -> Option<char> {
    let is_bracketed = |cell: &&str| within_brackets(cell).is_some();
    let has = |column: &Column<'_>, sign: char| {
        column.cells.iter().any(|cell| cell.contains(sign) && !cell.starts_with('('))
    };
    if tails.cells.iter().any(is_bracketed) {
        return None;
    }
    let separator = [';', '|', ',', ' '].into_iter().find(|&sign| has(heads, sign) && !has(tails, sign));
    separator.or(heads.cells.iter().any(is_bracketed).then_some(','))
}

/// Whether the cells of the heads list several neighbours, judged by the `sample` of `body`. `header` has the
/// names of the columns.
pub fn find<'t>(
    sample: &'t Sample<'_>,
    body: &Rows<'_>,
    header: &[&str],
    ends: Pair,
) -> Option<CellLists<'t>> {
    let [tails, heads] = ends.map(|column| sample.column(column));
    let separator = list_separator(&tails, &heads).filter(|_| heads.content != Content::Date)?;
    // In `a  b,5  c,7` each cell is a neighbour and its weight.
    if header.is_empty() && sample.rows.iter().any(|row| row.get(ends[1] + 1).contains(separator)) {
        return None;
    }
    let is_list = |cell: &str| names(cell, separator).next() != Some(cell);
    let lists: Vec<(&str, &str)> = tails.pairs(&heads).filter(|(_, cell)| is_list(cell)).collect();
    // If every supposed list holds its own tail, as `new york` beside `york` does, the cells are names.
    if lists.len() > 1
        && lists.iter().all(|&(tail, cell)| {
            within_brackets(cell).is_none() && names(cell, separator).any(|piece| piece == tail)
        })
    {
        return None;
    }
    // Each piece of each supposed list, and whether it differs from its row's tail.
    let pieces = || {
        lists.iter().flat_map(|&(tail, cell)| names(cell, separator).map(move |piece| (piece, piece != tail)))
    };
    // The pieces that are not the tail of any row.
    let mut unknown: HashSet<&str> =
        pieces().map(|(piece, _)| piece).filter(|piece| !tails.holds(piece)).collect();
    let lengths: HashSet<usize> = lists.iter().map(|(_, cell)| names(cell, separator).count()).collect();
    let are_numbers = pieces().all(|(piece, _)| Content::of(piece) == Content::Whole);
    // A piece may be the tail of a row beyond the sample. Looking costs a pass over the file, so it is done
    // only for a table with one row for each vertex (`is_key`). Pieces between blanks must also be unlike
    // first and last names: numbers, or lists of three different lengths.
    if !sample.is_whole && tails.is_key() && (separator != ' ' || are_numbers || lengths.len() > 2) {
        let mut rows = body.clone();
        while !unknown.is_empty()
            && let Ok(Some(row)) = rows.next_filled()
        {
            unknown.remove(row.get(ends[0]));
        }
    }
    let known = pieces().filter(|&(piece, is_other)| is_other && !unknown.contains(piece)).count();
    let (all, example) = (pieces().count(), lists.first()?.1);
    // The header is a plural such as `friends`, or is like `depends_on`.
    let is_named = header.get(ends[1]).is_some_and(|name| {
        names_neighbours(name)
            && name.to_lowercase().trim_end_matches("on").trim_end_matches(['_', ' ']).ends_with('s')
    });
    let is_bracketed = lists.iter().all(|(_, cell)| within_brackets(cell).is_some());
    if separator == ' ' && !is_bracketed {
        // Many names hold a blank, so three quarters of the pieces must be vertices.
        return (known * 4 >= all * 3 && (lists.len() > 1 || is_named)).then_some(CellLists::Sure(separator));
    }
    // Over half of the pieces are vertices. One will do with a header or brackets, and exactly half with `;`
    // or `|`. With a comma, half may be just the `Paris` of `Paris, Texas`.
    if known * 2 > all || known > 0 && (is_named || is_bracketed || separator != ',' && known * 2 == all) {
        Some(CellLists::Sure(separator))
    } else {
        // Where tails and heads are two kinds of thing, the pieces are never tails. They come again as whole
        // cells among the heads.
        let alone = pieces().filter(|(piece, _)| heads.holds(piece)).count();
        (is_named || (known > 0 && known * 5 >= all || alone * 3 >= all) && tails.is_key())
            .then_some(CellLists::Possible(example))
    }
}
