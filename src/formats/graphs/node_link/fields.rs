//! The entries of one node or edge, with those of its nested attributes.

use std::borrow::Cow;

use super::value::Value;
use crate::formats::graphs::edge_weights::{EdgeWeights, Key};
use crate::formats::graphs::scan::is_any;

/// The keys under which tools nest a record's attributes.
const NESTS: [&str; 6] = ["data", "attributes", "properties", "metadata", "attrs", "value"];

/// The keys and values of a record. Its own entries come first, and so win over nested ones. One `Fields` is
/// reused for many records, to save allocations.
#[derive(Default)]
pub struct Fields<'d>(pub Vec<(Cow<'d, str>, Value<'d>)>);

impl<'d> Fields<'d> {
    pub fn of(record: Value<'d>) -> Self {
        let mut fields = Self::default();
        fields.fill(record.entries().map(|(key, value)| (key.text(), value)));
        fields
    }

    /// Forgets what it held, and takes these `entries`.
    #[inline]
    pub fn fill(&mut self, entries: impl Iterator<Item = (Cow<'d, str>, Value<'d>)>) {
        self.0.clear();
        self.0.extend(entries);
        let mut next = 0;
        while let Some((key, value)) = self.0.get(next) {
            if value.is_map() && is_any(key, &NESTS) {
                let nested = value.entries();
                self.0.extend(nested.map(|(key, value)| (key.text(), value)));
            }
            next += 1;
        }
    }

    /// Fills the fields from a payload: the one unnamed value that goes with a node or an edge. `payload_key`
    /// decides whether that is a mapping of attributes, a label or a weight.
    pub fn fill_with_payload(&mut self, payload: Option<Value<'d>>) {
        self.fill(payload.map(|value| (payload_key(value).into(), value)).into_iter());
    }

    /// Where `key` is, in whatever letter case.
    #[inline]
    pub fn position(&self, key: &str) -> Option<usize> {
        let exact = self.0.iter().position(|(known, _)| known == key);
        exact.or_else(|| self.0.iter().position(|(known, _)| known.eq_ignore_ascii_case(key)))
    }

    /// The value under the first of `keys` that is present and not null.
    pub fn find(&self, keys: &[&str]) -> Option<Value<'d>> {
        let under =
            |wanted: &&str| self.0.iter().find(|(key, value)| is_any(key, &[wanted]) && !value.is_null());
        keys.iter().find_map(under).map(|&(_, value)| value)
    }

    /// Whether the record's `type` is `kind`. Neo4j's export tells nodes from relationships in this way.
    pub fn are_of_neo4j(&self, kind: &str) -> bool {
        self.find(&["type"]).is_some_and(|found| found.text() == kind)
    }

    /// Whether an element is an edge: by Cytoscape's group, by Neo4j's type, or else by having ends.
    pub fn are_of_an_edge(&self) -> bool {
        match self.find(&["group"]).map(Value::text).as_deref() {
            Some("edges") => true,
            Some("nodes") => false,
            _ if self.are_of_neo4j("relationship") && self.find(&["start"]).is_some() => true,
            _ => self.find(&["source"]).and(self.find(&["target"])).is_some(),
        }
    }

    pub fn keys(&self) -> Vec<&str> {
        self.0.iter().map(|(key, _)| &**key).collect()
    }

    /// The entries that hold a single value.
    pub fn scalars(&self) -> impl Iterator<Item = (&str, Value<'d>)> + Clone {
        self.0
            .iter()
            .filter(|(_, value)| !value.is_container() && !value.is_null())
            .map(|(key, value)| (&**key, *value))
    }
}

/// Gives `attributes` to `weights`, as values of the edge being read.
#[inline]
pub fn give<'a, 'd>(attributes: impl Iterator<Item = (&'a str, Value<'d>)>, weights: &mut EdgeWeights<'_>) {
    for (name, value) in attributes {
        if weights.needs(Key::named(name)) && !is_any(name, &["directed", "undirected"]) {
            weights.give(Key::named(name), &value.text(), value.place());
        }
    }
}

/// The key for a payload, which is a value that the file gives a node or an edge without naming it.
pub fn payload_key(value: Value<'_>) -> &'static str {
    if value.is_map() {
        "data"
    } else if value.is_string() && value.text().parse::<f64>().is_err() {
        "label"
    } else {
        "weight"
    }
}
