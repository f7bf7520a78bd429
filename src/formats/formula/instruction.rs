//! A formula as a list of instructions. Each takes the latest graphs as its operands, and leaves one in their place.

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
    Copies(u64),
    Complement,
    Increment {
        vertex: WrittenVertex,
        neighbors: Vec<Neighbor>,
    },
    /// Sets the latest graph aside as a pattern. A clique or an independent set is only a way to `combine`.
    Pattern {
        combine: Option<Combination>,
    },
    /// Puts so many graphs into the latest pattern.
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
    /// Whether it is a number without quotes.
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
