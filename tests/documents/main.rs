//! Graphs in JSON or YAML, and the faults of either syntax.

mod anchors;
mod blanks;
mod damage;
mod keyed;
mod look_alikes;
#[allow(dead_code, reason = "it serves the tests of graph files too")]
#[path = "../graph_files/support.rs"]
mod support;
mod tables;

use support::{File, file};

fn json(text: &str) -> File {
    file("g.json", text)
}

fn yaml(text: &str) -> File {
    file("g.yaml", text)
}

/// Asserts that `text` is the `expected` graph, and is so too when it is written as YAML.
#[track_caller]
fn both(text: &str, expected: &str) -> support::Read {
    let as_yaml = yaml(&format!("---\n{text}")).is(expected);
    let as_json = json(text).is(expected);
    assert_eq!(as_yaml.notes, as_json.notes);
    as_json
}

/// A file that is read with `--format node-link`.
fn forced(text: &str) -> File {
    use graphexpr::internal::formats::{graphs::FORMATS, load::FormatChoice};
    let mut file = json(text);
    file.options.format =
        FormatChoice::Graph(FORMATS.iter().find(|format| format.names[0] == "node-link").unwrap());
    file
}
