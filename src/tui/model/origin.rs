//! Where a document comes from.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::formats::load::LoadOptions;
use crate::formats::{EdgeWeightChoice, samples, unpacked_name};
use crate::tui::work::Shared;

/// A FILE argument, and how to read it.
#[derive(Clone, PartialEq)]
pub struct Origin {
    pub path: PathBuf,
    pub options: Shared<LoadOptions>,
    /// What is to weigh, which may no longer be what `options` say.
    pub weights: EdgeWeightChoice,
}

/// What changes when a file is saved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
}

impl Origin {
    pub fn new(path: PathBuf, options: LoadOptions) -> Self {
        Self { path, weights: options.graph.edge_weights.clone(), options: Shared::new(options) }
    }

    pub fn current_options(&self) -> LoadOptions {
        let mut options = LoadOptions::clone(&self.options);
        options.graph.edge_weights = self.weights.clone();
        options
    }

    fn sample(&self) -> Option<&str> {
        self.path.to_str()?.strip_prefix(samples::PREFIX)
    }

    fn is_piped(&self) -> bool {
        self.path == Path::new("-")
    }

    /// None for a sample, a pipe, and a file that is gone.
    pub fn stamp(&self) -> Option<Stamp> {
        let metadata =
            (self.sample().is_none() && !self.is_piped()).then(|| fs::metadata(&self.path).ok())??;
        metadata.is_file().then(|| Stamp { modified: metadata.modified().ok(), length: metadata.len() })
    }

    /// Whether it can be edited, and read again.
    pub fn is_file(&self) -> bool {
        self.stamp().is_some()
    }

    pub fn can_be_read_again(&self) -> bool {
        self.sample().is_some() || self.is_file()
    }

    /// What a document with no name of its own is called.
    pub fn name(&self) -> String {
        match self.path.file_name() {
            Some(name) if !self.is_piped() => name.to_string_lossy().into(),
            _ => "standard input".into(),
        }
    }

    /// A name to propose for its expression, in the current folder.
    pub fn name_for_a_copy(&self) -> String {
        let name = self.name();
        let stem = match self.sample() {
            None if self.is_piped() => "expression",
            None => Path::new(unpacked_name(&name))
                .file_stem()
                .and_then(|stem| stem.to_str())
                .unwrap_or("expression"),
            Some(sample) => sample,
        };
        format!("{stem}{}.yaml", if name.ends_with(".yaml") { "-copy" } else { "" })
    }
}
