//! The keys that the format knows.

/// The keys at the top of a file.
pub(super) const INSTANCE_KEYS: [&str; 9] = [
    "expression",
    "version",
    "name",
    "description",
    "directed",
    "problem",
    "default_weight",
    "weights",
    "parts",
];

/// The keys of a node. The first [`OPERATIONS`] of them name its operation.
pub(super) const NODE_KEYS: [&str; 21] = [
    "vertex",
    "inc",
    "union",
    "join",
    "order",
    "subst",
    "clique",
    "independent",
    "use",
    "empty", // operations
    "weight",
    "edge_weight",
    "neighbors",
    "in",
    "out",
    "of",
    "edges",
    "pattern",
    "groups",
    "prefix",
    "label",
];
pub(super) const OPERATIONS: usize = 10;
