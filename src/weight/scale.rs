//! A graph's weights as whole multiples of one power of ten.

use std::sync::OnceLock;

use ethnum::I256;

use super::decimal::nearest_float;
use super::{Total, Weight};
use crate::limits;

/// A weight counted in its graph's [`Scale`]. The limits on digits and vertices keep any
/// path below 2^119, so a few such sums never overflow.
pub type Units = i128;

/// The power of ten that one of the [`Units`] stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale(i32);

impl Scale {
    /// The decimal that `units` stand for.
    pub fn weight(self, units: Units) -> Weight {
        Weight::new(units, self.0)
    }

    /// The units of a weight that this scale was made for.
    pub fn units(self, weight: Weight) -> Units {
        weight.in_units_of(self.0).expect("the scale suits the weight")
    }

    /// The float nearest to what `units` stand for.
    #[inline]
    pub fn to_f64(self, units: Units) -> f64 {
        nearest_float(units, self.0)
    }

    /// The decimal that a sum of very many `units` stands for.
    pub fn total(self, units: I256) -> Total {
        Total::new(units, self.0)
    }
}

/// The weight of each vertex, by its number.
#[derive(Clone, Debug, Default)]
pub struct Weights {
    units: OnceLock<Vec<Units>>,
    /// A compact form, from which `units` is filled on first use: runs of vertices with one weight, each as
    /// that weight and the exclusive end of the run.
    runs: Vec<(Units, u32)>,
    scale: Scale,
}

/// Two weights whose digits stand too far apart to add exactly.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}, so they cannot be added exactly; round them", self.span())]
pub struct WeightsTooWide {
    /// The weight with the highest digit.
    pub largest: Weight,
    /// The weight with the lowest digit.
    pub finest: Weight,
}

impl WeightsTooWide {
    /// The two of `weights` that stand too far apart, if any do.
    pub(crate) fn among(weights: impl Iterator<Item = Weight> + Clone) -> Option<Self> {
        let nonzero = weights.filter(|&weight| weight != Weight::ZERO);
        let finest = nonzero.clone().min_by_key(|weight| weight.lowest_place())?;
        let largest = nonzero.max_by_key(|weight| weight.magnitude())?;
        let digits = largest.highest_place() - finest.lowest_place() + 1;
        (digits > limits::WEIGHT_DIGITS as i32).then_some(Self { largest, finest })
    }

    /// The most decimal places that the weights could be rounded to. It is negative if even whole
    /// numbers would be too fine.
    pub(crate) fn places_that_fit(&self) -> i32 {
        let places = |largest: Weight| limits::WEIGHT_DIGITS as i32 - 1 - largest.highest_place();
        // Rounding may carry into one digit more.
        places(self.largest.rounded(places(self.largest)))
    }

    /// The fault in words, without any advice.
    pub(crate) fn span(&self) -> String {
        let (largest, finest) = (brief(self.largest), brief(self.finest));
        format!(
            "the weights {largest} and {finest} span more than the limit of {} digits",
            limits::WEIGHT_DIGITS
        )
    }
}

/// `weight` as a message shows it. Far from the decimal point, an exponent is easier to read than the zeros.
fn brief(weight: Weight) -> String {
    let place = weight.highest_place();
    match weight.in_units_of(weight.lowest_place()) {
        Some(digits) if place.abs() > 12 && weight.lowest_place() != 0 => {
            format!("{}e{place}", Weight::new(digits, weight.lowest_place() - place))
        }
        _ => weight.to_string(),
    }
}

impl Weights {
    /// `count` weights of 1.
    pub fn ones(count: usize) -> Self {
        Self { runs: vec![(1, count as u32)], ..Self::default() }
    }

    /// `count` weights of 0.
    pub fn zeros(count: usize) -> Self {
        Self { runs: vec![(0, count as u32)], ..Self::default() }
    }

