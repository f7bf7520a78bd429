//! Rows by a few vector passes each, straight from the expression. A *pass* adds one number to a vector of
//! distances, and keeps the lesser of that sum and the row in each cell. `cursor.rs` has a worked case.
//!
//! A shortest path from u to v uses the new arcs of the lowest node that contains it, so
//! dist(u, v) is the least of these terms over the nodes above both:
//!
//! - an increment of x: dist(u, x) − w(x) + dist(x, v), within that node;
//! - a substitution with u in child i and v in child j: out_i(u) + gap(i, j) + in_j(v), where
//!   the gap is the least weight of a walk from i to j in the pattern, with its edges and without
//!   its ends. i = j counts too.
//!
//! Here out_i(u) is the least weight of a path inside child i that starts at u, and in_j(v) that of a path
//! inside child j that ends at v.
//!
//! A *run* is a maximal connected set of unions, joins, orders and substitutions with no increment between
//! them. Within a run, in_j(v) differs from in(v) at the run's top only by a constant for node j, its
//! *shift*, and the same holds for out. All of a run's terms are therefore out(u) + base(v) for one vector
//! `base`, which changes little from one source to the next. A row takes one pass for each increment and each
//! run above its source.

mod cost;
mod cursor;
mod searches;
mod tables;

pub(super) use cost::cost;
use cursor::Cursor;
use tables::Tables;

use super::row::RowMaker;
use crate::graph::cell::{Cell, Cells, with_narrowest};
use crate::problems::paths::Potentials;
use crate::progress::{Progress, Stopped};

/// The row maker of this method. `potentials` must have been found operation by operation, since the tables
/// need the msp of every node.
pub(super) fn passes<'e>(
    potentials: &Potentials<'e>,
    progress: &Progress,
) -> Result<Box<dyn RowMaker + 'e>, Stopped> {
    let tables = Tables::new(potentials, progress)?;
    Ok(with_narrowest!(tables.bound(), C => Box::new(tables.narrowed::<C>())))
}

impl<C: Cell> RowMaker for Tables<'_, C> {
    fn rows(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>)) {
        let mut cursor = Cursor::new(self);
        let mut row = vec![C::INFINITE; self.root.vertex_count()];
        for &source in sources {
            cursor.fill(source, &mut row);
            emit(source, C::erase(&row));
        }
    }

    fn expect_scattered_sources(&mut self) {
        self.keep_pattern_rows();
    }

    fn batch(&self) -> usize {
        128
    }
}
