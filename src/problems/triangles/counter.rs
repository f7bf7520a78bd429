//! The routine for each operation.

use super::neighborhood::NeighborhoodEdges;
use crate::eval::{Evaluator, Problem, Substitution, Values};
use crate::expr::{Expression, Increment, Node, VertexId};
use crate::graph::{Adjacency, triangles};
use crate::problems::underlying::Underlying;
use crate::progress::{Progress, Stopped};

/// The number of triangles in the underlying simple undirected graph.
///
/// The edges of joins and substitutions are counted by arithmetic, so the time depends on the
/// size of the expression and not on that of the graph: O(h² · n + (k + ℓ) · s · log s) for an
/// expression of size s, and O(m^1.5) for a plain graph of m edges.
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
    Ok(*count_at_every_node(root.expression(), progress)?.of(root))
}

/// The paper's value is (n, m, t). An undirected expression knows n and m, so this is t alone.
pub(super) fn count_at_every_node(
    undirected: &Expression,
    progress: &Progress,
) -> Result<Values<u128>, Stopped> {
    Evaluator::new(undirected.root(), Counter(NeighborhoodEdges::new(undirected))).run(progress)
}

struct Counter(NeighborhoodEdges);

impl Problem for Counter {
    type Value = u128;

    fn empty(&mut self) -> u128 {
        0
    }

    fn vertex(&mut self, _: Node<'_>, _: VertexId) -> u128 {
        0
    }

    fn increment(&mut self, node: Node<'_>, new: Increment<'_>, below: &u128) -> u128 {
        below + u128::from(self.0.among(node.expression(), new.heads))
    }

    fn substitution(&mut self, children: Substitution<'_, u128>) -> u128 {
        substituted(children, triangles::oriented_by_degree)
    }

    /// An increment's neighbours are below it in the pattern's own expression. So with every
    /// edge pointing up that expression, no vertex has more than ℓ arcs.
    fn tree_depth_substitution(&mut self, children: Substitution<'_, u128>) -> u128 {
        substituted(children, |edges| edges.filtered(|lower, upper| lower < upper))
    }

    fn union(&mut self, children: Substitution<'_, u128>) -> u128 {
        children.values().sum()
    }

    fn join(&mut self, children: Substitution<'_, u128>) -> u128 {
        // The elementary symmetric sums of the children's sizes.
        let (mut singles, mut pairs, mut triples) = (0u64, 0u64, 0u128);
        for size in children.node().children().map(|child| child.vertex_count() as u64) {
            triples += u128::from(pairs) * u128::from(size);
            pairs += singles * size;
            singles += size;
        }
        children.values().sum::<u128>() + across_two(children.node()) + triples
    }
}

fn substituted(children: Substitution<'_, u128>, orient: impl Fn(&Adjacency) -> Adjacency) -> u128 {
    let node = children.node();
    let sizes: Vec<u32> = node.children().map(|child| child.vertex_count() as u32).collect();
    let across_three =
        node.pattern().map_or(0, |pattern| triangles::weighted_count(&orient(pattern.arcs()), &sizes));
    children.values().sum::<u128>() + across_two(node) + across_three
}

/// An edge inside one child makes a triangle with every vertex of every adjacent child.
pub(super) struct AcrossTwo {
    pub edges: u64,
    pub adjacent_vertices: usize,
}

fn across_two(node: Node<'_>) -> u128 {
    across_two_terms(node).map(|term| u128::from(term.edges) * term.adjacent_vertices as u128).sum()
}

/// One term for each child of a join or a substitution that has edges.
pub(super) fn across_two_terms(node: Node<'_>) -> impl Iterator<Item = AcrossTwo> {
    let with_edges = (0..).zip(node.children()).filter(|(_, child)| child.edge_count() > 0);
    with_edges.map(move |(position, child)| {
        let adjacent_vertices = match node.pattern() {
            Some(pattern) => {
                pattern.arcs().heads(position).iter().map(|&j| node.child(j as usize).vertex_count()).sum()
            }
            None => node.vertex_count() - child.vertex_count(),
        };
        AcrossTwo { edges: child.edge_count(), adjacent_vertices }
    })
}
