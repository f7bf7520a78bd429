//! The distances of all pairs. A *row* holds the distances from one source. Rows are made in batches on all
//! cores, so the whole matrix is never held in memory.

use std::ops::Range;

use rayon::prelude::*;

use super::row::RowMaker;
use super::tally::Tally;
use super::twins::{Class, Twins};
use super::{Method, Row, RowSummaries, Summary};
use crate::expr::{Node, VertexId};
use crate::problems::paths::ShortestPaths;
use crate::progress::{Progress, Stopped};

/// The rows of one batch as bytes.
#[derive(Clone, Default)]
struct Encoded {
    bytes: Vec<u8>,
    /// Each source, ascending, and where its bytes are.
    rows: Vec<(VertexId, Range<usize>)>,
}

impl Encoded {
    fn row(&self, source: VertexId) -> &[u8] {
        &self.bytes[self.rows[self.rows.partition_point(|&(other, _)| other < source)].1.clone()]
    }
}

impl ShortestPaths<'_> {
    /// Counts, bounds and adds up the distances of all pairs, on all cores.
    ///
    /// On a shallow expression this takes O((k + ℓ) · n² + h² · n) time. On a deep one, or a large pattern,
    /// searches are used wherever they are estimated to be cheaper. Twins of equal weight, such as the
    /// vertices of a `clique`, share one row.
    pub fn summary(&self, progress: &Progress) -> Result<Summary, Stopped> {
        AllPairs::for_summaries(self).summary(progress)
    }

    /// Counts, bounds and adds up the distances from each vertex, within the bound of [`Self::summary`].
    pub fn row_summaries(&self, progress: &Progress) -> Result<RowSummaries, Stopped> {
        AllPairs::for_summaries(self).row_summaries(progress)
    }

    /// Calls `visit` with the row of every vertex, from all cores and in no fixed order. It takes
    /// the time of [`Self::summary`] on a graph without twins, and memory for a few rows.
    pub fn for_each_row(&self, progress: &Progress, visit: impl Fn(Row<'_>) + Sync) -> Result<(), Stopped> {
        AllPairs::new(self).for_each_row(progress, visit)
    }
}

/// The distances of all pairs of a graph without a negative cycle, with the method chosen to compute them.
pub struct AllPairs<'p, 'e> {
    paths: &'p ShortestPaths<'e>,
    method: Method,
    nanoseconds: f64,
    twins: Twins,
}

impl<'p, 'e> AllPairs<'p, 'e> {
    /// Chooses the method that is estimated to be cheapest for making every row.
    pub fn new(paths: &'p ShortestPaths<'e>) -> Self {
        Self::cheapest(paths, Twins::of(paths.node()), paths.node().vertex_count())
    }

    /// Chooses the method that is estimated to be cheapest for making one row for each class of twins.
    pub fn for_summaries(paths: &'p ShortestPaths<'e>) -> Self {
        let twins = Twins::of(paths.node());
        let rows = twins.classes.len();
        Self::cheapest(paths, twins, rows)
    }

    fn cheapest(paths: &'p ShortestPaths<'e>, twins: Twins, rows: usize) -> Self {
        let cost = |method: Method| Some((method, method.cost(&paths.potentials, rows)?));
        let cheapest = Method::ALL.into_iter().filter_map(cost).min_by(|a, b| a.1.total_cmp(&b.1));
        let (method, nanoseconds) = cheapest.expect("Dijkstra always applies");
        Self { paths, method, nanoseconds, twins }
    }

    /// Uses `method`, whatever it costs. `None` if it does not apply to this graph.
    pub fn by(method: Method, paths: &'p ShortestPaths<'e>) -> Option<Self> {
        let nanoseconds = method.cost(&paths.potentials, paths.node().vertex_count())?;
        Some(Self { paths, method, nanoseconds, twins: Twins::of(paths.node()) })
    }

    /// The number of classes of twins, which is how many rows a summary takes.
    pub fn class_count(&self) -> usize {
        self.twins.classes.len()
    }

