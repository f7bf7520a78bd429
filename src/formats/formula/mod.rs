//! Formulas: an expression typed in one line, such as `C5[K3] * 2K2`.
//!
//! A formula goes through four stages. `parse` turns the text into instructions in postfix order. `survey`
//! checks the sizes that they would make against the limits. `evaluate` carries them out on a `tree::Tree`,
//! where copies and complements are written out. `emit` hands that tree to the builder. No stage recurses on
//! the formula's nesting, so a formula may nest to any depth.
//!
//! ```text
//! formula       ~(a + b) * 2c
//! instructions  a, b, union of 2, complement, c, 2 copies, join of 2
//! tree          a, b, join of 2, c, c.2, union of 2, join of 2
//! ```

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
use crate::expr::{Builder, Expression, Node, Term};
use crate::progress::Progress;
use instruction::{Action, Instruction};

/// What messages call a formula, in place of a file's name.
pub const NAME: &str = "formula";

/// The forms of a formula, each with what it means.
pub const FORMS: [[&str; 2]; 9] = [
    ["a  \"New York\"  a:-2.5", "one vertex, with a weight or without"],
    ["K5  I5  P5  C5", "a clique, an independent set, a path, a cycle"],
    ["{a-b-c-a, c->d, e}", "a graph by its edges and arcs"],
    ["G + H  G * H  G > H", "union, join, order; or union(G, H) and so on"],
    ["3 G", "the union of three copies"],
    ["~G", "the complement"],
    ["H[G1, G2, ...]  H[G]", "each vertex of H replaced by a graph, or by G"],
    ["inc(x, [a, 2], G)", "G and a vertex x; neighbours by name or position"],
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

    fn in_formula(self, formula: &str) -> InputError {
        InputError::at(NAME, formula, self.place, self.message)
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
        let tree =
            evaluate::evaluate(&program, survey::survey(&program.instructions, None)?, None, progress)?;
        let mut builder = Builder::new(program.is_directed);
        let root = emit::emit(&tree, None, &mut builder);
        builder.finish(root).map_err(|error| Fault::at(0, error))
    };
    build().map_err(|fault| fault.in_formula(formula))
}

/// The term for a `formula` that replaces `node`, and for each vertex of the node whether the formula still has it.
pub fn in_place_of(
    node: Node<'_>,
    formula: &str,
    builder: &mut Builder,
    progress: &Progress,
) -> Result<(Term, Vec<bool>), InputError> {
    let mut build = || {
        let (mut program, expression) = (parse::parse(formula)?, node.expression());
        if program.is_directed && !expression.is_directed() {
            return Err(Fault::at(
                0,
                "this formula has arcs, and the expression is undirected; open it with --directed",
            ));
        }
        program.is_directed = expression.is_directed();
        let names_in_use = survey::survey(&program.instructions, Some(node))?;
        let tree = evaluate::evaluate(&program, names_in_use, Some(node), progress)?;
        let is_kept =
            node.vertices().map(|vertex| tree.vertices.has_written(expression.name(vertex))).collect();
        Ok((emit::emit(&tree, Some(node), builder), is_kept))
    };
    build().map_err(|fault| fault.in_formula(formula))
}

/// Whether `formula` has a `_`.
pub fn uses_the_node(formula: &str) -> bool {
    let is_given = |instruction: &Instruction| matches!(instruction.action, Action::Given);
    parse::parse(formula).is_ok_and(|program| program.instructions.iter().any(is_given))
}

/// Whether `name` parses as a formula with an operation. Its writer then probably meant a formula, and not
/// one vertex of that name.
pub fn looks_like_one(name: &str) -> bool {
    let is_operation = |instruction: &Instruction| !matches!(instruction.action, Action::Vertex(_));
    name.contains(['(', '[', '{', '+', '*', '>', '~'])
        && parse::parse(name).is_ok_and(|program| program.instructions.iter().any(is_operation))
}
