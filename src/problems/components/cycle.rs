//! A shortest cycle through one vertex, by breadth-first search on the hub graph.
//!
//! Without its *first* vertex, the cycle is a shortest path from a head of that vertex to a tail. In an undirected
//! graph, the two must be different neighbours. So the search starts from all neighbours at once, and each place
//! is entered from two of them at most: whichever neighbour the path leads on to, one of the two is another.
//!
//! Take the square x a b c, from x. The search from a reaches b, and so does that from c. Then a's goes on from b
//! to c, which gives the cycle x a b c.

use crate::expr::{Node, VertexId, Way};
use crate::graph::UnionFind;
use crate::problems::paths::HubGraph;

const NONE: u32 = u32::MAX;

/// Some vertex that lies on a cycle of the undirected graph of `node`. A forest has fewer edges than
/// vertices, so no more edges than that are looked at.
pub(super) fn vertex_on_a_cycle(node: Node<'_>) -> Option<VertexId> {
    let (mut trees, first) = (UnionFind::new(node.vertex_count()), node.vertex_range().start);
    node.edges().find(|(u, v)| !trees.unite(u.0 - first, v.0 - first)).map(|(end, _)| end)
}

/// That a vertex was reached.
struct Visit {
    place: u32,
    /// The neighbour that the search came from; in a directed graph, all count as one.
    source: u32,
    /// The position of the visit before it.
    previous: Option<usize>,
}

/// For each place, the first two sources that reached it.
struct Sources(Vec<[u32; 2]>);

impl Sources {
    /// Returns whether `source` is one of the two, and is new there.
    fn enter(&mut self, place: u32, source: u32) -> bool {
        let known = &mut self.0[place as usize];
        let is_new = known[0] != source && known[1] == NONE;
        if is_new {
            known[usize::from(known[0] != NONE)] = source;
        }
        is_new
    }
}

/// The vertices of a shortest cycle through `first` in the graph of `node`, from `first` on, if there is any.
pub(super) fn shortest_through(first: VertexId, node: Node<'_>, hubs: &HubGraph) -> Option<Vec<VertexId>> {
    let (directed, places) = (node.expression().is_directed(), hubs.weights.len());
    let (mut is_vertex, mut is_tail) = (vec![false; places], vec![false; places]);
    hubs.vertex_places(node).iter().for_each(|&place| is_vertex[place as usize] = true);
    node.neighbors(first, Way::In).for_each(|tail| is_tail[hubs.place(tail) as usize] = true);
    let mut sources = Sources(vec![[NONE; 2]; places]);
    sources.0[hubs.place(first) as usize] = [0; 2];

    let mut visits = Vec::new();
    let cycle = |last: u32, previous: Option<usize>, visits: &[Visit]| {
        let before = std::iter::successors(previous, |&position| visits[position].previous);
        let backward = [last].into_iter().chain(before.map(|position| visits[position].place));
        let mut places: Vec<u32> = backward.chain([hubs.place(first)]).collect();
        places.reverse();
        Some(hubs.vertices_among(&places))
    };
    for place in node.neighbors(first, Way::Out).map(|head| hubs.place(head)) {
        if directed && is_tail[place as usize] {
            return cycle(place, None, &visits);
        }
        let source = if directed { 0 } else { place };
        sources.enter(place, source);
        visits.push(Visit { place, source, previous: None });
    }
    // A hub is no step of a path, so all that lies behind it is reached at once.
    let mut behind = Vec::new();
    for position in 0.. {
        let &Visit { place, source, .. } = visits.get(position)?;
        behind.push(place);
        while let Some(tail) = behind.pop() {
            for &place in hubs.arcs.heads(tail).iter().filter(|&&head| sources.enter(head, source)) {
                if is_tail[place as usize] {
                    return cycle(place, Some(position), &visits);
                } else if is_vertex[place as usize] {
                    visits.push(Visit { place, source, previous: Some(position) });
                } else {
                    behind.push(place);
                }
            }
        }
    }
    None
}
