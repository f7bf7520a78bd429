//! Where a document comes from.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::Against;
use crate::formats::load::LoadOptions;
use crate::formats::{EdgeWeightChoice, samples, unpacked_name};
use crate::tui::work::Shared;

/// A FILE argument, and how to read it. The options may hold a formula instead.
#[derive(Clone, PartialEq)]
pub struct Origin {
    pub path: PathBuf,
    pub options: Shared<LoadOptions>,
    /// Which weights count. It starts as `options` say, and the user can switch it in the viewer.
    pub weights: EdgeWeightChoice,
    pub against: Option<Shared<Against>>,
    /// Whether the viewer wrote the file, which then has no comments to lose.
    pub was_saved_here: bool,
}

/// The state of every file that a document is read from.
pub type Stamp = Vec<Option<FileStamp>>;

/// A file's modification time and length, by which a change to the file is noticed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FileStamp {
    modified: Option<SystemTime>,
    length: u64,
}

impl FileStamp {
    /// The stamp of the file at `path`. A sample, a pipe and a missing file have none.
    pub(super) fn of(path: &Path) -> Option<Self> {
        let is_named = path != Path::new("-") && !path.to_string_lossy().starts_with(samples::PREFIX);
        let metadata = is_named.then(|| fs::metadata(path).ok())??;
        metadata.is_file().then(|| Self { modified: metadata.modified().ok(), length: metadata.len() })
    }
}

impl Origin {
    pub fn new(path: PathBuf, options: LoadOptions) -> Self {
        Self {
            path,
            weights: options.graph.edge_weights.clone(),
            options: Shared::new(options),
            against: None,
            was_saved_here: false,
        }
    }

    /// The origin for a path that was chosen in the picker. The empty path stands for a new, empty
    /// expression.
    pub fn picked(path: PathBuf) -> Self {
        let formula = path.as_os_str().is_empty().then(|| "K0".into());
        Self::new(path, LoadOptions { formula, ..LoadOptions::default() })
    }

    /// The files that saving must not replace: every input, except a file that the viewer itself wrote.
    pub fn protected_files(&self) -> Vec<&Path> {
        self.files().split_off(usize::from(self.was_saved_here))
    }

    pub fn current_options(&self) -> LoadOptions {
        let mut options = LoadOptions::clone(&self.options);
        options.graph.edge_weights = self.weights.clone();
        if self.against.is_some() { options.to_be_compared() } else { options }
    }

    fn sample(&self) -> Option<&str> {
        self.path.to_str()?.strip_prefix(samples::PREFIX)
    }

    pub fn is_formula(&self) -> bool {
        self.options.formula.is_some()
    }

    fn is_piped(&self) -> bool {
        self.path == Path::new("-")
    }

    /// Every file that reading opens.
    pub fn files(&self) -> Vec<&Path> {
        let LoadOptions { weights, nodes, .. } = &*self.options;
        let against = self.against.as_ref().map(|against| &*against.path);
        [Some(&*self.path), weights.as_deref(), nodes.as_deref(), against].into_iter().flatten().collect()
    }

    pub fn stamp(&self) -> Stamp {
        self.files().into_iter().map(FileStamp::of).collect()
    }

    /// Whether the origin is a regular file, which can be edited and read again.
    pub fn is_file(&self) -> bool {
        FileStamp::of(&self.path).is_some()
    }

    pub fn can_be_read_again(&self) -> bool {
        self.sample().is_some() || self.is_formula() || self.is_file()
    }

    /// What a document with no name of its own is called.
    pub fn name(&self) -> String {
        match self.path.file_name() {
            _ if self.is_formula() => "expression".into(),
            Some(name) if !self.is_piped() => name.to_string_lossy().into(),
            _ => "standard input".into(),
        }
    }

    /// The file name to propose for saving the expression: the file that the viewer last saved, or else a
    /// name in the current folder.
    pub fn name_for_a_copy(&self) -> String {
        if self.was_saved_here {
            return self.path.to_string_lossy().into();
        }
        let name = self.name();
        let stem = match self.sample() {
            None if self.is_piped() || self.is_formula() => "expression",
            None => Path::new(unpacked_name(&name))
                .file_stem()
                .and_then(|stem| stem.to_str())
                .unwrap_or("expression"),
            Some(sample) => sample,
        };
        format!("{stem}{}.yaml", if name.ends_with(".yaml") { "-copy" } else { "" })
    }
}
