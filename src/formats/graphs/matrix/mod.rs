//! Adjacency matrices: a square of numbers, with or without names above it and beside it.

mod margins;
mod remains;

use foldhash::{HashMap, HashSet};

use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::Key;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::format::Format;
use crate::formats::graphs::guess::{Naming, Sample, named_pairs};
use crate::formats::graphs::numbers::differ_finely;
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::scan::{is_any, past_limit, real_number, whole_number};
use crate::formats::graphs::table::rows::{Field, Rows, Separator, split_line};
use crate::limits;
use crate::text::{counted, quoted};
use margins::Margins;

pub use remains::refuse_triangle;

pub const FORMAT: Format = Format {
    names: &["matrix", "adjacency-matrix"],
    title: "an adjacency matrix",
    fits,
    lists_only_edges: true,
    collect,
    ..Format::PLAIN
};

/// Where a matrix's cells and names are.
struct Frame<'t> {
    separator: Separator,
    margins: Margins<'t>,
    size: usize,
    /// Without the corner.
    above: Vec<Field<'t>>,
    has_names_beside: bool,
    /// Whether a row of only separators is a row of the matrix, and not a gap.
    has_empty_rows: bool,
    body: &'t str,
}

struct Matrix<'t> {
    /// Those of the rows, or none.
    names: Vec<Field<'t>>,
    /// Whether the same names stand above and beside it.
    has_names_twice: bool,
    /// The cells that are edges, each row by ascending column.
    rows: Vec<Vec<Entry<'t>>>,
    /// Whether, off the diagonal, some cells are 0 and others have no number.
    has_zeros_and_gaps: bool,
}

#[derive(Clone, Copy)]
struct Entry<'t> {
    column: u32,
    text: &'t str,
}

/// The value of a cell, with 0 for every way to say that there is no edge.
fn value(text: &str) -> Option<f64> {
    match text {
        "0" | "" | "-" | "." | "∞" => Some(0.0),
        _ if is_any(text, &["true"]) => Some(1.0),
        _ if is_any(text, &["false", "na", "null", "none"]) => Some(0.0),
        _ => real_number(text).map(|value| if value.is_finite() { value } else { 0.0 }),
    }
}

