//! Graphs in JSON or YAML, and the faults of either syntax.

mod anchors;
mod blanks;
mod damage;
mod keyed;
mod look_alikes;
mod tables;

use crate::support::{File, Read, file};

fn json(text: &str) -> File {
    file("g.json", text)
}

fn yaml(text: &str) -> File {
    file("g.yaml", text)
}

/// Asserts that `text` is the `expected` graph, and is so too when it is written as YAML.
#[track_caller]
fn both(text: &str, expected: &str) -> Read {
    let as_yaml = yaml(&format!("---\n{text}")).is(expected);
    let as_json = json(text).is(expected);
    assert_eq!(as_yaml.notes, as_json.notes);
    as_json
}

/// A file that is read with `--format node-link`.
fn forced(text: &str) -> File {
    json(text).format("node-link")
}
