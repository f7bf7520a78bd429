//! The XML reader of `formats::xml`, with the error type for the parts of a workbook.

use crate::formats::xml::{Document, Element, XmlError};

pub type Xml<'t> = Document<'t, Damage>;
pub type Tag<'t> = Element<'t, Damage>;
pub type Parsed<T = ()> = Result<T, Damage>;

/// What is wrong with a part. It has no place, since users never see the XML.
pub struct Damage(pub String);

impl XmlError for Damage {
    fn at(_: &str, message: String) -> Self {
        Self(message)
    }
}
