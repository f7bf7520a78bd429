//! The values of edges. A reader gives those of one edge, and then links it.
//!
//! Only the whole file shows which attribute holds the weights. So the likeliest is read at once,
//! with its faults held back, and in the rare case that it was the wrong one the file is read again.

mod listed;
pub mod python;
mod surplus;
mod survey;

use super::fault::{Fault, Parsed};
use super::numbers::{WeightReader, is_number};
use super::options::{ColumnName, Direction};
use super::scan::Words;
use crate::formats::{EdgeWeightChoice, EdgeWeightUse, Note};
use crate::weight::Weight;
pub use listed::Listed;
use surplus::Surplus;
pub use survey::{Attribute, Key};
use survey::{Fit, Survey};

/// What the edges of a file have had beside their ends.
pub struct EdgeWeights<'t> {
    choice: &'t EdgeWeightChoice,
    /// The right attribute, if an earlier reading has found it.
    settled: Option<Attribute>,
    survey: Survey,
    reading: Option<Reading>,
    /// The first edge without a value, if no bad value came before it.
    first_without: Option<Fault>,
    /// Where each of the survey's attributes first appears.
    first_places: Vec<Fault>,
    surplus: Surplus,
    pub listed: Listed,
}

/// The attribute whose values are taken as weights.
struct Reading {
    attribute: usize,
    fit: Fit,
    reader: WeightReader,
    /// That of the edge to come.
    weight: Option<Weight>,
    first_fault: Option<Fault>,
}

impl<'t> EdgeWeights<'t> {
    pub fn new(choice: &'t EdgeWeightChoice, settled: Option<Attribute>) -> Self {
        let (survey, first_places, surplus, listed) = Default::default();
        Self { choice, settled, survey, reading: None, first_without: None, first_places, surplus, listed }
    }

    pub fn start_again(&mut self) {
        *self = Self::new(self.choice, self.settled.take());
    }

    /// Whether the graph is to have them. If not, a few edges' values suffice.
    #[inline]
    pub fn are_wanted(&self) -> bool {
        self.choice.takes_from_file()
    }

    /// Says that in this format an edge with nothing under [`Key::OWN`] weighs 1.
    pub fn default_to_one(&mut self) {
        self.survey.gives_one = true;
    }

    /// Whether the user named this attribute, or it is `weight` and none was named.
    pub fn is_asked_for(&self, name: &str) -> bool {
        Key::named(name).fit(self.choice) > Fit::None
    }

    /// The column, from 0, that the user named by its number.
    pub fn column_asked_for(&self) -> Option<usize> {
        let EdgeWeightChoice::Key(ColumnName::Number(number)) = self.choice else { return None };
        Some(number.get() - 1)
    }

    /// Whether a default is worth giving to every edge, beside `others`.
    pub fn keeps_default(&self, name: &str, text: &str, others: usize) -> bool {
        self.is_asked_for(name) || is_number(text.trim()) && others < 16
    }

    /// Whether a value under `key` would change anything, for a reader to whom it costs something.
    pub fn needs(&mut self, key: Key<'_>) -> bool {
        self.are_wanted()
            || self.survey.find(key).is_none_or(|found| !self.survey.attributes[found].is_known())
    }

    /// Whether the edge to come has its weight already, from a `key` that was asked for.
    pub fn has_taken(&self, key: Key<'_>) -> bool {
        self.reading.as_ref().is_some_and(|reading| {
            reading.weight.is_some()
                && reading.fit > Fit::Numeric
                && self.survey.attributes[reading.attribute].key() == key
        })
    }

