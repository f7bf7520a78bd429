//! Bellman–Ford and Johnson's method on the expanded graph, written to be obviously right.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::{NegativeCycle, Path};
use crate::expr::VertexId;
use crate::graph::Adjacency;
use crate::problems::{Expanded, SolveError};
use crate::progress::Progress;
use crate::weight::{Units, Weight};

/// The reference for `--verify`: an expanded graph without a negative cycle, and its potentials.
pub struct Textbook<'g> {
    graph: &'g Expanded<'g>,
    pub potentials: Vec<Units>,
}

impl<'g> Textbook<'g> {
    /// `None` if there is a negative cycle.
    pub fn of(graph: &'g Expanded<'g>, progress: &Progress) -> Result<Option<Self>, SolveError> {
        let potentials = potentials(graph, progress)?;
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
            && path.is_none_or(|path| path_units(self.graph, &path.vertices) == expected)
    }
}

/// Whether `cycle` is simple, in the graph, and negative. That is proof; no search is needed.
pub fn is_negative_cycle(graph: &Expanded<'_>, cycle: &NegativeCycle) -> bool {
    let [first, .., last] = cycle.vertices[..] else { return false };
    let units = path_units(graph, &cycle.vertices).zip(graph.arcs.weight(last.0, first.0));
    units.is_some_and(|(path, back)| {
        path + back < 0 && graph.weights.scale().weight(path + back) == cycle.weight
    })
}

/// What `vertices` weigh, if they are a simple path.
fn path_units(graph: &Expanded<'_>, vertices: &[VertexId]) -> Option<Units> {
    let of_vertices: Units = vertices.iter().map(|vertex| graph.weights.units()[vertex.index()]).sum();
    let of_arcs: Option<Units> =
        vertices.windows(2).map(|pair| graph.arcs.weight(pair[0].0, pair[1].0)).sum();
    let is_simple = vertices.iter().collect::<HashSet<_>>().len() == vertices.len();
    of_arcs.filter(|_| is_simple).map(|of_arcs| of_vertices + of_arcs)
}

/// Bellman–Ford from a source with an arc to every vertex. `None` if there is a negative cycle.
fn potentials(graph: &Expanded<'_>, progress: &Progress) -> Result<Option<Vec<Units>>, SolveError> {
    let (arcs, weights) = (&graph.arcs, graph.weights.units());
    // Any order of the arcs is right. In this one, a graph without cycles is settled by one pass, and
    // going there and back settles a chain with arcs both ways.
    let mut order = reverse_postorder(arcs);
    let steps_per_pass = (arcs.arc_count() + weights.len()) as u64;
    // No path weighs less than this, so a lower sum proves a negative cycle. Stopping there also keeps the
    // sums from overflowing.
    let floor: Units = weights.iter().chain(arcs.weights()).map(|&weight| weight.min(0)).sum();
    let mut potentials = vec![0; weights.len()];
    for pass in 0..=weights.len() as u64 {
        progress.check()?;
        if pass * steps_per_pass > graph.most_steps {
            return Err(graph.too_long());
        }
        let mut changed = false;
        for (u, (v, arc)) in order.iter().flat_map(|&u| arcs.weighted_heads(u).map(move |arc| (u, arc))) {
            let through = potentials[u as usize] + weights[u as usize] + arc;
            if through < floor {
                return Ok(None);
            }
            changed |= through < potentials[v as usize];
            potentials[v as usize] = potentials[v as usize].min(through);
        }
        if !changed {
            return Ok(Some(potentials));
        }
        order.reverse();
    }
    Ok(None)
}

/// The vertices in the reverse of the order in which a depth-first search leaves them.
fn reverse_postorder(arcs: &Adjacency) -> Vec<u32> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; arcs.vertex_count()]);
    let mut pending: Vec<(u32, bool)> = (0..arcs.vertex_count() as u32).map(|v| (v, false)).collect();
    while let Some((vertex, is_leaving)) = pending.pop() {
        if is_leaving {
            order.push(vertex);
        } else if !std::mem::replace(&mut is_seen[vertex as usize], true) {
            pending.push((vertex, true));
            pending.extend(arcs.heads(vertex).iter().filter(|&&v| !is_seen[v as usize]).map(|&v| (v, false)));
        }
    }
    order.reverse();
    order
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
        for (v, arc) in arcs.weighted_heads(u as u32).map(|(v, arc)| (v as usize, arc)) {
            let through = length + weights[u] + arc + potentials[u] - potentials[v];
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
