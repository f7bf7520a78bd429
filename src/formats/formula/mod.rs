//! Formulas: an expression typed in one line, such as `C5[K3] * 2K2`.
//!
//! `parse` turns the text into a list of instructions, each after those of its operands. `survey` holds their
//! sizes against the limits. `evaluate` then carries them out on a `tree::Tree`, which `emit` hands to the
//! builder. None of them recurses, so a formula may nest to any depth.

mod cursor;
mod emit;
mod evaluate;
mod instruction;
mod operands;
mod parse;
mod survey;
mod tree;
mod vertices;

use super::InputError;
use crate::expr::Expression;
use crate::progress::Progress;
use instruction::{Action, Instruction};

/// What messages call a formula, in place of a file's name.
pub const NAME: &str = "formula";

/// The forms of a formula, each with what it means.
pub const FORMS: [[&str; 2]; 9] = [
    ["a  \"New York\"  a:-2.5", "one vertex, with a weight or without"],
    ["K5  I5  P5  C5", "a clique, an independent set, a path, a cycle"],
    ["{a-b-c-a, c->d, e}", "a graph by its edges and arcs"],
    ["G + H  G * H  G > H", "union, join and order; or union(G, H, ...) and so on"],
    ["3 G", "the union of three copies"],
    ["~G", "the complement"],
    ["H[G1, G2, ...]  H[G]", "each vertex of H replaced by a graph, or by a copy of G"],
    ["inc(x, [a, 2], G)", "G and a new vertex, with neighbours by name or position"],
    ["inc(x, in [a], out [b], G)", "the same, with arcs"],
];

/// What is wrong with a formula, and at which byte.
struct Fault {
    place: usize,
    message: String,
}

type Checked<T = ()> = Result<T, Fault>;

impl Fault {
    fn at(place: usize, message: impl ToString) -> Self {
        Self { place, message: message.to_string() }
    }
}

impl Expression {
    /// The expression that a formula describes, as `graphexpr -e` takes it. It is directed if the formula has an
    /// order or an arc.
    ///
    /// ```
    /// let expression = graphexpr::Expression::from_formula("inc(x, [1, 3, 5], ~3K2)")?;
    /// assert_eq!((expression.root().vertex_count(), expression.root().edge_count()), (7, 15));
    /// # Ok::<(), graphexpr::InputError>(())
    /// ```
    pub fn from_formula(formula: &str) -> Result<Self, InputError> {
        read(formula, &Progress::new())
    }
}

/// [`Expression::from_formula`], which can be stopped.
pub fn read(formula: &str, progress: &Progress) -> Result<Expression, InputError> {
    let build = || {
        let program = parse::parse(formula)?;
        let names_in_use = survey::survey(&program.instructions)?;
        let tree = evaluate::evaluate(&program, names_in_use, progress)?;
        emit::emit(&tree).map_err(|error| Fault::at(0, error))
    };
    build().map_err(|Fault { place, message }| InputError::at(NAME, formula, place, message))
}

/// Whether `name` is a formula with an operation, which its writer may not mean as the name of one vertex.
pub fn looks_like_one(name: &str) -> bool {
    let is_operation = |instruction: &Instruction| !matches!(instruction.action, Action::Vertex(_));
    name.contains(['(', '[', '{', '+', '*', '>', '~'])
        && parse::parse(name).is_ok_and(|program| program.instructions.iter().any(is_operation))
}
