//! A formula as instructions for a stack machine. An instruction takes its operands from the top of a stack
//! of graphs, and leaves its result in their place.

use crate::expr::Combination;
use crate::weight::Weight;

#[derive(Default)]
pub struct Program {
    pub instructions: Vec<Instruction>,
    /// Whether the formula has an order or an arc.
    pub is_directed: bool,
}

pub struct Instruction {
    pub action: Action,
    /// The byte of the formula that a message points to.
    pub place: usize,
    /// How many patterns start with this instruction. Each ends at an [`Action::Pattern`].
    pub opened_patterns: usize,
}

pub enum Action {
    Vertex(WrittenVertex),
    /// `_`, the node that the formula replaces.
    Given,
    Family {
        family: Family,
        size: u64,
        weight: Option<Weight>,
    },
    /// A graph in braces.
    Listed {
        vertices: Vec<WrittenVertex>,
        links: Vec<Link>,
    },
    Combine {
        how: Combination,
        operands: usize,
    },
    /// The union of so many copies of the latest graph.
    Copies(u64),
    Complement,
    Increment {
        vertex: WrittenVertex,
        neighbors: Vec<Neighbor>,
    },
    /// Sets the latest graph aside as a pattern. If it is a clique or an independent set, substituting into
    /// it is just a join or a union, and `combine` says which.
    Pattern {
        combine: Option<Combination>,
    },
    /// Substitutes the latest `operands` graphs for the keys of the latest pattern. A single graph is copied
    /// for every key.
    Substitute {
        operands: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Clique,
    Independent,
    Path,
    Cycle,
}

#[derive(Clone, Default)]
pub struct WrittenVertex {
    pub name: Option<String>,
    pub weight: Option<Weight>,
    pub place: usize,
}

/// An edge or an arc between two vertices in braces, by their positions there.
#[derive(Clone, Copy)]
pub struct Link {
    pub ends: [u32; 2],
    pub is_arc: bool,
}

/// An entry in the list of an `inc`.
pub struct Neighbor {
    pub text: String,
    /// Whether it is a number without quotes, which means a vertex by its position, counted from 1.
    pub is_position: bool,
    pub side: Side,
    pub place: usize,
}

/// Which end of its arcs a neighbour is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Both,
    Tail,
    Head,
}
