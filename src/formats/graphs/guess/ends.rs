//! Choosing the two columns that hold an edge's ends.
//!
//! A header that names them decides. Otherwise they are the first two, after any row numbers and
//! times, unless the values speak for others.

use foldhash::HashMap;

use super::column::{Column, Content};
use super::times;
use crate::formats::Remedy;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::reading::Ids;
use crate::formats::graphs::scan::{is_any, whole_number};
use crate::formats::graphs::table::{Sample, Separator};
use crate::formats::graphs::vocabulary::{
    NamedPair, Naming, named_pairs, names_a_bound, names_a_measure, names_a_time, names_row_numbers,
    names_two_kinds,
};
use crate::formats::message::{Message, message};
use crate::text::quoted;

/// How many loops or repeats chance must be expected to give, for their absence to prove something.
/// Then it happens by luck less than once in fifty.
pub const TELLING: f64 = 4.0;

/// The columns of the tail and the head.
pub type Pair = [usize; 2];

pub struct Ends {
    pub columns: Pair,
    /// Whether the header names them.
    pub are_named: bool,
    /// Two other columns that could be meant.
    pub rival: Option<Pair>,
}

impl Ends {
    pub fn guessed(columns: Pair, rival: Option<Pair>) -> Self {
        Self { columns, are_named: false, rival }
    }

    pub fn named(columns: Pair) -> Self {
        Self { columns, are_named: true, rival: None }
    }
}

/// Whether one of the `ends` is written like `2.0` throughout, where the other is written like `2`.
pub fn with_point(sample: &Sample<'_>, [tail, head]: Pair) -> Ids {
    let is_all = |column: usize, ending: &str| {
        let mut cells =
            sample.rows.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty()).peekable();
        cells.peek().is_some() && cells.all(|cell| cell.strip_suffix(ending).and_then(whole_number).is_some())
    };
    let found =
        [[tail, head], [head, tail]].into_iter().find(|&[one, other]| is_all(one, ".0") && is_all(other, ""));
    found.map_or(Ids::Names, |[column, _]| Ids::WithPointIn(column))
}

pub struct Table<'a> {
    pub(super) sample: &'a Sample<'a>,
    /// The header's, one for each column; none without a header.
    pub(super) names: &'a [&'a str],
    pub(super) columns: Vec<Column<'a>>,
    named: Vec<NamedPair>,
    has_two_sides: bool,
}

