//! For each vertex, a summary of the distances from it.

use std::sync::Arc;

use super::Summary;
use super::tally::Tally;
use super::twins::Twins;
use crate::expr::{Node, VertexId};
use crate::report::{Column, ScalarValue, VertexTable};
use crate::weight::{Total, Weight};

/// Figures over the distances from one vertex, including the distance to itself.
///
/// ```
/// # use graphexpr::{Instance, Paths, Progress, ShortestPaths};
/// let expression = Instance::parse("expression: {join: [hub, {union: [a, b]}]}")?.expression;
/// let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new())? else { panic!() };
/// let a = paths.row_summaries(&Progress::new())?.get(expression.find("a").unwrap());
/// assert_eq!((a.reached, a.max, a.closeness), (3, 3.into(), Some(0.4)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RowSummary {
    /// How many vertices it has a path to.
    pub reached: u64,
    /// The sum of the distances to the vertices that it reaches.
    pub sum: Total,
    /// The greatest of those distances: its eccentricity.
    pub max: Weight,
    /// (`reached` − 1) / (`sum` − its own weight), rounded. `None` where that divisor is not
    /// positive, or so small that no float holds the quotient.
    pub closeness: Option<f64>,
    /// `closeness` · (`reached` − 1) / (n − 1), which does not favour small components (Wasserman and Faust).
    /// It is 0 for a vertex that reaches no other. Otherwise it is `None` if `closeness` is.
    pub centrality: Option<f64>,
}

/// A [`RowSummary`] for every vertex of a graph. Twins share one.
///
/// ```
/// # use graphexpr::{Instance, Paths, Progress, ShortestPaths};
/// let expression = Instance::parse("expression: {clique: 100000, prefix: k}")?.expression;
/// let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new())? else { panic!() };
/// let rows = paths.row_summaries(&Progress::new())?;
/// assert!(rows.iter().all(|row| row.reached == 100_000));
/// assert_eq!(rows.summary().reachable_pairs, 10_000_000_000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RowSummaries {
    first_vertex: u32,
    class_of: Vec<u32>,
    of_class: Vec<RowSummary>,
    summary: Summary,
}

impl RowSummaries {
    /// Builds the summaries from `tallies`, which has the tally of one row for each class of `twins`.
    pub(super) fn new(node: Node<'_>, twins: &Twins, tallies: &[Tally]) -> Self {
        let (first_vertex, weights) = (node.vertex_range().start, node.expression().weights());
        let (scale, weights) = (weights.scale(), &weights.units()[first_vertex as usize..]);
        let rows = || twins.classes.iter().zip(tallies);
        let total = rows().fold(Tally::default(), |total, (class, row)| total.merged(row.times(class.size)));
        Self {
            first_vertex,
            class_of: twins.class_of.clone(),
            of_class: rows()
                .map(|(class, row)| row.of_row(weights[class.first as usize], scale, node.vertex_count()))
                .collect(),
            summary: total.summary(scale),
        }
    }

    /// The summary of the row of `vertex`. Panics if the vertex is not in the graph.
    pub fn get(&self, vertex: VertexId) -> RowSummary {
        self.at((vertex.0 - self.first_vertex) as usize)
    }

    /// The summary of each vertex's row, in the order of [`Node::vertices`](crate::Node::vertices).
    pub fn iter(&self) -> impl ExactSizeIterator<Item = RowSummary> + '_ {
        (0..self.class_of.len()).map(|offset| self.at(offset))
    }

    /// The summary of all rows together.
    pub fn summary(&self) -> Summary {
        self.summary
    }

    fn at(&self, offset: usize) -> RowSummary {
        self.of_class[self.class_of[offset] as usize]
    }

    pub(super) fn table(self: &Arc<Self>) -> VertexTable {
        let column = |name, value: fn(RowSummary) -> ScalarValue| {
            let rows = Arc::clone(self);
            Column::computed(name, move |offset| value(rows.at(offset)))
        };
        let columns = vec![
            column("reached", |row| row.reached.into()),
            column("sum", |row| row.sum.into()),
            column("max", |row| row.max.into()),
            column("closeness", |row| row.closeness.into()),
            column("centrality", |row| row.centrality.into()),
        ];
        VertexTable::new("The distances from each vertex, itself included", columns).ranked_by("centrality")
    }
}
