//! The viewer: its screens, its debugging and editing, random input, and a real terminal.

mod against;
mod changes;
mod debugging;
mod editing;
mod faults;
mod files;
mod groups;
mod large;
mod lessons;
mod manual;
mod overview;
mod own_problem;
#[cfg(unix)]
mod pty;
mod random_input;
mod real_graphs;
mod screens;
#[cfg(unix)]
mod terminal;

use std::path::Path;

use graphexpr::internal::tui::{Headless, Options};

fn open(file: impl AsRef<Path>, width: u16, height: u16) -> Headless {
    Headless::new(Options { file: Some(file.as_ref().into()), ..Options::default() }, width, height).unwrap()
}

/// A sample on a screen so wide that no sentence of the tests wraps.
fn sample(name: &str) -> Headless {
    open(format!("sample:{name}"), 200, 50)
}

/// The instance `yaml` in a file of its own folder.
fn instance(yaml: &str) -> (Headless, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.yaml"), yaml).unwrap();
    (open(folder.path().join("g.yaml"), 200, 50), folder)
}

#[track_caller]
fn assert_shows(viewer: &Headless, texts: &[&str]) {
    let screen = viewer.text();
    for text in texts {
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
    }
}