/// Whether `names` are what programs write where there are none: 0, 1, … or 1, 2, … or V1, V2, ….
fn are_default(names: &[Field<'_>]) -> bool {
    let number = |name: &Field<'_>| whole_number(name.raw.trim_start_matches(['V', 'X']));
    [0, 1]
        .into_iter()
        .any(|first| (first..).zip(names).all(|(expected, name)| number(name) == Some(expected)))
}

fn fits(sample: &Sample<'_>) -> bool {
    // Of a broken matrix, its own reader can best say what is wrong.
    let Ok((frame, matrix)) = read(sample) else { return remains::has_names_twice(sample) };
    let above: Vec<&str> = frame.above.iter().map(|name| name.raw).collect();
    // It may be pandas' header, above a matrix whose last rows are empty or cut off.
    let starts_counting = frame.above.is_empty()
        && sample.rows.first().is_some_and(|row| row.width() == frame.size && are_default(&row.fields));
    let (is_symmetric, is_hollow) = (matrix.is_symmetric(), matrix.has_zero_diagonal());
    if matrix.has_names_twice && !are_default(&frame.above) {
        true
    } else if named_pairs(&above).first().is_some_and(|pair| pair.naming != Naming::Form) {
        false
    } else if frame.size <= 3 {
        // So small a square may well be weighted edges.
        let has_names = !frame.above.is_empty() || frame.has_names_beside;
        let is_one_word = sample.rows.last().is_some_and(|row| row.width() == 1);
        is_hollow
            && (matrix.has_names_twice
                || is_one_word && frame.size == 3
                || has_names && frame.size == 3 && (is_symmetric || !are_default(&matrix.names)))
    } else {
        let has_words = matrix.names.iter().any(|name| value(name.raw).is_none());
        is_symmetric
            || is_hollow
            || (!frame.has_names_beside || matrix.has_names_twice || has_words || are_default(&matrix.names))
                && !starts_counting
                && matrix.collapses_as_edges()
    }
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let sample = Sample::of(out.text, true);
    let (frame, matrix) = read(&sample).map_err(|fault| refuse_triangle(&sample).err().unwrap_or(fault))?;
    if frame.margins.has_totals {
        out.note("skipped the totals at the matrix's edge");
    }
    let mut digits = itoa::Buffer::new();
    let mut vertices = Vec::with_capacity(matrix.rows.len());
    for row in 0..matrix.rows.len() {
        vertices.push(match matrix.names.get(row) {
            Some(name) => out.vertices.named(&name.text(), name.raw)?,
            None => out.vertices.named(digits.format(row), out.text)?,
        });
    }
    let is_symmetric = matrix.is_symmetric() && !(out.edge_weights.are_wanted() && matrix.differs_finely());
    out.edge_weights.default_to_one();
    if matrix.has_zeros_and_gaps && out.edge_weights.are_wanted() {
        out.warn("a 0 in the matrix is no edge, like its empty or infinite cells; an edge list can hold the weight 0");
    }
    out.pairs.direction = Some(Direction::of(!is_symmetric));
    if !is_symmetric && out.options.direction.is_none() {
        out.note("the matrix is not symmetric, so its entries are arcs from row to column; --undirected reads edges");
    }
    for (row, entries) in matrix.rows.iter().enumerate() {
        for entry in entries.iter().filter(|entry| !is_symmetric || entry.column as usize >= row) {
            if !is_any(entry.text, &["true"]) {
                out.edge_weights.give(Key::OWN, entry.text, entry.text);
            }
            out.link(vertices[row], vertices[entry.column as usize], None, entry.text)?;
        }
    }
    Ok(())
}

fn read<'t>(sample: &Sample<'t>) -> Parsed<(Frame<'t>, Matrix<'t>)> {
    let margins = Margins::of(sample);
    let read = |has_empty_rows| {
        let frame = Frame::find(sample.separator, margins, has_empty_rows)?;
        frame.read().map(|matrix| (frame, matrix))
    };
    read(true).or_else(|_| read(false))
}

/// `text` without what may stand above a matrix: its size, or the heading of nauty's `showg`.
fn below_heading(text: &str) -> &str {
    let (first, rest) = split_line(text.trim_start_matches('\n'));
    let is_size = whole_number(first.trim_matches(' ')).is_some()
        && !(first.trim().len() > 1 && split_line(rest).0.trim().len() == first.trim().len());
    if is_size && !rest.trim().is_empty() || first.starts_with("Graph ") && first.contains(", order ") {
        rest
    } else {
        text
    }
}

/// The next row, with a word of zeros and ones split into cells.
fn next_row<'t>(rows: &mut Rows<'t>, margins: Margins<'t>, has_empty_rows: bool) -> Parsed<Option<&'t str>> {
    loop {
        let line = rows.advance()?;
        margins.straighten(rows);
        if let [Field { raw, quoted: false }] = rows.fields[..]
            && rows.full_width == 1
            && raw.bytes().all(|byte| matches!(byte, b'0' | b'1'))
        {
            rows.fields = (0..raw.len()).map(|at| Field { raw: &raw[at..=at], quoted: false }).collect();
            rows.full_width = raw.len();
        }
        if line.is_none() || !rows.fields.is_empty() || has_empty_rows && rows.full_width > 1 {
            return Ok(line);
        }
    }
}

