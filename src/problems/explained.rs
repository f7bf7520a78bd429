//! A user's own problem, behind the same interface as the built-in ones.

use std::marker::PhantomData;
use std::sync::OnceLock;

use super::{
    About, Analysis, AnyProblem, Bound, Expanded, Measures, Query, Solution, SolveError, Steps,
    UsesEdgeWeights, second_opinion,
};
use crate::eval::{Evaluator, Problem, Values};
use crate::expr::{Expression, Node};
use crate::graph::Graph;
use crate::progress::{Progress, Stopped};
use crate::report::{Column, Datum, Explanation, Field, Report, Rule, Scalar, Shape, VertexTable, Witness};
use crate::text::{printable, quoted};

/// A [`Problem`] that can show and explain its values. That is all that `Program` needs to give
/// it the command line and the debugger.
///
/// `--verify` compares the scalars with those of [`Self::textbook`]. If there is no textbook method, it
/// evaluates the problem on another expression of the same graph: one substitution of single vertices or, if
/// the expression is that already, one increment for each vertex. This finds routines that disagree, but not
/// a mistake that they share. `--verify` names the lowest node that it finds to differ, and checks that the
/// witness's edges exist. Values for each vertex are not compared.
///
/// ```
/// use graphexpr::*;
///
/// struct Order;
///
/// impl Problem for Order {
///     type Value = u64;
///
///     fn empty(&mut self) -> u64 { 0 }
///     fn vertex(&mut self, _: Node<'_>, _: VertexId) -> u64 { 1 }
///     fn increment(&mut self, _: Node<'_>, _: Increment<'_>, below: &u64) -> u64 { below + 1 }
///     fn substitution(&mut self, children: Substitution<'_, u64>) -> u64 { children.values().sum() }
/// }
///
/// impl Explained for Order {
///     const KEYWORD: &str = "order";
///     const TITLE: &str = "Order";
///
///     fn new(_: &Expression, _: &Progress) -> Self { Self }
///     fn scalars(&self, value: &u64) -> Vec<Scalar> { vec![Scalar::new("order", *value)] }
///     fn explain(&self, node: Node<'_>, values: &Values<u64>) -> Vec<String> {
///         let below: u64 = node.children().map(|child| values.of(child)).sum();
///         vec![format!("{below} vertices in the children, and {} here.", values.of(node) - below)]
///     }
/// }
///
/// let expression = Instance::parse("expression: {inc: x, of: {join: [a, b]}}")?.expression;
/// let values = Evaluator::new(expression.root(), Order).run(&Progress::new())?;
/// assert_eq!(Order.explain(expression.root(), &values), ["2 vertices in the children, and 1 here."]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Explained: Problem<Value: Send + Sync> + Sized + Send + Sync + 'static {
    /// Its name for `-p`.
    const KEYWORD: &'static str;
    /// Its name on the viewer's tab.
    const TITLE: &'static str;

    /// The problem, ready for one evaluation of `expression`.
    ///
    /// An evaluation can be stopped between steps. If one step can be long, keep a clone of `progress`, and
    /// return any value once [`Progress::check`] fails. That value is thrown away.
    fn new(expression: &Expression, progress: &Progress) -> Self;

    /// The numbers that make up a value. The viewer's tree shows the last of them beside each node, so this
    /// must be quick.
    fn scalars(&self, value: &Self::Value) -> Vec<Scalar>;

    /// How `node` got its value: a few sentences with its own numbers in them.
    fn explain(&self, node: Node<'_>, values: &Values<Self::Value>) -> Vec<String>;

    /// The vertices or edges in the graph of `node` that show its value to be right.
    fn witness(&self, _node: Node<'_>, _values: &Values<Self::Value>) -> Option<Witness> {
        None
    }

    /// Values for each vertex of the graph of `node`, for the viewer and `solve --per-vertex`. The text
    /// output of `solve` shows the vertices that are highest in the first column.
    fn per_vertex(&self, _node: Node<'_>, _values: &Values<Self::Value>) -> Vec<Column> {
        Vec::new()
    }

    /// The scalars of `graph` by a plain method that shares nothing with the routines, for `--verify`.
    fn textbook(_graph: &Graph, _progress: &Progress) -> Option<Vec<Scalar>> {
        None
    }
}

pub(super) fn analysis<P: Explained>() -> AnyProblem {
    AnyProblem(&Own::<P>(PhantomData))
}

/// Makes an `Analysis` of a user's own problem `P`.
struct Own<P>(PhantomData<fn() -> P>);

impl<P: Explained> Analysis for Own<P> {
    fn about(&self) -> About {
        About { uses_edge_weights: UsesEdgeWeights::Perhaps, ..About::new(P::KEYWORD, P::TITLE) }
    }

    fn bound(&self, _: Measures) -> Option<Bound> {
        None
    }

    fn steps(&self, expression: &Expression, progress: &Progress) -> Result<Box<dyn Steps>, Stopped> {
        Ok(Box::new(Evaluated::<P>::new(expression, progress)?))
    }

