//! Building an expression in code.

use super::Expression;
use super::draft::{
    BuildError, Combination, Draft, GroupDraft, List, Neighbors, PatternDraft, Shape, Term, Word,
};
use crate::progress::Effort;
use crate::weight::Weight;

/// Builds an [`Expression`] from the leaves up. Nothing is checked until [`Builder::finish`].
///
/// A method may panic on a [`Term`] from another builder.
///
/// ```
/// use graphexpr::Builder;
///
/// let mut builder = Builder::undirected();
/// let pairs = ["a", "b", "c"].map(|prefix| builder.independent(2, prefix));
/// let party = builder.join(pairs);
/// let root = builder.increment("x", ["a1", "b1", "c1"], party);
/// builder.set_weight("x", "-0.5".parse()?);
/// let expression = builder.finish(root)?;
/// assert_eq!(expression.root().edge_count(), 15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    draft: Draft,
}

/// The arcs of a new vertex in a directed expression, by the names at their other ends.
///
/// ```
/// use graphexpr::{Arcs, Builder};
///
/// let mut builder = Builder::directed();
/// let below = builder.independent(3, "v");
/// let root = builder.increment_with_arcs("x", Arcs { heads: ["v1", "v2"], tails: ["v3"] }, below);
/// assert_eq!(builder.finish(root)?.root().edge_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Arcs<H, T> {
    /// The vertices that it has an arc to.
    pub heads: H,
    /// The vertices that have an arc to it.
    pub tails: T,
}

impl Builder {
    /// A builder of an expression with edges.
    pub fn undirected() -> Self {
        Self::new(false)
    }

    /// A builder of an expression with arcs.
    pub fn directed() -> Self {
        Self::new(true)
    }

    pub(crate) fn new(directed: bool) -> Self {
        Self { draft: Draft { directed, ..Draft::default() } }
    }

    /// The graph with no vertices.
    pub fn empty(&mut self) -> Term {
        self.term(Shape::Empty)
    }

    /// A single vertex.
    pub fn vertex(&mut self, name: &str) -> Term {
        let name = self.word(name);
        self.term(Shape::Vertex { name })
    }

    /// The disjoint union of `children`.
    pub fn union(&mut self, children: impl IntoIterator<Item = Term>) -> Term {
        self.combine(Combination::Union, children)
    }

    /// The union, and every edge between different children.
    pub fn join(&mut self, children: impl IntoIterator<Item = Term>) -> Term {
        self.combine(Combination::Join, children)
    }

    /// The union, and every arc from an earlier child to a later one. Directed only.
    pub fn order(&mut self, children: impl IntoIterator<Item = Term>) -> Term {
        self.combine(Combination::Order, children)
    }

    /// The join of the vertices `prefix`1 to `prefix``count`.
    pub fn clique(&mut self, count: usize, prefix: &str) -> Term {
        let prefix = self.word(prefix);
        self.term(Shape::Numbered { how: Combination::Join, count: count as u64, prefix })
    }

    /// The union of the vertices `prefix`1 to `prefix``count`.
    pub fn independent(&mut self, count: usize, prefix: &str) -> Term {
        let prefix = self.word(prefix);
        self.term(Shape::Numbered { how: Combination::Union, count: count as u64, prefix })
    }

    /// `of` and a new vertex, with an edge (or both arcs) to each of `neighbors`.
    pub fn increment(
        &mut self,
        name: &str,
        neighbors: impl IntoIterator<Item: AsRef<str>>,
        of: Term,
    ) -> Term {
        let neighbors = Neighbors { both: self.words(neighbors), heads: 0..0, tails: 0..0 };
        self.add_vertex(name, neighbors, of)
    }

    /// `of` and a new vertex with the given arcs. Directed only.
    pub fn increment_with_arcs(
        &mut self,
        name: &str,
        arcs: Arcs<impl IntoIterator<Item: AsRef<str>>, impl IntoIterator<Item: AsRef<str>>>,
        of: Term,
    ) -> Term {
        let neighbors =
            Neighbors { both: 0..0, heads: self.words(arcs.heads), tails: self.words(arcs.tails) };
        self.add_vertex(name, neighbors, of)
    }

