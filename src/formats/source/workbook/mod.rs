//! A sheet of an .xlsx workbook, as comma-separated text.

mod book;
mod package;
mod sheet;
mod strings;
mod styles;
mod table;
mod values;
mod xml;

use std::num::NonZeroUsize;

use self::book::{Book, Tab};
use self::package::Package;
use self::table::Table;
use super::Sheet;
use super::bytes::Unreadable;
use super::zip::Archive;
use crate::formats::Note;
use crate::progress::Progress;
use crate::text::{counted, quoted};

/// Words in the name of a sheet that holds edges, as NodeXL, Kumu and others call it.
const EDGE_WORDS: [&str; 9] =
    ["edges", "edge", "edgelist", "links", "relationships", "relations", "ties", "connections", "arcs"];
const NODE_WORDS: [&str; 7] = ["nodes", "node", "nodelist", "vertices", "vertex", "elements", "actors"];

pub fn fits(archive: &Archive<'_>) -> bool {
    archive.names().any(|name| package::key(name) == book::PART)
}

/// The `wanted` sheet. The archive came from `file_size` bytes.
pub fn sheet_as_csv(
    archive: &Archive<'_>,
    file_size: u64,
    wanted: Sheet,
    progress: &Progress,
    notes: &mut Vec<Note>,
) -> Result<Vec<u8>, Unreadable> {
    let mut package = Package::new(archive, file_size, progress);
    let book = Book::read(&mut package)?;
    let (tab, table) = match wanted {
        Sheet::Number(index) => chosen(&book, index, &mut package)?,
        Sheet::Edges => likeliest(&book, &EDGE_WORDS, &mut package)?,
        Sheet::Nodes => likeliest(&book, &NODE_WORDS, &mut package)?,
    };
    if wanted == Sheet::Nodes && book.tabs.len() > 1 {
        notes.push(Note::Info(format!("the sheet {} was read for --nodes", quoted(&tab.name))));
    } else if wanted == Sheet::Edges && book.tabs.len() > 1 {
        notes.push(Note::Info(format!(
            "the sheet {} was read; --index N takes another of {}",
            quoted(&tab.name),
            listed(&book.tabs)
        )));
    }
    table.to_csv(&book.strings, &tab.name)
}

fn chosen<'b>(
    book: &'b Book,
    index: NonZeroUsize,
    package: &mut Package<'_>,
) -> Result<(&'b Tab, Table), Unreadable> {
    let refuse = |why: String| {
        Unreadable::Refused(format!("--index {index}: {why}; the workbook has {}", listed(&book.tabs)))
    };
    let tab = book.tabs.get(index.get() - 1).ok_or_else(|| refuse("there is no such sheet".into()))?;
    let table = sheet::read(book, tab, package)?;
    if table.is_empty() {
        return Err(refuse(format!("the sheet {} is empty", quoted(&tab.name))));
    }
    Ok((tab, table))
}

fn likeliest<'b>(
    book: &'b Book,
    words: &[&str],
    package: &mut Package<'_>,
) -> Result<(&'b Tab, Table), Unreadable> {
    let mut visible: Vec<&Tab> = book.tabs.iter().filter(|tab| !tab.is_hidden).collect();
    visible.sort_by_cached_key(|tab| {
        let name = tab.name.to_lowercase();
        let has_word = name.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word));
        (!words.contains(&name.trim()), !has_word)
    });
    for &tab in &visible {
        let table = sheet::read(book, tab, package)?;
        if !table.is_empty() {
            return Ok((tab, table));
        }
    }
    Err(Unreadable::Refused(if visible.len() == book.tabs.len() {
        "the workbook is empty".into()
    } else {
        format!("every visible sheet is empty; --index N takes one of {}", listed(&book.tabs))
    }))
}

/// "2 sheets: 1 `Nodes`, 2 `Edges`".
fn listed(tabs: &[Tab]) -> String {
    const MOST_LISTED: usize = 12;
    let entry = |(tab, index): (&Tab, usize)| {
        format!("{index} {}{}", quoted(&tab.name), if tab.is_hidden { " (hidden)" } else { "" })
    };
    let entries: Vec<String> = tabs.iter().zip(1..=MOST_LISTED).map(entry).collect();
    let more = if tabs.len() > MOST_LISTED { ", …" } else { "" };
    format!("{}: {}{more}", counted(tabs.len(), "sheet", "sheets"), entries.join(", "))
}

fn damaged(how: impl Into<String>) -> Unreadable {
    Unreadable::Broken("workbook", how.into())
}
