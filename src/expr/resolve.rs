//! Turning the names in a draft into numbers: those of neighbours, and of vertices with weights.

use std::ops::Range;

use super::draft::{BuildError, Draft, List, Neighbors, Term, WeightId, Word};
use super::expression::IncrementRecord;
use super::lists::Lists;
use super::{Expression, NodeId, VertexId};
use crate::graph::{NameIndex, Repeated};
use crate::text::{quoted, suggestion};
use crate::weight::{Units, Weight, Weights};

/// Whether the expression being expanded is the whole graph or a tree-depth pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Graph,
    Pattern,
}

/// What the expansion notes down for later, because it can be resolved only once every vertex has its name.
#[derive(Default)]
pub(super) struct Unresolved<'d> {
    /// The place and the weight of all vertices, in order, in runs.
    vertices: Vec<Alike>,
    /// The vertices of each large `clique` and `independent`.
    pub numbered: Vec<Range<u32>>,
    pub increments: Vec<UnresolvedIncrement<'d>>,
}

/// A run of vertices that are written in one place and have one weight. It starts at the previous run's
/// `end`.
#[derive(Clone, Copy)]
struct Alike {
    end: u32,
    place: Word,
    /// `None` stands for the weight 1.
    weight: Option<WeightId>,
}

pub(super) struct UnresolvedIncrement<'d> {
    pub term: Term,
    pub node: NodeId,
    pub neighbors: &'d Neighbors,
    /// The length of the prefix that `use` has put before the new vertex's name. The names of its neighbours
    /// get the same prefix.
    pub prefix_length: usize,
}

impl Unresolved<'_> {
    /// Adds the next `count` vertices, which are named at `place`.
    pub fn add_vertices(&mut self, count: u32, place: Word, weight: Option<WeightId>) {
        let end = self.vertices.last().map_or(0, |last| last.end) + count;
        self.vertices.extend((count > 0).then_some(Alike { end, place, weight }));
    }

    pub fn index_names(&self, expression: &mut Expression) -> Result<(), BuildError> {
        let index = NameIndex::with_runs(&expression.names, &self.numbered)
            .map_err(|Repeated(vertex)| self.named_twice(expression, vertex))?;
        expression.index = index.into();
        Ok(())
    }

    pub fn resolve(self, draft: &Draft, role: Role, expression: &mut Expression) -> Result<(), BuildError> {
        let Self { vertices, increments, .. } = self;
        let (mut lists, named) = (Lists::new(expression), &*expression);
        let mut list_all =
            || increments.iter().try_for_each(|increment| increment.resolve(draft, named, &mut lists));
        // A pattern has no weights to choose, and a file may have thousands of patterns.
        let (listed, chosen) = match role {
            Role::Graph => draft.side_by_side(list_all, move || Some(choose_weights(draft, named, vertices))),
            Role::Pattern => (list_all(), None),
        };
        listed?;
        lists.move_into(expression);
        match chosen {
            Some(chosen) => weigh(draft, expression, &chosen?)?,
            None => expression.weights = Weights::ones(expression.names.len()),
        }
        Ok(())
    }

    fn named_twice(&self, expression: &Expression, vertex: u32) -> BuildError {
        let place_of =
            |vertex| self.vertices[self.vertices.partition_point(|alike| alike.end <= vertex)].place;
        let (name, place) = (expression.name(VertexId(vertex)), place_of(vertex));
        let first = expression.names.iter().position(|other| other == name);
        let same_place = first.is_some_and(|first| place_of(first as u32) == place);
        let advice = if same_place { "; give each `use` of this part its own `prefix`" } else { "" };
        BuildError::new(place, format!("the vertex {} is named twice{advice}", quoted(name)))
    }
}

impl UnresolvedIncrement<'_> {
    fn resolve(&self, draft: &Draft, expression: &Expression, lists: &mut Lists) -> Result<(), BuildError> {
        let Neighbors { both, heads, tails } = self.neighbors;
        let one_way = [heads, tails].into_iter().find_map(|list| draft.words_in(list).first());
        if let Some(&word) = one_way.filter(|_| !draft.directed) {
            return Err(BuildError::new(word, "`in` and `out` make arcs, so they need `directed: true`"));
        }
        let mut list = |own: &List| -> Result<Range<u32>, BuildError> {
            let words = draft.words_in(both).iter().chain(draft.words_in(own));
            let mut vertices = self.find_all(draft, expression, words.copied())?;
            if expression.has_edge_weights() {
                let positions = both.clone().chain(own.clone());
                let ends = once_each(draft, self.term, vertices.into_iter().zip(positions), |end| {
                    let new = expression.node(self.node).vertex_range().end - 1;
                    [VertexId(new), end].map(|vertex| expression.name(vertex))
                })?;
                Ok(lists.add(ends))
            } else {
                vertices.sort_unstable();
                vertices.dedup();
                Ok(lists.add(vertices.into_iter().map(|vertex| (vertex, 0))))
            }
        };
        let heads = list(heads)?;
        let tails = if one_way.is_some() { list(tails)? } else { heads.clone() };
        lists.increments.push(IncrementRecord { heads, tails });
        Ok(())
    }

    /// The neighbours that `words` name. Fails unless each is a vertex below the increment.
    fn find_all(
        &self,
        draft: &Draft,
        expression: &Expression,
        words: impl Iterator<Item = Word> + Clone,
    ) -> Result<Vec<VertexId>, BuildError> {
        let node = expression.node(self.node);
        let (below, new) = (node.child(0), VertexId(node.vertex_range().end - 1));
        let prefix = &expression.name(new)[..self.prefix_length];
        // The quick way, for names that need no prefix and hold no fault.
        if prefix.is_empty() {
            let inside = below.vertex_range();
            let found = expression.find_all(words.clone().map(|word| draft.text(word)));
            if let Some(vertices) =
                found.map(|vertex| vertex.filter(|vertex| inside.contains(&vertex.0))).collect()
            {
                return Ok(vertices);
            }
        }
        let mut name = String::from(prefix);
        let find = |word: Word| {
            name.truncate(prefix.len());
            name.push_str(draft.text(word));
            let fault = match expression.find(&name) {
                Some(vertex) if below.contains(vertex) => return Ok(vertex),
                Some(vertex) if vertex == new => "is that vertex itself, and a graph has no loops".into(),
                Some(_) => "is not below this `inc`: a neighbour must be inside its `of`".into(),
                None => {
                    let names =
                        below.vertices().filter_map(|vertex| expression.name(vertex).strip_prefix(prefix));
                    format!("is not a vertex below this `inc`{}", suggestion(draft.text(word), names))
                }
            };
            let message =
                format!("the neighbour {} of {} {fault}", quoted(&name), quoted(expression.name(new)));
            Err(BuildError::new(word, message))
        };
        words.map(find).collect()
    }
}

