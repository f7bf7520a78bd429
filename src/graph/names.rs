//! Many short texts in one allocation.

use std::ops::Range;

/// A list of texts. Callers keep it under 4 GiB, as the limits on input do.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
}

impl Names {
    /// An empty list with room for `count` texts of `bytes` in all.
    pub fn with_capacity(count: usize, bytes: usize) -> Self {
        Self { text: String::with_capacity(bytes), ends: Vec::with_capacity(count) }
    }

    /// Gives back the room that no text has taken.
    pub fn shrink_to_fit(&mut self) {
        self.text.shrink_to_fit();
        self.ends.shrink_to_fit();
    }

    /// Appends `name` and returns its number.
    #[inline]
    pub fn push(&mut self, name: &str) -> u32 {
        self.push_joined(&[name])
    }

    /// Appends a `part` of `source`, and returns its number. Most parts are short, and for those a fixed
    /// number of bytes is copied and then cut back, which avoids a call to `memcpy`.
    #[inline(always)]
    pub fn push_part(&mut self, source: &str, part: Range<usize>) -> u32 {
        const SHORT: usize = 16;
        let Some(more) = source.get(part.start..part.start + SHORT).filter(|_| part.len() <= SHORT) else {
            return self.push(&source[part]);
        };
        let end = self.text.len() + part.len();
        self.text.push_str(more);
        self.text.truncate(end);
        self.push_joined(&[])
    }

    /// Appends one name made of `pieces`, and returns its number.
    #[inline(always)]
    pub fn push_joined(&mut self, pieces: &[&str]) -> u32 {
        pieces.iter().for_each(|piece| self.text.push_str(piece));
        self.ends.push(u32::try_from(self.text.len()).expect("the limits keep names under 4 GiB"));
        self.ends.len() as u32 - 1
    }

    /// Appends `prefix` with each of `numbers` after it.
    pub fn push_numbered(&mut self, prefix: &str, numbers: Range<u32>) {
        let mut name = String::from(prefix);
        for number in numbers.clone() {
            if number % 10 == 0 || number == numbers.start {
                name.truncate(prefix.len());
                name.push_str(itoa::Buffer::new().format(number));
            } else {
                name.pop();
                name.push(char::from(b'0' + (number % 10) as u8));
            }
            self.push(&name);
        }
    }

    /// Whether no text has any character but the digits 0 to 9.
    pub fn are_all_digits(&self) -> bool {
        // A chunk is tested without an early exit, so that its bytes are tested together.
        let is_digits = |chunk: &[u8]| chunk.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
        self.text.as_bytes().chunks(64).all(is_digits)
    }

    /// The number of the first text that is `name`, by looking through all.
    #[inline]
    pub fn position(&self, name: &str) -> Option<u32> {
        let (mut start, text, name) = (0, self.text.as_bytes(), name.as_bytes());
        let is_it = |&end: &u32| {
            let own = &text[std::mem::replace(&mut start, end as usize)..end as usize];
            // Most names of one length differ at their end.
            own.len() == name.len() && own.iter().rev().eq(name.iter().rev())
        };
        self.ends.iter().position(is_it).map(|position| position as u32)
    }

    /// The text numbered `index`.
    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[index] as usize]
    }

    /// The length in bytes of the text numbered `index`, found without reading the text.
    #[inline]
    pub fn length(&self, index: usize) -> usize {
        (self.ends[index] - index.checked_sub(1).map_or(0, |before| self.ends[before])) as usize
    }

    /// How many texts there are.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The length of all texts together.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// Every text, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut list = Self::default();
        for name in names {
            list.push(name.as_ref());
        }
        list
    }
}
