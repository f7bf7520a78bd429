//! Standard JSON as a [`Document`], with each number as it is typed. Instances are read this way.

use std::ops::Range;

use super::scanner::{Listener, Scanner};
use crate::formats::document::{Document, SyntaxError, ValueKind};

/// The document has no offsets, since only an error needs them. [`offsets`] finds them then.
pub fn parse(source: &str) -> Result<Document, SyntaxError> {
    scan(source, Document::with_room_for(source)).map_err(|error| {
        let is_empty = source.trim().is_empty();
        if is_empty {
            SyntaxError::new(error.offset, "the file is empty, where JSON was expected")
        } else {
            error
        }
    })
}

/// Where each value of the document starts. A string without escapes starts after its quote.
pub fn offsets(source: &str) -> Vec<u32> {
    scan(source, Offsets(Vec::new())).map(|offsets| offsets.0).unwrap_or_default()
}

fn scan<L: Listener>(source: &str, listener: L) -> Result<L, SyntaxError> {
    let mut scanner = Scanner::new(source, listener);
    scanner.value().and_then(|_| scanner.finish()).map_err(|error| *error)
}

impl Listener for Document {
    const IS_STRICT: bool = true;

    #[inline(always)]
    fn scalar(&mut self, kind: ValueKind, source: &str, span: Range<usize>) {
        let number = self.words.push_part(source, span);
        self.mark(number, kind);
    }

    fn decoded(&mut self, _: usize, text: &str) {
        let number = self.words.push(text);
        self.mark(number, ValueKind::Text);
    }

    #[inline(always)]
    fn open(&mut self, kind: ValueKind, _: usize) -> usize {
        let number = self.words.push_joined(&[]);
        self.mark(number, kind);
        number as usize
    }

    #[inline(always)]
    fn close(&mut self, number: usize, _: &str, _: Range<usize>) {
        Document::close(self, number);
    }
}

struct Offsets(Vec<u32>);

impl Listener for Offsets {
    const IS_STRICT: bool = true;

    fn scalar(&mut self, _: ValueKind, _: &str, span: Range<usize>) {
        self.0.push(span.start as u32);
    }

    fn decoded(&mut self, start: usize, _: &str) {
        self.0.push(start as u32);
    }

    fn open(&mut self, _: ValueKind, start: usize) -> usize {
        self.0.push(start as u32);
        0
    }
}
