//! A value of JSON or of YAML.

use std::borrow::Cow;

use super::parse::{Yaml, from};
use crate::expr::draft::Word;
use crate::formats::Message;
use crate::formats::document::ValueKind;
use crate::formats::document::json::lenient::Lengths;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::scan::{is_any, whole_number};

#[derive(Clone, Copy)]
pub enum Value<'d> {
    /// A JSON value, as it is written.
    Json(&'d Lengths, &'d str),
    /// JSON Lines: values one after the other, which count as one list.
    Lines(&'d Lengths, &'d str),
    Yaml(&'d Yaml<'d>, Word),
}

/// What a container holds. In a mapping, keys and values alternate.
#[derive(Clone)]
pub enum Children<'d> {
    Json(&'d Lengths, &'d str),
    /// The next child, and the first value after the container.
    Yaml(&'d Yaml<'d>, Word, Word),
}

impl<'d> Iterator for Children<'d> {
    type Item = Value<'d>;

    #[inline]
    fn next(&mut self) -> Option<Value<'d>> {
        match self {
            Self::Json(lengths, rest) => lengths.next(rest).map(|raw| Value::Json(lengths, raw)),
            Self::Yaml(yaml, next, end) => (next.0 < end.0).then(|| {
                let after = yaml.document.after(*next);
                Value::Yaml(yaml, std::mem::replace(next, after))
            }),
        }
    }
}

impl<'d> Value<'d> {
    #[inline]
    pub fn kind(self) -> ValueKind {
        match self {
            Self::Json(_, raw) => match raw.as_bytes() {
                [b'"', ..] => ValueKind::Text,
                [b'[', ..] => ValueKind::List,
                [b'{', ..] => ValueKind::Map,
                b"null" => ValueKind::Null,
                _ => ValueKind::Literal,
            },
            Self::Lines(..) => ValueKind::List,
            Self::Yaml(yaml, word) => yaml.document.kind(word),
        }
    }

    pub fn is_list(self) -> bool {
        self.kind() == ValueKind::List
    }

    pub fn is_map(self) -> bool {
        self.kind() == ValueKind::Map
    }

    pub fn is_null(self) -> bool {
        self.kind() == ValueKind::Null
    }

    pub fn is_string(self) -> bool {
        self.kind() == ValueKind::Text
    }

    pub fn is_container(self) -> bool {
        matches!(self.kind(), ValueKind::List | ValueKind::Map)
    }

    /// A piece of the file that starts where this does.
    #[inline]
    pub fn place(self) -> &'d str {
        match self {
            Self::Json(_, raw) | Self::Lines(_, raw) => raw,
            Self::Yaml(yaml, word) => from(yaml.text, yaml.document.offsets[word.0 as usize] as usize),
        }
    }

    pub fn fault(self, message: impl Into<Message>) -> Fault {
        Fault::at(self.place(), message)
    }

    #[inline]
    fn children(self, of: ValueKind) -> Children<'d> {
        let is_meant = self.kind() == of;
        match self {
            Self::Json(lengths, raw) => Children::Json(lengths, if is_meant { &raw[1..] } else { "" }),
            Self::Lines(lengths, raw) => Children::Json(lengths, if is_meant { raw } else { "" }),
            Self::Yaml(yaml, word) => Children::Yaml(
                yaml,
                Word(word.0 + 1),
                if is_meant { yaml.document.after(word) } else { word },
            ),
        }
    }

    /// The items of a list, and nothing for anything else.
    #[inline]
    pub fn items(self) -> Children<'d> {
        self.children(ValueKind::List)
    }

    /// The keys and values of a mapping, and nothing for anything else.
    #[inline]
    pub fn entries(self) -> impl Iterator<Item = (Self, Self)> + Clone {
        let mut children = self.children(ValueKind::Map);
        std::iter::from_fn(move || Some((children.next()?, children.next()?)))
    }

    /// The items of a list, or the values of a mapping.
    pub fn members(self) -> impl Iterator<Item = Self> + Clone {
        self.items().chain(self.entries().map(|(_, value)| value))
    }

    pub fn first(self) -> Option<Self> {
        self.members().next()
    }

    /// The first value under any of `keys`, in whatever letter case, that is not null.
    pub fn get(self, keys: &[&str]) -> Option<Self> {
        self.entries()
            .find(|(key, value)| is_any(&key.text(), keys) && !value.is_null())
            .map(|(_, value)| value)
    }

    /// The value as text: a string's content, the empty text for null, and anything else as JSON on one line.
    #[inline]
    pub fn text(self) -> Cow<'d, str> {
        self.name().unwrap_or_else(|_| self.place().trim_matches('"').into())
    }

    /// Like `text`, but a string with a broken escape is an error.
    #[inline]
    pub fn name(self) -> Parsed<Cow<'d, str>> {
        Ok(match (self.kind(), self) {
            (ValueKind::Null, _) => "".into(),
            (ValueKind::List | ValueKind::Map, _) => self.compact().into(),
            (_, Self::Yaml(yaml, word)) => yaml.document.text(word).into(),
            (ValueKind::Literal, _) => self.place().into(),
            (_, Self::Json(_, raw)) if raw.bytes().all(|byte| byte != b'\\') => raw[1..raw.len() - 1].into(),
            _ => serde_json::from_str::<String>(self.place())
                .map_err(|_| self.fault("not valid JSON: this string has a broken escape"))?
                .into(),
        })
    }

    fn compact(self) -> String {
        match (self.kind(), self) {
            (ValueKind::List, _) => {
                format!("[{}]", self.items().map(Self::compact).collect::<Vec<_>>().join(","))
            }
            (ValueKind::Map, _) => {
                let entry = |(key, value): (Self, Self)| format!("{}:{}", key.compact(), value.compact());
                format!("{{{}}}", self.entries().map(entry).collect::<Vec<_>>().join(","))
            }
            (ValueKind::Null, _) => "null".into(),
            (ValueKind::Text, Self::Yaml(..)) => serde_json::Value::from(self.text()).to_string(),
            (_, Self::Yaml(..)) => self.text().into(),
            _ => self.place().into(),
        }
    }

    /// The value of a whole number that has no quotes.
    pub fn whole(self) -> Option<u64> {
        if self.kind() == ValueKind::Literal { whole_number(&self.text()) } else { None }
    }

    /// The value of a number, with 1 and 0 for true and false.
    pub fn number(self) -> Option<f64> {
        let text = (self.kind() == ValueKind::Literal).then(|| self.text())?;
        // YAML has `.inf` and `.nan`.
        let parsed = text.parse().or_else(|_| text.replacen('.', "", 1).parse());
        parsed.ok().or_else(|| self.truth().map(f64::from))
    }

    pub fn truth(self) -> Option<bool> {
        let text = self.text();
        let is_true = is_any(text.trim(), &["true", "yes", "1"]);
        (is_true || is_any(text.trim(), &["false", "no", "0"])).then_some(is_true)
    }
}
