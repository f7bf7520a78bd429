//! Where things go in a drawing of a graph, for the viewer and for files alike. Nothing in it depends
//! on time or chance.
//!
//! [`boxes`] draws an expression's modules, [`map`] draws a whole large graph, and [`svg`] writes either.

pub mod boxes;
pub mod map;
pub mod svg;

use crate::expr::Expression;
use crate::weight::Weight;

/// Whether boxes would hide most of what is written in `expression`, and a map can show it.
pub fn prefers_map(expression: &Expression) -> bool {
    const MOST_IN_BOXES: usize = 24;
    map::Map::is_possible(expression) && writes_more_vertices_than(expression, MOST_IN_BOXES)
}

/// Whether `expression` writes out more than `count` vertices. The vertices of a `clique` or an
/// `independent` do not count, since one closed box says all about them.
fn writes_more_vertices_than(expression: &Expression, count: usize) -> bool {
    expression.root().vertices().filter(|&vertex| !expression.home(vertex).is_implicit()).nth(count).is_some()
}

/// Whether a figure should show the vertices' weights. It should not if all have the default weight,
/// which is 1, or 0 in a graph with edge weights.
pub fn shows_vertex_weights(expression: &Expression) -> bool {
    let usual = if expression.has_edge_weights() { Weight::ZERO } else { Weight::ONE };
    expression.weights().iter().any(|weight| weight != usual)
}