impl<'t> Frame<'t> {
    /// Tells by the first two rows and the number of rows where the square is.
    fn find(separator: Separator, margins: Margins<'t>, has_empty_rows: bool) -> Parsed<Self> {
        let text = below_heading(margins.text);
        let mut rows = Rows::new(text, separator);
        let line = next_row(&mut rows, margins, has_empty_rows)?
            .ok_or_else(|| Fault::after(text, "the matrix has no rows"))?;
        let (first, full_width, below) = (rows.fields.clone(), rows.full_width, rows.rest);
        let (mut count, mut widest) = (1, 0);
        while count <= full_width + 1 && next_row(&mut rows, margins, has_empty_rows)?.is_some() {
            (count, widest) = (count + 1, widest.max(rows.fields.len()));
            if count == 2 && rows.fields.first().is_some_and(|name| value(name.raw).is_none()) {
                widest = widest.max(first.len() + usize::from(rows.full_width > full_width));
            }
        }
        let frame = |size, above: &[Field<'t>], has_names_beside, body| {
            Ok(Self {
                separator,
                margins,
                size,
                above: above.to_vec(),
                has_names_beside,
                has_empty_rows,
                body,
            })
        };
        let is_word = |field: &Field<'_>| value(field.raw).is_none();
        let has_corner = first.first().is_some_and(|corner| corner.raw.is_empty() || is_word(corner));
        let is_header = first.iter().skip(1).any(is_word);
        let are_all_named = first.iter().skip(1).all(|name| !name.raw.is_empty());
        let is_cornered = has_corner && first.len() == count && count > 1;
        if is_cornered && (is_header || are_all_named && Self::repeats_beside(&first[1..], below, separator))
        {
            frame(count - 1, &first[1..], true, below)
        } else if first.len() + 1 == count
            && (is_header || full_width < count && (are_default(&first) || widest == count))
        {
            frame(count - 1, &first, widest == count, below)
        } else if is_header {
            let (names, rows) = (first.len() - usize::from(has_corner && first[0].raw.is_empty()), count - 1);
            let rows = if rows > full_width { "more".into() } else { rows.to_string() };
            Err(Fault::at(
                line,
                format!("a matrix is square, but this one has {names} names above it and {rows} rows"),
            ))
        } else if first.len().max(widest) == count + 1
            || first.first().is_some_and(is_word) && full_width > count
        {
            frame(count, &[], true, text)
        } else if first.len().max(widest) <= count && count <= full_width {
            frame(count, &[], false, text)
        } else {
            let rows = if count > full_width + 1 { "more".into() } else { count.to_string() };
            Err(Fault::at(
                line,
                format!("a matrix is square, but this one has {full_width} columns and {rows} rows"),
            ))
        }
    }

    /// Whether each of `names` starts one row of `body`.
    fn repeats_beside(names: &[Field<'_>], body: &str, separator: Separator) -> bool {
        let mut unseen: HashSet<&str> = names.iter().map(|name| name.raw).collect();
        let mut rows = Rows::new(body, separator);
        names.iter().all(|_| matches!(rows.next_filled(), Ok(Some(_))) && unseen.remove(rows.fields[0].raw))
    }

    fn read(&self) -> Parsed<Matrix<'t>> {
        let mut matrix =
            Matrix { names: Vec::new(), has_names_twice: false, rows: Vec::new(), has_zeros_and_gaps: false };
        let (mut has_zeros, mut has_gaps) = (false, false);
        let mut rows = Rows::new(self.body, self.separator);
        let (skipped, mut count) = (usize::from(self.has_names_beside), 0);
        while let Some(line) = next_row(&mut rows, self.margins, self.has_empty_rows)? {
            if !(rows.fields.len()..=rows.full_width).contains(&(self.size + skipped)) {
                let (cells, size) =
                    (counted(rows.full_width.saturating_sub(skipped), "cell", "cells"), self.size);
                return Err(Fault::at(line, format!("this row has {cells}, and the matrix has {size} rows")));
            }
            if self.has_names_beside {
                let name = rows.fields.first().filter(|name| !name.raw.is_empty());
                matrix.names.push(*name.ok_or_else(|| Fault::at(line, "this row has no name"))?);
            }
            let mut entries = Vec::new();
            for (column, Field { raw: text, .. }) in (0..).zip(&rows.fields[skipped..]) {
                if value(text)
                    .ok_or_else(|| Fault::at(text, format!("expected a number, not {}", quoted(text))))?
                    != 0.0
                {
                    entries.push(Entry { column, text });
                } else if column as usize != matrix.rows.len() {
                    let is_zero = *text == "0" || real_number(text) == Some(0.0);
                    (has_zeros, has_gaps) = (has_zeros || is_zero, has_gaps || !is_zero);
                }
            }
            has_gaps |= (rows.fields.len() - skipped..self.size).any(|column| column != matrix.rows.len());
            count += entries.len() as u64;
            if count > limits::LISTED_EDGES {
                return Err(past_limit(line, "edges", limits::LISTED_EDGES));
            }
            matrix.rows.push(entries);
        }
        matrix.has_zeros_and_gaps = has_zeros && has_gaps;
        self.name_columns(&mut matrix)?;
        Ok(matrix)
    }

