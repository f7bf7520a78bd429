//! Matrices: a square of numbers, or rows against columns, with or without names above and beside.

use foldhash::HashMap;

use crate::formats::Remedy;
use crate::formats::graphs::account::Ends;
use crate::formats::graphs::collector::{Collector, Side};
use crate::formats::graphs::edge_weights::{Key, Unweighted};
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::matrix::{Entry, Matrix};
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::reading::{Frame, Margin};
use crate::formats::graphs::scan::{is_any, past_limit, whole_number};
use crate::formats::graphs::table::{Cell, Row, Rows};
use crate::formats::message::message;
use crate::limits;
use crate::text::{counted, quoted};

/// Reads the matrix in `rows`, which `frame` lays out. It is square unless it has two sides.
pub fn read<'t>(rows: Rows<'t>, frame: &Frame<'t>, out: &mut Collector<'t>) -> Parsed {
    let matrix = if out.has_two_sides { entries(rows, frame)? } else { square(rows, frame)? };
    add(&matrix, out)
}

/// Adds the vertices and edges of `matrix`. Rows and columns without names are numbered from 0.
pub fn add(matrix: &Matrix<'_>, out: &mut Collector<'_>) -> Parsed {
    let mut vertices = |side, names: &[Cell<'_>], count: usize| -> Parsed<Vec<u32>> {
        let vertex = |position| match names.get(position) {
            Some(Cell { text, place, .. }) => out.end(side, text, place),
            None => out.end(side, itoa::Buffer::new().format(position), out.text),
        };
        (0..count).map(vertex).collect()
    };
    let tails = vertices(Side::Left, &matrix.beside, matrix.rows.len())?;
    let heads = vertices(Side::Right, &matrix.above, matrix.width)?;
    link(matrix, [&tails, &heads], out)
}

/// Adds the edges of `matrix`, given the vertices of its rows and of its columns.
pub fn link(matrix: &Matrix<'_>, [tails, heads]: [&[u32]; 2], out: &mut Collector<'_>) -> Parsed {
    out.account.ends = Some(Ends::of_a_matrix());
    // A cell `true` is an edge without a number, and weighs 1.
    out.edge_weights.take_unweighted_as(Unweighted::One);
    // `edges` counts the entries below and above the diagonal. `is_halved` will say that the upper triangle
    // is enough, since the lower one only repeats its edges.
    let (mut edges, mut is_halved) = ([0; 2], false);
    matrix.entries().filter(|&(row, entry)| entry.column as usize != row).for_each(|(row, entry)| {
        edges[usize::from(entry.column as usize > row)] += 1;
    });
    let zeros: usize = matrix.zeros.iter().sum();
    let off_diagonal = tails.len() * heads.len() - tails.len().min(heads.len());
    // If some cells are empty or infinite and others are 0, the writer may have meant 0 as a weight.
    if out.edge_weights.are_wanted() && zeros > 0 && zeros + edges[0] + edges[1] < off_diagonal {
        out.warn("a 0 in the matrix is no edge, like its empty or infinite cells; an edge list can hold the weight 0");
    }
    if !out.has_two_sides {
        // `is_symmetric` compares floats. Weights are exact, so for them the digits beyond a float's
        // precision must agree too (`differs_finely`).
        let is_symmetric =
            matrix.is_symmetric() && !(out.edge_weights.are_wanted() && matrix.differs_finely());
        if out.pairs.direction.is_none() {
            let direction = if is_symmetric { Direction::Undirected } else { lopsided(matrix, edges, out) };
            out.pairs.direction = Some(direction);
        }
        is_halved = is_symmetric && out.pairs.direction == Some(Direction::Undirected);
    }
    for (row, entry) in matrix.entries().filter(|&(row, entry)| !is_halved || entry.column as usize >= row) {
        if !is_any(entry.text, &["true"]) {
            // `Key::OWN` is for a value that the format itself defines as the weight.
            out.edge_weights.give(Key::OWN, entry.text, entry.text);
        }
        out.link(tails[row], heads[entry.column as usize], None, entry.text)?;
    }
    Ok(())
}

