//! Choosing the ends where no header names them.
//!
//! Other columns than the first two are taken only where those have no name in common and the others
//! behave as ends do: they share names, yet hardly ever have the same one in a row. In
//!
//! ```text
//! ann knows bob
//! bob knows cy
//! cy  likes ann
//! ```
//!
//! columns 1 and 2 share nothing, while 1 and 3 share three names and make no loop.

use super::column::Content;
use super::ends::{Ends, Pair, TELLING, Table};
use super::times;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::marks::Mark;
use crate::formats::graphs::vocabulary::names_a_time;

/// How many columns are compared with each other.
const MOST_COMPARED: usize = 16;

impl Table<'_> {
    /// The pairs of columns from `start` on that could be the ends, but for the `chosen` one.
    pub(super) fn other_pairs(&self, chosen: Pair, start: usize) -> Vec<Pair> {
        let last = self.columns.len().min(start + MOST_COMPARED);
        let all = (start..last).flat_map(|tail| (tail + 1..last).map(move |head| [tail, head]));
        all.filter(|&pair| pair != chosen && self.could_be_ends(pair)).collect()
    }

    /// Chooses the ends by the cells alone. `first` is the default: the first two columns after any row
    /// numbers and times.
    pub(super) fn by_values(&self, first: Pair) -> Parsed<Ends> {
        let [tails, heads] = self.both(first);
        // In `a -> b`, the head is in the column after the arrow.
        let is_arrow = |cell: &&str| cell.is_empty() || Mark::of_arrow(cell).is_some();
        if heads.distinct() > 0 && heads.cells.iter().all(is_arrow) && self.sample.width() > first[1] + 1 {
            return Ok(Ends::guessed([first[0], first[1] + 1], None));
        }
        let others = self.other_pairs(first, first[0]);
        if others.contains(&[1, 2])
            && let Some(ends) = self.after_a_number(first, &others)
        {
            return Ok(ends);
        }
        // The first two are the ends if they share names. But numbers meet by chance, so they must share a
        // tenth of all their values (`likeness`).
        let is_numeric = tails.content == Content::Whole && heads.content == Content::Whole;
        if tails.shared(heads) > 0 && !(is_numeric && tails.likeness(heads) < 0.1) {
            // Two columns of dates may only say when an edge was, so another pair is their rival.
            let after_dates = others.iter().find(|_| tails.content == Content::Date);
            return Ok(Ends::guessed(first, after_dates.copied()));
        }
        let proven: Vec<Pair> = others.iter().copied().filter(|&pair| self.is_proven(pair, first)).collect();
        // If the proven pair keeps the first column, it skips the second. That should then hold kinds of
        // edge, such as `knows`, and so have few different values.
        let is_sure = |[tail, _]: Pair| tail != first[0] || heads.distinct() * 3 <= heads.cells.len() * 2;
        match proven[..] {
            [] => Ok(Ends::guessed(first, self.rival(first, &others))),
            [pair] if is_sure(pair) => {
                // Passing over both columns 1 and 2 without a header is bold enough for a warning.
                let leaves_both = self.names.is_empty() && pair[0] > 1;
                Ok(Ends::guessed(pair, leaves_both.then_some(first)))
            }
            [pair] => Err(self.unsettled(vec![pair, first])),
            _ => Err(self.unsettled(proven)),
        }
    }

    /// The ends, if column 1 may be a time or an id, given that columns 2 and 3 could be the ends. Only a
    /// column that rises like a clock is skipped; on weaker signs, 2 and 3 are just the rival.
    fn after_a_number(&self, first: Pair, others: &[Pair]) -> Option<Ends> {
        let [tails, heads] = self.both(first);
        let [seconds, thirds] = self.both([1, 2]);
        let (rows, likeness) = (tails.cells.len(), seconds.likeness(thirds));
        // Column 1 has under half as much in common with column 2, and with 3, as those have with each other.
        let is_apart = first == [0, 1]
            && tails.likeness(heads) * 2.0 < likeness
            && tails.likeness(thirds) * 2.0 < likeness;
        if is_apart && times::is_clock(tails, heads) {
            // No warning is needed if the lack of loops cannot be luck, or many rows show much in common.
            let is_certain = seconds.loops_by_chance(thirds) >= TELLING || rows >= 30 && likeness >= 0.3;
            return Some(Ends::guessed([1, 2], (!is_certain).then_some(first)));
        }
        // As in `17 1 2`, `42 2 3`: column 1 never repeats (`is_key`), and columns 2 and 3 make no loop or
        // repeated edge (`wasted`).
        let is_id = tails.is_key() && !self.is_path() && heads.distinct() > 1 && heads.wasted(thirds) == 0;
        // Column 1 rises, but is not written like a clock. This sign is not used if columns 3 and 4
        // could be the ends too, or if the caller will take 2 and 3 as proven.
        let is_time = is_apart
            && times::rises(tails)
            && tails.likeness(heads) < 0.1
            && likeness >= 0.3
            && (rows >= 12 || times::is_span(seconds, thirds))
            && !others.contains(&[2, 3])
            && !self.is_proven([1, 2], first);
        let is_numeric = tails.content == Content::Whole && heads.content == Content::Whole;
        (is_numeric && rows >= 4 && (is_id || is_time)).then(|| Ends::guessed(first, Some([1, 2])))
    }

    /// Whether the evidence is strong enough to take `pair`, which could be the ends, in place of the `first`
    /// two.
    fn is_proven(&self, pair: Pair, first: Pair) -> bool {
        let [tails, heads] = self.both(first);
        // Two signs against the first two: the first looks like ids of rows, or half of the rows would be
        // loops or repeats.
        let is_numbered = tails.is_key() && tails.content == Content::Whole;
        let collapses = tails.wasted(heads) * 2 >= tails.cells.len();
        // A pair that keeps one of the first two, as columns 1 and 3 of `ann knows bob` do, needs less
        // evidence than one that leaves both.
        let keeps_one = pair[0] <= first[1];
        if self.columns[pair[0]].content == Content::Word {
            return keeps_one
                || (tails.content != heads.content || collapses || is_numbered) && tails.cells.len() >= 4;
        }
        // Two ratings or two years of an edge are seldom equal either, but they give fewer different pairs
        // than its ends do.
        let says_more = is_numbered && self.arcs(pair) * 2 > self.arcs(first)
            || collapses && self.arcs(pair) > self.arcs(first);
        self.avoids_loops(pair) && (keeps_one || says_more)
    }

    /// Whether two columns of numbers share many values, and chance would have given them loops. Since
    /// `could_be_ends` has found hardly any, that marks them as ends, unless they are a period's start and
    /// end.
    fn avoids_loops(&self, pair: Pair) -> bool {
        let [tails, heads] = self.both(pair);
        tails.likeness(heads) >= 0.3
            && tails.loops_by_chance(heads) >= TELLING
            && !times::is_period(tails, heads)
    }

    /// Another pair of columns that may well be meant although the `first` two are taken, for a warning.
    fn rival(&self, first: Pair, others: &[Pair]) -> Option<Pair> {
        let [tails, heads] = self.both(first);
        // The first two are of different kinds, as in `ann 7`, or hold only two values between them.
        let is_odd = tails.content != heads.content || tails.distinct() + heads.distinct() == 2;
        let is_close = |&pair: &Pair| {
            let [one, other] = self.both(pair);
            let is_as_varied = self.arcs(pair) * 10 >= self.arcs(first) * 9;
            let starts_oddly = tails.content.is_number() && (tails.is_key() || times::is_clock(tails, heads));
            // Beside odd ends, any pair that shares half of its names is a rival, unless it is a period.
            // Otherwise a rival is two columns of numbers that avoid loops, if they give 90% as many
            // different arcs, or if the first column looks like ids or times.
            is_odd && tails.cells.len() >= 4 && one.likeness(other) >= 0.5 && !times::is_period(one, other)
                || one.content == Content::Whole && self.avoids_loops(pair) && (is_as_varied || starts_oddly)
        };
        // A date before a name and a number may be a vertex itself.
        let is_after_date =
            first == [1, 2] && self.names.is_empty() && self.columns[0].content == Content::Date;
        let with_date = (is_after_date && tails.content != heads.content).then_some([0, 1]);
        // A year may be a vertex too, so it is not skipped before two kinds of names. Those two are the
        // rival.
        let is_time = first == [0, 1]
            && tails.content.is_number()
            && self.names.first().is_some_and(|name| names_a_time(name));
        let after_time = (is_time && self.both([1, 2]).iter().all(|column| column.content == Content::Word))
            .then_some([1, 2]);
        others.iter().copied().find(is_close).or(with_date).or(after_time)
    }

    /// How many different arcs there would be with `pair` as the ends, not counting loops.
    fn arcs(&self, pair: Pair) -> usize {
        let [tails, heads] = self.both(pair);
        tails.pairs(heads).count() - tails.wasted(heads)
    }
}
