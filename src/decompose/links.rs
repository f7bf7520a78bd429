//! One form for directed and undirected graphs, and their induced subgraphs.

use std::ops::Range;

use super::link::{Direction, Link};
use crate::graph::{Adjacency, Graph, Renumbering};

/// In place of a vertex or an index, where there is none.
pub const NONE: u32 = u32::MAX;

/// The underlying undirected graph, with the direction and the colour of each edge beside it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Links {
    edges: Adjacency,
    /// The direction of each link, indexed by its slot (position) in `edges`. Empty if every link is
    /// [`Direction::Both`].
    directions: Vec<Direction>,
    /// The colour of each link, indexed likewise. Empty if every colour is 0.
    colours: Vec<u32>,
}

impl Links {
    /// The links of `graph`, with the `colours` that came with its palette.
    pub fn of(graph: &Graph, colours: Vec<u32>) -> Self {
        if !graph.directed {
            return Self { edges: graph.arcs.without_weights(), directions: Vec::new(), colours };
        }
        let (mut links, reversed) = (Self::with_room_for(&graph.arcs), graph.arcs.reversed());
        for v in 0..graph.vertex_count() as u32 {
            links.push_merged(graph.arcs.heads(v), reversed.heads(v));
        }
        Self { colours, ..links }
    }

    fn with_room_for(arcs: &Adjacency) -> Self {
        Self {
            edges: Adjacency::with_capacity(arcs.vertex_count(), arcs.arc_count()),
            directions: Vec::new(),
            colours: Vec::new(),
        }
    }

    /// Adds the next vertex, by merging the sorted lists of its arcs' `heads` and `tails` into one list
    /// of links.
    fn push_merged(&mut self, mut heads: &[u32], mut tails: &[u32]) {
        self.edges.push_vertex(|neighbors| {
            while !heads.is_empty() || !tails.is_empty() {
                let [head, tail] = [heads, tails].map(|list| list.first().copied().unwrap_or(NONE));
                neighbors.push(head.min(tail));
                self.directions.push(
                    [Direction::Out, Direction::Both, Direction::In][(head.cmp(&tail) as i8 + 1) as usize],
                );
                heads = &heads[usize::from(head <= tail)..];
                tails = &tails[usize::from(tail <= head)..];
            }
        });
    }

    /// The same graph numbered by a breadth-first search, and the old number of each vertex.
    pub fn in_breadth_first_order(&self) -> (Self, Vec<u32>) {
        let (mut links, mut row) = (Self::with_room_for(&self.edges), Vec::new());
        let renumbering = Renumbering::breadth_first([&self.edges], self.vertices(), |v, new_numbers| {
            row.clear();
            row.extend(self.links(v).map(|(other, link)| (new_numbers[other as usize], link)));
            row.sort_unstable_by_key(|&(other, _)| other);
            links.edges.push_vertex(|neighbors| neighbors.extend(row.iter().map(|&(other, _)| other)));
            links
                .directions
                .extend(row.iter().filter(|_| self.is_directed()).map(|&(_, link)| link.direction()));
            links.colours.extend(row.iter().filter(|_| self.is_coloured()).map(|&(_, link)| link.colour()));
        });
        (links, renumbering.old_numbers)
    }

    pub fn len(&self) -> usize {
        self.edges.vertex_count()
    }

    pub fn vertices(&self) -> Range<u32> {
        0..self.len() as u32
    }

    pub fn edge_count(&self) -> usize {
        self.edges.arc_count() / 2
    }

    /// The work of one pass over the graph: a unit for each vertex and for each end of an edge.
    pub fn size(&self) -> usize {
        self.len() + self.edges.arc_count()
    }

    pub fn is_directed(&self) -> bool {
        !self.directions.is_empty()
    }

    /// Whether its links may differ in their weights.
    pub fn is_coloured(&self) -> bool {
        !self.colours.is_empty()
    }

    /// How many bits the [`Link::code`] of any of its links needs.
    pub fn code_bits(&self) -> u32 {
        2 + self.colours.iter().max().map_or(0, |most| u32::BITS - most.leading_zeros())
    }

    /// A lower bound on the vertices of any prime subgraph. It is 4 for a plain graph, and directions and
    /// weights each lower it by one: a path of two edges with different weights is prime, and so are two
    /// opposite arcs with different weights.
    pub fn smallest_prime(&self) -> u32 {
        4 - u32::from(self.is_directed()) - u32::from(self.is_coloured())
    }

    #[inline]
    pub fn neighbors(&self, v: u32) -> &[u32] {
        self.edges.heads(v)
    }

    #[inline]
    pub fn degree(&self, v: u32) -> usize {
        self.edges.slots(v).len()
    }

