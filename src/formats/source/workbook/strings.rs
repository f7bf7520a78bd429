//! The texts of cells, and how they are written as fields.

use std::borrow::Cow;

use super::xml::{Parsed, Tag, Xml};

/// Texts by number, each as a field of CSV.
#[derive(Default)]
pub struct Fields {
    text: String,
    ends: Vec<usize>,
}

impl Fields {
    /// Adds `text` and returns its number. Blanks around it do not show in a cell, and are dropped.
    pub fn push(&mut self, text: &str) -> u32 {
        let text = text.trim();
        // A text with any character but these is quoted, since some reader would take that character for a
        // separator, or for the start of a comment or a tuple.
        let is_plain = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-' | '+');
        if text.chars().all(is_plain) {
            self.text.push_str(text);
        } else {
            self.text.extend(["\"", &as_decoded(text).replace('"', "\"\""), "\""]);
        }
        self.ends.push(self.text.len());
        self.ends.len() as u32 - 1
    }

    pub fn get(&self, number: u32) -> Option<&str> {
        let end = *self.ends.get(number as usize)?;
        Some(&self.text[number.checked_sub(1).map_or(0, |before| self.ends[before as usize])..end])
    }
}

/// `text` as readers expect of any decoded file: lines end in `\n`, and there is no NUL.
fn as_decoded(text: &str) -> Cow<'_, str> {
    if !text.contains(['\r', '\0']) {
        return text.into();
    }
    text.replace("\r\n", "\n").replace('\r', "\n").replace('\0', "\u{fffd}").into()
}

/// The workbook's shared strings.
pub fn read(xml: &mut Xml<'_>, root: &Tag<'_>) -> Parsed<Fields> {
    let (mut fields, mut text) = (Fields::default(), String::new());
    while let Some(tag) = xml.descendant(root)? {
        if tag.name == "si" {
            text.clear();
            push_runs(xml, &tag, &mut text)?;
            fields.push(&unescaped(&text));
        }
    }
    Ok(fields)
}

/// Adds the text in `outer`, which may be in runs of different fonts, but not its phonetic guide.
pub fn push_runs(xml: &mut Xml<'_>, outer: &Tag<'_>, text: &mut String) -> Parsed {
    while let Some(tag) = xml.descendant(outer)? {
        match tag.name {
            "t" => xml.push_text(&tag, text)?,
            "rPh" => while xml.child(&tag)?.is_some() {},
            _ => {}
        }
    }
    Ok(())
}

/// `text` without the escapes, such as `_x000D_`, for characters that XML cannot hold.
pub fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains("_x") {
        return text.into();
    }
    let escaped = |after: &str| {
        let digits = after.get(..5)?.strip_suffix('_').filter(|digits| !digits.starts_with('+'))?;
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    };
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(start) = rest.as_bytes().windows(2).position(|pair| pair == b"_x") {
        let (character, length) = escaped(&rest[start + 2..]).map_or(('_', 1), |character| (character, 7));
        plain.push_str(&rest[..start]);
        plain.push(character);
        rest = &rest[start + length..];
    }
    (plain + rest).into()
}