/// The direction of a matrix that is not symmetric, with a note or a warning about it. `edges` counts its
/// entries below and above the diagonal.
///
/// It is undirected only if it is written like a table of distances: one triangle has a number in every cell,
/// which may be 0, and the other has neither an entry nor a written 0.
fn lopsided(matrix: &Matrix<'_>, edges: [usize; 2], out: &mut Collector<'_>) -> Direction {
    // The user's direction overrides this one when the graph is built, so there is nothing to guess or to
    // say.
    if out.options.direction.is_some() {
        return Direction::Directed;
    }
    let triangle = matrix.width * (matrix.width - 1) / 2;
    // The triangle without edges, if any: 0 is the lower and 1 the upper. In a 2 × 2 matrix a triangle is one
    // cell, which shows nothing.
    let empty_half = (0..2).find(|&half| edges[half] == 0 && triangle > 1);
    let is_blank = empty_half.is_some_and(|half| matrix.zeros[half] == 0);
    if is_blank && empty_half.is_some_and(|half| edges[1 - half] + matrix.zeros[1 - half] == triangle) {
        out.note(message!("only one triangle is filled in ({} reads its entries as arcs)", Remedy::Directed));
        return Direction::Undirected;
    } else if is_blank || empty_half.is_some_and(|half| edges[1 - half] == triangle) {
        // Only one of the two signs holds: the empty triangle is blank, or the other is all edges.
        out.warn(message!(
            "all entries are in one triangle of the matrix, and were read as arcs; if they hold both ways, pass {}",
            Remedy::Undirected
        ));
    } else {
        out.note(message!(
            "the matrix is not symmetric ({} reads its entries as edges, not arcs)",
            Remedy::Undirected
        ));
    }
    Direction::Directed
}

