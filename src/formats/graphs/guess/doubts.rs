//! Signs in the first rows that an edge list is not read as meant. Each gives a warning.

use super::column::Content;
use super::ends::{Ends, Table};
use super::header::is_header;
use super::suspect::Suspect;
use crate::formats::Remedy;
use crate::formats::graphs::scan::{real_number, truth, whole_number};
use crate::formats::graphs::table::Separator;
use crate::formats::graphs::vocabulary::{
    heads_neighbours, names_a_forename_or_surname, names_a_measure, names_an_id, names_neighbours,
};
use crate::formats::message::{Message, message};

/// Warns if the first row is 0, 1, 2 and so on, which is pandas' header for columns without names.
pub fn numbered_header(suspect: &Suspect<'_, '_>, _: &Ends) -> Option<Message> {
    let first = suspect.rows().first().filter(|first| first.width() > 2)?;
    let is_counting = (0..).zip(first.from(0)).all(|(column, name)| whole_number(name) == Some(column));
    // Neither the user nor a header has settled what the first row is.
    let is_open = suspect.options.header.is_none() && suspect.is_bare();
    (is_counting && is_open && suspect.sample.separator != Separator::Blanks).then(|| {
        message!(
            "the first row was read as an edge, but pandas writes such a header; if it is one, pass {}",
            Remedy::Header
        )
    })
}

/// Warns if the table is three rows of three with zeros on the diagonal, which may be a matrix.
pub fn small_matrix(suspect: &Suspect<'_, '_>, _: &Ends) -> Option<Message> {
    let is_hollow =
        || suspect.rows().iter().enumerate().all(|(at, row)| real_number(row.get(at)) == Some(0.0));
    (suspect.rows().len() == 3 && suspect.sample.width() == 3 && is_hollow()).then(|| {
        message!("read the three rows as three edges; if they are a matrix, pass {}", Remedy::MATRIX)
    })
}

/// Warns if the ends hold flags, times or people's first and last names, while other columns look like ids.
pub fn unlikely_ends(suspect: &Suspect<'_, '_>, ends: &Ends) -> Option<Message> {
    if suspect.options.columns.is_some() || ends.rival.is_some() || suspect.names.len() < 3 {
        return None;
    }
    let name = |column: usize| suspect.names.get(column).copied().unwrap_or_default();
    let holds_flags = |&column: &usize| {
        let column = suspect.sample.column(column);
        // Flags are words such as `true` and `no`. A single character, such as `1` or `y`, may be a vertex.
        column.cells.len() > 2 && column.cells.iter().all(|cell| truth(cell).is_some() && cell.len() > 1)
    };
    let what = if ends.columns.iter().any(|&column| names_a_forename_or_surname(name(column))) {
        "parts of people's names"
    } else if ends.columns.iter().all(|&column| names_a_measure(name(column))) {
        "times or amounts"
    } else if ends.columns.iter().any(holds_flags) {
        "flags"
    } else {
        return None;
    };
    let table = Table::new(suspect.sample, suspect.names, suspect.has_two_sides);
    let mut ids =
        (0..suspect.names.len()).filter(|&column| names_an_id(name(column)) && !name(column).is_empty());
    // The warning suggests a pair that behaves as ends do, or else the first two columns named like ids.
    let others =
        table.other_pairs(ends.columns, 0).first().copied().or_else(|| Some([ids.next()?, ids.next()?]))?;
    let [tail, head] = ends.columns.map(|column| column + 1);
    Some(message!(
        "took columns {tail} and {head} as the ends, but they hold {what}; if the ids are elsewhere, pass {}",
        Remedy::Columns(others)
    ))
}

/// Warns if two other columns could be the ends too.
pub fn rival_ends(ends: &Ends) -> Option<Message> {
    let rival = ends.rival?;
    let ([tail, head], [one, other]) =
        (ends.columns.map(|column| column + 1), rival.map(|column| column + 1));
    Some(message!(
        "took columns {tail} and {head} as the ends, but {one} and {other} could be too; if so, pass {}",
        Remedy::Columns(rival)
    ))
}

/// Warns if each vertex has one row under a header, with further neighbours in columns that are not read.
pub fn neighbours_in_columns(suspect: &Suspect<'_, '_>, ends: &Ends) -> Option<Message> {
    if !suspect.may_be_refused
        || suspect.options.columns.is_some()
        || !suspect.has_header_row
        || suspect.names.len() < 3
    {
        return None;
    }
    let [vertices, seconds, thirds] = [0, 1, 2].map(|column| suspect.sample.column(column));
    let known = thirds.shared(&vertices).max(thirds.shared(&seconds));
    // By the values: at least half of the names in column 3 are vertices from column 1 or 2.
    let are_vertices = ends.columns == [0, 1]
        && !ends.are_named
        && thirds.content == Content::Word
        && known * 2 >= thirds.distinct()
        && vertices.shared(&seconds) > 0;
    // By the header, such as `name,friend1,friend2`. An unknown word such as `stop1` counts only if there is
    // no loop: nobody is their own neighbour, but an edge's number may well be that of its end.
    let are_named = heads_neighbours(suspect.names)
        && thirds.shared(&vertices) > 0
        && (names_neighbours(suspect.names[1]) || vertices.loops(&seconds) + vertices.loops(&thirds) == 0);
    // `is_key` says that no vertex has two rows.
    (vertices.is_key() && (are_vertices || are_named)).then(|| {
        message!(
            "read only two names from each row; if a row is a vertex and its neighbours, pass {} {}",
            Remedy::LISTS,
            Remedy::Header
        )
    })
}

/// Warns if the first row is read as an edge, and yet looks like a header. Either the user has said that
/// every row is an edge, or the row has unknown words in lower case above two kinds of proper names.
pub fn header_kept_as_edge(suspect: &Suspect<'_, '_>, _: &Ends) -> Option<Message> {
    let (first, below) = suspect.rows().split_first()?;
    let is_lower_case = |text: &str| text.starts_with(char::is_lowercase) && text == text.to_lowercase();
    // As in `wer,was` above `Ann,Chess` and `Bob,Choir`.
    let stands_out =
        |column| is_lower_case(first.get(column)) && !below.iter().any(|row| is_lower_case(row.get(column)));
    let is_like_a_header = suspect.is_insisted && is_header(first, below)
        || suspect.has_two_sides && below.len() > 1 && stands_out(0) && is_lower_case(first.get(1));
    (suspect.options.header.is_none() && suspect.is_bare() && is_like_a_header).then(|| {
        message!(
            "the first row was read as an edge, but looks like a header; if it is one, pass {}",
            Remedy::Header
        )
    })
}
