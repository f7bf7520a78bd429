//! The weights of edges, and the search for the attribute that holds them.
//!
//! A reader calls `give` for each value of one edge, and then links the edge, which takes its weight.
//!
//! Only the whole file shows which attribute holds the weights. So the likeliest attribute is read as the
//! weights at once, and errors in its values are held back until the end. In the rare case that it was the
//! wrong attribute, the file is read again.
//!
//! For example, with `--edge-weights`, the first edge has only `year=1999`, so `year` is read. A later edge
//! has `weight=2`, whose name fits better. At the end `overlooked` returns `weight`, and the second pass
//! reads that from the start.

mod listed;
mod surplus;
mod survey;

use super::fault::{Fault, Parsed, Place};
use super::numbers::{WeightReader, is_infinite, is_number};
use super::options::{Direction, Options};
use super::python;
use super::scan::Words;
use crate::formats::{EdgeWeightChoice, EdgeWeightUse, Note};
use crate::text::{counted, quoted};
use crate::weight::Weight;
pub use listed::Listed;
use surplus::Surplus;
pub use survey::{Attribute, Key, Unweighted};
use survey::{Fit, Survey};

/// What a file gives as the weight of one edge.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum EdgeValue {
    /// There is none, or weights are not wanted.
    #[default]
    Missing,
    /// It is infinite, so there is no edge.
    Infinite,
    Finite(Weight),
}

impl EdgeValue {
    /// This value, or the `other` if this one is missing.
    pub fn or(self, other: Self) -> Self {
        if self == Self::Missing { other } else { self }
    }
}

/// Gathers the values that a file's edges have beside their ends, and picks the weights from them.
pub struct EdgeWeights<'t> {
    options: &'t Options,
    choice: &'t EdgeWeightChoice,
    /// The attribute that holds the weights, if a first pass over the file has found it.
    settled: Option<Attribute>,
    survey: Survey,
    reading: Option<Reading>,
    /// The first edge without a value, if no bad value came before it.
    first_without: Option<Place>,
    missing_count: u64,
    infinite_count: u64,
    surplus: Surplus,
    pub listed: Listed,
}

/// The attribute whose values are taken as weights.
struct Reading {
    attribute: usize,
    fit: Fit,
    reader: WeightReader,
    /// The weight of the edge being read.
    weight: EdgeValue,
    first_fault: Option<Fault>,
}

impl<'t> EdgeWeights<'t> {
    pub fn new(options: &'t Options, settled: Option<Attribute>) -> Self {
        Self {
            options,
            // With groups, an edge weighs the groups that its ends share, and nothing in the file.
            choice: if options.has_groups() {
                &EdgeWeightChoice::VerticesAlone
            } else {
                &options.edge_weights
            },
            settled,
            survey: Survey::new(options.rates),
            reading: None,
            first_without: None,
            missing_count: 0,
            infinite_count: 0,
            surplus: Surplus::default(),
            listed: Listed::default(),
        }
    }

    pub fn start_again(&mut self) {
        let unweighted = self.survey.unweighted;
        *self = Self::new(self.options, self.settled.take());
        self.survey.unweighted = unweighted;
    }

    /// Whether the graph is to get edge weights from the file. If not, the values of a few edges suffice, for
    /// the note on what was ignored.
    #[inline]
    pub fn are_wanted(&self) -> bool {
        self.choice.takes_from_file()
    }

    /// Sets how this format treats an edge that has no weight. With `--rates` such an edge stays an error,
    /// since no format has a default exchange rate.
    pub fn take_unweighted_as(&mut self, unweighted: Unweighted) {
        if !self.options.rates {
            self.survey.unweighted = unweighted;
        }
    }

    /// Whether the user named this attribute, or it is `weight` and none was named.
    pub fn is_asked_for(&self, name: &str) -> bool {
        Key::named(name).fit(self.choice) > Fit::None
    }

    /// Whether the user picked this attribute, by its name or its column.
    pub fn is_named_by_user(&self, key: Key<'_>) -> bool {
        matches!(self.choice, EdgeWeightChoice::Key(_)) && key.fit(self.choice) > Fit::None
    }

