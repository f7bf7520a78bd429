//! The attributes that a file's edges have, and which of them holds the weights.

use std::fmt;

use crate::formats::graphs::fault::{Fault, Parsed, Place};
use crate::formats::graphs::numbers::{is_infinite, is_number};
use crate::formats::graphs::options::ColumnName;
use crate::formats::graphs::scan::{is_gap, real_number, whole_number};
use crate::formats::graphs::vocabulary::{names_a_cost, names_a_value, names_an_id, one_word};
use crate::formats::message::{Message, message};
use crate::formats::{EdgeWeightChoice, EdgeWeightUse, Remedy};
use crate::text::{quoted, suggestion};

/// What a format makes of an edge that has no weight, where weights are wanted.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Unweighted {
    #[default]
    Error,
    /// The format says that it weighs 1.
    One,
    /// It weighs 1 by custom, and a note says so.
    OneWithNote,
}

/// Identifies an attribute of the edges: by its column, by its name, or by both.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key<'a> {
    /// Counted from 0.
    column: Option<usize>,
    name: Option<&'a str>,
}

impl<'a> Key<'a> {
    /// The unnamed position that the format itself has for a weight, such as the third number of a DIMACS
    /// line.
    pub const OWN: Self = Self { column: None, name: None };

    pub fn named(name: &'a str) -> Self {
        Self { column: None, name: Some(name) }
    }

    /// A `column` from 0, with its name if the table has a header.
    pub fn column(column: usize, name: Option<&'a str>) -> Self {
        Self { column: Some(column), name }
    }

    /// How well this key matches `choice`, by its name or its column.
    pub(super) fn fit(self, choice: &EdgeWeightChoice) -> Fit {
        let name = if self == Self::OWN { Some("weight") } else { self.name };
        let by_name = |wanted: &str| match name {
            Some(name) if name == wanted => Fit::Exact,
            Some(name) if name.trim().eq_ignore_ascii_case(wanted) => Fit::Close,
            _ => Fit::None,
        };
        match (choice, self.column) {
            (EdgeWeightChoice::Key(ColumnName::Name(wanted)), _) => by_name(wanted),
            (EdgeWeightChoice::Key(ColumnName::Number(wanted)), Some(column))
                if column + 1 == wanted.get() =>
            {
                Fit::Exact
            }
            (EdgeWeightChoice::Key(ColumnName::Number(wanted)), _) => {
                let is_named_so = name.and_then(whole_number) == Some(wanted.get() as u64);
                if is_named_so { Fit::Close } else { Fit::None }
            }
            _ => by_name("weight"),
        }
    }
}

/// How well an attribute fits as the source of the weights, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    None,
    /// Its name does not match, but its values are numbers.
    Numeric,
    /// Its name nearly matches, for instance in another letter case.
    Close,
    Exact,
}

/// What has been seen under one key.
#[derive(Clone)]
pub struct Attribute {
    column: Option<usize>,
    name: Option<String>,
    pub(super) first_place: Place,
    /// How many of the sampled values are numbers, and how many are words.
    numbers: u32,
    words: u32,
    /// The latest value of a first column that has so far counted up from 0 or 1, as row numbers do.
    row_number: Option<u64>,
    /// Whether it only repeats the 1 that the format gives anyway.
    is_all_ones: bool,
}

impl Attribute {
    /// How many values are sampled to tell whether an attribute holds numbers or words.
    const SAMPLE: u32 = 1000;

    pub(super) fn key(&self) -> Key<'_> {
        Key { column: self.column, name: self.name.as_deref() }
    }

    #[inline]
    fn sampled(&self) -> u32 {
        self.numbers + self.words
    }

    /// Whether enough values have been seen that further ones need no `look_at`.
    #[inline]
    pub(super) fn is_known(&self) -> bool {
        self.sampled() >= Self::SAMPLE && !self.is_all_ones
    }

    /// Adds one value to the sample.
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
        // A cost with a unit, such as `5 km`, counts as a number. Using the attribute then fails at that
        // line, which is better than passing the attribute over in silence.
        let has_unit =
            || text.contains(|c: char| c.is_ascii_digit()) && self.name.as_deref().is_some_and(names_a_cost);
        if is_number(text) || is_infinite(text) || has_unit() {
            self.numbers += 1;
        } else if !is_gap(text) && text != "-" && text != "?" {
            self.words += 1;
        }
    }

    /// Whether the values are mostly numbers, and neither row numbers nor ids. A stray word does not
    /// disqualify the attribute, but is an error if the attribute is used.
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
    pub unweighted: Unweighted,
    /// Whether the values are exchange rates. An attribute whose name ends in "rate" is then preferred.
    seeks_rates: bool,
    /// Where `find` starts: after its latest match, since edges mostly list their attributes in one order.
    next: usize,
}

impl Survey {
    /// The most attributes to track, since a file may have a new key on every edge. Past this many, only a
    /// key that is asked for is added.
    const MOST: usize = 200;

    pub fn new(seeks_rates: bool) -> Self {
        Self { seeks_rates, ..Self::default() }
    }

