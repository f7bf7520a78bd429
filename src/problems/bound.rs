//! Time bounds, as formulas and with one expression's numbers in them.

use std::fmt;

use crate::expr::{Expression, Parameters};
use crate::text::grouped;

/// The exponent of fast matrix multiplication, as the paper takes it.
pub(super) const OMEGA: f64 = 2.373;

/// The numbers that a bound is in terms of.
#[derive(Clone, Copy)]
pub struct Measures {
    /// The expression's k, h and ℓ.
    pub parameters: Parameters,
    /// The number of vertices of its graph.
    pub n: f64,
    /// The number of edges of its graph.
    pub m: f64,
}

/// One term of a bound.
pub struct Cost {
    formula: String,
    /// The formula's value. Constant factors are left out, so this only tells the order of magnitude.
    steps: f64,
}

/// A problem's time bound on one expression, and for comparison the bound of a method for any graph.
pub struct Bound {
    /// The terms that this expression incurs. There are none where no bound is known.
    pub(super) terms: Vec<Cost>,
    /// What must be said after the formula, or in its place.
    pub(super) proviso: &'static str,
    pub(super) general: Cost,
}

impl Measures {
    /// Takes time linear in the size of `expression`.
    pub fn of(expression: &Expression) -> Self {
        let root = expression.root();
        Self {
            parameters: expression.parameters(),
            n: root.vertex_count() as f64,
            m: root.edge_count() as f64,
        }
    }

    /// The h to put in a bound, or `None` if it is 0. An `order` counts as a pattern of two keys.
    pub(super) fn width(self) -> Option<f64> {
        let h = self.parameters.h.max(if self.parameters.has_order { 2 } else { 0 });
        (h > 0).then_some(h as f64)
    }

    /// The term (k + ℓ) · `each`, or `None` if both k and ℓ are 0.
    pub(super) fn times_depth(self, each: Cost) -> Option<Cost> {
        let Parameters { k, l, .. } = self.parameters;
        let factor = match (k > 0, l > 0) {
            (true, true) => "(k+ℓ)",
            (true, false) => "k",
            (false, true) => "ℓ",
            (false, false) => return None,
        };
        Some(Cost::new(format!("{factor}·{}", each.formula), (k + l) as f64 * each.steps))
    }

    pub(super) fn log_n(self) -> f64 {
        self.n.max(2.0).log2()
    }
}

impl Cost {
    pub(super) fn new(formula: impl Into<String>, steps: f64) -> Self {
        Self { formula: formula.into(), steps }
    }
}

impl Bound {
    pub(super) fn new(terms: impl IntoIterator<Item = Option<Cost>>, general: Cost) -> Self {
        Self { terms: terms.into_iter().flatten().collect(), proviso: "", general }
    }

    fn formula(&self) -> String {
        self.terms.iter().map(|term| &*term.formula).collect::<Vec<_>>().join(" + ")
    }

    /// Whether a bound is known, and is no lower than that of the general method.
    pub fn is_loss(&self) -> bool {
        !self.terms.is_empty() && self.steps() >= self.general.steps
    }

    fn steps(&self) -> f64 {
        self.terms.iter().map(|term| term.steps).sum()
    }

    /// Both bounds with their values, as in "k·m + n = 64 vs m^1.5 = 76".
    pub fn beside_general(&self) -> String {
        let own = match self.terms[..] {
            [] => self.proviso.into(),
            _ => with_value(&self.formula(), self.steps()),
        };
        format!("{own} vs {}", with_value(&self.general.formula, self.general.steps))
    }
}

/// Prints the formula, as in "O(k·m + n)", and then the proviso.
impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.terms.is_empty() {
            write!(f, "O({})", self.formula())?;
        }
        f.write_str(self.proviso)
    }
}

fn with_value(formula: &str, steps: f64) -> String {
    match steps {
        ..1e6 => format!("{formula} = {}", grouped(steps.round())),
        _ if steps.is_finite() => format!("{formula} = {steps:.1e}"),
        _ => format!("{formula} > 1e308"),
    }
}
