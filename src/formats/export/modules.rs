//! The graph for Graphviz, with a cluster for each module and one edge for each complete connection.

use std::io::Write;

use super::dot::label;
use super::sink::{Sink, Written};
use crate::expr::{Expression, GroupPattern, Node, Operation, VertexId};
use crate::figure::shows_vertex_weights;
use crate::figure::svg::LIT;
use crate::progress::Progress;
use crate::report::Witness;
use crate::text::{counted, grouped};
use crate::weight::Units;

/// The most children that are drawn in full. A join or an order with more children gets no edges between
/// them, and its title states the rule instead. A larger `clique` or `independent` shows only its first
/// vertex and those that are singled out by an increment or the witness.
const MOST_SPELLED_OUT: usize = 32;

/// Writes `expression`, with the `witness` lit up.
pub fn write(
    expression: &Expression,
    witness: Option<&Witness>,
    output: &mut dyn Write,
    progress: &Progress,
) -> Written {
    let mut sink = Sink::new(expression, output, progress);
    put(&mut sink, witness)?;
    sink.flush()
}

pub(super) fn put(sink: &mut Sink<'_>, witness: Option<&Witness>) -> Written {
    let expression = sink.expression;
    sink.progress.begin("writing the modules", 0);
    let figure = Figure::new(expression, witness);
    sink.put(&[if expression.is_directed() { "digraph" } else { "graph" }, " modules {\n"])?;
    sink.put(&["  graph [compound=true, style=rounded, color=gray50, fontname=Helvetica, nodesep=0.4, ranksep=0.7];\n"])?;
    sink.put(&["  node [fontname=Helvetica];\n  edge [fontname=Helvetica];\n"])?;
    // Each entry is a node that is still to be written, or `None` for the closing brace of a cluster.
    let mut pending = vec![Some(expression.root())];
    while let Some(next) = pending.pop() {
        let Some(node) = next else {
            sink.put(&["  }\n"])?;
            continue;
        };
        if is_cluster(node) {
            sink.put(&[&format!(
                "  subgraph cluster_{} {{\n  label={};\n",
                node.id().index(),
                label(&title(node))
            )])?;
            pending.push(None);
        }
        node.vertex().map_or(Ok(()), |vertex| figure.put_vertex(sink, vertex))?;
        if is_summed_up(node) {
            figure.put_numbered_set(sink, node)?;
        } else {
            pending.extend(node.children().rev().map(Some));
        }
    }
    expression.root().subtree().try_for_each(|node| figure.put_edges(sink, node))?;
    sink.put(&["}\n"])
}

/// Whether `node` is a join or an order so large that a title stands for its edges.
fn is_titled(node: Node<'_>) -> bool {
    matches!(node.operation(), Operation::Join | Operation::Order) && node.children().len() > MOST_SPELLED_OUT
}

/// Whether `node` is a `clique` or an `independent` so large that most of its vertices are only counted.
fn is_summed_up(node: Node<'_>) -> bool {
    node.is_numbered_set() && node.vertex_count() > MOST_SPELLED_OUT
}

/// Whether `node` is drawn as a cluster, which is Graphviz's box around vertices. The child of an increment
/// does not count as a module, since the new vertex may be adjacent to only some of its vertices.
fn is_cluster(node: Node<'_>) -> bool {
    let is_module = node.parent().is_some_and(|parent| parent.operation() != Operation::Increment);
    let has_label = node.label().is_some() && node.vertex().is_none();
    node.vertex_count() > 1 && (is_module || has_label || is_titled(node) || is_summed_up(node))
}

fn title(node: Node<'_>) -> String {
    let key = node.parent().and_then(|parent| {
        Some(parent.pattern()?.key(parent.child_position_of(VertexId(node.vertex_range().start))))
    });
    let rule = is_titled(node).then(|| {
        let rule = if node.operation() == Operation::Join { "all joined" } else { "each → all later" };
        weight(node.expression(), node.serial_weight())
            .map_or(rule.into(), |weight| format!("{rule}, at {weight}"))
    });
    let name = node.label().filter(|_| node.vertex().is_none()).or(key).map(String::from);
    name.into_iter().chain(rule).collect::<Vec<_>>().join(": ")
}

fn weight(expression: &Expression, units: Units) -> Option<String> {
    expression.has_edge_weights().then(|| grouped(expression.edge_scale().weight(units)))
}

struct Figure<'e> {
    expression: &'e Expression,
    is_weighted: bool,
    /// The vertices that are shown even in a large `clique` or `independent`, sorted.
    singled_out: Vec<VertexId>,
    /// The vertices of the witness, sorted.
    lit: Vec<VertexId>,
    /// The drawn edges that the witness uses, sorted. An edge of an increment is given by its two ends, and
    /// an edge between two children by the first vertex of each child.
    lit_links: Vec<[u32; 2]>,
}

impl<'e> Figure<'e> {
    fn new(expression: &'e Expression, witness: Option<&Witness>) -> Self {
        let mut lit = witness.map(|witness| witness.vertices.clone()).unwrap_or_default();
        let increments = expression.root().subtree().filter_map(Node::increment);
        let listed = increments.flat_map(|new| new.heads.iter().chain(new.tails));
        let mut singled_out: Vec<VertexId> =
            listed.chain(lit.iter().take(MOST_SPELLED_OUT)).copied().collect();
        let link = |ends: [VertexId; 2]| {
            let node = expression.meeting_node(ends[0], ends[1]);
            let first = |end| node.child(node.child_position_of(end)).vertex_range().start;
            let [u, v] = ends.map(|end| if node.vertex().is_some() { end.0 } else { first(end) });
            if expression.is_directed() { [u, v] } else { [u.min(v), u.max(v)] }
        };
        let mut lit_links: Vec<[u32; 2]> = witness.into_iter().flat_map(Witness::arcs).map(link).collect();
        lit_links.sort_unstable();
        lit.sort_unstable();
        singled_out.sort_unstable();
        Self { expression, is_weighted: shows_vertex_weights(expression), singled_out, lit, lit_links }
    }

