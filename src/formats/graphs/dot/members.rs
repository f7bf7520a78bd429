//! The vertices of subgraphs, and the edges between whole sets of vertices.
//!
//! In DOT, `{a b} -> {c d}` means four arcs. Every mention of a vertex is appended to one list, here
//! `a b c d`, so the body of a subgraph is a range of that list, here `0..2` and `2..4`.

use std::ops::Range;

use super::strict::{Statement, Strict};
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::scan::past_limit;
use crate::limits;

/// A range of positions in the list of mentions.
pub type Run = Range<usize>;

/// Every mention of a vertex, in the order of the file, so that a subgraph's body is one `Run`.
#[derive(Default)]
pub struct Mentions<'t> {
    vertices: Vec<u32>,
    /// The edges that `finish` will make. A short file can ask for very many, so they are counted before any
    /// is made.
    products: Vec<Product<'t>>,
    /// How many edges the `products` stand for.
    promised: u64,
    /// How many mentions `distinct` has gone through. This work is held to the limit on edges too.
    mentions_read: u64,
    /// Set for a `strict` graph whose weights are wanted. There the order of the statements matters, so every
    /// edge waits in `products`.
    strict: Option<Strict<'t>>,
}

/// An edge from each of `tails` to each of `heads`.
struct Product<'t> {
    tails: Vec<u32>,
    heads: Vec<u32>,
    statement: Statement<'t>,
}

impl<'t> Mentions<'t> {
    pub fn new(strict: Option<Strict<'t>>) -> Self {
        Self { strict, ..Self::default() }
    }

    pub fn count(&self) -> usize {
        self.vertices.len()
    }

    pub fn push(&mut self, vertex: u32) {
        self.vertices.push(vertex);
    }

    pub fn of(&self, run: Run) -> &[u32] {
        &self.vertices[run]
    }

    /// Links every vertex in the runs `tails` to every one in `heads`.
    pub fn connect(
        &mut self,
        tails: &[Run],
        heads: &[Run],
        statement: Statement<'t>,
        out: &mut Collector<'_>,
    ) -> Parsed {
        if let ([tail], [head], None) = (tails, heads, &self.strict)
            && let (&[tail], &[head]) = (self.of(tail.clone()), self.of(head.clone()))
        {
            return out.link_weighing([tail, head], None, statement.weight, statement.place);
        }
        let (tails, heads) = (self.distinct(tails), self.distinct(heads));
        self.promised += tails.len() as u64 * heads.len() as u64;
        if self.promised.max(self.mentions_read) + out.pairs.count() > limits::LISTED_EDGES {
            return Err(past_limit(statement.place, "edges", limits::LISTED_EDGES));
        }
        if !tails.is_empty() && !heads.is_empty() {
            self.products.push(Product { tails, heads, statement });
        }
        Ok(())
    }

    fn distinct(&mut self, runs: &[Run]) -> Vec<u32> {
        let mut vertices: Vec<u32> = runs.iter().flat_map(|run| self.of(run.clone())).copied().collect();
        self.mentions_read += vertices.len() as u64;
        vertices.sort_unstable();
        vertices.dedup();
        vertices.shrink_to_fit();
        vertices
    }

    /// Makes the edges that were only counted so far.
    pub fn finish(mut self, out: &mut Collector<'_>) -> Parsed {
        for Product { tails, heads, statement } in self.products {
            for ends in tails.iter().flat_map(|&tail| heads.iter().map(move |&head| [tail, head])) {
                match &mut self.strict {
                    Some(strict) => strict.add(ends, statement),
                    None => out.link_weighing(ends, None, statement.weight, statement.place)?,
                }
            }
        }
        self.strict.map_or(Ok(()), |strict| strict.finish(out))
    }
}
