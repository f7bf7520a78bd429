//! A file's bytes as text: the one decoding step that all formats share.

mod bytes;
mod decode;
mod ending;
mod flaw;
mod foreign;
mod line_ends;
mod packing;
mod signatures;
mod unread;
mod unwrap;
mod wanted;
#[cfg(feature = "archives")]
mod workbook;
#[cfg(feature = "archives")]
mod zip;

use std::io::Read;
use std::path::Path;

pub use self::ending::unpacked as unpacked_name;
pub use self::flaw::Flaw;
pub use self::unread::Unread;
use self::unwrap::Content;
pub use self::wanted::Sheet;
use super::{InputError, Message, Note};
use crate::progress::Progress;

/// A decoded file, whose lines end in `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    /// What messages call it: its path as typed.
    pub name: String,
    /// Its content.
    pub text: String,
    /// The cells of a sheet that are an error to read, sorted by offset. Where there are very many, only the
    /// first few in each column are sure to be listed.
    pub flaws: Vec<Flaw>,
    /// The rest of the file, if `text` holds only its start.
    pub unread: Option<Unread>,
    ending: String,
}

impl Source {
    /// A text that needs no decoding, under the `name` that messages give it.
    pub fn from_text(name: impl Into<String>, text: String) -> Self {
        let name = name.into();
        Self { ending: ending::of_text(&name), name, text, flaws: Vec::new(), unread: None }
    }

    /// Reads the file at `path`, or standard input for `-`, and adds what was assumed to `notes`.
    /// Of a workbook it takes the sheet of weights.
    pub fn read(path: &Path, progress: &Progress, notes: &mut Vec<Note>) -> Result<Self, InputError> {
        Self::read_sheet(path, Sheet::Weights, progress, notes)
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

    /// The start of the file at `path`, if that may be a large list of numbers.
    pub fn read_start(path: &Path, progress: &Progress, notes: &mut Vec<Note>) -> Option<Self> {
        let (start, rest) = Unread::split(path)?;
        let source = Self::decode(path.display().to_string(), start, progress, notes).ok()?;
        Some(Self { unread: Some(rest), ..source })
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
        match unwrap::content(&name, bytes, sheet, progress, notes).map_err(|error| error.in_file(&name))? {
            Content::Encoded { bytes, ending } => Ok(Self {
                text: decode::text(&name, bytes, notes)?,
                name,
                flaws: Vec::new(),
                unread: None,
                ending,
            }),
            #[cfg(feature = "archives")]
            Content::Sheet(workbook::Csv { text, flaws }) => {
                Ok(Self { name, text, flaws, unread: None, ending: ending::WORKBOOK.into() })
            }
        }
    }

    /// The file ending that tells the text's format, in lower case; empty if there is none. It is `xlsx` only
    /// for a sheet of a workbook, whose text is comma-separated.
    pub fn ending(&self) -> &str {
        &self.ending
    }

    /// How many bytes of text there are, with those that are unread.
    pub fn size(&self) -> usize {
        self.text.len() + self.unread.as_ref().map_or(0, Unread::size)
    }

    /// The flaw whose word starts at the byte `offset` of the text.
    fn flaw_at(&self, offset: usize) -> Option<&Flaw> {
        self.flaws.get(self.flaws.binary_search_by_key(&offset, |flaw| flaw.offset).ok()?)
    }

    /// A fault at the byte `offset` of the text. If a flawed cell starts there, that cell is the cause, and
    /// its message replaces `message`.
    pub fn error_at(&self, offset: usize, message: impl Into<Message>) -> InputError {
        match self.flaw_at(offset) {
            Some(flaw) => InputError::at(&self.name, &self.text, offset, &flaw.message),
            None => InputError::at(&self.name, &self.text, offset, message),
        }
    }

    /// A fault of the file as a whole.
    pub fn error(&self, message: impl Into<Message>) -> InputError {
        InputError::in_file(&self.name, message)
    }
}
