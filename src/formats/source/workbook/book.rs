//! What the sheets of a workbook share, and where each of them is.

use std::borrow::Cow;

use super::links::{Links, resolved};
use super::package::{self, Package, damaged};
use super::strings::{self, Fields};
use super::styles::{self, Style};
use super::xml::{Parsed, Tag, Xml};
use crate::formats::source::bytes::Unreadable;
use crate::formats::source::zip::Archive;
use crate::text::quoted;

/// What nearly every writer calls the main part, which lists the sheets.
const USUAL_PART: &str = "xl/workbook.xml";

#[derive(Default)]
pub struct Book {
    pub tabs: Vec<Tab>,
    links: Links,
    /// The texts that cells refer to by number.
    pub strings: Fields,
    pub styles: Vec<Style>,
    /// Whether days count from 1904, as they did on the Mac.
    pub counts_from_1904: bool,
    /// Whether its writer left the formulas for a spreadsheet program to compute.
    pub awaits_calculation: bool,
}

/// A sheet as the workbook lists it.
pub struct Tab {
    pub name: String,
    pub is_hidden: bool,
    /// The id of the link to the part that holds its cells.
    link: String,
}

/// Whether `archive` is a workbook, as far as the names of its members tell.
pub fn fits(archive: &Archive<'_>) -> bool {
    let links = Links::part_of("");
    archive.names().map(package::key).any(|name| name == USUAL_PART || name == links)
}

impl Book {
    pub fn read(package: &mut Package<'_>) -> Result<Self, Unreadable> {
        let main = main_part(package)?;
        let mut book = package.parse(&main, Self::outline)?.ok_or_else(not_a_workbook)?;
        book.links = Links::read(&main, package)?;
        // Some writers link to these parts without storing them, and others store them without a link.
        let part = |kind| {
            book.links.of_kind(kind).map_or_else(|| resolved(&main, &format!("{kind}.xml")), String::from)
        };
        let (strings, styles) = (part("sharedStrings"), part("styles"));
        if !package.may_skip(&strings) {
            book.strings = package.parse(&strings, strings::read)?;
        }
        if !package.may_skip(&styles) {
            book.styles = package.parse(&styles, styles::read)?;
        }
        Ok(book)
    }

    /// The name of the part that holds the cells of `tab`.
    pub fn part_of(&self, tab: &Tab) -> Result<&str, Unreadable> {
        self.links
            .with_id(&tab.link)
            .ok_or_else(|| damaged(format!("the sheet {} is missing", quoted(&tab.name))))
    }

    /// Reads the list of sheets and the settings from the main part. Returns `None` if the part belongs to
    /// another kind of Office document.
    fn outline(xml: &mut Xml<'_>, root: &Tag<'_>) -> Parsed<Option<Self>> {
        let mut book = Self::default();
        while let Some(tag) = xml.descendant(root)? {
            match tag.name {
                "sheet" => {
                    let [Some(name), Some(id), state] = tag.values(["name", "id", "state"])? else {
                        return Err(tag.error("a sheet lacks its name or its id"));
                    };
                    let is_hidden = state.is_some_and(|state| state != "visible");
                    book.tabs.push(Tab { name: name.into(), is_hidden, link: id.into() });
                }
                "workbookPr" => book.counts_from_1904 |= is_true(tag.get("date1904")?),
                "calcPr" => book.awaits_calculation = is_true(tag.get("fullCalcOnLoad")?),
                _ => {}
            }
        }
        Ok(root.is("workbook").then_some(book))
    }
}

fn main_part(package: &mut Package<'_>) -> Result<String, Unreadable> {
    let links = Links::read("", package);
    match links.as_ref().ok().and_then(|links| links.of_kind("officeDocument")) {
        Some(part) if package.has(part) => Ok(part.into()),
        _ if package.has(USUAL_PART) => Ok(USUAL_PART.into()),
        Some(part) => Err(damaged(format!("{} is missing", quoted(part)))),
        None => Err(links.err().unwrap_or_else(not_a_workbook)),
    }
}

fn not_a_workbook() -> Unreadable {
    Unreadable::refused(
        "this is an Office document but no workbook, so it is not read; copy the table of edges into a workbook or a text file",
    )
}

/// Whether the value of an attribute says yes.
fn is_true(value: Option<Cow<'_, str>>) -> bool {
    matches!(value.as_deref(), Some("1" | "true"))
}
