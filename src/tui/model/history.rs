//! The versions that edits have made of a document, for undo and redo.

use super::Document;
use crate::edit::{Edit, is_small};
use crate::tui::work::Shared;

/// Of a large expression, only one version in this many is kept in memory. The others are made again by
/// repeating the edits since the last kept version.
const KEPT_APART: usize = 16;

pub struct History {
    /// The versions, oldest first. The first is the document as it was opened, and has no edits.
    versions: Vec<Version>,
    current: usize,
    /// The position of the version that is in a file. It is `None` if that version was undone and then
    /// replaced by other edits.
    saved: Option<usize>,
}

struct Version {
    /// The edits that turn the previous version into this one.
    edits: Vec<Edit>,
    /// The version itself, if it is kept in memory.
    document: Option<Shared<Document>>,
}

/// How to make a version: by applying `edits` to `start`.
#[derive(Clone, PartialEq)]
pub struct Way {
    pub start: Shared<Document>,
    pub edits: Vec<Edit>,
    /// The version's position in the history, or `None` for a new version.
    pub position: Option<usize>,
}

impl History {
    pub fn new(document: Shared<Document>) -> Self {
        Self {
            versions: vec![Version { edits: Vec::new(), document: Some(document) }],
            current: 0,
            saved: Some(0),
        }
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved != Some(self.current)
    }

    pub fn has_edits(&self) -> bool {
        self.versions.len() > 1
    }

    /// The way to the version `steps` after the current one, if there is one: -1 is undo, and 1 is redo.
    pub fn way_by(&self, steps: isize) -> Option<Way> {
        let position =
            self.current.checked_add_signed(steps).filter(|&position| position < self.versions.len())?;
        let (first, start) =
            (0..=position).rev().find_map(|at| Some((at, self.versions[at].document.clone()?)))?;
        let edits =
            self.versions[first + 1..=position].iter().flat_map(|version| version.edits.clone()).collect();
        Some(Way { start, edits, position: Some(position) })
    }

    /// Makes `document`, which `way` has led to, the current version. A new version discards the undone ones.
    pub fn arrive(&mut self, way: &Way, document: &Shared<Document>) {
        self.current = way.position.unwrap_or(self.current + 1);
        if way.position.is_none() {
            self.versions.truncate(self.current);
            self.saved = self.saved.filter(|&saved| saved < self.current);
            let is_kept = is_small(document.expression()) || self.current.is_multiple_of(KEPT_APART);
            self.versions
                .push(Version { edits: way.edits.clone(), document: is_kept.then(|| document.clone()) });
        }
    }

    /// Takes note that the current version was saved, and has been read again as `document`.
    pub fn follow(&mut self, document: Shared<Document>) {
        // Redo is given up: the undone edits name nodes by number, and reading the file may have renumbered
        // the nodes.
        self.versions.truncate(self.current + 1);
        (self.versions[self.current].document, self.saved) = (Some(document), Some(self.current));
    }

    pub fn mark_saved(&mut self) {
        self.saved = Some(self.current);
    }
}
