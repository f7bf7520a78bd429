//! A file's bytes as text: the one decoding step that all formats share.

mod bytes;
mod decode;
mod ending;
pub use ending::unpacked as unpacked_name;
mod foreign;
mod line_ends;
mod packing;
mod signatures;
mod unwrap;
#[cfg(feature = "archives")]
mod workbook;
#[cfg(feature = "archives")]
mod zip;

use std::fmt::Display;
use std::io::Read;
use std::num::NonZeroUsize;
use std::path::Path;

use super::{InputError, Note};
use crate::progress::Progress;

/// A decoded file, whose lines end in `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    /// What messages call it: its path as typed.
    pub name: String,
    /// Its content.
    pub text: String,
    ending: String,
}

/// Which sheet of a workbook to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    /// The likeliest to hold edges.
    Edges,
    /// The likeliest to hold vertices.
    Nodes,
    /// This one, counted from 1.
    Number(NonZeroUsize),
}

impl Source {
    /// A text that needs no decoding, under the `name` that messages give it.
    pub fn from_text(name: impl Into<String>, text: String) -> Self {
        let name = name.into();
        Self { ending: ending::of_text(&name), name, text }
    }

    /// Reads the file at `path`, or standard input for `-`, and adds what was assumed to `notes`.
    pub fn read(path: &Path, progress: &Progress, notes: &mut Vec<Note>) -> Result<Self, InputError> {
        Self::read_sheet(path, Sheet::Edges, progress, notes)
    }

    /// As [`Self::read`]. Of a workbook it takes this `sheet`.
    pub fn read_sheet(
        path: &Path,
        sheet: Sheet,
        progress: &Progress,
        notes: &mut Vec<Note>,
    ) -> Result<Self, InputError> {
        let name = path.display().to_string();
        progress.begin(format!("reading {name}"), 0);
        let bytes = bytes::read(path, progress).map_err(|error| error.in_file(&name))?;
        Self::decode_sheet(name, bytes, sheet, progress, notes)
    }

    /// As [`Self::read_sheet`], for a file called `name` whose bytes come from `reader`.
    pub fn read_from(
        name: &str,
        reader: impl Read,
        sheet: Sheet,
        progress: &Progress,
        notes: &mut Vec<Note>,
    ) -> Result<Self, InputError> {
        progress.begin(format!("reading {name}"), 0);
        let bytes = bytes::read_from(reader, progress).map_err(|error| error.in_file(name))?;
        Self::decode_sheet(name.into(), bytes, sheet, progress, notes)
    }

    /// Unpacks and decodes `bytes`, and adds what was assumed to `notes`.
    pub fn decode(
        name: String,
        bytes: Vec<u8>,
        progress: &Progress,
        notes: &mut Vec<Note>,
    ) -> Result<Self, InputError> {
        Self::decode_sheet(name, bytes, Sheet::Edges, progress, notes)
    }

    fn decode_sheet(
        name: String,
        bytes: Vec<u8>,
        sheet: Sheet,
        progress: &Progress,
        notes: &mut Vec<Note>,
    ) -> Result<Self, InputError> {
        let unwrap::Content { bytes, ending } =
            unwrap::content(&name, bytes, sheet, progress, notes).map_err(|error| error.in_file(&name))?;
        let text = decode::text(&name, bytes, notes)?;
        Ok(Self { name, text, ending })
    }

    /// The ending that speaks for the text, in lower case; empty if there is none. It is `xlsx`
    /// only for a sheet of a workbook, whose text is comma-separated.
    pub fn ending(&self) -> &str {
        &self.ending
    }

    /// A fault at the byte `offset` of the text.
    pub fn error_at(&self, offset: usize, message: impl Display) -> InputError {
        InputError::at(&self.name, &self.text, offset, message)
    }

    /// A fault of the file as a whole.
    pub fn error(&self, message: impl Display) -> InputError {
        InputError::in_file(&self.name, message)
    }
}
