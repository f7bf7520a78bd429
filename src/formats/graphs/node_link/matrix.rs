//! A square of numbers, with or without names.

use foldhash::{HashMap, HashSet};

use super::nodes::{self, Reference};
use super::value::Value;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::Key;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::numbers::differ_finely;
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::scan::is_any;

pub struct Matrix<'d> {
    whole: Value<'d>,
    size: usize,
    /// Empty if the vertices are numbered.
    names: Vec<Value<'d>>,
    /// The entries that are edges, by row and then by column.
    cells: Vec<Cell<'d>>,
    /// Whether what the file lists may be the columns as well as the rows.
    pub may_be_transposed: bool,
}

struct Cell<'d> {
    at: [u32; 2],
    number: f64,
    value: Value<'d>,
}

pub fn is_edge(entry: f64) -> bool {
    entry != 0.0 && entry.is_finite()
}

impl<'d> Matrix<'d> {
    /// The matrix, if the members of `whole` are a square of numbers and nulls. A row that is a
    /// mapping has the `names` as its keys, and may have the key `index` too.
    pub fn new(whole: Value<'d>, names: Vec<Value<'d>>, index: Option<&str>) -> Option<Self> {
        let is_entry = |(key, _): &(Value<'d>, Value<'d>)| index != Some(&key.text());
        let width = |row: Value<'d>| row.items().count() + row.entries().filter(is_entry).count();
        let size = width(whole.first()?);
        let columns: HashMap<_, u32> = names.iter().map(|name| name.text()).zip(0..).collect();
        let are_named = names.is_empty() || names.len() == size && columns.len() == size;
        if !are_named || whole.members().take(size + 1).count() != size {
            return None;
        }
        let mut cells = Vec::new();
        for (row, tail) in whole.members().zip(0..) {
            let listed = row.items().zip(0..).map(|(value, head)| Some((head, value)));
            let named =
                row.entries().filter(is_entry).map(|(key, value)| Some((*columns.get(&key.text())?, value)));
            let mut count = 0;
            for entry in listed.chain(named) {
                let (head, value) = entry?;
                let number = if value.is_null() { 0.0 } else { value.number()? };
                cells.extend(is_edge(number).then_some(Cell { at: [tail, head], number, value }));
                count += 1;
            }
            if count != size {
                return None;
            }
        }
        cells.sort_by_key(|cell| cell.at);
        Some(Self { whole, size, names, cells, may_be_transposed: false })
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn is_symmetric(&self) -> bool {
        self.mirrors(|cell, mirror| cell.number == mirror.number)
    }

    /// Whether each cell has a mirror image that `is_like` it.
    fn mirrors(&self, is_like: impl Fn(&Cell<'d>, &Cell<'d>) -> bool) -> bool {
        self.cells.iter().all(|cell @ &Cell { at: [row, column], .. }| {
            let mirror = self.cells.binary_search_by_key(&[column, row], |cell| cell.at);
            mirror.is_ok_and(|mirror| is_like(cell, &self.cells[mirror]))
        })
    }

    pub fn has_empty_diagonal(&self) -> bool {
        self.cells.iter().all(|cell| cell.at[0] != cell.at[1])
    }

    /// Whether a square that could also be a list of edges with further columns is a matrix.
    pub fn is_likely(&self) -> bool {
        self.size > 3 && (self.is_symmetric() || self.has_empty_diagonal() || collapses(self.whole))
    }

    pub fn read(&self, nodes: Option<Value<'d>>, out: &mut Collector<'_>) -> Parsed {
        let is_exact =
            |cell: &Cell<'d>, mirror: &Cell<'d>| !differ_finely(&cell.value.text(), &mirror.value.text());
        let is_symmetric = self.is_symmetric() && (!out.edge_weights.are_wanted() || self.mirrors(is_exact));
        let is_undirected = out.options.direction.or(out.pairs.direction) == Some(Direction::Undirected);
        if self.may_be_transposed && !is_symmetric && !is_undirected {
            return Err(self.whole.fault(
                "this matrix is not symmetric, and its outer keys may be its rows or, as pandas writes it, its columns; write it with orient=\"split\", or put it under the key `matrix` if they are rows, or add --undirected",
            ));
        }
        let vertices = self.declare(nodes, out)?;
        if out.pairs.direction.is_none() && out.options.direction.is_none() {
            out.note(match is_symmetric {
                true => "read as a matrix, which is symmetric, so the graph is undirected",
                false => "read as a matrix, which is not symmetric, so arcs lead from row to column",
            });
        }
        let direction = *out.pairs.direction.get_or_insert(Direction::of(!is_symmetric));
        let is_halved = is_symmetric && direction == Direction::Undirected;
        out.edge_weights.default_to_one();
        self.cells.iter().filter(|cell| !is_halved || cell.at[0] <= cell.at[1]).try_for_each(|cell| {
            let (text, place) = (cell.value.text(), cell.value.place());
            if !is_any(&text, &["true", "yes"]) {
                out.edge_weights.give(Key::OWN, &text, place);
            }
            let [tail, head] = cell.at.map(|end| vertices[end as usize]);
            out.link(tail, head, None, place)
        })
    }

    /// The vertex of each row.
    fn declare(&self, nodes: Option<Value<'d>>, out: &mut Collector<'_>) -> Parsed<Vec<u32>> {
        if let Some(nodes) = nodes {
            nodes::declare_all(nodes, self.names.first().copied(), out)?;
            nodes::check_rows(self.size, self.whole, out)?;
        } else if self.names.is_empty() {
            nodes::declare_numbers(self.size, self.whole, out)?;
        }
        if self.names.is_empty() {
            return Ok((0..self.size as u32).collect());
        }
        self.names.iter().map(|&name| Reference::Id.vertex(name, out)).collect()
    }
}

/// Whether half the `rows` or more would be loops or repeats, if each started with an edge's ends.
pub fn collapses(rows: Value<'_>) -> bool {
    let (mut count, mut arcs) = (0, HashSet::default());
    for row in rows.members() {
        let mut ends = row.members().map(Value::text);
        if let Some((tail, head)) = ends.next().zip(ends.next()).filter(|(tail, head)| tail != head) {
            arcs.insert((tail, head));
        }
        count += 1;
    }
    2 * arcs.len() <= count
}
