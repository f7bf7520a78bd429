//! A graph that was found in a document.

use crate::formats::graphs::fault::Fault;
use crate::formats::graphs::node_link::matrix::Grid;
use crate::formats::graphs::node_link::records::Records;
use crate::formats::graphs::node_link::value::Value;
use crate::formats::message::Message;

/// How a graph's edges are written.
pub enum Shape<'d> {
    Table(Records<'d>),
    /// Nodes and edges in one list.
    Elements(Value<'d>),
    /// A mapping from each vertex to its neighbours.
    Neighbors(Value<'d>),
    /// A list of the neighbours of each vertex in turn.
    Lists(Value<'d>),
    Matrix(Grid<'d>),
    Petgraph(Value<'d>),
    Graphviz(Value<'d>),
    Tree(Value<'d>),
    /// It is meant as a graph, and this is why it cannot be read.
    Unclear(Fault),
}

/// A graph that has not been read yet.
pub struct Found<'d> {
    pub shape: Shape<'d>,
    pub nodes: Option<Value<'d>>,
    /// The mappings around it, the innermost first, which may declare its direction.
    pub owners: Vec<Value<'d>>,
    /// What it was read as, where that was a guess.
    pub guess: Option<Message>,
    /// The warning, where another reading came close.
    pub doubt: Option<Message>,
    /// Whether it is more than the chance likeness of some other file.
    pub is_sure: bool,
}

impl<'d> Found<'d> {
    pub fn new(shape: Shape<'d>) -> Self {
        Self { shape, nodes: None, owners: Vec::new(), guess: None, doubt: None, is_sure: true }
    }

    pub fn guessed(shape: Shape<'d>, guess: impl Into<Message>) -> Self {
        Self { guess: Some(guess.into()), ..Self::new(shape) }
    }

    pub fn unclear(at: Value<'_>, message: impl Into<Message>) -> Self {
        Self::new(Shape::Unclear(at.fault(message)))
    }

    pub fn sure_if(self, is_sure: bool) -> Self {
        Self { is_sure, ..self }
    }

    pub fn within(mut self, owner: Value<'d>) -> Self {
        self.owners.push(owner);
        self
    }
}
