//! Values for each vertex, side by side.

use super::{Column, Entry, ScalarValue};
use crate::expr::VertexId;

/// A row for each vertex of a node.
#[derive(Debug)]
pub struct VertexTable {
    /// What it shows.
    pub title: String,
    /// The columns, of which there is at least one.
    pub columns: Vec<Column>,
    /// What people see where a vertex has no value.
    pub absent: &'static str,
    /// The position of the column whose highest values come first, where only a few rows show.
    ranking: usize,
}

impl VertexTable {
    /// A table that is ranked by its first column, and says "none" for a missing value.
    pub fn new(title: impl Into<String>, columns: Vec<Column>) -> Self {
        Self { title: title.into(), columns, absent: "none", ranking: 0 }
    }

    /// The same, ranked by the column called `name`.
    pub fn ranked_by(self, name: &str) -> Self {
        let ranking = self.columns.iter().position(|column| column.name() == name);
        Self { ranking: ranking.expect("the table has that column"), ..self }
    }

    /// The same, saying `absent` for a missing value.
    pub fn with_absent(self, absent: &'static str) -> Self {
        Self { absent, ..self }
    }

    /// The column that it is ranked by.
    pub fn ranking(&self) -> &Column {
        &self.columns[self.ranking]
    }

    /// The `most` vertices that rank highest, in a table of the whole graph. Ties stay in `order`.
    pub fn highest(&self, most: usize, order: &[VertexId]) -> Vec<VertexId> {
        struct Ranked {
            vertex: VertexId,
            value: ScalarValue,
        }
        let mut leaders: Vec<Ranked> = Vec::new();
        for &vertex in order {
            let value = self.ranking().get(vertex.index());
            let beaten = leaders.iter().rev().take_while(|leader| value.exceeds(leader.value)).count();
            leaders.insert(leaders.len() - beaten, Ranked { vertex, value });
            leaders.truncate(most);
        }
        leaders.into_iter().map(|leader| leader.vertex).collect()
    }

    /// The cells of the vertex at `offset`, as text for people. `called` gives the name of a vertex in a
    /// cell.
    pub fn row(&self, offset: usize, called: impl Fn(VertexId) -> String) -> impl Iterator<Item = String> {
        self.columns.iter().map(move |column| match column.entry(offset) {
            Entry::Scalar(ScalarValue::None) => self.absent.into(),
            Entry::Scalar(ScalarValue::Float(float)) => in_few_digits(float).to_string(),
            Entry::Scalar(value) => value.to_string(),
            Entry::Vertex(vertex) => called(vertex),
        })
    }
}

/// Rounds a float to five decimal places, or to six significant digits if it is between −1 and 1. Seventeen
/// digits in every row would make the table hard to read.
fn in_few_digits(float: f64) -> ScalarValue {
    let rounded = if float.abs() < 1.0 { format!("{float:.5e}") } else { format!("{float:.5}") };
    ScalarValue::Float(rounded.parse().unwrap_or(float))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::vertex_column;
    use crate::weight::Weight;

    #[test]
    fn ranking_is_exact_and_keeps_ties_in_order() {
        let weight = |text: &str| text.parse::<Weight>().ok();
        let values = ["none", "1", "1.00000000000000000001", "-5", "1"].map(weight);
        let table = VertexTable::new("", vec![Column::new("w", values.into())]);
        let order = [0, 4, 3, 2, 1].map(VertexId);
        assert_eq!(table.highest(4, &order), [2, 4, 1, 3].map(VertexId));
    }

    #[test]
    fn a_row_calls_vertices_by_name_and_shortens_floats() {
        let partners = vertex_column("partner", vec![Some(VertexId(1)), None]);
        let table = VertexTable::new("", vec![partners, Column::new("share", vec![1.0 / 3.0, 2.5])]);
        let row = |offset| table.row(offset, |vertex| format!("v{}", vertex.0));
        assert!(row(0).eq(["v1", "0.333333"]) && row(1).eq(["none", "2.5"]));
    }
}
