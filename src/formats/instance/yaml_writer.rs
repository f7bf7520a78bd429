//! Writing a document as YAML that reads well: short things in brackets, and long lists wrapped.

use std::io::{self, Write};

use crate::formats::Value;
use crate::formats::value::write_quoted;

const WRAP_AT: usize = 96;
/// A longer key is written after a `?`, which YAML requires for keys of more than 1,024 characters. The bound
/// allows for escapes, which take six characters each.
const LONGEST_PLAIN_KEY: usize = 160;

/// Writes `document`, which is a mapping.
pub(super) fn write(document: Value<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = YamlWriter { out, column: 0 };
    writer.block(document, 0, Lead::Dash)?;
    writer.out.write_all(b"\n")
}

/// What stands before a value on its line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lead {
    /// `key:`, so that a block starts on the next line.
    Key,
    /// `- ` or nothing, so that a block starts right here.
    Dash,
}

struct YamlWriter<'w> {
    out: &'w mut dyn Write,
    column: usize,
}

impl YamlWriter<'_> {
    /// Writes `value` in YAML's block style, where indents show the structure.
    fn block(&mut self, value: Value<'_>, indent: usize, lead: Lead) -> io::Result<()> {
        let space = if lead == Lead::Key { " " } else { "" };
        let mut count = 0;
        let mut next_line = |writer: &mut Self| {
            count += 1;
            if count > 1 || lead == Lead::Key { writer.new_line(indent) } else { Ok(()) }
        };
        let if_empty = match value {
            Value::List(items) => {
                for item in items {
                    next_line(self)?;
                    self.put("- ")?;
                    self.block(item, indent + 2, Lead::Dash)?;
                }
                "[]"
            }
            Value::Map(entries) => {
                for (key, value) in entries {
                    next_line(self)?;
                    self.key(&key, indent)?;
                    self.block(value, indent + 2, Lead::Key)?;
                }
                "{}"
            }
            other => return self.put(space).and_then(|()| self.flow(other, indent)),
        };
        if count == 0 { self.put(space).and_then(|()| self.put(if_empty)) } else { Ok(()) }
    }

    /// Writes `value` in YAML's flow style, with brackets and commas.
    fn flow(&mut self, value: Value<'_>, indent: usize) -> io::Result<()> {
        match value {
            Value::Text(text) => self.text(&text),
            Value::Literal(literal) => self.put(&literal),
            Value::Inline(value) => self.flow(*value, indent),
            Value::List(items) => {
                self.put("[")?;
                for (index, item) in items.enumerate() {
                    self.separate(index, indent, if matches!(item, Value::List(_)) { 16 } else { 0 })?;
                    self.flow(item, indent)?;
                }
                self.put("]")
            }
            Value::Map(entries) => {
                self.put("{")?;
                for (index, (key, value)) in entries.enumerate() {
                    self.separate(index, indent, key.len())?;
                    self.key(&key, indent)?;
                    self.put(" ")?;
                    self.flow(value, indent)?;
                }
                self.put("}")
            }
        }
    }

    /// Writes the comma before the item at `index` in brackets. It also starts a new line if the item, which
    /// takes about `width` columns, would not fit.
    fn separate(&mut self, index: usize, indent: usize, width: usize) -> io::Result<()> {
        match index {
            0 => Ok(()),
            _ if self.column + width < WRAP_AT.max(indent + 60) => self.put(", "),
            _ => self.put(",").and_then(|()| self.new_line(indent + 2)),
        }
    }

    fn key(&mut self, key: &str, indent: usize) -> io::Result<()> {
        if key.len() > LONGEST_PLAIN_KEY {
            self.put("? ")?;
            self.text(key)?;
            self.new_line(indent)?;
        } else {
            self.text(key)?;
        }
        self.put(":")
    }

    fn text(&mut self, text: &str) -> io::Result<()> {
        if is_plain(text) {
            return self.put(text);
        }
        self.column += text.len() + 2;
        write_quoted(text, self.out)
    }

    fn put(&mut self, text: &str) -> io::Result<()> {
        self.column += text.len();
        self.out.write_all(text.as_bytes())
    }

    fn new_line(&mut self, indent: usize) -> io::Result<()> {
        self.column = indent;
        write!(self.out, "\n{:indent$}", "")
    }
}

/// Whether `text` can go without quotes: every YAML reader, not just ours, must keep its spelling.
fn is_plain(text: &str) -> bool {
    const RESERVED: [&str; 7] = ["null", "true", "false", "yes", "no", "on", "off"];
    let is_number = text.len() < 16
        && text.bytes().all(|byte| byte.is_ascii_digit())
        && (text == "0" || text.starts_with(|c| c != '0'));
    let is_word = text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !text.ends_with(' ')
        && !super::listing::reads_as_several(text)
        && text.chars().all(|c| c.is_alphanumeric() || "_-./ ".contains(c));
    is_number || is_word && !RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(text))
}
