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

    /// The ends, given the `first` two columns that may be.
    pub(super) fn by_values(&self, first: Pair) -> Parsed<Ends> {
        let [tails, heads] = self.both(first);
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
        // Numbers meet by chance, so a few in common mean nothing.
        let is_numeric = tails.content == Content::Whole && heads.content == Content::Whole;
        if tails.shared(heads) > 0 && !(is_numeric && tails.likeness(heads) < 0.1) {
            let after_dates = others.iter().find(|_| tails.content == Content::Date);
            return Ok(Ends::guessed(first, after_dates.copied()));
        }
        let proven: Vec<Pair> = others.iter().copied().filter(|&pair| self.is_proven(pair, first)).collect();
        // Between two ends stands a kind of edge, of which there are few.
        let is_sure = |[tail, _]: Pair| tail != first[0] || heads.distinct() * 3 <= heads.cells.len() * 2;
        match proven[..] {
            [] => Ok(Ends::guessed(first, self.rival(first, &others))),
            [pair] if is_sure(pair) => {
                let leaves_both = self.names.is_empty() && pair[0] > 1;
                Ok(Ends::guessed(pair, leaves_both.then_some(first)))
            }
            [pair] => Err(self.unsettled(vec![pair, first])),
            _ => Err(self.unsettled(proven)),
        }
    }

    /// The ends, if column 1 may be a time or an id, and columns 2 and 3 could be the ends.
    fn after_a_number(&self, first: Pair, others: &[Pair]) -> Option<Ends> {
        let [tails, heads] = self.both(first);
        let [seconds, thirds] = self.both([1, 2]);
        let (rows, likeness) = (tails.cells.len(), seconds.likeness(thirds));
        let is_apart = first == [0, 1]
            && tails.likeness(heads) * 2.0 < likeness
            && tails.likeness(thirds) * 2.0 < likeness;
        if is_apart && times::is_clock(tails, heads) {
            let is_certain = seconds.loops_by_chance(thirds) >= TELLING || rows >= 30 && likeness >= 0.3;
            return Some(Ends::guessed([1, 2], (!is_certain).then_some(first)));
        }
        let is_id = tails.is_key() && !self.is_path() && heads.distinct() > 1 && heads.wasted(thirds) == 0;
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

    /// Whether `pair`, which could be the ends, is to be taken in place of the `first` two.
    fn is_proven(&self, pair: Pair, first: Pair) -> bool {
        let [tails, heads] = self.both(first);
        let is_numbered = tails.is_key() && tails.content == Content::Whole;
        let collapses = tails.wasted(heads) * 2 >= tails.cells.len();
        let keeps_one = pair[0] <= first[1];
        if self.columns[pair[0]].content == Content::Word {
            return keeps_one
                || (tails.content != heads.content || collapses || is_numbered) && tails.cells.len() >= 4;
        }
        // Two ratings or two years of an edge avoid each other too, but they repeat more than its ends do.
        let says_more = is_numbered && self.arcs(pair) * 2 > self.arcs(first)
            || collapses && self.arcs(pair) > self.arcs(first);
        self.avoids_loops(pair) && (keeps_one || says_more)
    }

    /// Whether two columns of numbers are alike, and chance would have given them loops.
    fn avoids_loops(&self, pair: Pair) -> bool {
        let [tails, heads] = self.both(pair);
        tails.likeness(heads) >= 0.3
            && tails.loops_by_chance(heads) >= TELLING
            && !times::is_period(tails, heads)
    }

    /// Which of `others` may well be meant, although the `first` two are taken.
    fn rival(&self, first: Pair, others: &[Pair]) -> Option<Pair> {
        let [tails, heads] = self.both(first);
        let is_odd = tails.content != heads.content || tails.distinct() + heads.distinct() == 2;
        let is_close = |&pair: &Pair| {
            let [one, other] = self.both(pair);
            let is_as_varied = self.arcs(pair) * 10 >= self.arcs(first) * 9;
            let starts_oddly = tails.content.is_number() && (tails.is_key() || times::is_clock(tails, heads));
            is_odd && tails.cells.len() >= 4 && one.likeness(other) >= 0.5 && !times::is_period(one, other)
                || one.content == Content::Whole && self.avoids_loops(pair) && (is_as_varied || starts_oddly)
        };
        // A date before a name and a number may be a vertex itself.
        let is_after_date =
            first == [1, 2] && self.names.is_empty() && self.columns[0].content == Content::Date;
        let with_date = (is_after_date && tails.content != heads.content).then_some([0, 1]);
        // So may a year, which is why it is not skipped before two kinds of names.
        let is_time = first == [0, 1]
            && tails.content.is_number()
            && self.names.first().is_some_and(|name| names_a_time(name));
        let after_time = (is_time && self.both([1, 2]).iter().all(|column| column.content == Content::Word))
            .then_some([1, 2]);
        others.iter().copied().find(is_close).or(with_date).or(after_time)
    }

    /// How many different arcs there would be.
    fn arcs(&self, pair: Pair) -> usize {
        let [tails, heads] = self.both(pair);
        tails.pairs(heads).count() - tails.wasted(heads)
    }
}