    /// Puts the columns in the order of the rows, where both have names.
    fn name_columns(&self, matrix: &mut Matrix<'t>) -> Parsed {
        let [above, beside] = [&self.above, &matrix.names].map(|names| positions(names));
        let (_, beside) = (above?, beside?);
        let rows: Result<Vec<u32>, &Field<'_>> =
            self.above.iter().map(|name| beside.get(name.raw).copied().ok_or(name)).collect();
        match rows {
            _ if self.above.is_empty() => {}
            Ok(rows) => {
                matrix.has_names_twice = true;
                for entries in &mut matrix.rows {
                    entries.iter_mut().for_each(|entry| entry.column = rows[entry.column as usize]);
                    entries.sort_unstable_by_key(|entry| entry.column);
                }
            }
            Err(_) if are_default(&matrix.names) => matrix.names.clone_from(&self.above),
            // R's `read.csv` turns the names above into identifiers.
            Err(_)
                if are_default(&self.above)
                    || self
                        .above
                        .iter()
                        .zip(&matrix.names)
                        .all(|(above, beside)| is_mangled(above.raw, beside.raw)) => {}
            Err(name) => {
                return Err(Fault::at(
                    name.raw,
                    format!("{} names a column of the matrix, but no row", quoted(name.raw)),
                ));
            }
        }
        Ok(())
    }
}

fn is_mangled(identifier: &str, name: &str) -> bool {
    let plain = |text: &str| text.trim_start_matches('X').replace(|c: char| !c.is_alphanumeric(), "");
    plain(identifier) == plain(name)
}

fn positions<'t>(names: &[Field<'t>]) -> Parsed<HashMap<&'t str, u32>> {
    let mut positions = HashMap::default();
    for (position, name) in (0..).zip(names) {
        if positions.insert(name.raw, position).is_some() {
            return Err(Fault::at(name.raw, format!("the matrix has the name {} twice", quoted(name.raw))));
        }
    }
    Ok(positions)
}

impl Matrix<'_> {
    fn cell(&self, row: usize, column: usize) -> f64 {
        value(self.text(row, column)).unwrap_or(0.0)
    }

    /// Whether an entry and its mirror image differ in digits that a float lacks.
    fn differs_finely(&self) -> bool {
        let differs =
            |row: usize, entry: &Entry<'_>| differ_finely(entry.text, self.text(entry.column as usize, row));
        self.rows.iter().enumerate().any(|(row, entries)| entries.iter().any(|entry| differs(row, entry)))
    }

    fn text(&self, row: usize, column: usize) -> &str {
        let entries = &self.rows[row];
        let found = entries.binary_search_by_key(&column, |entry| entry.column as usize);
        found.map_or("0", |position| entries[position].text)
    }

    fn is_symmetric(&self) -> bool {
        let is_mirrored =
            |row: usize, entry: &Entry<'_>| value(entry.text) == Some(self.cell(entry.column as usize, row));
        self.rows.iter().enumerate().all(|(row, entries)| entries.iter().all(|entry| is_mirrored(row, entry)))
    }

    fn has_zero_diagonal(&self) -> bool {
        (0..self.rows.len()).all(|row| self.cell(row, row) == 0.0)
    }

    /// Whether half the rows or more would be loops or repeats in an edge list. A reverse arc is neither.
    fn collapses_as_edges(&self) -> bool {
        let ends = |row: usize| [0, 1].map(|column| self.cell(row, column).to_bits());
        let arcs: HashSet<_> = (0..self.rows.len()).map(ends).filter(|[tail, head]| tail != head).collect();
        arcs.len() * 2 <= self.rows.len()
    }
}
