//! The result of a comparison, and the choice of method.

use super::lookup;
use super::overlay::Overlay;
use super::side::{Findings, LISTED, Pair, Side};
use crate::expr::{Expression, VertexId};
use crate::limits;
use crate::progress::{Progress, Stopped};
use crate::text::grouped;

/// What one graph has and the other lacks. Vertices are numbered as in the graph that has them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Surplus {
    /// The first [`LISTED`] vertices.
    pub vertices: Vec<VertexId>,
    /// How many vertices there are in all.
    pub vertex_count: usize,
    /// The first [`LISTED`] edges or arcs.
    pub edges: Vec<(VertexId, VertexId)>,
    /// How many edges or arcs there are in all.
    pub edge_count: u64,
}

/// How the graph that an expression builds differs from the wanted one. Weights do not count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// What only the wanted graph has.
    pub missing: Surplus,
    /// What only the built graph has.
    pub extra: Surplus,
    /// Whether either graph is directed, so that an edge counted as two arcs.
    pub as_arcs: bool,
}

/// Why there is no comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CompareError {
    /// Both graphs are huge, and unlike each other.
    #[error(
        "the graphs have their vertices in such different orders that {} edges must be compared one by one, \
         more than the limit of {}; compare smaller parts of them",
        grouped(.0),
        grouped(Difference::MOST_LOOKUPS)
    )]
    TooLarge(u64),
    /// The user stopped it.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl Difference {
    /// A block costs about as much time as this many edges that are looked up.
    const EDGES_A_BLOCK: u64 = 16;
    /// The most blocks that are laid over each other. Each block takes 32 bytes.
    const MOST_BLOCKS: u64 = 25_000_000;

    /// The most edges that are looked up one by one. No graph file has more arcs than this.
    const MOST_LOOKUPS: u64 = 2 * limits::LISTED_EDGES;

    /// Compares `built` with `wanted`.
    pub fn between(
        built: &Expression,
        wanted: &Expression,
        progress: &Progress,
    ) -> Result<Self, CompareError> {
        progress.begin("matching vertices", 0);
        let sides = [Side::new(built, wanted), Side::new(wanted, built)];
        let lookups = sides[0].size().min(sides[1].size());
        let overlay = Overlay::new(&sides);
        let findings = if overlay.is_smaller_than(Self::MOST_BLOCKS.min(lookups / Self::EDGES_A_BLOCK)) {
            overlay.compare(progress)?
        } else if lookups <= Self::MOST_LOOKUPS {
            lookup::compare(&sides, progress)?
        } else {
            return Err(CompareError::TooLarge(lookups));
        };
        let Findings { common, alone: [extra, missing] } = findings;
        let (extra, missing) = (surplus(&sides[0], extra, common), surplus(&sides[1], missing, common));
        Ok(Self { missing, extra, as_arcs: sides[0].as_arcs })
    }

    /// Whether the two graphs have the same vertices and edges.
    pub fn is_empty(&self) -> bool {
        [&self.missing, &self.extra]
            .iter()
            .all(|surplus| surplus.vertex_count == 0 && surplus.edge_count == 0)
    }
}

fn surplus(side: &Side<'_>, edges: Vec<Pair>, common: u64) -> Surplus {
    let alone = side.expression.root().vertices().filter(|vertex| side.namesakes[vertex.index()].is_none());
    let vertex_count = alone.clone().count();
    Surplus { vertices: alone.take(LISTED).collect(), vertex_count, edges, edge_count: side.size() - common }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::Builder;

    /// Unions, joins, orders and increments over some of the names `0` to `count`, in random order.
    fn random_expression(rng: &mut fastrand::Rng, count: usize) -> Expression {
        let directed = rng.u8(..3) == 0;
        let mut names: Vec<String> =
            (0..count).filter(|_| rng.u8(..8) > 0).map(|name| name.to_string()).collect();
        let shuffled = rng.usize(..=names.len());
        rng.shuffle(&mut names[..shuffled]);
        let mut builder = Builder::new(directed);
        let mut parts = vec![(builder.empty(), 0)];
        for (position, name) in names.iter().enumerate() {
            if let Some((below, first)) = parts.pop_if(|_| rng.u8(..4) == 0) {
                let neighbors = names[first..position].iter().filter(|_| rng.bool());
                parts.push((builder.increment(name, neighbors, below), first));
            } else {
                parts.push((builder.vertex(name), position));
            }
            let merged = parts.split_off(parts.len() - rng.usize(1..=parts.len().min(3)));
            let terms = merged.iter().map(|&(term, _)| term);
            let term = match rng.u8(..3) {
                0 => builder.union(terms),
                1 if directed => builder.order(terms),
                _ => builder.join(terms),
            };
            parts.push((term, merged[0].1));
        }
        let root = builder.union(parts.iter().map(|&(term, _)| term));
        builder.finish(root).unwrap()
    }

    fn named<'e>(side: &Side<'e>, pairs: impl Iterator<Item = Pair>) -> BTreeSet<[&'e str; 2]> {
        let names = pairs.map(|(tail, head)| [tail, head].map(|vertex| side.expression.name(vertex)));
        names
            .map(|[tail, head]| if side.as_arcs || tail < head { [tail, head] } else { [head, tail] })
            .collect()
    }

    fn every_pair<'e>(side: &Side<'e>) -> BTreeSet<[&'e str; 2]> {
        let vertices = side.expression.root().vertices();
        let pairs = vertices.clone().flat_map(|tail| vertices.clone().map(move |head| (tail, head)));
        named(side, pairs.filter(|&(tail, head)| side.expression.has_arc(tail, head)))
    }

    #[test]
    fn both_methods_find_the_difference_of_the_sets_of_edges() {
        let mut rng = fastrand::Rng::with_seed(7);
        for round in 0..400 {
            let count = if round % 20 == 0 { 110 } else { rng.usize(..20) };
            let [a, b] = [(); 2].map(|()| random_expression(&mut rng, count));
            let sides = [Side::new(&a, &b), Side::new(&b, &a)];
            let sets = sides.each_ref().map(every_pair);
            let progress = Progress::new();
            for findings in [lookup::compare(&sides, &progress), Overlay::new(&sides).compare(&progress)] {
                let findings = findings.unwrap();
                assert_eq!(findings.common as usize, sets[0].intersection(&sets[1]).count(), "round {round}");
                for side in [0, 1] {
                    let alone = &sets[side] - &sets[1 - side];
                    let listed = named(&sides[side], findings.alone[side].iter().copied());
                    assert_eq!(sides[side].size() as usize, sets[side].len());
                    assert_eq!([listed.len(), findings.alone[side].len()], [alone.len().min(LISTED); 2]);
                    assert!(listed.is_subset(&alone), "round {round}");
                }
            }
        }
    }
}