    /// Whether an attribute's default value, `text`, is worth giving to every edge, when `others` defaults
    /// are kept already. It is if the attribute is asked for, or if the value is a number and the others are
    /// few.
    pub fn keeps_default(&self, name: &str, text: &str, others: usize) -> bool {
        self.is_asked_for(name) || is_number(text.trim()) && others < 16
    }

    /// Whether a value under `key` could change anything. A reader asks first if getting the value is costly.
    pub fn needs(&mut self, key: Key<'_>) -> bool {
        self.are_wanted()
            || self.survey.find(key).is_none_or(|found| !self.survey.attributes[found].is_known())
    }

    /// Whether the values under `key` are being taken as the weights.
    pub fn reads(&self, key: Key<'_>) -> bool {
        self.reading.as_ref().is_some_and(|reading| self.survey.attributes[reading.attribute].key() == key)
    }

    /// Records `fault` if the edge being read has a value under `key` already. The fault is reported only if
    /// the weights turn out to be under that key.
    pub fn refuse_second(&mut self, key: Key<'_>, fault: impl FnOnce() -> Fault) {
        let reads = self.reads(key);
        if let Some(reading) =
            self.reading.as_mut().filter(|reading| reads && reading.weight != EdgeValue::Missing)
        {
            reading.first_fault.get_or_insert_with(fault);
        }
    }

    /// Records one value of the edge being read. An empty value counts as absent. Of two values under one key
    /// the first wins, so a reader gives defaults last.
    #[inline]
    pub fn give(&mut self, key: Key<'_>, text: &str, place: &str) {
        let text = text.trim_ascii();
        if text.is_empty() {
            return;
        }
        let found = match self.survey.find(key) {
            Some(found) if self.survey.attributes[found].is_known() => found,
            Some(found) => {
                self.survey.attributes[found].look_at(text);
                found
            }
            None => match self.meet(key, text, place) {
                Some(new) => new,
                None => return,
            },
        };
        if let Some(reading) = self.reading.as_mut().filter(|reading| reading.attribute == found) {
            reading.read(text, place, self.options.rates);
        }
    }

    /// Takes what Python has printed beside a neighbour: a dictionary of attributes, or else a weight.
    pub fn give_printed(&mut self, text: &str, place: &str) {
        if !python::is_dictionary(text) {
            return self.give(Key::OWN, python::bare(text), place);
        }
        for entry in python::attributes(text) {
            self.give(Key::named(entry.name), python::bare(entry.value), place);
        }
    }

    /// Checks the `words` that follow a weight on its line, in a format that has no further number there.
    #[inline]
    pub fn expect_no_number(&mut self, words: Words<'_>) {
        if self.are_wanted() {
            self.surplus.look_at(words);
        }
    }

    /// Adds a `key` that is seen for the first time to the survey, and returns its index unless the survey is
    /// full. Its values become the weights if it is the first candidate, or fits better and no edge is kept
    /// yet.
    #[cold]
    fn meet(&mut self, key: Key<'_>, text: &str, place: &str) -> Option<usize> {
        let by_name = key.fit(self.choice);
        let new = self.survey.add(key, by_name, Place::of(place))?;
        let attribute = &mut self.survey.attributes[new];
        attribute.look_at(text);
        let fit = match (&self.settled, self.choice) {
            (Some(settled), _) if settled.key() == key => Fit::Exact,
            (None, EdgeWeightChoice::Own) if attribute.could_be_weights() => by_name.max(Fit::Numeric),
            (None, EdgeWeightChoice::Own | EdgeWeightChoice::Key(_)) => by_name,
            _ => Fit::None,
        };
        let may_change =
            |reading: &Reading| self.listed.is_empty() && self.infinite_count == 0 && fit > reading.fit;
        if fit > Fit::None && self.reading.as_ref().is_none_or(may_change) {
            let reader = WeightReader::new(self.options.round);
            self.reading =
                Some(Reading { attribute: new, fit, reader, weight: EdgeValue::Missing, first_fault: None });
        }
        Some(new)
    }

    /// Ends the values of one edge, and returns its weight.
    #[inline]
    pub fn take(&mut self) -> EdgeValue {
        self.reading.as_mut().map_or(EdgeValue::Missing, |reading| std::mem::take(&mut reading.weight))
    }

