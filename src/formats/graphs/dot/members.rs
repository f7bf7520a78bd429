//! The vertices of subgraphs, and the edges between whole sets of them.

use std::ops::Range;

use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::scan::past_limit;
use crate::limits;
use crate::weight::Weight;

/// A run of mentions of vertices.
pub type Run = Range<usize>;

/// Every mention of a vertex in order, so that a subgraph's body is one run of them.
#[derive(Default)]
pub struct Mentions<'t> {
    vertices: Vec<u32>,
    /// A short file can ask for very many edges, so they are counted before any is made.
    products: Vec<Product<'t>>,
    promised: u64,
    mentions_read: u64,
}

struct Product<'t> {
    tails: Vec<u32>,
    heads: Vec<u32>,
    weight: Option<Weight>,
    place: &'t str,
}

impl<'t> Mentions<'t> {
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
        weight: Option<Weight>,
        place: &'t str,
        out: &mut Collector<'_>,
    ) -> Parsed {
        if let ([tail], [head]) = (tails, heads)
            && let (&[tail], &[head]) = (self.of(tail.clone()), self.of(head.clone()))
        {
            return out.link_weighing([tail, head], None, weight, place);
        }
        let (tails, heads) = (self.distinct(tails), self.distinct(heads));
        self.promised += tails.len() as u64 * heads.len() as u64;
        if self.promised.max(self.mentions_read) + out.pairs.count() > limits::LISTED_EDGES {
            return Err(past_limit(place, "edges", limits::LISTED_EDGES));
        }
        if !tails.is_empty() && !heads.is_empty() {
            self.products.push(Product { tails, heads, weight, place });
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
    pub fn finish(self, out: &mut Collector<'_>) -> Parsed {
        for Product { tails, heads, weight, place } in self.products {
            for tail in tails {
                heads.iter().try_for_each(|&head| out.link_weighing([tail, head], None, weight, place))?;
            }
        }
        Ok(())
    }
}
