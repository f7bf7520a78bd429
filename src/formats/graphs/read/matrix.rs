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

pub fn read<'t>(rows: Rows<'t>, frame: &Frame<'t>, out: &mut Collector<'t>) -> Parsed {
    let matrix = if out.has_two_sides { entries(rows, frame)? } else { square(rows, frame)? };
    add(&matrix, out)
}

/// Adds the vertices and edges of `matrix`.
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
    out.edge_weights.take_unweighted_as(Unweighted::One);
    let (mut edges, mut is_halved) = ([0; 2], false);
    matrix.entries().filter(|&(row, entry)| entry.column as usize != row).for_each(|(row, entry)| {
        edges[usize::from(entry.column as usize > row)] += 1;
    });
    let zeros: usize = matrix.zeros.iter().sum();
    let off_diagonal = tails.len() * heads.len() - tails.len().min(heads.len());
    if out.edge_weights.are_wanted() && zeros > 0 && zeros + edges[0] + edges[1] < off_diagonal {
        out.warn("a 0 in the matrix is no edge, like its empty or infinite cells; an edge list can hold the weight 0");
    }
    if !out.has_two_sides {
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
            out.edge_weights.give(Key::OWN, entry.text, entry.text);
        }
        out.link(tails[row], heads[entry.column as usize], None, entry.text)?;
    }
    Ok(())
}

/// The direction of a matrix that is not symmetric, and has so many `edges` below and above its diagonal.
/// People fill in only one triangle of a table of distances.
fn lopsided(matrix: &Matrix<'_>, edges: [usize; 2], out: &mut Collector<'_>) -> Direction {
    if out.options.direction.is_some() {
        return Direction::Directed;
    }
    let triangle = matrix.width * (matrix.width - 1) / 2;
    let unused = (0..2).find(|&half| edges[half] == 0 && triangle > 1);
    let is_blank = unused.is_some_and(|half| matrix.zeros[half] == 0);
    if is_blank && unused.is_some_and(|half| edges[1 - half] + matrix.zeros[1 - half] == triangle) {
        out.note(message!("only one triangle is filled in ({} reads its entries as arcs)", Remedy::Directed));
        return Direction::Undirected;
    } else if is_blank || unused.is_some_and(|half| edges[1 - half] == triangle) {
        out.warn(message!(
            "all entries are in one triangle of the matrix, and were read as arcs; if they hold both ways, pass {}",
            Remedy::Undirected
        ));
    } else {
        out.note(message!("the matrix is not symmetric ({} reads edges)", Remedy::Undirected));
    }
    Direction::Directed
}

/// Reads the next row as one of a plain matrix, and returns whether there is one.
pub fn advance(rows: &mut Rows<'_>, margin: Margin, has_empty_rows: bool) -> Parsed<bool> {
    while rows.advance()? {
        let row = &mut rows.row;
        straighten(row, margin);
        // A word of zeros and ones is a row of cells.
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

/// Takes the `margin` off `row`, and leaves any name at its start.
fn straighten(row: &mut Row<'_>, margin: Margin) {
    match margin {
        Margin::Totals if row.cells.pop().is_some() => row.close(),
        Margin::NamesOnTheRight { width } if row.full_width == width => {
            row.cells.resize(width, Cell::bare(&row.line[..0]));
            row.cells.rotate_right(1);
        }
        Margin::Labels { count, names } if row.width() >= count => {
            row.cells.swap(0, names);
            row.cells.drain(1..count);
            row.full_width -= count - 1;
        }
        _ => {}
    }
}

/// The entries in `rows`, with the names as they are written.
fn entries<'t>(mut rows: Rows<'t>, frame: &Frame<'t>) -> Parsed<Matrix<'t>> {
    let mut matrix = Matrix { above: frame.above.clone(), width: frame.width, ..Matrix::default() };
    let (skipped, mut count) = (usize::from(frame.has_names_beside), 0);
    while advance(&mut rows, frame.margin, frame.has_empty_rows)? {
        let row = &rows.row;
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

/// The square matrix in `rows`, with its columns in the order of its rows and under their names.
pub fn square<'t>(rows: Rows<'t>, frame: &Frame<'t>) -> Parsed<Matrix<'t>> {
    let mut matrix = entries(rows, frame)?;
    let beside = positions(&matrix.beside)?;
    let rows: Result<Vec<u32>, &Cell<'_>> =
        frame.above.iter().map(|name| beside.get(&*name.text).copied().ok_or(name)).collect();
    // R's `read.csv` turns the names above into identifiers.
    let plain =
        |name: &Cell<'_>| name.text.trim_start_matches('X').replace(|c: char| !c.is_alphanumeric(), "");
    match rows {
        _ if frame.above.is_empty() => {}
        Ok(rows) => {
            matrix.has_names_twice = true;
            for entries in &mut matrix.rows {
                entries.iter_mut().for_each(|entry| entry.column = rows[entry.column as usize]);
                entries.sort_unstable_by_key(|entry| entry.column);
            }
        }
        Err(_) if are_default(&matrix.beside) => matrix.beside.clone_from(&frame.above),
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

/// Whether `names` are what programs write where there are none: 0, 1, … or 1, 2, … or V1, V2, ….
pub fn are_default(names: &[Cell<'_>]) -> bool {
    let number = |name: &Cell<'_>| whole_number(name.text.trim_start_matches(['V', 'X']));
    [0, 1]
        .into_iter()
        .any(|first| (first..).zip(names).all(|(expected, name)| number(name) == Some(expected)))
}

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
