//! Recognising a matrix, and finding where its cells and names are.
//!
//! Names *above* are those of the columns, and names *beside* those of the rows. The *corner* is the cell
//! above the rows' names. A matrix is *hollow* if its diagonal is all zeros.

use foldhash::HashSet;

use super::column::{Column, Content};
use super::margins::{Margins, below_title};
use crate::formats::Remedy;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::matrix::value;
use crate::formats::graphs::read::matrix::{advance, are_default, square};
use crate::formats::graphs::reading::Frame;
use crate::formats::graphs::scan::whole_number;
use crate::formats::graphs::table::{Cell, Row, Rows, Sample, split_line};
use crate::formats::graphs::vocabulary::{Naming, is_column_word, named_pairs, names_a_value, names_an_id};
use crate::formats::message::message;

/// How a matrix is to be read.
pub struct MatrixGuess<'t> {
    pub body: Rows<'t>,
    pub frame: Frame<'t>,
    pub has_totals: bool,
}

/// Whether the table is an adjacency matrix. A broken one counts too, since the reader of matrices can best
/// say what is wrong with it.
pub fn is_square(sample: &Sample<'_>) -> bool {
    // A table that cannot be read as a square is a broken matrix if its columns' names start its rows.
    let Ok(MatrixGuess { body, frame, .. }) = MatrixGuess::of_square(sample) else {
        return has_names_twice(sample);
    };
    let Ok(matrix) = square(body, &frame) else { return has_names_twice(sample) };
    let above: Vec<&str> = frame.above.iter().map(|name| &*name.text).collect();
    // A first row of 0, 1, 2, … may be pandas' header, above a matrix whose last rows are empty or cut off.
    let starts_counting = frame.above.is_empty()
        && sample.rows.first().is_some_and(|row| row.width() == frame.width && are_default(&row.cells));
    let (is_symmetric, is_hollow) = (matrix.is_symmetric(), matrix.has_zero_diagonal());
    if matrix.has_names_twice && !are_default(&frame.above) {
        true
    } else if named_pairs(&above).first().is_some_and(|pair| pair.naming != Naming::Form) {
        // A header such as `source,target,weight` shows an edge list, which is square by chance.
        false
    } else if frame.width <= 3 {
        // So small a square may well be weighted edges. It must be hollow and have a second sign: the same
        // names on both sides, rows written as one word like `011`, or names on one side. With no names or
        // only default ones beside it, that last sign also needs symmetry.
        let has_names = !frame.above.is_empty() || frame.has_names_beside;
        let is_one_word = sample.rows.last().is_some_and(|row| row.width() == 1);
        is_hollow
            && (matrix.has_names_twice
                || is_one_word && frame.width == 3
                || has_names && frame.width == 3 && (is_symmetric || !are_default(&matrix.beside)))
    } else {
        // A square that is neither symmetric nor hollow is a matrix only if half its rows would be loops or
        // repeats as edges (`collapses_as_edges`). Arbitrary numbers beside it may be tails, not names.
        let has_words = matrix.beside.iter().any(is_word);
        is_symmetric
            || is_hollow
            || (!frame.has_names_beside || matrix.has_names_twice || has_words || are_default(&matrix.beside))
                && !starts_counting
                && matrix.collapses_as_edges()
    }
}

/// Whether the table is a matrix between two kinds of thing: each row is a name of its own and then only
/// numbers, and the header names things, not the columns of an edge list.
pub fn has_named_sides(sample: &Sample<'_>) -> bool {
    let [above, body @ ..] = below_title(sample) else { return false };
    let width = body.iter().map(|row| row.full_width).max().unwrap_or(0);
    let names = above.texts();
    // A header as wide as the rows starts with the corner, which is no column's name.
    let Some(names) = names.get(usize::from(above.full_width == width)..).filter(|names| names.len() >= 2)
    else {
        return false;
    };
    let (beside, cells) = (Column::of(body, 0), || body.iter().flat_map(|row| row.from(1)));
    let has_corner = above.get(0).is_empty() || above.full_width + 1 == width;
    let are_words = names.iter().all(|name| value(name).is_none());
    // A pivot table has numbers above its columns too, and only its corner shows that they are names.
    let has_header = are_words || has_corner || is_column_word(above.get(0));
    // As in `user,item,rating`: the header goes on with an id, a value or another usual word.
    let is_edge_list = is_column_word(names[0])
        || names_an_id(names[0])
        || names_a_value(names[1])
        || named_pairs(&above.texts()).iter().any(|pair| pair.naming != Naming::Form);
    let are_flags = cells().all(|cell| matches!(value(cell), Some(0.0 | 1.0)));
    // The first column holds words, or this is a pivot table, or there is a corner. But 0, 1, 2 below a
    // corner (`counts_rows`) with up to three more columns is how pandas writes an edge list.
    let has_row_names = beside.content == Content::Word
        || !are_words && !has_corner
        || has_corner && (names.len() > 3 || !beside.counts_rows());
    has_header
        && !body.is_empty()
        && !is_edge_list
        && beside.is_key()
        && cells().all(|cell| value(cell).is_some())
        && (are_flags || has_row_names)
}

