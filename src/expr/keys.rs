//! Turning the keys in a draft's patterns into numbers.
//!
//! The patterns built here hold a *mark* in place of each edge weight: a number that refers to the weight as
//! it was written. `Expression::weigh` later replaces the marks by units, once all weights are known.

use super::draft::{BuildError, Draft, GroupDraft, List, PatternDraft, Shape, Term, Word};
use super::resolve::once_each;
use super::{Expression, GroupPattern, Pattern};
use crate::graph::groups::{GroupTable, Groups, Membership};
use crate::graph::{Adjacency, NameIndex, Names, Repeated};
use crate::text::{quoted, suggestion};

/// The keys of one substitution.
struct Keys {
    names: Names,
    /// An index of `names`, built only if there are too many for a linear search.
    index: Option<NameIndex>,
}

impl Keys {
    const FEW: usize = 12;

    fn new(draft: &Draft, words: &[Word]) -> Result<Self, BuildError> {
        let texts = words.iter().map(|&word| draft.text(word));
        let mut names = Names::with_capacity(words.len(), texts.clone().map(str::len).sum());
        texts.for_each(|text| _ = names.push(text));
        let is_repeat = |&key: &usize| names.position(names.get(key)) != Some(key as u32);
        let index = match words.len() {
            ..=Self::FEW => {
                (0..words.len()).find(is_repeat).map_or(Ok(None), |key| Err(Repeated(key as u32)))
            }
            _ => NameIndex::of(&names).map(Some),
        };
        let index = index.map_err(|Repeated(key)| {
            let word = words[key as usize];
            BuildError::new(word, format!("the key {} is repeated in this `subst`", draft.quoted(word)))
        })?;
        Ok(Self { names, index })
    }

    fn find(&self, name: &str, place: Word) -> Result<u32, BuildError> {
        let found = self
            .index
            .as_ref()
            .map_or_else(|| self.names.position(name), |index| index.find(&self.names, name));
        found.ok_or_else(|| {
            let close = suggestion(name, self.names.iter());
            BuildError::new(
                place,
                format!("the pattern has {}, which is not a key of this `subst`{close}", quoted(name)),
            )
        })
    }
}

/// Every term that gives its pattern by edges or by groups, in order, with that pattern or its fault.
/// In this function's name, "listed" covers both forms: every pattern that is not a tree-depth pattern.
pub(super) fn listed_patterns(draft: &Draft) -> Vec<(Term, Result<Pattern, BuildError>)> {
    let pattern = |term: Term| {
        let Shape::Substitution { keys, pattern, .. } = &draft.term(term).shape else { return None };
        match pattern {
            PatternDraft::Edges(ends) => Some(edge_pattern(draft, term, draft.words_in(keys), ends)),
            PatternDraft::Groups(groups) => {
                Some(group_pattern(draft, term, draft.words_in(keys), draft.groups_in(groups)))
            }
            PatternDraft::TreeDepth(_) => None,
        }
    };
    draft.all_terms().filter_map(|term| Some((term, pattern(term)?))).collect()
}

fn group_pattern(
    draft: &Draft,
    term: Term,
    keys: &[Word],
    written: &[GroupDraft],
) -> Result<Pattern, BuildError> {
    let keys = Keys::new(draft, keys)?;
    let (mut memberships, mut names) = (Vec::new(), Names::default());
    for (group, GroupDraft { name, keys: words }) in (0..).zip(written) {
        match name {
            Some(name) => drop(names.push(draft.text(*name))),
            None => names.push_numbered("", group + 1..group + 2),
        }
        for &word in draft.words_in(words) {
            memberships.push(Membership { key: keys.find(draft.text(word), word)?, group });
        }
    }
    if let Err(Repeated(group)) = NameIndex::of(&names) {
        let message = format!("the group {} is named twice", quoted(names.get(group as usize)));
        return Err(BuildError::new(written[group as usize].name.unwrap_or(Word::NOWHERE), message));
    }
    let groups = Groups::new(keys.names.len(), names.len(), memberships.into_iter());
    // All edges of a group pattern have the weight that the term gives to its edges as a whole.
    let weight = draft.has_edge_weights().then(|| draft.edge_mark(term, None));
    Ok(Pattern::from_groups(GroupPattern::new(keys.names, GroupTable { groups, names }, weight)))
}

/// The pattern of `term`, whose edges join the `ends`, two by two.
fn edge_pattern(draft: &Draft, term: Term, keys: &[Word], ends: &List) -> Result<Pattern, BuildError> {
    let keys = Keys::new(draft, keys)?;
    let mut pairs = Vec::with_capacity(ends.len() / 2);
    for &[tail, head] in draft.words_in(ends).as_chunks().0 {
        let pair = (keys.find(draft.text(tail), tail)?, keys.find(draft.text(head), head)?);
        if pair.0 == pair.1 {
            return Err(BuildError::new(head, format!("the pattern has a loop at {}", draft.quoted(head))));
        }
        pairs.push(pair);
    }
    let mut arcs = Adjacency::new(draft.directed, keys.names.len(), pairs.iter().copied());
    if draft.has_edge_weights() {
        let edges = pairs.iter().map(|&(u, v)| if draft.directed || u < v { [u, v] } else { [v, u] });
        // `ends` is a range of positions in the draft's words. An edge's own weight is kept at the position
        // of its second end.
        let positions = ends.clone().skip(1).step_by(2);
        // A repeated edge is dropped, but is an error if its weights differ.
        let marked = once_each(draft, term, edges.zip(positions), |edge| {
            edge.map(|key| keys.names.get(key as usize))
        })?;
        arcs = arcs.with_weights(draft.directed, marked.into_iter().map(|([u, v], mark)| (u, v, mark)));
    }
    Ok(Pattern::from_edges(keys.names, arcs))
}

/// For each vertex of `pattern`, the position of the key of that name among `words`. Fails unless the
/// vertices and the keys match one to one.
pub(super) fn key_order(
    draft: &Draft,
    words: &[Word],
    pattern: &Expression,
) -> Result<Vec<usize>, BuildError> {
    let keys = Keys::new(draft, words)?;
    // An unknown name is reported where the node that makes the vertex (its `home`) was written.
    let position =
        |vertex| keys.find(pattern.name(vertex), pattern.home(vertex).origin()).map(|key| key as usize);
    let order = pattern.root().vertices().map(position).collect::<Result<Vec<_>, _>>()?;
    match words.iter().find(|&&word| pattern.find(draft.text(word)).is_none()) {
        Some(&word) => Err(BuildError::new(
            word,
            format!("the key {} is not a vertex of the pattern", draft.quoted(word)),
        )),
        None => Ok(order),
    }
}
