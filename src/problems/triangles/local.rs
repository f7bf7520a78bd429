//! The triangles through each vertex, in one pass from the root.
//!
//! A join or a substitution treats all vertices of a child alike. So the pass hands two numbers down to each
//! node. One is how many neighbours each of its vertices gets from the joins and substitutions above. The
//! other is how many edges there are among those neighbours, since each makes a triangle with the vertex. The
//! node then adds what its own edges contribute, and hands the sums to its children.
//!
//! Take `join: [a, {join: [b, {union: [c, d]}]}]`. The inner join is handed 1 neighbour, a, and no triangle.
//! For the union it adds the neighbour b, and with it 1·1 triangles, since each old neighbour is adjacent to
//! each new one. So c and d have degree 2, and one triangle each.
//!
//! An increment does not treat the vertices below it alike, so its edges and triangles are added to their
//! counts directly.

use std::ops::Range;
use std::sync::Arc;

use crate::expr::{Edges, Expression, Increment, Node, Operation};
use crate::graph::triangles::weighted_count_at_each;
use crate::problems::induced::{Connection, connections};
use crate::problems::underlying::Underlying;
use crate::progress::{Progress, Stopped};
use crate::report::{Column, ScalarValue, VertexTable};

/// The neighbours of one vertex, and the triangles through it.
///
/// ```
/// # use graphexpr::{Instance, Progress, local_triangles};
/// let expression = Instance::parse("expression: {join: [a, b, {union: [c, d]}]}")?.expression;
/// let a = local_triangles(&expression, &Progress::new())?[0];
/// assert_eq!((a.degree, a.triangles, a.clustering()), (3, 2, 2.0 / 3.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LocalTriangles {
    /// How many neighbours it has.
    pub degree: u64,
    /// How many triangles it lies in.
    pub triangles: u64,
}

impl LocalTriangles {
    /// The local clustering coefficient: the share of the pairs of its neighbours that are adjacent.
    /// It is 0 if the degree is below 2.
    pub fn clustering(self) -> f64 {
        match self.degree {
            ..2 => 0.0,
            degree => self.triangles as f64 / (degree * (degree - 1) / 2) as f64,
        }
    }

    /// The counts after adding `more` neighbours, each of which is adjacent to all the earlier ones.
    fn joined(self, more: Self) -> Self {
        let triangles = self.triangles + more.triangles + self.degree * more.degree;
        Self { degree: self.degree + more.degree, triangles }
    }
}

/// The degree and the triangles of every vertex, by its [index](crate::VertexId::index), in the
/// underlying simple undirected graph.
///
/// Like [`count_triangles`](crate::count_triangles), it takes O(h² · n + (k + ℓ) · s · log s) time
/// for an expression of size s, and O(m^1.5) for a plain graph of m edges.
///
/// ```
/// # use graphexpr::{Instance, Progress, local_triangles};
/// let expression = Instance::parse("expression: {inc: x, neighbors: [k1, k2], of: {clique: 1000, prefix: k}}")?.expression;
/// let local = local_triangles(&expression, &Progress::new())?;
/// assert_eq!(local[expression.find("k1").unwrap().index()].triangles, 999 * 998 / 2 + 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn local_triangles(expression: &Expression, progress: &Progress) -> Result<Vec<LocalTriangles>, Stopped> {
    at(Underlying::of(expression).node(expression.root()), progress)
}

/// The degree and the triangles of every vertex in the graph of `top`, a node of an undirected expression.
pub(super) fn at(top: Node<'_>, progress: &Progress) -> Result<Vec<LocalTriangles>, Stopped> {
    struct Visit<'e> {
        node: Node<'e>,
        from_above: LocalTriangles,
    }
    progress.begin("counting the triangles through each vertex", top.node_range().len() as u64);
    let mut counts = Counts {
        first: top.vertex_range().start as usize,
        all: vec![LocalTriangles::default(); top.vertex_count()],
    };
    let mut pending = vec![Visit { node: top, from_above: LocalTriangles::default() }];
    while let Some(Visit { node, from_above }) = pending.pop() {
        progress.advance(1)?;
        if let Some(vertex) = node.vertex() {
            counts.add(vertex.index(), from_above.degree, from_above.triangles);
        }
        if let Some(new) = node.increment() {
            counts.add_increment(node.expression(), new, from_above.degree);
            pending.push(Visit { node: node.child(0), from_above });
        } else {
            let children = node.children().zip(from_siblings(node, progress)?);
            pending.extend(children.map(|(node, more)| Visit { node, from_above: from_above.joined(more) }));
        }
    }
    Ok(counts.all)
}

