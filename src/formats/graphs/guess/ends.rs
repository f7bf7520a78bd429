//! Choosing the two columns that hold an edge's ends.
//!
//! The default is the *first two* columns, after any row numbers and times. A header may name another pair,
//! as in `weight,source,target`. That pair is usually taken, but not if its cells only describe the edge, as
//! the years under `name,friend,from,to` do. Weak names such as `gene1,gene2` in later columns count only if
//! the first two do not behave as ends. Where the names settle nothing, `ends_by_values` chooses.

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

/// The least number of loops or repeated rows whose absence is evidence. Suppose that pairing two columns'
/// cells at random would give this many on average, and the table has none. That happens by luck with
/// probability e⁻⁴, less than once in fifty, so the columns are probably the ends of a simple graph.
pub const TELLING: f64 = 4.0;

/// The columns of the tail and the head.
pub type Pair = [usize; 2];

/// The columns that were chosen as the ends.
pub struct Ends {
    pub columns: Pair,
    /// Whether the header or the user names these columns.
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

/// How the cells of the ends give their vertices. pandas writes a column of whole numbers as `2.0` if one
/// cell is missing, and that must be the same vertex as the other column's `2`. So this returns
/// `Ids::WithPointIn`, which drops the `.0`, if one end has it throughout and the other never. Otherwise it
/// returns `Ids::Names`.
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

/// The columns of a sample, among which the ends are chosen.
pub struct Table<'a> {
    pub(super) sample: &'a Sample<'a>,
    /// The header's name for each column. It is empty without a header.
    pub(super) names: &'a [&'a str],
    pub(super) columns: Vec<Column<'a>>,
    /// The pairs of columns that are named like ends, the surest first.
    named: Vec<NamedPair>,
    /// Whether the ends are two kinds of thing, such as users and films. Names that two columns share then
    /// say nothing about the ends.
    has_two_sides: bool,
}

