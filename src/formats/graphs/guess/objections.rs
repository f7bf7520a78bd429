//! Signs that a table is no edge list. Each says what was seen, and the flag that settles it.

use foldhash::HashSet;

use super::column::{Column, Content};
use super::notations;
use super::sample::{Row, Sample};
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::matrix;
use crate::formats::graphs::scan::{is_any, real_number};
use crate::formats::graphs::table::rows::Separator;
use crate::text::{counted, quoted};

const INSIST: &str = "--format edges reads each row as one edge all the same";

/// The rows below any header.
pub struct Suspect<'a, 't> {
    pub sample: &'a Sample<'t>,
    /// The header's; none without one.
    pub names: &'a [&'t str],
}

impl<'t> Suspect<'_, 't> {
    /// Fails if the rows were not split as meant, or are not one edge each.
    pub fn check_rows(&self) -> Parsed {
        self.check_cut_short()?;
        notations::refuse(self.sample)?;
        self.check_lone_names()?;
        if self.sample.width() > 2 {
            matrix::refuse_triangle(self.sample)?;
            self.check_named_matrix()?;
            self.check_spaced_names()?;
            self.check_lists()?;
        }
        self.check_prose()?;
        Ok(())
    }

    /// Fails if these two columns, which no header names as the ends, hold no vertices.
    pub fn check_ends(&self, columns: [usize; 2]) -> Parsed {
        let [tails, heads] = columns.map(|column| self.sample.column(column));
        self.check_vertex_table()?;
        notations::refuse_edge_names(self.sample, self.names)?;
        if self.sample.column(0).content == Content::Word
            && matches!(self.names, ["", second, _, ..] if !second.is_empty())
        {
            return self.refuse(
                "the first column has no name, so it names the rows, and yet the table is no square matrix; \
                 --columns A,B names the two columns of an edge's ends"
                    .into(),
            );
        }
        self.check_numbers(columns[0], &tails, &heads)?;
        let is_tuple = |cell: &&str| cell.starts_with('(') && cell.contains(',');
        let is_measured = heads.content == Content::Fraction
            && (tails.content != Content::Fraction
                || tails.cells.len() >= 4 && tails.likeness(&heads) < 0.02 && !has_one_length(&heads));
        if is_measured || heads.content.is_number() && tails.cells.iter().all(is_tuple) {
            let (column, cell) = (columns[1] + 1, quoted(heads.cells[0]));
            return self.refuse(format!(
                "column {column} holds values such as {cell}, not vertices; --columns A,B names the two columns of an edge's ends"
            ));
        }
        Ok(())
    }

    fn rows(&self) -> &[Row<'t>] {
        &self.sample.rows
    }

    fn refuse(&self, message: String) -> Parsed {
        Err(Fault::at(self.rows().first().map_or(self.sample.text, |row| row.line), message))
    }

    /// pandas prints a long table with dots in place of its middle.
    fn check_cut_short(&self) -> Parsed {
        match self
            .rows()
            .iter()
            .find(|row| row.width() > 1 && row.from(0).all(|text| matches!(text, ".." | "...")))
        {
            Some(row) => {
                Err(Fault::at(row.line, "rows were left out here when the table was printed; save it as CSV"))
            }
            None => Ok(()),
        }
    }

    fn check_lone_names(&self) -> Parsed {
        if self.sample.width() != 1 {
            return Ok(());
        }
        let is_plain = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if self.sample.column(0).is_key() && self.rows().iter().all(|row| is_plain(row.get(0))) {
            return Ok(());
        }
        self.refuse(
            "no row holds two names: an edge list has blanks, tabs, commas, semicolons or `|` between them, \
             or says in a first line such as `sep=-` what else it has; --format edges reads each row as one vertex"
                .into(),
        )
    }

    /// Text or code has rows of many lengths, or with no separator, and signs that names seldom have.
    fn check_prose(&self) -> Parsed {
        let is_wordy = |text: &str| {
            text.contains(['=', '{', '}', ';', '*', '`'])
                || text.ends_with([':', '(', ','])
                || text.split(' ').count() > 4
        };
        let widths: HashSet<usize> = self.rows().iter().map(Row::width).collect();
        let [tails, heads] = [0, 1].map(|column| self.sample.column(column));
        let wordy = self.rows().iter().filter(|row| is_wordy(row.get(0)) || is_wordy(row.get(1))).count();
        let lone = self.rows().iter().filter(|row| row.width() == 1 && row.get(0).contains(' ')).count();
        let is_apart = tails.shared(&heads) * 3 < tails.distinct().min(heads.distinct());
        let is_prose = widths.len() > 2 && wordy * 10 >= self.rows().len()
            || widths.len() > 3
                && is_apart
                && tails.content == Content::Word
                && heads.content == Content::Word
            || widths.len() > 1
                && lone > 2
                && lone * 2 >= self.rows().len()
                && tails.shared(&heads) * 3 <= heads.distinct();
        if is_prose && self.names.len() != self.sample.width() {
            return self.refuse(format!("this looks like text and no table: its rows have many lengths, and hardly start with two names; {INSIST}"));
        }
        Ok(())
    }

    fn check_vertex_table(&self) -> Parsed {
        match self.names {
            [id, label, ..] if is_any(id, &["id"]) && is_any(label, &["label", "name"]) => Err(Fault::at(
                id,
                "this is a table of vertices, not of edges: pass it with --nodes beside the edges; \
                 if it does hold edges, --columns A,B names their ends",
            )),
            _ => Ok(()),
        }
    }

    /// A name and then only numbers in each row, under names or a blank corner, yet no square.
    fn check_named_matrix(&self) -> Parsed {
        let beside = self.sample.column(0);
        let cells = || self.rows().iter().flat_map(|row| row.from(1));
        if beside.content != Content::Word
            || !beside.is_key()
            || !cells().all(|cell| real_number(cell).is_some())
        {
            return Ok(());
        }
        let is_binary = cells().all(|cell| matches!(real_number(cell), Some(0.0 | 1.0)));
        let repeats_names = beside.cells.iter().all(|name| self.names.contains(name));
        if self.names.first() == Some(&"")
            || repeats_names
            || is_binary && self.sample.width() > 3 && self.rows().len() > 2
        {
            return self.refuse_matrix(self.sample.width() - 1);
        }
        Ok(())
    }

    /// Rows of numbers whose first two collapse as those of a matrix do.
    fn check_numbers(&self, first: usize, tails: &Column<'t>, heads: &Column<'t>) -> Parsed {
        let (rows, width) = (self.rows().len(), self.sample.width().saturating_sub(first));
        let number =
            |text: &str| real_number(text).map(|number| if number.is_finite() { number } else { 0.0 });
        let cells = || self.rows().iter().flat_map(|row| row.from(first).map(number));
        if width < 4 || cells().any(|cell| cell.is_none()) {
            return Ok(());
        }
        let value = |row: usize, column: usize| number(self.rows()[row].get(first + column));
        let zero_loops =
            (0..rows).filter(|&row| value(row, 0) == Some(0.0) && value(row, 1) == Some(0.0)).count();
        let is_binary = cells().all(|cell| matches!(cell, Some(-1.0 | 0.0 | 1.0)));
        let is_sparse = cells().filter(|&cell| cell == Some(0.0)).count() * 2 > cells().count();
        let is_cut = (3..width
            + usize::from(self.sample.is_uneven() || self.rows().iter().any(|row| row.width() == 1)))
            .contains(&rows)
            && (0..rows).all(|row| value(row, row).is_none_or(|cell| cell == 0.0));
        if is_cut
            || is_binary && (tails.loops(heads) > 0 || rows < width && width > 4 || rows == 1 && width > 8)
            || is_sparse && (zero_loops * 4 >= rows || rows == 1 && width >= 16)
        {
            return self.refuse_matrix(width);
        }
        let [one, other] = [0, 1].map(|row| {
            Column::of_cells(self.rows().get(row).map_or(Vec::new(), |row| row.from(first).collect()))
        });
        if rows <= 3
            && width >= 16
            && (rows == 1 && one.distinct() * 4 < width * 3
                || one.content == Content::Whole && one.loops(&other) == 0 && one.likeness(&other) >= 0.3)
        {
            return self.refuse(format!(
                "there are only {} of {width} numbers; --format edge-index reads the first row as tails and the second as heads, and {INSIST}",
                counted(rows, "row", "rows")
            ));
        }
        Ok(())
    }

    fn refuse_matrix(&self, columns: usize) -> Parsed {
        if self.sample.is_whole && self.rows().len() == columns {
            let beside = self.sample.column(0);
            let above = self.names.iter().rev().take(columns).rev().find(|name| !beside.holds(name));
            let why = match above {
                _ if beside.distinct() == 0 => {
                    "its first column is empty; delete that, or name the rows in it".into()
                }
                Some(name) => format!(
                    "{} names a column and no row; an adjacency matrix has the same names above and beside it, \
                     and two kinds of things need an edge list",
                    quoted(name)
                ),
                None => "not clearly one of adjacency; --format matrix reads it so".into(),
            };
            return self.refuse(format!("this looks like a square matrix, but {why}; {INSIST}"));
        }
        let rows =
            if self.sample.is_whole { counted(self.rows().len(), "row", "rows") } else { "many rows".into() };
        self.refuse(format!(
            "this looks like a matrix of {columns} columns and {rows}, but an adjacency matrix is square, with the same \
             names above and beside it; it may be cut off, or relate two kinds of things, which need an edge list; {INSIST}"
        ))
    }

    /// Without quotes or tabs, `New York Boston` cannot be split.
    fn check_spaced_names(&self) -> Parsed {
        let is_spaced =
            |row: &Row<'_>| !row.line.contains('\t') && !row.fields.iter().any(|field| field.quoted);
        if self.sample.separator != Separator::Blanks
            || self.names.len() == self.sample.width() && !self.sample.is_uneven()
            || !self.rows().iter().all(is_spaced)
        {
            return Ok(());
        }
        let [tails, heads] = [0, 1].map(|column| self.sample.column(column));
        let is_word = |text: &str| Content::of(text) == Content::Word && !text.starts_with('{');
        let is_end = |text: &str| tails.holds(text) || heads.holds(text);
        // networkx writes a dictionary right after the two names.
        let attributes_at = |row: &Row<'_>| {
            row.fields.iter().position(|field| field.raw.starts_with('{') && field.raw.ends_with('}'))
        };
        let usual = self.rows().iter().filter_map(attributes_at).min();
        let is_uneven = self.sample.is_uneven();
        let is_odd = |row: &&Row<'_>| {
            let has_end = row.from(2).any(|text| is_word(text) && is_end(text));
            attributes_at(row)
                .is_some_and(|column| column > 2 && (Some(column) != usual || is_word(row.get(2))))
                || is_uneven && has_end
                || is_uneven
                    && tails.content == Content::Word
                    && row.width() > 3
                    && is_word(row.get(2))
                    && tails.shared(&heads) == 0
                    && tails.distinct() > 1
                    && heads.distinct() > 1
                || has_end && row.width() > 3 && tails.content == Content::Word && tails.shared(&heads) == 0
        };
        match self.rows().iter().find(is_odd) {
            Some(row) => Err(Fault::at(
                row.line,
                "this row has more than two names, or names with a blank in them; put tabs or commas between \
                 such names, or quotes around them; --format adjlist reads a row as a vertex and its neighbours, \
                 and --columns 1,2 only its first two words",
            )),
            None => Ok(()),
        }
    }

    /// Rows of many lengths whose later fields are vertices too.
    fn check_lists(&self) -> Parsed {
        let widths: HashSet<usize> = self.rows().iter().map(Row::width).filter(|&width| width > 1).collect();
        if widths.len() < 2 || !self.names.is_empty() {
            return Ok(());
        }
        let [tails, heads] = [0, 1].map(|column| self.sample.column(column));
        let later = Column::of_cells(self.rows().iter().flat_map(|row| row.from(2)).collect());
        let known = later.cells.iter().filter(|cell| tails.holds(cell) || heads.holds(cell)).count();
        let is_ragged = match later.content {
            Content::Word => widths.len() > 2,
            _ => widths.len() > 2 && self.sample.width() > 4 && later.content == Content::Whole,
        };
        let widest = self.rows().iter().max_by_key(|row| row.width());
        match widest.filter(|_| is_ragged && later.content == tails.content && known * 3 >= later.cells.len())
        {
            Some(row) => Err(Fault::at(
                row.line,
                "the rows have many lengths, and their later fields are vertices too; --format adjlist reads a row \
                 as a vertex and its neighbours, and --columns 1,2 only its first two fields",
            )),
            None => Ok(()),
        }
    }

    /// Fails if the first row may be a title: longer than all others, with words that never come again.
    pub fn check_first_row(&self) -> Parsed {
        let [first, rest @ ..] = self.rows() else { return Ok(()) };
        let is_new = |text: &str| {
            Content::of(text) == Content::Word
                && rest.iter().all(|row| row.from(0).all(|other| other != text))
        };
        if rest.len() >= 3
            && first.width() > 2
            && rest.iter().all(|row| row.width() < first.width())
            && first.from(0).take(3).all(is_new)
        {
            return self.refuse(
                "the first row is unlike the rest; --header skips it as a title, and --no-header reads it as an edge".into(),
            );
        }
        Ok(())
    }
}

/// Ids with a point in them, such as arXiv's, have as many digits each.
fn has_one_length(column: &Column<'_>) -> bool {
    column.cells.iter().all(|cell| {
        cell.len().abs_diff(column.cells[0].len()) <= 1 && cell.len() <= 10 && cell.find('.') >= Some(4)
    })
}
