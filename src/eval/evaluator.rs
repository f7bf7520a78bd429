//! The loop that steps a problem through an expression.

use super::{Problem, Substitution};
use crate::expr::{Node, NodeId, Operation};
use crate::progress::{Progress, Stopped};

/// Evaluates a [`Problem`] on a subexpression, one node at a time, children before parents.
///
/// It calls one routine for each node, and keeps every value.
///
/// ```
/// # use graphexpr::*;
/// # struct Order;
/// # impl Problem for Order {
/// #     type Value = u64;
/// #     fn empty(&mut self) -> u64 { 0 }
/// #     fn vertex(&mut self, _: Node<'_>, _: VertexId) -> u64 { 1 }
/// #     fn increment(&mut self, _: Node<'_>, _: Increment<'_>, below: &u64) -> u64 { below + 1 }
/// #     fn substitution(&mut self, children: Substitution<'_, u64>) -> u64 { children.values().sum() }
/// # }
/// // `Order` is a problem that counts vertices.
/// let expression = Instance::parse("expression: {inc: x, of: {join: [a, b]}}")?.expression;
/// let mut evaluator = Evaluator::new(expression.root(), Order);
/// let first = evaluator.step().unwrap();
/// assert_eq!(evaluator.value(first), Some(&1));
/// assert_eq!(evaluator.finish(), 3);
/// # Ok::<(), InputError>(())
/// ```
#[derive(Debug)]
pub struct Evaluator<'e, P: Problem> {
    root: Node<'e>,
    problem: P,
    values: Values<P::Value>,
}

/// The values of the nodes that an [`Evaluator`] has been through.
///
/// ```
/// # use graphexpr::*;
/// # struct Order;
/// # impl Problem for Order {
/// #     type Value = u64;
/// #     fn empty(&mut self) -> u64 { 0 }
/// #     fn vertex(&mut self, _: Node<'_>, _: VertexId) -> u64 { 1 }
/// #     fn increment(&mut self, _: Node<'_>, _: Increment<'_>, below: &u64) -> u64 { below + 1 }
/// #     fn substitution(&mut self, children: Substitution<'_, u64>) -> u64 { children.values().sum() }
/// # }
/// // `Order` is a problem that counts vertices.
/// let expression = Instance::parse("expression: {join: [a, {union: [b, c]}]}")?.expression;
/// let values = Evaluator::new(expression.root(), Order).run(&Progress::new())?;
/// assert!(expression.root().children().map(|child| *values.of(child)).eq([1, 2]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Values<V> {
    /// The index of the node that `values[0]` belongs to.
    first: usize,
    values: Vec<V>,
}

impl<V> Values<V> {
    /// The value of `node`, which must have been evaluated: any other panics.
    pub fn of(&self, node: Node<'_>) -> &V {
        &self.values[node.id().index() - self.first]
    }

    /// The value of the last node evaluated.
    pub(crate) fn latest(&self) -> Option<&V> {
        self.values.last()
    }

    /// `node` together with its children's values, as a problem's routine receives it. The children must have
    /// been evaluated.
    pub fn substitution<'a>(&'a self, node: Node<'a>) -> Substitution<'a, V> {
        Substitution::new(node, &self.values[node.node_range().start as usize - self.first..])
    }
}

impl<'e, P: Problem> Evaluator<'e, P> {
    /// An evaluation of the subexpression at `root` that has not begun.
    pub fn new(root: Node<'e>, problem: P) -> Self {
        let nodes = root.node_range();
        Self {
            root,
            problem,
            values: Values { first: nodes.start as usize, values: Vec::with_capacity(nodes.len()) },
        }
    }

    /// Evaluates the next node and returns it; `None` once the root is done.
    pub fn step(&mut self) -> Option<Node<'e>> {
        let next = self.values.first + self.values.values.len();
        let node =
            (next <= self.root.id().index()).then(|| self.root.expression().node(NodeId(next as u32)))?;
        let value = self.evaluate(node);
        self.values.values.push(value);
        Some(node)
    }

    /// The value of `node`, once it has been evaluated.
    pub fn value(&self, node: Node<'_>) -> Option<&P::Value> {
        self.values.values.get(node.id().index().checked_sub(self.values.first)?)
    }

    /// The problem, with whatever it has gathered so far.
    pub fn problem(&self) -> &P {
        &self.problem
    }

    /// Takes the remaining steps, and returns the value of the root.
    pub fn finish(mut self) -> P::Value {
        while self.step().is_some() {}
        self.values.values.pop().expect("a subexpression has a root")
    }

    /// Takes the remaining steps, unless `progress` is stopped, and returns the value of every node.
    pub fn run(mut self, progress: &Progress) -> Result<Values<P::Value>, Stopped> {
        self.run_until(progress, |_, _| false)?;
        Ok(self.values)
    }

    /// Takes steps until the root is done or `enough` says so. Returns whether the root is done.
    pub(crate) fn run_until(
        &mut self,
        progress: &Progress,
        enough: impl Fn(&P, &P::Value) -> bool,
    ) -> Result<bool, Stopped> {
        progress.begin("evaluating", self.root.node_range().len() as u64);
        const STEPS_PER_REPORT: usize = 256;
        while let Some(node) = self.step() {
            // A routine that was stopped may have returned any value.
            progress.check()?;
            if enough(&self.problem, self.values.of(node)) {
                return Ok(node.id() == self.root.id());
            }
            if self.values.values.len().is_multiple_of(STEPS_PER_REPORT) {
                progress.advance(STEPS_PER_REPORT as u64)?;
            }
        }
        Ok(true)
    }

    pub(crate) fn into_parts(self) -> (P, Values<P::Value>) {
        (self.problem, self.values)
    }

    #[inline]
    fn evaluate(&mut self, node: Node<'e>) -> P::Value {
        let Self { problem, values, .. } = self;
        // A single vertex and an increment both make a vertex.
        if let Some(vertex) = node.vertex() {
            return match node.increment() {
                Some(new) => problem.increment(node, new, values.of(node.child(0))),
                None => problem.vertex(node, vertex),
            };
        }
        // A union, a join and an order are substitutions into fixed patterns, so their routines take one too.
        let substitution = values.substitution(node);
        match node.operation() {
            Operation::Empty => problem.empty(),
            Operation::Union => problem.union(substitution),
            Operation::Join => problem.join(substitution),
            Operation::Order => problem.order(substitution),
            _ if node.has_tree_depth_pattern() => problem.tree_depth_substitution(substitution),
            _ => problem.substitution(substitution),
        }
    }
}