    fn put_vertex(&self, sink: &mut Sink<'_>, vertex: VertexId) -> Written {
        let mut text = self.expression.caption(vertex).into_owned();
        text.extend(self.is_weighted.then(|| format!(": {}", grouped(self.expression.weight(vertex)))));
        let lit = self.lit.binary_search(&vertex).map(|_| format!(", color=\"{LIT}\", penwidth=2.5"));
        sink.put(&[&format!("  v{} [label={}{}];\n", vertex.0, label(&text), lit.unwrap_or_default())])
    }

    /// Writes a large `clique` or `independent` as a few vertices and a count of the rest. Its first vertex
    /// is always shown, since Graphviz needs a vertex for the cluster's edges to end at.
    fn put_numbered_set(&self, sink: &mut Sink<'_>, node: Node<'_>) -> Written {
        let is_shown = |vertex: &VertexId| {
            vertex.0 == node.vertex_range().start || self.singled_out.binary_search(vertex).is_ok()
        };
        let shown: Vec<VertexId> = node.vertices().filter(is_shown).collect();
        shown.iter().try_for_each(|&vertex| self.put_vertex(sink, vertex))?;
        match node.vertex_count() - shown.len() {
            0 => Ok(()),
            rest => {
                let text = label(&counted(rest, "more vertex", "more vertices"));
                sink.put(&[&format!("  rest{} [shape=plaintext, label={text}];\n", node.id().index())])
            }
        }
    }

    fn put_edges(&self, sink: &mut Sink<'_>, node: Node<'_>) -> Written {
        let (directed, count) = (self.expression.is_directed(), node.children().len());
        if node.increment().is_some() {
            let mut blocks = node.own_blocks();
            return blocks.try_for_each(|edge| {
                self.put_link(sink, [edge.tails.start, edge.heads.start], [None; 2], edge.weight)
            });
        }
        let mut connect = |from: usize, to: usize, units: Units| {
            let ends = [from, to].map(|position| node.child(position));
            if ends.iter().any(|end| end.vertex_count() == 0) || !directed && from > to {
                return Ok(());
            }
            let clusters = ends.map(|end| is_cluster(end).then_some(end));
            self.put_link(sink, ends.map(|end| end.vertex_range().start), clusters, units)
        };
        match node.pattern().map(|pattern| (pattern.few_arcs(), pattern.live().by_groups())) {
            Some((Some(arcs), _)) => {
                arcs.weighted_arcs().try_for_each(|(i, j, units)| connect(i as usize, j as usize, units))
            }
            Some((None, pattern)) => pattern.map_or(Ok(()), |pattern| self.put_groups(sink, node, pattern)),
            None if count > MOST_SPELLED_OUT => Ok(()),
            None => {
                let mut pairs = (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
                pairs.try_for_each(|(from, to)| {
                    node.connection(from, to).map_or(Ok(()), |units| connect(from, to, units))
                })
            }
        }
    }

    /// Where the edges of a pattern are too many to draw, each group is a box with a line to each of its keys.
    fn put_groups(&self, sink: &mut Sink<'_>, node: Node<'_>, pattern: &GroupPattern) -> Written {
        let operator = if self.expression.is_directed() { "->" } else { "--" };
        let each = weight(self.expression, pattern.units())
            .map(|weight| format!(", at {weight}"))
            .unwrap_or_default();
        for (number, (name, keys)) in pattern.names().iter().zip(pattern.groups().all()).enumerate() {
            let (id, text) =
                (format!("group{}_{number}", node.id().index()), label(&format!("{name}: all joined{each}")));
            sink.put(&[&format!("  {id} [shape=box, style=dashed, label={text}];\n")])?;
            for child in keys.iter().map(|&key| node.child(key as usize)) {
                let cluster = if is_cluster(child) {
                    format!(", lhead=cluster_{}", child.id().index())
                } else {
                    String::new()
                };
                let vertex = child.vertex_range().start;
                sink.put(&[&format!("  {id} {operator} v{vertex} [style=dashed, dir=none{cluster}];\n")])?;
            }
        }
        Ok(())
    }

    /// Writes one edge between the vertices `ends`. Where an end stands for one of the `clusters`, the edge
    /// stops at the border of that cluster.
    fn put_link(
        &self,
        sink: &mut Sink<'_>,
        ends: [u32; 2],
        clusters: [Option<Node<'_>>; 2],
        units: Units,
    ) -> Written {
        let ending = |(key, cluster): (&str, Option<Node<'_>>)| {
            Some(format!("{key}=cluster_{}", cluster?.id().index()))
        };
        let mut attributes: Vec<String> =
            ["ltail", "lhead"].into_iter().zip(clusters).filter_map(ending).collect();
        attributes.extend((!attributes.is_empty()).then(|| "penwidth=3, minlen=2".into()));
        attributes.extend(weight(self.expression, units).map(|weight| format!("label={}", label(&weight))));
        attributes.extend(self.lit_links.binary_search(&ends).ok().map(|_| format!("color=\"{LIT}\"")));
        let list =
            if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) };
        let operator = if self.expression.is_directed() { "->" } else { "--" };
        sink.put(&[&format!("  v{} {operator} v{}{list};\n", ends[0], ends[1])])
    }
}
