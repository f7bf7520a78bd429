//! What one operation does to the distances.

use crate::expr::{Block, Node, VertexId};
use crate::problems::paths::{Before, Paths, ShortestPaths, Verdicts, last_step};
use crate::problems::wording::{abbreviated, child_name, name, own_edge_weights, term};
use crate::progress::Progress;
use crate::report::route;
use crate::text::{counted, grouped};
use crate::weight::Weight;

/// Up to this many nodes, an explanation compares all pairs before and after to find an example.
const MOST_NODES_COMPARED: usize = 80;

pub fn explain(trace: &Verdicts, node: Node<'_>, progress: &Progress) -> Vec<String> {
    let Some(msp) = trace.msp(node).map(grouped) else {
        let mut lines = trace.explain(node, progress);
        if trace.negative_cycle(node).is_some() {
            lines.push("Going round it again always weighs less, so distances are undefined.".into());
        }
        return lines;
    };
    let expression = node.expression();
    let live = || {
        (0..node.child_ids().len()).filter_map(|position| Some((position, trace.msp(node.child(position))?)))
    };
    let rule = match node.vertex() {
        Some(vertex) if node.vertex_count() == 1 => {
            let x = name(expression, vertex);
            return vec![format!("A path includes both its ends, so dist({x}, {x}) = w({x}) = {msp}.")];
        }
        Some(vertex) => {
            let (x, weight) = (name(expression, vertex), term(expression.weight(vertex)));
            format!(
                "A path may now go through {x}: dist(u, v) = min(as before, dist(u, {x}) + dist({x}, v) − {weight}). Both distances include {x}, so its weight comes off once.{}",
                new_edges(node)
            )
        }
        _ if node.own_blocks().next().is_none() => {
            let msps = abbreviated(live().map(|(_, msp)| grouped(msp)), ", ");
            return vec![
                "No edge is added: distances inside each child stay, and no path leads from one child to another.".into(),
                format!("The least distance is msp = min({msps}) = {msp}."),
            ];
        }
        _ => {
            let costs =
                live().map(|(position, msp)| format!("{} {}", child_name(node, position), grouped(msp)));
            format!(
                "A path may now leave a child: dist(u, v) = min(as before, out(u within its child) + gap + in(v within its child)). \
                 Those are the lightest paths from u and to v before this step; the gap adds the msp of each child passed between ({}){}.",
                abbreviated(costs, ", "),
                own_edge_weights(node)
                    .map(|weights| format!(", and the edges taken ({weights})"))
                    .unwrap_or_default(),
            )
        }
    };
    // What changed leads, and the example follows the rule.
    let mut lines = changes(node).unwrap_or_default();
    lines.insert(lines.len().min(1), rule);
    lines.push(format!("The least distance is msp = {msp}."));
    lines
}

/// The sentence on the weights of an increment's edges, where edges have weights.
fn new_edges(node: Node<'_>) -> String {
    let expression = node.expression();
    let blocks = node.own_blocks().filter(|_| expression.has_edge_weights());
    let edge = |block: Block| {
        let [tail, head] = [block.tails.start, block.heads.start].map(|end| name(expression, VertexId(end)));
        format!("c({tail}, {head}) = {}", grouped(expression.edge_scale().weight(block.weight)))
    };
    let edges = abbreviated(blocks.map(edge), ", ");
    if edges.is_empty() { edges } else { format!(" Its edges weigh {edges}.") }
}

fn shortest(node: Node<'_>) -> Option<ShortestPaths<'_>> {
    match ShortestPaths::of(node, &Progress::new()).ok()? {
        Paths::Shortest(paths) => Some(paths),
        Paths::NegativeCycle(_) => None,
    }
}

/// A pair whose distance this operation lowers, or makes finite.
struct Change {
    source: VertexId,
    target: VertexId,
    before: Option<Weight>,
    after: Weight,
}

/// The pairs that a small node changes, and then one of them worked out.
fn changes(node: Node<'_>) -> Option<Vec<String>> {
    let is_small = node.node_range().len() <= MOST_NODES_COMPARED;
    let paths = is_small.then(|| shortest(node))??;
    let mut before = Before::of(node);
    let mut changed = Vec::new();
    for source in node.vertices() {
        let rows = before.row(source, &Progress::new()).ok()?.into_iter().zip(paths.row(source));
        for (target, (before, after)) in node.vertices().zip(rows).filter(|&(target, _)| target != source) {
            changed.extend(after.filter(|_| after != before).map(|after| Change {
                source,
                target,
                before,
                after,
            }));
        }
    }
    // A pair that had a path already, or that passes other vertices, shows the rule best.
    let expression = node.expression();
    let interest = |change: &&Change| {
        let inner = node.vertex().is_none_or(|new| new != change.source && new != change.target);
        (inner, change.before.is_some(), !expression.has_arc(change.source, change.target))
    };
    let Some(example) = changed.iter().rev().max_by_key(interest) else {
        return Some(vec!["No pair gets a lighter path that way.".into()]);
    };

    let path = paths.path(example.source, example.target)?;
    let mut sentences = last_step(node, &path);
    if let Some(first) = sentences.first_mut() {
        first.insert_str(0, &format!("Take the path {}. ", route(expression, &path.vertices, 8)));
    }
    changed.sort_by_key(|change| change.before.is_none());
    let listed = changed.iter().map(|&Change { source, target, before, after }| {
        let (from, to) = (name(expression, source), name(expression, target));
        format!("({from}, {to}) {} → {}", before.map_or("∞".into(), grouped), grouped(after))
    });
    let count = counted(changed.len(), "ordered pair gets", "ordered pairs get");
    sentences.insert(0, format!("{count} a lighter or a first path: {}.", abbreviated(listed, ", ")));
    Some(sentences)
}
