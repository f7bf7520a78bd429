//! The list of formats, and telling which one a file is in.

use super::format::Format;
use super::scan::{content_lines, is_any, opening};
use super::{dimacs, dot, gexf, gml, graph6, graphml, matrix_market, metis, node_link, pajek, table};

/// Every format that is read. Of two whose signatures both match, the earlier is taken.
pub const FORMATS: [&Format; 12] = [
    &table::EDGES,
    &table::CSV,
    &matrix_market::FORMAT,
    &dimacs::FORMAT,
    &metis::FORMAT,
    &graphml::FORMAT,
    &gexf::FORMAT,
    &gml::FORMAT,
    &dot::FORMAT,
    &pajek::FORMAT,
    &graph6::FORMAT,
    &node_link::FORMAT,
];

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// An instance, in YAML or JSON.
    Instance,
    /// A graph.
    Graph(&'static Format),
}

impl Kind {
    /// What the file with this `name` and `text` holds: by a signature that only one format has,
    /// else by the name's ending, else by its looks. A broken file goes to the reader that can
    /// best say what is wrong.
    pub fn of(name: &str, text: &str) -> Self {
        let ending = ending(name);
        if is_any(ending, &["yaml", "yml"]) {
            return Self::of_json(text);
        }
        let by_signature = FORMATS.iter().find(|format| (format.has_signature)(text));
        let by_ending = || FORMATS.iter().find(|format| is_any(ending, format.endings));
        match by_signature.or_else(by_ending) {
            Some(format) => Self::Graph(format),
            None if is_any(ending, &["json", "jsonl", "ndjson"]) => Self::of_json(text),
            None => Self::by_looks(ending, text),
        }
    }

    /// Whether the file is an instance beyond doubt, and not only by its looks.
    pub fn is_surely_instance(name: &str, text: &str) -> bool {
        text.contains("expression") && Self::of(name, text) == Self::Instance
    }

    /// What `text` holds, given that it is JSON.
    pub fn of_json(text: &str) -> Self {
        if node_link::holds_graph(text) { Self::Graph(&node_link::FORMAT) } else { Self::Instance }
    }

    fn by_looks(ending: &str, text: &str) -> Self {
        let start = text.trim_start();
        if is_any(ending, &["xml"])
            || ["<?xml", "<!", "<html", "<graphml"].iter().any(|tag| start.starts_with(tag))
        {
            Self::Graph(&graphml::FORMAT)
        } else if graph6::fits(text) && !matches!(start.trim_end(), "{" | "[" | "{}" | "[]") {
            Self::Graph(&graph6::FORMAT)
        } else if looks_like_an_instance(text) {
            Self::of_json(text)
        } else if metis::fits(text) {
            Self::Graph(&metis::FORMAT)
        } else {
            Self::Graph(&table::EDGES)
        }
    }
}

/// What follows the last dot of `name`, once `.gz` is taken off.
fn ending(name: &str) -> &str {
    let mut parts = name.rsplit('.').peekable();
    parts.next_if(|last| is_any(last, &["gz"]));
    parts.next().filter(|_| parts.next().is_some()).unwrap_or_default()
}

fn looks_like_an_instance(text: &str) -> bool {
    let lines = content_lines(opening(text), &['#']).filter(|line| !line.starts_with("//"));
    let Some(first) = lines.clone().next() else { return false };
    let starts_a_document =
        ["{", "---", "%YAML", "- ", "[{", "[[", "[\""].iter().any(|sign| first.starts_with(sign));
    // A title such as "Exported: Monday" may stand above a table's header.
    (starts_a_document || first == "[" || key_of(first).is_some()) && !table::has_header_row(text)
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
