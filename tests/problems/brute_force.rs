//! The answers by the definitions, and checks of witnesses against the plain graph.

use std::collections::{BTreeSet, HashMap};

use graphexpr::{Node, VertexId, Weight};

use crate::model::Model;

/// The graph of one node as a matrix, with its vertices in the node's own order.
pub struct BruteForce<'m> {
    model: &'m Model,
    pub vertices: Vec<VertexId>,
    pub weights: Vec<i128>,
    pub arcs: Vec<Vec<bool>>,
    pub arc_weights: Vec<Vec<i128>>,
}

pub type Matrix = Vec<Vec<Option<i128>>>;

impl<'m> BruteForce<'m> {
    pub fn of(model: &'m Model, node: Node<'_>) -> Self {
        let graph = model.graph(node);
        let vertices: Vec<VertexId> = node.vertices().collect();
        let numbers: Vec<usize> =
            vertices.iter().map(|&vertex| model.expression.name(vertex)[1..].parse().unwrap()).collect();
        assert_eq!(numbers.iter().collect::<BTreeSet<_>>(), graph.vertices.iter().collect());
        let positions: HashMap<usize, usize> = numbers.iter().copied().zip(0..).collect();
        let mut arcs = vec![vec![false; numbers.len()]; numbers.len()];
        graph.arcs.iter().for_each(|(u, v)| arcs[positions[u]][positions[v]] = true);
        let mut arc_weights = vec![vec![0; numbers.len()]; numbers.len()];
        graph.arc_weights.iter().for_each(|((u, v), &units)| arc_weights[positions[u]][positions[v]] = units);
        Self {
            model,
            vertices,
            weights: numbers.iter().map(|&number| model.weights[number]).collect(),
            arcs,
            arc_weights,
        }
    }

    /// The subgraph that `members` induce.
    pub fn among(&self, members: &[VertexId]) -> Self {
        let kept: Vec<usize> =
            members.iter().map(|member| self.vertices.binary_search(member).unwrap()).collect();
        Self {
            model: self.model,
            vertices: members.into(),
            weights: kept.iter().map(|&u| self.weights[u]).collect(),
            arcs: kept.iter().map(|&u| kept.iter().map(|&v| self.arcs[u][v]).collect()).collect(),
            arc_weights: kept
                .iter()
                .map(|&u| kept.iter().map(|&v| self.arc_weights[u][v]).collect())
                .collect(),
        }
    }

    pub fn triangles(&self) -> u128 {
        let n = self.vertices.len();
        let edge = |u: usize, v: usize| self.arcs[u][v] || self.arcs[v][u];
        let triples = (0..n).flat_map(|u| (0..u).flat_map(move |v| (0..v).map(move |w| (u, v, w))));
        triples.filter(|&(u, v, w)| edge(u, v) && edge(v, w) && edge(u, w)).count() as u128
    }

    /// Floyd–Warshall; `None` if there is a negative cycle.
    pub fn distances(&self) -> Option<Matrix> {
        let (n, weights) = (self.vertices.len(), &self.weights);
        let direct = |u: usize, v: usize| {
            if u == v {
                Some(weights[u])
            } else {
                self.arcs[u][v].then(|| weights[u] + self.arc_weights[u][v] + weights[v])
            }
        };
        let mut matrix: Matrix = (0..n).map(|u| (0..n).map(|v| direct(u, v)).collect()).collect();
        for via in 0..n {
            for u in 0..n {
                for v in 0..n {
                    if let (Some(there), Some(onward)) = (matrix[u][via], matrix[via][v]) {
                        let through = there + onward - weights[via];
                        matrix[u][v] = Some(matrix[u][v].map_or(through, |known| known.min(through)));
                    }
                }
            }
            if (0..n).any(|u| matrix[u][u] != Some(weights[u])) {
                return None;
            }
        }
        Some(matrix)
    }

    pub fn as_weights(&self, row: &[Option<i128>]) -> Vec<Option<Weight>> {
        row.iter().map(|distance| distance.map(|units| self.model.weight(units))).collect()
    }

    /// Asserts that `walk` repeats no vertex, follows arcs, and has this weight.
    pub fn assert_simple(&self, walk: &[VertexId], closed: bool, weight: Weight) {
        let positions: Vec<usize> =
            walk.iter().map(|vertex| self.vertices.binary_search(vertex).unwrap()).collect();
        assert!(!positions.is_empty());
        assert_eq!(
            positions.iter().collect::<BTreeSet<_>>().len(),
            positions.len(),
            "{walk:?} repeats a vertex"
        );
        let next = positions.iter().skip(1).chain(positions.first().filter(|_| closed));
        assert!(
            positions.iter().zip(next.clone()).all(|(&u, &v)| self.arcs[u][v]),
            "{walk:?} leaves the graph"
        );
        let of_arcs = positions.iter().zip(next).map(|(&u, &v)| self.arc_weights[u][v]);
        assert_eq!(
            self.model.weight(positions.iter().map(|&u| self.weights[u]).chain(of_arcs).sum()),
            weight
        );
    }
}
