//! A sheet of an .xlsx workbook, as comma-separated text.
//!
//! A workbook is a zip archive of XML files, which are called parts. `package` opens them, and
//! `links` finds one from another. `choice` picks a sheet, `sheet` reads its cells into a `table`,
//! and `csv` writes that as text.

mod book;
mod choice;
mod csv;
mod links;
mod merged;
mod package;
mod place;
mod shape;
mod sheet;
mod strings;
mod styles;
mod table;
mod values;
mod xml;

use self::book::Book;
pub use self::book::fits;
pub use self::csv::Csv;
use self::package::Package;
use super::bytes::Unreadable;
use super::wanted::Sheet;
use super::zip::Archive;
use crate::formats::Note;
use crate::progress::Progress;
use crate::text::quoted;

/// The `wanted` sheet as CSV. `file_size` is the size of the original file, which limits how much XML may be
/// unpacked.
pub fn sheet_as_csv(
    archive: &Archive<'_>,
    file_size: u64,
    wanted: Sheet,
    progress: &Progress,
    notes: &mut Vec<Note>,
) -> Result<Csv, Unreadable> {
    let mut package = Package::new(archive, file_size, progress);
    let book = Book::read(&mut package)?;
    let (tab, table) = choice::choose(&book, wanted, &mut package, notes)?;
    if let Some(row) = table.first_totals_row {
        let sheet = quoted(&tab.name);
        notes.push(Note::info(format!(
            "row {row} of the sheet {sheet} holds a table's totals, so it was left out"
        )));
    }
    Csv::of(&table, &book.strings, &tab.name)
}
