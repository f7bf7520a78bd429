//! What one column of a table holds, and how two columns go together.

use foldhash::{HashMap, HashSet};

use crate::formats::graphs::scan::{is_gap, real_number, whole_number};
use crate::formats::graphs::table::{Row, Sample};

/// What a cell, or a whole column, looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Nothing, or a mark for a missing value.
    Empty,
    /// A whole number, however it is spelled.
    Whole,
    /// A number that is not whole. A column of whole numbers and fractions has this content too.
    Fraction,
    /// A date or a time of day.
    Date,
    /// Any other text. A column that mixes numbers, dates or words has this content too.
    Word,
}

impl Content {
    pub fn of(text: &str) -> Self {
        if whole_number(text).is_some() {
            return Self::Whole;
        } else if is_gap(text) {
            return Self::Empty;
        }
        // `1d2` may be a number in Fortran, but in a table it is a name.
        match text.contains(|c: char| c.is_ascii_digit()).then(|| real_number(text)).flatten() {
            _ if text.contains(['d', 'D']) => Self::Word,
            Some(number) if number.fract() == 0.0 => Self::Whole,
            Some(_) => Self::Fraction,
            None if is_date(text) => Self::Date,
            None => Self::Word,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Whole | Self::Fraction)
    }

    /// The content of a column that has cells of both contents.
    fn with(self, other: Self) -> Self {
        match (self, other) {
            (Self::Empty, content) | (content, Self::Empty) => content,
            _ if self == other => self,
            _ if self.is_number() && other.is_number() => Self::Fraction,
            _ => Self::Word,
        }
    }
}

/// Whether `text` is like `2024-05-17`, `17.5.2024` or `10:30:00`. Anything may follow a space or a `T`.
fn is_date(text: &str) -> bool {
    let day = text.split([' ', 'T']).next().unwrap_or_default();
    ['-', '/', '.', ':'].into_iter().any(|sign| {
        let digits = |part: &str| whole_number(part).map_or(0, |_| part.len());
        let lengths: Vec<usize> = day.split(sign).take(4).map(digits).collect();
        // The patterns are the numbers of digits in the three parts: a time, year first, and year last.
        matches!((sign, &lengths[..]), (':', [1 | 2, 2, 2]) | (_, [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4]))
    })
}

/// The cells of one column, usually in the rows of a sample.
pub struct Column<'t> {
    /// The text in each row, with `2.0` as `2`.
    pub cells: Vec<&'t str>,
    pub content: Content,
    /// How often each non-empty text occurs.
    counts: HashMap<&'t str, usize>,
}

impl Sample<'_> {
    pub fn column(&self, column: usize) -> Column<'_> {
        Column::of(&self.rows, column)
    }
}

impl<'t> Column<'t> {
    pub fn of(rows: &'t [Row<'_>], column: usize) -> Self {
        Self::of_cells(rows.iter().map(|row| row.get(column)).collect())
    }

    pub fn of_cells(mut cells: Vec<&'t str>) -> Self {
        for cell in &mut cells {
            *cell = cell.strip_suffix(".0").filter(|digits| whole_number(digits).is_some()).unwrap_or(cell);
        }
        let mut counts = HashMap::default();
        for &cell in cells.iter().filter(|cell| !cell.is_empty()) {
            *counts.entry(cell).or_default() += 1;
        }
        let content = counts.keys().map(|cell| Content::of(cell)).fold(Content::Empty, Content::with);
        Self { cells, content, counts }
    }

    pub fn holds(&self, text: &str) -> bool {
        self.counts.contains_key(text)
    }

    /// How many different texts the column holds, not counting the empty one.
    pub fn distinct(&self) -> usize {
        self.counts.len()
    }

    /// Whether the column could be a database key: every cell is filled, and no two are equal.
    pub fn is_key(&self) -> bool {
        self.distinct() == self.cells.len()
    }

    /// Whether the column numbers the rows in order, from 0 or 1.
    pub fn counts_rows(&self) -> bool {
        let counts_from =
            |first: u64| (first..).zip(&self.cells).all(|(row, cell)| whole_number(cell) == Some(row));
        counts_from(0) || counts_from(1)
    }

    /// How many different texts stand in both columns.
    pub fn shared(&self, other: &Self) -> usize {
        self.counts.keys().filter(|text| other.holds(text)).count()
    }

    /// The share of all texts in the two columns that stand in both: their Jaccard index.
    pub fn likeness(&self, other: &Self) -> f64 {
        let shared = self.shared(other);
        shared as f64 / (self.distinct() + other.distinct() - shared).max(1) as f64
    }

    /// The cells of the two columns, for each row in which both are filled.
    pub fn pairs<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'t str, &'t str)> + 'a {
        let pairs = self.cells.iter().copied().zip(other.cells.iter().copied());
        pairs.filter(|(tail, head)| !tail.is_empty() && !head.is_empty())
    }

    /// How many rows would be loops, with these two columns as the ends.
    pub fn loops(&self, other: &Self) -> usize {
        self.pairs(other).filter(|(tail, head)| tail == head).count()
    }

    /// How many rows would be loops or repeat an earlier row.
    pub fn wasted(&self, other: &Self) -> usize {
        let arcs: HashSet<_> = self.pairs(other).filter(|(tail, head)| tail != head).collect();
        self.pairs(other).count() - arcs.len()
    }

    /// The expected number of loops if the cells of the two columns were paired at random.
    pub fn loops_by_chance(&self, other: &Self) -> f64 {
        let both = |(text, count): (&&str, &usize)| count * other.counts.get(text).unwrap_or(&0);
        self.counts.iter().map(both).sum::<usize>() as f64 / self.cells.len().max(1) as f64
    }

    /// The expected number of pairs of equal rows if the cells of the two columns were paired at random.
    pub fn repeats_by_chance(&self, other: &Self) -> f64 {
        let pairs = |count: usize| (count * count.saturating_sub(1) / 2) as f64;
        let equal = |column: &Self| column.counts.values().map(|&count| pairs(count)).sum::<f64>();
        equal(self) * equal(other) / pairs(self.cells.len()).max(1.0)
    }
}
