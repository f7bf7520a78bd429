//! A start tag and its attributes.

use std::borrow::Cow;
use std::marker::PhantomData;

use quick_xml::events::attributes::{Attribute, Attributes};

use super::entities::decode_entities;
use crate::text::quoted;

/// The error type of whoever reads a document, so that each reader reports in its own way.
pub trait XmlError {
    /// An error at the start of `place`, which is a slice of the document's text.
    fn at(place: &str, message: String) -> Self;
}

/// A start tag.
pub struct Element<'t, E> {
    /// The name as written, with its namespace prefix. It is a slice of the text, so it also locates errors.
    pub place: &'t str,
    /// The name without its prefix.
    pub name: &'t str,
    /// The whole text between the angle brackets.
    tag: &'t str,
    /// How many elements are open, this one included.
    pub(super) depth: usize,
    error: PhantomData<E>,
}

impl<'t, E: XmlError> Element<'t, E> {
    /// The element with this `tag`, which starts with its name as written, `place`.
    pub(super) fn new(tag: &'t str, place: &'t str, depth: usize) -> Self {
        Self { place, name: without_prefix(place), tag, depth, error: PhantomData }
    }

    /// Whether it has this `name`, in any letter case.
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The value of the attribute `key`, in any letter case.
    pub fn get(&self, key: &str) -> Result<Option<Cow<'t, str>>, E> {
        for attribute in self.raw_attributes() {
            let attribute = attribute?;
            if attribute.key.into_inner().eq_ignore_ascii_case(key) {
                return Ok(Some(decoded(attribute.value)));
            }
        }
        Ok(None)
    }

    pub fn require(&self, key: &str) -> Result<Cow<'t, str>, E> {
        self.get(key)?.ok_or_else(|| self.error(format!("this <{}> has no `{key}`", self.name)))
    }

    /// The value of the attribute `key`, as `meaning` interprets it. For a value that `meaning` rejects, the
    /// error quotes `expected`, which lists the valid values in words.
    pub fn choice<T>(
        &self,
        key: &str,
        expected: &str,
        meaning: fn(&str) -> Option<T>,
    ) -> Result<Option<T>, E> {
        let unknown = |value: &str| self.error(format!("`{key}` is {expected}, not {}", quoted(value)));
        self.get(key)?.map(|value| meaning(&value).ok_or_else(|| unknown(&value))).transpose()
    }

    /// The values of the attributes with these `keys`, whatever their prefix, in one pass.
    #[cfg_attr(not(feature = "archives"), allow(dead_code))]
    pub fn values<const N: usize>(&self, keys: [&str; N]) -> Result<[Option<Cow<'t, str>>; N], E> {
        let mut values = [const { None }; N];
        for attribute in self.raw_attributes() {
            let attribute = attribute?;
            let own = without_prefix(attribute.key.into_inner());
            if let Some(position) = keys.iter().position(|&key| key == own) {
                values[position] = Some(decoded(attribute.value));
            }
        }
        Ok(values)
    }

    /// Every attribute's key and value.
    pub fn attributes(&self) -> impl Iterator<Item = Result<(&'t str, Cow<'t, str>), E>> {
        self.raw_attributes().map(|found| found.map(|found| (found.key.into_inner(), decoded(found.value))))
    }

    /// An error at this element.
    pub fn error(&self, message: impl Into<String>) -> E {
        E::at(self.place, message.into())
    }

    fn raw_attributes(&self) -> impl Iterator<Item = Result<Attribute<'t>, E>> {
        let mut attributes = Attributes::new(self.tag, self.place.len());
        // The check for repeated keys allocates, and takes quadratic time.
        attributes.with_checks(false);
        let wrong = || format!("an attribute of this <{}> is not written as key=\"value\"", self.name);
        attributes.map(move |attribute| attribute.map_err(|_| self.error(wrong())))
    }
}

/// `name` without its namespace prefix.
fn without_prefix(name: &str) -> &str {
    name.bytes().rposition(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

/// What an attribute's `raw` value stands for. XML takes a line end or a tab in it for a space.
fn decoded(raw: Cow<'_, str>) -> Cow<'_, str> {
    if !raw.bytes().any(|byte| matches!(byte, b'&' | b'\n' | b'\t')) {
        return raw;
    }
    decode_entities(&raw.replace(['\n', '\t'], " ")).into_owned().into()
}
