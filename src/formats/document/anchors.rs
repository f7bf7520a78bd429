//! A workaround for YAML anchors (`&name`) that are defined twice.
//!
//! An alias (`*name`) means the latest anchor of that name before it. The YAML parser gets this wrong where a
//! name is defined twice, so the parser is given a text in which every anchor has a number of its own:
//! `[&a x, *a, &a y, *a]` becomes `[&1 x, *1, &2 y, *2]`.

use foldhash::HashMap;

use super::tokens::{Sign, Tokens};

/// A text whose anchors are numbered.
pub struct Renamed {
    pub text: String,
    /// Where each changed name ends, in this text and in the original.
    ends: Vec<(usize, usize)>,
}

impl Renamed {
    /// Numbers the anchors of `source`. Returns `None` if no name is defined twice, since the text can then
    /// be parsed as it is.
    pub fn of(source: &str) -> Option<Self> {
        memchr::memchr_iter(b'&', source.as_bytes()).nth(1)?;
        let mut renamed = Self { text: String::new(), ends: Vec::new() };
        let mut latest = HashMap::default();
        let (mut count, mut copied) = (0usize, 0);
        let mut digits = itoa::Buffer::new();
        for (sign, span) in Tokens::of(source) {
            if !matches!(sign, Sign::Anchor | Sign::Alias) || span.len() == 1 {
                continue;
            }
            let name = &source[span.start + 1..span.end];
            if sign == Sign::Anchor {
                count += 1;
                latest.insert(name, count);
            }
            renamed.text.push_str(&source[copied..=span.start]);
            // No anchor is numbered 0, so an unknown alias stays unknown.
            renamed.text.push_str(digits.format(latest.get(name).copied().unwrap_or(0)));
            renamed.ends.push((renamed.text.len(), span.end));
            copied = span.end;
        }
        (latest.len() < count).then(|| {
            renamed.text.push_str(&source[copied..]);
            renamed
        })
    }

    /// Where the byte `offset` of this text is in the original.
    pub fn original(&self, offset: usize) -> usize {
        let before = &self.ends[..self.ends.partition_point(|&(end, _)| end <= offset)];
        before.last().map_or(offset, |&(end, original)| original + (offset - end))
    }
}
