//! Choosing the two columns that hold an edge's ends.
//!
//! A header that names them decides. Otherwise they are the first two, after any row numbers and
//! dates. Other columns are taken only where the first two have no name in common and those others
//! behave as ends do: they share names, yet hardly ever have the same one in a row. In
//!
//! ```text
//! ann knows bob
//! bob knows cy
//! cy  likes ann
//! ```
//!
//! columns 1 and 2 share nothing, while 1 and 3 share three names and make no loop.

use foldhash::HashMap;

use super::column::{Column, Content};
use super::column_names::{Naming, named_pairs, names_row_numbers};
use super::sample::Sample;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::scan::{is_any, whole_number};
use crate::formats::graphs::table::rows::Separator;
use crate::text::quoted;

/// How many loops or repeats chance must be expected to give, for their absence to prove something.
/// Then it happens by luck less than once in fifty.
const TELLING: f64 = 4.0;

/// The columns of the tail and the head.
pub type Pair = [usize; 2];

pub struct Ends {
    pub columns: Pair,
    /// Whether the header names them.
    pub are_named: bool,
    /// Two other columns that could be meant.
    pub rival: Option<Pair>,
}

pub struct Table<'a, 't> {
    sample: &'a Sample<'t>,
    /// The header's, one for each column; none without a header.
    names: &'a [&'t str],
    columns: Vec<Column<'t>>,
}

impl<'a, 't> Table<'a, 't> {
    /// How many columns are compared with each other.
    const MOST_COMPARED: usize = 16;

