//! What an edit has changed, in a few numbers.

use crate::expr::Expression;
use crate::problems::count_triangles;
use crate::progress::Progress;
use crate::text::grouped;

/// Whether copying `expression`, or counting its triangles, takes no time that a user would notice.
pub fn is_small(expression: &Expression) -> bool {
    expression.node_count() <= 20_000 && expression.root().listed_counts()[0] <= 100_000
}

/// The sizes and parameters that differ, as in "edges 4 → 6, triangles 0 → 1, k 0 → 1".
pub fn changes(old: &Expression, new: &Expression, progress: &Progress) -> String {
    let counts_triangles = is_small(old) && is_small(new);
    let [old, new] = [old, new].map(|expression| {
        let (root, parameters) = (expression.root(), expression.parameters());
        let triangles = counts_triangles.then(|| count_triangles(expression, progress).ok()).flatten();
        [
            ("vertices", grouped(root.vertex_count())),
            (if expression.is_directed() { "arcs" } else { "edges" }, grouped(root.edge_count())),
            ("triangles", triangles.map(grouped).unwrap_or_default()),
            ("k", grouped(parameters.k)),
            ("h", grouped(parameters.h)),
            ("ℓ", grouped(parameters.l)),
        ]
    });
    let changed = old.into_iter().zip(new).filter(|(old, new)| old.1 != new.1);
    let parts: Vec<String> = changed.map(|((_, old), (name, new))| format!("{name} {old} → {new}")).collect();
    if parts.is_empty() { "the sizes and parameters are as before".into() } else { parts.join(", ") }
}
