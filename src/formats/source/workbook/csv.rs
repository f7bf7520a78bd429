//! A sheet's cells as comma-separated text.

use std::iter::repeat_n;

use super::place::Place;
use super::strings::Fields;
use super::table::{Cell, Table, Value};
use crate::formats::source::bytes::Unreadable;
use crate::formats::source::flaw::Flaw;
use crate::limits::FILE_BYTES;
use crate::memory::fallibly;
use crate::text::quoted;

/// Each listed flaw holds a message in memory, so past this many only the first few of each column are
/// listed. That is enough, since a reader of a column stops with an error at one of those few.
const MOST_FLAWS: usize = 10_000;
const FIRST_FLAWS_OF_A_COLUMN: u8 = 4;

/// A line for each row of a sheet, from column A on.
pub struct Csv {
    pub text: String,
    pub flaws: Vec<Flaw>,
}

impl Csv {
    /// The text of `table`, which is the sheet called `name` in a workbook with these `shared` strings.
    pub fn of(table: &Table, shared: &Fields, name: &str) -> Result<Self, Unreadable> {
        let corner = Place {
            row: table.cells.last().map_or(0, |cell| cell.place.row),
            column: table.cells.iter().map(|cell| cell.place.column).max().unwrap_or(0),
        };
        let area = u64::from(corner.row) * u64::from(corner.column);
        let filled: u64 = table.cells.iter().map(|cell| table.field(cell.value, shared).len() as u64).sum();
        if area + filled > FILE_BYTES {
            return Err(Unreadable::refused(format!(
                "as text, the cells A1 to {corner} of the sheet {} are more than the limit of {} GiB",
                quoted(name),
                FILE_BYTES >> 30
            )));
        }
        // Rows are padded with commas to equal length, unless the sheet is mostly empty: one stray cell far
        // to the right must not make every row long.
        let is_padded = area <= 16 * table.cells.len() as u64 + (1 << 20);
        let padding =
            |column: u16| repeat_n(',', if is_padded { (corner.column - column).into() } else { 0 });

        let (mut text, mut flaws) = (String::new(), Vec::new());
        let separators = if is_padded { area } else { table.cells.len() as u64 + u64::from(corner.row) };
        fallibly(|| text.try_reserve_exact((filled + separators) as usize))
            .map_err(|_| Unreadable::NoMemory)?;
        let mut flaws_by_column = vec![0u8; usize::from(corner.column) + 1];
        let mut rows_written = 0;
        for cells in table.rows() {
            let (row, mut column) = (cells[0].place.row, 1);
            for _ in rows_written + 1..row {
                // In a matrix, a row without values is a row all the same.
                if rows_written > 0 {
                    text.extend(padding(1));
                }
                text.push('\n');
            }
            for cell in cells {
                text.extend(repeat_n(',', (cell.place.column - column).into()));
                column = cell.place.column;
                let field = table.field(cell.value, shared);
                if matches!(cell.value, Value::Error(_) | Value::Uncomputed) {
                    let count = &mut flaws_by_column[usize::from(column)];
                    *count = count.saturating_add(1);
                    if flaws.len() < MOST_FLAWS || *count <= FIRST_FLAWS_OF_A_COLUMN {
                        flaws.push(Flaw { offset: text.len() + 1, message: complaint(cell, field, name) });
                    }
                }
                text.push_str(field);
            }
            text.extend(padding(column));
            text.push('\n');
            rows_written = row;
        }
        Ok(Self { text, flaws })
    }
}

/// What is wrong with a flawed `cell`, which is written as `field`.
fn complaint(cell: &Cell, field: &str, sheet: &str) -> String {
    let why = match cell.value {
        Value::Uncomputed => "has a formula that was never computed; open the workbook in a spreadsheet program, recalculate and save it".into(),
        _ => format!("holds the error {}; mend or clear it", quoted(field.trim_matches('"'))),
    };
    format!("the cell {} of the sheet {} {why}", cell.place, quoted(sheet))
}
