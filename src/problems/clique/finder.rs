//! The routine for each operation, and the clique that any node's value stands for.

use std::borrow::Cow;

use foldhash::HashMap;

use super::groups;
use super::search::{self, Watcher};
use super::within::Within;
use crate::eval::{Evaluator, Problem, Substitution};
use crate::expr::{Edges, Expression, Increment, Node, NodeId, Operation, VertexId};
use crate::problems::underlying::Underlying;
use crate::progress::Progress;
use crate::weight::{Scale, Units, Weight};

/// A set of vertices that are all adjacent.
///
/// ```
/// # use graphexpr::{Instance, Progress, Weight, heaviest_clique};
/// let expression = Instance::parse("expression: {join: [a, {union: [b, c]}]}")?.expression;
/// let clique = heaviest_clique(&expression, &Progress::new());
/// assert_eq!((clique.weight, clique.vertices.len(), clique.is_exact), (Weight::from(2), 2, true));
/// # Ok::<(), graphexpr::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clique {
    /// The sum of its vertices' weights.
    pub weight: Weight,
    /// Its vertices, ascending.
    pub vertices: Vec<VertexId>,
    /// Whether it is proven that no clique is heavier. If the search was stopped, that may not be known.
    pub is_exact: bool,
}

/// The heaviest clique by vertex weights, in the underlying simple undirected graph. It is empty
/// where no weight is positive; but if every vertex weighs 0, it is the largest.
///
/// The problem is NP-hard: the time is O(2^(k + h + ℓ)) times a polynomial in the size of the expression, and
/// for a plain graph of degeneracy d, O(2^d) times a polynomial. The search runs on the current rayon thread
/// pool. After [`Progress::stop`] it soon returns the best so far.
///
/// ```
/// # use graphexpr::{Instance, Progress, heaviest_clique};
/// let text = "weights: {x: 998.5}
/// expression: {inc: x, neighbors: [k1, k2], of: {clique: 1000, prefix: k}}";
/// let expression = Instance::parse(text)?.expression;
/// let clique = heaviest_clique(&expression, &Progress::new());
/// assert_eq!(clique.weight.to_string(), "1000.5");
/// assert!(clique.vertices.iter().map(|&vertex| expression.name(vertex)).eq(["k1", "k2", "x"]));
/// # Ok::<(), graphexpr::InputError>(())
/// ```
pub fn heaviest_clique(expression: &Expression, progress: &Progress) -> Clique {
    Cliques::find(expression, progress).clique(expression.root())
}

/// Whether cliques are judged by their size, since every vertex weighs 0.
pub(super) fn goes_by_size(expression: &Expression) -> bool {
    let units = expression.weights().units();
    !units.is_empty() && units.iter().all(|&weight| weight == 0)
}

/// The heaviest clique of every node.
pub(super) struct Cliques {
    pub underlying: Underlying,
    pub by_size: bool,
    /// A weight of 1 for each vertex, if cliques go by size.
    ones: Option<Vec<Units>>,
    scale: Scale,
    found: Found,
}

/// The results of the steps. The lists are indexed by node.
#[derive(Default)]
struct Found {
    /// The weight of each node's clique, or its size if cliques go by size.
    scores: Vec<Units>,
    sizes: Vec<u32>,
    are_exact: Vec<bool>,
    /// The clique of each increment whose best clique contains the new vertex.
    through_new: HashMap<NodeId, Vec<VertexId>>,
    /// For each substitution, the positions of the children in its clique, ascending.
    chosen: HashMap<NodeId, Vec<u32>>,
}

