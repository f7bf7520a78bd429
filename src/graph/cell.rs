//! The integer types that distances are computed in, and the loops over rows of them.
//!
//! The loops are plain code that the compiler vectorizes; see [`crate::simd::vectorized`].

use std::fmt::Debug;
use std::ops::{Add, BitXor, Sub};

use ethnum::I256;

use crate::simd::Lane;
use crate::weight::Units;

/// A distance in a signed integer of some width, whose greatest value stands for "no path".
pub trait Cell:
    Copy
    + Ord
    + Debug
    + Default
    + Send
    + Sync
    + 'static
    + From<bool>
    + Into<Units>
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitXor<Output = Self>
    + Lane
{
    /// No path.
    const INFINITE: Self;
    /// Below every distance.
    const LEAST: Self;
    /// A wider type, which holds the sum of 2^14 cells.
    type Sum: Copy + Default + Add<Output = Self::Sum> + From<Self> + Into<I256>;

    /// `units` truncated to this width. `Units::MAX`, which is infinity, stays infinite.
    fn narrowed(units: Units) -> Self;
    /// A sum that may wrap, for lanes whose result is then discarded.
    fn wrapping_plus(self, other: Self) -> Self;
    /// How many bits a value that is not negative needs.
    fn bit_length(self) -> u32;
    /// The same cells as a `Cells`, for code that is not generic over the width.
    fn erase(cells: &[Self]) -> Cells<'_>;

    /// The distance, if there is a path.
    #[inline(always)]
    fn finite(self) -> Option<Units> {
        (self != Self::INFINITE).then(|| self.into())
    }

    /// `self + finite`, except that infinity stays infinite, even if `finite` is negative.
    #[inline(always)]
    fn plus(self, finite: Self) -> Self {
        if self == Self::INFINITE { self } else { self.wrapping_plus(finite) }
    }
}

/// A row of cells of any width.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Cells<'a> {
    I16(&'a [i16]),
    I32(&'a [i32]),
    I64(&'a [i64]),
    I128(&'a [i128]),
}

/// Evaluates `$body` with `$slice` bound to the slice inside some [`Cells`].
macro_rules! with_slice {
    ($cells:expr, $slice:ident => $body:expr) => {
        match $cells {
            $crate::graph::cell::Cells::I16($slice) => $body,
            $crate::graph::cell::Cells::I32($slice) => $body,
            $crate::graph::cell::Cells::I64($slice) => $body,
            $crate::graph::cell::Cells::I128($slice) => $body,
        }
    };
}
pub(crate) use with_slice;

/// Evaluates `$body` with `$cell` as the narrowest [`Cell`] type that holds ±`$bound`.
macro_rules! with_narrowest {
    ($bound:expr, $cell:ident => $body:expr) => {{
        let bound: $crate::weight::Units = $bound;
        if bound < i16::MAX as i128 {
            type $cell = i16;
            $body
        } else if bound < i32::MAX as i128 {
            type $cell = i32;
            $body
        } else if bound < i64::MAX as i128 {
            type $cell = i64;
            $body
        } else {
            type $cell = i128;
            $body
        }
    }};
}
pub(crate) use with_narrowest;

macro_rules! implement_cell {
    ($($variant:ident: $cell:ty, summed in $sum:ty;)*) => {$(
        impl Cell for $cell {
            const INFINITE: Self = Self::MAX;
            const LEAST: Self = Self::MIN;
            type Sum = $sum;

            #[inline(always)]
            fn narrowed(units: Units) -> Self {
                if units == Units::MAX { Self::MAX } else { units as Self }
            }

            #[inline(always)]
            fn wrapping_plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn bit_length(self) -> u32 {
                Self::BITS - self.leading_zeros()
            }

            fn erase(cells: &[Self]) -> Cells<'_> {
                Cells::$variant(cells)
            }
        }
    )*};
}

implement_cell! {
    I16: i16, summed in i32;
    I32: i32, summed in i64;
    I64: i64, summed in i128;
    I128: i128, summed in I256;
}

/// Every value of `units` in a narrower type, which the caller knows to hold them.
pub fn narrowed<C: Cell>(units: &[Units]) -> Vec<C> {
    units.iter().map(|&units| C::narrowed(units)).collect()
}

/// `row = min(row, scalar + vector)`: the hot loop of all-pairs distances.
#[inline(always)]
pub fn relax<C: Cell>(row: &mut [C], scalar: C, vector: &[C]) {
    // The constant is hidden from the compiler, which would otherwise use masked stores. Some processors run
    // those very slowly.
    let infinite = std::hint::black_box(C::INFINITE);
    if scalar != infinite {
        for (cell, &term) in row.iter_mut().zip(vector) {
            *cell = (*cell).min(if term == infinite { term } else { term.wrapping_plus(scalar) });
        }
    }
}

/// `row = scalar + vector`, for a vector with no infinite cell.
#[inline(always)]
pub fn assign<C: Cell>(row: &mut [C], scalar: C, vector: &[C]) {
    if scalar == C::INFINITE {
        row.fill(C::INFINITE);
    } else {
        for (cell, &term) in row.iter_mut().zip(vector) {
            *cell = term.wrapping_plus(scalar);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::vectorized;

    fn relax_agrees_with_wide_arithmetic<C: Cell>() {
        let edge: Units = (C::INFINITE.into() - 1) / 2;
        let values = [-edge, -1, 0, 1, edge, Units::MAX];
        let mut rng = fastrand::Rng::with_seed(2);
        for length in 0..70 {
            let mut draw =
                || -> Vec<Units> { (0..length).map(|_| values[rng.usize(..values.len())]).collect() };
            let (row, vector) = (draw(), draw());
            for scalar in values {
                let sum =
                    |term: Units| if term.max(scalar) == Units::MAX { Units::MAX } else { term + scalar };
                let expected: Vec<Units> =
                    row.iter().zip(&vector).map(|(&old, &term)| old.min(sum(term))).collect();
                let (mut portable, mut fast, vector) =
                    (narrowed::<C>(&row), narrowed::<C>(&row), narrowed(&vector));
                relax(&mut portable, C::narrowed(scalar), &vector);
                vectorized(
                    #[inline(always)]
                    || relax(&mut fast, C::narrowed(scalar), &vector),
                );
                assert_eq!(portable, narrowed(&expected));
                assert_eq!(fast, portable);
            }
        }
    }

    #[test]
    fn relaxing_is_exact_at_the_edges_of_every_width() {
        relax_agrees_with_wide_arithmetic::<i16>();
        relax_agrees_with_wide_arithmetic::<i32>();
        relax_agrees_with_wide_arithmetic::<i64>();
        relax_agrees_with_wide_arithmetic::<i128>();
    }

    #[test]
    fn a_bound_that_equals_infinity_takes_the_next_width() {
        let bytes = |bound: Units| with_narrowest!(bound, C => size_of::<C>());
        let edges = [i16::MAX.into(), i32::MAX.into(), i64::MAX.into()];
        assert_eq!(edges.map(|edge: Units| bytes(edge - 1)), [2, 4, 8]);
        assert_eq!(edges.map(bytes), [4, 8, 16]);
    }
}
