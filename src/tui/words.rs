//! The viewer's own phrases, beside the names that it shares with the web page.

use super::keys::Action;
use crate::expr::{Expression, VertexId};
pub use crate::report::naming::*;
use crate::text::grouped;
pub use crate::text::{cut, skip_columns, wrap};

/// What to type for `vertex` at a prompt.
pub fn typed_name(expression: &Expression, vertex: VertexId) -> &str {
    let label = expression.home(vertex).label().filter(|&label| expression.caption(vertex) == label);
    label.unwrap_or(expression.name(vertex))
}

/// The text that shows instead of a result whose work the user has stopped.
pub fn stopped() -> String {
    format!("Stopped. {} restarts the work.", Action::Reload.key())
}

/// Words such as " of weight 2" for the edge from `tail` to `head`. They are empty if there is no such edge,
/// or edges have no weights.
pub fn of_weight(expression: &Expression, tail: VertexId, head: VertexId) -> String {
    let weight = expression.edge_weight(tail, head).filter(|_| expression.has_edge_weights());
    weight.map(|weight| format!(" of weight {}", grouped(weight))).unwrap_or_default()
}
