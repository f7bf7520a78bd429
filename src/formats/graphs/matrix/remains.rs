//! Tables that are meant as a matrix, but are not a whole one.

use foldhash::HashSet;

use super::margins::below_title;
use super::value;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::guess::{Row, Sample};

/// Whether the words above the columns start the rows too, in their order, as far as both go.
pub fn has_names_twice(sample: &Sample<'_>) -> bool {
    let [above, body @ ..] = below_title(sample) else { return false };
    let has_corner = above.get(0).is_empty();
    let is_named = |(row, name): (&Row<'_>, &str)| {
        row.get(0) == name
            && value(name).is_none()
            && (has_corner || row.from(1).all(|cell| value(cell).is_some()))
    };
    above.width() > 2
        && body.len() >= if has_corner { 1 } else { 2 }
        && body[0].width() > if has_corner { 0 } else { 2 }
        && body.iter().zip(above.from(1)).all(is_named)
}

/// Fails if each row of numbers is one longer than the last, or each one shorter, and no list of neighbours.
pub fn refuse_triangle(sample: &Sample<'_>) -> Parsed {
    let rows = &sample.rows;
    let steps =
        |step: isize| rows.windows(2).all(|pair| pair[1].width() as isize - pair[0].width() as isize == step);
    let is_no_list = |row: &Row<'_>| {
        row.from(1).collect::<HashSet<_>>().len() + 1 < row.width()
            || row.from(1).any(|cell| cell.contains('.'))
    };
    let are_numbers = || rows.iter().flat_map(|row| row.from(1)).all(|cell| value(cell).is_some());
    if rows.len() < 4 || !(steps(1) || steps(-1)) || !are_numbers() || !rows.iter().any(is_no_list) {
        return Ok(());
    }
    Err(Fault::at(
        rows[0].line,
        "this is one triangle of a matrix, and a matrix is square; fill in the diagonal and the other triangle \
         with zeros, and pass --undirected",
    ))
}
