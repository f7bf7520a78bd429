//! Names that a person would take for one vertex.

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::scan::whole_number;
use super::vertices::Vertices;
use crate::text::quoted;

/// A way in which two spellings of one name differ.
struct Difference {
    /// A quick test of whether `usual` might change a name. It runs on every name.
    may_differ: fn(&str) -> bool,
    /// The name's normal form, in which this difference is gone.
    usual: fn(&str) -> String,
    what: &'static str,
}

const DIFFERENCES: [Difference; 4] = [
    Difference {
        may_differ: |name| {
            name.starts_with(' ')
                || name.ends_with(' ')
                || name.contains("  ")
                || name.contains(|c: char| c.is_whitespace() && c != ' ')
        },
        usual: |name| name.split_whitespace().collect::<Vec<_>>().join(" "),
        what: "their blanks",
    },
    Difference {
        may_differ: |name| !name.is_ascii(),
        usual: |name| name.nfc().collect(),
        what: "their Unicode form",
    },
    Difference {
        may_differ: |name| name.contains(char::is_uppercase),
        usual: str::to_lowercase,
        what: "letter case",
    },
    Difference {
        may_differ: |name| name.strip_suffix(".0").and_then(whole_number).is_some(),
        usual: |name| name[..name.len() - 2].into(),
        what: "a point and a zero",
    },
];

/// A warning for each way in which two names of `vertices` differ only slightly.
/// `things` says what they name.
pub fn look_alikes(vertices: &Vertices<'_>, things: &str) -> Vec<String> {
    let names = vertices.names();
    if names.are_all_digits() {
        return Vec::new();
    }
    let warning = |difference: &Difference| {
        let mut seen = HashMap::default();
        let pair = names.iter().filter(|name| (difference.may_differ)(name)).find_map(|name| {
            let usual = Some((difference.usual)(name)).filter(|usual| usual != name)?;
            let other = vertices.find(&usual).map(|vertex| names.get(vertex as usize));
            Some([name, other.or_else(|| seen.insert(usual, name))?])
        })?;
        let [one, other] = pair.map(|name| quoted(&name.replace('\u{a0}', "\\u{a0}")));
        Some(format!("{one} and {other} differ only in {}, and were read as two {things}", difference.what))
    };
    DIFFERENCES.iter().filter_map(warning).collect()
}
