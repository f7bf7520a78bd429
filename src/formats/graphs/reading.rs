//! A `Reading` says how to read a table: which rows, and what they mean. The rules in `guess` decide it, and
//! the readers in `read` follow it.

use super::table::{Cell, Rows};

#[derive(Clone)]
pub struct Reading<'t> {
    /// The rows to read, without any title, header, counts or totals.
    pub body: Rows<'t>,
    pub shape: Shape<'t>,
}

/// What the rows of a table are.
#[derive(Clone)]
pub enum Shape<'t> {
    /// Each row is an edge.
    Edges(EdgeList<'t>),
    /// Each row is that of a matrix.
    Matrix(Frame<'t>),
    /// Each vertex comes with its neighbours.
    Lists(ListForm),
    /// A row of tails stands above a row of heads. Each may start with its name.
    EdgeIndex { has_names: bool },
    /// Each row is a vertex, a kind of interaction and its partners, as in SIF.
    Interactions,
}

/// The layout of a table with one edge in each row.
#[derive(Clone, Default)]
pub struct EdgeList<'t> {
    pub columns: Columns,
    /// The name of each column. It is empty if the columns have no names.
    pub names: Vec<&'t str>,
    /// How many cells the first row has.
    pub width: usize,
    /// The line of the header. Files that were joined have it again further down, where it is skipped.
    pub header: Option<&'t str>,
}

/// What the columns of an edge list hold. The others hold values of the edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Columns {
    /// The tail and the head.
    pub ends: [usize; 2],
    pub ids: Ids,
    /// The column of Neo4j's `_id`, in a table that has rows for vertices too.
    pub vertex: Option<usize>,
    /// The column between the ends that holds an arrow, as in `a -> b`.
    pub arrow: Option<usize>,
    /// What separates the names in the head's cell, if that cell lists several neighbours.
    pub list_separator: Option<char>,
    /// Whether a row with one end empty is a vertex, whatever else it holds, as a tree's root is.
    pub allows_gaps: bool,
}

/// The first two columns are the ends.
impl Default for Columns {
    fn default() -> Self {
        Self {
            ends: [0, 1],
            ids: Ids::Names,
            vertex: None,
            arrow: None,
            list_separator: None,
            allows_gaps: false,
        }
    }
}

/// How the cell of an end gives its vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ids {
    /// It is the name.
    Names,
    /// It is the name, with backslash escapes.
    Escaped,
    /// It is a whole number, written like `2.0` in the given column and like `2` in the other end's. pandas
    /// writes a column so if it has a missing value.
    WithPointIn(usize),
    /// It is the id of a vertex that the file declares.
    Declared,
    /// It is the position of a vertex that the file declares, from 0.
    Positions,
}

/// Where a matrix's cells and names are.
#[derive(Clone)]
pub struct Frame<'t> {
    /// How many columns of numbers it has.
    pub width: usize,
    /// The names above the columns of numbers. It is empty if they have no names.
    pub above: Vec<Cell<'t>>,
    /// Whether each row has a name.
    pub has_names_beside: bool,
    pub margin: Margin,
    /// Whether a row of only separators is a row of the matrix, and not a gap.
    pub has_empty_rows: bool,
}

/// The columns that a spreadsheet has beside a matrix, other than one of names on the left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Margin {
    None,
    /// The last column holds totals.
    Totals,
    /// The last column of a row of this `width` holds the names.
    NamesOnTheRight {
        width: usize,
    },
    /// The first `count` columns describe the row, such as by a code and a name. The column `names` is the
    /// one among them that holds the row's name.
    Labels {
        count: usize,
        names: usize,
    },
}

/// The three spellings of an adjacency list.
#[derive(Clone, Copy)]
pub enum ListForm {
    /// One row for each vertex, as networkx and Gephi write: `a b c`.
    Rows {
        /// What separates the neighbours, where they are all in the second cell.
        within_cell: Option<char>,
        /// Whether every vertex must have a row.
        is_complete: bool,
    },
    /// With a colon, as nauty writes, `0 : 1 2;`, or as a program prints, `0: [1, 2]`.
    Colons,
    /// networkx's multi-line form: `a 2`, and then a line for each of the two neighbours.
    MultiLine,
}

/// How to read a table of vertices.
#[derive(Clone)]
pub struct VertexTable<'t> {
    pub body: Rows<'t>,
    /// The column of the ids.
    pub id: usize,
    /// The attribute that each column holds.
    pub names: Vec<&'t str>,
}
