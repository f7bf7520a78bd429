//! An expression as it is written, and not yet checked. It refers to vertices by name, and may have *parts*:
//! subexpressions that are written once, and inserted by each `use` of them.

use std::ops::Range;

use foldhash::HashMap;

use crate::graph::Names;
use crate::text::quoted;
use crate::weight::{Units, Weight};

/// The index of a text in [`Draft::words`]. The reader of an instance file numbers the file's values in the
/// same way, so a word also identifies a place in that file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word(pub u32);

impl Word {
    /// The place of what was never written in a file.
    pub const NOWHERE: Self = Self(u32::MAX);
}

/// A subexpression in the [`Builder`](super::Builder) that returned it.
///
/// ```
/// let mut builder = graphexpr::Builder::undirected();
/// let triangle = builder.clique(3, "v");
/// let copies = ["left-", "right-"].map(|prefix| builder.prefixed(prefix, triangle));
/// let root = builder.union(copies);
/// assert!(builder.finish(root)?.find("right-v3").is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u32);

impl Term {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Why an expression could not be built.
///
/// ```
/// let mut builder = graphexpr::Builder::undirected();
/// let twins = [builder.vertex("a"), builder.vertex("a")];
/// let root = builder.union(twins);
/// assert_eq!(builder.finish(root).unwrap_err().to_string(), "the vertex `a` is named twice");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct BuildError {
    message: String,
    place: Word,
    /// Whether the input is valid and was refused only for the amount of work, which `--force` overrides.
    pub(crate) is_too_long: bool,
}

impl BuildError {
    pub(crate) fn new(place: Word, message: impl Into<String>) -> Self {
        Self { message: message.into(), place, is_too_long: false }
    }

    pub(super) fn too_long(place: Word, message: String) -> Self {
        Self { message, place, is_too_long: true }
    }

    pub(crate) fn place(&self) -> Word {
        self.place
    }
}

/// A range of positions in [`Draft::listed_words`] or in [`Draft::listed_terms`].
pub type List = Range<u32>;

/// An index into [`Draft::written_weights`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WeightId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct WrittenWeight {
    pub value: Weight,
    pub place: Word,
}

/// How the children of a union, join or order are connected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    Union,
    Join,
    Order,
}

/// The neighbours of an increment's new vertex: by edges or arcs in `both` directions, by arcs to `heads`,
/// and by arcs from `tails`.
#[derive(Clone, Debug)]
pub struct Neighbors {
    pub both: List,
    pub heads: List,
    pub tails: List,
}

#[derive(Clone, Debug)]
pub enum PatternDraft {
    /// The keys at the ends of the edges: tail, head, tail, head and so on.
    Edges(List),
    TreeDepth(Term),
    /// A range of positions in [`Draft::groups`].
    Groups(List),
}

#[derive(Clone, Debug)]
pub struct GroupDraft {
    pub name: Option<Word>,
    pub keys: List,
}

/// The operation of a term, with its operands.
#[derive(Clone, Debug)]
pub enum Shape {
    Empty,
    Vertex {
        name: Word,
    },
    Combine {
        how: Combination,
        children: List,
    },
    /// A `clique` or an `independent`.
    Numbered {
        how: Combination,
        count: u64,
        prefix: Word,
    },
    Increment {
        name: Word,
        neighbors: Neighbors,
        of: Option<Term>,
    },
    Substitution {
        keys: List,
        children: List,
        pattern: PatternDraft,
    },
    /// A copy of `target`, the part named `part`, with any `prefix` before each vertex name.
    Use {
        part: Word,
        target: Term,
        prefix: Option<Word>,
    },
}

impl Shape {
    /// Whether it is a substitution whose pattern is given by edges or by groups.
    pub fn lists_pattern(&self) -> bool {
        matches!(self, Self::Substitution { pattern: PatternDraft::Edges(_) | PatternDraft::Groups(_), .. })
    }
}

#[derive(Clone, Debug)]
pub struct TermDraft {
    pub shape: Shape,
    pub weight: Option<WeightId>,
    pub label: Option<Word>,
    pub place: Word,
}

#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub directed: bool,
    pub words: Names,
    pub terms: Vec<TermDraft>,
    pub listed_words: Vec<Word>,
    pub listed_terms: Vec<Term>,
    pub groups: Vec<GroupDraft>,
    pub written_weights: Vec<WrittenWeight>,
    pub default_weight: Option<WeightId>,
    /// The weights of listed edges, by position in `listed_words`. A weight stands at the neighbour's name,
    /// or at the second key of a pattern's edge. The list ends at the last weight that was given.
    pub listed_weights: Vec<Option<WeightId>>,
    /// For a term, the weight of the edges that it makes, except those that have one in `listed_weights`.
    pub edge_weights: HashMap<Term, WeightId>,
    /// Weights given by vertex name, which override the weight on a term. If a name repeats, its last weight
    /// counts.
    pub named_weights: Vec<(Word, WeightId)>,
    /// Whether a name that repeats in `named_weights` is an error. In a file it is a mistake, whereas code
    /// may mean to overwrite a weight.
    pub refuses_repeated_weights: bool,
}

