//! One value for each vertex.

use std::fmt;
use std::sync::Arc;

use super::ScalarValue;
use crate::expr::VertexId;

/// One named value for each vertex of a node, in the order of [`Node::vertices`](crate::Node::vertices).
///
/// ```
/// use graphexpr::{Column, ScalarValue};
///
/// let degrees = Column::new("degree", vec![2_u32, 1, 1]);
/// assert_eq!((degrees.name(), degrees.get(0)), ("degree", ScalarValue::Count(2)));
/// ```
#[derive(Clone)]
pub struct Column {
    name: &'static str,
    /// Gives the entry at an offset. The closure keeps the values in their own type, which for millions of
    /// vertices takes much less memory than a list of `Entry`.
    entry: Arc<dyn Fn(usize) -> Entry + Send + Sync>,
}

/// What a column holds for one vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entry {
    /// A number, a truth value, or none.
    Scalar(ScalarValue),
    /// Another vertex, which becomes its name only as it is written.
    Vertex(VertexId),
}

/// A column whose value for each vertex is another vertex, such as its partner, or is missing.
pub fn vertex_column(name: &'static str, vertices: Vec<Option<VertexId>>) -> Column {
    let entry = move |offset: usize| vertices[offset].map_or(Entry::Scalar(ScalarValue::None), Entry::Vertex);
    Column { name, entry: Arc::new(entry) }
}

impl Column {
    /// A column of these values.
    pub fn new<T: Into<ScalarValue> + Copy + Send + Sync + 'static>(
        name: &'static str,
        values: Vec<T>,
    ) -> Self {
        Self::computed(name, move |offset| values.get(offset).copied().into())
    }

    /// A column whose values are made as they are looked at.
    pub(crate) fn computed(
        name: &'static str,
        cell: impl Fn(usize) -> ScalarValue + Send + Sync + 'static,
    ) -> Self {
        Self { name, entry: Arc::new(move |offset| Entry::Scalar(cell(offset))) }
    }

    /// Its heading, and its field in JSON.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The value of the vertex at `offset` among the node's.
    pub fn get(&self, offset: usize) -> ScalarValue {
        match self.entry(offset) {
            Entry::Scalar(value) => value,
            // Only built-in problems make columns of vertices. As a scalar, such an entry only says that
            // there is a vertex.
            Entry::Vertex(_) => ScalarValue::Truth(true),
        }
    }

    pub(crate) fn entry(&self, offset: usize) -> Entry {
        (self.entry)(offset)
    }
}

impl fmt::Debug for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Column").field("name", &self.name).finish_non_exhaustive()
    }
}