    /// Keeps the `weight` of the pair that is written at `place`.
    pub fn keep(&mut self, ends: [u32; 2], direction: Option<Direction>, weight: EdgeValue, place: &str) {
        match weight {
            EdgeValue::Finite(weight) => self.listed.push(ends, direction, weight),
            EdgeValue::Infinite => self.infinite_count += 1,
            EdgeValue::Missing => {
                if self.reading.as_ref().is_none_or(|reading| reading.first_fault.is_none()) {
                    self.first_without.get_or_insert(Place::of(place));
                }
                self.missing_count += 1;
                self.listed.push(ends, direction, Weight::ONE);
            }
        }
    }

    /// The attribute that holds the weights, if this pass read a different one. The file must then be read
    /// again.
    pub fn overlooked(&self) -> Option<Attribute> {
        let right = self.are_wanted().then(|| self.survey.pick(self.choice).ok())???;
        let read = self.reading.as_ref().map(|reading| self.survey.attributes[reading.attribute].key());
        (read != Some(right.key())).then(|| right.clone())
    }

    /// Returns what became of the edge weights, and the weights for the graph. Errors that were held back are
    /// reported here.
    pub fn finish(mut self, notes: &mut Vec<Note>) -> Parsed<(EdgeWeightUse, Listed)> {
        if !self.are_wanted() {
            let status = match self.survey.unused() {
                EdgeWeightUse::Ignored { .. } if *self.choice != EdgeWeightChoice::Unstated => {
                    EdgeWeightUse::Declined
                }
                status => status,
            };
            return Ok((status, self.listed));
        } else if self.listed.is_empty() && self.infinite_count == 0 {
            return Ok((EdgeWeightUse::None, self.listed));
        }
        let picked = self.survey.pick(self.choice).map_err(|doubt| match self.survey.stray() {
            Some(stray) if *self.choice == EdgeWeightChoice::Own => {
                stray.first_place.fault(format!("only some edges have {stray}, as here")).leading_to(doubt)
            }
            _ => doubt,
        });
        let says_so = self.survey.unweighted == Unweighted::OneWithNote;
        let (Some(attribute), Some(reading)) = (picked?, self.reading) else {
            notes.extend(says_so.then(|| Note::info("no edge has a weight, so each weighs 1")));
            return Ok((EdgeWeightUse::Used, self.listed.all_ones()));
        };
        let has_default = self.survey.unweighted != Unweighted::Error && attribute.is_called_weight();
        let without = self.first_without.filter(|_| !has_default).map(|edge| match attribute.key() {
            Key::OWN => edge.fault("this edge has no weight"),
            _ => edge.fault(format!("this edge has no weight in {attribute}")),
        });
        if let Some(fault) = without.or(reading.first_fault) {
            return Err(fault);
        }
        let what = if self.options.rates { "exchange rates" } else { "edge weights" };
        notes.extend((attribute.key() != Key::OWN).then(|| Note::info(format!("{what} from {attribute}"))));
        if says_so && self.missing_count > 0 {
            let edges = counted(
                self.missing_count,
                "edge has no weight, and weighs",
                "edges have no weight, and weigh",
            );
            notes.push(Note::info(format!("{edges} 1")));
        }
        if self.infinite_count > 0 {
            let edges = counted(self.infinite_count, "edge", "edges");
            notes.push(Note::info(format!("left out {edges} of infinite weight")));
        }
        if attribute.key() == Key::OWN {
            self.surplus.finish(notes)?;
        }
        notes.extend(reading.reader.doubt());
        self.listed.largest_long = reading.reader.largest_long;
        Ok((EdgeWeightUse::Used, self.listed))
    }
}

impl Reading {
    fn read(&mut self, text: &str, place: &str, is_rate: bool) {
        if self.weight != EdgeValue::Missing {
            return;
        } else if is_infinite(text) && !is_rate {
            self.weight = EdgeValue::Infinite;
            return;
        }
        let not_positive =
            || Fault::at(place, format!("an exchange rate must be above 0, and {} is not", quoted(text)));
        let value = self.reader.read(text, place);
        let weight = if is_rate {
            value.and_then(|rate| Weight::of_rate(rate).ok_or_else(not_positive))
        } else {
            value
        };
        self.weight = EdgeValue::Finite(weight.unwrap_or_else(|fault| {
            self.first_fault.get_or_insert(fault);
            Weight::ZERO
        }));
    }
}
