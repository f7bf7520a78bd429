//! Listing and previewing files.

use std::fs;
use std::path::PathBuf;

use ratatui::layout::Size;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::expr::Node;
use crate::formats::load::LoadOptions;
use crate::formats::samples;
use crate::progress::{Progress, Stopped};
use crate::text::{counted, printable};
use crate::tui::model::{Document, Origin};
use crate::tui::picture::{Layouts, Picture, Subject};
use crate::tui::theme::{BAD, MUTED, PLAIN, STRONG};
use crate::tui::words::{self, wrap};
use crate::tui::work::Job;

/// A larger file gets no preview, and is read only when it is opened.
const MOST_PREVIEWED_BYTES: u64 = 1 << 20;

/// The job that lists the picker's choices.
#[derive(Clone, PartialEq)]
pub struct List {
    pub folder: PathBuf,
    pub with_samples: bool,
    /// The text that a name must contain, ignoring case.
    pub filter: String,
}

#[derive(Clone)]
pub struct Choice {
    /// The name to show, which is safe to print.
    pub name: String,
    /// The path, as a FILE argument would give it. It is empty for a new expression.
    pub path: PathBuf,
    pub is_folder: bool,
}

impl List {
    /// The choices in order: a new expression, the samples, the folders, the files. Hidden files and folders
    /// are listed only if the filter starts with a dot.
    pub fn choices(&self) -> Vec<Choice> {
        let sample = |sample: &samples::Sample| {
            let name = format!("{}{}", samples::PREFIX, sample.name);
            Choice { path: name.clone().into(), name, is_folder: false }
        };
        let file = |entry: fs::DirEntry| {
            let is_folder = entry.path().is_dir();
            let name = printable(&entry.file_name().to_string_lossy()).into_owned()
                + if is_folder { "/" } else { "" };
            Choice { name, path: entry.path(), is_folder }
        };
        let mut files: Vec<Choice> =
            fs::read_dir(&self.folder).into_iter().flatten().flatten().map(file).collect();
        files.retain(|choice| !choice.name.starts_with('.') || self.filter.starts_with('.'));
        files.sort_by_cached_key(|choice| (!choice.is_folder, choice.name.to_lowercase()));
        let up = Choice { name: "../".into(), path: self.folder.join(".."), is_folder: true };
        let new = Choice { name: "new expression".into(), path: PathBuf::new(), is_folder: false };
        let own = [new].into_iter().chain(samples::ALL.iter().map(sample)).filter(|_| self.with_samples);
        let all = own.chain([up]).chain(files);
        let filter = self.filter.to_lowercase();
        all.filter(|choice| choice.name.to_lowercase().contains(&filter)).collect()
    }
}

impl Job for List {
    type Output = Vec<Choice>;

    fn run(&self, progress: &Progress) -> Result<Vec<Choice>, Stopped> {
        progress.begin("listing the folder", 0);
        Ok(self.choices())
    }
}

#[derive(Clone, PartialEq)]
pub struct Preview {
    pub path: PathBuf,
    pub size: Size,
}

/// A preview: a few lines about a file or a formula, and under them a picture of its graph.
#[derive(Default)]
pub struct Glance {
    pub lines: Vec<Line<'static>>,
    pub picture: Option<Picture>,
}

impl Glance {
    /// Adds `text`, wrapped for a pane of this `size`.
    pub(super) fn write(&mut self, text: &str, style: Style, size: Size) {
        let lines = text.lines().flat_map(|line| wrap(line, size.width.saturating_sub(2).into()));
        self.lines.extend(lines.map(|line| Line::styled(format!(" {line}"), style)));
    }

    /// Draws the graph of `node` in the room that the lines leave.
    pub(super) fn with_picture(
        self,
        node: Node<'_>,
        weighted: bool,
        size: Size,
        progress: &Progress,
    ) -> Result<Self, Stopped> {
        let size = Size { height: size.height.saturating_sub(self.lines.len() as u16 + 1), ..size };
        let subject = Subject { node, weighted, witness: None, wrong: &[] };
        Ok(Self { picture: Picture::new(subject, size, 0, false, &Layouts::default(), progress)?, ..self })
    }
}

impl Job for Preview {
    type Output = Glance;

    fn run(&self, progress: &Progress) -> Result<Glance, Stopped> {
        let mut glance = Glance::default();
        let mut write = |text: &str, style| glance.write(text, style, self.size);
        if self.path.as_os_str().is_empty() {
            write("Type a formula, such as C5[K3] * 2K2, and change it on the screen.", PLAIN);
            return Ok(glance);
        }
        // Reading a pipe or a device would take its data, or never end.
        if let Some(large) =
            fs::metadata(&self.path).ok().filter(|m| !m.is_file() || m.len() > MOST_PREVIEWED_BYTES)
        {
            write(&format!("No preview of its {}.", counted(large.len(), "byte", "bytes")), MUTED);
            return Ok(glance);
        }
        let origin = Origin::new(self.path.clone(), LoadOptions::default());
        let document = match Document::glance(origin, progress) {
            Ok(document) => document,
            Err(error) => {
                write(&error.text, BAD);
                return progress.check().map(|()| glance);
            }
        };
        let root = document.expression().root();
        write(&document.title, STRONG);
        document.description.iter().take(3).for_each(|paragraph| write(paragraph, PLAIN));
        write(&words::size(root), MUTED);
        glance.with_picture(root, document.is_weighted, self.size, progress)
    }
}
