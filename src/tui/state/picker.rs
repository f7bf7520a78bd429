//! The list of samples and files to open.

use std::path::{Path, PathBuf};

use super::panes::{Regions, inside};
use super::prompt::expand_home;
use crate::tui::content::{Choice, List, Preview};
use crate::tui::model::Broken;
use crate::tui::work::{Slot, Waker, Worker};

pub struct Picker {
    pub folder: PathBuf,
    /// Whether the samples are listed before the files. They are in the working directory only.
    with_samples: bool,
    filter: String,
    pub cursor: usize,
    /// The first choice that shows.
    pub top: usize,
    /// Why the latest choice could not be opened.
    pub(super) failure: Option<Broken>,
    list: Slot<List>,
    pub preview: Slot<Preview>,
}

impl Picker {
    pub fn new(waker: &Waker) -> Self {
        let (list, preview) = (Slot::new(waker), Slot::new(waker));
        Self {
            folder: ".".into(),
            with_samples: true,
            filter: String::new(),
            cursor: 0,
            top: 0,
            failure: None,
            list,
            preview,
        }
    }

    pub(super) fn workers(&self) -> [&dyn Worker; 2] {
        [&self.list, &self.preview]
    }

    pub(super) fn workers_mut(&mut self) -> [&mut dyn Worker; 2] {
        [&mut self.list, &mut self.preview]
    }

    pub fn choices(&self) -> &[Choice] {
        self.list.recent().map_or(&[], |(_, choices)| choices)
    }

    pub(super) fn refresh(&mut self, regions: Regions) {
        let [list, preview] = regions.picker().map(inside);
        self.list.want(Some(self.request()));
        self.cursor = self.cursor.min(self.choices().len().saturating_sub(1));
        self.top = self.top.max((self.cursor + 1).saturating_sub(list.height.into())).min(self.cursor);
        let chosen =
            self.choices().get(self.cursor).filter(|choice| !choice.is_folder && !preview.is_empty());
        self.preview
            .want(chosen.map(|choice| Preview { path: choice.path.clone(), size: preview.as_size() }));
    }

    fn request(&self) -> List {
        List { folder: self.folder.clone(), with_samples: self.with_samples, filter: self.filter.clone() }
    }

    pub(super) fn set_filter(&mut self, filter: &str) {
        if self.filter != filter {
            (self.filter, self.cursor) = (filter.into(), 0);
        }
    }

    pub(super) fn advance(&mut self, rows: i64) {
        self.cursor = self.cursor.saturating_add_signed(rows as isize);
    }

    /// Moves the cursor to a row of the pane. Returns whether the cursor was there already.
    pub(super) fn click(&mut self, row: usize) -> bool {
        std::mem::replace(&mut self.cursor, self.top + row) == self.cursor
    }

    pub(super) fn go_up(&mut self) {
        self.enter(&self.folder.join(".."));
    }

    fn enter(&mut self, folder: &Path) {
        let [folder, start] = [folder, Path::new(".")].map(|path| path.canonicalize().unwrap_or(path.into()));
        self.with_samples = folder == start;
        self.folder = if self.with_samples { ".".into() } else { folder };
        self.cursor = 0;
    }

    /// Enters the folder at the cursor, or returns the file there. If the filter is itself an existing path,
    /// that path wins, unless the user has moved the cursor down.
    pub(super) fn choose(&mut self) -> Option<PathBuf> {
        let typed = self.folder.join(expand_home(&self.filter));
        let is_typed = !self.filter.is_empty() && self.cursor == 0 && typed.exists();
        let listed = match self.list.current() {
            Some(choices) => choices.get(self.cursor).cloned(),
            // The list for this filter has not arrived, as when a script sends Enter right after the last
            // letter. So it is made here.
            None => self.request().choices().into_iter().nth(self.cursor),
        };
        let path = match listed {
            Some(choice) if !is_typed => choice.path,
            _ if self.filter.is_empty() => return None,
            _ => typed,
        };
        if path.is_dir() {
            self.enter(&path);
            return None;
        }
        Some(path)
    }
}
