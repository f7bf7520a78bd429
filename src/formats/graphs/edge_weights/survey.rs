//! The attributes that a file's edges have, and which of them holds the weights.

use std::fmt;

use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::guess::{names_a_cost, names_a_value, names_an_id};
use crate::formats::graphs::numbers::is_number;
use crate::formats::graphs::options::ColumnName;
use crate::formats::graphs::scan::{is_any, real_number, whole_number};
use crate::formats::{EdgeWeightChoice, EdgeWeightUse};
use crate::text::{quoted, suggestion};

/// Where a value of an edge stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key<'a> {
    /// From 0.
    column: Option<usize>,
    name: Option<&'a str>,
}

impl<'a> Key<'a> {
    /// The format's place for a weight.
    pub const OWN: Self = Self { column: None, name: None };

    pub fn named(name: &'a str) -> Self {
        Self { column: None, name: Some(name) }
    }

    /// A `column` from 0, with its name if the table has a header.
    pub fn column(column: usize, name: Option<&'a str>) -> Self {
        Self { column: Some(column), name }
    }

    /// How well it answers to `choice` by its name or its place.
    pub(super) fn fit(self, choice: &EdgeWeightChoice) -> Fit {
        let name = if self == Self::OWN { Some("weight") } else { self.name };
        let by_name = |wanted: &str| match name {
            Some(name) if name == wanted => Fit::Exact,
            Some(name) if name.trim().eq_ignore_ascii_case(wanted) => Fit::Close,
            _ => Fit::None,
        };
        match (choice, self.column) {
            (EdgeWeightChoice::Key(ColumnName::Name(wanted)), _) => by_name(wanted),
            (EdgeWeightChoice::Key(ColumnName::Number(wanted)), Some(column)) => {
                if column + 1 == wanted.get() { Fit::Exact } else { Fit::None }
            }
            (EdgeWeightChoice::Key(ColumnName::Number(wanted)), None) => {
                let is_named_so = name.and_then(whole_number) == Some(wanted.get() as u64);
                if is_named_so { Fit::Close } else { Fit::None }
            }
            _ => by_name("weight"),
        }
    }
}

/// The reasons to take an attribute, the weakest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    None,
    Numeric,
    /// In another letter case, say.
    Close,
    Exact,
}

/// What has been seen under one key.
#[derive(Clone)]
pub struct Attribute {
    column: Option<usize>,
    name: Option<String>,
    numbers: u32,
    words: u32,
    /// While a first column counts the rows, the number in the latest.
    row_number: Option<u64>,
    /// Whether it only repeats the 1 that the format gives anyway.
    is_all_ones: bool,
}

impl Attribute {
    /// So many values tell numbers from words.
    const SAMPLE: u32 = 1000;

    pub(super) fn key(&self) -> Key<'_> {
        Key { column: self.column, name: self.name.as_deref() }
    }

    #[inline]
    fn sampled(&self) -> u32 {
        self.numbers + self.words
    }

    #[inline]
    pub(super) fn is_known(&self) -> bool {
        self.sampled() >= Self::SAMPLE && !self.is_all_ones
    }

    pub(super) fn look_at(&mut self, text: &str) {
        self.is_all_ones = self.is_all_ones && (text == "1" || real_number(text) == Some(1.0));
        if self.sampled() >= Self::SAMPLE {
            return;
        }
        if self.column == Some(0) {
            let follows = |&number: &u64| match self.sampled() {
                0 => number <= 1,
                _ => self.row_number.is_some_and(|latest| latest + 1 == number),
            };
            self.row_number = whole_number(text).filter(follows);
        }
        // A cost with a unit is refused at its line, which is better than being passed over.
        let has_unit =
            || text.contains(|c: char| c.is_ascii_digit()) && self.name.as_deref().is_some_and(names_a_cost);
        if is_number(text) || has_unit() {
            self.numbers += 1;
        } else if !is_any(text, &["na", "nan", "n/a", "null", "none", "\\n", "-", "?"]) {
            self.words += 1;
        }
    }

    /// A stray word does not hide a column of numbers: it is an error once that is used.
    pub(super) fn could_be_weights(&self) -> bool {
        let name = self.name.as_deref();
        let is_index = self.column == Some(0) && name == Some("");
        let counts_rows = is_index || self.row_number.is_some() && !name.is_some_and(names_a_value);
        self.numbers >= self.words.max(1) && !counts_rows && !name.is_some_and(names_an_id)
    }

    pub(super) fn is_called_weight(&self) -> bool {
        self.key().fit(&EdgeWeightChoice::Own) > Fit::None
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.name.as_deref().filter(|name| !name.is_empty()), self.column) {
            (Some(name), _) => f.write_str(&quoted(name)),
            (None, Some(column)) => write!(f, "column {}", column + 1),
            (None, None) => f.write_str("`weight`"),
        }
    }
}

