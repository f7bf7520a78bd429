//! How each count of components came about.

use super::counter::{Counts, has_edge, joins_any};
use super::steps::{ComponentSteps, components, strong_components};
use crate::expr::{Block, Edges, Increment, Node, Operation, Pattern, VertexId};
use crate::graph::StrongComponents;
use crate::problems::wording::{MOST_LISTED, Sum, name};
use crate::report::{EXAMPLE, Explanation, Rule, Witness};
use crate::text::{counted, grouped};

pub(super) fn rule(node: Node<'_>) -> Rule {
    let (idea, formula) = match node.operation() {
        Operation::Empty | Operation::Vertex => {
            ("Without edges, each vertex is a component", "components = the number of vertices")
        }
        Operation::Union => (
            "A union adds no edges, so each child keeps its components",
            "components = the sum of the children's components",
        ),
        Operation::Join | Operation::Order => (
            "Each vertex is adjacent to all of the other children",
            "components = 1, once two children have vertices",
        ),
        Operation::Increment => (
            "The new vertex x merges all components in which it has a neighbour",
            "components = components before − those with a neighbour of x + 1",
        ),
        Operation::Substitution => (
            "A child with an edge in the pattern becomes connected as a whole",
            "components = sets of linked children + components of the others",
        ),
    };
    Rule::new(idea, formula)
}

impl ComponentSteps {
    pub(super) fn example(&self, node: Node<'_>) -> Explanation {
        let weak = || self.sum(node, |counts| counts.components);
        let strong = || self.sum(node, |counts| counts.strong);
        let (now, mut lit) = (self.0.of(node), None);
        let [weak, strong] = match (node.increment(), node.pattern(), node.operation()) {
            _ if node.child_ids().is_empty() || node.vertex_count() == 0 => {
                let vertices = counted(node.vertex_count(), "vertex", "vertices");
                [format!("{}, for {vertices}", now.components), now.strong.to_string()]
            }
            (Some(new), ..) => {
                let edges = node.own_blocks().flat_map(Block::arcs).take(MOST_LISTED);
                let edges = Witness::edges(EXAMPLE, edges.map(|(u, v)| [u, v].map(VertexId)));
                lit = Some(edges).filter(|edges| !edges.vertices.is_empty());
                self.of_increment(node, new)
            }
            (_, Some(pattern), _) => self.of_substitution(node, pattern.live()),
            (.., operation) if operation == Operation::Union || !joins_any(node) => [weak(), strong()],
            (.., operation) => [
                format!("1, from the children's {}", weak()),
                match operation {
                    Operation::Join => "1, as the new arcs run both ways".into(),
                    _ => format!("{}, as no arc leads back", strong()),
                },
            ],
        };
        let mut explanation = Explanation::new(
            format!("components = {weak}"),
            format!("The graph has {}.", components(now.components)),
        );
        if node.expression().is_directed() {
            explanation.example.push(format!("strong = {strong}"));
            explanation.result = format!(
                "The graph has {}, and {}.",
                components(now.components),
                strong_components(now.strong)
            );
            explanation.details.push(
                "Components ignore directions. In a strong one, every vertex reaches every other.".into(),
            );
        }
        Explanation { lit, ..explanation }
    }

    /// The sum of `count` over the children, spelled out as in "2 + 1 = 3".
    fn sum(&self, node: Node<'_>, count: fn(&Counts) -> u32) -> String {
        Sum::of(self.0.substitution(node).values().map(count)).to_string()
    }

    /// The example lines of an increment: one for the components, and one for the strong components.
    fn of_increment(&self, node: Node<'_>, new: Increment<'_>) -> [String; 2] {
        let (x, below, now) =
            (name(node.expression(), new.vertex), self.0.of(node.child(0)), self.0.of(node));
        let balance = |count: fn(&Counts) -> u32, alone: &str, merging: &str| {
            let (before, after) = (count(below), count(now));
            let merged = before + 1 - after;
            let reason = if merged == 0 { alone.into() } else { format!("{merging} {}", grouped(merged)) };
            format!("{} − {} + 1 = {}, as {x} {reason}", grouped(before), grouped(merged), grouped(after))
        };
        [
            balance(|counts| counts.components, "has no neighbours below it", "has neighbours in"),
            balance(|counts| counts.strong, "lies on no cycle", "lies on cycles that meet"),
        ]
    }

    /// The example lines of a substitution: one for the components, and one for the strong components.
    fn of_substitution(&self, node: Node<'_>, pattern: &Pattern) -> [String; 2] {
        let linked = has_edge(pattern);
        let mut on_a_cycle = linked.clone();
        if let (true, Edges::Listed(arcs)) = (node.expression().is_directed(), pattern.edges()) {
            for keys in StrongComponents::of(arcs).in_topological_order() {
                keys.iter().for_each(|&key| on_a_cycle[key as usize] = keys.len() > 1);
            }
        }
        let balance = |merged: &[bool], count: fn(&Counts) -> u32, kind: &str| {
            let values = self.0.substitution(node).values().zip(merged);
            let kept: u32 =
                values.filter(|&(_, &is_merged)| !is_merged).map(|(counts, _)| count(counts)).sum();
            let (total, children) =
                (count(self.0.of(node)), merged.iter().filter(|&&is_merged| is_merged).count());
            let [made, kept, total] = [total - kept, kept, total].map(grouped);
            format!("{made} + {kept} = {total}, with {} {kind}", counted(children, "child", "children"))
        };
        [
            balance(&linked, |counts| counts.components, "on an edge of the pattern"),
            balance(&on_a_cycle, |counts| counts.strong, "on a cycle of the pattern"),
        ]
    }
}
