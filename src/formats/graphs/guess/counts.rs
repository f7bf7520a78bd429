//! Lines at the top of an edge list that count its vertices and edges.
//!
//! A first line `3 2` may mean three vertices and two edges, or be an edge itself. So the rows below it are
//! read first. If they are `1 2` and `2 3`, they bear the counts out, and the line is skipped. If they do not
//! fit the counts, the file is read again with the line as an edge.

use std::ops::RangeInclusive;

use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::scan::whole_number;
use crate::formats::graphs::table::Rows;
use crate::formats::message::{Message, message};
use crate::formats::{Note, Remedy};
use crate::limits;
use crate::text::{counted, grouped};

/// The first row or two, which may be counts.
#[derive(Clone, Copy)]
pub struct Counts<'t> {
    line: &'t str,
    shape: Shape,
    /// Whether the next row has another number of fields, so that this one is unlike the edges.
    is_narrow: bool,
    /// A number alone on the line above, which in a programming contest's input is the number of tests.
    tests: Option<u64>,
    /// Whether the input closes with a line of zeros or of -1, which `below` leaves out.
    is_closed: bool,
    /// The text below the counts.
    pub below: &'t str,
}

/// How the counts are written.
#[derive(Clone, Copy)]
enum Shape {
    /// A single number, which counts either the vertices or the edges.
    One(u64),
    /// In one row, which may give the vertices twice.
    Row { vertices: u64, edges: u64 },
    /// In one row with further numbers, such as the vertex to start from.
    LongRow { vertices: u64, edges: u64 },
    /// Each on a line of its own.
    Lines { vertices: u64, edges: u64 },
}

impl<'t> Counts<'t> {
    /// With this many rows or more, a first edge is unlikely to match their counts by chance.
    const MANY_ROWS: u64 = 12;

    /// The ways in which the start of the `body` may be counts, the likeliest first. `has_names` says that a
    /// header names the columns, which rules out the forms of a programming contest's input.
    pub fn at_start(body: &Rows<'t>, has_names: bool) -> Vec<Self> {
        let Some(first) = Self::at(body.clone()) else { return Vec::new() };
        if has_names {
            return Vec::from_iter(Some(first).filter(|first| !matches!(first.shape, Shape::LongRow { .. })));
        }
        // A contest's input may start with its number of tests, and close with zeros.
        let after_tests = match first.shape {
            Shape::One(tests) => {
                Self::at(body.of(first.below)).map(|next| Self { tests: Some(tests), ..next })
            }
            _ => None,
        };
        let mut all: Vec<Self> = [Some(first), after_tests].into_iter().flatten().collect();
        all.extend(all.last().and_then(Self::without_closing_zeros));
        all
    }

    /// The counts that `rows` start with, if their first row or two have the shape of counts.
    fn at(mut rows: Rows<'t>) -> Option<Self> {
        let mut next = || {
            let row = rows.next_filled().ok()??;
            let numbers: Vec<Option<u64>> = row.cells.iter().map(|cell| whole_number(&cell.text)).collect();
            Some((row.line, numbers, rows.rest))
        };
        let (line, first, below) = next()?;
        let (_, second, further) = next().unwrap_or_default();
        let (shape, below) = match (&first[..], &second[..]) {
            // The arms are, in order: `5` above `7`; `5` above an edge; `5 7`; a matrix's size and entries,
            // `5 5 7`; and `5 7 1` or `5 7 1 4`.
            (&[Some(vertices)], &[Some(edges)]) => (Shape::Lines { vertices, edges }, further),
            (&[Some(count)], [_, _, ..]) => (Shape::One(count), below),
            (&[Some(vertices), Some(edges)], _) => (Shape::Row { vertices, edges }, below),
            (&[Some(vertices), again, Some(edges)], _) if again == Some(vertices) => {
                (Shape::Row { vertices, edges }, below)
            }
            (
                &[Some(vertices), Some(edges), Some(_)] | &[Some(vertices), Some(edges), Some(_), Some(_)],
                _,
            ) => (Shape::LongRow { vertices, edges }, below),
            _ => return None,
        };
        Some(Self {
            line,
            shape,
            is_narrow: second.len() != first.len(),
            tests: None,
            is_closed: false,
            below,
        })
    }

    /// These counts with the last line left out of `below`, if that line is like `0 0` or `-1 -1`.
    fn without_closing_zeros(&self) -> Option<Self> {
        let (above, last) = self.below.split_at(self.below.trim_end().rfind('\n')? + 1);
        let is_zeros = last.split_ascii_whitespace().all(|word| word == "0" || word == "-1");
        is_zeros.then_some(Self { below: above, is_closed: true, ..*self })
    }

