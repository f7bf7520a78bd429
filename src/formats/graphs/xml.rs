//! The XML reader of `formats::xml`, set up to report its errors as a graph file's `Fault`.

use super::fault::Fault;
use super::scan::opening;
use crate::formats::xml::{self, XmlError};

pub type Document<'t> = xml::Document<'t, Fault>;
pub type Element<'t> = xml::Element<'t, Fault>;

/// Whether the outermost element of `text` has this `name`.
pub fn has_root(text: &str, name: &str) -> bool {
    text.trim_start().starts_with('<') && Document::new(opening(text)).root(name).is_ok()
}

impl XmlError for Fault {
    fn at(place: &str, message: String) -> Self {
        Fault::at(place, message)
    }
}
