//! The pairs of vertices that a file lists, and the simple graph that they make.

use std::collections::TryReserveError;

use super::options::{Direction, Options};
use crate::formats::Note;
use crate::graph::Adjacency;
use crate::text::counted;

/// Pairs as they are written, loops and repeats included.
#[derive(Default)]
pub struct Pairs {
    /// What the file says of all pairs that have no direction of their own.
    pub direction: Option<Direction>,
    /// The pairs that have no direction of their own.
    plain: Vec<(u32, u32)>,
    arcs: Vec<(u32, u32)>,
    edges: Vec<(u32, u32)>,
    loops: Vec<u32>,
    count: u64,
    /// Whether an arc was left out for its infinite weight. The graph is directed all the same.
    had_arcs: bool,
}

/// The simple graph that the pairs make, without loops and repeats.
pub struct Simple {
    pub directed: bool,
    /// Whether the direction was assumed, because neither the file nor the user gave one.
    pub is_assumed: bool,
    /// The direction given to the pairs that have none of their own.
    pub of_plain: Direction,
    pub arcs: Adjacency,
    /// The vertices whose loops were dropped, ascending.
    pub looped: Vec<u32>,
}

impl Pairs {
    /// How many pairs the file has listed, loops and those passed over included.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Forgets the pairs, but not what the file says of their direction.
    pub fn clear(&mut self) {
        *self = Self { direction: self.direction, ..Self::default() };
    }

    /// Counts a pair that the file lists, but that is no edge.
    pub fn pass_over(&mut self, direction: Option<Direction>) {
        self.count += 1;
        self.had_arcs |= direction == Some(Direction::Directed);
    }

    pub fn loop_count(&self) -> usize {
        self.loops.len()
    }

    /// The pairs of every direction, but for loops.
    pub fn all(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.plain.iter().chain(&self.arcs).chain(&self.edges).copied()
    }

    /// Whether some vertex occurs both as a first end and as a second end.
    pub fn share_ends(&self, vertex_count: usize) -> bool {
        let mut is_first = vec![false; vertex_count];
        self.all().for_each(|(tail, _)| is_first[tail as usize] = true);
        !self.loops.is_empty() || self.all().any(|(_, head)| is_first[head as usize])
    }

    /// Makes room for `count` more pairs in each list that is in use, if the memory can be had.
    pub fn try_reserve(&mut self, count: usize) -> Result<(), TryReserveError> {
        let lists = [&mut self.plain, &mut self.arcs, &mut self.edges];
        lists.into_iter().filter(|list| !list.is_empty()).try_for_each(|list| list.try_reserve(count))
    }

    #[inline]
    pub fn add(&mut self, tail: u32, head: u32, direction: Option<Direction>) {
        self.count += 1;
        match direction {
            _ if tail == head => self.loops.push(tail),
            None => self.plain.push((tail, head)),
            Some(Direction::Directed) => self.arcs.push((tail, head)),
            Some(Direction::Undirected) => self.edges.push((tail, head)),
        }
    }

    /// How many different edges there are among the pairs that have no direction of their own.
    pub fn distinct_edges(&self, vertex_count: usize) -> u64 {
        Adjacency::from_list(false, vertex_count, &self.plain).arc_count() as u64 / 2
    }

    /// The pairs that have no direction of their own, but for loops, in the order of the file.
    pub fn plain(&self) -> &[(u32, u32)] {
        &self.plain
    }

    /// Settles the direction, and drops loops and repeats.
    pub fn into_simple(mut self, vertex_count: usize, options: &Options, notes: &mut Vec<Note>) -> Simple {
        let has_arcs = self.had_arcs || !self.arcs.is_empty();
        let of_others = (has_arcs || !self.edges.is_empty()).then(|| Direction::of(has_arcs));
        // A pair without its own direction follows the file's declaration, or else the user's flag, or else
        // the pairs that do have a direction.
        let said = self.direction.or(options.direction).or(of_others);
        let is_assumed = said.is_none() && !self.plain.is_empty();
        let of_plain = said.or(options.usual_direction).unwrap_or(Direction::Undirected);
        let plain_are_arcs = of_plain == Direction::Directed;
        merge(if plain_are_arcs { &mut self.arcs } else { &mut self.edges }, &mut self.plain);
        let directed = options.direction.map_or(plain_are_arcs || has_arcs, |d| d == Direction::Directed);
        if directed && !self.edges.is_empty() {
            let edges = counted(self.edges.len(), "undirected edge", "undirected edges");
            notes.push(Note::info(format!("{edges} became an arc each way")));
        }

        let listed = self.edges.len() + self.arcs.len();
        let (adjacency, distinct) = if directed {
            let both_ways = Adjacency::from_edges(vertex_count, self.edges.iter().copied());
            self.arcs.extend(both_ways.arcs());
            let all = Adjacency::from_list(true, vertex_count, &self.arcs);
            let distinct = all.arc_count() - both_ways.arc_count() / 2;
            (all, distinct)
        } else {
            merge(&mut self.edges, &mut self.arcs);
            let all = Adjacency::from_list(false, vertex_count, &self.edges);
            let distinct = all.arc_count() / 2;
            (all, distinct)
        };
        notes.extend(dropped(self.loops.len(), listed - distinct, directed));
        self.loops.sort_unstable();
        self.loops.dedup();
        Simple { directed, is_assumed, of_plain, arcs: adjacency, looped: self.loops }
    }
}

/// Moves all of `from` into `list`, in any order. Usually one is empty, and nothing is copied.
fn merge(list: &mut Vec<(u32, u32)>, from: &mut Vec<(u32, u32)>) {
    if list.len() < from.len() {
        std::mem::swap(list, from);
    }
    list.append(from);
}

fn dropped(loops: usize, repeats: usize, directed: bool) -> Option<Note> {
    let (one, many) =
        if directed { ("repeated arc", "repeated arcs") } else { ("repeated edge", "repeated edges") };
    let kinds = [(loops, "loop", "loops"), (repeats, one, many)];
    let counts: Vec<String> = kinds
        .iter()
        .filter(|(count, ..)| *count > 0)
        .map(|(count, one, many)| counted(count, one, many))
        .collect();
    (!counts.is_empty()).then(|| Note::info(format!("dropped {}", counts.join(" and "))))
}