    /// Whether the counts fit the number of lines well enough to be worth a pass over the rows. `unread` is
    /// how many more bytes of the file are not in memory.
    pub fn could_be_true(&self, unread: usize) -> bool {
        // The least and the most lines below the counts. A row of two plain numbers takes from 4 to 20 bytes.
        let lines = || -> RangeInclusive<u64> {
            let read = memchr::memchr_iter(b'\n', self.below.as_bytes()).count() + 1;
            (read + unread / 20) as u64..=(read + unread / 4) as u64
        };
        match self.shape {
            // Several tests are several graphs, whose rows cannot fit the first counts.
            _ if self.tests.is_some_and(|tests| tests != 1) => false,
            Shape::Row { vertices: 0, .. } | Shape::LongRow { vertices: 0, .. } => false,
            Shape::Row { vertices, edges } => {
                // A large list is not read twice for a first edge that is far from its size. The last test is
                // for a row that counts the edges first.
                let lines = lines();
                edges <= *lines.end() && (*lines.end() < 1000 || edges >= lines.start() / 5)
                    || lines.contains(&vertices.saturating_add(1))
            }
            Shape::LongRow { edges, .. } => {
                // A few lines may be blank, or close the input.
                (0..4).any(|spare| lines().contains(&edges.saturating_add(spare)))
            }
            Shape::One(_) | Shape::Lines { .. } => true,
        }
    }

    /// Whether the rows below, which `out` holds, bear the counts out. If so, it adds the vertices that only
    /// the count declares, and a note or a warning for each line that was skipped.
    pub fn are_borne_out(&self, is_below_header: bool, out: &mut Collector<'t>) -> Parsed<bool> {
        // `found` is the number of vertices that the rows name.
        let (found, rows) = (out.vertices.names().len() as u64, out.pairs.count());
        let counts_edges = |edges: u64| {
            let lists_both_ways =
                rows == edges.saturating_mul(2) && out.pairs.direction != Some(Direction::Directed);
            rows == edges || lists_both_ways && out.pairs.distinct_edges(found as usize) == edges
        };
        let numbers = || out.vertices.names().iter().map(whole_number);
        // The vertices are numbered from 0 if there is a vertex 0, and otherwise from 1.
        let first = u64::from(out.vertices.find("0").is_none());
        // Whether every vertex is one of the `count` numbers from `first` on.
        let numbers_all = |count: u64| {
            count <= limits::VERTICES
                && numbers().all(|number| number.is_some_and(|number| number < first + count))
        };
        let is_large = rows >= Self::MANY_ROWS;
        // The number of vertices, if the counts fit.
        let vertices = match self.shape {
            Shape::One(count) if count == found || count == rows => Some(found),
            // The count may include vertices without edges, if they are at most half of all.
            Shape::One(count) => (is_large && numbers_all(count) && count <= found * 2).then_some(count),
            Shape::Row { vertices, edges } | Shape::Lines { vertices, edges } if counts_edges(edges) => {
                // A count above `found` adds vertices without edges. That needs a sign that the line is not
                // an edge whose head equals the number of rows by chance.
                let is_no_edge = is_large
                    || self.is_narrow
                    || self.tests.is_some()
                    || self.is_closed
                    || matches!(self.shape, Shape::Lines { .. });
                (vertices == found || is_no_edge && numbers_all(vertices)).then_some(vertices)
            }
            // The edges may be counted first.
            Shape::Row { vertices: edges, edges: vertices } => {
                (is_large && rows == edges && found == vertices).then_some(found)
            }
            Shape::LongRow { vertices, edges } => {
                let number = |vertex: u32| whole_number(out.vertices.names().get(vertex as usize));
                let ascend = || out.pairs.plain().iter().all(|&(tail, head)| number(tail) < number(head));
                // `4 3 1` may be a weighted edge. It stands out from the edges if vertex 4 is beyond a
                // numbering from 0, if its second number is above every vertex, or if every edge has the
                // smaller end first.
                let stands_out = || first == 0 || edges > vertices || ascend();
                let is_no_edge = || is_large || self.is_narrow || vertices == found && stands_out();
                (rows == edges && numbers_all(vertices) && is_no_edge()).then_some(vertices)
            }
            Shape::Lines { .. } => None,
        };
        // With no rows below, only a line such as `5 0` is taken as counts.
        let Some(vertices) = vertices.filter(|_| rows > 0 || matches!(self.shape, Shape::Row { .. })) else {
            return Ok(false);
        };
        if vertices > found {
            let mut digits = itoa::Buffer::new();
            (first..first + vertices)
                .try_for_each(|number| out.vertices.named(digits.format(number), self.line).map(drop))?;
        }
        let (line, undo) =
            (out.line(self.line), if is_below_header { Remedy::Header } else { Remedy::NoHeader });
        let is_like_an_edge = !self.is_narrow && self.tests.is_none() && !self.is_closed;
        match self.shape {
            // A line that looks like an edge gets a warning. But in a long list, a number far above the count
            // of vertices cannot be a vertex, and then a note will do.
            Shape::Row { vertices: one, edges: other } | Shape::LongRow { vertices: one, edges: other }
                if is_like_an_edge && !(is_large && one.max(other) > vertices + 1) =>
            {
                out.warn(message!(
                    "took line {line} as the counts of vertices and edges; if it is an edge, pass {}",
                    undo
                ));
            }
            Shape::Row { .. } | Shape::LongRow { .. } => {
                out.note(message!("line {line} counts the vertices and edges ({} reads it as an edge)", undo))
            }
            Shape::One(_) => out.note(message!("line {line} is a count ({} reads it as a vertex)", undo)),
            Shape::Lines { .. } => {
                out.note(message!("line {line} and the next are counts ({} reads them as vertices)", undo))
            }
        }
        if self.tests.is_some() {
            out.note("skipped the number of tests above the counts");
        }
        if self.is_closed {
            out.note("skipped the last line, which closes the input");
        }
        Ok(true)
    }

