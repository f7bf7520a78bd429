//! The finished in-values of one subexpression, or its negative cycle.

use super::detector::{Detector, Verdict};
use super::witness::msp_path;
use super::{HubGraph, NegativeCycle};
use crate::eval::{Evaluator, Values};
use crate::expr::{Node, VertexId};
use crate::graph::bellman_ford::{self, Cycle};
use crate::graph::dijkstra::Reweighted;
use crate::progress::{Progress, Stopped};
use crate::weight::Units;

/// How the in-values are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Operation by operation, unless that turns out dearer than the general method.
    Cheapest,
    /// Operation by operation, whatever it costs.
    Stepwise,
}

/// The hub graph of a subexpression without a negative cycle, and the in-value of each place.
#[derive(Debug)]
pub struct Potentials<'e> {
    pub root: Node<'e>,
    pub hubs: HubGraph,
    pub in_values: Vec<Units>,
    /// Every node's verdict, unless the general method took over.
    verdicts: Option<Values<Verdict>>,
}

impl<'e> Potentials<'e> {
    /// In-values the graph of `root` under `weights`, which are by vertex index in its whole expression.
    pub fn of(
        root: Node<'e>,
        weights: &[Units],
        strategy: Strategy,
        progress: &Progress,
    ) -> Result<Result<Self, NegativeCycle>, Stopped> {
        let mut evaluator = Evaluator::new(root, Detector::new(root, weights));
        let gives_up = |detector: &Detector| strategy == Strategy::Cheapest && detector.is_over_budget();
        let done = evaluator
            .run_until(progress, |detector, verdict| verdict.cycle().is_some() || gives_up(detector))?;
        let (Detector { hubs, in_values, .. }, verdicts) = evaluator.into_parts();
        if let Some(cycle) = verdicts.latest().and_then(Verdict::cycle) {
            return Ok(Err(cycle.clone()));
        }
        if done {
            return Ok(Ok(Self { root, hubs, in_values: in_values.into_plain(), verdicts: Some(verdicts) }));
        }
        Ok(match bellman_ford::in_values(&hubs.arcs, &hubs.weights, hubs.first_in_values()) {
            Ok(in_values) => Ok(Self { root, hubs, in_values, verdicts: None }),
            Err(Cycle(places)) => Err(NegativeCycle::new(root, hubs.vertices_among(&places))),
        })
    }

    pub fn in_value(&self, vertex: VertexId) -> Units {
        self.in_values[self.hubs.place(vertex) as usize]
    }

    pub fn msp(&self) -> Option<Units> {
        self.root.vertices().map(|vertex| self.in_value(vertex)).min()
    }

    /// A path of weight `msp`.
    pub fn msp_path(&self, msp: Units) -> Vec<VertexId> {
        msp_path(&self.hubs, self.root, msp, |place| self.in_values[place as usize])
    }

    /// Whether [`Self::msp_at`] knows every node.
    pub fn is_stepwise(&self) -> bool {
        self.verdicts.is_some()
    }

    /// The msp of the graph of `node` alone, unless it is empty.
    pub fn msp_at(&self, node: Node<'_>) -> Option<Units> {
        self.verdicts.as_ref()?.of(node).msp()
    }

    /// The hub graph, ready for searches along its arcs.
    pub fn forward(&self) -> Reweighted<'_, Units> {
        Reweighted::new(&self.hubs.arcs, &self.hubs.weights[..], &self.in_values[..])
    }

    /// The hub graph, ready for searches against its arcs. Weight less in-value is feasible
    /// there, and adding the least in-value keeps it at or below each weight.
    pub fn backward(&self) -> Reweighted<'_, Units> {
        let least = self.in_values.iter().copied().min().unwrap_or(0).min(0);
        let in_values: Vec<Units> = self
            .hubs
            .weights
            .iter()
            .zip(&self.in_values)
            .map(|(weight, in_value)| weight - in_value + least)
            .collect();
        Reweighted::new(&self.hubs.reversed, &self.hubs.weights[..], in_values)
    }
}
