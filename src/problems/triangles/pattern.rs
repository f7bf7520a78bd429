//! The triangles of a substitution, key by key along its tree-depth pattern, as in the paper's Lemma 9.
//!
//! A node of the pattern stands for the graph that the children of its keys make. Adding a key x adds three
//! kinds of triangle. The first lies inside the child of x. The second has an edge in the child of x and a
//! vertex in the child of a neighbour, or the other way round. The third comes from an edge y – z between two
//! neighbours, which makes n(x)·n(y)·n(z) triangles, where n counts a child's vertices.
//!
//! Let the child of x be one edge, and let its neighbours y and z be single vertices that are adjacent. The
//! edge of x makes a triangle with y and one with z, and y – z makes 2·1·1 more. Those are the 4 triangles of
//! K4.

use super::explain::{UNION, triangles};
use super::steps::Value;
use crate::eval::Values;
use crate::expr::{Increment, Node, Operation, VertexId};
use crate::problems::wording::{Sum, name};
use crate::problems::{PatternSteps, Steps};
use crate::progress::{Progress, Stopped};
use crate::report::{EXAMPLE, Explanation, Rule, Scalar, Witness};
use crate::text::grouped;
use crate::weight::{Scale, Weights};

pub(super) struct KeyCounts {
    /// The value of each key's child.
    keys: Vec<Value>,
    /// The value of each node of the pattern.
    nodes: Vec<Value>,
}

impl KeyCounts {
    /// The steps of the pattern of `host`, a node of an undirected expression with these `counts`.
    pub fn steps(
        host: Node<'_>,
        counts: &Values<u128>,
        progress: &Progress,
    ) -> Result<Option<PatternSteps>, Stopped> {
        let keys: Vec<Value> = host.filled_children().map(|child| Value::of(child, counts)).collect();
        let sizes = Weights::of_units(keys.iter().map(|key| key.vertices.into()).collect(), Scale::default());
        let Some(mut pattern) = host.pattern_with_weights(sizes) else { return Ok(None) };
        pattern.drop_edge_weights();
        let mut steps = Self { keys, nodes: Vec::new() };
        for node in pattern.root().subtree() {
            progress.check()?;
            steps.nodes.push(steps.evaluate(node));
        }
        let meaning = "In the pattern, a key stands for a child, and shows its vertex count.";
        Ok(Some(PatternSteps { pattern, steps: Box::new(steps), meaning }))
    }

    fn value(&self, node: Node<'_>) -> Value {
        self.nodes[node.id().index()]
    }

    fn evaluate(&self, node: Node<'_>) -> Value {
        let own = node.vertex().map(|key| self.keys[key.index()]);
        let mut value = Value::default();
        for part in node.children().map(|child| self.value(child)).chain(own) {
            value.vertices += part.vertices;
            value.edges += part.edges;
            value.triangles += part.triangles;
        }
        if let Some((new, own)) = node.increment().zip(own) {
            let (vertices, edges) = self.beside(new);
            value.edges += own.vertices * vertices;
            value.triangles += u128::from(own.edges) * u128::from(vertices)
                + u128::from(own.vertices) * u128::from(edges + self.edges_between(node, new));
        }
        value
    }

    /// How many vertices and edges the children of a new key's neighbours have in total.
    fn beside(&self, new: Increment<'_>) -> (u64, u64) {
        let children = new.heads.iter().map(|key| self.keys[key.index()]);
        children.fold((0, 0), |(vertices, edges), child| (vertices + child.vertices, edges + child.edges))
    }

    /// How many edges run between the children of a new key's neighbours.
    fn edges_between(&self, node: Node<'_>, new: Increment<'_>) -> u64 {
        adjacent_neighbors(node, new)
            .map(|[y, z]| self.keys[y.index()].vertices * self.keys[z.index()].vertices)
            .sum()
    }

    fn work_out_increment(&self, node: Node<'_>, new: Increment<'_>) -> Explanation {
        let (own, before, after) =
            (self.keys[new.vertex.index()], self.value(node.child(0)), self.value(node));
        let ((vertices, inside), between) = (self.beside(new), self.edges_between(node, new));
        let x = name(node.expression(), new.vertex);
        let [n, m, around, among] = [own.vertices, own.edges, vertices, inside + between].map(grouped);
        let [earlier, t, total] = [before, own, after].map(|value| grouped(value.triangles));
        let first_edge =
            adjacent_neighbors(node, new).next().map(|[y, z]| Witness::cycle(EXAMPLE, [new.vertex, y, z]));
        let first_neighbor = new.heads.first().map(|&y| Witness::path(EXAMPLE, [new.vertex, y]));
        Explanation {
            details: vec![
                format!("The child of {x} has {}.", own.in_words()),
                format!(
                    "The children of its neighbours have N = {around} vertices. Their edges, inside them and between them, are M = {} + {} = {among}.",
                    grouped(inside),
                    grouped(between)
                ),
            ],
            lit: first_edge.or(first_neighbor),
            example: vec![
                format!("N = {around} and M = {among}"),
                format!("t = {earlier} + {t} + {m}·{around} + {n}·{among} = {total}"),
            ],
            result: format!("{x} brings {}.", triangles(after.triangles - before.triangles)),
            ..Explanation::default()
        }
    }
}

/// The edges between two neighbours of a `new` key. Each is listed by the increment of its later end.
fn adjacent_neighbors<'e>(node: Node<'e>, new: Increment<'e>) -> impl Iterator<Item = [VertexId; 2]> {
    let increments = new.heads.iter().filter_map(move |&key| node.expression().home(key).increment());
    let edges = increments.flat_map(|later| later.heads.iter().map(move |&earlier| [earlier, later.vertex]));
    edges.filter(move |[earlier, _]| new.heads.binary_search(earlier).is_ok())
}

impl Steps for KeyCounts {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        self.value(node).scalars()
    }

    fn brief(&self, node: Node<'_>) -> String {
        self.value(node).brief()
    }

    fn headline(&self, node: Node<'_>) -> String {
        format!("{}.", self.value(node).in_words())
    }

    fn rule(&self, node: Node<'_>) -> Option<Rule> {
        Some(match node.operation() {
            Operation::Increment => Rule::new(
                "Key x gets N neighbouring vertices, with M edges among them",
                "t = t before + t(x) + edges(x)·N + vertices(x)·M",
            )
            .by_lemma(9),
            Operation::Union => UNION,
            _ => Rule::new("A key stands for the graph of its child", "triangles t = the child's t"),
        })
    }

    fn work_out(&self, node: Node<'_>, _: &Progress) -> Explanation {
        let value = self.value(node);
        let result = format!("That makes {}.", value.in_words());
        match (node.increment(), node.vertex()) {
            (Some(new), _) => self.work_out_increment(node, new),
            (_, Some(key)) => Explanation::new(
                format!("t = t({}) = {}", name(node.expression(), key), grouped(value.triangles)),
                result,
            ),
            _ => Explanation::new(
                format!("t = {}", Sum::of(node.children().map(|child| self.value(child).triangles))),
                result,
            ),
        }
    }
}
