//! Counting, bounding and adding up distances.

use ethnum::I256;

use super::RowSummary;
use crate::graph::cell::{Cell, Cells, with_slice};
use crate::simd::vectorized;
use crate::weight::{Scale, Total, Units, Weight};

/// Figures over the ordered pairs (u, v) that have a path, u = v included.
///
/// ```
/// # use graphexpr::{Instance, Paths, Progress, ShortestPaths};
/// let expression = Instance::parse("expression: {clique: 100, prefix: k}")?.expression;
/// let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new())? else { panic!() };
/// let summary = paths.summary(&Progress::new())?;
/// assert_eq!((summary.reachable_pairs, summary.max), (10_000, Some(2.into())));
/// assert_eq!(summary.sum.to_string(), "19900");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many such pairs there are.
    pub reachable_pairs: u64,
    /// Their least distance; `None` for no vertices.
    pub min: Option<Weight>,
    /// Their greatest distance; `None` for no vertices.
    pub max: Option<Weight>,
    /// The sum of their distances.
    pub sum: Total,
}

/// The running count, least, greatest and sum of some distances, from which a summary is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    pairs: u64,
    min: Units,
    max: Units,
    sum: I256,
}

impl Default for Tally {
    fn default() -> Self {
        Self { pairs: 0, min: Units::MAX, max: Units::MIN, sum: I256::ZERO }
    }
}

impl Tally {
    /// Counts `pairs` more, at least one, which all have this `distance`.
    pub fn add(&mut self, distance: Units, pairs: u64) {
        *self = self.merged(Self {
            pairs,
            min: distance,
            max: distance,
            sum: I256::from(distance) * I256::from(pairs),
        });
    }

    /// Counts the finite cells of a row.
    pub fn add_row(&mut self, row: Cells<'_>) {
        with_slice!(row, cells => for chunk in cells.chunks(1 << 14) {
            *self = self.merged(vectorized(#[inline(always)] || Self::of_chunk(chunk)));
        });
    }

    /// The tally of the distances of both.
    pub fn merged(self, other: Self) -> Self {
        Self {
            pairs: self.pairs + other.pairs,
            min: self.min.min(other.min),
            max: self.max.max(other.max),
            sum: self.sum + other.sum,
        }
    }

    /// The tally that results if each pair is counted `count` times.
    pub fn times(self, count: u32) -> Self {
        Self { pairs: self.pairs * u64::from(count), sum: self.sum * I256::from(count), ..self }
    }

    /// The figures of one row, whose source weighs `own`, in a graph of so many `vertices`.
    pub fn of_row(self, own: Units, scale: Scale, vertices: usize) -> RowSummary {
        let to_others = self.sum - I256::from(own);
        let closeness = (to_others > 0).then(|| (self.pairs - 1) as f64 / scale.total(to_others).to_f64());
        let closeness = closeness.filter(|closeness| closeness.is_finite());
        let share = (self.pairs - 1) as f64 / (vertices - 1) as f64;
        RowSummary {
            reached: self.pairs,
            sum: scale.total(self.sum),
            max: scale.weight(self.max),
            closeness,
            centrality: if self.pairs == 1 {
                Some(0.0)
            } else {
                closeness.map(|closeness| closeness * share)
            },
        }
    }

    /// The figures as decimals.
    pub fn summary(self, scale: Scale) -> Summary {
        let bound = |units| (self.pairs > 0).then(|| scale.weight(units));
        Summary {
            reachable_pairs: self.pairs,
            min: bound(self.min),
            max: bound(self.max),
            sum: scale.total(self.sum),
        }
    }

    /// Tallies the finite `cells`. Only unconditional sums and extremes vectorize, so infinite cells are
    /// included at first, and taken out afterwards.
    #[inline(always)]
    fn of_chunk<C: Cell>(cells: &[C]) -> Self {
        let one = C::from(true);
        let (mut infinite, mut min, mut above_max) = (C::default(), C::INFINITE, C::LEAST);
        for &cell in cells {
            infinite = infinite + C::from(cell == C::INFINITE);
            min = min.min(cell);
            // Adding 1 wraps infinity round to the least value, so that it cannot be the maximum.
            above_max = above_max.max(cell.wrapping_plus(one));
        }
        let mut sum = C::Sum::default();
        for &cell in cells {
            sum = sum + C::Sum::from(cell);
        }
        let [infinite, min, above_max, infinity]: [Units; 4] =
            [infinite, min, above_max, C::INFINITE].map(Into::into);
        match cells.len() as u64 - infinite as u64 {
            0 => Self::default(),
            pairs => Self {
                pairs,
                min,
                max: above_max - 1,
                sum: sum.into() - I256::from(infinite) * I256::from(infinity),
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn long_rows_of_extremes_add_up<C: Cell>() {
        let highest: Units = C::INFINITE.into() - 1;
        for extreme in [highest, -highest] {
            let mut cells = vec![C::narrowed(extreme); 70_000];
            cells.extend([C::INFINITE, C::default()]);
            let (mut fast, mut plain) = (Tally::default(), Tally::default());
            fast.add_row(C::erase(&cells));
            plain.add(extreme, 70_000);
            plain.add(0, 1);
            assert_eq!(fast, plain);
        }
    }

    #[test]
    fn no_width_overflows_at_the_edge_of_its_range() {
        long_rows_of_extremes_add_up::<i16>();
        long_rows_of_extremes_add_up::<i32>();
        long_rows_of_extremes_add_up::<i64>();
        long_rows_of_extremes_add_up::<i128>();
    }
}
