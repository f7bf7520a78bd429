//! The routines that count triangles, one for each operation.

use super::neighborhood::NeighborhoodEdges;
use crate::eval::{Evaluator, Problem, Substitution, Values};
use crate::expr::{Edges, Expression, Increment, Node, Operation, Pattern, VertexId};
use crate::graph::{ranked_triangles, triangles};
use crate::problems::underlying::Underlying;
use crate::progress::{Progress, Stopped};

/// The number of triangles in the underlying simple undirected graph.
///
/// The edges of joins and substitutions are counted by arithmetic, so the time depends on the
/// size of the expression and not on that of the graph: O(h² · n + (k + ℓ) · s · log s) for an
/// expression of size s, and O(m^1.5) for a plain graph of m edges. A pattern that is given by groups
/// takes about d²/512 steps for each key with d neighbours, times the groups of a neighbour.
///
/// ```
/// # use graphexpr::{Builder, Progress, count_triangles};
/// let mut builder = Builder::undirected();
/// let clique = builder.clique(1000, "k");
/// assert_eq!(count_triangles(&builder.finish(clique)?, &Progress::new())?, 166_167_000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_triangles(expression: &Expression, progress: &Progress) -> Result<u128, Stopped> {
    let underlying = Underlying::of(expression);
    let root = underlying.node(expression.root());
    // Each routine only adds to the sum of the children's counts, so one running total is enough.
    let (mut counter, mut total) = (Counter::new(root.expression(), progress), 0);
    progress.begin("counting triangles", 0);
    for node in root.subtree().filter(|node| node.operation() != Operation::Vertex) {
        total += match (node.increment(), node.operation()) {
            (Some(new), _) => counter.increment(node, new, &0),
            (_, Operation::Join) => made_by_join(node),
            _ => node.pattern().map_or(0, |pattern| counter.made_by_pattern(node, pattern)),
        };
        progress.check()?;
    }
    progress.check().map(|()| total)
}

/// The number of triangles t at every node. The paper's value is (n, m, t), but an undirected expression
/// knows n and m already.
pub(super) fn count_at_every_node(
    undirected: &Expression,
    progress: &Progress,
) -> Result<Values<u128>, Stopped> {
    Evaluator::new(undirected.root(), Counter::new(undirected, progress)).run(progress)
}

struct Counter<'p> {
    neighborhoods: NeighborhoodEdges,
    progress: &'p Progress,
}

impl Problem for Counter<'_> {
    type Value = u128;

    fn empty(&mut self) -> u128 {
        0
    }

    fn vertex(&mut self, _: Node<'_>, _: VertexId) -> u128 {
        0
    }

    fn increment(&mut self, node: Node<'_>, new: Increment<'_>, below: &u128) -> u128 {
        below + u128::from(self.neighborhoods.among(node.expression(), new.heads))
    }

    fn substitution(&mut self, children: Substitution<'_, u128>) -> u128 {
        let node = children.node();
        children.values().sum::<u128>()
            + node.pattern().map_or(0, |pattern| self.made_by_pattern(node, pattern))
    }

    fn union(&mut self, children: Substitution<'_, u128>) -> u128 {
        children.values().sum()
    }

    fn join(&mut self, children: Substitution<'_, u128>) -> u128 {
        children.values().sum::<u128>() + made_by_join(children.node())
    }
}

impl<'p> Counter<'p> {
    fn new(undirected: &Expression, progress: &'p Progress) -> Self {
        Self { neighborhoods: NeighborhoodEdges::new(undirected), progress }
    }

    /// The triangles of a substitution that do not lie inside one child.
    fn made_by_pattern(&self, node: Node<'_>, pattern: &Pattern) -> u128 {
        let sizes = || -> Vec<u32> { node.children().map(|child| child.vertex_count() as u32).collect() };
        let edges = match pattern.edges() {
            Edges::Listed(edges) => edges,
            // After a stop the count is wrong, but the caller notices the stop and discards it.
            Edges::Grouped(pattern) => {
                return across_two(node) + pattern.groups().triangles(&sizes(), self.progress).unwrap_or(0);
            }
        };
        if node.has_only_vertices() && ranked_triangles::suits(edges) {
            return ranked_triangles::count(edges, self.progress).into();
        }
        let forward = match pattern.tree_depth_expression() {
            // An increment's neighbours are below it in the pattern's own expression. So with every
            // edge pointing up that expression, no vertex has more than ℓ arcs.
            Some(_) => edges.filtered(|lower, upper| lower < upper),
            None => triangles::oriented_by_degree(edges),
        };
        across_two(node) + triangles::weighted_count(&forward, &sizes(), self.progress)
    }
}

/// The triangles of a join that do not lie inside one child.
fn made_by_join(node: Node<'_>) -> u128 {
    if node.has_only_vertices() {
        let n = node.vertex_count() as u128;
        return n * n.saturating_sub(1) * n.saturating_sub(2) / 6;
    }
    // The ways to pick one vertex from each of one, two and three different children. These are the
    // elementary symmetric sums of the children's sizes.
    let (mut singles, mut pairs, mut triples) = (0u64, 0u64, 0u128);
    for size in node.children().map(|child| child.vertex_count() as u64) {
        triples += u128::from(pairs) * u128::from(size);
        pairs += singles * size;
        singles += size;
    }
    across_two(node) + triples
}

/// One child's term in the count of triangles across two children. Each edge inside the child makes a
/// triangle with every vertex of every adjacent child.
pub(super) struct AcrossTwo {
    /// The position of the child with the edges.
    pub position: usize,
    pub edges: u64,
    pub adjacent_vertices: u64,
}

fn across_two(node: Node<'_>) -> u128 {
    across_two_terms(node).map(|term| u128::from(term.edges) * u128::from(term.adjacent_vertices)).sum()
}

/// For a join or a substitution, one term for each child that has edges.
pub(super) fn across_two_terms(node: Node<'_>) -> impl Iterator<Item = AcrossTwo> {
    let with_edges = node.children().enumerate().filter(|(_, child)| child.edge_count() > 0);
    with_edges.map(move |(position, child)| AcrossTwo {
        position,
        edges: child.edge_count(),
        adjacent_vertices: node.adjacent_vertices(position),
    })
}