/// Reads the next row of a matrix, without its `margin`, and returns whether there is one. A line of only
/// separators, such as `,,`, is a row without edges if `has_empty_rows`, and is otherwise skipped.
pub fn advance(rows: &mut Rows<'_>, margin: Margin, has_empty_rows: bool) -> Parsed<bool> {
    while rows.advance()? {
        let row = &mut rows.row;
        straighten(row, margin);
        // A lone word such as `0110` is a row of cells. `full_width` counts the empty cells at a row's end,
        // which `cells` and `width()` leave out, so `10,,` is not such a word.
        if let [Cell { place: word, is_quoted: false, .. }] = row.cells[..]
            && row.full_width == 1
            && word.bytes().all(|byte| matches!(byte, b'0' | b'1'))
        {
            row.cells = (0..word.len()).map(|at| Cell::bare(&word[at..=at])).collect();
            row.close();
        }
        if !row.cells.is_empty() || has_empty_rows && row.full_width > 1 {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Takes the `margin` off `row`. If the row's name is in the margin, it is moved to the row's start.
fn straighten(row: &mut Row<'_>, margin: Margin) {
    match margin {
        Margin::Totals if row.cells.pop().is_some() => row.close(),
        Margin::NamesOnTheRight { width } if row.full_width == width => {
            row.cells.resize(width, Cell::bare(&row.line[..0]));
            row.cells.rotate_right(1);
        }
        // The row starts with `count` labels, of which only the one in the column `names` is kept.
        Margin::Labels { count, names } if row.width() >= count => {
            row.cells.swap(0, names);
            row.cells.drain(1..count);
            row.full_width -= count - 1;
        }
        _ => {}
    }
}

/// The entries in `rows`, with the names as they are written. Fails if a row does not fit the `frame`, a cell
/// is no number, or a name comes twice.
fn entries<'t>(mut rows: Rows<'t>, frame: &Frame<'t>) -> Parsed<Matrix<'t>> {
    let mut matrix = Matrix { above: frame.above.clone(), width: frame.width, ..Matrix::default() };
    let (skipped, mut count) = (usize::from(frame.has_names_beside), 0);
    while advance(&mut rows, frame.margin, frame.has_empty_rows)? {
        let row = &rows.row;
        // A row may have surplus empty cells at its end, but no surplus values and no missing cells.
        if !(row.width()..=row.full_width).contains(&(frame.width + skipped)) {
            let cells = counted(row.full_width.saturating_sub(skipped), "cell", "cells");
            let columns = counted(frame.width, "column", "columns");
            return Err(Fault::at(row.line, format!("this row has {cells}, and the matrix has {columns}")));
        }
        if frame.has_names_beside {
            let name = row.cells.first().filter(|name| !name.text.is_empty());
            matrix.beside.push(name.ok_or_else(|| Fault::at(row.line, "this row has no name"))?.clone());
        }
        let cells = (0..).zip(&row.cells[skipped..]).map(|(column, cell)| Entry { column, text: cell.place });
        matrix
            .push_row(cells)
            .map_err(|text| Fault::at(text, format!("expected a number, not {}", quoted(text))))?;
        count += matrix.rows.last().map_or(0, Vec::len) as u64;
        if count > limits::LISTED_EDGES {
            return Err(past_limit(row.line, "edges", limits::LISTED_EDGES));
        }
    }
    positions(&matrix.above)?;
    positions(&matrix.beside)?;
    Ok(matrix)
}

/// The square matrix in `rows`, with its columns in the order of its rows and under their names. It does not
/// count the rows: `MatrixGuess::of_square` has checked their number when it made the `frame`.
pub fn square<'t>(rows: Rows<'t>, frame: &Frame<'t>) -> Parsed<Matrix<'t>> {
    let mut matrix = entries(rows, frame)?;
    let beside = positions(&matrix.beside)?;
    // For each column, the position of the row with the same name. The error is a name that no row has.
    let row_of_column: Result<Vec<u32>, &Cell<'_>> =
        frame.above.iter().map(|name| beside.get(&*name.text).copied().ok_or(name)).collect();
    // R's `read.csv` turns the names above into identifiers: `1` becomes `X1`, and `a b` becomes `a.b`.
    let plain =
        |name: &Cell<'_>| name.text.trim_start_matches('X').replace(|c: char| !c.is_alphanumeric(), "");
    match row_of_column {
        _ if frame.above.is_empty() => {}
        Ok(row_of_column) => {
            matrix.has_names_twice = true;
            for entries in &mut matrix.rows {
                entries.iter_mut().for_each(|entry| entry.column = row_of_column[entry.column as usize]);
                entries.sort_unstable_by_key(|entry| entry.column);
            }
        }
        // The rows have no names of their own, so they take those of the columns.
        Err(_) if are_default(&matrix.beside) => matrix.beside.clone_from(&frame.above),
        // The columns have no names of their own, or the rows' names as R spells them. The rows' names stand.
        Err(_)
            if are_default(&frame.above)
                || frame.above.iter().map(plain).eq(matrix.beside.iter().map(plain)) => {}
        Err(name) => {
            let (place, name) = (name.place, quoted(&name.text));
            let message = message!(
                "{name} names a column of the matrix, but no row; {} reads rows and columns as two kinds of thing",
                Remedy::Bipartite
            );
            return Err(Fault::at(place, message));
        }
    }
    matrix.above.clone_from(&matrix.beside);
    Ok(matrix)
}

/// Whether `names` are what programs write where there are none: numbers that count up from 0 or 1, alone or
/// after R's `V` or `X`, as in `V1`, `V2`. An empty list counts too.
pub fn are_default(names: &[Cell<'_>]) -> bool {
    let number = |name: &Cell<'_>| whole_number(name.text.trim_start_matches(['V', 'X']));
    [0, 1]
        .into_iter()
        .any(|first| (first..).zip(names).all(|(expected, name)| number(name) == Some(expected)))
}

/// The position of each of `names`. Fails if a name comes twice.
fn positions<'a>(names: &'a [Cell<'_>]) -> Parsed<HashMap<&'a str, u32>> {
    let mut positions = HashMap::default();
    for (position, name) in (0..).zip(names) {
        if positions.insert(&*name.text, position).is_some() {
            return Err(Fault::at(
                name.place,
                format!("the matrix has the name {} twice", quoted(&name.text)),
            ));
        }
    }
    Ok(positions)
}
