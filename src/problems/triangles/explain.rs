//! How each count of triangles came about.

use super::counter::across_two_terms;
use crate::eval::Values;
use crate::expr::{Increment, Node, Operation, VertexId, Way};
use crate::problems::wording::{MOST_LISTED, Sum, abbreviated, child_name, name};
use crate::report::{EXAMPLE, Explanation, Rule, Witness};
use crate::text::{counted, grouped};

pub(super) const UNION: Rule = Rule::new(
    "A union adds no edges, so each triangle lies inside one child",
    "triangles t = the sum of the children's t",
);

const SUBSTITUTION: Rule = Rule::new(
    "A triangle lies in one child, or in 2 or 3 adjacent ones",
    "t = Σ t(i) + Σ m(i)·n(j) + Σ n(i)·n(j)·n(k), for n vertices, m edges",
);

pub(super) fn rule(node: Node<'_>) -> Rule {
    match node.operation() {
        Operation::Empty | Operation::Vertex => {
            Rule::new("A triangle needs three vertices", "triangles t = 0")
        }
        Operation::Union if node.is_numbered_set() => {
            Rule::new("An independent set has no edges", "triangles t = 0")
        }
        Operation::Union => UNION,
        Operation::Join if node.is_numbered_set() => Rule::new(
            "Any three of a clique's n vertices form a triangle",
            "triangles t = n·(n − 1)·(n − 2) / 6",
        ),
        Operation::Increment => Rule::new(
            "An edge between two neighbours of x closes a triangle",
            "t = t before + the edges among the neighbours of the new vertex x",
        )
        .by_lemma(8),
        _ => SUBSTITUTION.by_lemma(if node.has_tree_depth_pattern() { 9 } else { 7 }),
    }
}

/// The example for a `node` of an undirected expression.
pub(super) fn work_out(node: Node<'_>, counts: &Values<u128>) -> Explanation {
    let (n, total) = (node.vertex_count(), *counts.of(node));
    let result = format!("The graph has {}.", triangles(total));
    let without_any =
        || format!("{} and {}, so t = 0", counted(n, "vertex", "vertices"), edges(node.edge_count()));
    match (node.increment(), node.operation()) {
        (Some(new), _) => increment(node, new, counts),
        (_, Operation::Join) if node.is_numbered_set() && n >= 2 => {
            let [n, less_one, less_two] = [n, n - 1, n - 2].map(grouped);
            Explanation::new(format!("t = {n}·{less_one}·{less_two} / 6 = {}", grouped(total)), result)
        }
        _ if node.child_ids().is_empty() || node.is_numbered_set() => Explanation::new(without_any(), result),
        (_, Operation::Union) => Explanation::new(format!("t = {}", inside(node, counts)), result),
        _ => substitution(node, counts),
    }
}

fn increment(node: Node<'_>, new: Increment<'_>, counts: &Values<u128>) -> Explanation {
    /// The most edges that the example names, since more would not fit the line.
    const MOST_NAMED: usize = 3;
    /// The most pairs of neighbours tested for those edges, since more would take longer than the step.
    const MOST_PAIRS_TRIED: usize = 400;
    let expression = node.expression();
    let (before, after) = (*counts.of(node.child(0)), *counts.of(node));
    let (x, closed) = (name(expression, new.vertex), after - before);
    let pairs = (0..new.heads.len()).flat_map(|j| (0..j).map(move |i| [new.heads[i], new.heads[j]]));
    let found: Vec<[VertexId; 2]> = (pairs.take(MOST_PAIRS_TRIED))
        .filter(|&[u, v]| expression.has_arc(u, v))
        .take(closed.min(MOST_NAMED as u128) as usize)
        .collect();
    let named = found.iter().map(|ends| ends.map(|end| name(expression, end)).join(" – "));
    let reason = match found.len() as u128 {
        0 => String::new(),
        1 if closed == 1 => format!(", by the edge {}", abbreviated(named, ", ")),
        some if some == closed => format!(", by the edges {}", abbreviated(named, ", ")),
        _ => format!(", by edges such as {}", abbreviated(named, ", ")),
    };
    let result = match new.heads.len() {
        0 => format!("{x} has no neighbours below it, so it lies in no triangle."),
        count => format!(
            "{x} has {}, with {} among them, so it lies in {}.",
            counted(count, "neighbour", "neighbours"),
            edges(closed),
            triangles(closed)
        ),
    };
    Explanation {
        lit: found.first().map(|&[u, v]| Witness::cycle(EXAMPLE, [new.vertex, u, v])),
        ..Explanation::new(
            format!("t = {} + {} = {}{reason}", grouped(before), grouped(closed), grouped(after)),
            result,
        )
    }
}

