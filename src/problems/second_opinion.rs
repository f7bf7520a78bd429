//! `--verify` for a user's own problem: the same graph, solved in another way.

use super::explained::Evaluated;
use super::{Explained, Steps, wording};
use crate::expr::{Arcs, Builder, Expression, Node, Operation};
use crate::graph::{Graph, GraphBuilder};
use crate::progress::{Progress, Stopped};
use crate::report::{Scalar, ScalarValue};
use crate::text::{counted, quoted};

/// The most vertices and edges, in total, that are written out to find the lowest node that differs.
const MOST_WRITTEN: u64 = 10_000_000;

/// Checks the scalars of `root`, and returns `None` if they are confirmed. Otherwise it goes down into
/// children that differ too, and returns a sentence about the lowest such node that it finds.
pub(super) fn difference<P: Explained>(
    evaluated: &Evaluated<P>,
    root: Node<'_>,
    progress: &Progress,
) -> Result<Option<String>, Stopped> {
    if evaluated.scalars(root).is_empty() {
        return Ok(Some("the problem gives no scalars to compare".into()));
    }
    let Some(mut sentence) = difference_at(evaluated, root, progress)? else { return Ok(None) };
    let (mut candidates, mut written) = (root.children(), 0);
    while let Some(node) = candidates.next().filter(|_| written < MOST_WRITTEN) {
        written += node.vertex_count() as u64 + node.edge_count();
        if let Some(lower) = difference_at(evaluated, node, progress)? {
            (sentence, candidates) = (lower, node.children());
        }
    }
    Ok(Some(sentence))
}

/// Solves the graph of `node` in another way, and describes the first scalar that differs, if any.
fn difference_at<P: Explained>(
    evaluated: &Evaluated<P>,
    node: Node<'_>,
    progress: &Progress,
) -> Result<Option<String>, Stopped> {
    let (graph, found) = (graph_of(node), evaluated.scalars(node));
    let on = |other: Expression| Ok(Evaluated::<P>::new(&other, progress)?.scalars(other.root()));
    let is_flat = node.operation() == Operation::Substitution
        && node.children().all(|child| child.operation() == Operation::Vertex);
    let (expected, way) = match P::textbook(&graph, progress) {
        Some(scalars) => (scalars, "the textbook method"),
        None if is_flat => (on(vertex_by_vertex(&graph))?, "adding its vertices one by one"),
        None => (on(Expression::from_graph(graph))?, "one substitution of its vertices"),
    };
    progress.check()?;
    let Some(position) =
        (0..found.len().max(expected.len())).find(|&i| !agree(expected.get(i), found.get(i)))
    else {
        return Ok(None);
    };
    let [found, expected] = [&found, &expected].map(|scalars| {
        scalars.get(position).map_or("nothing".into(), |it| format!("{} {}", it.name, it.value))
    });
    Ok(Some(format!("{} has {found}, but {way} gives {expected}", called(node))))
}

/// What a message calls `node`.
fn called(node: Node<'_>) -> String {
    let (keyword, expression) = (node.keyword(), node.expression());
    match node.label().or(node.vertex().map(|vertex| expression.name(vertex))) {
        Some(name) => format!("the {keyword} {}", quoted(name)),
        None if node.vertex_count() == 0 => format!("the {keyword} with no vertices"),
        None => {
            let names =
                wording::abbreviated(node.vertices().map(|vertex| wording::name(expression, vertex)), ", ");
            format!("the {keyword} of {} ({names})", counted(node.vertex_count(), "vertex", "vertices"))
        }
    }
}

/// Whether two scalars are equal. Floats get a tolerance, since adding in another order changes their last
/// digits.
fn agree(expected: Option<&Scalar>, found: Option<&Scalar>) -> bool {
    const TOLERANCE: f64 = 1e-9;
    match [expected, found].map(|scalar| scalar.map(|scalar| scalar.value)) {
        [Some(ScalarValue::Float(a)), Some(ScalarValue::Float(b))] if a.is_finite() && b.is_finite() => {
            (a - b).abs() <= TOLERANCE * a.abs().max(b.abs()).max(1.0)
        }
        [Some(ScalarValue::Float(a)), Some(ScalarValue::Float(b))] if a.is_nan() => b.is_nan(),
        // Comparing as text lets a count equal an integer of the same value.
        values => values[0].map(|value| value.to_string()) == values[1].map(|value| value.to_string()),
    }
}

const PART: &str = "a part of an expression's graph is a graph";

fn graph_of(node: Node<'_>) -> Graph {
    let expression = node.expression();
    if node.parent().is_none() {
        return expression.to_graph();
    }
    let mut builder =
        if expression.is_directed() { GraphBuilder::directed() } else { GraphBuilder::undirected() };
    for vertex in node.vertices() {
        let name = expression.name(vertex);
        builder.vertex(name);
        builder.set_weight(name, expression.weight(vertex));
        expression.home(vertex).label().into_iter().for_each(|label| builder.set_label(name, label));
    }
    for (tail, head) in node.edges() {
        let ends = [tail, head].map(|end| expression.name(end));
        match expression.edge_weight(tail, head).filter(|_| expression.has_edge_weights()) {
            Some(weight) => builder.weighted_edge(ends[0], ends[1], weight),
            None => builder.edge(ends[0], ends[1]),
        }
    }
    builder.finish().expect(PART)
}

/// The expression of `graph` that has only increments.
fn vertex_by_vertex(graph: &Graph) -> Expression {
    let mut builder = if graph.is_directed() { Builder::directed() } else { Builder::undirected() };
    let (reversed, scale) = (graph.arcs.reversed(), graph.weights.scale());
    let mut term = builder.empty();
    for vertex in 0..graph.vertex_count() {
        let [heads, tails] = [&graph.arcs, &reversed].map(|arcs| {
            let earlier =
                arcs.weighted_heads(vertex as u32).filter(move |&(other, _)| (other as usize) < vertex);
            earlier.map(move |(other, units)| (graph.name(other as usize), scale.weight(units)))
        });
        let name = graph.name(vertex);
        term = match (graph.is_directed(), graph.has_edge_weights()) {
            (false, true) => builder.weighted_increment(name, heads, term),
            (true, true) => builder.weighted_increment_with_arcs(name, Arcs { heads, tails }, term),
            (false, false) => builder.increment(name, heads.map(|(name, _)| name), term),
            (true, false) => {
                let [heads, tails] = [heads, tails].map(|ends| ends.map(|(name, _)| name));
                builder.increment_with_arcs(name, Arcs { heads, tails }, term)
            }
        };
        builder.set_weight(name, graph.weight(vertex));
        graph.label(vertex).into_iter().for_each(|label| builder.set_label(term, label));
    }
    builder.finish(term).expect(PART)
}
