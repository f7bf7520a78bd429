//! What an instance file holds.

use std::path::Path;

use crate::expr::Expression;
use crate::problems::ProblemKind;

/// The format version that this release reads and writes.
pub(super) const VERSION: u64 = 1;

/// An expression, and what its file says about it.
///
/// ```
/// use graphexpr::{Instance, ProblemKind};
///
/// let instance = Instance::parse("name: An edge\nproblem: distances\nexpression: {join: [a, b]}")?;
/// assert_eq!((instance.name.as_deref(), instance.problem), (Some("An edge"), ProblemKind::Distances));
/// assert_eq!(instance.expression.root().edge_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Instance {
    /// The instance's name.
    pub name: Option<String>,
    /// Free text that describes the instance.
    pub description: Option<String>,
    /// The problem that runs unless another is asked for.
    pub problem: ProblemKind,
    /// The expression, with its weights.
    pub expression: Expression,
}

impl Instance {
    /// An instance with no name or description, whose problem is triangle counting.
    pub fn new(expression: Expression) -> Self {
        Self { name: None, description: None, problem: ProblemKind::default(), expression }
    }
}

/// How an instance is spelled.
///
/// ```
/// use graphexpr::{Instance, Syntax};
///
/// let mut json = Vec::new();
/// Instance::parse("expression: {join: [a, b]}")?.write(Syntax::Json, &mut json)?;
/// assert!(json.starts_with(b"{"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// YAML, for people to read and edit.
    Yaml,
    /// JSON, for large generated instances: it is read many times faster.
    Json,
}

impl Syntax {
    /// JSON for a path that ends in `.json`, and otherwise YAML.
    pub(crate) fn of_path(path: &Path) -> Self {
        if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json")) {
            Self::Json
        } else {
            Self::Yaml
        }
    }
}
