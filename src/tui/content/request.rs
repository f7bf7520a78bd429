//! What the user asks for once: a search, a pair of vertices, another weight, a node's line.

use crate::expr::{Expression, Node, NodeId, Operation, VertexId};
use crate::problems::paths::{Way, way_between};
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::text::{grouped, quoted, shortened};
use crate::tui::model::{Document, Place};
use crate::tui::words;
use crate::tui::work::{Job, Shared};
use crate::weight::Weight;

#[derive(Clone, PartialEq)]
pub struct Request {
    pub document: Shared<Document>,
    pub task: Task,
}

#[derive(Clone, PartialEq)]
pub enum Task {
    /// The next match after a node, or before it; from none, the best match.
    Find {
        text: String,
        from: Option<NodeId>,
        backward: bool,
    },
    Pair(VertexId, VertexId),
    Weigh(VertexId, Weight),
    Locate(Place),
}

pub enum Outcome {
    Found { node: NodeId, remark: String },
    Pair(Shared<Inquiry>),
    Weighed(Shared<Document>),
    Line(usize),
    Failed(String),
}

/// Why two vertices are adjacent or not, and how to get from one to the other.
pub struct Inquiry {
    /// The node that makes or denies their edge.
    pub meeting: NodeId,
    /// The lowest node that holds both, and the whole witness.
    pub scene: NodeId,
    pub sentences: Vec<String>,
    /// What shows the way from one to the other, and its weight.
    pub witness: Option<Shared<Witness>>,
    pub weight: Option<Weight>,
}

impl Job for Request {
    type Output = Outcome;

    fn run(&self, progress: &Progress) -> Result<Outcome, Stopped> {
        let expression = self.document.expression();
        Ok(match self.task {
            Task::Find { ref text, from, backward } => find(expression, text, from, backward, progress)?,
            Task::Pair(u, v) => Outcome::Pair(Shared::new(inquire(expression, u, v, progress)?)),
            Task::Weigh(vertex, weight) => {
                progress.begin("changing the weight", 0);
                Document::with_weight(&self.document, vertex, weight)
                    .map_or_else(Outcome::Failed, Outcome::Weighed)
            }
            Task::Locate(place) => {
                progress.begin("finding the line", 0);
                Outcome::Line(self.document.line_of(place).unwrap_or(1))
            }
        })
    }
}

fn find(
    expression: &Expression,
    text: &str,
    from: Option<NodeId>,
    backward: bool,
    progress: &Progress,
) -> Result<Outcome, Stopped> {
    progress.begin("searching", 0);
    let lowercase = text.to_lowercase();
    let mut matches = Vec::new();
    for node in expression.root().subtree() {
        progress.check()?;
        let mut words = node.vertex().map(|vertex| expression.name(vertex)).into_iter().chain(node.label());
        if words.any(|word| word.to_lowercase().contains(&lowercase)) {
            matches.push(node.id());
        }
    }
    if matches.is_empty() {
        return Ok(Outcome::Failed(format!("no vertex or label has {}", quoted(text))));
    }
    let exact = expression.find(text).map(|vertex| expression.home(vertex).id());
    let position = match from {
        None => exact.and_then(|exact| matches.binary_search(&exact).ok()).unwrap_or(0),
        Some(from) if backward => matches.partition_point(|&node| node < from) + matches.len() - 1,
        Some(from) => matches.partition_point(|&node| node <= from),
    } % matches.len();
    let remark = format!("{}: match {} of {}", quoted(text), grouped(position + 1), grouped(matches.len()));
    Ok(Outcome::Found { node: matches[position], remark })
}

fn inquire(
    expression: &Expression,
    u: VertexId,
    v: VertexId,
    progress: &Progress,
) -> Result<Inquiry, Stopped> {
    let meeting = expression.meeting_node(u, v);
    let Way { sentence, witness, weight } = way_between(expression, u, v, progress)?;
    let holds_witness = |node: Node<'_>| {
        witness.iter().flat_map(|witness| &witness.vertices).all(|&vertex| node.contains(vertex))
    };
    let scene = meeting.lowest_ancestor(holds_witness).id();
    let sentences = (u != v).then(|| adjacency(meeting, u, v)).into_iter().chain([sentence]).collect();
    Ok(Inquiry { meeting: meeting.id(), scene, sentences, witness: witness.map(Shared::new), weight })
}

/// Whether `u` has an edge to `v`, and what `meeting` does to that end.
fn adjacency(meeting: Node<'_>, u: VertexId, v: VertexId) -> String {
    let expression = meeting.expression();
    let [from, to] = [u, v].map(|vertex| shortened(expression.name(vertex), 60));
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
