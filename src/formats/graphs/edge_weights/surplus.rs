//! Extra numbers after an edge's weight, in a format whose lines should end with the weight.

use crate::formats::Note;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::numbers::is_number;
use crate::formats::graphs::scan::Words;

/// Tracks the extra numbers. If every line has one, they are a second measure of the edges, as in some
/// collections, and get a warning. If only some lines do, they are an error, such as `1 500` for 1500.
#[derive(Default)]
pub(super) struct Surplus {
    first: Option<Fault>,
    some_have_none: bool,
}

impl Surplus {
    /// Takes the `words` after one weight.
    #[inline]
    pub fn look_at(&mut self, mut words: Words<'_>) {
        match words.next().filter(|word| is_number(word)) {
            None => self.some_have_none = true,
            Some(word) => {
                let message = "this number comes after the edge's weight, where other edges have none";
                self.first.get_or_insert_with(|| Fault::at(word, message));
            }
        }
    }

    pub fn finish(self, notes: &mut Vec<Note>) -> Parsed {
        match self.first {
            Some(fault) if self.some_have_none => return Err(fault),
            Some(_) => {
                notes.push(Note::warning("every edge has more numbers after its weight; they were left out"))
            }
            None => {}
        }
        Ok(())
    }
}
