//! Merged cells. A sheet shows one value across a merged area, but stores it only in its first cell.
//!
//! The value is copied to every row of the area, as when one merged cell names the vertex of several edges. A
//! number is copied to every column too, as a matrix needs. A text is not, since a text is merged sideways
//! only to give it room. Copies never go into a row or a column that is otherwise empty, so a large title
//! stays one cell.

use super::package::Package;
use super::place::{Area, Place};
use super::table::{Cell, Table, Value};
use crate::formats::source::bytes::Unreadable;

/// What a copied cell counts for against the workbook's limit: the XML of a short cell.
const CELL_BYTES: u64 = 16;

/// Copies the value of each of the `areas` to the empty cells that it holds for.
pub fn fill(table: &mut Table, areas: &[Area], package: &mut Package<'_>) -> Result<(), Unreadable> {
    if areas.is_empty() {
        return Ok(());
    }
    let rows: Vec<u32> = table.rows().map(|cells| cells[0].place.row).collect();
    let mut columns: Vec<u16> = table.cells.iter().map(|cell| cell.place.column).collect();
    columns.sort_unstable();
    columns.dedup();
    let header = tall_header(table, areas);

    let mut copies = Vec::new();
    for &Area { first, last } in areas.iter().filter(|area| Some(area.first.row) != header) {
        let Some(value) = table.get(first) else { continue };
        let last_column = if matches!(value, Value::Number(_)) { last.column } else { first.column };
        let (rows, columns) =
            (between(&rows, first.row, last.row), between(&columns, first.column, last_column));
        package.spend(rows.len() as u64 * columns.len() as u64 * CELL_BYTES)?;
        for &row in rows {
            copies.extend(columns.iter().map(|&column| Cell { place: Place { row, column }, value }));
        }
    }
    // The sort is stable, so a cell with a value of its own comes before any copy, and stays.
    table.cells.append(&mut copies);
    table.cells.sort_by_key(|cell| cell.place);
    table.cells.dedup_by_key(|cell| cell.place);
    Ok(())
}

/// The first row of a header that is two rows tall, if the sheet has one. The sign of such a header is that
/// several texts are merged downwards from the first row with several cells. They must not be copied, since
/// the copies would be read as an edge.
fn tall_header(table: &Table, areas: &[Area]) -> Option<u32> {
    let row = table.rows().find(|cells| cells.len() > 1)?[0].place.row;
    let is_text = |area: &&Area| matches!(table.get(area.first), Some(Value::Shared(_) | Value::Text(_)));
    let tall = areas.iter().filter(|area| area.first.row == row && area.last.row > row).filter(is_text);
    (tall.count() > 1).then_some(row)
}

/// Those of the `sorted` numbers from `first` to `last`.
fn between<T: Copy + Ord>(sorted: &[T], first: T, last: T) -> &[T] {
    &sorted
        [sorted.partition_point(|&number| number < first)..sorted.partition_point(|&number| number <= last)]
}
