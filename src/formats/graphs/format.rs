//! What there is to know about one graph format.

use std::fmt;

use super::collector::Collector;
use super::fault::Parsed;

/// A graph format that can be read.
pub struct Format {
    /// What `--format` calls it. The first is its usual name.
    pub names: &'static [&'static str],
    /// The file endings that mean it, in lower case and without the dot.
    pub endings: &'static [&'static str],
    /// What a note calls a file of this format.
    pub(super) title: &'static str,
    /// Whether a text starts as only this format does.
    pub(super) has_signature: fn(&str) -> bool,
    /// Whether a text starts as this format should. A file with this format's ending that fails the test, and
    /// looks like plain pairs, is read as an edge list.
    pub(super) has_header: fn(&str) -> bool,
    /// Whether the format declares no vertices and only names them in its rows, so that `--nodes` can
    /// describe them.
    pub(super) lists_only_edges: bool,
    /// The reader: it parses the collector's text into the collector.
    pub(super) collect: fn(&mut Collector<'_>) -> Parsed,
}

impl Format {
    /// The defaults for a format's fields. With them, no text is recognised as the format.
    pub(super) const PLAIN: Self = Self {
        names: &[],
        endings: &[],
        title: "",
        has_signature: |_| false,
        has_header: |_| false,
        lists_only_edges: false,
        collect: |_| Ok(()),
    };
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names[0])
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}
