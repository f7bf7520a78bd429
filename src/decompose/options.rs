//! What to look for, and for how long.

use std::time::Duration;

use crate::expr::{Expression, Operation};

/// The operations that an expression may use, by the paper's classes.
///
/// ```
/// use graphexpr::{Class, DecomposeOptions, GraphBuilder, Progress, decompose};
///
/// let mut builder = GraphBuilder::undirected();
/// (1..7).for_each(|v| builder.edge(&v.to_string(), &(v + 1).to_string()));
/// let path = builder.finish()?;
///
/// let within = |class| decompose(&path, &DecomposeOptions::new().class(class), &Progress::new());
/// assert_eq!(within(Class::Td)?.expression.parameters().k, 2);
/// assert_eq!(within(Class::Mw)?.expression.parameters().h, 7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// Unions and increments.
    Td,
    /// Unions, joins, and patterns given by edges, of any size.
    Mw,
    /// Unions, joins, and tree-depth patterns.
    Mtd,
    /// Unions, joins, increments, and patterns given by edges.
    TdMw,
    /// Unions, joins, increments, and tree-depth patterns.
    TdMtd,
    /// Unions, joins, and both kinds of pattern.
    MwMtd,
    /// Every operation.
    #[default]
    All,
}

impl Class {
    #[doc(hidden)]
    pub const EVERY: [Self; 7] =
        [Self::Td, Self::Mw, Self::Mtd, Self::TdMw, Self::TdMtd, Self::MwMtd, Self::All];

    /// Its short name, such as `td-mw`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Td => "td",
            Self::Mw => "mw",
            Self::Mtd => "mtd",
            Self::TdMw => "td-mw",
            Self::TdMtd => "td-mtd",
            Self::MwMtd => "mw-mtd",
            Self::All => "all",
        }
    }

    pub(super) fn has_increments(self) -> bool {
        matches!(self, Self::Td | Self::TdMw | Self::TdMtd | Self::All)
    }

    pub(super) fn has_edge_patterns(self) -> bool {
        matches!(self, Self::Mw | Self::TdMw | Self::MwMtd | Self::All)
    }

    pub(super) fn has_tree_depth_patterns(self) -> bool {
        matches!(self, Self::Mtd | Self::TdMtd | Self::MwMtd | Self::All)
    }
}

/// What [`decompose`](super::decompose()) looks for, and for how long.
///
/// ```
/// use std::time::Duration;
/// use graphexpr::{Class, DecomposeOptions};
///
/// let quick = DecomposeOptions::new().class(Class::TdMw).max_pattern(8).time(Duration::from_millis(100));
/// assert_ne!(quick, DecomposeOptions::default());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct DecomposeOptions {
    pub(crate) class: Class,
    pub(crate) max_pattern: usize,
    pub(crate) time: Duration,
    pub(crate) seed: u64,
}

impl Default for DecomposeOptions {
    fn default() -> Self {
        Self { class: Class::All, max_pattern: 16, time: Duration::from_secs(2), seed: 0 }
    }
}

impl DecomposeOptions {
    /// Every operation, patterns of up to 16 vertices, and two seconds.
    pub fn new() -> Self {
        Self::default()
    }

    /// The operations to use.
    pub fn class(self, class: Class) -> Self {
        Self { class, ..self }
    }

    /// Sets the most vertices of a pattern given by edges. [`Class::Mw`] ignores this limit.
    pub fn max_pattern(self, max_pattern: usize) -> Self {
        Self { max_pattern, ..self }
    }

    /// How long to improve the result. [`Class::Mw`] takes what time it needs.
    pub fn time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// Seeds the random choices. How far a search gets still depends on the machine.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Whether `expression` keeps to the class and to the size of patterns.
    #[doc(hidden)]
    pub fn admit(&self, expression: &Expression) -> bool {
        expression.root().subtree().all(|node| match (node.operation(), node.pattern()) {
            (Operation::Increment, _) => self.class.has_increments(),
            (Operation::Join | Operation::Order, _) => self.class != Class::Td,
            (_, None) => true,
            (_, Some(pattern)) => match pattern.tree_depth_expression() {
                Some(_) => self.class.has_tree_depth_patterns(),
                None => pattern.vertex_count() <= self.widest_pattern() as usize,
            },
        })
    }

    /// The most vertices that the class lets a pattern given by edges have.
    pub(super) fn widest_pattern(&self) -> u32 {
        match self.class {
            Class::Mw => u32::MAX,
            class if class.has_edge_patterns() => self.max_pattern.try_into().unwrap_or(u32::MAX),
            _ => 0,
        }
    }
}
