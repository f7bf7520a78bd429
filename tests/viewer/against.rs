//! Comparing with the graph that was meant.

use std::fs;

use graphexpr::internal::tui::{Headless, Options};
use tempfile::TempDir;

use crate::assert_shows;

const WRONG: &str = "\
expression:
  subst:
    p: {union: [a, b]}
    q: c
    r: d
    s: e
  edges:
    - [p, q]
    - [q, r]
    - [r, s]
";

/// The instance `g.yaml` lacks two edges of `wanted.txt`, and has one that this lacks.
pub fn files() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.yaml"), WRONG).unwrap();
    fs::write(folder.path().join("wanted.txt"), "a c\nb c\nc d\na e\nb e\n").unwrap();
    folder
}

pub fn compared(folder: &TempDir) -> Headless {
    let [file, against] = ["g.yaml", "wanted.txt"].map(|name| Some(folder.path().join(name)));
    Headless::new(Options { file, against, ..Options::default() }, 200, 50).unwrap()
}

#[test]
fn differences_are_counted_marked_and_gone_through() {
    let mut viewer = compared(&files());
    assert_shows(&viewer, &["2 missing, 1 extra", "✗· ▾ subst"]);
    assert_shows(viewer.press("x"), &["Difference 1 of 3", "The edge a – e is missing: subst", "missing"]);
    assert_shows(viewer.press("xx"), &["Difference 3 of 3", "The edge d – e is extra: subst"]);
    assert_shows(viewer.press("x"), &["Difference 1 of 3"]);
}

#[test]
fn a_save_of_either_file_is_counted_again_and_keeps_the_question() {
    let folder = files();
    let mut viewer = compared(&folder);
    assert_shows(viewer.press("da{Enter}e{Enter}"), &["dist(a, e) = 4"]);
    fs::write(folder.path().join("g.yaml"), WRONG.replace("[r, s]", "[p, s]")).unwrap();
    assert_shows(viewer.press("R"), &[" equal ", "dist(a, e) = 2"]);
    assert!(!viewer.text().contains('✗'));
    fs::write(folder.path().join("wanted.txt"), "a c\nb c\nc d\na e\nb e\ne f\n").unwrap();
    assert_shows(viewer.press("RX"), &["2 missing, 0 extra", "e – f is missing"]);
}
