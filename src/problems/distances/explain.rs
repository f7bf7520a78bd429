//! What one operation does to the distances.

use std::collections::HashMap;

use crate::expr::{Block, Node, Operation, VertexId};
use crate::problems::paths::{Before, Path, ShortestPaths, Summands, Verdicts};
use crate::problems::paths::{along, paths_if_small, to_and_from_new_vertex};
use crate::problems::wording::{abbreviated, name, own_edge_weights, term};
use crate::progress::Progress;
use crate::report::{EXAMPLE, Explanation, Rule, Witness, route};
use crate::text::{counted, grouped};
use crate::weight::{Units, Weight};

pub(super) fn rule(verdicts: &Verdicts, node: Node<'_>) -> Rule {
    let leaving = "A path may leave the child of u, pass others, and reach v";
    let across = match node.expression().has_edge_weights() {
        true => Rule::new(leaving, "dist(u, v) = min(before, out(u) + edges and children's msp + in(v))"),
        false => Rule::new(leaving, "dist(u, v) = min(before, out(u) + msp of each child passed + in(v))"),
    };
    match node.operation() {
        _ if verdicts.msp(node).is_none() => verdicts.rule(node),
        Operation::Vertex => Rule::new(
            "A path weighs all its vertices, both ends included",
            "dist(v, v) = w(v), the weight of v",
        ),
        Operation::Union => Rule::new(
            "A union adds no edges, so no path leads to another child",
            "dist(u, v) stays as it is inside a child, and is ∞ between two",
        ),
        Operation::Increment => Rule::new(
            "A path may now go through the new vertex x",
            "dist(u, v) = min(dist before, dist(u, x) + dist(x, v) − w(x))",
        )
        .by_lemma(21),
        _ => across.by_lemma(if node.has_tree_depth_pattern() { 22 } else { 19 }),
    }
}

pub(super) fn work_out(verdicts: &Verdicts, node: Node<'_>, progress: &Progress) -> Explanation {
    let Some(msp) = verdicts.msp(node).map(grouped) else {
        let mut explanation = verdicts.work_out(node, progress);
        if verdicts.negative_cycle(node).is_some() {
            explanation.result =
                "Going round it again always weighs less, so distances are undefined.".into();
        }
        return explanation;
    };
    let expression = node.expression();
    let mut explanation = match (node.own_blocks().next(), node.vertex()) {
        (None, Some(vertex)) => {
            let (x, own) = (name(expression, vertex), grouped(expression.weight(vertex)));
            let has_others = node.vertex_count() > 1;
            let result = has_others.then(|| format!("{x} has no edges, so no other distance changes. "));
            Explanation::new(format!("dist({x}, {x}) = w({x}) = {own}"), result.unwrap_or_default())
        }
        (None, None) => {
            let mut firsts = node.filled_children().filter_map(|child| child.vertices().next());
            let apart = firsts.next().zip(firsts.next()).map(|(u, v)| [u, v]);
            let pair = apart.map(|ends| format!("{} = ∞, and ", dist(node, ends))).unwrap_or_default();
            Explanation {
                lit: apart.map(|ends| Witness::vertices(EXAMPLE, ends)),
                ..Explanation::new(pair + &verdicts.least_of_children(node), "No distance changes. ")
            }
        }
        (Some(block), _) => paths_if_small(node)
            .and_then(|paths| compared(&paths))
            .unwrap_or_else(|| by_one_edge(node, &block)),
    };
    let ends = explanation.lit.as_ref().and_then(|lit| Some([*lit.vertices.first()?, *lit.vertices.last()?]));
    explanation.sought = ends.or(node.vertex().map(|vertex| [vertex; 2])).map(|ends| dist(node, ends));
    explanation.result += &format!("The lightest path weighs {msp}.");
    explanation.details.extend(edge_weights(node));
    explanation
}

fn dist(node: Node<'_>, ends: [VertexId; 2]) -> String {
    format!("dist({})", ends.map(|end| name(node.expression(), end)).join(", "))
}

fn or_infinite(distance: Option<Weight>) -> String {
    distance.map_or("∞".into(), grouped)
}

/// The example for a node that is too large to compare all its pairs: the first of its new edges.
fn by_one_edge(node: Node<'_>, block: &Block) -> Explanation {
    let ends = [block.tails.start, block.heads.start].map(VertexId);
    let bound = format!("{} ≤ {}, by a new edge", dist(node, ends), along(node.expression(), &ends));
    Explanation { lit: Some(Witness::path(EXAMPLE, ends)), ..Explanation::new(bound, "") }
}

/// The distance of one pair, before the step and after it.
#[derive(Clone, Copy)]
struct Change {
    ends: [VertexId; 2],
    before: Option<Weight>,
    after: Weight,
}

impl Change {
    fn is_gain(&self) -> bool {
        self.before != Some(self.after)
    }
}

