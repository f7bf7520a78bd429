//! What a reader finds wrong, and where.

use crate::formats::message::{Message, message};
use crate::formats::{InputError, Position, Source};

/// An error in a graph file. Its place is kept as the address of a slice of the file's text, so that readers
/// need not count bytes. `in_source` turns the address into a position.
#[derive(Debug)]
pub struct Fault(Box<Details>);

#[derive(Debug)]
struct Details {
    address: Option<usize>,
    message: Message,
}

/// Where a piece of the file's text starts. It can be kept without keeping the text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place(usize);

impl Place {
    pub fn of(piece: &str) -> Self {
        Self(piece.as_ptr().addr())
    }

    #[cold]
    pub fn fault(self, message: impl Into<Message>) -> Fault {
        Fault(Box::new(Details { address: Some(self.0), message: message.into() }))
    }
}

/// The result of any step of reading.
pub type Parsed<T = ()> = Result<T, Fault>;

impl Fault {
    /// A fault at the start of `piece`, which is a slice of the file's text.
    #[cold]
    pub fn at(piece: &str, message: impl Into<Message>) -> Self {
        Place::of(piece).fault(message)
    }

    /// A fault at the end of `piece`, which is a slice of the file's text.
    pub fn after(piece: &str, message: impl Into<Message>) -> Self {
        Self::at(&piece[piece.len()..], message)
    }

    /// The fault of a file that ends too early, at the end of `text`.
    pub fn cut_off(text: &str, what_is_missing: impl std::fmt::Display) -> Self {
        Self::after(text, format!("the file is cut off: {what_is_missing}"))
    }

    /// A fault of the file as a whole.
    pub fn in_file(message: impl Into<Message>) -> Self {
        Self(Box::new(Details { address: None, message: message.into() }))
    }

    /// A fault that only stops the reading early, as when a search has found what it was looking for. It is
    /// never shown.
    pub fn enough() -> Self {
        Self::in_file("")
    }

    /// This fault, with the message of its `consequence` appended.
    pub fn leading_to(mut self, consequence: Self) -> Self {
        self.0.message = message!("{}, and {}", self.0.message, consequence.0.message);
        self
    }

    /// Whether its place is in the text of `source`.
    pub fn is_in(&self, source: &Source) -> bool {
        self.offset_in(source).is_some()
    }

    fn offset_in(&self, source: &Source) -> Option<usize> {
        self.0.address?.checked_sub(source.text.as_ptr().addr()).filter(|&offset| offset <= source.text.len())
    }

    /// The error to show, for a fault in the text of `source`.
    pub fn in_source(self, source: &Source) -> InputError {
        match self.offset_in(source) {
            Some(offset) => source.error_at(offset, self.0.message),
            None => source.error(self.0.message),
        }
    }
}

/// Where `piece` starts in `text`, of which it is a slice.
pub fn offset_of(piece: &str, text: &str) -> usize {
    piece.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

/// The line on which `piece` starts in `text`, of which it is a slice.
pub fn line_of(piece: &str, text: &str) -> usize {
    Position::of(text, offset_of(piece, text)).line
}