/// Applies the weights that are given by name, which override those in `vertices`.
fn choose_weights(
    draft: &Draft,
    expression: &Expression,
    mut vertices: Vec<Alike>,
) -> Result<Vec<Alike>, BuildError> {
    let mut is_named = vec![false; expression.names.len()];
    // Where each vertex is written by itself, its weight is changed in place.
    let are_single = vertices.len() == expression.names.len();
    let mut named = Vec::new();
    let found = expression.find_all(draft.named_weights.iter().map(|&(name, _)| draft.text(name)));
    for (&(name, weight), vertex) in draft.named_weights.iter().zip(found) {
        let vertex = vertex.ok_or_else(|| {
            let close = suggestion(draft.text(name), expression.names.iter());
            BuildError::new(
                name,
                format!("a weight is given for {}, which is not a vertex{close}", draft.quoted(name)),
            )
        })?;
        if std::mem::replace(&mut is_named[vertex.index()], true) && draft.refuses_repeated_weights {
            return Err(BuildError::new(
                name,
                format!("the key {} is repeated in `weights`", draft.quoted(name)),
            ));
        }
        if are_single {
            vertices[vertex.index()].weight = Some(weight);
        } else {
            named.push((vertex.0, weight));
        }
    }
    Ok(if named.is_empty() { vertices } else { overridden(&vertices, named) })
}

/// Puts the `chosen` vertex weights and the edge weights on one scale. If they span too many digits, the
/// error points at one of the two weights that are too far apart.
fn weigh(draft: &Draft, expression: &mut Expression, chosen: &[Alike]) -> Result<(), BuildError> {
    let written = chosen.iter().map(|alike| alike.weight.map(|id| &draft.written_weights[id.0 as usize]));
    let vertices = written.clone().map(|weight| weight.map_or(Weight::ONE, |weight| weight.value));
    expression.weigh(vertices, |mark| draft.marked_weight(mark).value).map_err(|wide| {
        let edges = expression.stored_edge_units().map(|mark| draft.marked_weight(mark));
        let mut all = written.flatten().copied().chain(edges);
        let blamed = all.find(|weight| [wide.largest, wide.finest].contains(&weight.value));
        BuildError::new(blamed.map_or(Word::NOWHERE, |weight| weight.place), wide.to_string())
    })?;
    expression.weights.repeat_up_to(chosen.iter().map(|alike| alike.end));
    Ok(())
}

/// The runs of `vertices`, split so that each `named` vertex has a run of its own with its new weight. If a
/// vertex is named twice, the last weight counts.
fn overridden(vertices: &[Alike], mut named: Vec<(u32, WeightId)>) -> Vec<Alike> {
    named.sort_by_key(|&(vertex, _)| vertex);
    let mut named = named.chunk_by(|a, b| a.0 == b.0).map(|same| same[same.len() - 1]).peekable();
    let (mut split, mut start) = (Vec::with_capacity(vertices.len()), 0);
    for &alike in vertices {
        while let Some((vertex, weight)) = named.next_if(|&(vertex, _)| vertex < alike.end) {
            split.extend((vertex > start).then_some(Alike { end: vertex, ..alike }));
            split.push(Alike { end: vertex + 1, weight: Some(weight), ..alike });
            start = vertex + 1;
        }
        split.extend((alike.end > start).then_some(alike));
        start = alike.end;
    }
    split
}

/// Sorts the `edges` of `term`, drops repeats, and returns each edge with its `Draft::edge_mark`. Each edge
/// comes in with the position of its last word in `Draft::listed_words`. Fails if an edge is given two
/// different weights, and then `ends` names the edge's ends for the message.
pub(super) fn once_each<'n, E: Copy + Ord>(
    draft: &Draft,
    term: Term,
    edges: impl Iterator<Item = (E, u32)>,
    ends: impl Fn(E) -> [&'n str; 2],
) -> Result<Vec<(E, Units)>, BuildError> {
    let mut edges: Vec<(E, u32)> = edges.collect();
    edges.sort_unstable();
    let mark = |position| draft.edge_mark(term, Some(position));
    for pair in edges.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        let [first, second] = [pair[0].1, pair[1].1].map(|at| draft.marked_weight(mark(at)).value);
        if first != second {
            let [one, other] = ends(pair[0].0).map(quoted);
            let message = format!("the edge between {one} and {other} has two weights, {first} and {second}");
            return Err(BuildError::new(draft.listed_words[pair[1].1 as usize], message));
        }
    }
    edges.dedup_by_key(|&mut (edge, _)| edge);
    Ok(edges.into_iter().map(|(edge, position)| (edge, mark(position))).collect())
}