    fn solve<'e>(
        &self,
        expression: &'e Expression,
        query: &Query<'_>,
        progress: &Progress,
    ) -> Result<Box<dyn Solution + 'e>, SolveError> {
        let (root, evaluated) = (expression.root(), Evaluated::<P>::new(expression, progress)?);
        let columns = if query.per_vertex { evaluated.columns(root) } else { Vec::new() };
        if query.per_vertex && columns.is_empty() {
            let refusal = format!("--per-vertex: the problem {} has no values for each vertex", P::KEYWORD);
            return Err(SolveError::Refused(refusal));
        }
        Ok(Box::new(Solved {
            root,
            columns,
            scalars: evaluated.scalars(root),
            witness: evaluated.witness(root),
            evaluated,
            fault: OnceLock::new(),
        }))
    }
}

/// A user's own problem, with its value at every node of one expression.
pub(super) struct Evaluated<P: Problem> {
    problem: P,
    values: Values<P::Value>,
}

impl<P: Explained> Evaluated<P> {
    pub fn new(expression: &Expression, progress: &Progress) -> Result<Self, Stopped> {
        let mut evaluator = Evaluator::new(expression.root(), P::new(expression, progress));
        evaluator.run_until(progress, |_, _| false)?;
        let (problem, values) = evaluator.into_parts();
        Ok(Self { problem, values })
    }

    fn witness(&self, node: Node<'_>) -> Option<Witness> {
        self.problem.witness(node, &self.values)
    }

    fn columns(&self, node: Node<'_>) -> Vec<Column> {
        self.problem.per_vertex(node, &self.values)
    }
}

fn table(columns: Vec<Column>) -> Option<VertexTable> {
    (!columns.is_empty()).then(|| VertexTable::new("For each vertex", columns))
}

impl<P: Explained> Steps for Evaluated<P> {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        self.problem.scalars(self.values.of(node))
    }

    fn brief(&self, node: Node<'_>) -> String {
        self.scalars(node).last().map(named).unwrap_or_default()
    }

    fn headline(&self, node: Node<'_>) -> String {
        let scalars: Vec<String> = self.scalars(node).iter().map(named).collect();
        if scalars.is_empty() { "a value with no scalars.".into() } else { scalars.join(", ") + "." }
    }

    fn rule(&self, _: Node<'_>) -> Option<Rule> {
        None
    }

    fn work_out(&self, node: Node<'_>, _: &Progress) -> Explanation {
        // The sentences may hold names from any file.
        let sentences = self.problem.explain(node, &self.values);
        let details = sentences.iter().map(|sentence| printable(sentence).into()).collect();
        Explanation { details, ..Explanation::default() }
    }

    fn report(&self, node: Node<'_>, _: &Progress) -> Result<Report, Stopped> {
        let mut report = Report::headed(self.headline(node));
        report.witness = self.witness(node);
        if let Some(witness) = report.witness.as_ref().filter(|witness| !witness.vertices.is_empty()) {
            report.headline += &format!(" The {}: {}.", witness.name, witness.in_brief(node.expression()));
        }
        report.per_vertex = table(self.columns(node));
        Ok(report)
    }
}

fn named(scalar: &Scalar) -> String {
    format!("{} {}", scalar.name, scalar.value)
}

struct Solved<'e, P: Problem> {
    root: Node<'e>,
    scalars: Vec<Scalar>,
    witness: Option<Witness>,
    columns: Vec<Column>,
    evaluated: Evaluated<P>,
    /// What `--verify` found wrong.
    fault: OnceLock<String>,
}

impl<P: Explained> Solution for Solved<'_, P> {
    fn report(&self) -> Report {
        let mut report = Report::headed(self.evaluated.headline(self.root));
        self.scalars.iter().for_each(|scalar| report.line(scalar.name, scalar.value.to_string()));
        // The scalars get a JSON object of their own, so their names cannot collide with the fields that
        // every answer has.
        report.field("value", Datum::of_scalars(&self.scalars));
        if let Some(witness) = &self.witness {
            report.line(witness.name, witness.in_full(self.root.expression()));
            let field = match witness.shape {
                Shape::Edges => Field::new("edges", Datum::Edges(witness.arcs().collect())),
                _ => Field::new("vertices", Datum::Vertices(witness.open().into())),
            };
            report.field("witness", Datum::Record(vec![field]));
        }
        report.per_vertex = table(self.columns.clone());
        report.remarks.extend(self.fault.get().cloned());
        report
    }

    fn verify(&self, graph: &Expanded<'_>, progress: &Progress) -> Result<bool, SolveError> {
        let mut arcs = self.witness.iter().flat_map(Witness::arcs);
        let missing = arcs.find(|[tail, head]| !graph.arcs.has_arc(tail.0, head.0)).map(|arc| {
            let [tail, head] = arc.map(|end| quoted(self.root.expression().name(end)));
            format!("the witness goes from {tail} to {head}, and the graph has no such edge")
        });
        let fault = second_opinion::difference(&self.evaluated, self.root, progress)?.or(missing);
        Ok(fault.map(|fault| self.fault.set(fault)).is_none())
    }
}
