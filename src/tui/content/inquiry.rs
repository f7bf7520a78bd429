//! A question about two vertices.

use crate::expr::{Expression, Node, NodeId, Operation, VertexId};
use crate::problems::paths::{Way, way_between};
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::text::shortened;
use crate::tui::words;
use crate::tui::work::Shared;
use crate::weight::Weight;

/// The graph that a question is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// The whole graph. The answer moves the selection to the node that holds the path.
    Whole,
    /// The graph of one node, which stays selected.
    Node(NodeId),
}

/// Why two vertices are adjacent or not, and how to get from one to the other.
pub struct Inquiry {
    pub ends: [VertexId; 2],
    pub scope: Scope,
    /// The lowest node that holds both vertices. It decides whether they are adjacent.
    pub meeting: NodeId,
    /// The lowest node that holds both vertices and the whole witness.
    pub scene: NodeId,
    /// The answer, followed by the sentences that explain it.
    pub sentences: Vec<String>,
    /// The witness for the way from the first vertex to the second. `weight` is the weight of that way.
    pub witness: Option<Shared<Witness>>,
    pub weight: Option<Weight>,
}

impl Inquiry {
    pub(super) fn new(
        expression: &Expression,
        ends: [VertexId; 2],
        scope: Scope,
        progress: &Progress,
    ) -> Result<Self, Stopped> {
        let ([u, v], root) = (ends, expression.root());
        let meeting = expression.meeting_node(u, v);
        let node = if let Scope::Node(id) = scope { expression.node(id) } else { root };
        let place = match node.parent() {
            Some(_) => format!("within {}", words::short_name(node)),
            None => "in the whole graph".into(),
        };
        let mut way = way_between(node, ends, &place, progress)?;
        let span = way
            .witness
            .iter()
            .flat_map(|witness| [witness.vertices.iter().min(), witness.vertices.iter().max()]);
        let span: Vec<VertexId> = span.flatten().copied().collect();
        let scene = meeting.lowest_ancestor(|node| span.iter().all(|&vertex| node.contains(vertex)));
        if scope == Scope::Whole && scene.id() != root.id() {
            // Ask again within `scene`, so that the explanation is about the step that made the path.
            way = way_between(scene, ends, &place, progress)?;
        }
        let Way { mut sentences, witness, weight } = way;
        sentences.extend((u != v).then(|| adjacency(meeting, u, v)));
        Ok(Self {
            ends,
            scope,
            meeting: meeting.id(),
            scene: scene.id(),
            sentences,
            witness: witness.map(Shared::new),
            weight,
        })
    }
}

/// A sentence that says whether `u` has an edge to `v`, and how the node `meeting` decides that.
fn adjacency(meeting: Node<'_>, u: VertexId, v: VertexId) -> String {
    let expression = meeting.expression();
    let [from, to] = [u, v].map(|vertex| words::vertex_name(expression, vertex));
    let (adjacent, directed) = (expression.has_arc(u, v), expression.is_directed());
    let weight = words::of_weight(expression, u, v);
    let verdict = match (directed, adjacent) {
        (true, true) => format!("There is an arc {from} → {to}{weight}"),
        (true, false) => format!("There is no arc {from} → {to}"),
        (false, true) if !weight.is_empty() => format!("{from} and {to} have an edge{weight}"),
        (false, true) => format!("{from} and {to} are adjacent"),
        (false, false) => format!("{from} and {to} are not adjacent"),
    };
    let reason = match (meeting.operation(), meeting.pattern()) {
        (Operation::Increment, _) => {
            let is_tail = meeting.vertex() == Some(u);
            let list = if !directed {
                "neighbours"
            } else if is_tail {
                "heads (out)"
            } else {
                "tails (in)"
            };
            let lists = if adjacent { "lists" } else { "does not list" };
            format!("{lists} {} among its {list}", if is_tail { &to } else { &from })
        }
        (_, Some(pattern)) if pattern.by_groups().is_some() => match expression.edge_group(u, v) {
            Some(group) => format!("has both in the group {}", shortened(group, 80)),
            None => "has no group with both".into(),
        },
        (_, Some(_)) if meeting.has_only_vertices() => {
            format!("{} that pair", if adjacent { "lists" } else { "does not list" })
        }
        (_, Some(pattern)) => {
            let [p, q] = [u, v].map(|vertex| shortened(pattern.key(meeting.child_position_of(vertex)), 60));
            let link = if directed { format!("arc {p} → {q}") } else { format!("edge {p} – {q}") };
            format!(
                "has them in {p} and {q}, and its pattern has {} {link}",
                if adjacent { "the" } else { "no" }
            )
        }
        (Operation::Order, _) => {
            format!("has {from} in {} child than {to}", if adjacent { "an earlier" } else { "a later" })
        }
        _ if adjacent => "has them in different children, and links all such pairs".into(),
        _ => "has them in different children, and adds no edges".into(),
    };
    format!("{verdict}: {} (◆ in the tree) {reason}.", words::short_name(meeting))
}