/// Whether `cell` is neither a number nor a mark for no edge, and so can only be a name.
fn is_word(cell: &Cell<'_>) -> bool {
    value(&cell.text).is_none()
}

impl<'t> MatrixGuess<'t> {
    /// Finds the layout of a square matrix. A row of only separators may be a row of zeros or a gap, so both
    /// readings are tried.
    pub fn of_square(sample: &Sample<'t>) -> Parsed<Self> {
        let margins = Margins::of(sample);
        match [true, false].map(|has_empty_rows| Self::find_square(sample, margins, has_empty_rows)) {
            [Ok(with), Ok(without)]
                if with.frame.width != without.frame.width
                    && square(with.body.clone(), &with.frame).is_err() =>
            {
                Ok(without)
            }
            [with, without] => with.or(without),
        }
    }

    /// Works out whether names stand above and beside the square, by comparing the widths of the rows with
    /// their number.
    fn find_square(sample: &Sample<'t>, margins: Margins<'t>, has_empty_rows: bool) -> Parsed<Self> {
        let whole = Rows::new(below_heading(margins.text), sample.separator);
        let mut rows = whole.clone();
        if !advance(&mut rows, margins.columns, has_empty_rows)? {
            return Err(Fault::after(whole.rest, "the matrix has no rows"));
        }
        let (Row { line, cells: first, full_width }, below) = (rows.row.clone(), whole.of(rows.rest));
        // `count` is the number of rows with the first, and stops once they are too many for a square.
        // `widest` is the width of the widest row below the first.
        let (mut count, mut widest) = (1, 0);
        while count <= full_width + 1 && advance(&mut rows, margins.columns, has_empty_rows)? {
            (count, widest) = (count + 1, widest.max(rows.row.width()));
            // A row with a name may end in empty cells, which `width` leaves out.
            if count == 2 && rows.row.cells.first().is_some_and(is_word) {
                widest = widest.max(first.len() + usize::from(rows.row.full_width > full_width));
            }
        }
        let found = |width, above: &[Cell<'t>], has_names_beside, body| {
            let frame = Frame {
                width,
                above: above.to_vec(),
                has_names_beside,
                margin: margins.columns,
                has_empty_rows,
            };
            Ok(Self { body, frame, has_totals: margins.has_totals })
        };
        let not_square = |across: String, rows: usize, most: usize| {
            let rows = if rows > most { "more".into() } else { rows.to_string() };
            let message = message!(
                "a matrix is square, but this one has {across} and {rows} rows; {} reads its rows and its columns as two kinds of thing",
                Remedy::Bipartite
            );
            Err(Fault::at(line, message))
        };
        let has_corner = first.first().is_some_and(|corner| corner.text.is_empty() || is_word(corner));
        let is_header = first.iter().skip(1).any(is_word);
        let are_all_named = first.iter().skip(1).all(|name| !name.text.is_empty());
        let is_cornered = has_corner && first.len() == count && count > 1;
        if is_cornered && (is_header || are_all_named && repeats_beside(&first[1..], below.clone(), margins))
        {
            // Names above and beside, with a corner: `,a,b` above `a,0,1` and `b,1,0`.
            found(count - 1, &first[1..], true, below)
        } else if first.len() + 1 == count
            && (is_header || full_width < count && (are_default(&first) || widest == count))
        {
            // Names above, without a corner: `a,b` above `0,1`, or above `a,0,1` as R writes it.
            found(count - 1, &first, widest == count, below)
        } else if is_header {
            let names = first.len() - usize::from(first[0].text.is_empty());
            not_square(format!("{names} names above it"), count - 1, full_width)
        } else if first.len().max(widest) == count + 1
            || first.first().is_some_and(is_word) && full_width > count
        {
            // Names only beside: `a,0,1` above `b,1,0`.
            found(count, &[], true, whole)
        } else if first.len().max(widest) <= count && count <= full_width {
            // No names. The rows may end in empty cells.
            found(count, &[], false, whole)
        } else {
            not_square(format!("{full_width} columns"), count, full_width + 1)
        }
    }

