//! The distances from one source.

use super::tally::Tally;
use crate::expr::VertexId;
use crate::graph::cell::{Cell, Cells, with_slice};
use crate::weight::{Scale, Units, Weight};

/// The distances from one vertex to every vertex of a graph, lent for the length of one call.
///
/// ```
/// # use graphexpr::{Instance, Paths, Progress, ShortestPaths};
/// let expression = Instance::parse("expression: {union: [a, b]}")?.expression;
/// let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new())? else { panic!() };
/// paths.for_each_row(&Progress::new(), |row| {
///     assert_eq!(row.get(row.source()), Some(1.into()));
///     assert_eq!(row.iter().flatten().count(), 1);
/// })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub(super) source: VertexId,
    pub(super) first_vertex: u32,
    pub(super) cells: Cells<'a>,
    pub(super) scale: Scale,
}

impl<'a> Row<'a> {
    /// The vertex that the paths start from.
    pub fn source(self) -> VertexId {
        self.source
    }

    /// The distance to `target`, if there is a path.
    pub fn get(self, target: VertexId) -> Option<Weight> {
        self.units(target.0.checked_sub(self.first_vertex)? as usize).map(|units| self.scale.weight(units))
    }

    /// The distance to each vertex, in the order of [`Node::vertices`](crate::Node::vertices).
    pub fn iter(self) -> impl ExactSizeIterator<Item = Option<Weight>> + Clone + use<'a> {
        let length = with_slice!(self.cells, cells => cells.len());
        (0..length).map(move |offset| self.units(offset).map(|units| self.scale.weight(units)))
    }

    /// The distances as whole numbers in the expression's scale.
    pub(crate) fn cells(self) -> Cells<'a> {
        self.cells
    }

    fn units(self, offset: usize) -> Option<Units> {
        with_slice!(self.cells, cells => cells.get(offset)?.finite())
    }
}

/// A way to produce rows. Sources and targets are numbered from the graph's first vertex.
pub(super) trait RowMaker: Send + Sync {
    /// Calls `emit` with the row of each of `sources`, in order. The sources ascend, and are at most one
    /// batch.
    fn rows(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>));

    /// The tally of the rows of `sources`, which ascend by [`Self::rank`].
    fn tally(&self, sources: &[u32]) -> Tally {
        let mut tally = Tally::default();
        self.rows(sources, &mut |_, cells| tally.add_row(cells));
        tally
    }

    /// The tally of each row of `sources`, which ascend.
    fn tallies(&self, sources: &[u32]) -> Vec<Tally> {
        let mut tallies = Vec::with_capacity(sources.len());
        self.rows(sources, &mut |_, cells| {
            let mut tally = Tally::default();
            tally.add_row(cells);
            tallies.push(tally);
        });
        tallies
    }

    /// A sort key for `source`. Sources whose ranks are close are the cheapest to tally together.
    fn rank(&self, source: u32) -> u32 {
        source
    }

    /// Prepares for batches whose sources lie all over the graph.
    fn expect_scattered_sources(&mut self) {}

    /// The size of a batch: enough sources to make a call worth its overhead.
    fn batch(&self) -> usize;
}
