//! The finished in-values of one subexpression, or its negative cycle.

use std::sync::OnceLock;

use super::detector::{Detector, Verdict};
use super::witness::msp_path;
use super::{NegativeCycle, RelayGraph};
use crate::eval::{Evaluator, Values};
use crate::expr::{Node, VertexId};
use crate::graph::bellman_ford::{self, Cycle};
use crate::graph::dijkstra::Reweighted;
use crate::progress::{Progress, Stopped};
use crate::weight::Units;

/// How the in-values are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Operation by operation, unless that turns out dearer than Bellman–Ford on the whole relay graph.
    Cheapest,
    /// Operation by operation, whatever it costs.
    Stepwise,
}

/// The relay graph of a subexpression without a negative cycle, and the in-value of each site.
#[derive(Debug)]
pub struct Potentials<'e> {
    pub root: Node<'e>,
    pub relays: RelayGraph,
    pub in_values: Vec<Units>,
    verdicts: NodeVerdicts,
}

/// What is known about the msp of each node.
#[derive(Debug)]
enum NodeVerdicts {
    Known(Values<Verdict>),
    /// No weight is negative, so each node's msp is the weight of its lightest vertex. These are computed on
    /// demand, since few questions need them.
    Lightest(OnceLock<Vec<Option<Units>>>),
    /// Bellman–Ford on the whole graph took over, so the nodes' own values were not found.
    Unknown,
}

impl<'e> Potentials<'e> {
    /// Finds the in-values of the graph of `root`, or a negative cycle. `weights` are by vertex index in the
    /// whole expression.
    pub fn of(
        root: Node<'e>,
        weights: &[Units],
        strategy: Strategy,
        progress: &Progress,
    ) -> Result<Result<Self, NegativeCycle>, Stopped> {
        let relays = RelayGraph::new(root, weights);
        if !relays.has_negative_weight() {
            progress.check()?;
            // Without negative weights, the lightest path to a site is the site alone.
            let (in_values, verdicts) = (relays.weights.clone(), NodeVerdicts::Lightest(OnceLock::new()));
            return Ok(Ok(Self { root, relays, in_values, verdicts }));
        }
        let mut evaluator = Evaluator::new(root, Detector::new(relays, progress));
        let gives_up = |detector: &Detector| strategy == Strategy::Cheapest && detector.is_over_budget();
        let done = evaluator
            .run_until(progress, |detector, verdict| verdict.cycle().is_some() || gives_up(detector))?;
        let (Detector { relays, in_values, .. }, verdicts) = evaluator.into_parts();
        if let Some(cycle) = verdicts.latest().and_then(Verdict::cycle) {
            return Ok(Err(cycle.clone()));
        }
        if done {
            return Ok(Ok(Self {
                root,
                relays,
                in_values: in_values.into_plain(),
                verdicts: NodeVerdicts::Known(verdicts),
            }));
        }
        Ok(
            match bellman_ford::in_values(&relays.arcs, &relays.weights, relays.first_in_values(), progress)?
            {
                Ok(in_values) => Ok(Self { root, relays, in_values, verdicts: NodeVerdicts::Unknown }),
                Err(Cycle(sites)) => Err(NegativeCycle::new(root, relays.vertices_among(&sites))),
            },
        )
    }

    pub fn in_value(&self, vertex: VertexId) -> Units {
        self.in_values[self.relays.site(vertex) as usize]
    }

    pub fn msp(&self) -> Option<Units> {
        self.root.vertices().map(|vertex| self.in_value(vertex)).min()
    }

    /// A path of weight `msp`.
    pub fn msp_path(&self, msp: Units) -> Vec<VertexId> {
        msp_path(&self.relays, self.root, msp, |site| self.in_values[site as usize])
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

    /// The relay graph, ready for searches along its arcs.
    pub fn forward(&self) -> Reweighted<'_, Units> {
        Reweighted::new(&self.relays.arcs, &self.relays.weights[..], &self.in_values[..])
    }

    /// The relay graph, ready for searches against its arcs. These need in-values of their own. A site's
    /// weight minus its forward in-value is feasible on the reversed arcs, and adding the least in-value
    /// keeps it at or below the site's weight.
    pub fn backward(&self) -> Reweighted<'_, Units> {
        let least = self.in_values.iter().copied().min().unwrap_or(0).min(0);
        let in_values: Vec<Units> = self
            .relays
            .weights
            .iter()
            .zip(&self.in_values)
            .map(|(weight, in_value)| weight - in_value + least)
            .collect();
        Reweighted::new(self.relays.reversed(), &self.relays.weights[..], in_values)
    }
}