    pub fn new(sample: &'a Sample<'t>, names: &'a [&'t str]) -> Self {
        let width = sample.width().max(names.len()).clamp(3, 100);
        Self { sample, names, columns: (0..width).map(|column| sample.column(column)).collect() }
    }

    pub fn ends(&self) -> Parsed<Ends> {
        let first = self.first_two();
        let is_name = |&column: &usize| {
            matches!(self.columns[column].content, Content::Whole | Content::Word | Content::Empty)
        };
        let mut named = named_pairs(self.names);
        named.retain(|pair| {
            [pair.tail, pair.head].iter().all(is_name) || pair.tail.max(pair.head) == first[1]
        });
        let pairs: Vec<Pair> = named.iter().map(|pair| [pair.tail, pair.head]).collect();
        let by_name = |columns| Ok(Ends { columns, are_named: true, rival: None });
        let of_neo4j = pairs.iter().find(|&&[tail, _]| self.names[tail] == "_start");
        if named.first().is_some_and(|pair| pair.naming == Naming::Plain) {
            by_name(pairs[0])
        } else if let Some(&pair) = of_neo4j {
            by_name(pair)
        } else if let Some(&pair) =
            pairs.iter().find(|&&[tail, head]| [tail.min(head), tail.max(head)] == first)
        {
            by_name(pair)
        } else if pairs.is_empty() || self.shared(first) > 0 && !self.columns[first[0]].counts_rows() {
            self.by_values(first)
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
                if rows >= 4 && !self.is_path() && self.could_be_ends([1, 2]) && tails.wasted(heads) == 0 =>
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
            Content::Date => third.content != Content::Date,
            Content::Whole if name.is_some_and(|name| names_row_numbers(name)) => {
                self.names.get(index + 1).is_some_and(|next| !next.is_empty())
            }
            Content::Whole => {
                let is_id =
                    name.is_some_and(|name| is_any(name, &["id", "x", "row"])) && column.counts_rows();
                let ends_follow =
                    || named_pairs(self.names).iter().any(|pair| pair.tail.min(pair.head) == index + 1);
                is_id && ends_follow() || index == 0 && self.starts_with_row_numbers()
            }
            _ => {
                let is_tag =
                    name.is_none() && column.distinct() == 1 && (column.holds("e") || column.holds("edge"));
                is_tag && next.content == Content::Whole && next.shared(third) > 0
            }
        }
    }

    fn by_values(&self, first: Pair) -> Parsed<Ends> {
        let ends = |columns, rival| Ok(Ends { columns, are_named: false, rival });
        let [tails, heads] = first.map(|column| &self.columns[column]);
        let last = self.columns.len().min(first[0] + Self::MOST_COMPARED);
        let others = (first[0]..last).flat_map(|tail| (tail + 1..last).map(move |head| [tail, head]));
        let others: Vec<Pair> = others.filter(|&pair| pair != first && self.could_be_ends(pair)).collect();
        if tails.is_key()
            && tails.content == Content::Whole
            && tails.cells.len() >= 4
            && others.contains(&[1, 2])
        {
            let is_open = !self.is_path() && heads.distinct() > 1 && heads.wasted(&self.columns[2]) == 0;
            if is_open && heads.content == Content::Whole {
                return ends(first, Some([1, 2]));
            }
        }
        // Numbers meet by chance, so a few in common mean nothing.
        let is_numeric = tails.content == Content::Whole && heads.content == Content::Whole;
        if tails.shared(heads) > 0 && !(is_numeric && tails.likeness(heads) < 0.1) {
            return ends(first, None);
        }
        let is_suspect = tails.content != heads.content
            || tails.wasted(heads) * 2 >= tails.cells.len()
            || tails.is_key() && tails.content == Content::Whole;
        let is_proven = |&&[tail, head]: &&Pair| {
            let (tails, heads) = (&self.columns[tail], &self.columns[head]);
            if tails.content == Content::Word {
                tail <= first[1] || is_suspect && tails.cells.len() >= 4
            } else {
                tails.likeness(heads) >= 0.3 && tails.loops_by_chance(heads) >= TELLING
            }
        };
        let proven: Vec<Pair> = others.iter().filter(is_proven).copied().collect();
        // Between two ends stands a kind of edge, of which there are few.
        let is_sure = |[tail, _]: Pair| tail != first[0] || heads.distinct() * 3 <= heads.cells.len() * 2;
        match proven[..] {
            [] => {
                let is_close =
                    |&&[tail, head]: &&Pair| self.columns[tail].likeness(&self.columns[head]) >= 0.5;
                let is_odd = tails.content != heads.content || tails.distinct() + heads.distinct() == 2;
                ends(
                    first,
                    others.iter().find(is_close).filter(|_| is_odd && tails.cells.len() >= 4).copied(),
                )
            }
            [pair] if is_sure(pair) => ends(pair, None),
            [pair] => Err(self.unsettled(vec![pair, first])),
            _ => Err(self.unsettled(proven)),
        }
    }

    fn shared(&self, [tail, head]: Pair) -> usize {
        self.columns[tail].shared(&self.columns[head])
    }

    fn could_be_ends(&self, pair: Pair) -> bool {
        let [tails, heads] = pair.map(|column| &self.columns[column]);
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

    fn unsettled(&self, pairs: Vec<Pair>) -> Fault {
        let choice = |&[tail, head]: &Pair| {
            let shown = |column: usize| match self.names.get(column) {
                Some(name) if !name.is_empty() => quoted(name),
                _ => quoted(self.columns[column].cells.first().unwrap_or(&"")),
            };
            format!("--columns {},{} for {} and {}", tail + 1, head + 1, shown(tail), shown(head))
        };
        let choices: Vec<String> = pairs.iter().take(4).map(choice).collect();
        let is_spaced = self.sample.separator == Separator::Blanks
            && !self.sample.rows.iter().any(|row| row.line.contains('\t'));
        let quoting = if is_spaced { "; a name with a blank in it needs quotes" } else { "" };
        let message = format!(
            "it is not clear which columns hold the ends of an edge; pass {}{quoting}",
            choices.join(", or ")
        );
        Fault::at(self.sample.rows.first().map_or(self.sample.text, |row| row.line), message)
    }
}
