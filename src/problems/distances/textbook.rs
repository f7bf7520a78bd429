//! The checks for `--verify`, which compare distances with those of the expanded graph.

use std::sync::Mutex;

use ethnum::I256;

use super::{Row, RowSummaries, Summary};
use crate::expr::VertexId;
use crate::problems::paths::textbook::Textbook;
use crate::problems::paths::{Path, ShortestPaths};
use crate::progress::{Progress, Stopped};
use crate::weight::{Units, Weight};

pub(super) fn is_row(
    book: &Textbook<'_>,
    expected: &[Option<Units>],
    given: impl Iterator<Item = Option<Weight>>,
) -> bool {
    given.eq(expected.iter().map(|distance| distance.map(|units| book.weight(units))))
}

/// Whether `path` is a shortest path from `source` to `target` or, if it is `None`, whether there is no path.
pub(super) fn confirms_path(
    book: &Textbook<'_>,
    source: VertexId,
    target: VertexId,
    path: Option<&Path>,
) -> bool {
    path.is_none_or(|path| path.vertices.first() == Some(&source) && path.vertices.last() == Some(&target))
        && book.is_witness(path, book.row(source)[target.index()])
}

/// Whether every single distance is right, and the summaries too.
pub(super) fn confirms_all_pairs(
    book: &Textbook<'_>,
    paths: &ShortestPaths<'_>,
    summary: &Summary,
    per_vertex: Option<&RowSummaries>,
    progress: &Progress,
) -> Result<bool, Stopped> {
    let totals = Mutex::new(Totals::default());
    let compare = |row: Row<'_>| {
        let expected = book.row(row.source());
        let is_right = is_row(book, &expected, row.iter())
            && per_vertex.is_none_or(|rows| {
                let (given, finite) = (rows.get(row.source()), || expected.iter().flatten().copied());
                given.reached == finite().count() as u64
                    && Some(given.max) == finite().max().map(|units| book.weight(units))
                    && given.sum == paths.scale().total(finite().map(I256::from).sum())
            });
        totals.lock().expect("adding up cannot panic").add(&expected, is_right);
    };
    paths.for_each_row(progress, compare)?;
    let Totals { right_rows, pairs, min, max, sum } = totals.into_inner().expect("adding up cannot panic");
    let [min, max] = [min, max].map(|bound| bound.map(|units| book.weight(units)));
    let expected = Summary { reachable_pairs: pairs, min, max, sum: paths.scale().total(sum) };
    Ok(right_rows == book.potentials.len() && expected == *summary)
}

#[derive(Default)]
struct Totals {
    right_rows: usize,
    pairs: u64,
    min: Option<Units>,
    max: Option<Units>,
    sum: I256,
}

impl Totals {
    fn add(&mut self, row: &[Option<Units>], is_right: bool) {
        self.right_rows += usize::from(is_right);
        for &distance in row.iter().flatten() {
            self.pairs += 1;
            self.min = Some(self.min.map_or(distance, |min| min.min(distance)));
            self.max = self.max.max(Some(distance));
            self.sum += I256::from(distance);
        }
    }
}