impl Cliques {
    /// Evaluates every node. A stop ends the searches but not the steps, so every node still gets some
    /// clique.
    pub fn find(expression: &Expression, progress: &Progress) -> Self {
        let (underlying, by_size) = (Underlying::of(expression), goes_by_size(expression));
        let root = underlying.node(expression.root());
        let (weights, scale) = match by_size {
            true => (Cow::Owned(vec![1; root.vertex_count()]), Scale::default()),
            false => (Cow::Borrowed(expression.weights().units()), expression.weights().scale()),
        };
        let searches = |node: Node<'_>| match node.increment() {
            Some(new) => new.heads.len(),
            None => node.pattern().map_or(0, |pattern| pattern.vertex_count()),
        };
        progress
            .begin("searching for the heaviest clique", root.subtree().map(searches).sum::<usize>() as u64);
        let mut evaluator =
            Evaluator::new(root, Finder { weights, scale, progress, found: Found::default() });
        while evaluator.step().is_some() {}
        let Finder { weights, found, .. } = evaluator.into_parts().0;
        Self { ones: by_size.then(|| weights.into_owned()), underlying, by_size, scale, found }
    }

    /// The number that is maximised: the clique's weight, or its size if cliques go by size.
    pub fn score(&self, node: Node<'_>) -> Weight {
        self.as_score(self.units(node))
    }

    pub fn units(&self, node: Node<'_>) -> Units {
        self.found.scores[node.id().index()]
    }

    pub fn as_score(&self, units: Units) -> Weight {
        self.scale.weight(units)
    }

    /// What one vertex adds to a score.
    pub fn units_of_vertex(&self, expression: &Expression, vertex: VertexId) -> Units {
        if self.by_size { 1 } else { expression.weights().units()[vertex.index()] }
    }

    pub fn weight(&self, node: Node<'_>) -> Weight {
        if self.by_size { Weight::ZERO } else { self.score(node) }
    }

    pub fn size(&self, node: Node<'_>) -> u32 {
        self.found.sizes[node.id().index()]
    }

    pub fn is_exact(&self, node: Node<'_>) -> bool {
        self.found.are_exact[node.id().index()]
    }

    /// Whether a stop left any node's clique unproven. The root's is then unproven too, so only it is
    /// checked.
    pub fn is_cut_short(&self) -> bool {
        self.found.are_exact.last() == Some(&false)
    }

    /// The best clique of an increment, with the new vertex last, or `None` if it does not contain that
    /// vertex.
    pub fn through_new(&self, node: Node<'_>) -> Option<&[VertexId]> {
        self.found.through_new.get(&node.id()).map(Vec::as_slice)
    }

    /// A heaviest clique among some ascending `vertices` of the underlying `expression`.
    pub fn best_among(&self, expression: &Expression, vertices: &[VertexId]) -> Vec<VertexId> {
        let weights = self.ones.as_deref().unwrap_or_else(|| expression.weights().units());
        let (ceilings, progress) = (&self.found.scores[..], &Progress::new());
        let mut within = Within { expression, weights, ceilings, progress, is_exact: true };
        let mut members = within.heaviest(vertices, 0).map(|clique| clique.members).unwrap_or_default();
        members.sort_unstable();
        members
    }

    /// The positions of the children whose cliques make up the clique of `node`, a node of the underlying
    /// expression.
    pub fn parts(&self, node: Node<'_>) -> Vec<usize> {
        let positions = (0..node.child_ids().len()).filter(|&position| self.units(node.child(position)) > 0);
        match node.operation() {
            Operation::Join => positions.collect(),
            Operation::Substitution => self.found.chosen[&node.id()].iter().map(|&i| i as usize).collect(),
            _ => positions
                .filter(|&position| self.units(node.child(position)) == self.units(node))
                .take(1)
                .collect(),
        }
    }

    /// The clique of `top`, with no further search.
    pub fn clique(&self, top: Node<'_>) -> Clique {
        let (mut vertices, mut pending) = (Vec::new(), vec![self.underlying.node(top)]);
        while let Some(node) = pending.pop() {
            match node.operation() {
                Operation::Vertex => vertices.extend(node.vertex().filter(|_| self.units(node) > 0)),
                _ => match self.through_new(node) {
                    Some(clique) => vertices.extend(clique),
                    None => pending
                        .extend(self.parts(node).into_iter().rev().map(|position| node.child(position))),
                },
            }
        }
        Clique { weight: self.weight(top), vertices, is_exact: self.is_exact(top) }
    }
}