impl<'a> Table<'a> {
    pub fn new(sample: &'a Sample<'a>, names: &'a [&'a str], has_two_sides: bool) -> Self {
        // Several rules look at the first three columns, so missing ones are added empty.
        let width = sample.width().max(names.len()).clamp(3, 100);
        let columns = (0..width).map(|column| sample.column(column)).collect();
        Self { sample, names, columns, named: named_pairs(names), has_two_sides }
    }

    /// Chooses the ends, or fails if the choice stays unclear.
    ///
    /// First, named pairs whose cells cannot be vertices are set aside. Of the others, plain names such as
    /// `source` and `target` win, then Neo4j's `_start` and `_end`, then a named pair in the first two
    /// columns. A pair with weaker names elsewhere is weighed against the values.
    pub fn ends(&self) -> Parsed<Ends> {
        let first = self.first_two();
        let may_hold_vertices = |&column: &usize| {
            matches!(self.columns[column].content, Content::Whole | Content::Word | Content::Empty)
        };
        let mut named = self.named.clone();
        // Dates or fractions under `from,to` are seldom vertices, so such a pair is dropped. It is kept if it
        // reaches just as far as the first two columns, since it then stands where the ends are expected.
        // `by_words` has the pair's two columns, in the order in which the words are said.
        named.retain(|pair| {
            pair.by_words.iter().all(may_hold_vertices) || pair.by_words[0].max(pair.by_words[1]) == first[1]
        });
        // Pairs that describe an edge, such as `year_from,year_to`, move from `named` to `attributes`.
        let attributes: Vec<_> =
            named.extract_if(.., |pair| self.are_values(pair.columns(), first)).collect();
        // `columns` gives the tail and then the head. For words without a direction, such as `parent` and
        // `child`, the earlier column is the tail.
        let pairs: Vec<Pair> = named.iter().map(NamedPair::columns).collect();
        let by_name = |columns: Pair| {
            // In `ann,bob,3,7` under `who,whom,from,to`, the numbers may be a range between two people.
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
            // The values cannot decide between two kinds of thing, so a named pair is only the rival.
            Ok(Ends::guessed(first, pairs.first().copied()))
        } else if pairs.is_empty() || self.shared(first) > 0 && !self.columns[first[0]].counts_rows() {
            // No pair is named, or the first two columns share names as ends do, and not merely because the
            // first numbers the rows (`counts_rows`).
            let ends = self.by_values(first)?;
            // The rival is a `from,to` that was set aside, or else a named pair whose tail is the second of
            // the first two columns, as in `ref,gene1,gene2`.
            let plain = attributes.iter().find(|pair| pair.naming == Naming::Plain).map(NamedPair::columns);
            let shifted = pairs.iter().copied().find(|&pair| pair[0] == first[1] && self.could_be_ends(pair));
            Ok(Ends { rival: plain.or(shifted).filter(|&pair| pair != ends.columns).or(ends.rival), ..ends })
        } else {
            // The first two columns do not behave as ends, and later ones have weak names. Those are taken if
            // all such pairs give the same graph, and one holds words or shares names.
            let is_likely =
                |&pair: &Pair| self.columns[pair[0]].content == Content::Word || self.shared(pair) > 0;
            if pairs.iter().all(|&pair| self.agree(pairs[0], pair)) && pairs.iter().any(is_likely) {
                by_name(pairs[0])
            } else {
                Err(self.unsettled(if pairs.len() == 1 { vec![pairs[0], first] } else { pairs }))
            }
        }
    }

    /// Whether two later columns that are named as a pair only describe the edge between the `first` two.
    /// Either they are whole numbers named as measures, such as `score1,score2`, or they are named as bounds,
    /// such as `from,to`, and hold years or Unix times (`is_period`).
    fn are_values(&self, pair: Pair, first: Pair) -> bool {
        let [starts, ends] = self.both(pair);
        let are_measures = starts.content == Content::Whole
            && pair.iter().all(|&column| column > first[1] && names_a_measure(self.names[column]));
        are_measures || self.is_later_span(pair, first) && times::is_period(starts, ends)
    }

    /// Whether `pair` stands after the `first` two and may be a range: it has names such as `start,end`, and
    /// whole numbers of any size that never end before they start (`is_span`).
    fn is_later_span(&self, pair: Pair, first: Pair) -> bool {
        let [starts, ends] = self.both(pair);
        pair.iter().all(|&column| column > first[1] && names_a_bound(self.names[column]))
            && times::is_span(starts, ends)
    }

    /// Whether the first column numbers the rows, in any order, judged by the values alone.
    pub fn starts_with_row_numbers(&self) -> bool {
        let [numbers, tails, heads, ..] = &self.columns[..] else { return false };
        let rows = numbers.cells.len();
        // Row numbers are whole and all different (`is_key`), and the ends after them are of one kind.
        if rows < 2
            || !numbers.is_key()
            || numbers.content != Content::Whole
            || tails.content != heads.content
        {
            return false;
        }
        match tails.content {
            Content::Word => {
                // As in `1 ann bob`. Either the numbers run 1, 2, 3 or 0, 1, 2 (`counts_rows`) and under half
                // of the rows would be loops or repeats (`wasted`), or the two columns of words share a name.
                numbers.counts_rows() && tails.wasted(heads) * 2 < rows || tails.shared(heads) > 0
            }
            // Three columns of numbers may be `row tail head`, but also `tail head weight`: in a path or a
            // tree, the tails are all different too. So the first two must not be a path, and columns 2 and 3
            // must make a graph without loops or repeats.
            Content::Whole
                if rows >= 4
                    && !self.has_two_sides
                    && !self.is_path()
                    && self.could_be_ends([1, 2])
                    && tails.wasted(heads) == 0 =>
            {
                let ascends = tails.pairs(heads).all(|(tail, head)| whole_number(tail) < whole_number(head));
                // One more sign is needed: columns 1 and 2 would make a loop, or chance would have given 2
                // and 3 loops or repeats, or 2 and 3 have the smaller number first and share 30% of their
                // values (`likeness`).
                numbers.wasted(tails) > 0
                    || tails.loops_by_chance(heads) + tails.repeats_by_chance(heads) >= TELLING
                    || ascends && rows >= 6 && tails.likeness(heads) >= 0.3
            }
            _ => false,
        }
    }

    /// Whether columns 1 and 2 look like a numbered path or cycle, such as `1 2`, `2 3`, `3 1`: they differ
    /// by 1 in all rows but at most one, and make no loop.
    pub fn is_path(&self) -> bool {
        let is_step = |(tail, head): &(&str, &str)| {
            whole_number(tail).zip(whole_number(head)).is_some_and(|(tail, head)| tail.abs_diff(head) == 1)
        };
        self.columns[0].pairs(&self.columns[1]).filter(|pair| !is_step(pair)).count() <= 1
            && self.columns[0].loops(&self.columns[1]) == 0
    }

    /// The default ends: the first two columns after any leading ones that `is_skipped` passes over.
    fn first_two(&self) -> Pair {
        let first = (0..self.columns.len() - 2).take_while(|&index| self.is_skipped(index)).count();
        [first, first + 1]
    }

    /// Whether the column at `index` stands before the ends. It may be empty, or hold dates, times, row
    /// numbers, or a tag that starts every row, as the `e` of `e 1 2` does.
    fn is_skipped(&self, index: usize) -> bool {
        let [column, next, third] = [0, 1, 2].map(|offset| &self.columns[index + offset]);
        let name = self.names.get(index);
        if column.distinct() == 0 {
            return self.sample.width() > index + 2;
        }
        match column.content {
            // Two columns must be left for the ends.
            _ if third.content == Content::Empty => false,
            Content::Date if next.content == Content::Date => self.are_dates_before_ends(index),
            // `2024-05-17,ann,bob` starts with a time, but in `date,kind,date` the dates may be the ends.
            Content::Date => third.content != Content::Date,
            // As in `time,sender,recipient`. But the `t` of `t,s` is an end, and so is the year of
            // `year,team,score`. `pair.first()` is the earlier column of a named pair.
            Content::Whole | Content::Fraction if name.is_some_and(|name| names_a_time(name)) => {
                let is_an_end = self.named.iter().any(|pair| pair.first() == index);
                !is_an_end
                    && !self.names.get(index + 2).is_some_and(|name| names_a_measure(name))
                    && self.could_be_ends([index + 1, index + 2])
            }
            // A name such as `index` or `Unnamed: 0`, or none at all, before a column that has a name.
            Content::Whole if name.is_some_and(|name| names_row_numbers(name)) => {
                self.names.get(index + 1).is_some_and(|next| !next.is_empty())
            }
            Content::Whole => {
                // `id`, `row` and the `X` that R gives to a column without a name may head row numbers, but
                // also vertices. So they must count the rows, and named ends must follow: `id,from,to`.
                let is_id =
                    name.is_some_and(|name| is_any(name, &["id", "x", "row"])) && column.counts_rows();
                let ends_follow = || self.named.iter().any(|pair| pair.first() == index + 1);
                is_id && ends_follow()
                    || self.numbers_two_kinds(index)
                    || index == 0 && self.starts_with_row_numbers()
            }
            _ => {
                // As in `e 1 2` and `e 2 3`, without a header.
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
        // Dates can be vertices too, so something must speak for later columns: a named pair, two columns of
        // one kind while the dates share nothing, or two columns of words that behave as ends.
        tails.content != Content::Date && (is_named || are_alike && starts.shared(ends) == 0 || has_words)
    }

    pub(super) fn both(&self, pair: Pair) -> [&Column<'a>; 2] {
        pair.map(|column| &self.columns[column])
    }

    /// How many different names stand in both columns of a pair.
    fn shared(&self, [tail, head]: Pair) -> usize {
        self.columns[tail].shared(&self.columns[head])
    }

    /// Whether two columns behave as ends do. All of these must hold:
    ///
    /// - Both hold words, or both whole numbers.
    /// - They share at least a tenth of the names of the less varied column, and at least one.
    /// - They have three or more names between them, so they are not two flags.
    /// - More than half of the rows fill both.
    /// - They make at most a tenth of the loops that pairing their cells at random would give.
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

    /// Whether two pairs of columns give the same edges, row by row, once the vertices are renamed one to
    /// one. `id1,id2` and `name1,name2` do so if each id has a name of its own.
    fn agree(&self, one: Pair, other: Pair) -> bool {
        let cells = |pair: Pair| pair.into_iter().flat_map(|column| &self.columns[column].cells);
        let determines = |from: Pair, to: Pair| {
            let mut names = HashMap::default();
            cells(from).zip(cells(to)).all(|(from, to)| *names.entry(from).or_insert(to) == to)
        };
        determines(one, other) && determines(other, one)
    }

    /// The error that asks the user to choose the ends among `pairs`.
    pub(super) fn unsettled(&self, pairs: Vec<Pair>) -> Fault {
        let choice = |&pair: &Pair| {
            let [tail, head] = pair.map(|column| match self.names.get(column) {
                Some(name) if !name.is_empty() => quoted(name),
                _ => quoted(self.columns[column].cells.first().unwrap_or(&"")),
            });
            message!("{} for {tail} and {head}", Remedy::Columns(pair))
        };
        let choices = Message::joined(&Vec::from_iter(pairs.iter().take(4).map(choice)), ", or ");
        // Where only spaces separate the cells, the extra columns may come from a name such as `New York`.
        let is_spaced = self.sample.separator == Separator::Blanks
            && !self.sample.rows.iter().any(|row| row.line.contains('\t'));
        let quoting = if is_spaced { "; a name with a blank in it needs quotes" } else { "" };
        let message =
            message!("it is not clear which columns hold the ends of an edge; pass {}{quoting}", choices);
        Fault::at(self.sample.start(), message)
    }
}
