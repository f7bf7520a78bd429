//! What a problem has to say about one graph. Text, JSON and the viewer each render it, and
//! know no problem by name.

mod column;
mod explanation;
pub mod naming;
mod scalar;
mod vertex_table;
mod witness;

pub use column::{Column, Entry, vertex_column};
pub use explanation::{EXAMPLE, Explanation, Part, Rule};
pub use scalar::{Scalar, ScalarValue};
pub use vertex_table::VertexTable;
pub use witness::{Shape, Witness, route};

use crate::expr::VertexId;

/// An answer. Its text is safe to print, and a part that a problem does not have stays empty.
#[derive(Debug, Default)]
pub struct Report {
    /// The answer in one sentence, without a capital: what the viewer leads with.
    pub headline: String,
    /// The answer for people, line by line.
    pub lines: Vec<Line>,
    /// The answer for programs: the fields of a JSON object, in order.
    pub fields: Vec<Field>,
    /// What a reader must know to understand the answer correctly. With `--json`, each is printed as a note.
    pub remarks: Vec<String>,
    /// The vertices or edges that show the answer to be right.
    pub witness: Option<Witness>,
    /// Small tables, such as all distances of a few vertices.
    pub tables: Vec<Table>,
    /// A part of the answer that people get for every vertex, such as a row of distances.
    pub listing: Option<VertexTable>,
    /// Values for each vertex, for the viewer and for `--per-vertex`. Some answers, such as a negative cycle,
    /// have none.
    pub per_vertex: Option<VertexTable>,
    /// Whether the question has no answer on this graph, and the report says why.
    pub is_undefined: bool,
    /// Whether it is only the best so far, which no check can prove.
    pub is_unproven: bool,
}

/// One line for people.
#[derive(Debug)]
pub struct Line {
    /// What stands in the first column; empty where the line goes on from the one before.
    pub name: String,
    /// What stands beside it.
    pub text: String,
}

/// One field of a JSON object.
#[derive(Debug)]
pub struct Field {
    /// Its key.
    pub key: &'static str,
    /// Its value.
    pub value: Datum,
}

/// A value for programs. Vertices become their names only as it is written.
#[derive(Debug)]
pub enum Datum {
    /// A number, a truth value, or none.
    Scalar(ScalarValue),
    /// One vertex.
    Vertex(VertexId),
    /// A list of vertices.
    Vertices(Vec<VertexId>),
    /// A list of edges, each a list of its two ends.
    Edges(Vec<[VertexId; 2]>),
    /// A list of texts, some of which may be missing.
    Texts(Vec<Option<String>>),
    /// A list of anything.
    List(Vec<Self>),
    /// An object.
    Record(Vec<Field>),
    /// An object with every vertex as a key.
    ByVertex(Column),
}

/// Cells under a title. The first row and the first column are headings.
#[derive(Debug)]
pub struct Table {
    /// What it shows.
    pub title: String,
    /// Its cells, row by row.
    pub rows: Vec<Vec<String>>,
    /// The same cells before the node's step, where that is worth showing.
    pub before: Option<Vec<Vec<String>>>,
}

impl Report {
    /// A report that is only a headline so far.
    pub fn headed(headline: impl Into<String>) -> Self {
        Self { headline: headline.into(), ..Self::default() }
    }

    /// Adds a line for people.
    pub fn line(&mut self, name: &str, text: impl Into<String>) {
        self.lines.push(Line { name: name.into(), text: text.into() });
    }

    /// Adds a field for programs.
    pub fn field(&mut self, key: &'static str, value: impl Into<Datum>) {
        self.fields.push(Field::new(key, value));
    }
}

impl Field {
    /// The field `key`.
    pub fn new(key: &'static str, value: impl Into<Datum>) -> Self {
        Self { key, value: value.into() }
    }
}

impl Datum {
    /// JSON's `null`.
    pub const NULL: Self = Self::Scalar(ScalarValue::None);

    /// An object with a field for each of `scalars`.
    pub fn of_scalars(scalars: &[Scalar]) -> Self {
        Self::Record(scalars.iter().map(|scalar| Field::new(scalar.key, scalar.value)).collect())
    }
}

impl<T: Into<ScalarValue>> From<T> for Datum {
    fn from(value: T) -> Self {
        Self::Scalar(value.into())
    }
}
