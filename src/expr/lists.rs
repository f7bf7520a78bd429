//! The neighbours of all increments of an expression, while they are being collected.

use std::ops::Range;

use super::expression::IncrementRecord;
use super::{Expression, VertexId};
use crate::weight::Units;

/// The other end of an increment's arc, and the arc's weight.
pub type End = (VertexId, Units);

/// The increments' lists of neighbours. They are collected outside the expression, because collecting them
/// reads the expression, and are moved into it at the end.
pub(super) struct Lists {
    /// One for each increment, in the order of the nodes.
    pub increments: Vec<IncrementRecord>,
    neighbors: Vec<VertexId>,
    /// The weight of the edge to each of `neighbors`, if edges have weights.
    weights: Option<Vec<Units>>,
}

impl Lists {
    /// An empty collection, which keeps weights if `expression` has edge weights.
    pub fn new(expression: &Expression) -> Self {
        Self {
            increments: Vec::new(),
            neighbors: Vec::new(),
            weights: expression.has_edge_weights().then(Vec::new),
        }
    }

    /// Appends one list of an increment, and returns where it is.
    pub fn add(&mut self, ends: impl IntoIterator<Item = End>) -> Range<u32> {
        let (start, ends) = (self.neighbors.len() as u32, ends.into_iter());
        match &mut self.weights {
            Some(weights) => {
                self.neighbors.extend(ends.inspect(|&(_, weight)| weights.push(weight)).map(|(end, _)| end))
            }
            None => self.neighbors.extend(ends.map(|(end, _)| end)),
        }
        start..self.neighbors.len() as u32
    }

    /// Stores the collected lists in `expression`, in place of its own.
    pub fn move_into(self, expression: &mut Expression) {
        (expression.increments, expression.neighbors) = (self.increments, self.neighbors);
        if let Some((all, listed)) = expression.edge_weights.as_mut().zip(self.weights) {
            all.listed = listed;
        }
    }
}
