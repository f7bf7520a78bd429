//! All guessing about a file: its format here, and a table's layout in the files beside this one.
//!
//! The first of these steps that has an answer decides the format:
//!
//! 1. A start that only one format has, such as `%%MatrixMarket`. Formats that are known but not
//!    read are refused here, by name.
//! 2. A known ending, unless the file is a clean list of pairs without that format's header.
//! 3. The looks of XML, graph6, JSON or YAML.
//! 4. Rows and columns. A format that explains all of them better than an edge list is taken,
//!    with a note.
//! 5. An edge list. [`layout`] finds its header and columns, and [`objections`] refuses a file
//!    that it explains badly, with the flag that settles it.
//!
//! One sign is never proof. A log of calls is mostly repeats, a star has one hub, and an export has
//! many columns, so every rule here asks for two signs, or for one that chance would not give.

mod cell_lists;
mod column;
mod column_names;
mod counts;
mod ends;
mod ends_by_values;
mod foreign;
mod header;
mod layout;
mod notations;
mod objections;
mod printed;
mod sample;
pub(super) mod separator;
mod times;

pub(super) use cell_lists::list_separator;
pub(super) use column::{Column, Content};
pub(in crate::formats) use column_names::is_column_word;
pub(super) use column_names::{
    Naming, heads_neighbours, named_pairs, names_a_cost, names_a_value, names_an_id, names_neighbours,
};
pub(super) use counts::Counts;
pub(super) use layout::{Columns, Layout};
pub(super) use sample::{Row, Sample};