impl Draft {
    #[inline]
    pub fn add_term(&mut self, shape: Shape, place: Word) -> Term {
        self.terms.push(TermDraft { shape, weight: None, label: None, place });
        Term(self.terms.len() as u32 - 1)
    }

    /// Frees unused capacity. With huge pages, even capacity that was never written to takes real memory.
    pub fn shrink_to_fit(&mut self) {
        self.words.shrink_to_fit();
        self.terms.shrink_to_fit();
        self.listed_words.shrink_to_fit();
        self.written_weights.shrink_to_fit();
    }

    pub fn all_terms(&self) -> impl Iterator<Item = Term> {
        (0..self.terms.len() as u32).map(Term)
    }

    pub fn add_weight(&mut self, value: Weight, place: Word) -> WeightId {
        self.written_weights.push(WrittenWeight { value, place });
        WeightId(self.written_weights.len() as u32 - 1)
    }

    pub fn add_words(&mut self, words: impl IntoIterator<Item = Word>) -> List {
        let start = self.listed_words.len() as u32;
        self.listed_words.extend(words);
        start..self.listed_words.len() as u32
    }

    /// Gives a weight to the edge that ends at the last word of `listed_words`.
    pub fn weigh_latest_edge(&mut self, value: Weight, place: Word) {
        let weight = self.add_weight(value, place);
        self.listed_weights.resize(self.listed_words.len() - 1, None);
        self.listed_weights.push(Some(weight));
    }

    /// Whether any edge has a weight.
    pub fn has_edge_weights(&self) -> bool {
        !(self.listed_weights.is_empty() && self.edge_weights.is_empty())
    }

    /// The *mark* of the edge of `term` that ends at `position` in `listed_words`; without a position, the
    /// mark for all edges of `term`. A mark stands in for an edge's weight until the scale of the weights is
    /// known. It is the `WeightId` plus 1, or 0 for no weight, and [`Self::marked_weight`] looks it up.
    pub fn edge_mark(&self, term: Term, position: Option<u32>) -> Units {
        let own = position.and_then(|position| *self.listed_weights.get(position as usize)?);
        own.or_else(|| self.edge_weights.get(&term).copied()).map_or(0, |id| Units::from(id.0) + 1)
    }

    /// The weight that an [`Self::edge_mark`] stands for.
    pub fn marked_weight(&self, mark: Units) -> WrittenWeight {
        let none = WrittenWeight { value: Weight::ZERO, place: Word::NOWHERE };
        (mark as usize).checked_sub(1).map_or(none, |index| self.written_weights[index])
    }

    pub fn add_terms(&mut self, terms: impl IntoIterator<Item = Term>) -> List {
        let start = self.listed_terms.len() as u32;
        self.listed_terms.extend(terms);
        start..self.listed_terms.len() as u32
    }

    pub fn term(&self, term: Term) -> &TermDraft {
        &self.terms[term.index()]
    }

    #[inline(always)]
    pub fn text(&self, word: Word) -> &str {
        self.words.get(word.0 as usize)
    }

    /// The word as a message shows it.
    pub fn quoted(&self, word: Word) -> String {
        quoted(self.text(word))
    }

    pub fn words_in(&self, list: &List) -> &[Word] {
        &self.listed_words[list.start as usize..list.end as usize]
    }

    pub fn terms_in(&self, list: &List) -> &[Term] {
        &self.listed_terms[list.start as usize..list.end as usize]
    }

    pub fn groups_in(&self, list: &List) -> &[GroupDraft] {
        &self.groups[list.start as usize..list.end as usize]
    }

    /// The terms that `term` is made of, its pattern included.
    #[inline(always)]
    pub fn operands(&self, term: Term) -> impl DoubleEndedIterator<Item = Term> {
        let (listed, single): (&[Term], _) = match &self.term(term).shape {
            Shape::Combine { children, .. } => (self.terms_in(children), None),
            Shape::Substitution { children, pattern, .. } => match pattern {
                PatternDraft::TreeDepth(pattern) => (self.terms_in(children), Some(*pattern)),
                _ => (self.terms_in(children), None),
            },
            Shape::Increment { of, .. } => (&[], *of),
            Shape::Use { target, .. } => (&[], Some(*target)),
            Shape::Empty | Shape::Vertex { .. } | Shape::Numbered { .. } => (&[], None),
        };
        listed.iter().copied().chain(single)
    }
}