/// The example for a small node that adds edges: the pair that shows the rule best, worked out.
fn compared(paths: &ShortestPaths<'_>) -> Option<Explanation> {
    let (node, mut earlier, mut pairs) = (paths.node(), Before::of(paths.node()), Vec::new());
    for source in node.vertices() {
        let rows = earlier.row(source, &Progress::new()).ok()?.into_iter().zip(paths.row(source));
        for (target, (before, after)) in node.vertices().zip(rows).filter(|&(target, _)| target != source) {
            pairs.extend(after.map(|after| Change { ends: [source, target], before, after }));
        }
    }
    // A pair that had a path already, or that passes other vertices, shows the rule best.
    let expression = node.expression();
    let interest = |pair: &&Change| {
        let is_inner = node.vertex().is_none_or(|new| !pair.ends.contains(&new));
        (pair.is_gain(), is_inner, pair.before.is_some(), !expression.has_arc(pair.ends[0], pair.ends[1]))
    };
    let best = *pairs.iter().rev().max_by_key(interest)?;
    let mut explanation = match node.vertex() {
        Some(new) if best.ends.contains(&new) => match closest_call(node, new, &pairs) {
            Some(pair) => {
                let mut explanation = through_new_vertex(paths, new, pair)?;
                let (x, own) = (name(expression, new), dist(node, best.ends));
                explanation
                    .example
                    .push(format!("only the pairs with {x} gain, such as {own} = {}", grouped(best.after)));
                explanation
            }
            None => at_new_vertex(paths, best)?,
        },
        Some(new) => through_new_vertex(paths, new, best)?,
        None => across_children(node, &paths.path(best.ends[0], best.ends[1])?, best),
    };

    pairs.retain(Change::is_gain);
    pairs.sort_by_key(|pair| pair.before.is_none());
    explanation.result =
        format!("{} a first or shorter path. ", counted(pairs.len(), "pair gets", "pairs get"));
    let listed = pairs.iter().map(|&Change { ends, before, after }| {
        format!("{} {} → {}", dist(node, ends), or_infinite(before), grouped(after))
    });
    explanation.details.push(format!("Each direction is a pair of its own: {}.", abbreviated(listed, ", ")));
    Some(explanation)
}

/// The pair of older vertices for which the way through the `new` vertex comes closest to being a shortest
/// path.
fn closest_call(node: Node<'_>, new: VertexId, pairs: &[Change]) -> Option<Change> {
    let units = |pair: &Change| node.expression().weights().scale().units(pair.after);
    let own: HashMap<[VertexId; 2], Units> =
        pairs.iter().filter(|pair| pair.ends.contains(&new)).map(|pair| (pair.ends, units(pair))).collect();
    let excess =
        |pair: &Change| Some(own.get(&[pair.ends[0], new])? + own.get(&[new, pair.ends[1]])? - units(pair));
    pairs
        .iter()
        .filter_map(|pair| Some((excess(pair)?, pair)))
        .min_by_key(|&(excess, _)| excess)
        .map(|(_, &pair)| pair)
}

/// The rule of an increment for a `pair` of older vertices, if some way leads through the `new` one.
fn through_new_vertex(paths: &ShortestPaths<'_>, new: VertexId, pair: Change) -> Option<Explanation> {
    let (node, [source, target]) = (paths.node(), pair.ends);
    let (there, onward) = (paths.path(source, new)?, paths.path(new, target)?);
    let (expression, walk) = (node.expression(), [&there.vertices[..], &onward.vertices[1..]].concat());
    let through =
        format!("{} + {} − {}", grouped(there.weight), term(onward.weight), term(expression.weight(new)));
    let mut details = vec![format!(
        "The way through {x} is {}. Both its halves include {x}, so that weight comes off once.",
        route(expression, &walk, 8),
        x = name(expression, new)
    )];
    details.extend(to_and_from_new_vertex(expression, &there.vertices, &onward.vertices));
    Some(Explanation {
        example: vec![format!(
            "{} = min({}, {through}) = {}",
            dist(node, pair.ends),
            or_infinite(pair.before),
            grouped(pair.after)
        )],
        details,
        lit: Some(Witness::path(EXAMPLE, walk)),
        ..Default::default()
    })
}

/// The example where no path leads through the new vertex, and `pair` starts or ends there.
fn at_new_vertex(paths: &ShortestPaths<'_>, pair: Change) -> Option<Explanation> {
    let (node, path) = (paths.node(), paths.path(pair.ends[0], pair.ends[1])?);
    let x = name(node.expression(), node.vertex()?);
    Some(Explanation {
        example: vec![
            format!("no path between two others passes {x}, so only its distances are new"),
            format!("{} = {}", dist(node, pair.ends), along(node.expression(), &path.vertices)),
        ],
        lit: Some(path.witness(EXAMPLE)),
        ..Default::default()
    })
}

fn across_children(node: Node<'_>, path: &Path, pair: Change) -> Explanation {
    let (terms, before) = (Summands::across(node, &path.vertices), or_infinite(pair.before));
    let named = format!("{} = min({before}, {})", dist(node, pair.ends), terms.names());
    let numbers = terms.numbers().map(|numbers| format!("= min({before}, {numbers}) ")).unwrap_or_default();
    let meaning = "out(u) is the lightest path that starts at u, and in(v) the lightest that ends at v, each within \
                   its own child. A child's msp is its lightest path of all.";
    Explanation {
        example: vec![named, format!("{numbers}= {}", grouped(pair.after))],
        details: vec![format!(
            "The path is {}. In the rule, {meaning}",
            route(node.expression(), &path.vertices, 8)
        )],
        lit: Some(path.witness(EXAMPLE)),
        ..Default::default()
    }
}

/// The sentence on the weights of the edges that `node` adds, where edges have weights.
fn edge_weights(node: Node<'_>) -> Option<String> {
    let expression = node.expression();
    node.own_blocks().next().filter(|_| expression.has_edge_weights())?;
    let edge = |block: Block| {
        let [tail, head] = [block.tails.start, block.heads.start].map(|end| name(expression, VertexId(end)));
        format!("c({tail}, {head}) = {}", grouped(expression.edge_scale().weight(block.weight)))
    };
    let weights = match node.vertex() {
        Some(_) => abbreviated(node.own_blocks().map(edge), ", "),
        None => own_edge_weights(node)?,
    };
    Some(format!("The new edges weigh {weights}."))
}
