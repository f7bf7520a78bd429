//! Weights as people write them.

use super::fault::{Fault, Parsed, Place};
use super::scan::{is_any, real_number, whole_number};
use crate::formats::Note;
use crate::limits;
use crate::text::quoted;
use crate::weight::Weight;

/// A weight that is written with many digits or with an exponent, and its place. The weights of a file can
/// span too many digits to be added exactly only if one of them is long in this sense.
pub struct LongWeight {
    pub weight: Weight,
    pub place: Place,
}

/// Reads the weights of one file, which may have decimal commas.
#[derive(Default)]
pub struct WeightReader {
    /// How many decimal places to keep.
    round: Option<u32>,
    pub largest_long: Option<LongWeight>,
    /// The first weight whose comma could also be a thousands separator, such as `1,500`.
    doubtful: Option<String>,
    /// Whether some weight's comma can only be a decimal comma, as in `2,5`.
    settled: bool,
    /// The first weight with a point, and the first with a comma.
    with_point: Option<String>,
    with_comma: Option<String>,
    /// The first weight whose point could also be a thousands separator, such as `1.500`.
    doubtful_point: Option<String>,
}

impl WeightReader {
    pub fn new(round: Option<u32>) -> Self {
        Self { round, ..Self::default() }
    }

    /// Reads one weight. It may have more digits than a graph can hold: `Collected::fit_weights` sees to that
    /// later.
    pub fn read(&mut self, text: &str, place: &str) -> Parsed<Weight> {
        let text = text.trim();
        let exact = self.read_exactly(text, place)?;
        let weight = self.round.map_or(exact, |places| exact.rounded(places.try_into().unwrap_or(i32::MAX)));
        let is_long = text.len() > limits::WEIGHT_DIGITS as usize / 2
            || text.bytes().any(|byte| byte.is_ascii_alphabetic());
        if is_long
            && self
                .largest_long
                .as_ref()
                .is_none_or(|largest| largest.weight.magnitude() < weight.magnitude())
        {
            self.largest_long = Some(LongWeight { weight, place: Place::of(place) });
        }
        Ok(weight)
    }

    fn read_exactly(&mut self, text: &str, place: &str) -> Parsed<Weight> {
        // A whole number has no point or comma that could be ambiguous.
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(whole.into());
        }
        let weight = Weight::parse_long(text).or_else(|error| {
            let other = self.with_decimal_comma(text).or_else(|| with_fortran_exponent(text));
            other.ok_or_else(|| Fault::at(place, error.to_string()))
        })?;
        if self.doubtful_point.is_none()
            && let Some((whole, fraction)) = text.split_once('.')
        {
            self.with_point.get_or_insert_with(|| text.into());
            self.doubtful_point = may_be_thousands(whole, fraction).then(|| text.into());
        }
        // A file that has both points and commas is an error if one of them could be a thousands separator.
        match (&self.doubtful_point, &self.with_comma, &self.doubtful, &self.with_point) {
            (Some(doubtful), Some(other), ..) | (.., Some(doubtful), Some(other)) => {
                let (doubtful, other) = (quoted(doubtful), quoted(other));
                Err(Fault::at(
                    place,
                    format!(
                        "beside the weight {other}, the point or comma in {doubtful} may separate thousands or decimals; \
                     write all weights with one decimal sign, and none for thousands"
                    ),
                ))
            }
            _ => Ok(weight),
        }
    }

    fn with_decimal_comma(&mut self, text: &str) -> Option<Weight> {
        let (whole, fraction) = text.split_once(',')?;
        let weight = Weight::parse_long(&format!("{whole}.{fraction}")).ok()?;
        self.with_comma.get_or_insert_with(|| text.into());
        if may_be_thousands(whole, fraction) {
            self.doubtful.get_or_insert_with(|| text.into());
        } else {
            self.settled = true;
        }
        Some(weight)
    }

    /// A warning, if the commas may have meant thousands.
    pub fn doubt(&self) -> Option<Note> {
        let text = quoted(self.doubtful.as_ref().filter(|_| !self.settled)?);
        Some(Note::warning(format!(
            "the comma in the weight {text} was read as a decimal comma; write thousands without one"
        )))
    }
}

/// Parses a number such as `1.5D+02`. The point is required, since a text such as `1D2` is as likely to be a
/// name.
fn with_fortran_exponent(text: &str) -> Option<Weight> {
    text.contains('.').then(|| Weight::parse_long(&text.replace(['d', 'D'], "e")).ok())?
}

/// Whether `text` is meant as a finite number, even one with too many digits for a weight.
pub fn is_number(text: &str) -> bool {
    let digits = text.trim_start_matches(['-', '+', '−']);
    digits.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && (digits.contains('.') || !digits.contains(['d', 'D']))
        && real_number(digits).is_some()
}

/// Whether `text` is infinity, as programs write it.
pub fn is_infinite(text: &str) -> bool {
    is_any(text.strip_prefix('+').unwrap_or(text), &["inf", "infinity", ".inf", "∞"])
}

/// Whether two numbers that round to one float differ all the same.
pub fn differ_finely(one: &str, other: &str) -> bool {
    one != other
        && matches!((Weight::parse_long(one), Weight::parse_long(other)), (Ok(one), Ok(other)) if one != other)
}

/// Whether the point or comma between these two parts of a number could be a thousands separator.
fn may_be_thousands(whole: &str, fraction: &str) -> bool {
    let digits = whole.trim_start_matches(['-', '+', '−']);
    fraction.len() == 3
        && whole_number(fraction).is_some()
        && (1..=3).contains(&digits.len())
        && !digits.starts_with('0')
}
