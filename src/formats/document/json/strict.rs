//! Standard JSON as a [`Document`], with each number as it is typed. Instances are read this way.

use std::ops::Range;

use super::scanner::{Listener, Scanner};
use crate::formats::document::{Document, SyntaxError, ValueKind};

/// Parses `source` without recording offsets, since only a message needs them. [`parse_with_offsets`] finds
/// them when they are needed.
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

/// The same document with its offsets: where each value starts. A string without escapes starts after its quote.
pub fn parse_with_offsets(source: &str) -> Result<Document, SyntaxError> {
    scan(source, WithOffsets(Document::with_room_for(source))).map(|listener| listener.0)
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

struct WithOffsets(Document);

impl Listener for WithOffsets {
    const IS_STRICT: bool = true;

    fn scalar(&mut self, kind: ValueKind, source: &str, span: Range<usize>) {
        self.0.offsets.push(span.start as u32);
        Listener::scalar(&mut self.0, kind, source, span);
    }

    fn decoded(&mut self, start: usize, text: &str) {
        self.0.offsets.push(start as u32);
        Listener::decoded(&mut self.0, start, text);
    }

    fn open(&mut self, kind: ValueKind, start: usize) -> usize {
        self.0.offsets.push(start as u32);
        Listener::open(&mut self.0, kind, start)
    }

    fn close(&mut self, number: usize, source: &str, span: Range<usize>) {
        Listener::close(&mut self.0, number, source, span);
    }
}