    /// Takes a value of the edge to come. An empty one is none. Of two under one key the first
    /// counts, so defaults come last.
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
            reading.read(text, place);
        }
    }

    /// Takes the `words` after a weight, where the format has no more numbers.
    #[inline]
    pub fn expect_no_number(&mut self, words: Words<'_>) {
        if self.are_wanted() {
            self.surplus.look_at(words);
        }
    }

    #[cold]
    fn meet(&mut self, key: Key<'_>, text: &str, place: &str) -> Option<usize> {
        let by_name = key.fit(self.choice);
        let new = self.survey.add(key, by_name)?;
        let attribute = &mut self.survey.attributes[new];
        attribute.look_at(text);
        self.first_places.push(Fault::at(place, ""));
        let fit = match (&self.settled, self.choice) {
            (Some(settled), _) if settled.key() == key => Fit::Exact,
            (None, EdgeWeightChoice::Own) if attribute.could_be_weights() => by_name.max(Fit::Numeric),
            (None, EdgeWeightChoice::Own | EdgeWeightChoice::Key(_)) => by_name,
            _ => Fit::None,
        };
        let may_change = |reading: &Reading| self.listed.is_empty() && fit > reading.fit;
        if fit > Fit::None && self.reading.as_ref().is_none_or(may_change) {
            let reader = WeightReader::default();
            self.reading = Some(Reading { attribute: new, fit, reader, weight: None, first_fault: None });
        }
        Some(new)
    }

    /// Ends the values of one edge, and returns its weight if that is wanted and there.
    #[inline]
    pub fn take(&mut self) -> Option<Weight> {
        self.reading.as_mut()?.weight.take()
    }

    /// Keeps the `weight` of the pair that is written at `place`.
    pub fn keep(
        &mut self,
        ends: [u32; 2],
        direction: Option<Direction>,
        weight: Option<Weight>,
        place: &str,
    ) {
        if weight.is_none() && self.reading.as_ref().is_none_or(|reading| reading.first_fault.is_none()) {
            self.first_without.get_or_insert_with(|| Fault::at(place, ""));
        }
        self.listed.push(ends, direction, weight.unwrap_or(Weight::ONE));
    }

    /// The attribute that holds the weights, if another one was read.
    pub fn overlooked(&self) -> Option<Attribute> {
        let right = self.are_wanted().then(|| self.survey.pick(self.choice).ok())???;
        let read = self.reading.as_ref().map(|reading| self.survey.attributes[reading.attribute].key());
        (read != Some(right.key())).then(|| right.clone())
    }

    /// What became of the weights, and those that the graph is to have.
    pub fn finish(mut self, notes: &mut Vec<Note>) -> Parsed<(EdgeWeightUse, Listed)> {
        if !self.are_wanted() {
            let status = match self.survey.unused() {
                EdgeWeightUse::Ignored { .. } if *self.choice != EdgeWeightChoice::Unstated => {
                    EdgeWeightUse::Declined
                }
                status => status,
            };
            return Ok((status, self.listed));
        } else if self.listed.is_empty() {
            return Ok((EdgeWeightUse::None, self.listed));
        }
        let picked = self.survey.pick(self.choice).map_err(|doubt| match self.survey.stray() {
            Some(stray) if *self.choice == EdgeWeightChoice::Own => {
                let cause = format!("only some edges have {}, as here", self.survey.attributes[stray]);
                self.first_places.swap_remove(stray).saying(cause).leading_to(doubt)
            }
            _ => doubt,
        });
        let (Some(attribute), Some(reading)) = (picked?, self.reading) else {
            return Ok((EdgeWeightUse::Used, self.listed.all_ones()));
        };
        let has_default = self.survey.gives_one && attribute.is_called_weight();
        let without = self.first_without.filter(|_| !has_default).map(|edge| match attribute.key() {
            Key::OWN => edge.saying("this edge has no weight"),
            _ => edge.saying(format!("this edge has no weight in {attribute}")),
        });
        if let Some(fault) = without.or(reading.first_fault) {
            return Err(fault);
        }
        if *self.choice == EdgeWeightChoice::Own && !attribute.is_called_weight() {
            notes.push(Note::Info(format!("took the edge weights from {attribute}")));
        }
        if attribute.key() == Key::OWN {
            self.surplus.finish(notes)?;
        }
        notes.extend(reading.reader.doubt());
        Ok((EdgeWeightUse::Used, self.listed))
    }
}

impl Reading {
    fn read(&mut self, text: &str, place: &str) {
        if self.weight.is_none() {
            self.weight = Some(self.reader.read(text, place).unwrap_or_else(|fault| {
                self.first_fault.get_or_insert(fault);
                Weight::ZERO
            }));
        }
    }
}
