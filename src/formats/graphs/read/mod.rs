//! The readers of tables. Each follows a [`Reading`], and guesses nothing.

mod edge_index;
pub mod edges;
pub mod hyperedges;
pub mod lists;
pub mod matrix;
pub mod nodes;
mod number_pairs;
pub mod oddities;
pub mod sif;
mod values;
pub mod weights;

use super::collector::Collector;
use super::fault::Parsed;
use super::reading::{Reading, Shape};
use oddities::Oddities;

/// Reads a table into `out`, and returns what was odd about its rows.
pub fn follow<'t>(reading: &Reading<'t>, out: &mut Collector<'t>) -> Parsed<Oddities<'t>> {
    let body = reading.body.clone();
    match &reading.shape {
        Shape::Edges(list) => return edges::read(body, list, out),
        Shape::Matrix(frame) => matrix::read(body, frame, out)?,
        Shape::Lists(form) => lists::read(body, *form, out)?,
        Shape::EdgeIndex { has_names } => edge_index::read(body, *has_names, out)?,
        Shape::Interactions => sif::read(body.rest, out)?,
    }
    Ok(Oddities::default())
}
