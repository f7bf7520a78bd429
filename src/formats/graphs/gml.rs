//! GML: keys with values, where a value is a number, a string, or a list in square brackets.

use std::borrow::Cow;

use super::collector::Collector;
use super::edge_weights::Key;
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Direction;
use super::scan::{check_nesting, is_any, opening};
use crate::formats::xml::entities::decode_entities;
use crate::text::quoted;

pub const FORMAT: Format =
    Format { names: &["gml"], endings: &["gml"], title: "GML", has_signature, collect, ..Format::PLAIN };

#[derive(Clone, Copy)]
enum Value<'t> {
    /// A number or a string, as written but without quotes.
    Text(&'t str),
    /// A list has opened, and its entries come next.
    List,
}

/// The entries of nested lists, one after the other.
struct Entries<'t> {
    rest: &'t str,
    /// The keys of the lists that are open.
    open: Vec<&'t str>,
}

fn has_signature(text: &str) -> bool {
    let mut entries = Entries { rest: opening(text), open: Vec::new() };
    // DOT's `graph { graph [` would parse as GML entries too, so a value that starts with `{` ends the
    // search.
    let is_plain = |key: &str| key.chars().all(|c| c.is_alphanumeric() || c == '_');
    let mut first =
        std::iter::from_fn(|| entries.next().ok().flatten()).take(8).take_while(|(key, value)| {
            is_plain(key) && !matches!(value, Value::Text(text) if text.starts_with('{'))
        });
    first.find(|(_, value)| matches!(value, Value::List)).is_some_and(|(key, _)| is_any(key, &["graph"]))
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let mut entries = Entries { rest: out.text, open: Vec::new() };
    let mut has_graph = false;
    while let Some((key, value)) = entries.next()? {
        let is_graph = matches!(value, Value::List) && is_any(key, &["graph"]);
        has_graph |= is_graph;
        if is_graph && out.next_graph() {
            read_graph(&mut entries, out)?;
        } else {
            entries.skip(value)?;
        }
    }
    if has_graph { Ok(()) } else { Err(Fault::after(out.text, "the file has no `graph [ … ]`")) }
}

fn read_graph<'t>(entries: &mut Entries<'t>, out: &mut Collector<'t>) -> Parsed {
    let mut fields = Vec::new();
    while let Some((key, value)) = entries.next()? {
        match value {
            Value::List if is_any(key, &["node", "edge"]) => {
                entries.read_texts(&mut fields)?;
                if is_any(key, &["node"]) {
                    add_node(key, &fields, out)
                } else {
                    add_edge(key, &fields, out)
                }?;
            }
            Value::Text(text) if is_any(key, &["directed"]) => out.pairs.direction = Some(direction(text)?),
            _ => entries.skip(value)?,
        }
    }
    Ok(())
}

struct Field<'t> {
    key: &'t str,
    text: &'t str,
}

fn find<'t>(fields: &[Field<'t>], key: &str) -> Option<&'t str> {
    fields.iter().find(|field| is_any(field.key, &[key])).map(|field| field.text)
}

fn required<'t>(fields: &[Field<'t>], key: &str, list: &str) -> Parsed<(Cow<'t, str>, &'t str)> {
    let text = find(fields, key).ok_or_else(|| Fault::at(list, format!("this {list} has no `{key}`")))?;
    Ok((decode_entities(text), text))
}

fn direction(text: &str) -> Parsed<Direction> {
    Direction::from_truth(text)
        .ok_or_else(|| Fault::at(text, format!("`directed` is 0 or 1, not {}", quoted(text))))
}

fn add_node<'t>(list: &str, fields: &[Field<'t>], out: &mut Collector<'t>) -> Parsed {
    let (id, place) = required(fields, "id", list)?;
    let vertex = out.vertices.declare(&id, place)?;
    if let Some(name) = find(fields, "name") {
        out.attributes.suggest_label(vertex, &decode_entities(name), name)?;
    }
    fields
        .iter()
        .try_for_each(|field| out.attributes.set(vertex, field.key, &decode_entities(field.text), field.text))
}

fn add_edge<'t>(list: &str, fields: &[Field<'t>], out: &mut Collector<'t>) -> Parsed {
    let mut end = |key| required(fields, key, list).and_then(|(id, place)| out.vertices.refer_to(&id, place));
    let (tail, head) = (end("source")?, end("target")?);
    for field in fields.iter().filter(|field| !is_any(field.key, &["source", "target", "directed"])) {
        out.edge_weights.give(Key::named(field.key), field.text, field.text);
    }
    out.link(tail, head, find(fields, "directed").map(direction).transpose()?, list)
}

impl<'t> Entries<'t> {
    /// The next entry of the innermost open list, or nothing where that list ends.
    fn next(&mut self) -> Parsed<Option<(&'t str, Value<'t>)>> {
        let key = match (self.token()?, self.open.last()) {
            ("", None) => return Ok(None),
            ("", Some(list)) => {
                return Err(Fault::cut_off(self.rest, format!("{} lacks its `]`", quoted(list))));
            }
            ("]", Some(_)) => return Ok(self.open.pop().and(None)),
            (key, _) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => key,
            (other, _) => return Err(Fault::at(other, format!("expected a key, not {}", quoted(other)))),
        };
        let value = match self.token()? {
            "" => return Err(Fault::cut_off(self.rest, format!("{} has no value", quoted(key)))),
            "]" => return Err(Fault::at(key, format!("{} has no value", quoted(key)))),
            "[" => {
                check_nesting(self.open.len(), key)?;
                self.open.push(key);
                Value::List
            }
            text if text.starts_with('"') => Value::Text(&text[1..text.len() - 1]),
            text => Value::Text(text),
        };
        Ok(Some((key, value)))
    }

    /// Passes over the entries of `value`, if it is a list.
    fn skip(&mut self, value: Value<'t>) -> Parsed {
        let depth = self.open.len();
        while matches!(value, Value::List) && self.open.len() >= depth {
            self.next()?;
        }
        Ok(())
    }

    /// Reads the rest of the open list, and keeps the entries that are not lists.
    fn read_texts(&mut self, fields: &mut Vec<Field<'t>>) -> Parsed {
        fields.clear();
        while let Some((key, value)) = self.next()? {
            match value {
                Value::Text(text) => fields.push(Field { key, text }),
                Value::List => self.skip(value)?,
            }
        }
        Ok(())
    }

    /// A bracket, a string with its quotes, or a word; empty at the end.
    fn token(&mut self) -> Parsed<&'t str> {
        let mut rest = self.rest.trim_start();
        while rest.starts_with('#') {
            rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start();
        }
        let ends_word = |c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"');
        let length = match rest.as_bytes() {
            [b'[' | b']', ..] => 1,
            [b'"', inner @ ..] => {
                2 + memchr::memchr(b'"', inner)
                    .ok_or_else(|| Fault::at(rest, "this quote is never closed"))?
            }
            _ => rest.find(ends_word).unwrap_or(rest.len()),
        };
        self.rest = &rest[length..];
        Ok(&rest[..length])
    }
}
