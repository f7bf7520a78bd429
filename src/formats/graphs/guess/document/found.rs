//! A graph that was found in a document.

use crate::formats::graphs::fault::Fault;
use crate::formats::graphs::node_link::matrix::Grid;
use crate::formats::graphs::node_link::records::Records;
use crate::formats::graphs::node_link::value::Value;
use crate::formats::message::Message;

/// How a graph's edges are written.
pub enum Shape<'d> {
    /// One record or row for each edge.
    Table(Records<'d>),
    /// Vertices and edges in one list, as Cytoscape and Neo4j write them.
    Elements(Value<'d>),
    /// A mapping from each vertex to its neighbours.
    Neighbors(Value<'d>),
    /// A list of the neighbours of each vertex in turn.
    Lists(Value<'d>),
    Matrix(Grid<'d>),
    /// A graph as the Rust library petgraph serialises it.
    Petgraph(Value<'d>),
    /// A graph as Graphviz writes it in JSON.
    Graphviz(Value<'d>),
    /// The root of a tree with nested `children`.
    Tree(Value<'d>),
    /// The value is meant as a graph but cannot be read, for the reason that the fault gives.
    Unclear(Fault),
}

/// A graph that has not been read yet.
pub struct Found<'d> {
    pub shape: Shape<'d>,
    /// The list or mapping that declares its vertices, if it has one.
    pub nodes: Option<Value<'d>>,
    /// The mappings around it, the innermost first, which may declare its direction.
    pub owners: Vec<Value<'d>>,
    /// A description of the shape for the user, if the shape was guessed.
    pub guess: Option<Message>,
    /// The warning, where another reading came close.
    pub doubt: Option<Message>,
    /// Whether this is surely meant as a graph, and is not some other file that looks like one by chance.
    pub is_sure: bool,
}

impl<'d> Found<'d> {
    /// A sure graph, whose shape the document makes plain.
    pub fn new(shape: Shape<'d>) -> Self {
        Self { shape, nodes: None, owners: Vec::new(), guess: None, doubt: None, is_sure: true }
    }

    /// A graph whose shape was inferred, and is described to the user as `guess`. It still counts as sure:
    /// `guess` is about which shape it has, and `is_sure` about whether it is a graph at all.
    pub fn guessed(shape: Shape<'d>, guess: impl Into<Message>) -> Self {
        Self { guess: Some(guess.into()), ..Self::new(shape) }
    }

    /// A value that is surely meant as a graph, but gives the error `message` when it is read.
    pub fn unclear(at: Value<'_>, message: impl Into<Message>) -> Self {
        Self::new(Shape::Unclear(at.fault(message)))
    }

    /// This graph, with `is_sure` replaced.
    pub fn sure_if(self, is_sure: bool) -> Self {
        Self { is_sure, ..self }
    }

    /// This graph, with `owner` as the next mapping around it.
    pub fn within(mut self, owner: Value<'d>) -> Self {
        self.owners.push(owner);
        self
    }
}
