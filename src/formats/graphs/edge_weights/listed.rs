//! The weight of each pair as it is written, and how a graph gets them.

use std::collections::{BTreeMap, TryReserveError};

use crate::formats::Note;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::numbers::LongWeight;
use crate::formats::graphs::options::Direction;
use crate::graph::Graph;
use crate::text::counted;
use crate::weight::Weight;

/// The weight of every pair in the file, loops and repeats included.
#[derive(Default)]
pub struct Listed {
    pairs: Vec<Pair>,
    pub largest_long: Option<LongWeight>,
}

struct Pair {
    ends: [u32; 2],
    direction: Option<Direction>,
    weight: Weight,
}

impl Listed {
    pub fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }

    pub fn try_reserve(&mut self, count: usize) -> Result<(), TryReserveError> {
        if self.is_empty() { Ok(()) } else { self.pairs.try_reserve(count) }
    }

    pub(super) fn push(&mut self, ends: [u32; 2], direction: Option<Direction>, weight: Weight) {
        self.pairs.push(Pair { ends, direction, weight });
    }

    pub(super) fn all_ones(mut self) -> Self {
        self.pairs.iter_mut().for_each(|pair| pair.weight = Weight::ONE);
        self
    }

    /// The weights of all pairs but loops.
    pub fn weights(&self) -> impl Iterator<Item = Weight> + Clone {
        self.pairs.iter().filter(|pair| pair.ends[0] != pair.ends[1]).map(|pair| pair.weight)
    }

    pub fn round(&mut self, places: i32) {
        self.pairs.iter_mut().for_each(|pair| pair.weight = pair.weight.rounded(places));
    }

    /// The least weight of the loops on each vertex that has any.
    pub fn loops(&self) -> BTreeMap<u32, Weight> {
        let mut least = BTreeMap::new();
        for pair in self.pairs.iter().filter(|pair| pair.ends[0] == pair.ends[1]) {
            let weight = least.entry(pair.ends[0]).or_insert(pair.weight);
            *weight = pair.weight.min(*weight);
        }
        least
    }

    /// Gives each edge of `graph` its least weight. `usual` is the direction of a pair that has none.
    pub fn weigh(&self, graph: &mut Graph, usual: Direction, notes: &mut Vec<Note>) -> Parsed {
        if self.is_empty() {
            return Ok(());
        }
        let directed = graph.is_directed();
        let arcs = self.pairs.iter().flat_map(|&Pair { ends: [tail, head], direction, weight }| {
            let is_two_arcs = directed && direction.unwrap_or(usual) == Direction::Undirected;
            std::iter::once((tail, head, weight)).chain(is_two_arcs.then_some((head, tail, weight)))
        });
        graph.set_edge_weights(arcs.clone()).map_err(Fault::in_file)?;
        if arcs.clone().count() > graph.edge_count() {
            let is_dropped = |&(tail, head, weight): &(u32, u32, Weight)| {
                graph.edge_weight(tail as usize, head as usize).is_some_and(|kept| kept != weight)
            };
            if let count @ 1.. = arcs.filter(is_dropped).count() {
                let (greater, edge) =
                    (counted(count, "greater one", "greater ones"), if directed { "arc" } else { "edge" });
                notes.push(match graph.provenance.has_rates {
                    true => Note::warning(
                        "some pairs have several rates, and the highest of each was kept; \
                         rates from different times can show a gain that never existed",
                    ),
                    false => Note::info(format!(
                        "kept the least weight of each repeated {edge}, and dropped {greater}"
                    )),
                });
            }
        }
        Ok(())
    }
}
