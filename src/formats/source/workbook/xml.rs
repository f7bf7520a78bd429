//! The XML of one part, as a flat series of tags.

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use super::damaged;
use crate::formats::source::bytes::Unreadable;
use crate::limits::NESTING;
use crate::progress::Progress;
use crate::text::{quoted, shortened};

pub struct Xml<'t> {
    part: &'t str,
    reader: Reader<&'t [u8]>,
    /// How many elements are open.
    depth: usize,
    progress: &'t Progress,
}

/// A start tag.
pub struct Tag<'t> {
    start: BytesStart<'t>,
    /// The depth within it; none if it was written as `<name/>`.
    inside: Option<usize>,
}

impl Tag<'_> {
    /// Without its namespace prefix.
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }
}

impl<'t> Xml<'t> {
    pub fn new(part: &'t str, text: &'t str, progress: &'t Progress) -> Self {
        Self { part, reader: Reader::from_str(text), depth: 0, progress }
    }

    pub fn root(&mut self) -> Result<Tag<'t>, Unreadable> {
        loop {
            let event = self.event()?;
            if let Some(tag) = self.tag(event) {
                return Ok(tag);
            }
        }
    }

    /// The next tag at any depth within `outer`.
    pub fn next_in(&mut self, outer: &Tag<'_>) -> Result<Option<Tag<'t>>, Unreadable> {
        while self.is_in(outer) {
            let event = self.event()?;
            if let Some(tag) = self.tag(event) {
                return Ok(Some(tag));
            }
        }
        Ok(None)
    }

    /// Adds the text within `outer` to `text`.
    pub fn push_text(&mut self, outer: &Tag<'_>, text: &mut String) -> Result<(), Unreadable> {
        while self.is_in(outer) {
            match self.event()? {
                Event::Text(piece) => text.push_str(&piece.into_inner()),
                Event::CData(piece) => text.push_str(&piece.into_inner()),
                Event::GeneralRef(reference) => match reference.resolve_char_ref() {
                    Ok(Some(character)) => text.push(character),
                    _ => text.push_str(
                        resolve_xml_entity(&reference).ok_or_else(|| self.fault("an unknown entity"))?,
                    ),
                },
                _ => {}
            }
        }
        Ok(())
    }

    pub fn skip(&mut self, outer: &Tag<'_>) -> Result<(), Unreadable> {
        while self.next_in(outer)?.is_some() {}
        Ok(())
    }

    /// The values of the attributes of `tag` with these `keys`, whatever their prefix.
    pub fn values<'a, const N: usize>(
        &self,
        tag: &'a Tag<'_>,
        keys: [&str; N],
    ) -> Result<[Option<Cow<'a, str>>; N], Unreadable> {
        let mut values = [const { None }; N];
        // The check for repeated keys allocates, and takes quadratic time.
        for attribute in tag.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| self.fault(error))?;
            if let Some(position) =
                keys.iter().position(|&key| key == attribute.key.local_name().into_inner())
            {
                values[position] = Some(match attribute.value {
                    plain if !plain.contains('&') => plain,
                    escaped => unescape(&escaped).map_err(|error| self.fault(error))?.into_owned().into(),
                });
            }
        }
        Ok(values)
    }

    pub fn fault(&self, what: impl Display) -> Unreadable {
        damaged(format!("in {}, {}", quoted(self.part), shortened(&what.to_string(), 200)))
    }

    fn is_in(&self, outer: &Tag<'_>) -> bool {
        outer.inside.is_some_and(|inside| self.depth >= inside)
    }

    fn tag(&self, event: Event<'t>) -> Option<Tag<'t>> {
        match event {
            Event::Start(start) => Some(Tag { start, inside: Some(self.depth) }),
            Event::Empty(start) => Some(Tag { start, inside: None }),
            _ => None,
        }
    }

    /// Nothing is read past the outermost element, so the end of the text is always too early.
    fn event(&mut self) -> Result<Event<'t>, Unreadable> {
        self.progress.check()?;
        let event = self.reader.read_event().map_err(|error| self.fault(error))?;
        match event {
            Event::Start(_) if self.depth == NESTING => {
                return Err(self.fault(format!("elements nest past the limit of {NESTING} levels")));
            }
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof => return Err(self.fault("the XML ends too early")),
            _ => {}
        }
        Ok(event)
    }
}

/// Whether the value of an attribute says yes.
pub fn is_true(value: Option<Cow<'_, str>>) -> bool {
    matches!(value.as_deref(), Some("1" | "true"))
}
