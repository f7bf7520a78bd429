//! The cells of a sheet that are not empty.

use super::place::{Area, Place};
use super::strings::Fields;

/// The cells of one sheet. A shared string is held by its number and not copied, so that the size of the CSV
/// text can be checked before that text is made.
#[derive(Default)]
pub struct Table {
    /// Sorted by their places.
    pub cells: Vec<Cell>,
    /// The texts that the workbook does not share.
    pub own: Fields,
    /// The first row in which totals were left out.
    pub first_totals_row: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub place: Place,
    pub value: Value,
}

/// What a cell holds. Any but a shared string is known by its number in [`Table::own`].
#[derive(Clone, Copy)]
pub enum Value {
    Shared(u32),
    Text(u32),
    Number(u32),
    /// What a formula gave in place of a result, such as `#DIV/0!`.
    Error(u32),
    /// A formula without a stored result.
    Uncomputed,
}

impl Table {
    /// The cells of each row that has any.
    pub fn rows(&self) -> impl Iterator<Item = &[Cell]> {
        self.cells.chunk_by(|a, b| a.place.row == b.place.row)
    }

    pub fn get(&self, place: Place) -> Option<Value> {
        let position = self.cells.binary_search_by_key(&place, |cell| cell.place).ok()?;
        Some(self.cells[position].value)
    }

    /// `value` as a field of CSV, given the workbook's `shared` strings.
    pub fn field<'a>(&'a self, value: Value, shared: &'a Fields) -> &'a str {
        match value {
            Value::Shared(number) => shared.get(number).unwrap_or_default(),
            Value::Text(number) | Value::Number(number) | Value::Error(number) => {
                self.own.get(number).unwrap_or_default()
            }
            Value::Uncomputed => "\"#UNCOMPUTED!\"",
        }
    }

    /// Empties the last row of each of the `areas`, which holds its totals.
    pub fn drop_totals(&mut self, mut areas: Vec<Area>) {
        areas.sort_unstable_by_key(|area| area.last);
        self.cells.retain(|&Cell { place, .. }| {
            // Areas do not overlap, so only the next one to end can hold this cell.
            let next = areas.get(areas.partition_point(|area| area.last < place));
            let is_total =
                next.is_some_and(|area| area.last.row == place.row && area.first.column <= place.column);
            if is_total {
                self.first_totals_row.get_or_insert(place.row);
            }
            !is_total
        });
    }
}