struct Counts {
    /// The index of the first vertex.
    first: usize,
    all: Vec<LocalTriangles>,
}

impl Counts {
    fn add(&mut self, index: usize, degree: u64, triangles: u64) {
        let local = &mut self.all[index - self.first];
        local.degree += degree;
        local.triangles += triangles;
    }

    /// Counts the edges of an increment, and their triangles. `above` is how many vertices the nodes above
    /// join to the whole increment. A new edge makes a triangle with each of those, and with each common
    /// neighbour of its ends below.
    fn add_increment(&mut self, expression: &Expression, new: Increment<'_>, above: u64) {
        // A difference array: its prefix sums are each neighbour's degree among the neighbours.
        let mut changes = vec![0i64; new.heads.len() + 1];
        let mut add = |side: &Range<usize>, degree: u64| {
            changes[side.start] += degree as i64;
            changes[side.end] -= degree as i64;
        };
        connections(expression, new.heads, |connection| match connection {
            Connection::Complete(a, b) => {
                [(&a, &b), (&b, &a)].into_iter().for_each(|(side, other)| add(side, other.len() as u64))
            }
            Connection::Grouped(shares, grouped) => shares
                .iter()
                .zip(grouped.degrees())
                .for_each(|(share, degree)| add(&share.members, degree.all)),
        });
        let (mut common, mut ends) = (0, 0);
        for (neighbor, change) in new.heads.iter().zip(changes) {
            common += change;
            ends += common as u64;
            self.add(neighbor.index(), 1, above + common as u64);
        }
        let degree = new.heads.len() as u64;
        self.add(new.vertex.index(), degree, above * degree + ends / 2);
    }
}

/// For each child: how many vertices the children adjacent to it have, as `degree`, and how many edges there
/// are among those vertices, as `triangles`.
fn from_siblings(node: Node<'_>, progress: &Progress) -> Result<Vec<LocalTriangles>, Stopped> {
    if node.operation() == Operation::Join {
        let rest = |child: Node<'_>| {
            let degree = (node.vertex_count() - child.vertex_count()) as u64;
            let across = degree * child.vertex_count() as u64;
            LocalTriangles { degree, triangles: node.edge_count() - child.edge_count() - across }
        };
        return Ok(node.children().map(rest).collect());
    }
    let Some(pattern) = node.pattern() else {
        return Ok(vec![LocalTriangles::default(); node.child_ids().len()]);
    };
    let sizes: Vec<u32> = node.children().map(|child| child.vertex_count() as u32).collect();
    let edges: Vec<u64> = node.children().map(Node::edge_count).collect();
    let (across, inside): (_, Vec<u64>) = match pattern.edges() {
        Edges::Listed(arcs) => {
            let inside = |key| arcs.heads(key).iter().map(|&other| edges[other as usize]).sum();
            (weighted_count_at_each(arcs, &sizes, progress)?, (0..sizes.len() as u32).map(inside).collect())
        }
        Edges::Grouped(pattern) => {
            let inside = pattern.groups().degrees(&edges, progress)?.iter().map(|sum| sum.all).collect();
            (pattern.groups().triangles_at_each(&sizes, progress)?, inside)
        }
    };
    let around =
        |key| LocalTriangles { degree: node.adjacent_vertices(key), triangles: across[key] + inside[key] };
    Ok((0..sizes.len()).map(around).collect())
}

pub(super) fn table(counts: Arc<[LocalTriangles]>) -> VertexTable {
    let column = |name, value: fn(LocalTriangles) -> ScalarValue| {
        let counts = Arc::clone(&counts);
        Column::computed(name, move |offset| value(counts[offset]))
    };
    let columns = vec![
        column("degree", |local| local.degree.into()),
        column("triangles", |local| local.triangles.into()),
        column("clustering", |local| local.clustering().into()),
    ];
    VertexTable::new("The triangles through each vertex", columns).ranked_by("triangles")
}
