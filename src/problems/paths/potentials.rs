//! The finished in-values of one subexpression, or its negative cycle.

use std::sync::OnceLock;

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
    verdicts: NodeVerdicts,
}

#[derive(Debug)]
enum NodeVerdicts {
    Known(Values<Verdict>),
    /// No weight is negative, so each node's msp is its lightest vertex. Few questions need them.
    Lightest(OnceLock<Vec<Option<Units>>>),
    /// The general method took over.
    Unknown,
}

impl<'e> Potentials<'e> {
    /// In-values the graph of `root` under `weights`, which are by vertex index in its whole expression.
    pub fn of(
        root: Node<'e>,
        weights: &[Units],
        strategy: Strategy,
        progress: &Progress,
    ) -> Result<Result<Self, NegativeCycle>, Stopped> {
        let hubs = HubGraph::new(root, weights);
        if !hubs.has_negative_weight() {
            progress.check()?;
            // No longer path is lighter than a place by itself.
            let (in_values, verdicts) = (hubs.weights.clone(), NodeVerdicts::Lightest(OnceLock::new()));
            return Ok(Ok(Self { root, hubs, in_values, verdicts }));
        }
        let mut evaluator = Evaluator::new(root, Detector::new(hubs, progress));
        let gives_up = |detector: &Detector| strategy == Strategy::Cheapest && detector.is_over_budget();
        let done = evaluator
            .run_until(progress, |detector, verdict| verdict.cycle().is_some() || gives_up(detector))?;
        let (Detector { hubs, in_values, .. }, verdicts) = evaluator.into_parts();
        if let Some(cycle) = verdicts.latest().and_then(Verdict::cycle) {
            return Ok(Err(cycle.clone()));
        }
        if done {
            return Ok(Ok(Self {
                root,
                hubs,
                in_values: in_values.into_plain(),
                verdicts: NodeVerdicts::Known(verdicts),
            }));
        }
        Ok(match bellman_ford::in_values(&hubs.arcs, &hubs.weights, hubs.first_in_values(), progress)? {
            Ok(in_values) => Ok(Self { root, hubs, in_values, verdicts: NodeVerdicts::Unknown }),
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
        !matches!(self.verdicts, NodeVerdicts::Unknown)
    }

    /// The msp of the graph of `node` alone, unless it is empty.
    pub fn msp_at(&self, node: Node<'_>) -> Option<Units> {
        match &self.verdicts {
            NodeVerdicts::Known(verdicts) => verdicts.of(node).msp(),
            NodeVerdicts::Lightest(all) => all.get_or_init(|| self.lightest_vertices())[self.offset(node)],
            NodeVerdicts::Unknown => None,
        }
    }

    fn lightest_vertices(&self) -> Vec<Option<Units>> {
        let mut lightest: Vec<Option<Units>> = Vec::with_capacity(self.root.node_range().len());
        for node in self.root.subtree() {
            let below = node.children().filter_map(|child| lightest[self.offset(child)]);
            lightest.push(below.chain(node.vertex().map(|vertex| self.in_value(vertex))).min());
        }
        lightest
    }

    fn offset(&self, node: Node<'_>) -> usize {
        node.id().index() - self.root.node_range().start as usize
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
        Reweighted::new(self.hubs.reversed(), &self.hubs.weights[..], in_values)
    }
}
