//! Lines at the top of an edge list that count its vertices and edges.
//!
//! `3 2` may be an edge as well, so the rows below are read first, and must bear the counts out.

use super::layout::Layout;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::scan::whole_number;
use crate::limits;
use crate::text::counted;

/// The first row or two, which may be counts.
pub struct Counts<'t> {
    line: &'t str,
    shape: Shape,
    /// Whether the next row has more fields, so that this one is unlike the edges.
    is_narrow: bool,
    pub below: &'t str,
}

#[derive(Clone, Copy)]
enum Shape {
    /// The vertices or the edges.
    One(u64),
    /// In one row, which may give the vertices twice.
    Row { vertices: u64, edges: u64 },
    /// Each on a line of its own.
    Lines { vertices: u64, edges: u64 },
}

impl<'t> Counts<'t> {
    /// From so many rows on, an edge is unlikely to count them by chance.
    const MANY_ROWS: u64 = 12;

    /// What stands at the start of the body, if it could be true as counts.
    pub fn at_start(layout: &Layout<'t>) -> Option<Self> {
        let mut rows = layout.rows(layout.body);
        let mut next = || loop {
            let line = rows.advance().ok()??;
            if !rows.fields.is_empty() {
                let numbers: Vec<Option<u64>> =
                    rows.fields.iter().map(|field| whole_number(field.raw)).collect();
                return Some((line, numbers, rows.rest));
            }
        };
        let (line, first, below) = next()?;
        let (_, second, further) = next().unwrap_or_default();
        let (shape, below) = match (&first[..], &second[..]) {
            (&[Some(vertices)], &[Some(edges)]) => (Shape::Lines { vertices, edges }, further),
            (&[Some(count)], [_, _, ..]) => (Shape::One(count), below),
            (&[Some(vertices), Some(edges)], _) => (Shape::Row { vertices, edges }, below),
            (&[Some(vertices), again, Some(edges)], _) if again == Some(vertices) => {
                (Shape::Row { vertices, edges }, below)
            }
            _ => return None,
        };
        let lines = memchr::memchr_iter(b'\n', below.as_bytes()).count() as u64 + 1;
        // A large list is not read twice for a first edge that is far from its size.
        let is_near = |edges: u64| edges <= lines && (lines < 1000 || edges >= lines / 5);
        let could_be = match shape {
            Shape::Row { vertices, edges } => vertices > 0 && (is_near(edges) || vertices + 1 == lines),
            _ => true,
        };
        could_be.then_some(Self { line, shape, is_narrow: second.len() != first.len(), below })
    }

    /// Whether the rows below, which `out` holds, bear the counts out. If so, it adds the vertices
    /// that only the count declares.
    pub fn are_borne_out(&self, out: &mut Collector<'t>) -> Parsed<bool> {
        let (found, rows) = (out.vertices.names().len() as u64, out.pairs.count());
        let counts_edges = |edges: u64| {
            let lists_both_ways =
                rows == edges.saturating_mul(2) && out.pairs.direction != Some(Direction::Directed);
            rows == edges || lists_both_ways && out.pairs.distinct_edges(found as usize) == edges
        };
        let numbers = || out.vertices.names().iter().map(whole_number);
        let first = u64::from(out.vertices.find("0").is_none());
        let numbers_all = |count: u64| {
            count <= limits::VERTICES
                && numbers().all(|number| number.is_some_and(|number| number < first + count))
        };
        let is_large = rows >= Self::MANY_ROWS;
        let vertices = match self.shape {
            Shape::One(count) if count == found || count == rows => Some(found),
            Shape::One(count) => (is_large && numbers_all(count) && count <= found * 2).then_some(count),
            Shape::Row { vertices, edges } | Shape::Lines { vertices, edges } if counts_edges(edges) => {
                let is_no_edge = is_large || self.is_narrow || matches!(self.shape, Shape::Lines { .. });
                (vertices == found || is_no_edge && numbers_all(vertices)).then_some(vertices)
            }
            Shape::Row { vertices: edges, edges: vertices } => {
                (is_large && rows == edges && found == vertices).then_some(found)
            }
            Shape::Lines { .. } => None,
        };
        let Some(vertices) = vertices.filter(|_| rows > 0 || matches!(self.shape, Shape::Row { .. })) else {
            return Ok(false);
        };
        if vertices > found {
            let mut digits = itoa::Buffer::new();
            (first..first + vertices)
                .try_for_each(|number| out.vertices.named(digits.format(number), self.line).map(drop))?;
        }
        let line = out.line(self.line);
        out.note(match self.shape {
            Shape::One(_) => format!("took line {line} as a count; --no-header reads it as a vertex"),
            Shape::Row { .. } => format!("took line {line} as the counts of vertices and edges; --no-header reads it as an edge"),
            Shape::Lines { .. } => format!("took line {line} and the next as the counts of vertices and edges; --no-header reads them as vertices"),
        });
        Ok(true)
    }

    /// What to say where they were not borne out, but came close.
    pub fn doubt(&self, out: &Collector<'t>) -> Option<String> {
        let (found, rows, line) = (out.vertices.names().len(), out.pairs.count(), out.line(self.line));
        match self.shape {
            Shape::Row { vertices, edges } if edges == rows && (found as u64) < vertices => Some(format!(
                "read line {line} as an edge, since the other lines have only {}; if it holds counts, --header skips it",
                counted(found, "vertex", "vertices")
            )),
            _ => None,
        }
    }

    /// The number of edges that two lines of their own promise, which no list of edges starts with.
    pub fn promised_edges(&self) -> Option<(u64, &'t str)> {
        match self.shape {
            Shape::Lines { edges, .. } => Some((edges, self.line)),
            _ => None,
        }
    }
}
