//! Lists or mappings of numbers, as a matrix.

use std::borrow::Cow;

use foldhash::HashMap;

use super::nodes;
use super::value::Value;
use crate::formats::Remedy;
use crate::formats::document::ValueKind;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::matrix::{Entry, Matrix};
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::read;
use crate::formats::graphs::reading::Ids;
use crate::formats::graphs::table::Cell;
use crate::formats::message::message;

/// A matrix in a document.
pub struct Grid<'d> {
    pub matrix: Matrix<'d>,
    whole: Value<'d>,
    first_name: Option<Value<'d>>,
    /// Whether the outer members might be the columns instead of the rows, as pandas writes them.
    pub may_be_transposed: bool,
}

impl<'d> Grid<'d> {
    /// Like [`Self::new`] for a square matrix, with the same `names` for its rows and columns.
    pub fn square(whole: Value<'d>, names: Vec<Value<'d>>, index: Option<&str>) -> Option<Self> {
        let size = cells(whole.first()?, index).count();
        (whole.members().take(size + 1).count() == size).then(|| Self::new(whole, [&names, &names], index))?
    }

    /// The matrix, if the members of `whole` are rows of numbers and nulls. `beside` names the rows and
    /// `above` the columns, and either may be empty. A row that is a mapping has the column names as its
    /// keys, and its key `index`, if any, is skipped.
    pub fn new(whole: Value<'d>, [beside, above]: [&[Value<'d>]; 2], index: Option<&str>) -> Option<Self> {
        let width = cells(whole.first()?, index).count();
        let columns: HashMap<_, u32> = above.iter().map(|name| name.text()).zip(0..).collect();
        let as_cells = |names: &[Value<'d>]| {
            names
                .iter()
                .map(|name| Cell { text: name.text(), place: name.place(), is_quoted: true })
                .collect()
        };
        let mut matrix =
            Matrix { beside: as_cells(beside), above: as_cells(above), width, ..Matrix::default() };
        for row in whole.members() {
            let entry = |((key, value), position): ((Option<Value<'d>>, Value<'d>), u32)| {
                let column = key.map_or(Some(position), |key| columns.get(&key.text()).copied())?;
                Some(Entry { column, text: number_in(value)? })
            };
            let entries: Vec<Entry<'d>> = cells(row, index).zip(0..).map(entry).collect::<Option<_>>()?;
            (entries.len() == width).then(|| matrix.push_row(entries.into_iter()).ok())??;
        }
        let are_named = (above.is_empty() || [above.len(), columns.len()] == [width; 2])
            && (beside.is_empty() || beside.len() == matrix.rows.len());
        are_named.then(|| Self {
            matrix,
            whole,
            first_name: beside.first().copied(),
            may_be_transposed: false,
        })
    }
}

/// The cells of `row`, each with its key if the row is a mapping.
fn cells<'d>(row: Value<'d>, index: Option<&str>) -> impl Iterator<Item = (Option<Value<'d>>, Value<'d>)> {
    let entries = row.entries().filter(move |(key, _)| index != Some(&key.text()));
    row.items().map(|value| (None, value)).chain(entries.map(|(key, value)| (Some(key), value)))
}

/// The text of a number or a null. Where the file spells it the same, this is a slice of the file, so that an
/// error can point to it.
fn number_in(value: Value<'_>) -> Option<&str> {
    let (Cow::Borrowed(text), ValueKind::Literal | ValueKind::Null) = (value.text(), value.kind()) else {
        return None;
    };
    Some(value.place().get(..text.len()).filter(|&written| written == text).unwrap_or(text))
}

pub fn read<'d>(grid: &Grid<'d>, nodes: Option<Value<'d>>, out: &mut Collector<'_>) -> Parsed {
    let Grid { matrix, whole, first_name, may_be_transposed } = grid;
    let is_undirected = out.options.direction.or(out.pairs.direction) == Some(Direction::Undirected);
    let is_symmetric =
        || matrix.is_symmetric() && !(out.edge_weights.are_wanted() && matrix.differs_finely());
    if *may_be_transposed && !is_undirected && !out.has_two_sides && !is_symmetric() {
        return Err(whole.fault(message!(
            "this matrix is not symmetric, and its outer keys may be its rows or, as pandas writes it, its columns; \
             write it with orient=\"split\", or put it under the key `matrix` if they are rows, or add {}",
            Remedy::Undirected
        )));
    }
    out.account.format = "an adjacency matrix".into();
    let Some(nodes) = nodes else { return read::matrix::add(matrix, out) };
    nodes::declare_all(nodes, *first_name, out)?;
    nodes::check_rows(matrix.rows.len().max(matrix.width), *whole, out)?;
    let vertex = |row: usize| match matrix.beside.get(row) {
        Some(name) => read::edges::declared_vertex(Ids::Declared, &name.text, name.place, out),
        None => Ok(row as u32),
    };
    let vertices = (0..matrix.rows.len().max(matrix.width)).map(vertex).collect::<Parsed<Vec<u32>>>()?;
    read::matrix::link(matrix, [&vertices, &vertices], out)
}
