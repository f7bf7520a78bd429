//! Values for each vertex.

use std::fmt;
use std::sync::Arc;

use super::ScalarValue;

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
    /// The values stay in their own type, which for millions of vertices is much the smaller.
    cell: Arc<dyn Fn(usize) -> ScalarValue + Send + Sync>,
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
        Self { name, cell: Arc::new(cell) }
    }

    /// Its heading, and its field in JSON.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The value of the vertex at `offset` among the node's.
    pub fn get(&self, offset: usize) -> ScalarValue {
        (self.cell)(offset)
    }
}

impl fmt::Debug for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Column").field("name", &self.name).finish_non_exhaustive()
    }
}

/// A row for each vertex of a node.
#[derive(Debug)]
pub struct VertexTable {
    /// What it shows.
    pub title: String,
    /// At least one.
    pub columns: Vec<Column>,
    /// What people see where a vertex has no value.
    pub absent: &'static str,
}

impl VertexTable {
    /// A table that says "none" for a missing value.
    pub fn new(title: impl Into<String>, columns: Vec<Column>) -> Self {
        Self { title: title.into(), columns, absent: "none" }
    }

    /// The cells of the vertex at `offset`, for people.
    pub fn row(&self, offset: usize) -> impl Iterator<Item = String> {
        self.columns.iter().map(move |column| match column.get(offset) {
            ScalarValue::None => self.absent.into(),
            value => value.to_string(),
        })
    }
}
