//! Recognising columns of times, whose numbers could be mistaken for vertices.

use super::column::{Column, Content};
use crate::formats::graphs::scan::{real_number, whole_number};

/// Unix time has been past this since 2001.
const RECENT_SECONDS: u64 = 1_000_000_000;

fn numbers<'a>(column: &'a Column<'_>) -> impl Iterator<Item = u64> + Clone + 'a {
    column.cells.iter().filter_map(|cell| whole_number(cell))
}

/// Whether `column` holds numbers that never fall, and are not all equal.
pub fn rises(column: &Column<'_>) -> bool {
    column.content.is_number()
        && column.distinct() > 1
        && column.cells.iter().map(|cell| real_number(cell)).is_sorted()
}

/// Whether `column` rises and is written like a time: with fractions, in Unix time, or in steps that are
/// multiples of some tick of 5 or more. The last two count only if the column `beside` it is not written so
/// too.
pub fn is_clock(column: &Column<'_>, beside: &Column<'_>) -> bool {
    let are_seconds = |column| numbers(column).all(|number| number >= RECENT_SECONDS);
    let has_ticks = || {
        let step = tick(column);
        // Few values have a common step by chance. Without a repeated time, the column may as well be ids
        // such as 10, 20, 30, so it needs more rows.
        let is_telling = column.distinct() >= 3 && (!column.is_key() || column.cells.len() >= 8);
        is_telling && step >= 5 && !tick(beside).is_multiple_of(step)
    };
    rises(column)
        && (column.content == Content::Fraction || are_seconds(column) && !are_seconds(beside) || has_ticks())
}

/// The greatest common divisor of the differences between the numbers in `column`.
fn tick(column: &Column<'_>) -> u64 {
    let steps = numbers(column).zip(numbers(column).skip(1)).map(|(one, next)| one.abs_diff(next));
    // Euclid's algorithm.
    steps.fold(0, |mut divisor, mut step| {
        while step > 0 {
            (divisor, step) = (step, divisor % step);
        }
        divisor
    })
}

/// Whether both columns hold whole numbers, and no row ends before it starts.
pub fn is_span(starts: &Column<'_>, ends: &Column<'_>) -> bool {
    let is_in_order = |(start, end)| whole_number(end).is_none_or(|end| whole_number(start) <= Some(end));
    [starts, ends].iter().all(|column| column.content == Content::Whole)
        && starts.pairs(ends).all(is_in_order)
}

/// Whether the columns are a span, and all their numbers are years or all are Unix times from 2001 to 2033.
/// The year 9999 stands for a period that has not ended.
pub fn is_period(starts: &Column<'_>, ends: &Column<'_>) -> bool {
    let mut all = numbers(starts).chain(numbers(ends));
    is_span(starts, ends)
        && (all.clone().all(|year| (1700..=2100).contains(&year) || year == 9999)
            || all.all(|seconds| (RECENT_SECONDS..2 * RECENT_SECONDS).contains(&seconds)))
}
