//! What the sheets of a workbook share, and where each of them is.

use std::borrow::Cow;

use foldhash::HashMap;

use super::package::Package;
use super::strings::{self, Fields};
use super::styles::{self, Style};
use super::xml::{Parsed, Tag, Xml};
use crate::formats::source::bytes::Unreadable;
use crate::text::quoted;

pub const PART: &str = "xl/workbook.xml";
const RELATIONSHIPS: &str = "xl/_rels/workbook.xml.rels";

#[derive(Default)]
pub struct Book {
    pub tabs: Vec<Tab>,
    /// The name of the part for the id of each relationship.
    parts: HashMap<String, String>,
    /// The texts that cells refer to by number.
    pub strings: Fields,
    pub styles: Vec<Style>,
    /// Whether days count from 1904, as they did on the Mac.
    pub counts_from_1904: bool,
    /// Whether its writer left the formulas for a spreadsheet program to compute.
    pub awaits_calculation: bool,
}

pub struct Tab {
    pub name: String,
    pub is_hidden: bool,
    relationship: String,
}

/// The parts that the workbook refers to.
#[derive(Default)]
struct Parts {
    by_id: HashMap<String, String>,
    strings: Option<String>,
    styles: Option<String>,
}

impl Book {
    pub fn read(package: &mut Package<'_>) -> Result<Self, Unreadable> {
        let parts = package.parse(RELATIONSHIPS, Parts::read)?;
        let mut book = package.parse(PART, Self::outline)?;
        if let Some(part) = &parts.strings {
            book.strings = package.parse(part, strings::read)?;
        }
        if let Some(part) = &parts.styles {
            book.styles = package.parse(part, styles::read)?;
        }
        Ok(Self { parts: parts.by_id, ..book })
    }

    /// The name of the part that holds the cells of `tab`.
    pub fn part_of(&self, tab: &Tab) -> Result<&str, Unreadable> {
        let missing = || super::damaged(format!("the sheet {} is missing", quoted(&tab.name)));
        self.parts.get(&tab.relationship).map(String::as_str).ok_or_else(missing)
    }

    fn outline(xml: &mut Xml<'_>, root: &Tag<'_>) -> Parsed<Self> {
        let mut book = Self::default();
        while let Some(tag) = xml.descendant(root)? {
            match tag.name {
                "sheet" => {
                    let [Some(name), Some(id), state] = tag.values(["name", "id", "state"])? else {
                        return Err(tag.error("a sheet lacks its name or its id"));
                    };
                    let is_hidden = state.is_some_and(|state| state != "visible");
                    book.tabs.push(Tab { name: name.into(), is_hidden, relationship: id.into() });
                }
                "workbookPr" => book.counts_from_1904 |= tag.values(["date1904"])?.into_iter().any(is_true),
                "calcPr" => {
                    book.awaits_calculation = tag.values(["fullCalcOnLoad"])?.into_iter().any(is_true)
                }
                _ => {}
            }
        }
        Ok(book)
    }
}

impl Parts {
    fn read(xml: &mut Xml<'_>, root: &Tag<'_>) -> Parsed<Self> {
        let mut parts = Self::default();
        while let Some(tag) = xml.descendant(root)? {
            let [Some(id), Some(kind), Some(target)] = tag.values(["Id", "Type", "Target"])? else {
                continue;
            };
            let from_top = target.strip_prefix('/').or(target.strip_prefix("../"));
            let part =
                from_top.map_or_else(|| format!("xl/{}", target.trim_start_matches("./")), String::from);
            match kind.rsplit('/').next() {
                Some("sharedStrings") => parts.strings = Some(part),
                Some("styles") => parts.styles = Some(part),
                _ => drop(parts.by_id.insert(id.into(), part)),
            }
        }
        Ok(parts)
    }
}

/// Whether the value of an attribute says yes.
fn is_true(value: Option<Cow<'_, str>>) -> bool {
    matches!(value.as_deref(), Some("1" | "true"))
}
