//! Telling a file's format. The first of these steps that has an answer decides:
//!
//! 1. A start that only one format has, such as `%%MatrixMarket`. Formats that are known but not
//!    read are refused here, by name.
//! 2. A known ending, unless the file is a clean list of pairs without that format's header.
//! 3. The looks of XML, graph6, JSON or YAML.
//! 4. Rows and columns. A format that explains all of them better than an edge list is taken.
//! 5. An edge list.

use super::known::FORMATS;
use super::{documents, tables};
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::format::Format;
use crate::formats::graphs::guess::comments::Comments;
use crate::formats::graphs::guess::document::signs;
use crate::formats::graphs::guess::rules::{self, Kind};
use crate::formats::graphs::guess::{foreign, header, lists, matrix, separator, shapes};
use crate::formats::graphs::options::Options;
use crate::formats::graphs::scan::{content_lines, is_any, opening};
use crate::formats::graphs::{graph6, graphml, lgl, metis, tgf};
use crate::formats::message::message;
use crate::formats::{InputError, Note, Remedy, Source};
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
    /// Why the file was taken for that, where the choice may surprise.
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
        let guess = guess(source.ending(), &source.text, options).map_err(|fault| fault.in_source(source))?;
        // A user who asks for groups means a table, so a document without an expression is not taken for a
        // broken instance.
        let is_table =
            guess.kind == FileKind::Instance && options.has_groups() && !source.text.contains("expression");
        Ok(if is_table { FileKind::Graph(&documents::FORMAT).into() } else { guess })
    }

    /// What `source` holds, given that a user calls it `format`. To call it CSV or a workbook
    /// says nothing of its layout.
    pub fn within(format: &'static Format, source: &Source, options: &Options) -> Result<Self, InputError> {
        let is_instance = || Self::of(source, options).is_ok_and(|guess| guess.kind == FileKind::Instance);
        // With `check --against`, the format is meant for the other file.
        if source.text.contains("expression") && is_instance() {
            Ok(FileKind::Instance.into())
        } else if format == &tables::XLSX && source.ending() != "xlsx" {
            Err(source.error(message!(
                "this is no .xlsx workbook; without {}, its content tells what it is",
                Remedy::AnyFormat
            )))
        } else if format == &tables::CSV || format == &tables::XLSX {
            by_rows(format, &source.text, options).map_err(|fault| fault.in_source(source))
        } else {
            Ok(FileKind::Graph(format).into())
        }
    }
}

impl FileKind {
    /// What `text` holds, given that it is JSON or YAML.
    pub fn of_document(text: &str) -> Self {
        if signs::holds_graph(text) { Self::Graph(&documents::FORMAT) } else { Self::Instance }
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
    if by_ending != Some(&tables::XLSX) && !(is_yaml && text.contains("expression")) {
        if let Some(format) = FORMATS.iter().copied().find(|format| (format.has_signature)(text)) {
            return Ok(FileKind::Graph(format).into());
        }
        foreign::refuse(text)?;
    }
    match by_ending {
        Some(format) if [&tables::TEXT, &tables::CSV, &tables::XLSX].contains(&format) => {
            by_rows(format, text, options)
        }
        Some(format) if (format.has_header)(text) => Ok(FileKind::Graph(format).into()),
        _ if (by_ending.is_some() || is_document)
            && shapes::is_clean_pairs(&separator::first_rows(text, false)) =>
        {
            let ending = quoted(&format!(".{ending}"));
            let note = format!("the file ends in {ending} but holds plain pairs");
            Ok(Guess { kind: FileKind::Graph(&tables::TEXT), note: Some(Note::info(note)) })
        }
        Some(format) => Ok(FileKind::Graph(format).into()),
        None if is_document => Ok(FileKind::of_document(text).into()),
        None => match by_looks(ending, text) {
            Some(kind) => Ok(kind.into()),
            None => by_rows(&tables::TEXT, text, options),
        },
    }
}

/// What `text` holds, if it looks like XML, graph6, JSON or YAML. All markup goes to the reader of GraphML.
fn by_looks(ending: &str, text: &str) -> Option<FileKind> {
    let start = text.trim_start();
    let is_markup =
        ["<?xml", "<!", "<html", "<table", "<svg", "<graphml"].iter().any(|tag| start.starts_with(tag));
    if ending == "xml" || is_markup {
        Some(FileKind::Graph(&graphml::FORMAT))
    } else if graph6::fits(text) && !matches!(start.trim_end(), "{" | "[" | "{}" | "[]") {
        Some(FileKind::Graph(&graph6::FORMAT))
    } else if looks_like_a_document(text) && !lists::has_plain_colons(text) {
        Some(FileKind::of_document(text))
    } else {
        None
    }
}

/// The format that explains the rows better than `edge_list` does, or else `edge_list`. Fails where the rows
/// look like a matrix or like METIS, but only the user can settle that.
fn by_rows(edge_list: &'static Format, text: &str, options: &Options) -> Parsed<Guess> {
    if options.picks_columns() || options.header == Some(false) {
        return Ok(FileKind::Graph(edge_list).into());
    }
    let sample = separator::first_rows(text, edge_list != &tables::TEXT);
    let has_header = !matches!(header::find(&sample, &Comments::default(), false, options), Ok(None));
    let format = match rules::other_kind(&sample, has_header, options.has_two_sides()) {
        Some(Kind::Metis) => &metis::FORMAT,
        Some(Kind::Matrix) => &tables::MATRIX,
        Some(Kind::Tgf) => &tgf::FORMAT,
        Some(Kind::Lgl) => &lgl::FORMAT,
        Some(Kind::Sif) => &tables::SIF,
        Some(Kind::EdgeIndex) => &tables::EDGE_INDEX,
        Some(Kind::Lists) => &tables::LISTS,
        None => {
            let (what, way) = if options.has_two_sides() && matrix::is_square(&sample) {
                ("a matrix", Remedy::MATRIX.into())
            } else if !has_header && options.direction.is_none() && shapes::is_metis_with_arcs(&sample) {
                (
                    "METIS with a list of arcs for each vertex",
                    message!("{} {}", Remedy::Format("metis"), Remedy::Directed),
                )
            } else {
                return Ok(FileKind::Graph(edge_list).into());
            };
            let message = message!(
                "this looks like {what}; {} reads it so, and {} reads each row as one edge",
                way,
                Remedy::EDGES
            );
            return Err(Fault::at(text.trim_start(), message));
        }
    };
    let note = Note::info(message!("{} reads each row as one edge instead", Remedy::EDGES));
    Ok(Guess { kind: FileKind::Graph(format), note: Some(note) })
}

/// Whether `text` starts as JSON or YAML does, or has an instance's key `expression`.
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