use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Options;
use super::scan::{content_lines, is_any, opening};
use super::table::comments::Comments;
use super::{FORMATS, adjacency_list, graph6, graphml, matrix, metis, node_link, table};
use crate::formats::{InputError, Note, Source};
use crate::text::quoted;

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FileKind {
    /// An instance, in YAML or JSON.
    Instance,
    /// A graph.
    Graph(&'static Format),
}

/// What a file was taken for.
#[derive(Debug)]
pub struct Guess {
    /// What it holds.
    pub kind: FileKind,
    /// Why, where that may surprise.
    pub note: Option<Note>,
}

impl From<FileKind> for Guess {
    fn from(kind: FileKind) -> Self {
        Self { kind, note: None }
    }
}

impl Guess {
    /// What `source` holds. A broken file goes to the reader that can best say what is wrong.
    pub fn of(source: &Source, options: &Options) -> Result<Self, InputError> {
        guess(source.ending(), &source.text, options).map_err(|fault| fault.in_source(source))
    }

    /// What `source` holds, given that a user calls it `format`. To call it CSV or a workbook
    /// says nothing of its layout.
    pub fn within(format: &'static Format, source: &Source, options: &Options) -> Result<Self, InputError> {
        let is_instance = || Self::of(source, options).is_ok_and(|guess| guess.kind == FileKind::Instance);
        // With `check --against`, the format is meant for the other file.
        if source.text.contains("expression") && is_instance() {
            Ok(FileKind::Instance.into())
        } else if format == &table::XLSX && source.ending() != "xlsx" {
            Err(source.error("this is no .xlsx workbook; without --format, its content tells what it is"))
        } else if format == &table::CSV || format == &table::XLSX {
            by_rows(format, &source.text, options).map_err(|fault| fault.in_source(source))
        } else {
            Ok(FileKind::Graph(format).into())
        }
    }
}

impl FileKind {
    /// What `text` holds, given that it is JSON or YAML.
    pub fn of_document(text: &str) -> Self {
        if node_link::holds_graph(text) { Self::Graph(&node_link::FORMAT) } else { Self::Instance }
    }
}

fn guess(ending: &str, text: &str, options: &Options) -> Parsed<Guess> {
    let is_yaml = is_any(ending, &["yaml", "yml"]);
    let is_document = is_yaml || is_any(ending, &["json", "jsonl", "ndjson"]);
    // JSON is often one long line, which the guesses below would split as a row.
    if is_document && text.starts_with("{\"") {
        return Ok(FileKind::of_document(text).into());
    }
    let by_ending = FORMATS.iter().copied().find(|format| format.endings.contains(&ending));
    // A sheet's cells and an instance's comments may hold any text.
    if by_ending != Some(&table::XLSX) && !(is_yaml && text.contains("expression")) {
        if let Some(format) = FORMATS.iter().copied().find(|format| (format.has_signature)(text)) {
            return Ok(FileKind::Graph(format).into());
        }
        foreign::refuse(text)?;
    }
    match by_ending {
        Some(format) if table::FORMATS.contains(&format) => by_rows(format, text, options),
        Some(format) if (format.has_header)(text) => Ok(FileKind::Graph(format).into()),
        _ if (by_ending.is_some() || is_document) && Sample::of(text, false).is_clean_pairs() => {
            let ending = quoted(&format!(".{ending}"));
            let note =
                format!("the file ends in {ending} but holds plain pairs, so it was read as an edge list");
            Ok(Guess { kind: FileKind::Graph(&table::TEXT), note: Some(Note::Info(note)) })
        }
        Some(format) => Ok(FileKind::Graph(format).into()),
        None if is_document => Ok(FileKind::of_document(text).into()),
        None => match by_looks(ending, text) {
            Some(kind) => Ok(kind.into()),
            None => by_rows(&table::TEXT, text, options),
        },
    }
}

fn by_looks(ending: &str, text: &str) -> Option<FileKind> {
    let start = text.trim_start();
    let is_markup =
        ["<?xml", "<!", "<html", "<table", "<svg", "<graphml"].iter().any(|tag| start.starts_with(tag));
    if ending == "xml" || is_markup {
        Some(FileKind::Graph(&graphml::FORMAT))
    } else if graph6::fits(text) && !matches!(start.trim_end(), "{" | "[" | "{}" | "[]") {
        Some(FileKind::Graph(&graph6::FORMAT))
    } else if looks_like_a_document(text) && !adjacency_list::has_plain_colons(text) {
        Some(FileKind::of_document(text))
    } else {
        None
    }
}

/// The format that explains all rows better than `edge_list` does, or else that one.
fn by_rows(edge_list: &'static Format, text: &str, options: &Options) -> Parsed<Guess> {
    if options.columns.is_some() || options.header == Some(false) {
        return Ok(FileKind::Graph(edge_list).into());
    }
    let sample = Sample::of(text, edge_list != &table::TEXT);
    // Of these formats a matrix may have any header, and an adjacency list only its own.
    let has_header = !matches!(header::find(&sample, &Comments::default(), options), Ok(None));
    let allows_header = |format: &Format| {
        format == &matrix::FORMAT || format == &adjacency_list::FORMAT && adjacency_list::has_header(&sample)
    };
    let fits = |format: &&Format| (!has_header || allows_header(format)) && (format.fits)(&sample);
    if let Some(format) = FORMATS.iter().copied().find(fits) {
        let note = format!("read the file as {}; --format edges reads each row as one edge", format.title);
        return Ok(Guess { kind: FileKind::Graph(format), note: Some(Note::Info(note)) });
    }
    if !has_header && options.direction.is_none() && metis::fits_as_arcs(&sample) {
        return Err(Fault::at(
            text.trim_start(),
            "this looks like METIS with a list of arcs for each vertex; \
             --format metis --directed reads it so, and --format edges reads each row as one edge",
        ));
    }
    Ok(FileKind::Graph(edge_list).into())
}

fn looks_like_a_document(text: &str) -> bool {
    let lines = content_lines(opening(text), &['#']).filter(|line| !line.starts_with("//"));
    let Some(first) = lines.clone().next() else { return false };
    let starts_a_document =
        ["{", "---", "%YAML", "- ", "[{", "[[", "[\"", "[(", "[ "].iter().any(|sign| first.starts_with(sign));
    // A title such as "Exported: Monday" may stand above a table's header.
    (starts_a_document || first == "[" || key_of(first).is_some() && !first.starts_with("Unnamed: "))
        && !header::has_plain_header(text)
        || lines.take(200).any(|line| key_of(line) == Some("expression"))
        || first.starts_with("{\"")
}

/// The key, if `line` starts with one word and a colon, as in YAML.
fn key_of(line: &str) -> Option<&str> {
    let (key, value) = line.split_once(':')?;
    let key = key.trim_end().trim_matches(['"', '\'']);
    let is_word =
        key.starts_with(char::is_alphabetic) && key.chars().all(|c| c.is_alphanumeric() || c == '_');
    (is_word && (value.is_empty() || value.starts_with(char::is_whitespace) || key == "expression"))
        .then_some(key)
}
