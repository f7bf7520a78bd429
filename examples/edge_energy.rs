//! A problem of your own, with the whole command line and debugger: the sum of w(u)·w(v) over all
//! edges, or all arcs, without listing them.
//!
//! ```text
//! cargo run --example edge_energy
//! cargo run --example edge_energy -- solve sample:mixed --verify
//! ```

use std::process::ExitCode;

use graphexpr::{
    Explained, Expression, Increment, Node, Operation, Problem, Program, Progress, Scalar, Substitution,
    Values, VertexId,
};

fn main() -> ExitCode {
    Program::new()
        .named("edge_energy", "1.0")
        .problem::<EdgeEnergy>()
        .opening("sample:negative-weights")
        .run()
}

/// The problem. It needs no state of its own.
pub struct EdgeEnergy;

/// The energy alone would not do: a substitution also needs each child's total weight.
#[derive(Clone, Copy, Default)]
pub struct Value {
    weight: f64,
    energy: f64,
}

fn weight(node: Node<'_>, vertex: VertexId) -> f64 {
    node.expression().weight(vertex).to_f64()
}

/// The total weight at the other ends of a new vertex's edges.
fn neighbor_weight(node: Node<'_>, new: Increment<'_>) -> f64 {
    // An undirected edge is in both lists.
    let tails = if node.expression().is_directed() { new.tails } else { &[] };
    new.heads.iter().chain(tails).fold(0.0, |sum, &vertex| sum + weight(node, vertex))
}

/// The children together, with the energy of the edges `across` them.
fn combined(children: Substitution<'_, Value>, across: f64) -> Value {
    children.values().fold(Value { weight: 0.0, energy: across }, |sum, child| Value {
        weight: sum.weight + child.weight,
        energy: sum.energy + child.energy,
    })
}

/// The energy of one edge between every two children, in one pass.
fn across_all_pairs(children: Substitution<'_, Value>) -> f64 {
    let (mut earlier, mut energy) = (0.0, 0.0);
    for child in children.values() {
        energy += earlier * child.weight;
        earlier += child.weight;
    }
    energy
}

impl Problem for EdgeEnergy {
    type Value = Value;

    fn empty(&mut self) -> Value {
        Value::default()
    }

    fn vertex(&mut self, node: Node<'_>, vertex: VertexId) -> Value {
        Value { weight: weight(node, vertex), energy: 0.0 }
    }

    fn increment(&mut self, node: Node<'_>, new: Increment<'_>, below: &Value) -> Value {
        let own = weight(node, new.vertex);
        Value { weight: below.weight + own, energy: below.energy + own * neighbor_weight(node, new) }
    }

    // This serves unions too.
    fn substitution(&mut self, children: Substitution<'_, Value>) -> Value {
        let product = |(i, j)| children.value(i).weight * children.value(j).weight;
        combined(children, children.edges().map(product).fold(0.0, |sum, term| sum + term))
    }

    // It would serve these two as well, but in t² steps for t children.
    fn join(&mut self, children: Substitution<'_, Value>) -> Value {
        let arcs_per_pair = if children.node().expression().is_directed() { 2.0 } else { 1.0 };
        combined(children, arcs_per_pair * across_all_pairs(children))
    }

    fn order(&mut self, children: Substitution<'_, Value>) -> Value {
        combined(children, across_all_pairs(children))
    }
}

impl Explained for EdgeEnergy {
    const KEYWORD: &str = "energy";
    const TITLE: &str = "Energy";

    fn new(_: &Expression, _: &Progress) -> Self {
        Self
    }

    fn scalars(&self, value: &Value) -> Vec<Scalar> {
        vec![Scalar::new("weight", value.weight), Scalar::new("energy", value.energy)]
    }

    fn explain(&self, node: Node<'_>, values: &Values<Value>) -> Vec<String> {
        let energy = values.of(node).energy;
        let inside = node.children().fold(0.0, |sum, child| sum + values.of(child).energy);
        vec![match (node.increment(), node.operation()) {
            (Some(new), _) => {
                let name = node.expression().name(new.vertex);
                let (own, others) = (weight(node, new.vertex), neighbor_weight(node, new));
                format!(
                    "{name} weighs {own}, and its neighbours {others}: {inside} + {own}·{others} = {energy}."
                )
            }
            (_, Operation::Empty | Operation::Vertex) => "No edges, so no energy.".into(),
            _ => format!(
                "Each pair of linked children adds the product of their weights: {inside} inside + {} across = {energy}.",
                energy - inside
            ),
        }]
    }
}
