//! Exact decimals, and the whole numbers that the algorithms add in their place.

mod decimal;
mod rate;
mod scale;

pub use decimal::{ParseWeightError, Total, Weight};
pub(crate) use rate::product_of_rates;
pub use scale::{Scale, Units, Weights, WeightsTooWide};