    /// The node whose graph this is about.
    pub fn node(&self) -> Node<'e> {
        self.paths.node()
    }

    /// See [`ShortestPaths::summary`].
    pub fn summary(&self, progress: &Progress) -> Result<Summary, Stopped> {
        let maker = self.row_maker(self.class_count(), progress)?;
        // A batch's tally is multiplied as a whole by the size of a class, so all classes in a batch must
        // have the same size.
        let mut classes = self.twins.classes.clone();
        classes.sort_by_cached_key(|class| (class.size, maker.rank(class.first)));
        let batches = classes.chunk_by(|a, b| a.size == b.size).flat_map(|alike| alike.chunks(maker.batch()));
        let tallies = Vec::from_iter(batches).into_par_iter().map(|batch| {
            progress.advance(batch.len() as u64)?;
            Ok(maker.tally(&first_members(batch)).times(batch[0].size))
        });
        Ok(tallies.try_reduce(Tally::default, |a, b| Ok(a.merged(b)))?.summary(self.paths.scale()))
    }

    /// See [`ShortestPaths::row_summaries`].
    pub fn row_summaries(&self, progress: &Progress) -> Result<RowSummaries, Stopped> {
        let maker = self.row_maker(self.class_count(), progress)?;
        let mut tallies = vec![Tally::default(); self.class_count()];
        let batches = self.twins.classes.par_chunks(maker.batch()).zip(tallies.par_chunks_mut(maker.batch()));
        batches.try_for_each(|(batch, tallies)| {
            progress.advance(batch.len() as u64)?;
            tallies.copy_from_slice(&maker.tallies(&first_members(batch)));
            Ok(())
        })?;
        Ok(RowSummaries::new(self.node(), &self.twins, &tallies))
    }

    /// See [`ShortestPaths::for_each_row`].
    pub fn for_each_row(&self, progress: &Progress, visit: impl Fn(Row<'_>) + Sync) -> Result<(), Stopped> {
        let maker = self.row_maker(self.node().vertex_count(), progress)?;
        self.batches(maker.batch())
            .into_par_iter()
            .try_for_each(|sources| self.rows(&*maker, &Vec::from_iter(sources), progress, &visit))
    }

    /// Turns the row of each vertex in `order` into bytes on all cores, and hands those to `write` in that order.
    pub(crate) fn encode_rows<E: From<Stopped>>(
        &self,
        order: &[VertexId],
        progress: &Progress,
        encode: impl Fn(Row<'_>, &mut Vec<u8>) + Sync,
        mut write: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<Summary, E> {
        const CELLS_PER_BATCH: usize = 1 << 21;
        let mut maker = self.row_maker(order.len(), progress)?;
        if !order.is_sorted() {
            maker.expect_scattered_sources();
        }
        let first_vertex = self.node().vertex_range().start;
        let batch = (CELLS_PER_BATCH / order.len().max(1)).clamp(1, maker.batch());
        let mut buffers = vec![Encoded::default(); 2 * rayon::current_num_threads()];
        let mut total = Tally::default();
        for round in order.chunks(batch * buffers.len()) {
            let tallies =
                round.par_chunks(batch).zip(&mut buffers).map(|(vertices, Encoded { bytes, rows })| {
                    let mut sources: Vec<u32> =
                        vertices.iter().map(|vertex| vertex.0 - first_vertex).collect();
                    sources.sort_unstable();
                    let mut tally = Tally::default();
                    bytes.clear();
                    rows.clear();
                    let encoded = self.rows(&*maker, &sources, progress, |row| {
                        let start = bytes.len();
                        tally.add_row(row.cells());
                        encode(row, bytes);
                        rows.push((row.source(), start..bytes.len()));
                    });
                    encoded.map(|()| tally)
                });
            total = total.merged(tallies.try_reduce(Tally::default, |a, b| Ok(a.merged(b)))?);
            for (vertices, encoded) in round.chunks(batch).zip(&buffers) {
                if vertices.is_sorted() {
                    write(&encoded.bytes)?;
                } else {
                    vertices.iter().try_for_each(|&vertex| write(encoded.row(vertex)))?;
                }
            }
        }
        Ok(total.summary(self.paths.scale()))
    }

    /// The estimated nanoseconds, on one core, for the rows that the method was chosen for.
    pub(crate) fn cost(&self) -> u64 {
        self.nanoseconds as u64
    }

    fn row_maker(&self, rows: usize, progress: &Progress) -> Result<Box<dyn RowMaker + '_>, Stopped> {
        progress.begin("finding all distances", rows as u64);
        self.method.prepare(&self.paths.potentials, progress)
    }

    fn batches(&self, length: usize) -> Vec<Range<u32>> {
        let count = self.node().vertex_count() as u32;
        (0..count).step_by(length).map(|first| first..count.min(first + length as u32)).collect()
    }

    fn rows(
        &self,
        maker: &dyn RowMaker,
        sources: &[u32],
        progress: &Progress,
        mut visit: impl FnMut(Row<'_>),
    ) -> Result<(), Stopped> {
        let (first_vertex, scale) = (self.node().vertex_range().start, self.paths.scale());
        progress.advance(sources.len() as u64)?;
        maker.rows(sources, &mut |offset, cells| {
            visit(Row { source: VertexId(first_vertex + offset), first_vertex, cells, scale })
        });
        Ok(())
    }
}

fn first_members(classes: &[Class]) -> Vec<u32> {
    classes.iter().map(|class| class.first).collect()
}
