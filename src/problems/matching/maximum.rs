//! The public result: a maximum matching, with the proof that it is maximum.

use super::blocks::plain_graph;
use super::forest::{Label, NONE};
use super::matcher::Matcher;
use super::plain;
use super::search::Search;
use crate::expr::{Expression, Node, VertexId};
use crate::progress::{Progress, Stopped};

/// A maximum matching of the underlying simple undirected graph. Weights play no part.
///
/// The edges of joins and substitutions are never written out. It takes O((h² · n + k · s) · log² n)
/// time for an expression of size s, where h here counts the keys of tree-depth patterns too. A plain
/// graph takes O(n · m · log n) at worst, and in practice a few passes over its edges.
///
/// ```
/// # use graphexpr::{Instance, Progress, maximum_matching};
/// let text = "expression: {join: [{clique: 1000, prefix: k}, {independent: 5000, prefix: v}]}";
/// let matching = maximum_matching(&Instance::parse(text)?.expression, &Progress::new())?;
/// assert_eq!(matching.size(), 1000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn maximum_matching(expression: &Expression, progress: &Progress) -> Result<Matching, Stopped> {
    Matching::of(expression.root(), progress)
}

/// A largest set of edges with no end in common, and the proof that none is larger.
///
/// A method that takes a [`VertexId`] may panic on one from another expression.
///
/// ```
/// # use graphexpr::{Instance, Progress, maximum_matching};
/// let star = Instance::parse("expression: {join: [hub, {union: [a, b, c]}]}")?.expression;
/// let matching = maximum_matching(&star, &Progress::new())?;
/// let [hub, a] = ["hub", "a"].map(|name| star.find(name).unwrap());
///
/// let leaf = matching.partner(hub).unwrap();
/// assert!(matching.pairs().eq([[hub, leaf]]));
/// assert!(matching.is_missable(a) && !matching.is_missable(hub));
/// // Without the hub there are three odd components, and 2 · 1 = 4 + 1 − 3.
/// assert!(matching.barrier().eq([hub]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matching {
    /// The id of the graph's first vertex, which has index 0 in `mates` and `labels`.
    first: u32,
    size: usize,
    mates: Vec<u32>,
    /// The Gallai–Edmonds decomposition: even vertices are missable, and odd ones form the barrier.
    labels: Vec<Label>,
}

impl Matching {
    pub(super) fn of(node: Node<'_>, progress: &Progress) -> Result<Self, Stopped> {
        let (mut mates, search) = match plain_graph(node) {
            Some(edges) => {
                progress.begin("matching", 0);
                progress.check()?;
                (plain::maximum(&edges, progress)?, None)
            }
            None => {
                let (matcher, _) = Matcher::new(node, progress).run()?;
                (matcher.pairing.mates, matcher.search)
            }
        };
        let size = mates.iter().filter(|&&mate| mate != NONE).count() / 2;
        let labels = if 2 * size == mates.len() {
            vec![Label::Unreached; mates.len()]
        } else {
            progress.begin("finding the barrier", 0);
            search.unwrap_or_else(|| Search::new(node)).labels(&mut mates, progress)?
        };
        Ok(Self { first: node.vertex_range().start, size, mates, labels })
    }

    /// How many pairs it has. Takes constant time.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Each pair once, with its lesser vertex first. Listing them all takes O(n) time.
    pub fn pairs(&self) -> impl Iterator<Item = [VertexId; 2]> + '_ {
        self.vertices().filter_map(|v| Some([v, self.partner(v).filter(|&partner| v < partner)?]))
    }

    /// The vertex that `vertex` is paired with. Takes constant time.
    pub fn partner(&self, vertex: VertexId) -> Option<VertexId> {
        let mate = self.mates[(vertex.0 - self.first) as usize];
        (mate != NONE).then(|| VertexId(self.first + mate))
    }

    /// A set A with 2 · size = n + |A| − (the odd components of the graph without A), which proves that no
    /// matching is larger (Tutte and Berge). It consists of the vertices that are not missable, but have a
    /// missable neighbour. Listing them all takes O(n) time.
    pub fn barrier(&self) -> impl Iterator<Item = VertexId> + '_ {
        self.vertices().filter(|&vertex| self.label(vertex) == Label::Odd)
    }

    /// Whether some maximum matching leaves `vertex` out. Takes constant time.
    pub fn is_missable(&self, vertex: VertexId) -> bool {
        self.label(vertex) == Label::Even
    }

    pub(super) fn vertices(&self) -> impl ExactSizeIterator<Item = VertexId> + use<> {
        (self.first..self.first + self.mates.len() as u32).map(VertexId)
    }

    fn label(&self, vertex: VertexId) -> Label {
        self.labels[(vertex.0 - self.first) as usize]
    }
}
