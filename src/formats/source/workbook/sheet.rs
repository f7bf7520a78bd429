//! Reading the cells of one sheet.

use super::book::{Book, Tab};
use super::links::Links;
use super::merged;
use super::package::Package;
use super::place::{Area, Place};
use super::strings::{push_runs, unescaped};
use super::table::{Cell, Table, Value};
use super::values;
use super::xml::{Parsed, Tag, Xml};
use crate::formats::source::bytes::Unreadable;
use crate::text::quoted;

pub fn read(book: &Book, tab: &Tab, package: &mut Package<'_>) -> Result<Table, Unreadable> {
    let (part, mut sheet) = (book.part_of(tab)?, Sheet::default());
    package.parse(part, |xml, root| sheet.read(xml, root, book))?;
    if !sheet.table_links.is_empty() && !package.may_skip(&Links::part_of(part)) {
        sheet.table.drop_totals(areas_with_totals(part, &sheet.table_links, package)?);
    }
    merged::fill(&mut sheet.table, &sheet.merged, package)?;
    Ok(sheet.table)
}

/// The areas that the sheet in `part` declares as tables whose last row holds totals. Each table
/// is a part of its own, behind the link with one of the `ids`.
fn areas_with_totals(part: &str, ids: &[String], package: &mut Package<'_>) -> Result<Vec<Area>, Unreadable> {
    let (links, mut areas) = (Links::read(part, package)?, Vec::new());
    for part in ids.iter().filter_map(|id| links.with_id(id)) {
        if !package.may_skip(part) {
            areas.extend(package.parse(part, |_, table| {
                let [area, totals] = table.values(["ref", "totalsRowCount"])?;
                Ok(area
                    .and_then(|area| Area::named(&area))
                    .filter(|_| totals.is_some_and(|rows| rows != "0")))
            })?);
        }
    }
    Ok(areas)
}

#[derive(Default)]
struct Sheet {
    table: Table,
    merged: Vec<Area>,
    /// The ids of the links to the tables that it declares.
    table_links: Vec<String>,
    /// The place of the latest cell. A row or a cell that states no place of its own comes next after it.
    place: Place,
    /// What the latest cell has in `<v>`, its stored value.
    stored: String,
    /// What the latest cell has in `<is>`, its inline string.
    inline: String,
}

impl Sheet {
    fn read(&mut self, xml: &mut Xml<'_>, root: &Tag<'_>, book: &Book) -> Parsed {
        while let Some(list) = xml.child(root)? {
            while let Some(tag) = xml.descendant(&list)? {
                match (list.name, tag.name) {
                    ("sheetData", "c") => self.read_cell(xml, &tag, book)?,
                    ("sheetData", "row") => {
                        let [number] = tag.values(["r"])?;
                        let row = number.map_or(self.place.row.checked_add(1), |number| number.parse().ok());
                        self.place = Place {
                            row: row.ok_or_else(|| tag.error("a row has a wrong number"))?,
                            column: 0,
                        };
                    }
                    ("mergeCells", _) => {
                        self.merged.extend(tag.get("ref")?.and_then(|area| Area::named(&area)))
                    }
                    ("tableParts", _) => {
                        self.table_links.extend(tag.values(["id"])?.into_iter().flatten().map(String::from))
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn read_cell(&mut self, xml: &mut Xml<'_>, cell: &Tag<'_>, book: &Book) -> Parsed {
        let [name, kind, style] = cell.values(["r", "t", "s"])?;
        let place = name.map_or(self.place.next(), |name| Place::named(&name)).filter(|place| place.row > 0);
        let place = place.ok_or_else(|| cell.error("a cell has a wrong name"))?;
        self.place = place;

        let (mut has_formula, mut has_value) = (false, false);
        self.stored.clear();
        self.inline.clear();
        while let Some(tag) = xml.child(cell)? {
            match tag.name {
                "v" if self.stored.is_empty() => xml.push_text(&tag, &mut self.stored)?,
                "is" if self.inline.is_empty() => push_runs(xml, &tag, &mut self.inline)?,
                _ => {}
            }
            has_formula |= tag.name == "f";
            has_value |= matches!(tag.name, "v" | "is");
        }

        // Some writers give both a stored value and an inline string. The cell's kind says which counts.
        let kind = kind.as_deref().unwrap_or("n");
        let is_inline = !self.inline.is_empty() && (kind == "inlineStr" || self.stored.is_empty());
        let text = if is_inline { &self.inline } else { &self.stored }.trim();
        // Libraries that write a formula store nothing for it, or a 0.
        let is_stand_in = kind == "n" && (text.is_empty() || text == "0" && book.awaits_calculation);
        let wrong = |hint| cell.error(format!("the cell {place} has the wrong value {}{hint}", quoted(text)));
        let own = &mut self.table.own;
        let value = match kind {
            _ if has_formula && (!has_value || is_stand_in) => Value::Uncomputed,
            _ if text.is_empty() => return Ok(()),
            // The `#` keeps the error from being read as a number, and makes `push` put it in quotes.
            "e" => Value::Error(own.push(&format!("#{}", text.trim_start_matches('#')))),
            "s" => {
                let number = text.parse().map_err(|_| wrong(""))?;
                match book.strings.get(number) {
                    Some("") => return Ok(()),
                    Some(_) => Value::Shared(number),
                    None => return Err(wrong(": there is no shared string with that number")),
                }
            }
            "b" => Value::Text(own.push(if matches!(text, "0" | "false") { "FALSE" } else { "TRUE" })),
            "d" => Value::Text(own.push(text.trim_end_matches('Z').trim_end_matches("T00:00:00"))),
            "n" => {
                let style = style.and_then(|style| book.styles.get(style.parse::<usize>().ok()?).copied());
                let shown = values::shown(text, style.unwrap_or_default(), book.counts_from_1904);
                Value::Number(own.push(&shown.ok_or_else(|| wrong(""))?))
            }
            _ => Value::Text(own.push(&unescaped(text))),
        };
        if self.table.cells.last().is_some_and(|last| last.place >= place) {
            return Err(cell.error(format!("the cell {place} is out of order")));
        }
        self.table.cells.push(Cell { place, value });
        Ok(())
    }
}
