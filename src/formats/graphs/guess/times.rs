//! Columns of whole numbers that tell the time, and so pass for vertices without being any.

use super::column::{Column, Content};
use crate::formats::graphs::scan::{real_number, whole_number};

/// Unix time has been past this since 2001.
const RECENT_SECONDS: u64 = 1_000_000_000;

fn numbers<'a>(column: &'a Column<'_>) -> impl Iterator<Item = u64> + Clone + 'a {
    column.cells.iter().filter_map(|cell| whole_number(cell))
}

/// Whether it holds numbers that grow and never fall.
pub fn rises(column: &Column<'_>) -> bool {
    column.content.is_number()
        && column.distinct() > 1
        && column.cells.iter().map(|cell| real_number(cell)).is_sorted()
}

/// Whether `column` rises as a clock does, and `beside` is not written so: with fractions, in Unix
/// time, or in ticks of several units.
pub fn is_clock(column: &Column<'_>, beside: &Column<'_>) -> bool {
    let are_seconds = |column| numbers(column).all(|number| number >= RECENT_SECONDS);
    let has_ticks = || {
        let step = tick(column);
        let is_telling = column.distinct() >= 3 && (!column.is_key() || column.cells.len() >= 8);
        is_telling && step >= 5 && !tick(beside).is_multiple_of(step)
    };
    rises(column)
        && (column.content == Content::Fraction || are_seconds(column) && !are_seconds(beside) || has_ticks())
}

/// The greatest common divisor of the differences between its numbers.
fn tick(column: &Column<'_>) -> u64 {
    let steps = numbers(column).zip(numbers(column).skip(1)).map(|(one, next)| one.abs_diff(next));
    steps.fold(0, |mut divisor, mut step| {
        while step > 0 {
            (divisor, step) = (step, divisor % step);
        }
        divisor
    })
}

/// Whether no row ends before it starts.
pub fn is_span(starts: &Column<'_>, ends: &Column<'_>) -> bool {
    let is_in_order = |(start, end)| whole_number(end).is_none_or(|end| whole_number(start) <= Some(end));
    [starts, ends].iter().all(|column| column.content == Content::Whole)
        && starts.pairs(ends).all(is_in_order)
}

/// Whether each row is a span of years, or of Unix time.
pub fn is_period(starts: &Column<'_>, ends: &Column<'_>) -> bool {
    let mut all = numbers(starts).chain(numbers(ends));
    is_span(starts, ends)
        && (all.clone().all(|year| (1700..=2100).contains(&year) || year == 9999)
            || all.all(|seconds| (RECENT_SECONDS..2 * RECENT_SECONDS).contains(&seconds)))
}
