//! XML as a tree of elements that is walked once, for GraphML, GEXF and the parts of a workbook.

mod element;
pub mod entities;

use std::borrow::Cow;
use std::marker::PhantomData;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

pub use self::element::{Element, XmlError};
use self::entities::entity;
use crate::limits::NESTING;
use crate::progress::Progress;
use crate::text::quoted;

/// A reader that moves forwards through the elements of an XML text, and reports errors as `E`.
pub struct Document<'t, E> {
    text: &'t str,
    reader: Reader<&'t [u8]>,
    /// The names of the open elements.
    open: Vec<&'t str>,
    /// Whether the innermost open element was written as `<name/>`.
    is_empty: bool,
    /// If given, it is checked at every step, so that the user can stop the walk.
    progress: Option<&'t Progress>,
    error: PhantomData<E>,
}

enum Step<'t, E> {
    Start(Element<'t, E>),
    Text(Cow<'t, str>),
    Other,
    EndOfFile,
}

impl<'t, E: XmlError> Document<'t, E> {
    /// A document that a person may have written, in which an `&` that starts no reference stays.
    pub fn new(text: &'t str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().allow_dangling_amp = true;
        Self { text, reader, open: Vec::new(), is_empty: false, progress: None, error: PhantomData }
    }

    /// The outermost element, which must have this `name`.
    pub fn root(&mut self, name: &str) -> Result<Element<'t, E>, E> {
        match self.next_start()? {
            Some(root) if root.is(name) => Ok(root),
            Some(root) => Err(root.error(format!("expected <{name}>, not {}", quoted(root.place)))),
            None => Err(self.error_at_end(format!("the file has no <{name}> element"))),
        }
    }

    /// The next element directly in `parent`. Whatever was left unread of the one before is skipped.
    pub fn child(&mut self, parent: &Element<'_, E>) -> Result<Option<Element<'t, E>>, E> {
        while self.open.len() >= parent.depth {
            if let Step::Start(element) = self.step()?
                && element.depth == parent.depth + 1
            {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// The text in `element`, which was just opened. If `element` contains other elements, the result is
    /// instead the text of the first one that is named `inner` and has any text.
    pub fn text_of(&mut self, element: &Element<'_, E>, inner: &str) -> Result<Cow<'t, str>, E> {
        let (mut text, mut has_elements, mut is_wanted) = (Cow::Borrowed(""), false, true);
        while self.open.len() >= element.depth {
            match self.step()? {
                Step::Text(piece) if is_wanted && text.is_empty() => text = piece,
                Step::Text(piece) if is_wanted => text.to_mut().push_str(&piece),
                Step::Start(child) => {
                    text = if has_elements { text } else { "".into() };
                    (has_elements, is_wanted) = (true, child.is(inner) && text.is_empty());
                }
                Step::Other if has_elements => is_wanted = false,
                _ => {}
            }
        }
        Ok(text)
    }

    /// Checks that nothing follows the outermost element.
    pub fn finish(mut self) -> Result<(), E> {
        self.next_start()?
            .map_or(Ok(()), |element| Err(element.error("this follows the end of the document")))
    }

    fn next_start(&mut self) -> Result<Option<Element<'t, E>>, E> {
        loop {
            match self.step()? {
                Step::Start(element) => return Ok(Some(element)),
                Step::EndOfFile => return Ok(None),
                _ => {}
            }
        }
    }

    fn step(&mut self) -> Result<Step<'t, E>, E> {
        if std::mem::take(&mut self.is_empty) {
            self.open.pop();
            return Ok(Step::Other);
        }
        if self.progress.is_some_and(|progress| progress.check().is_err()) {
            return Err(self.error_at_end("reading was stopped"));
        }
        let event = self.reader.read_event().map_err(|error| {
            let place = self.text.get(self.reader.error_position() as usize..).unwrap_or_default();
            E::at(place, format!("the XML is cut off or broken: {error}"))
        })?;
        Ok(match event {
            Event::Start(start) => self.open(&start)?,
            Event::Empty(start) => {
                self.is_empty = true;
                self.open(&start)?
            }
            Event::End(_) => self.open.pop().map_or(Step::EndOfFile, |_| Step::Other),
            Event::Text(text) => Step::Text(text.into_inner()),
            Event::CData(text) => Step::Text(text.into_inner()),
            Event::GeneralRef(name) => Step::Text(self.reference(&name.into_inner())?.into()),
            Event::Eof => match self.open.last() {
                Some(name) => {
                    return Err(
                        self.error_at_end(format!("the file is cut off: {} is never closed", quoted(name)))
                    );
                }
                None => Step::EndOfFile,
            },
            _ => Step::Other,
        })
    }

    /// The text for `&name;`. Entities that a document defines are never expanded.
    fn reference(&self, name: &str) -> Result<String, E> {
        match entity(name) {
            Some(character) => Ok(character.into()),
            None if self.reader.config().allow_dangling_amp => Ok(format!("&{name};")),
            None => Err(self.error_at_end(format!("the entity {} is unknown", quoted(name)))),
        }
    }

    fn error_at_end(&self, message: impl Into<String>) -> E {
        E::at(&self.text[self.text.len()..], message.into())
    }

    fn open(&mut self, start: &BytesStart<'_>) -> Result<Step<'t, E>, E> {
        // The event's borrow is too short-lived, so the same bytes are sliced from the document's own text.
        let offset = start.name().into_inner().as_ptr().addr() - self.text.as_ptr().addr();
        let length = start.name().into_inner().len();
        let tag = &self.text[offset..offset + length + start.attributes_raw().len()];
        let place = &tag[..length];
        if self.open.len() == NESTING {
            return Err(E::at(place, format!("this is nested deeper than the limit of {NESTING} levels")));
        }
        self.open.push(place);
        Ok(Step::Start(Element::new(tag, place, self.open.len())))
    }
}

/// What only the parts of a workbook need.
#[cfg_attr(not(feature = "archives"), allow(dead_code))]
impl<'t, E: XmlError> Document<'t, E> {
    /// A document that a program wrote, in which an `&` that starts no reference is an error. Its
    /// walk ends with an error once `progress` is stopped.
    pub fn strict(text: &'t str, progress: &'t Progress) -> Self {
        Self { reader: Reader::from_str(text), progress: Some(progress), ..Self::new(text) }
    }

    /// The outermost element, whatever its name.
    pub fn any_root(&mut self) -> Result<Element<'t, E>, E> {
        self.next_start()?.ok_or_else(|| self.error_at_end("there is no element"))
    }

    /// The next element at any depth in `ancestor`.
    pub fn descendant(&mut self, ancestor: &Element<'_, E>) -> Result<Option<Element<'t, E>>, E> {
        while self.open.len() >= ancestor.depth {
            if let Step::Start(element) = self.step()? {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// Adds all the text in `element`, which was just opened, to `text`.
    pub fn push_text(&mut self, element: &Element<'_, E>, text: &mut String) -> Result<(), E> {
        while self.open.len() >= element.depth {
            if let Step::Text(piece) = self.step()? {
                text.push_str(&piece);
            }
        }
        Ok(())
    }
}
