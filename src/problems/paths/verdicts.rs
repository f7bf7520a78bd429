//! The verdict of every node: a negative cycle, or else the msp.

use super::detector::{Arrival, Detector, Verdict};
use super::{NegativeCycle, RelayGraph};
use crate::eval::{Evaluator, Values};
use crate::expr::{Expression, Node, NodeId};
use crate::problems::{PatternSteps, Steps};
use crate::progress::{Progress, Stopped};
use crate::report::Scalar;
use crate::text::grouped;
use crate::weight::{Units, Weight, Weights};

#[derive(Debug)]
pub struct Verdicts {
    pub(super) verdicts: Values<Verdict>,
    /// What happened at each increment, by ascending node.
    pub(super) arrivals: Vec<Arrival>,
}

impl Verdicts {
    pub fn new(expression: &Expression, progress: &Progress) -> Result<Self, Stopped> {
        let root = expression.root();
        let relays = RelayGraph::new(root, expression.weights().units());
        let mut evaluator = Evaluator::new(root, Detector::new(relays, progress));
        evaluator.run_until(progress, |_, _| false)?;
        let (detector, verdicts) = evaluator.into_parts();
        Ok(Self { verdicts, arrivals: detector.arrivals })
    }

    pub fn negative_cycle(&self, node: Node<'_>) -> Option<&NegativeCycle> {
        self.verdicts.of(node).cycle()
    }

    /// The node at which the first negative cycle arises. A node passes on the cycle of its first child that
    /// has one, so that is the root's cycle.
    pub fn first_negative_cycle(&self) -> Option<NodeId> {
        Some(self.verdicts.latest()?.cycle()?.node)
    }

    pub fn msp(&self, node: Node<'_>) -> Option<Weight> {
        self.verdicts.of(node).msp().map(|msp| node.expression().weights().scale().weight(msp))
    }

    pub fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        let cycle = self.negative_cycle(node).map(|cycle| cycle.weight);
        vec![
            Scalar { key: "negative_cycle_weight", ..Scalar::new("negative cycle", cycle) },
            Scalar::new("msp", self.msp(node)),
        ]
    }

    pub fn brief(&self, node: Node<'_>) -> String {
        match (self.negative_cycle(node), self.msp(node)) {
            (Some(cycle), _) => format!("cycle {}", grouped(cycle.weight)),
            (_, Some(msp)) => format!("msp {}", grouped(msp)),
            (None, None) => "no path".into(),
        }
    }

    /// The steps of the tree-depth pattern of `host`, in which each key weighs its child's msp.
    pub fn in_pattern(
        &self,
        host: Node<'_>,
        as_steps: fn(Self) -> Box<dyn Steps>,
        progress: &Progress,
    ) -> Result<Option<PatternSteps>, Stopped> {
        let msps: Option<Vec<Units>> =
            host.filled_children().map(|child| self.verdicts.of(child).msp()).collect();
        let weights = msps.map(|msps| Weights::of_units(msps, host.expression().weights().scale()));
        let Some(pattern) = weights.and_then(|weights| host.pattern_with_weights(weights)) else {
            return Ok(None);
        };
        let (steps, meaning) = (
            as_steps(Self::new(&pattern, progress)?),
            "In the pattern, a key stands for a child, and weighs that child's msp.",
        );
        Ok(Some(PatternSteps { pattern, steps, meaning }))
    }
}