/// The attributes, in order of first appearance.
#[derive(Default)]
pub(super) struct Survey {
    pub attributes: Vec<Attribute>,
    /// Whether the format gives the weight 1 to an edge that has none.
    pub gives_one: bool,
    /// Edges mostly list their attributes in one order, so the search starts after the latest.
    next: usize,
}

impl Survey {
    /// A file may have a new key on every edge. Past so many, only one that is asked for counts.
    const MOST: usize = 200;

    #[inline]
    pub fn find(&mut self, key: Key<'_>) -> Option<usize> {
        let mut order = (self.next..self.attributes.len()).chain(0..self.next);
        let found = order.find(|&position| self.attributes[position].key() == key)?;
        self.next = found + 1;
        Some(found)
    }

    pub fn add(&mut self, key: Key<'_>, fit: Fit) -> Option<usize> {
        let position = self.attributes.len();
        if position >= Self::MOST * if fit == Fit::None { 1 } else { 2 } {
            return None;
        }
        self.attributes.push(Attribute {
            column: key.column,
            name: key.name.map(String::from),
            numbers: 0,
            words: 0,
            row_number: None,
            is_all_ones: self.gives_one && key == Key::OWN,
        });
        Some(position)
    }

    fn numeric(&self) -> impl Iterator<Item = &Attribute> {
        self.attributes.iter().filter(|attribute| attribute.could_be_weights())
    }

    /// The position of a numeric attribute that fewer edges have than another, as far as the samples tell.
    pub fn stray(&self) -> Option<usize> {
        let most = self.numeric().map(Attribute::sampled).max()?;
        self.attributes
            .iter()
            .position(|attribute| attribute.could_be_weights() && attribute.sampled() < most)
    }

    /// The attribute that `choice` means; or nothing, if every edge has the format's 1.
    pub fn pick(&self, choice: &EdgeWeightChoice) -> Parsed<Option<&Attribute>> {
        let fit = |attribute: &&Attribute| attribute.key().fit(choice);
        if let Some(named) = self.attributes.iter().rev().max_by_key(fit).filter(|best| fit(best) > Fit::None)
        {
            return Ok(Some(named));
        }
        let numeric: Vec<&Attribute> = self.numeric().collect();
        let message = match (choice, &numeric[..]) {
            (EdgeWeightChoice::Key(_), _) if self.gives_one && Key::OWN.fit(choice) > Fit::None => {
                return Ok(None);
            }
            (EdgeWeightChoice::Key(wanted), _) => {
                format!("no edge has a value in {wanted}, which --edge-weight-key names{}", self.hint(wanted))
            }
            (_, [only]) => return Ok(Some(only)),
            (_, []) if self.gives_one => return Ok(None),
            (_, []) if self.attributes.is_empty() => {
                "--edge-weights finds none: the edges have only their ends; --hops counts each as 1".into()
            }
            (_, []) => format!(
                "--edge-weights finds none: the edges have only {}; --edge-weight-key KEY takes one all the same",
                list(&self.attributes, "and")
            ),
            (_, several) => format!(
                "the edge weights may be in {}; --edge-weight-key KEY picks one, by its name or its column's number",
                list(several, "or")
            ),
        };
        Err(Fault::in_file(message))
    }

    fn hint(&self, wanted: &ColumnName) -> String {
        let names = self.attributes.iter().filter_map(|attribute| attribute.name.as_deref());
        let similar = match wanted {
            ColumnName::Name(name) => suggestion(name, names),
            ColumnName::Number(_) => String::new(),
        };
        match &self.attributes[..] {
            _ if !similar.is_empty() => similar,
            [] => "; the edges have only their ends".into(),
            [only] if only.key() == Key::OWN => "; --edge-weights takes the weights that they have".into(),
            all => format!("; beside their ends they have {}", list(all, "and")),
        }
    }

    /// What there is to say if none of them is used.
    pub fn unused(&self) -> EdgeWeightUse {
        let numeric: Vec<&Attribute> = self.numeric().filter(|attribute| !attribute.is_all_ones).collect();
        let own = self.pick(&EdgeWeightChoice::Own).ok().flatten();
        match own.filter(|own| numeric.iter().any(|attribute| attribute.key() == own.key())) {
            Some(own) => {
                let attribute = (own.key() != Key::OWN).then(|| own.to_string());
                EdgeWeightUse::Ignored { attribute, flag: EdgeWeightUse::OWN_FLAG }
            }
            None if numeric.is_empty() => EdgeWeightUse::None,
            None => EdgeWeightUse::Ignored {
                attribute: Some(list(&numeric, "or")),
                flag: "--edge-weight-key KEY",
            },
        }
    }
}

/// "a, b or c", with only the first few of many.
fn list(attributes: &[impl ToString], conjunction: &str) -> String {
    const SHOWN: usize = 12;
    let mut names: Vec<String> = attributes.iter().take(SHOWN).map(ToString::to_string).collect();
    let last = if attributes.len() > SHOWN { "others".into() } else { names.pop().unwrap_or_default() };
    if names.is_empty() { last } else { format!("{} {conjunction} {last}", names.join(", ")) }
}