    /// Finds the layout of a matrix whose rows and columns are two kinds of thing. It need not be square, so
    /// only words and a corner show where names are.
    pub fn of_two_sides(sample: &Sample<'t>) -> Parsed<Self> {
        let margins = Margins::of(sample);
        let mut rows = Rows::new(margins.text, sample.separator);
        let whole = rows.clone();
        advance(&mut rows, margins.columns, false)?;
        let (first, below) = (rows.row.clone(), whole.of(rows.rest));
        let has_second = advance(&mut rows, margins.columns, false)?;
        let starts_with_word = |row: &Row<'_>| row.cells.first().is_some_and(is_word);
        // The header lacks a corner, as R writes it, and so is one cell short.
        let is_narrow = has_second && first.full_width + 1 == rows.row.full_width;
        // Names above never repeat, while a first row of numbers usually does.
        let is_distinct = first.from(1).collect::<HashSet<_>>().len() + 1 == first.width();
        let has_corner = is_distinct && (first.get(0).is_empty() || is_column_word(first.get(0)));
        let has_header = is_narrow || has_corner || first.cells.iter().skip(1).any(is_word);
        let has_names_beside =
            is_narrow || has_corner || starts_with_word(if has_header { &rows.row } else { &first });
        let corner = usize::from(has_names_beside && !is_narrow);
        let above = if has_header { first.cells[corner..].to_vec() } else { Vec::new() };
        let width = if has_header { above.len() } else { first.full_width - corner };
        let frame = Frame {
            width,
            above,
            has_names_beside,
            margin: margins.columns,
            has_empty_rows: !has_names_beside,
        };
        Ok(Self { body: if has_header { below } else { whole }, frame, has_totals: margins.has_totals })
    }
}

/// `text` without what may stand above a matrix: its size, or the heading of nauty's `showg`.
fn below_heading(text: &str) -> &str {
    let (first, rest) = split_line(text.trim_start_matches('\n'));
    // A first line such as `011` is a row, not a size, if the next line is just as long.
    let is_size = whole_number(first.trim_matches(' ')).is_some()
        && !(first.trim().len() > 1 && split_line(rest).0.trim().len() == first.trim().len());
    if is_size && !rest.trim().is_empty() || first.starts_with("Graph ") && first.contains(", order ") {
        rest
    } else {
        text
    }
}

/// Whether the first `rows` start with the `names`, each once and in any order.
fn repeats_beside(names: &[Cell<'_>], mut rows: Rows<'_>, margins: Margins<'_>) -> bool {
    let mut unseen: HashSet<&str> = names.iter().map(|name| &*name.text).collect();
    names.iter().all(|_| {
        matches!(advance(&mut rows, margins.columns, false), Ok(true)) && unseen.remove(rows.row.get(0))
    })
}

/// Whether the words above the columns start the rows too, in their order, as far as both go.
fn has_names_twice(sample: &Sample<'_>) -> bool {
    let [above, body @ ..] = below_title(sample) else { return false };
    let has_corner = above.get(0).is_empty();
    let is_named = |(row, name): (&Row<'_>, &str)| {
        row.get(0) == name
            && value(name).is_none()
            && (has_corner || row.from(1).all(|cell| value(cell).is_some()))
    };
    // Without an empty corner, the match could be chance. Then it takes two rows, and only numbers after each
    // name.
    above.width() > 2
        && body.len() >= if has_corner { 1 } else { 2 }
        && body[0].width() > if has_corner { 0 } else { 2 }
        && body.iter().zip(above.from(1)).all(is_named)
}

/// Fails if the table is one triangle of a matrix: it has four or more rows of numbers, each one longer than
/// the last or each one shorter. Some row must have a repeat or a fraction, or the rows could be lists of
/// neighbours.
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
    let message = message!(
        "this is one triangle of a matrix, and a matrix is square; fill in the diagonal and the other triangle with zeros, and pass {}",
        Remedy::Undirected
    );
    Err(Fault::at(rows[0].line, message))
}
