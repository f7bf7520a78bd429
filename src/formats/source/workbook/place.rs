//! Where cells are in a sheet.

use std::fmt;

/// Where a cell is. Rows and columns count from 1.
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

/// A rectangle of cells.
#[derive(Clone, Copy)]
pub struct Area {
    /// Its top left cell.
    pub first: Place,
    /// Its bottom right cell.
    pub last: Place,
}

impl Area {
    /// The area with a `name` such as `A2:C5`.
    pub fn named(name: &str) -> Option<Self> {
        let (first, last) = name.split_once(':')?;
        let (first, last) = (Place::named(first)?, Place::named(last)?);
        (first.row <= last.row && first.column <= last.column).then_some(Self { first, last })
    }
}
