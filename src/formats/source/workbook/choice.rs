//! Which sheet of a workbook is read.

use std::num::NonZeroUsize;

use super::book::{Book, Tab};
use super::package::Package;
use super::shape::Shape;
use super::sheet;
use super::table::Table;
use crate::formats::Note;
use crate::formats::Remedy;
use crate::formats::message::message;
use crate::formats::source::bytes::Unreadable;
use crate::formats::source::wanted::Sheet;
use crate::text::{counted, quoted};

/// Words in the name of a sheet that holds edges, as NodeXL, Kumu and others call it.
const EDGE_WORDS: &[&str] =
    &["edges", "edge", "edgelist", "links", "relationships", "relations", "ties", "connections", "arcs"];
const NODE_WORDS: &[&str] = &["nodes", "node", "nodelist", "vertices", "vertex", "elements", "actors"];
/// Whole names of sheets that only explain the others.
const NOTES_NAMES: &[&str] =
    &["readme", "read me", "notes", "about", "info", "metadata", "cover", "legend", "instructions"];

/// The `wanted` sheet and its cells. Where there was a choice, `notes` say which was made.
pub fn choose<'b>(
    book: &'b Book,
    wanted: Sheet,
    package: &mut Package<'_>,
    notes: &mut Vec<Note>,
) -> Result<(&'b Tab, Table), Unreadable> {
    let (words, option) = match wanted {
        Sheet::Number(index) => return numbered(book, index, package),
        Sheet::Edges => return of_edges(book, package, notes),
        Sheet::Nodes => (NODE_WORDS, Remedy::Nodes),
        Sheet::Weights => (&["weights"][..], Remedy::Weights),
    };
    let (tab, table) = first_filled(book, &mut visible(book, words).into_iter(), package)?;
    if book.tabs.len() > 1 {
        let name = quoted(&tab.name);
        notes.push(Note::info(message!("the sheet {name} was read for {}", option)));
    }
    Ok((tab, table))
}

fn numbered<'b>(
    book: &'b Book,
    index: NonZeroUsize,
    package: &mut Package<'_>,
) -> Result<(&'b Tab, Table), Unreadable> {
    let all = listed(&book.tabs);
    let refuse = |why: String| {
        Unreadable::refused(message!("{} is {index}, but {why}; the workbook has {all}", Remedy::Index))
    };
    let tab = book.tabs.get(index.get() - 1).ok_or_else(|| refuse("there is no such sheet".into()))?;
    let table = sheet::read(book, tab, package)?;
    if table.cells.is_empty() {
        return Err(refuse(format!("the sheet {} is empty", quoted(&tab.name))));
    }
    Ok((tab, table))
}

/// A sheet that may hold the edges.
struct Candidate<'b> {
    tab: &'b Tab,
    table: Table,
    shape: Shape,
}

impl<'b> Candidate<'b> {
    fn new(book: &Book, tab: &'b Tab, table: Table) -> Self {
        let shape = match Shape::of(&table, &book.strings) {
            Shape::Table | Shape::Notes if has_word(tab, EDGE_WORDS) => Shape::Network,
            Shape::Table if is_named(tab, NOTES_NAMES) || is_named(tab, NODE_WORDS) => Shape::Notes,
            shape => shape,
        };
        Self { tab, table, shape }
    }

    /// Whether this sheet is a table, and beats `other` by its shape, or at equal shape by having more cells.
    fn is_likelier_than(&self, other: &Self) -> bool {
        self.shape >= Shape::Table
            && (self.shape, self.table.cells.len()) > (other.shape, other.table.cells.len())
    }
}

/// Chooses the sheet of edges. Sheets that are named like edges are tried first. The first sheet with any
/// cells is taken if it is a table, and otherwise the later table that looks most like one of edges. A
/// warning names a rival sheet that may hold the edges instead.
fn of_edges<'b>(
    book: &'b Book,
    package: &mut Package<'_>,
    notes: &mut Vec<Note>,
) -> Result<(&'b Tab, Table), Unreadable> {
    let mut tabs = visible(book, EDGE_WORDS).into_iter();
    let (tab, table) = first_filled(book, &mut tabs, package)?;
    let (mut best, mut rival) = (Candidate::new(book, tab, table), None);
    let keeps_first = best.shape >= Shape::Table;
    while let Some(tab) = tabs.next().filter(|_| best.shape < Shape::Network) {
        let other = match sheet::read(book, tab, package) {
            Ok(table) => Candidate::new(book, tab, table),
            // A fault in a sheet that would not be taken anyway is no error.
            Err(error) if keeps_first && !matches!(error, Unreadable::Stopped(_)) => continue,
            Err(error) => return Err(error),
        };
        if !other.is_likelier_than(&best) {
            continue;
        } else if keeps_first {
            rival = Some(tab);
            break;
        }
        rival = (best.shape > Shape::Lines).then_some(best.tab);
        best = other;
    }
    let (name, all) = (quoted(&best.tab.name), listed(&book.tabs));
    let others = message!("{} picks another of the {all}", Remedy::Index);
    if let Some(rival) = rival {
        let rival = quoted(&rival.name);
        notes.push(Note::warning(message!(
            "the sheet {name} was read, but the edges may be in {rival}; {}",
            others
        )));
    } else if book.tabs.len() > 1 {
        notes.push(Note::info(message!("the sheet {name} was read ({})", others)));
    }
    Ok((best.tab, best.table))
}

/// The sheets that are not hidden. Those whose name is one of the `words` come first, and next those whose
/// name contains one.
fn visible<'b>(book: &'b Book, words: &[&str]) -> Vec<&'b Tab> {
    let mut tabs: Vec<&Tab> = book.tabs.iter().filter(|tab| !tab.is_hidden).collect();
    tabs.sort_by_cached_key(|tab| (!is_named(tab, words), !has_word(tab, words)));
    tabs
}

fn is_named(tab: &Tab, names: &[&str]) -> bool {
    names.iter().any(|name| tab.name.trim().eq_ignore_ascii_case(name))
}

fn has_word(tab: &Tab, words: &[&str]) -> bool {
    tab.name.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
}

fn first_filled<'b>(
    book: &Book,
    tabs: &mut impl Iterator<Item = &'b Tab>,
    package: &mut Package<'_>,
) -> Result<(&'b Tab, Table), Unreadable> {
    for tab in tabs {
        let table = sheet::read(book, tab, package)?;
        if !table.cells.is_empty() {
            return Ok((tab, table));
        }
    }
    Err(Unreadable::refused(if book.tabs.iter().any(|tab| tab.is_hidden) {
        let all = listed(&book.tabs);
        message!("every visible sheet is empty; {} takes one of {all}", Remedy::Index)
    } else {
        "the workbook is empty".into()
    }))
}

/// The sheets as a message lists them: "2 sheets: 1 `Nodes`, 2 `Edges`".
fn listed(tabs: &[Tab]) -> String {
    const MOST_LISTED: usize = 12;
    let entry = |(tab, index): (&Tab, usize)| {
        format!("{index} {}{}", quoted(&tab.name), if tab.is_hidden { " (hidden)" } else { "" })
    };
    let entries: Vec<String> = tabs.iter().zip(1..=MOST_LISTED).map(entry).collect();
    let more = if tabs.len() > MOST_LISTED { ", …" } else { "" };
    format!("{}: {}{more}", counted(tabs.len(), "sheet", "sheets"), entries.join(", "))
}
