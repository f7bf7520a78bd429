//! Vector instructions, chosen at run time by the crate `pulp`.
//!
//! There are two ways to use them. [`vectorized`] compiles a plain loop a second time with vector
//! instructions allowed, and leaves it to the compiler to use them. [`Lane`] spells out each vector
//! instruction. It is for loops in which the compiler has been seen to fall back on scalar code, at ten times
//! the cost.

use pulp::bytemuck::{Pod, cast};
use pulp::{Arch, Simd};

/// Runs `kernel`, compiled for AVX2 and POPCNT where this processor has them, and otherwise
/// for the portable baseline. Mark the closure and what it calls `#[inline(always)]`: only
/// inlined code is compiled twice.
#[inline(always)]
pub fn vectorized<R>(kernel: impl FnOnce() -> R) -> R {
    Arch::new().dispatch(kernel)
}

/// A signed integer as one lane of a vector. Every operation works on all lanes at once.
pub trait Lane: Copy {
    /// One register of the instruction set `S`, filled with integers of this type.
    type Vector<S: Simd>: Pod;

    /// The same numbers as vectors. Their count must be a multiple of a vector's lanes.
    fn vectors<S: Simd>(lanes: &[Self]) -> &[Self::Vector<S>];
    /// [`Self::vectors`], to change them.
    fn vectors_mut<S: Simd>(lanes: &mut [Self]) -> &mut [Self::Vector<S>];
    /// This number in every lane.
    fn splat<S: Simd>(self, simd: S) -> Self::Vector<S>;
    /// The sums, which wrap round.
    fn sum<S: Simd>(simd: S, a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
    /// The lesser numbers.
    fn least<S: Simd>(simd: S, a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
    /// The lane of `choices[0]` where `a` is less than `b`, and otherwise that of `choices[1]`.
    fn if_less<S: Simd>(
        simd: S,
        a: Self::Vector<S>,
        b: Self::Vector<S>,
        choices: [Self::Vector<S>; 2],
    ) -> Self::Vector<S>;
}

/// Implements `Lane` for one integer type. `pulp` names its methods differently for each width, so the names
/// are arguments. It adds and masks only unsigned numbers, hence the casts.
macro_rules! implement_lane {
    ($lane:ty, $vector:ident, $view:ident, $view_mut:ident, $splat:ident, $add:ident, $less:ident,
     $and:ident, $xor:ident, |$simd:ident, $a:ident, $b:ident| $least:expr) => {
        impl Lane for $lane {
            type Vector<S: Simd> = S::$vector;

            #[inline(always)]
            fn vectors<S: Simd>(lanes: &[Self]) -> &[S::$vector] {
                S::$view(lanes).0
            }

            #[inline(always)]
            fn vectors_mut<S: Simd>(lanes: &mut [Self]) -> &mut [S::$vector] {
                S::$view_mut(lanes).0
            }

            #[inline(always)]
            fn splat<S: Simd>(self, simd: S) -> S::$vector {
                simd.$splat(self)
            }

            #[inline(always)]
            fn sum<S: Simd>(simd: S, a: S::$vector, b: S::$vector) -> S::$vector {
                cast(simd.$add(cast(a), cast(b)))
            }

            #[inline(always)]
            fn least<S: Simd>($simd: S, $a: S::$vector, $b: S::$vector) -> S::$vector {
                $least
            }

            #[inline(always)]
            fn if_less<S: Simd>(
                simd: S,
                a: S::$vector,
                b: S::$vector,
                [then, other]: [S::$vector; 2],
            ) -> S::$vector {
                // Without vectors a mask is one `bool`, and not a number with all its bits set.
                if S::IS_SCALAR {
                    return if cast::<_, Self>(a) < cast(b) { then } else { other };
                }
                let (mask, then, other) = (cast(simd.$less(a, b)), cast(then), cast(other));
                cast(simd.$xor(other, simd.$and(mask, simd.$xor(then, other))))
            }
        }
    };
}

implement_lane! {
    i16, i16s, as_simd_i16s, as_mut_simd_i16s, splat_i16s, add_u16s, less_than_i16s,
    and_u16s, xor_u16s, |simd, a, b| simd.min_i16s(a, b)
}
implement_lane! {
    i32, i32s, as_simd_i32s, as_mut_simd_i32s, splat_i32s, add_u32s, less_than_i32s,
    and_u32s, xor_u32s, |simd, a, b| simd.min_i32s(a, b)
}
// AVX2 has no minimum of 64-bit numbers.
implement_lane! {
    i64, i64s, as_simd_i64s, as_mut_simd_i64s, splat_i64s, add_u64s, less_than_i64s,
    and_u64s, xor_u64s, |simd, a, b| Self::if_less(simd, a, b, [a, b])
}

/// No processor has vectors of 128-bit integers, so each number is a vector of one lane.
impl Lane for i128 {
    type Vector<S: Simd> = Self;

    fn vectors<S: Simd>(lanes: &[Self]) -> &[Self] {
        lanes
    }

    fn vectors_mut<S: Simd>(lanes: &mut [Self]) -> &mut [Self] {
        lanes
    }

    fn splat<S: Simd>(self, _: S) -> Self {
        self
    }

    fn sum<S: Simd>(_: S, a: Self, b: Self) -> Self {
        a.wrapping_add(b)
    }

    fn least<S: Simd>(_: S, a: Self, b: Self) -> Self {
        a.min(b)
    }

    fn if_less<S: Simd>(_: S, a: Self, b: Self, [then, other]: [Self; 2]) -> Self {
        if a < b { then } else { other }
    }
}

#[cfg(test)]
mod tests {
    use std::fmt::Debug;

    use pulp::{Scalar, WithSimd};

    use super::*;

    /// Applies `sum`, `least` and `if_less` to two rows of numbers, and gives one row of results for each.
    #[derive(Clone, Copy)]
    struct Operations<L>([L; 32], [L; 32]);

    impl<L: Lane> WithSimd for Operations<L> {
        type Output = [[L; 32]; 3];

        fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
            let mut results = [self.0; 3];
            for (operation, result) in results.iter_mut().enumerate() {
                for (a, &b) in L::vectors_mut::<S>(result).iter_mut().zip(L::vectors::<S>(&self.1)) {
                    let first = self.0[0].splat(simd);
                    *a = [L::sum(simd, *a, b), L::least(simd, *a, b), L::if_less(simd, *a, b, [first, b])]
                        [operation];
                }
            }
            results
        }
    }

    fn agrees_with_single_numbers<L: Lane + Ord + Debug>(values: [L; 6], add: fn(L, L) -> L) {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..50 {
            let [a, b] = [(); 2].map(|()| [(); 32].map(|()| values[rng.usize(..values.len())]));
            let each =
                |operation: &dyn Fn(L, L) -> L| std::array::from_fn(|lane| operation(a[lane], b[lane]));
            let expected = [each(&add), each(&L::min), each(&|x, y| if x < y { a[0] } else { y })];
            assert_eq!(Arch::new().dispatch(Operations(a, b)), expected);
            assert_eq!(Simd::vectorize(Scalar, Operations(a, b)), expected);
        }
    }

    #[test]
    fn every_width_agrees_with_single_numbers_on_this_processor_and_without_vectors() {
        agrees_with_single_numbers([i16::MIN, -1, 0, 7, i16::MAX - 1, i16::MAX], i16::wrapping_add);
        agrees_with_single_numbers([i32::MIN, -1, 0, 7, i32::MAX - 1, i32::MAX], i32::wrapping_add);
        agrees_with_single_numbers([i64::MIN, -1, 0, 7, i64::MAX - 1, i64::MAX], i64::wrapping_add);
        agrees_with_single_numbers([i128::MIN, -1, 0, 7, i128::MAX - 1, i128::MAX], i128::wrapping_add);
    }
}
