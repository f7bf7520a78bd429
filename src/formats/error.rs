//! Bad input, reported with its cause and its place.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

use unicode_width::UnicodeWidthStr;

use super::message::{Message, message};
use crate::text::printable;

/// A place in a text. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The character within the line.
    pub column: usize,
}

impl Position {
    /// The place of the byte `offset` in `text`, whose lines end in `\n`.
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..character_start(text, offset)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let line = memchr::memchr_iter(b'\n', before.as_bytes()).count() + 1;
        Self { line, column: before[line_start..].chars().count() + 1 }
    }
}

fn character_start(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rev().find(|&i| text.is_char_boundary(i)).unwrap_or(0)
}

/// Why a file could not be read. It prints as the file, line, column and cause, and under
/// them the line's text, with nothing in it that a terminal would act on.
///
/// ```
/// let error = graphexpr::Instance::parse("expression:\n  jion: [a, b]").unwrap_err();
/// assert_eq!((error.line(), error.column()), (Some(2), Some(3)));
/// assert!(error.message().contains("did you mean `join`"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    file: String,
    message: Box<Message>,
    excerpt: Option<Excerpt>,
    kind: InputErrorKind,
    source: Option<SystemError>,
}

/// What sort of fault an [`InputError`] is.
///
/// ```
/// use graphexpr::{InputErrorKind, Instance};
///
/// assert_eq!(Instance::open("no-such-file.yaml").unwrap_err().kind(), InputErrorKind::NotFound);
/// assert_eq!(Instance::parse("expression: [").unwrap_err().kind(), InputErrorKind::Content);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputErrorKind {
    /// There is no such file or sample.
    NotFound,
    /// The file is there, but its bytes could not be had.
    Io,
    /// What it holds is damaged, malformed, past a limit, of a format that is not read, or at odds
    /// with the options.
    Content,
    /// The options are wrong for any file.
    Options,
    /// It needs a Cargo feature that this build lacks.
    MissingFeature,
    /// Reading was stopped through [`Progress::stop`](crate::Progress::stop).
    Stopped,
}

/// An [`io::Error`] with the traits that [`InputError`] promises. It is only ever read, so no
/// panic can leave it half changed.
#[derive(Debug)]
struct SystemError(AssertUnwindSafe<Arc<io::Error>>);

impl Clone for SystemError {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl PartialEq for SystemError {
    fn eq(&self, other: &Self) -> bool {
        self.0.kind() == other.0.kind()
    }
}

impl Eq for SystemError {}

/// The part of a line that is shown under an error.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    position: Position,
    text: String,
    /// The width of `text` up to the fault.
    indent: usize,
}

impl InputError {
    /// The line of the fault, if the fault is in the file of this name.
    pub(crate) fn line_in(&self, file: &str) -> Option<usize> {
        self.line().filter(|_| self.file == file)
    }

    /// A fault of the file as a whole.
    pub(crate) fn in_file(file: &str, message: impl Into<Message>) -> Self {
        let (file, message) = (file.into(), Box::new(message.into()));
        Self { file, message, excerpt: None, kind: InputErrorKind::Content, source: None }
    }

    /// The same fault with this `kind`, in place of the default `Content`.
    pub(crate) fn of_kind(self, kind: InputErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// The same fault, with what the system said.
    pub(crate) fn caused_by(self, error: io::Error) -> Self {
        Self { source: Some(SystemError(AssertUnwindSafe(error.into()))), ..self }
    }

    /// The same fault, with the library's methods in place of flags.
    pub(crate) fn for_programmers(self) -> Self {
        Self { message: Box::new(self.message.for_programmers()), ..self }
    }

    /// The same fault, with `advice` after its cause.
    pub(crate) fn advising(self, advice: &Message) -> Self {
        Self { message: Box::new(message!("{}; {}", self.message, advice)), ..self }
    }

    /// A fault at the byte `offset` of the file's `text`.
    pub(crate) fn at(file: &str, text: &str, offset: usize, message: impl Into<Message>) -> Self {
        Self { excerpt: Some(Excerpt::new(text, offset)), ..Self::in_file(file, message) }
    }

    /// What sort of fault it is.
    pub fn kind(&self) -> InputErrorKind {
        self.kind
    }

    /// The cause, in words for people.
    pub fn message(&self) -> &str {
        self.message.text()
    }

    /// The line of the fault, from 1, where it has one.
    pub fn line(&self) -> Option<usize> {
        self.excerpt.as_ref().map(|excerpt| excerpt.position.line)
    }

    /// The column of the fault, in characters from 1, where it has one.
    pub fn column(&self) -> Option<usize> {
        self.excerpt.as_ref().map(|excerpt| excerpt.position.column)
    }
}

impl Excerpt {
    /// How much of the line is shown around the fault. A generated file may be one line of many megabytes.
    const CHARACTERS_EACH_SIDE: usize = 60;

    fn new(text: &str, offset: usize) -> Self {
        // The end of the file is shown on its last line, not on an empty one after it.
        let offset = if offset >= text.len() { text.trim_end().len() } else { character_start(text, offset) };
        let before = text[..offset].rsplit('\n').next().unwrap_or_default();
        let after = text[offset..].split('\n').next().unwrap_or_default();
        let before = match before.char_indices().nth_back(Self::CHARACTERS_EACH_SIDE) {
            Some((start, _)) => format!("…{}", &before[start..]),
            None => before.into(),
        };
        let after = match after.char_indices().nth(Self::CHARACTERS_EACH_SIDE) {
            Some((end, _)) => format!("{}…", &after[..end]),
            None => after.into(),
        };
        let [before, after] = [before, after].map(|side| printable(&side.replace('\t', " ")).into_owned());
        Self { position: Position::of(text, offset), indent: before.width(), text: before + &after }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, message) = (printable(&self.file), printable(self.message()));
        let Some(Excerpt { position: Position { line, column }, text, indent }) = &self.excerpt else {
            return write!(f, "{file}: {message}");
        };
        let gutter = line.to_string().len();
        write!(f, "{file}:{line}:{column}: {message}\n {line} | {text}\n {:gutter$} | {:indent$}^", "", "")
    }
}

/// Where the system refused to read a file, the source is its [`io::Error`].
impl std::error::Error for InputError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        let error: &io::Error = &self.source.as_ref()?.0;
        Some(error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_stands_under_the_fault() {
        let error = InputError::at("f", "a\né\u{1b} bad\n", 6, "no");
        assert_eq!(error.to_string(), "f:2:4: no\n 2 | é\\u{1b} bad\n   |         ^");
    }

    #[test]
    fn a_long_line_is_cut_around_the_fault() {
        let error = InputError::at("f", &"x".repeat(100_000), 50_000, "no");
        assert_eq!(error.column(), Some(50_001));
        assert!(error.to_string().len() < 250);
    }
}
