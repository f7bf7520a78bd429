//! The cells of a sheet that are not empty, and their text as CSV.

use std::fmt;

use super::strings::Fields;
use crate::formats::source::bytes::Unreadable;
use crate::limits::FILE_BYTES;
use crate::text::quoted;

/// Where a cell is. Both count from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub row: u32,
    pub column: u16,
}

impl Place {
    /// The place with a `name` such as `AB12`.
    pub fn named(name: &str) -> Option<Self> {
        let (letters, digits) = name.split_at(name.bytes().take_while(u8::is_ascii_alphabetic).count());
        let column = letters.bytes().try_fold(0u16, |column, letter| {
            column.checked_mul(26)?.checked_add(u16::from(letter.to_ascii_uppercase() - b'A' + 1))
        });
        Some(Self { row: digits.parse().ok()?, column: column.filter(|&column| column > 0)? })
    }

    /// The place to its right.
    pub fn next(self) -> Option<Self> {
        Some(Self { column: self.column.checked_add(1)?, ..self })
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut letters, mut rest) = (String::new(), self.column);
        while let Some(before) = rest.checked_sub(1) {
            letters.insert(0, char::from(b'A' + (before % 26) as u8));
            rest = before / 26;
        }
        write!(f, "{letters}{}", self.row)
    }
}

/// Shared strings stay numbers here, so the size of the text is known before it is made.
#[derive(Default)]
pub struct Table {
    cells: Vec<(Place, Text)>,
    own: Fields,
}

#[derive(Clone, Copy)]
enum Text {
    Shared(u32),
    Own(u32),
}

impl Table {
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Adds a cell, and returns whether it comes after all others, as it must.
    pub fn push(&mut self, place: Place, text: &str) -> bool {
        let number = self.own.push(text);
        self.push_cell(place, Text::Own(number))
    }

    /// As [`Self::push`], for the shared string with this `number`.
    pub fn push_shared(&mut self, place: Place, number: u32) -> bool {
        self.push_cell(place, Text::Shared(number))
    }

    fn push_cell(&mut self, place: Place, text: Text) -> bool {
        let is_in_order = self.cells.last().is_none_or(|&(last, _)| last < place);
        self.cells.push((place, text));
        is_in_order
    }

    /// A line for each row of the sheet called `name`, from column A on.
    pub fn to_csv(&self, shared: &Fields, name: &str) -> Result<Vec<u8>, Unreadable> {
        let field = |text| match text {
            Text::Shared(number) => shared.get(number).unwrap_or_default(),
            Text::Own(number) => self.own.get(number).unwrap_or_default(),
        };
        let corner = Place {
            row: self.cells.last().map_or(0, |(place, _)| place.row),
            column: self.cells.iter().map(|(place, _)| place.column).max().unwrap_or(0),
        };
        let area = u64::from(corner.row) * u64::from(corner.column);
        let filled: u64 = self.cells.iter().map(|&(_, text)| field(text).len() as u64).sum();
        if area + filled > FILE_BYTES {
            return Err(Unreadable::Refused(format!(
                "as text, the cells A1 to {corner} of the sheet {} are more than the limit of {} GiB",
                quoted(name),
                FILE_BYTES >> 30
            )));
        }
        // One stray cell far to the right must not make every row long.
        let is_padded = area <= 16 * self.cells.len() as u64 + (1 << 20);

        let mut csv = Vec::new();
        let expected =
            filled + if is_padded { area } else { self.cells.len() as u64 + u64::from(corner.row) };
        csv.try_reserve_exact(expected as usize).map_err(|_| Unreadable::NoMemory)?;
        let repeat = |csv: &mut Vec<u8>, byte: u8, count: u32| csv.resize(csv.len() + count as usize, byte);
        let mut rows_written = 0;
        for cells in self.cells.chunk_by(|(a, _), (b, _)| a.row == b.row) {
            let (row, mut column) = (cells[0].0.row, 1);
            for _ in rows_written + 1..row {
                // In a matrix, a row without values is a row all the same.
                repeat(
                    &mut csv,
                    b',',
                    if is_padded && rows_written > 0 { u32::from(corner.column) - 1 } else { 0 },
                );
                csv.push(b'\n');
            }
            for &(place, text) in cells {
                repeat(&mut csv, b',', (place.column - column).into());
                csv.extend_from_slice(field(text).as_bytes());
                column = place.column;
            }
            if is_padded {
                repeat(&mut csv, b',', (corner.column - column).into());
            }
            csv.push(b'\n');
            rows_written = row;
        }
        Ok(csv)
    }
}