/// The routines. They keep the values in `found` and not in the evaluator, since an increment's search looks
/// at the values of all nodes below it.
struct Finder<'a> {
    weights: Cow<'a, [Units]>,
    scale: Scale,
    progress: &'a Progress,
    found: Found,
}

impl Found {
    fn push(&mut self, score: Units, size: u32, is_exact: bool) {
        self.scores.push(score);
        self.sizes.push(size);
        self.are_exact.push(is_exact);
    }

    /// Records the value of `node`, whose clique is the union of the cliques of the children in `parts`.
    fn push_sum(&mut self, node: Node<'_>, parts: impl Iterator<Item = NodeId> + Clone, is_exact: bool) {
        let score = parts.clone().map(|part| self.scores[part.index()]).sum();
        let size = parts.map(|part| self.sizes[part.index()]).sum();
        let is_exact = is_exact && node.child_ids().iter().all(|child| self.are_exact[child.index()]);
        self.push(score, size, is_exact);
    }
}

impl Problem for Finder<'_> {
    type Value = ();

    fn empty(&mut self) {
        self.found.push(0, 0, true);
    }

    fn vertex(&mut self, _: Node<'_>, vertex: VertexId) {
        let weight = self.weights[vertex.index()];
        self.found.push(weight.max(0), u32::from(weight > 0), true);
    }

    fn increment(&mut self, node: Node<'_>, new: Increment<'_>, _: &()) {
        let (below, own) = (node.child_ids()[0], self.weights[new.vertex.index()]);
        let mut within = Within {
            expression: node.expression(),
            weights: &self.weights,
            ceilings: &self.found.scores,
            progress: self.progress,
            is_exact: true,
        };
        let floor = self.found.scores[below.index()] - own;
        let around = (own > 0).then(|| within.heaviest(new.heads, floor)).flatten();
        let is_exact = within.is_exact && self.found.are_exact[below.index()];
        // A stop is noticed by the searches.
        let _ = self.progress.advance(new.heads.len() as u64);

        let Some(around) = around else { return self.found.push_sum(node, [below].into_iter(), is_exact) };
        let mut clique = around.with(new.vertex, own);
        clique.members.sort_unstable();
        self.found.push(clique.weight, clique.members.len() as u32, is_exact);
        self.found.through_new.insert(node.id(), clique.members);
    }

    fn substitution(&mut self, children: Substitution<'_, ()>) {
        let (node, ids) = (children.node(), children.node().child_ids());
        let weights = ids.iter().map(|child| self.found.scores[child.index()]).collect();
        let watcher = Watcher { progress: self.progress, scale: Some(self.scale) };
        let outcome = match node.pattern().expect("unions and joins have routines of their own").edges() {
            Edges::Listed(edges) => search::heaviest(edges, weights, 0, watcher),
            Edges::Grouped(pattern) => groups::heaviest(pattern.groups(), weights, 0, watcher),
        };
        let mut chosen = outcome.best.map_or_else(Vec::new, |clique| clique.members);
        chosen.sort_unstable();
        self.found.push_sum(node, chosen.iter().map(|&position| ids[position as usize]), outcome.is_exact);
        self.found.chosen.insert(node.id(), chosen);
    }

    fn union(&mut self, children: Substitution<'_, ()>) {
        let ids = children.node().child_ids().iter().copied();
        let first_heaviest = ids.rev().max_by_key(|child| self.found.scores[child.index()]);
        self.found.push_sum(children.node(), first_heaviest.into_iter(), true);
    }

    fn join(&mut self, children: Substitution<'_, ()>) {
        self.found.push_sum(children.node(), children.node().child_ids().iter().copied(), true);
    }
}
