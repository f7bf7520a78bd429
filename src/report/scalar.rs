//! The numbers that a value is made of.

use std::fmt;

use crate::text::grouped;
use crate::weight::{Scale, Total, Weight};

/// One named number of a node's value, as the viewer's tree, the command `trace` and JSON show it.
///
/// ```
/// use graphexpr::{Scalar, ScalarValue};
///
/// let scalar = Scalar::new("leaves", 12_000_u64);
/// assert_eq!((scalar.key, scalar.value), ("leaves", ScalarValue::Count(12_000)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scalar {
    /// Its field in JSON.
    pub key: &'static str,
    /// Its name for people.
    pub name: &'static str,
    /// The number.
    pub value: ScalarValue,
}

impl Scalar {
    /// A number that people and JSON know by the same `name`.
    pub fn new(name: &'static str, value: impl Into<ScalarValue>) -> Self {
        Self { key: name, name, value: value.into() }
    }
}

/// A number, a truth value, or none. It prints for people, with digits grouped.
///
/// ```
/// use graphexpr::ScalarValue;
///
/// assert_eq!(ScalarValue::from(-1_234_567).to_string(), "-1,234,567");
/// assert_eq!(ScalarValue::from(None::<u64>), ScalarValue::None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ScalarValue {
    /// A count.
    Count(u128),
    /// A whole number of either sign.
    Integer(i128),
    /// An exact decimal.
    Weight(Weight),
    /// An exact sum of many weights.
    Total(Total),
    /// A rounded number. JSON has no infinity and no NaN, so there those are `null`.
    Float(f64),
    /// Yes or no.
    Truth(bool),
    /// There is no such number.
    None,
}

impl ScalarValue {
    /// The value as JSON and CSV write it, with no grouping. Returns `None` for a missing value, an infinity
    /// or NaN.
    pub(crate) fn plain(self) -> Option<String> {
        match self {
            Self::Count(count) => Some(count.to_string()),
            Self::Integer(integer) => Some(integer.to_string()),
            Self::Weight(weight) => Some(weight.to_string()),
            Self::Total(total) => Some(total.to_string()),
            Self::Float(float) => float.is_finite().then(|| float.to_string()),
            Self::Truth(truth) => Some(truth.to_string()),
            Self::None => None,
        }
    }

    /// Whether it is higher than `other`. The comparison is exact, unless either is a float or a truth value.
    /// A missing value is the lowest, and NaN counts as missing.
    pub(crate) fn exceeds(self, other: Self) -> bool {
        match (self, other) {
            (Self::Count(a), Self::Count(b)) => a > b,
            (Self::Weight(a), Self::Weight(b)) => a > b,
            _ => match (self.exact(), other.exact()) {
                (Some(a), Some(b)) => a.exceeds(b),
                _ => self.rounded() > other.rounded(),
            },
        }
    }

    /// The number as an exact decimal, unless it is rounded or none. The default scale has no decimal places.
    fn exact(self) -> Option<Total> {
        match self {
            Self::Count(count) => Some(Scale::default().total(count.into())),
            Self::Integer(integer) => Some(Scale::default().total(integer.into())),
            Self::Weight(weight) => Some(Total::of(weight)),
            Self::Total(total) => Some(total),
            Self::Float(_) | Self::Truth(_) | Self::None => None,
        }
    }

    fn rounded(self) -> Option<f64> {
        match self {
            Self::Float(float) => (!float.is_nan()).then_some(float),
            Self::Truth(truth) => Some(truth.into()),
            _ => self.exact().map(Total::to_f64),
        }
    }
}

impl fmt::Display for ScalarValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (*self, self.plain()) {
            (Self::Truth(truth), _) => f.pad(if truth { "yes" } else { "no" }),
            (Self::Float(float), None) => f.pad(&float.to_string()),
            (_, Some(digits)) => f.pad(&grouped(digits)),
            (_, None) => f.pad("none"),
        }
    }
}

macro_rules! convert {
    ($($variant:ident($inner:ty) from $($source:ty),+;)+) => {$($(
        impl From<$source> for ScalarValue {
            fn from(value: $source) -> Self {
                Self::$variant(<$inner>::from(value))
            }
        }
    )+)+};
}

convert! {
    Count(u128) from u32, u64, u128;
    Integer(i128) from i32, i64, i128;
    Weight(Weight) from Weight;
    Total(Total) from Total;
    Float(f64) from f64;
    Truth(bool) from bool;
}

impl From<usize> for ScalarValue {
    fn from(count: usize) -> Self {
        Self::Count(count as u128)
    }
}

impl<T: Into<Self>> From<Option<T>> for ScalarValue {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::None, Into::into)
    }
}
