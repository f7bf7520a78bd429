//! The keys that show a document to be meant as an instance.

use crate::formats::graphs::scan::is_any;

/// The keys that only an instance has.
pub const DECISIVE: [&str; 3] = ["expression", "parts", "subst"];

/// Whether `key` is one that an instance or one of its operations has, or a likely typing error for one.
pub fn is_instance_key(key: &str) -> bool {
    const OTHERS: [&str; 12] = [
        "weights",
        "default_weight",
        "vertex",
        "empty",
        "union",
        "join",
        "order",
        "inc",
        "clique",
        "independent",
        "use",
        "expr",
    ];
    is_any(key, &DECISIVE) || is_any(key, &OTHERS) || is_misspelt(key)
}

/// Whether `key` is `expression` or `subst`, or a likely typing error for either.
pub fn is_misspelt(key: &str) -> bool {
    let is_near = |word: &str, most| {
        key.len().abs_diff(word.len()) <= most
            && strsim::osa_distance(&key.to_ascii_lowercase(), word) <= most
    };
    is_near("expression", 2) || is_near("subst", 1) && key != "subset"
}