impl<'a> Table<'a> {
    pub fn new(sample: &'a Sample<'a>, names: &'a [&'a str], has_two_sides: bool) -> Self {
        let width = sample.width().max(names.len()).clamp(3, 100);
        let columns = (0..width).map(|column| sample.column(column)).collect();
        Self { sample, names, columns, named: named_pairs(names), has_two_sides }
    }

    pub fn ends(&self) -> Parsed<Ends> {
        let first = self.first_two();
        let is_name = |&column: &usize| {
            matches!(self.columns[column].content, Content::Whole | Content::Word | Content::Empty)
        };
        let mut named = self.named.clone();
        named.retain(|pair| {
            pair.by_words.iter().all(is_name) || pair.by_words[0].max(pair.by_words[1]) == first[1]
        });
        let values: Vec<_> = named.extract_if(.., |pair| self.are_values(pair.columns(), first)).collect();
        let pairs: Vec<Pair> = named.iter().map(NamedPair::columns).collect();
        let by_name = |columns: Pair| {
            let are_words = self.both(first).iter().all(|column| column.content == Content::Word);
            let rival = (are_words && self.is_later_span(columns, first)).then_some(first);
            Ok(Ends { columns, are_named: true, rival })
        };
        let of_neo4j = pairs.iter().find(|&&[tail, _]| self.names[tail] == "_start");
        if named.first().is_some_and(|pair| pair.naming == Naming::Plain) {
            by_name(pairs[0])
        } else if let Some(&pair) = of_neo4j {
            by_name(pair)
        } else if let Some(&pair) =
            pairs.iter().find(|&&[tail, head]| [tail.min(head), tail.max(head)] == first)
        {
            by_name(pair)
        } else if self.has_two_sides {
            Ok(Ends::guessed(first, pairs.first().copied()))
        } else if pairs.is_empty() || self.shared(first) > 0 && !self.columns[first[0]].counts_rows() {
            let ends = self.by_values(first)?;
            let plain = values.iter().find(|pair| pair.naming == Naming::Plain).map(NamedPair::columns);
            let next = pairs.iter().copied().find(|&pair| pair[0] == first[1] && self.could_be_ends(pair));
            Ok(Ends { rival: plain.or(next).filter(|&pair| pair != ends.columns).or(ends.rival), ..ends })
        } else {
            let is_likely =
                |&pair: &Pair| self.columns[pair[0]].content == Content::Word || self.shared(pair) > 0;
            if pairs.iter().all(|&pair| self.agree(pairs[0], pair)) && pairs.iter().any(is_likely) {
                by_name(pairs[0])
            } else {
                Err(self.unsettled(if pairs.len() == 1 { vec![pairs[0], first] } else { pairs }))
            }
        }
    }

    /// Whether two columns that are named as a pair describe the edge between the `first` two.
    fn are_values(&self, pair: Pair, first: Pair) -> bool {
        let [starts, ends] = self.both(pair);
        let are_measures = starts.content == Content::Whole
            && pair.iter().all(|&column| column > first[1] && names_a_measure(self.names[column]));
        are_measures || self.is_later_span(pair, first) && times::is_period(starts, ends)
    }

    /// Whether `pair` stands after the `first` two, and its names and values may be those of a range.
    fn is_later_span(&self, pair: Pair, first: Pair) -> bool {
        let [starts, ends] = self.both(pair);
        pair.iter().all(|&column| column > first[1] && names_a_bound(self.names[column]))
            && times::is_span(starts, ends)
    }

    /// Whether the first column numbers the rows, in any order, judged by the values alone.
    pub fn starts_with_row_numbers(&self) -> bool {
        let [numbers, tails, heads, ..] = &self.columns[..] else { return false };
        let rows = numbers.cells.len();
        if rows < 2
            || !numbers.is_key()
            || numbers.content != Content::Whole
            || tails.content != heads.content
        {
            return false;
        }
        match tails.content {
            Content::Word => {
                numbers.counts_rows() && tails.wasted(heads) * 2 < rows || tails.shared(heads) > 0
            }
            // A weighted path or tree has such a first column too.
            Content::Whole
                if rows >= 4
                    && !self.has_two_sides
                    && !self.is_path()
                    && self.could_be_ends([1, 2])
                    && tails.wasted(heads) == 0 =>
            {
                let ascends = tails.pairs(heads).all(|(tail, head)| whole_number(tail) < whole_number(head));
                numbers.wasted(tails) > 0
                    || tails.loops_by_chance(heads) + tails.repeats_by_chance(heads) >= TELLING
                    || ascends && rows >= 6 && tails.likeness(heads) >= 0.3
            }
            _ => false,
        }
    }

    /// Whether the second column follows the first, as in a path or a cycle.
    pub fn is_path(&self) -> bool {
        let is_step = |(tail, head): &(&str, &str)| {
            whole_number(tail).zip(whole_number(head)).is_some_and(|(tail, head)| tail.abs_diff(head) == 1)
        };
        self.columns[0].pairs(&self.columns[1]).filter(|pair| !is_step(pair)).count() <= 1
            && self.columns[0].loops(&self.columns[1]) == 0
    }

    /// The first two columns that are not empty, row numbers, dates or a tag for every edge.
    fn first_two(&self) -> Pair {
        let first = (0..self.columns.len() - 2).take_while(|&index| self.is_skipped(index)).count();
        [first, first + 1]
    }

    fn is_skipped(&self, index: usize) -> bool {
        let [column, next, third] = [0, 1, 2].map(|offset| &self.columns[index + offset]);
        let name = self.names.get(index);
        if column.distinct() == 0 {
            return self.sample.width() > index + 2;
        }
        match column.content {
            _ if third.content == Content::Empty => false,
            Content::Date if next.content == Content::Date => self.are_dates_before_ends(index),
            Content::Date => third.content != Content::Date,
            Content::Whole | Content::Fraction if name.is_some_and(|name| names_a_time(name)) => {
                let is_an_end = self.named.iter().any(|pair| pair.first() == index);
                !is_an_end
                    && !self.names.get(index + 2).is_some_and(|name| names_a_measure(name))
                    && self.could_be_ends([index + 1, index + 2])
            }
            Content::Whole if name.is_some_and(|name| names_row_numbers(name)) => {
                self.names.get(index + 1).is_some_and(|next| !next.is_empty())
            }
            Content::Whole => {
                let is_id =
                    name.is_some_and(|name| is_any(name, &["id", "x", "row"])) && column.counts_rows();
                let ends_follow = || self.named.iter().any(|pair| pair.first() == index + 1);
                is_id && ends_follow()
                    || self.numbers_two_kinds(index)
                    || index == 0 && self.starts_with_row_numbers()
            }
            _ => {
                let is_tag =
                    name.is_none() && column.distinct() == 1 && (column.holds("e") || column.holds("edge"));
                is_tag && next.content == Content::Whole && next.shared(third) > 0
            }
        }
    }

    /// Whether the column at `index` only numbers the rows before two kinds of thing, as in `id,user,movie`.
    fn numbers_two_kinds(&self, index: usize) -> bool {
        let Some(&[name, one, other]) = self.names.get(index..index + 3) else { return false };
        self.has_two_sides
            && is_any(name, &["id"])
            && self.columns[index].is_key()
            && names_two_kinds([one, other])
    }

    /// Whether the two columns of dates from `index` on say when an edge was, and are not its ends.
    fn are_dates_before_ends(&self, index: usize) -> bool {
        let Some([starts, ends, tails, heads]) = self.columns.get(index..index + 4) else { return false };
        let is_named = self.named.iter().any(|pair| pair.first() > index + 1);
        let are_alike =
            tails.content == heads.content && matches!(tails.content, Content::Whole | Content::Word);
        let has_words = tails.content == Content::Word && self.could_be_ends([index + 2, index + 3]);
        tails.content != Content::Date && (is_named || are_alike && starts.shared(ends) == 0 || has_words)
    }

    pub(super) fn both(&self, pair: Pair) -> [&Column<'a>; 2] {
        pair.map(|column| &self.columns[column])
    }

    fn shared(&self, [tail, head]: Pair) -> usize {
        self.columns[tail].shared(&self.columns[head])
    }

    pub(super) fn could_be_ends(&self, pair: Pair) -> bool {
        let [tails, heads] = self.both(pair);
        let (shared, rows) = (self.shared(pair), tails.pairs(heads).count());
        tails.content == heads.content
            && matches!(tails.content, Content::Whole | Content::Word)
            && shared > 0
            && shared * 10 >= tails.distinct().min(heads.distinct())
            && tails.distinct() + heads.distinct() - shared >= 3
            && rows * 2 > tails.cells.len()
            && tails.loops(heads) as f64 * 10.0 <= tails.loops_by_chance(heads)
    }

    /// Whether two pairs of columns give the same graph, but for its names.
    fn agree(&self, one: Pair, other: Pair) -> bool {
        let cells = |pair: Pair| pair.into_iter().flat_map(|column| &self.columns[column].cells);
        let determines = |from: Pair, to: Pair| {
            let mut names = HashMap::default();
            cells(from).zip(cells(to)).all(|(from, to)| *names.entry(from).or_insert(to) == to)
        };
        determines(one, other) && determines(other, one)
    }

    pub(super) fn unsettled(&self, pairs: Vec<Pair>) -> Fault {
        let choice = |&pair: &Pair| {
            let [tail, head] = pair.map(|column| match self.names.get(column) {
                Some(name) if !name.is_empty() => quoted(name),
                _ => quoted(self.columns[column].cells.first().unwrap_or(&"")),
            });
            message!("{} for {tail} and {head}", Remedy::Columns(pair))
        };
        let choices = Message::joined(&Vec::from_iter(pairs.iter().take(4).map(choice)), ", or ");
        let is_spaced = self.sample.separator == Separator::Blanks
            && !self.sample.rows.iter().any(|row| row.line.contains('\t'));
        let quoting = if is_spaced { "; a name with a blank in it needs quotes" } else { "" };
        let message =
            message!("it is not clear which columns hold the ends of an edge; pass {}{quoting}", choices);
        Fault::at(self.sample.start(), message)
    }
}
