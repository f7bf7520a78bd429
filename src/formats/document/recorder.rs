//! Making a document of what the YAML parser hands over.
//!
//! Serde hands over `1.10` as a float, which loses its spelling, and it gives no positions. So the parser may
//! be run again over the same text. One such pass reads as text the scalars that the first pass saw as
//! numbers, booleans or nulls. Another stops at one value, so that the parser's error says where that value
//! is.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, Visitor};

use super::{Document, SyntaxError, UNKNOWN_OFFSET, ValueKind};
use crate::expr::draft::Word;
use crate::limits;
use crate::text::grouped;

/// What a run of the parser is for.
pub(super) enum Pass {
    First,
    /// Recovers the spelling of numbers, booleans and nulls. It holds the kinds that the first pass saw.
    Respell(Vec<ValueKind>),
    /// Fails at this value, to learn its position from the parser's error.
    StopAt(Word),
}

/// Receives the values from a parser.
pub(super) struct Recorder<'t> {
    source: &'t str,
    pass: Pass,
    depth: usize,
    /// Where the latest scalar ends, if that is known.
    after_latest: Option<usize>,
    /// Whether the text may have aliases, which hand over scalars from elsewhere in the text.
    has_aliases: bool,
    pub document: Document,
    /// Whether some scalar's spelling was lost.
    pub needs_respelling: bool,
}

impl<'t> Recorder<'t> {
    pub fn new(source: &'t str, pass: Pass) -> Self {
        Self {
            source,
            pass,
            depth: 0,
            after_latest: None,
            has_aliases: source.contains('&') && source.contains('*'),
            document: Document::with_room_for(source),
            needs_respelling: false,
        }
    }

    /// Where `part` starts in the source, if it is a slice of it.
    fn offset_of(&self, part: &str) -> Option<usize> {
        part.as_ptr()
            .addr()
            .checked_sub(self.source.as_ptr().addr())
            .filter(|&offset| offset < self.source.len())
    }

    #[inline]
    pub fn record<E: Error>(&mut self, kind: ValueKind, text: &str) -> Result<(), E> {
        let number = self.document.kinds.len();
        // Without aliases, a document is at most twice as large as its text: decoding may lengthen an escape
        // by half, and a key without a value counts as two values.
        if number.max(self.document.words.bytes()) > 2 * self.source.len() + limits::ALIAS_GROWTH {
            return Err(E::custom(format_args!(
                "aliases add more values or text than the limit of {}",
                grouped(limits::ALIAS_GROWTH)
            )));
        }
        let kind = match &self.pass {
            Pass::Respell(kinds) => kinds.get(number).copied().unwrap_or(kind),
            _ => kind,
        };
        let offset = self.offset_of(text);
        if !matches!(kind, ValueKind::List | ValueKind::Map) {
            self.after_latest = offset.map(|offset| offset + text.len());
        }
        self.document.push(kind, text, offset.map_or(UNKNOWN_OFFSET, |offset| offset as u32));
        Ok(())
    }

    /// Records a number or a boolean. `text` is its usual spelling, or empty if that is not known.
    fn record_literal<E: Error>(&mut self, text: &str) -> Result<(), E> {
        let typed = self.written_next(text);
        self.needs_respelling |= typed.is_none();
        self.record(ValueKind::Literal, typed.unwrap_or(text))
    }

    /// The slice of the source that spells `text`, if the next scalar in the source plainly is `text`. This
    /// check spares most files a second pass.
    fn written_next(&self, text: &str) -> Option<&'t str> {
        let rest = &self.source[self.after_latest.filter(|_| !self.has_aliases && !text.is_empty())?..];
        let mut rest = rest.strip_prefix(['"', '\'']).unwrap_or(rest);
        loop {
            rest = rest.trim_start_matches([' ', '\n', ':', ',', '[', ']', '{', '}']);
            let Some(item) = rest.strip_prefix("- ") else { break };
            rest = item;
        }
        let after = rest.strip_prefix(text)?;
        (after.is_empty() || after.starts_with([' ', '\n', ',', ']', '}'])).then(|| &rest[..text.len()])
    }

    fn record_container<E: Error>(
        &mut self,
        kind: ValueKind,
        content: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        self.depth += 1;
        // Fail one level before the limit, where the parser would fail with a message of its own.
        if self.depth + 1 >= limits::NESTING {
            return Err(E::custom(SyntaxError::too_deep(0).message));
        }
        let number = self.document.kinds.len();
        self.record(kind, "")?;
        content(self)?;
        self.document.close(number);
        self.depth -= 1;
        Ok(())
    }

    fn is_at_stop(&self) -> bool {
        matches!(self.pass, Pass::StopAt(word) if word.0 as usize == self.document.kinds.len())
    }
}

/// Accepts no value, so that the parser's error says where that value is.
struct Refusal;

impl Visitor<'_> for Refusal {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("nothing")
    }
}

impl<'de> DeserializeSeed<'de> for &mut Recorder<'_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        match &self.pass {
            Pass::StopAt(_) if self.is_at_stop() => parser.deserialize_any(Refusal),
            Pass::Respell(kinds)
                if matches!(
                    kinds.get(self.document.kinds.len()),
                    Some(ValueKind::Literal | ValueKind::Null)
                ) =>
            {
                parser.deserialize_str(self)
            }
            _ => parser.deserialize_any(self),
        }
    }
}

/// Reads the key of a mapping. A key is always read as text, so it needs no second pass.
struct Key<'r, 't>(&'r mut Recorder<'t>);

impl<'de> DeserializeSeed<'de> for Key<'_, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        if self.0.is_at_stop() { parser.deserialize_any(Refusal) } else { parser.deserialize_str(self.0) }
    }
}

impl<'de> Visitor<'de> for &mut Recorder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a name as the key")
    }

    #[inline]
    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        self.record(ValueKind::Text, text)
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<(), E> {
        self.record_literal(if value { "true" } else { "false" })
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<(), E> {
        self.record_literal(itoa::Buffer::new().format(value))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<(), E> {
        self.record_literal(itoa::Buffer::new().format(value))
    }

    fn visit_u128<E: Error>(self, _: u128) -> Result<(), E> {
        self.record_literal("")
    }

    fn visit_i128<E: Error>(self, _: i128) -> Result<(), E> {
        self.record_literal("")
    }

    fn visit_f64<E: Error>(self, _: f64) -> Result<(), E> {
        self.record_literal("")
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.needs_respelling = true;
        self.record(ValueKind::Null, "")
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        self.record(ValueKind::Null, "")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.record_container(ValueKind::List, |recorder| {
            while items.next_element_seed(&mut *recorder)?.is_some() {}
            Ok(())
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.record_container(ValueKind::Map, |recorder| {
            while entries.next_key_seed(Key(&mut *recorder))?.is_some() {
                entries.next_value_seed(&mut *recorder)?;
            }
            Ok(())
        })
    }

    fn visit_enum<A: EnumAccess<'de>>(self, _: A) -> Result<(), A::Error> {
        Err(A::Error::custom(
            "YAML tags are not part of the format; put a name that starts with `!` in quotes",
        ))
    }
}