    /// Weights that are whole `units` of `scale` already.
    pub fn of_units(units: Vec<Units>, scale: Scale) -> Self {
        Self { units: units.into(), runs: Vec::new(), scale }
    }

    /// Puts `weights` on one scale.
    pub fn new(weights: impl Iterator<Item = Weight> + Clone) -> Result<Self, WeightsTooWide> {
        Self::beside(weights, std::iter::empty())
    }

    /// Puts `weights` on a scale that suits the weights of `edges` too.
    pub fn beside(
        weights: impl Iterator<Item = Weight> + Clone,
        mut edges: impl Iterator<Item = Weight> + Clone,
    ) -> Result<Self, WeightsTooWide> {
        let nonzero = weights.clone().chain(edges.clone()).filter(|&weight| weight != Weight::ZERO);
        let finest = nonzero.min_by_key(|weight| weight.lowest_place()).unwrap_or(Weight::ONE);
        let scale = Scale(finest.lowest_place());
        let bound = 10u128.pow(limits::WEIGHT_DIGITS);
        let scaled = |weight: Weight| {
            let units = weight.in_units_of(scale.0).filter(|units| units.unsigned_abs() < bound);
            units.ok_or(WeightsTooWide { largest: weight, finest })
        };
        let mut units = Vec::with_capacity(weights.size_hint().0);
        for weight in weights {
            units.push(scaled(weight)?);
        }
        edges.try_for_each(|weight| scaled(weight).map(drop))?;
        Ok(Self::of_units(units, scale))
    }

    /// Spreads the weights over runs of vertices: weight `i` goes to every vertex from the end of the
    /// previous run up to, but not including, the `i`th of `ends`.
    pub fn repeat_up_to(&mut self, ends: impl DoubleEndedIterator<Item = u32> + Clone) {
        if ends.clone().next_back().is_some_and(|count| count as usize > self.units().len()) {
            self.runs = self.units.take().into_iter().flatten().zip(ends).collect();
        }
    }

    /// The weights of the vertices with these numbers, on the same scale.
    pub fn reordered(&self, numbers: &[u32]) -> Self {
        if self.runs.len() == 1 {
            return self.clone();
        }
        Self::of_units(numbers.iter().map(|&number| self.units()[number as usize]).collect(), self.scale)
    }

    /// The weight of the vertex numbered `index`.
    pub fn get(&self, index: usize) -> Weight {
        self.scale.weight(self.units()[index])
    }

    /// Every weight, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Weight> + Clone + '_ {
        self.units().iter().map(|&units| self.scale.weight(units))
    }

    /// Every weight as a whole number.
    pub fn units(&self) -> &[Units] {
        self.units.get_or_init(|| {
            let mut units = Vec::with_capacity(self.runs.last().map_or(0, |&(_, end)| end as usize));
            self.runs.iter().for_each(|&(each, end)| units.resize(end as usize, each));
            units
        })
    }

    /// What one unit stands for.
    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// Whether every weight is 1, so that a file without weights loses nothing.
    pub fn are_all_one(&self) -> bool {
        self.iter().all(|weight| weight == Weight::ONE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weights(texts: &[&str]) -> Result<Weights, WeightsTooWide> {
        Weights::new(texts.iter().map(|text| text.parse().unwrap()))
    }

    #[test]
    fn the_scale_is_the_lowest_digit_of_any_weight() {
        assert_eq!(weights(&["0.25", "0", "-3"]).unwrap().units(), [25, 0, -300]);
        assert_eq!(weights(&["2e500", "0", "1e501"]).unwrap().units(), [2, 0, 10]);
    }

    #[test]
    fn a_range_past_the_limit_names_both_weights() {
        assert!(weights(&["9e13", "1e-14"]).is_ok());
        let message = weights(&["1.5e14", "1e-14"]).unwrap_err().to_string();
        assert!(message.contains("1.5e14 and 1e-14"), "{message}");
    }
}
