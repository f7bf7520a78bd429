//! What a draft would expand to, counted before anything is allocated for it.

use super::draft::{BuildError, Draft, PatternDraft, Shape, Term, TermDraft, Word};
use crate::graph::Count;

/// The size of a term once its parts are expanded. Counts saturate.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    pub vertices: u64,
    pub nodes: u64,
    pub name_bytes: u64,
    listed_edges: u64,
}

/// A term's state in the depth-first search.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Unseen,
    /// A single vertex that has not been reached. Its size is known from the start.
    UnseenVertex,
    /// On the search's current path, so meeting the term again means a circle.
    Open,
    Measured,
}

/// Sizes of the terms reached so far.
pub(super) struct Sizes<'d> {
    draft: &'d Draft,
    /// For each term, the four counts of a [`Size`]. Within the limits, each fits in 32 bits.
    sizes: Vec<[u32; 4]>,
    visits: Vec<Visit>,
    /// The measured substitutions whose patterns are given by edges or by groups.
    pub listed_patterns: Vec<Term>,
}

impl<'d> Sizes<'d> {
    pub fn new(draft: &'d Draft) -> Self {
        // Most terms are single vertices, and are measured fastest in the order in which they are stored.
        let of_vertex = |written: &TermDraft| match written.shape {
            Shape::Vertex { name } => {
                let bytes =
                    [name].into_iter().chain(written.label).map(|word| draft.words.length(word.0 as usize));
                ([1, 1, bytes.sum::<usize>().min(u32::MAX as usize) as u32, 0], Visit::UnseenVertex)
            }
            _ => ([0; 4], Visit::Unseen),
        };
        let (sizes, visits) = draft.terms.iter().map(of_vertex).unzip();
        Self { draft, sizes, visits, listed_patterns: Vec::new() }
    }

    /// Whether `term` is part of one that was measured.
    pub fn has_reached(&self, term: Term) -> bool {
        self.visits[term.index()] == Visit::Measured
    }

    /// Measures `root`, and refuses it if it is past a limit or uses parts in a circle.
    pub fn measure(&mut self, root: Term) -> Result<Size, BuildError> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            match self.visits[term.index()] {
                Visit::Unseen | Visit::UnseenVertex => {
                    self.visits[term.index()] = Visit::Open;
                    for operand in self.draft.operands(term).rev() {
                        match self.visits[operand.index()] {
                            Visit::Open => return Err(self.circle(&pending, operand, term)),
                            Visit::UnseenVertex => self.visits[operand.index()] = Visit::Measured,
                            Visit::Unseen => pending.push(operand),
                            Visit::Measured => {}
                        }
                    }
                }
                Visit::Open => self.close(term)?,
                Visit::Measured => drop(pending.pop()),
            }
        }
        Ok(self.size(root))
    }

    /// Measures a term whose operands are measured.
    #[inline(always)]
    fn close(&mut self, term: Term) -> Result<(), BuildError> {
        let (size, written) = (self.size_from_operands(term), self.draft.term(term));
        size.check(written.place)?;
        self.sizes[term.index()] =
            [size.vertices, size.nodes, size.name_bytes, size.listed_edges].map(|count| count as u32);
        self.visits[term.index()] = Visit::Measured;
        if written.shape.lists_pattern() {
            self.listed_patterns.push(term);
        }
        Ok(())
    }

    fn size(&self, term: Term) -> Size {
        let [vertices, nodes, name_bytes, listed_edges] = self.sizes[term.index()].map(u64::from);
        Size { vertices, nodes, name_bytes, listed_edges }
    }

    #[inline(always)]
    fn size_from_operands(&self, term: Term) -> Size {
        let draft = self.draft;
        let length = |word: Word| draft.words.length(word.0 as usize) as u64;
        let label_bytes = draft.term(term).label.map_or(0, length);
        let mut size = Size { nodes: 1, name_bytes: label_bytes, ..Size::default() };
        // Operands are within the limits, so these sums cannot overflow.
        draft.operands(term).map(|operand| self.size(operand)).for_each(|operand| {
            size.vertices += operand.vertices;
            size.nodes += operand.nodes;
            size.name_bytes += operand.name_bytes;
            size.listed_edges += operand.listed_edges;
        });
        match &draft.term(term).shape {
            Shape::Empty | Shape::Combine { .. } => {}
            Shape::Vertex { .. } => size = self.size(term),
            Shape::Numbered { count, prefix, .. } => {
                let digits = u64::from(count.checked_ilog10().unwrap_or(0)) + 1;
                size.vertices = *count;
                size.nodes = count.saturating_add(1);
                size.name_bytes = count.saturating_mul(length(*prefix) + digits).saturating_add(label_bytes);
            }
            Shape::Increment { name, neighbors, of } => {
                size.vertices += 1;
                size.nodes += u64::from(of.is_none());
                size.name_bytes += length(*name);
                size.listed_edges +=
                    (neighbors.both.len() + neighbors.heads.len() + neighbors.tails.len()) as u64;
            }
            Shape::Substitution { pattern, .. } => match pattern {
                PatternDraft::Edges(ends) => size.listed_edges += ends.len() as u64 / 2,
                PatternDraft::Groups(groups) => {
                    size.listed_edges +=
                        draft.groups_in(groups).iter().map(|group| group.keys.len() as u64).sum::<u64>()
                }
                PatternDraft::TreeDepth(pattern) => size.vertices -= self.size(*pattern).vertices,
            },
            Shape::Use { prefix, .. } => size.name_bytes += size.vertices * prefix.map_or(0, length),
        }
        size
    }

    /// The error for a circle of parts, in which the term `last` has the open term `first` as an operand.
    fn circle(&self, pending: &[Term], first: Term, last: Term) -> BuildError {
        const MOST_NAMED: usize = 6;
        let start = pending.iter().rposition(|&term| term == first).unwrap_or(0);
        let open = pending[start..].iter().filter(|term| self.visits[term.index()] == Visit::Open);
        let parts: Vec<Word> = open
            .filter_map(|&term| match self.draft.term(term).shape {
                Shape::Use { part, .. } => Some(part),
                _ => None,
            })
            .collect();
        let round = parts.last().into_iter().chain(&parts);
        let mut named: Vec<String> = round.take(MOST_NAMED).map(|&part| self.draft.quoted(part)).collect();
        if parts.len() >= MOST_NAMED {
            named.push("…".into());
        }
        let message = format!("parts use each other in a circle: {}", named.join(" uses "));
        BuildError::new(self.draft.term(last).place, message)
    }
}

impl Size {
    #[inline(always)]
    fn check(self, place: Word) -> Result<(), BuildError> {
        Count::check_all([
            Count::Vertices(self.vertices.into()),
            Count::Nodes(self.nodes.into()),
            Count::ListedEdges(self.listed_edges.into()),
            Count::NameBytes(self.name_bytes.into()),
        ])
        .map_err(|past| BuildError::new(place, format!("this expands to {past}")))
    }
}
