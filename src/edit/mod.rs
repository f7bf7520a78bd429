//! Edits: each is a function from one expression to the next.
//!
//! An edit copies the expression with its changes, so every weight and label that it does not touch is kept.

mod edge;
mod summary;

use std::time::Duration;

use crate::decompose::{DecomposeOptions, decompose_within};
use crate::expr::{Builder, Changes, Copier, Expression, Node, NodeId, Replacement, Term, VertexId};
use crate::formats::formula;
use crate::graph::{Graph, Provenance};
use crate::limits;
use crate::progress::{Effort, Progress};
use crate::text::{counted, grouped};
use crate::weight::Weight;

pub use summary::{changes, is_small};

/// The work budget for decomposing a graph while the user waits: a few tenths of a second.
const DECOMPOSING_WORK: u64 = 25_000_000;

/// A change to an expression. Its nodes and vertices are those of the expression that it is applied to.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Replaces a node by a formula, in which `_` is the node as it stands.
    Replace(NodeId, String),
    /// Adds the edge between two vertices, or removes it. In a directed graph it is the arc from the first
    /// vertex to the second.
    Toggle([VertexId; 2]),
    /// Removes a node and everything below it. For an increment, removes only the vertex that it adds.
    Remove(NodeId),
    /// Replaces a node by the expression that a short search finds for its graph.
    Decompose(NodeId),
    /// Gives a vertex another weight.
    Weigh(VertexId, Weight),
}

/// What an edit has made.
pub struct Edited {
    /// The next expression.
    pub expression: Expression,
    /// What the edit had to do beyond what was asked, in words that are safe to print.
    pub remark: Option<String>,
}

/// Why an edit was not made.
#[derive(Clone, Debug)]
pub struct Refusal {
    /// The cause, in words for people.
    pub reason: String,
    /// If the fault is in a formula, the position of the character at fault, counted from 1.
    pub column: Option<usize>,
}

impl Refusal {
    fn because(reason: impl ToString) -> Self {
        Self { reason: reason.to_string(), column: None }
    }
}

impl From<crate::formats::InputError> for Refusal {
    fn from(error: crate::formats::InputError) -> Self {
        Self { reason: error.message().into(), column: error.column() }
    }
}

impl Edit {
    /// The expression after this edit. The same edit of the same expression always gives the same result.
    pub fn apply(&self, expression: &Expression, progress: &Progress) -> Result<Edited, Refusal> {
        progress.begin("changing the expression", 0);
        let (root, mut builder) = (expression.root(), Builder::new(expression.is_directed()));
        let (term, remark) = match *self {
            Self::Weigh(vertex, weight) => {
                let mut expression = expression.clone();
                expression.set_weights([(vertex, weight)]).map_err(Refusal::because)?;
                return Ok(Edited { expression, remark: None });
            }
            // An empty expression has no direction to keep.
            Self::Replace(_, ref text) if root.vertex_count() == 0 && !formula::uses_the_node(text) => {
                return Ok(Edited { expression: formula::read(text, progress)?, remark: None });
            }
            Self::Replace(node, ref text) => {
                let node = expression.node(node);
                let (term, is_kept) = formula::in_place_of(node, text, &mut builder, progress)?;
                let first = node.vertex_range().start;
                let is_gone =
                    |vertex: VertexId| node.contains(vertex) && !is_kept[(vertex.0 - first) as usize];
                around(root, Some(Replacement { node: node.id(), term: Some(term) }), &is_gone, &mut builder)
            }
            Self::Remove(node) => match expression.node(node) {
                node if node.increment().is_some() => {
                    around(root, None, &|vertex| node.vertex() == Some(vertex), &mut builder)
                }
                node => around(
                    root,
                    Some(Replacement { node: node.id(), term: None }),
                    &|vertex| node.contains(vertex),
                    &mut builder,
                ),
            },
            Self::Decompose(node) => {
                let term = decomposed(expression.node(node), &mut builder, progress)?;
                around(root, Some(Replacement { node, term }), &|_| false, &mut builder)
            }
            Self::Toggle(ends @ [tail, head]) => {
                let (term, moved) = edge::toggle(expression, ends, &mut builder)?;
                let is_unweighed = expression.has_edge_weights() && !expression.has_arc(tail, head);
                let weight = is_unweighed.then(|| "the new edge weighs 0".to_owned());
                (term, weight.into_iter().chain(moved).reduce(|one, other| format!("{one}; {other}")))
            }
        };
        progress.check().map_err(Refusal::because)?;
        let mut next = finish(builder, term, progress)?;
        // The table of groups describes the graph as it was read, and may not fit the edited graph.
        next.provenance = Provenance { table: None, ..expression.provenance.clone() };
        Ok(Edited { expression: next, remark })
    }
}

fn finish(mut builder: Builder, root: Option<Term>, progress: &Progress) -> Result<Expression, Refusal> {
    let root = root.unwrap_or_else(|| builder.empty());
    builder.finish_with(root, &Effort::new(false, progress)).map_err(Refusal::because)
}

/// Copies `root` with one node `replaced`, and without the vertices that are gone. Returns the copy, and a
/// remark for the user if increments have lost neighbours from their lists.
fn around(
    root: Node<'_>,
    replaced: Option<Replacement>,
    is_gone: &dyn Fn(VertexId) -> bool,
    builder: &mut Builder,
) -> (Option<Term>, Option<String>) {
    let mut copier = Copier::new(builder);
    let term = copier.copy(root, &Changes { replaced, is_gone: Some(is_gone), ..Changes::default() });
    let lost = counted(copier.dropped_entries, "entry", "entries");
    (
        term,
        (copier.dropped_entries > 0)
            .then(|| format!("{lost} for removed vertices left the neighbour lists of the `inc`s above")),
    )
}

/// Finds a new expression for the graph of `node`, and adds it to `builder`.
fn decomposed(node: Node<'_>, builder: &mut Builder, progress: &Progress) -> Result<Option<Term>, Refusal> {
    if node.edge_count() > limits::UNFORCED_EDGES {
        let (edges, limit) = (grouped(node.edge_count()), grouped(limits::UNFORCED_EDGES));
        return Err(Refusal::because(format!(
            "to decompose this node, its {edges} edges would have to be listed, past the limit of {limit}"
        )));
    }
    let mut own = Builder::new(node.expression().is_directed());
    let term = Copier::new(&mut own).copy(node, &Changes::default());
    let found =
        find_expression(&finish(own, term, progress)?.to_graph(), progress).map_err(Refusal::because)?;
    let term = Copier::new(builder).copy(found.root(), &Changes::default());
    // The new root inherits the old node's label, unless either node makes a vertex. The label of such a node
    // belongs to its vertex, and the decomposition keeps it.
    let label = node.label().filter(|_| node.vertex().is_none() && found.root().vertex().is_none());
    term.zip(label).into_iter().for_each(|(term, label)| builder.set_label(term, label));
    Ok(term)
}

/// Finds an expression for `graph`. The search is bounded by counted work instead of time, and runs on one
/// thread, so that the result is the same each time. If `progress` is stopped, the result is the best
/// expression so far.
pub fn find_expression(graph: &Graph, progress: &Progress) -> Result<Expression, String> {
    let options = DecomposeOptions::new().time(Duration::MAX);
    let thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().map_err(|error| error.to_string())?;
    let found = thread.install(|| decompose_within(graph, &options, DECOMPOSING_WORK, progress));
    found.map(|found| found.expression).map_err(|error| error.to_string())
}
