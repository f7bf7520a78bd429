//! Bellman–Ford and Johnson's method on the expanded graph, written to be obviously right.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::{NegativeCycle, Path};
use crate::expr::VertexId;
use crate::graph::Adjacency;
use crate::problems::Expanded;
use crate::progress::{Progress, Stopped};
use crate::weight::{Units, Weight};

/// An expanded graph without a negative cycle, which says what its paths should be.
pub struct Textbook<'g> {
    graph: &'g Expanded<'g>,
    pub potentials: Vec<Units>,
}

impl<'g> Textbook<'g> {
    /// `None` if there is a negative cycle.
    pub fn of(graph: &'g Expanded<'g>, progress: &Progress) -> Result<Option<Self>, Stopped> {
        let potentials = potentials(&graph.arcs, graph.weights.units(), progress)?;
        Ok(potentials.map(|potentials| Self { graph, potentials }))
    }

    /// The least weight of any path.
    pub fn msp(&self) -> Option<Units> {
        self.potentials
            .iter()
            .zip(self.graph.weights.units())
            .map(|(potential, weight)| potential + weight)
            .min()
    }

    pub fn row(&self, source: VertexId) -> Vec<Option<Units>> {
        row(&self.graph.arcs, self.graph.weights.units(), &self.potentials, source.index())
    }

    pub fn weight(&self, units: Units) -> Weight {
        self.graph.weights.scale().weight(units)
    }

    /// Whether `path` is in the graph and weighs what is `expected`, or both are none.
    pub fn is_witness(&self, path: Option<&Path>, expected: Option<Units>) -> bool {
        path.map(|path| path.weight) == expected.map(|units| self.weight(units))
            && path.is_none_or(|path| is_path(self.graph, &path.vertices, path.weight))
    }
}

/// Whether `cycle` is simple, in the graph, and negative. That is proof; no search is needed.
pub fn is_negative_cycle(graph: &Expanded<'_>, cycle: &NegativeCycle) -> bool {
    let is_closed = matches!(cycle.vertices[..], [first, .., last] if graph.arcs.has_arc(last.0, first.0));
    is_closed && cycle.weight.is_negative() && is_path(graph, &cycle.vertices, cycle.weight)
}

fn is_path(graph: &Expanded<'_>, vertices: &[VertexId], weight: Weight) -> bool {
    let units = vertices.iter().map(|vertex| graph.weights.units()[vertex.index()]).sum();
    vertices.iter().collect::<HashSet<_>>().len() == vertices.len()
        && vertices.windows(2).all(|pair| graph.arcs.has_arc(pair[0].0, pair[1].0))
        && graph.weights.scale().weight(units) == weight
}

/// Bellman–Ford from a source with an arc to every vertex. `None` if there is a negative cycle.
fn potentials(
    arcs: &Adjacency,
    weights: &[Units],
    progress: &Progress,
) -> Result<Option<Vec<Units>>, Stopped> {
    // No path weighs less, so this also ends the search before a cycle makes a sum overflow.
    let floor: Units = weights.iter().map(|&weight| weight.min(0)).sum();
    let mut potentials = vec![0; weights.len()];
    for _ in 0..=weights.len() {
        progress.check()?;
        let mut changed = false;
        for (u, v) in arcs.arcs() {
            let through = potentials[u as usize] + weights[u as usize];
            if through < floor {
                return Ok(None);
            }
            changed |= through < potentials[v as usize];
            potentials[v as usize] = potentials[v as usize].min(through);
        }
        if !changed {
            return Ok(Some(potentials));
        }
    }
    Ok(None)
}

/// Johnson's reweighting and Dijkstra's search: the distances from `source`, both ends included.
fn row(arcs: &Adjacency, weights: &[Units], potentials: &[Units], source: usize) -> Vec<Option<Units>> {
    let mut reduced = vec![Units::MAX; weights.len()];
    reduced[source] = 0;
    let mut queue = BinaryHeap::from([Reverse((0, source))]);
    while let Some(Reverse((length, u))) = queue.pop() {
        if length > reduced[u] {
            continue;
        }
        for v in arcs.heads(u as u32).iter().map(|&v| v as usize) {
            let through = length + weights[u] + potentials[u] - potentials[v];
            if through < reduced[v] {
                reduced[v] = through;
                queue.push(Reverse((through, v)));
            }
        }
    }
    let distance = |v: usize| {
        (reduced[v] != Units::MAX).then(|| reduced[v] - potentials[source] + potentials[v] + weights[v])
    };
    (0..weights.len()).map(distance).collect()
}