    /// [`Self::increment`], with a weight for the edge to each neighbour.
    ///
    /// ```
    /// let mut builder = graphexpr::Builder::undirected();
    /// let towns = builder.clique(3, "town");
    /// builder.set_edge_weight(towns, 20.into());
    /// let root = builder.weighted_increment("inn", [("town1", 4.into()), ("town2", 9.into())], towns);
    /// let roads = builder.finish(root)?;
    /// let [inn, one, two] = ["inn", "town1", "town2"].map(|name| roads.find(name).unwrap());
    /// assert_eq!([roads.edge_weight(inn, two), roads.edge_weight(one, two)], [Some(9.into()), Some(20.into())]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn weighted_increment<N: AsRef<str>>(
        &mut self,
        name: &str,
        neighbors: impl IntoIterator<Item = (N, Weight)>,
        of: Term,
    ) -> Term {
        let neighbors = Neighbors { both: self.weighted_words(neighbors), heads: 0..0, tails: 0..0 };
        self.add_vertex(name, neighbors, of)
    }

    /// [`Self::increment_with_arcs`], with a weight for each arc.
    pub fn weighted_increment_with_arcs<H: AsRef<str>, T: AsRef<str>>(
        &mut self,
        name: &str,
        arcs: Arcs<impl IntoIterator<Item = (H, Weight)>, impl IntoIterator<Item = (T, Weight)>>,
        of: Term,
    ) -> Term {
        let (heads, tails) = (self.weighted_words(arcs.heads), self.weighted_words(arcs.tails));
        self.add_vertex(name, Neighbors { both: 0..0, heads, tails }, of)
    }

    /// Substitutes each term for its key, in the pattern that has these `edges` among the keys.
    pub fn substitution<K: AsRef<str>, E: AsRef<str>>(
        &mut self,
        modules: impl IntoIterator<Item = (K, Term)>,
        edges: impl IntoIterator<Item = (E, E)>,
    ) -> Term {
        let ends = self.words(edges.into_iter().flat_map(|(tail, head)| [tail, head]));
        self.substitute(modules, PatternDraft::Edges(ends))
    }

    /// [`Self::substitution`], with the weight of every edge between the graphs of two keys.
    pub fn weighted_substitution<K: AsRef<str>, E: AsRef<str>>(
        &mut self,
        modules: impl IntoIterator<Item = (K, Term)>,
        edges: impl IntoIterator<Item = (E, E, Weight)>,
    ) -> Term {
        let start = self.draft.listed_words.len() as u32;
        for (tail, head, weight) in edges {
            self.words([tail, head]);
            self.draft.weigh_latest_edge(weight, Word::NOWHERE);
        }
        self.substitute(modules, PatternDraft::Edges(start..self.draft.listed_words.len() as u32))
    }

    /// Substitutes each term for its key, in the pattern where two keys are adjacent if one of the `groups`
    /// holds both. Each group is a name and a list of keys. Its edges are never listed.
    ///
    /// ```
    /// let mut builder = graphexpr::Builder::undirected();
    /// let modules = ["p", "q", "r", "s"].map(|key| (key, builder.independent(10, key)));
    /// let root = builder.group_substitution(modules, [("choir", vec!["p", "q", "r"]), ("chess", vec!["r", "s"])]);
    /// assert_eq!(builder.finish(root)?.root().edge_count(), 400);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn group_substitution<K: AsRef<str>, N: AsRef<str>, G: IntoIterator<Item: AsRef<str>>>(
        &mut self,
        modules: impl IntoIterator<Item = (K, Term)>,
        groups: impl IntoIterator<Item = (N, G)>,
    ) -> Term {
        let start = self.draft.groups.len() as u32;
        for (name, keys) in groups {
            let group = GroupDraft { name: Some(self.word(name.as_ref())), keys: self.words(keys) };
            self.draft.groups.push(group);
        }
        self.substitute(modules, PatternDraft::Groups(start..self.draft.groups.len() as u32))
    }

    /// Substitutes each term for its key, in a `pattern` of vertices, unions and increments
    /// whose vertices are exactly the keys.
    pub fn tree_depth_substitution<K: AsRef<str>>(
        &mut self,
        modules: impl IntoIterator<Item = (K, Term)>,
        pattern: Term,
    ) -> Term {
        self.substitute(modules, PatternDraft::TreeDepth(pattern))
    }

    /// A copy of `term` with `prefix` before every vertex name, so that it can serve many times.
    pub fn prefixed(&mut self, prefix: &str, term: Term) -> Term {
        let prefix = self.word(prefix);
        self.term(Shape::Use { part: prefix, target: term, prefix: Some(prefix) })
    }

    /// Gives `term` a label, which the viewer shows.
    pub fn set_label(&mut self, term: Term, label: &str) {
        self.draft.terms[term.index()].label = Some(self.word(label));
    }

    /// Gives a weight to the vertex with this name. Other vertices weigh 1.
    pub fn set_weight(&mut self, name: &str, weight: Weight) {
        let name = self.word(name);
        let weight = self.draft.add_weight(weight, name);
        self.draft.named_weights.push((name, weight));
    }

    /// Gives a weight to the edges that `term` itself makes, except those that were given a weight
    /// individually. `term` must be a join, an order, a clique, an increment, or a substitution with edges or
    /// groups. An edge that is given no weight in either way weighs 0.
    pub fn set_edge_weight(&mut self, term: Term, weight: Weight) {
        let weight = self.draft.add_weight(weight, Word::NOWHERE);
        self.draft.edge_weights.insert(term, weight);
    }

    /// Checks the expression whose root is `root`, and builds it. For an expression of size s,
    /// with its copies written out, that takes O(s log s) time. Counting the edges of a pattern that is
    /// given by groups takes up to one pass over the groups of each key.
    pub fn finish(self, root: Term) -> Result<Expression, BuildError> {
        self.finish_with(root, &Effort::default())
    }

    pub(crate) fn finish_with(self, root: Term, effort: &Effort) -> Result<Expression, BuildError> {
        Ok(self.draft.build(root, &[], effort)?.expression)
    }

    /// Drops the `of` of an `increment` on the empty graph, so that the empty graph is not a step of its own.
    pub(super) fn leave_out_operand(&mut self, increment: Term) {
        if let Shape::Increment { of, .. } = &mut self.draft.terms[increment.index()].shape {
            *of = None;
        }
    }

    fn term(&mut self, shape: Shape) -> Term {
        self.draft.add_term(shape, Word::NOWHERE)
    }

    fn word(&mut self, text: &str) -> Word {
        Word(self.draft.words.push(text))
    }

    fn words(&mut self, texts: impl IntoIterator<Item: AsRef<str>>) -> List {
        let first = self.draft.words.len() as u32;
        for text in texts {
            self.word(text.as_ref());
        }
        self.draft.add_words((first..self.draft.words.len() as u32).map(Word))
    }

    fn weighted_words<N: AsRef<str>>(&mut self, ends: impl IntoIterator<Item = (N, Weight)>) -> List {
        let start = self.draft.listed_words.len() as u32;
        for (name, weight) in ends {
            self.words([name]);
            self.draft.weigh_latest_edge(weight, Word::NOWHERE);
        }
        start..self.draft.listed_words.len() as u32
    }

    fn add_vertex(&mut self, name: &str, neighbors: Neighbors, of: Term) -> Term {
        let name = self.word(name);
        self.term(Shape::Increment { name, neighbors, of: Some(of) })
    }

    fn combine(&mut self, how: Combination, children: impl IntoIterator<Item = Term>) -> Term {
        let children = self.draft.add_terms(children);
        self.term(Shape::Combine { how, children })
    }

    fn substitute<K: AsRef<str>>(
        &mut self,
        modules: impl IntoIterator<Item = (K, Term)>,
        pattern: PatternDraft,
    ) -> Term {
        let (keys, children): (Vec<K>, Vec<Term>) = modules.into_iter().unzip();
        let (keys, children) = (self.words(keys), self.draft.add_terms(children));
        self.term(Shape::Substitution { keys, children, pattern })
    }
}
