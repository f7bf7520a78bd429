//! The part of a graph that shows an answer to be right.

use std::borrow::Cow;

use crate::expr::{Expression, VertexId};
use crate::text::{grouped, printable};

/// A path, a cycle, or a set of vertices or edges. The viewer lights it up, `solve` prints it,
/// and `--verify` checks that its edges are in the graph.
///
/// ```
/// use graphexpr::{Instance, Witness};
///
/// let expression = Instance::parse("expression: {join: [a, b, c]}")?.expression;
/// let triangle = Witness::cycle("triangle", expression.root().vertices());
/// assert_eq!(triangle.arcs().count(), 3);
/// assert!(triangle.arcs().all(|[tail, head]| expression.has_arc(tail, head)));
/// # Ok::<(), graphexpr::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub(crate) name: &'static str,
    pub(crate) shape: Shape,
    /// A cycle has its first vertex again at the end, and edges are one pair after another.
    pub(crate) vertices: Vec<VertexId>,
}

/// What a [`Witness`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Vertices, each with an arc to the next.
    Path,
    /// A path that ends where it began.
    Cycle,
    /// A set of vertices.
    Vertices,
    /// A set of edges.
    Edges,
    /// A set of edges of which no two have an end in common.
    Pairs,
}

impl Shape {
    /// Whether the witness's vertices are to be read two by two, each pair as the ends of one edge.
    pub fn is_by_edges(self) -> bool {
        matches!(self, Self::Edges | Self::Pairs)
    }
}

impl Witness {
    /// How many vertices a sentence names.
    pub(crate) const MOST_NAMED: usize = 12;

    /// The path through `vertices`. `name` is what a legend calls it.
    pub fn path(name: &'static str, vertices: impl IntoIterator<Item = VertexId>) -> Self {
        Self { name, shape: Shape::Path, vertices: vertices.into_iter().collect() }
    }

    /// The cycle through `vertices`, of which the last has an arc to the first.
    pub fn cycle(name: &'static str, vertices: impl IntoIterator<Item = VertexId>) -> Self {
        let mut vertices: Vec<VertexId> = vertices.into_iter().collect();
        vertices.extend(vertices.first().copied());
        Self { name, shape: Shape::Cycle, vertices }
    }

    /// A set of vertices.
    pub fn vertices(name: &'static str, vertices: impl IntoIterator<Item = VertexId>) -> Self {
        Self { name, shape: Shape::Vertices, vertices: vertices.into_iter().collect() }
    }

    /// A set of edges, or of arcs from the first of a pair to the second.
    pub fn edges(name: &'static str, edges: impl IntoIterator<Item = [VertexId; 2]>) -> Self {
        Self { name, shape: Shape::Edges, vertices: edges.into_iter().flatten().collect() }
    }

    /// Its edges, each as tail and head. A set of vertices has none.
    pub fn arcs(&self) -> impl Iterator<Item = [VertexId; 2]> {
        let ends = if self.shape == Shape::Vertices { &[][..] } else { &self.vertices };
        ends.windows(2).step_by(if self.shape.is_by_edges() { 2 } else { 1 }).map(|arc| [arc[0], arc[1]])
    }

    /// The same edges, each turned the way that an arc of `expression` runs. A problem that ignores
    /// directions needs that, since a picture lights up arcs.
    pub(crate) fn along_arcs(self, expression: &Expression) -> Self {
        if !expression.is_directed() {
            return self;
        }
        Self::edges(
            self.name,
            self.arcs().map(|[u, v]| if expression.has_arc(u, v) { [u, v] } else { [v, u] }),
        )
    }

    /// Whether it is a matching with few enough pairs to number them.
    pub(crate) fn is_few_pairs(&self) -> bool {
        const MOST_PAIRS: usize = 99;
        self.shape == Shape::Pairs && self.vertices.len() <= 2 * MOST_PAIRS
    }

    /// Its vertices, without a cycle's repeat.
    pub(crate) fn open(&self) -> &[VertexId] {
        &self.vertices[..self.vertices.len().saturating_sub(usize::from(self.shape == Shape::Cycle))]
    }

    /// Its vertices by name, short enough for a sentence.
    pub(crate) fn in_brief(&self, expression: &Expression) -> String {
        self.spelled(Self::MOST_NAMED, |vertex| expression.short_caption(vertex, 60).into())
    }

    /// Its vertices as `solve` prints them. Past a thousand the middle is left out, and only JSON has them
    /// all.
    pub(crate) fn in_full(&self, expression: &Expression) -> String {
        self.spelled(1000, |vertex| expression.caption(vertex))
    }

    fn spelled<'e>(&self, most: usize, called: impl Fn(VertexId) -> Cow<'e, str>) -> String {
        let name = |&vertex: &VertexId| printable(&called(vertex)).into_owned();
        match self.shape {
            Shape::Path | Shape::Cycle => without_middle(&self.vertices, most, " → ", name),
            Shape::Vertices => without_middle(&self.vertices, most, ", ", name),
            Shape::Edges | Shape::Pairs => {
                without_middle(self.vertices.as_chunks().0, most / 2, ", ", |[u, v]| {
                    format!("{} – {}", name(u), name(v))
                })
            }
        }
    }
}

/// The names of `vertices` with arrows between them, safe to print. Past `most`, the middle is left out.
pub fn route(expression: &Expression, vertices: &[VertexId], most: usize) -> String {
    without_middle(vertices, most, " → ", |&vertex| printable(&expression.caption(vertex)).into_owned())
}

fn without_middle<T>(items: &[T], most: usize, separator: &str, text: impl Fn(&T) -> String) -> String {
    let joined = |part: &[T]| part.iter().map(&text).collect::<Vec<_>>().join(separator);
    if items.len() <= most {
        return joined(items);
    }
    let (first, last) = (&items[..most / 2], &items[items.len() - most / 2..]);
    let hidden = grouped(items.len() - first.len() - last.len());
    format!("{}{separator}… {hidden} more …{separator}{}", joined(first), joined(last))
}
