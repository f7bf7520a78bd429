//! The faults of YAML.

mod anchors;
mod blanks;
#[allow(dead_code, reason = "it serves the tests of graph files too")]
#[path = "../graph_files/support.rs"]
mod support;

use support::{File, file};

fn yaml(text: &str) -> File {
    file("g.yaml", text)
}
