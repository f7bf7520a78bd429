//! Reading the cells of one sheet.

use super::book::{Book, Tab};
use super::package::Package;
use super::strings::{push_runs, unescaped};
use super::table::{Place, Table};
use super::values;
use super::xml::{Parsed, Tag, Xml};
use crate::formats::source::bytes::Unreadable;
use crate::text::quoted;

pub fn read(book: &Book, tab: &Tab, package: &mut Package<'_>) -> Result<Table, Unreadable> {
    let mut sheet = Sheet {
        book,
        tab,
        table: Table::default(),
        place: Place::default(),
        value: String::new(),
        refusal: None,
    };
    package.parse(book.part_of(tab)?, |xml, root| {
        while let Some(tag) = xml.child(root)? {
            if tag.name == "sheetData" {
                sheet.read_rows(xml, &tag)?;
            }
        }
        Ok(())
    })?;
    sheet.refusal.map_or(Ok(sheet.table), Err)
}

struct Sheet<'b> {
    book: &'b Book,
    tab: &'b Tab,
    table: Table,
    /// That of the latest cell. A row or cell that gives none follows it.
    place: Place,
    value: String,
    refusal: Option<Unreadable>,
}

impl Sheet<'_> {
    fn read_rows(&mut self, xml: &mut Xml<'_>, rows: &Tag<'_>) -> Parsed {
        while let Some(tag) = xml.descendant(rows)? {
            match tag.name {
                "row" => {
                    let [number] = tag.values(["r"])?;
                    let row = number.map_or(self.place.row.checked_add(1), |number| number.parse().ok());
                    self.place =
                        Place { row: row.ok_or_else(|| tag.error("a row has a wrong number"))?, column: 0 };
                }
                "c" => self.read_cell(xml, &tag)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn read_cell(&mut self, xml: &mut Xml<'_>, cell: &Tag<'_>) -> Parsed {
        let [name, kind, style] = cell.values(["r", "t", "s"])?;
        let place = name.map_or(self.place.next(), |name| Place::named(&name)).filter(|place| place.row > 0);
        self.place = place.ok_or_else(|| cell.error("a cell has a wrong name"))?;

        let (mut has_formula, mut has_value) = (false, false);
        self.value.clear();
        while let Some(tag) = xml.child(cell)? {
            match tag.name {
                "v" => xml.push_text(&tag, &mut self.value)?,
                "is" => push_runs(xml, &tag, &mut self.value)?,
                _ => {}
            }
            has_formula |= tag.name == "f";
            has_value |= matches!(tag.name, "v" | "is");
        }

        let (kind, value) = (kind.as_deref().unwrap_or("n"), self.value.trim());
        // Libraries that write a formula store nothing for it, or a 0.
        let is_stand_in = kind == "n" && (value.is_empty() || value == "0" && self.book.awaits_calculation);
        if has_formula && (!has_value || is_stand_in) {
            self.refuse("has a formula that was never computed; open the workbook in a spreadsheet program, recalculate and save it");
            return Ok(());
        }
        let wrong = || cell.error(format!("the cell {} has the wrong value {}", self.place, quoted(value)));
        let is_in_order = match kind {
            _ if value.is_empty() => true,
            "e" => {
                self.refuse(&format!("holds the error {}; mend or clear it", quoted(value)));
                return Ok(());
            }
            "s" => {
                let number = value.parse().map_err(|_| wrong())?;
                self.book.strings.get(number).ok_or_else(wrong)?.is_empty()
                    || self.table.push_shared(self.place, number)
            }
            "b" => self.table.push(self.place, if matches!(value, "0" | "false") { "FALSE" } else { "TRUE" }),
            "d" => self.table.push(self.place, value.trim_end_matches('Z').trim_end_matches("T00:00:00")),
            "n" => {
                let style =
                    style.and_then(|style| self.book.styles.get(style.parse::<usize>().ok()?).copied());
                let shown = values::shown(value, style.unwrap_or_default(), self.book.counts_from_1904);
                self.table.push(self.place, &shown.ok_or_else(wrong)?)
            }
            _ => self.table.push(self.place, &unescaped(&self.value)),
        };
        if is_in_order { Ok(()) } else { Err(cell.error(format!("the cell {} is out of order", self.place))) }
    }

    fn refuse(&mut self, why: &str) {
        self.refusal.get_or_insert_with(|| {
            Unreadable::Refused(format!(
                "the cell {} of the sheet {} {why}",
                self.place,
                quoted(&self.tab.name)
            ))
        });
    }
}