    /// The neighbours of `v`, each with how `v` is linked to it.
    #[inline]
    pub fn links(&self, v: u32) -> impl Iterator<Item = (u32, Link)> + Clone + '_ {
        self.edges.slots(v).map(|slot| (self.edges.head_at(slot), self.link_at(slot)))
    }

    #[inline]
    pub fn link(&self, from: u32, to: u32) -> Link {
        self.neighbors(from)
            .binary_search(&to)
            .map_or(Link::APART, |i| self.link_at(self.edges.slots(from).start + i))
    }

    #[inline]
    fn link_at(&self, slot: usize) -> Link {
        let direction = self.directions.get(slot).copied().unwrap_or(Direction::Both);
        Link::new(direction, self.colours.get(slot).copied().unwrap_or(0))
    }
}

/// Cuts induced subgraphs out of one graph, at a cost that does not depend on the rest of it.
pub struct Subgraphs<'g> {
    whole: &'g Links,
    /// Each vertex's number in the subgraph being cut out. All are [`NONE`] between two calls.
    numbers: Vec<u32>,
}

impl<'g> Subgraphs<'g> {
    pub fn new(whole: &'g Links) -> Self {
        Self { whole, numbers: vec![NONE; whole.len()] }
    }

    /// The subgraph on `vertices`, which ascend. Its vertex `i` is `vertices[i]`.
    pub fn induced(&mut self, vertices: &[u32]) -> Links {
        let mut part = Links::default();
        self.append(vertices, &mut part);
        part
    }

    /// Adds the subgraph on `vertices`, which ascend, to `part` as a disjoint piece.
    pub fn append(&mut self, vertices: &[u32], part: &mut Links) {
        debug_assert!(vertices.is_sorted());
        let (whole, first) = (self.whole, part.len() as u32);
        (first..).zip(vertices).for_each(|(number, &v)| self.numbers[v as usize] = number);
        part.edges.reserve_vertices(vertices.len());
        for &v in vertices {
            part.edges.push_vertex(|neighbors| {
                // A hub may be in very many small subgraphs, which must not pay for its degree.
                if whole.degree(v) > 12 * vertices.len() {
                    let links =
                        (first..).zip(vertices).map(|(number, &other)| (number, whole.link(v, other)));
                    for (number, link) in links.filter(|&(_, link)| link != Link::APART) {
                        neighbors.push(number);
                        part.directions.extend(whole.is_directed().then_some(link.direction()));
                        part.colours.extend(whole.is_coloured().then_some(link.colour()));
                    }
                } else {
                    self.append_links(v, neighbors, &mut part.directions, &mut part.colours);
                }
            });
        }
        vertices.iter().for_each(|&v| self.numbers[v as usize] = NONE);
    }

    /// Appends the links of `v` that stay inside the subgraph. It copies all links and then closes the
    /// gaps, which avoids a branch for each link.
    fn append_links(
        &self,
        v: u32,
        neighbors: &mut Vec<u32>,
        directions: &mut Vec<Direction>,
        colours: &mut Vec<u32>,
    ) {
        fn close_gaps<T: Copy>(items: &mut Vec<T>, start: usize, stays: impl Fn(usize, T) -> bool) {
            let (row, mut kept) = (&mut items[start..], 0);
            for i in 0..row.len() {
                row[kept] = row[i];
                kept += usize::from(stays(i, row[i]));
            }
            items.truncate(start + kept);
        }
        let start = neighbors.len();
        neighbors.extend(self.whole.neighbors(v).iter().map(|&other| self.numbers[other as usize]));
        if self.whole.is_directed() {
            directions.extend_from_slice(&self.whole.directions[self.whole.edges.slots(v)]);
            close_gaps(directions, start, |i, _| neighbors[start + i] != NONE);
        }
        if self.whole.is_coloured() {
            colours.extend_from_slice(&self.whole.colours[self.whole.edges.slots(v)]);
            close_gaps(colours, start, |i, _| neighbors[start + i] != NONE);
        }
        close_gaps(neighbors, start, |_, number| number != NONE);
    }
}

/// A well-mixed hash of `value`. The sum of its members' fingerprints serves as the hash of a set.
#[inline]
pub fn fingerprint(value: u64) -> u64 {
    let fold = |x: u64, by: u64| {
        let product = u128::from(x) * u128::from(by);
        product as u64 ^ (product >> 64) as u64
    };
    let once = fold(value ^ 0x243f_6a88_85a3_08d3, 0x9e37_79b9_7f4a_7c15);
    fold(once, once ^ 0xa409_3822_299f_31d1)
}