    #[inline]
    pub fn find(&mut self, key: Key<'_>) -> Option<usize> {
        let mut order = (self.next..self.attributes.len()).chain(0..self.next);
        let found = order.find(|&position| self.attributes[position].key() == key)?;
        self.next = found + 1;
        Some(found)
    }

    pub fn add(&mut self, key: Key<'_>, fit: Fit, first_place: Place) -> Option<usize> {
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
            first_place,
            is_all_ones: self.unweighted == Unweighted::One && key == Key::OWN,
        });
        Some(position)
    }

    fn numeric(&self) -> impl Iterator<Item = &Attribute> {
        self.attributes.iter().filter(|attribute| attribute.could_be_weights())
    }

    /// A numeric attribute that fewer edges have than some other numeric attribute, as far as the samples
    /// tell.
    pub fn stray(&self) -> Option<&Attribute> {
        let most = self.numeric().map(Attribute::sampled).max()?;
        self.numeric().find(|attribute| attribute.sampled() < most)
    }

    /// The attribute that `choice` means. Returns `None` if there is none, and the format gives every edge
    /// the weight 1.
    pub fn pick(&self, choice: &EdgeWeightChoice) -> Parsed<Option<&Attribute>> {
        let fit = |attribute: &&Attribute| attribute.key().fit(choice);
        if let Some(named) = self.attributes.iter().rev().max_by_key(fit).filter(|best| fit(best) > Fit::None)
        {
            return Ok(Some(named));
        }
        let numeric: Vec<&Attribute> = self.numeric().collect();
        let is_rate = |attribute: &&&Attribute| {
            attribute.name.as_deref().is_some_and(|name| one_word(name).ends_with("rate"))
        };
        let rates: Vec<&Attribute> = numeric.iter().filter(is_rate).copied().collect();
        let gives_one = self.unweighted != Unweighted::Error;
        let (own, key) =
            (if self.seeks_rates { Remedy::Rates } else { Remedy::EdgeWeights }, Remedy::EdgeWeightKey);
        let message = match (
            choice,
            if self.seeks_rates && !rates.is_empty() { &rates[..] } else { &numeric },
        ) {
            (EdgeWeightChoice::Key(_), _) if gives_one && Key::OWN.fit(choice) > Fit::None => {
                return Ok(None);
            }
            (EdgeWeightChoice::Key(wanted), _) => {
                message!("no edge has a value in {wanted}, which {} names{}", key, self.hint(wanted))
            }
            (_, [only]) => return Ok(Some(only)),
            (_, []) if gives_one => return Ok(None),
            (_, []) if self.attributes.is_empty() => {
                message!(
                    "{} finds no values: the edges have only their ends; {} counts each as 1",
                    own,
                    Remedy::Hops
                )
            }
            (_, []) => {
                let all = list(&self.attributes, "and");
                message!(
                    "{} finds no values to use: the edges have only {all}; {} can pick one of those",
                    own,
                    key
                )
            }
            (_, several) => {
                let several = list(several, "or");
                message!(
                    "the edge weights may be in {several}; {} picks one, by its name or its column's number",
                    key
                )
            }
        };
        Err(Fault::in_file(message))
    }

    /// The end of the error for a `wanted` key that no edge has: a similar name, or what the edges do have.
    fn hint(&self, wanted: &ColumnName) -> Message {
        let names = self.attributes.iter().filter_map(|attribute| attribute.name.as_deref());
        let similar = match wanted {
            ColumnName::Name(name) => suggestion(name, names),
            ColumnName::Number(_) => String::new(),
        };
        match &self.attributes[..] {
            _ if !similar.is_empty() => similar.into(),
            [] => "; the edges have only their ends".into(),
            [only] if only.key() == Key::OWN => {
                message!("; {} takes the weights that they have", Remedy::EdgeWeights)
            }
            all => format!("; beside their ends they have {}", list(all, "and")).into(),
        }
    }

    /// For a graph that is read without edge weights: whether the file has any, and which flag would use
    /// them.
    pub fn unused(&self) -> EdgeWeightUse {
        let numeric: Vec<&Attribute> = self.numeric().filter(|attribute| !attribute.is_all_ones).collect();
        let own = self.pick(&EdgeWeightChoice::Own).ok().flatten();
        match own.filter(|own| numeric.iter().any(|attribute| attribute.key() == own.key())) {
            Some(own) => {
                let attribute = (own.key() != Key::OWN).then(|| own.to_string());
                EdgeWeightUse::Ignored { attribute, remedy: Remedy::EdgeWeights }
            }
            None if numeric.is_empty() => EdgeWeightUse::None,
            None => EdgeWeightUse::Ignored {
                attribute: Some(list(&numeric, "or")),
                remedy: Remedy::EdgeWeightKey,
            },
        }
    }
}

/// Joins the attributes as "a, b or c". Of many, it names only the first few.
fn list(attributes: &[impl ToString], conjunction: &str) -> String {
    const SHOWN: usize = 12;
    let mut names: Vec<String> = attributes.iter().take(SHOWN).map(ToString::to_string).collect();
    let last = if attributes.len() > SHOWN { "others".into() } else { names.pop().unwrap_or_default() };
    if names.is_empty() { last } else { format!("{} {conjunction} {last}", names.join(", ")) }
}