    /// The note to give if the rows in `out` came close to bearing the counts out, but did not.
    pub fn doubt(&self, out: &Collector<'t>) -> Option<Note> {
        let (found, rows, line) = (out.vertices.names().len() as u64, out.pairs.count(), out.line(self.line));
        match self.shape {
            Shape::Row { vertices, edges } if edges == rows && found < vertices => {
                let found = counted(found, "vertex", "vertices");
                Some(Note::info(message!(
                    "line {line} is an edge, since the other lines have only {found} (if it holds counts, {} skips it)",
                    Remedy::Header
                )))
            }
            // No list of edges starts with two numbers on lines of their own.
            Shape::Lines { edges, .. } if (1..edges).contains(&rows) => {
                let (edges, rows) = (counted(edges, "edge", "edges"), grouped(rows));
                Some(Note::warning(format!(
                    "line {line} and the next were read as vertices; if they are counts, the file is cut off: \
                     they give {edges}, and it has {rows}"
                )))
            }
            _ => None,
        }
    }

    /// A warning if this row was read into `out` as an edge, and yet looks like counts: its first number
    /// bounds every vertex, and its second is no vertex or nearly counts the rows.
    pub fn near_miss(&self, out: &Collector<'t>) -> Option<Message> {
        let (Shape::Row { vertices, edges } | Shape::LongRow { vertices, edges }) = self.shape else {
            return None;
        };
        let (names, [(_, second), others @ ..]) = (out.vertices.names(), out.pairs.plain()) else {
            return None;
        };
        let number = |vertex: u32| whole_number(names.get(vertex as usize)).unwrap_or(u64::MAX);
        // In a contest's input, only the first test's edges are bounded by these counts.
        let own = if self.tests.is_some() { edges as usize } else { others.len() };
        let is_bounded =
            || others.iter().take(own).all(|&(tail, head)| number(tail).max(number(head)) <= vertices);
        let rows = out.pairs.count() - 1;
        // The line was read as the first edge, and `second` is its head. The counts must be plausible for a
        // graph: from n/2 to n²/2 edges, and over half of the n vertices in use.
        let could_count = rows.min(edges) >= 3
            && number(*second) == edges
            && (vertices / 2..=vertices.saturating_mul(vertices) / 2).contains(&edges)
            && names.len() as u64 > vertices / 2;
        let ascend = || others.iter().take(edges as usize).all(|&(tail, head)| number(tail) < number(head));
        // Where the number of rows is not the count of edges, the line must be unlike an edge: its second
        // number is well above every vertex, or the extra rows may be queries or further tests, or there is
        // exactly one extra row and another sign.
        let is_unlike = || {
            edges.saturating_sub(vertices) > 1
                || rows > edges && (edges > vertices || self.tests.is_some())
                || rows - 1 == edges && (edges >= 8 || self.is_narrow || vertices > edges && ascend())
        };
        // Where the rows do match the count, as below `4 3 1`, the vertices must match too, and each further
        // number must be a possible vertex to start from.
        let fits_all = matches!(self.shape, Shape::LongRow { .. })
            && names.len() as u64 == vertices
            && self
                .line
                .split(|c: char| !c.is_ascii_digit())
                .skip(2)
                .all(|start| whole_number(start) <= Some(vertices));
        if !(could_count && (if rows == edges { fits_all } else { is_unlike() }) && is_bounded()) {
            return None;
        }
        let way_out = match self.tests {
            _ if rows < edges => "the file is cut off".into(),
            _ if rows == edges => message!("pass {}", Remedy::Header),
            Some(2..) => "keep only one test's counts and edges".into(),
            _ => "delete the lines that are no edges".into(),
        };
        let (line, vertices) = (out.line(self.line), counted(vertices, "vertex", "vertices"));
        let (edges, rows) = (counted(edges, "edge", "edges"), counted(rows, "row", "rows"));
        Some(message!(
            "line {line} was read as an edge, but may count {vertices} and {edges}, with {rows} below it; if so, {}; {} says that it is an edge",
            way_out,
            Remedy::NoHeader
        ))
    }
}
