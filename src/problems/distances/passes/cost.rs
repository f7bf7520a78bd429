//! What the passes would cost, estimated from the shape of the expression.

use crate::expr::{Node, Operation, Pattern};
use crate::problems::distances::dijkstra::search_cost;

/// Nanoseconds for one cell of one pass.
const CELL: f64 = 0.1;

/// The estimated nanoseconds for so many `rows` of `root`, if its tables fit in modest memory.
pub fn cost(root: Node<'_>, rows: usize) -> Option<f64> {
    // The passes read each pattern's arcs, so they do not apply if a pattern has too many to list.
    root.subtree().filter_map(Node::pattern).try_for_each(|pattern| pattern.live().few_arcs().map(drop))?;
    let estimate = Estimate::of(root, rows as f64 / root.vertex_count().max(1) as f64);
    (estimate.table_cells <= (64 * root.vertex_count()).max(1 << 22)).then_some(estimate.nanoseconds)
}

/// Whether a pattern's rows are best made through its own expression, and not by searches.
pub(super) fn uses_own_expression(pattern: &Pattern) -> bool {
    own_expression_estimate(pattern).is_some()
}

fn own_expression_estimate(pattern: &Pattern) -> Option<Estimate> {
    // Below this size either way takes no time to speak of.
    const ALWAYS: usize = 64;
    let estimate = Estimate::of(pattern.tree_depth_expression()?.root(), 1.0);
    let fits = estimate.table_cells <= (16 * pattern.vertex_count()).max(1 << 21);
    (pattern.vertex_count() <= ALWAYS || fits && estimate.nanoseconds < searches_cost(pattern))
        .then_some(estimate)
}

fn searches_cost(pattern: &Pattern) -> f64 {
    let arc_count = pattern.live().few_arcs().map_or(0, |arcs| arcs.arc_count());
    pattern.vertex_count() as f64 * search_cost(pattern.vertex_count(), arc_count)
}

struct Estimate {
    nanoseconds: f64,
    table_cells: usize,
}

impl Estimate {
    /// The estimate for making the fraction `share` of the rows. The tables cost the same for any share.
    fn of(root: Node<'_>, share: f64) -> Self {
        let pass = |length: usize| share * CELL * (length as f64).powi(2);
        let mut total = Self { nanoseconds: pass(root.vertex_count()), table_cells: 0 };
        // Prefix sums of the nodes' arcs in the relay graph. The arcs of a subexpression are a difference of
        // two.
        let mut arcs_before = vec![0];
        let first = root.node_range().start;
        for node in root.subtree() {
            let listed = node.increment().map_or(0, |new| new.heads.len() + new.tails.len());
            let own_arcs = listed + node.pattern().map_or(0, Pattern::size) + 2;
            let arcs_through = arcs_before[arcs_before.len() - 1] + own_arcs;
            let arcs = arcs_through - arcs_before[(node.node_range().start - first) as usize];
            arcs_before.push(arcs_through);

            let n = node.vertex_count();
            let below_increment =
                node.parent().is_some_and(|parent| parent.operation() == Operation::Increment);
            let is_top = node.vertex().is_none() && (node.id() == root.id() || below_increment);
            if is_top || node.operation() == Operation::Increment {
                total.table_cells += 2 * n;
                total.nanoseconds += pass(n) + 4.0 * search_cost(node.node_range().len(), arcs);
            }
            if let Some(pattern) = node.pattern() {
                let inner = own_expression_estimate(pattern.live());
                total.table_cells += inner.as_ref().map_or(0, |inner| inner.table_cells);
                total.nanoseconds += inner.map_or_else(|| searches_cost(pattern), |inner| inner.nanoseconds);
                total.nanoseconds += 4.0 * (pattern.vertex_count() as f64).powi(2);
            }
        }
        total
    }
}