fn substitution(node: Node<'_>, counts: &Values<u128>) -> Explanation {
    let (total, inside) = (*counts.of(node), inside(node, counts));
    let terms = || across_two_terms(node).filter(|term| term.adjacent_vertices > 0);
    let two: u128 = terms().map(|term| u128::from(term.edges) * u128::from(term.adjacent_vertices)).sum();
    let three = total - inside.total - two;
    let products = terms().map(|term| format!("{}·{}", grouped(term.edges), grouped(term.adjacent_vertices)));
    let triples = if three > 0 { first_pattern_triangles(node) } else { Vec::new() };
    let sizes = |triple: &[usize; 3]| triple.map(|i| grouped(node.child(i).vertex_count())).join("·");
    let sums = [inside, Sum::new(products, two), Sum::new(triples.iter().map(sizes), three)];

    let [one_text, two_text, three_text] = sums.each_ref().map(|sum| grouped(sum.total));
    let mut explanation = Explanation::new(
        format!("t = {} = {}", sums.each_ref().map(Sum::as_term).join(" + "), grouped(total)),
        format!(
            "{}: {one_text} in one child, {two_text} across two, {three_text} across three.",
            triangles(total)
        ),
    );
    if two > 0 {
        let children = abbreviated(terms().map(|term| child_name(node, term.position)), ", ");
        explanation.details.push(format!(
            "Across two: the edges of each child that has some ({children}), times the vertices of all children adjacent to it: {}.",
            sums[1]
        ));
    }
    if three > 0 {
        let sum = &sums[2];
        explanation.details.push(format!(
            "Across three: one vertex from each of three children that are all adjacent: {sum}."
        ));
    }
    let across_two = terms().next().and_then(|term| {
        let child = node.child(term.position);
        let (u, v) = child.edges().next()?;
        Some([u, v, VertexId(node.own_rows(u.0..u.0 + 1, Way::Out).next()?.heads.start)])
    });
    let across_three =
        triples.first().map(|triple| triple.map(|i| VertexId(node.child(i).vertex_range().start)));
    explanation.lit = across_two.or(across_three).map(|corners| Witness::cycle(EXAMPLE, corners));
    explanation
}

fn inside(node: Node<'_>, counts: &Values<u128>) -> Sum<u128> {
    Sum::of(counts.substitution(node).values().copied())
}

/// The first few triples of children that are all adjacent. Empty if the pattern is too large to search.
fn first_pattern_triangles(node: Node<'_>) -> Vec<[usize; 3]> {
    const MOST_SEARCHED: usize = 64;
    let live: Vec<usize> =
        (0..node.child_ids().len()).filter(|&i| node.child(i).vertex_count() > 0).collect();
    if live.len() > MOST_SEARCHED && node.pattern().is_some() {
        return Vec::new();
    }
    let adjacent_after = |a: usize| {
        let live = &live;
        (a + 1..live.len()).filter(move |&b| node.connects(live[a], live[b]))
    };
    let triples = (0..live.len())
        .flat_map(|a| adjacent_after(a).flat_map(move |b| adjacent_after(b).map(move |c| [a, b, c])))
        .filter(|&[a, _, c]| node.connects(live[a], live[c]));
    triples.take(MOST_LISTED + 1).map(|triple| triple.map(|i| live[i])).collect()
}

pub(super) fn triangles(count: u128) -> String {
    counted(count, "triangle", "triangles")
}

fn edges(count: impl std::fmt::Display) -> String {
    counted(count, "edge", "edges")
}
