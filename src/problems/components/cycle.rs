//! A shortest cycle through one vertex, by breadth-first search on the relay graph.
//!
//! The search is given the cycle's *first* vertex. The rest of the cycle is a shortest path from an
//! out-neighbour of that vertex to an in-neighbour. In an undirected graph, these must be two different
//! neighbours. So the search starts from all neighbours at once, and remembers which of them, the *source*,
//! each path began at. A site is entered from at most two sources. That is enough: whichever neighbour the
//! path ends at, one of the two sources differs from it.
//!
//! Take the square x a b c, with x first. The sources a and c both reach b. Then the path from a goes on from
//! b to c, which gives the cycle x a b c.

use crate::expr::{Node, VertexId, Way};
use crate::graph::UnionFind;
use crate::problems::paths::RelayGraph;

const NONE: u32 = u32::MAX;

/// Some vertex that lies on a cycle of the undirected graph of `node`. A forest has fewer edges than
/// vertices, so no more edges than that are looked at.
pub(super) fn vertex_on_a_cycle(node: Node<'_>) -> Option<VertexId> {
    let (mut trees, first) = (UnionFind::new(node.vertex_count()), node.vertex_range().start);
    node.edges().find(|(u, v)| !trees.unite(u.0 - first, v.0 - first)).map(|(end, _)| end)
}

/// One arrival of the search at a vertex.
struct Visit {
    site: u32,
    /// The neighbour of the first vertex that this path began at. In a directed graph, all count as one.
    source: u32,
    /// The position, in the list of visits, of the previous vertex on this path.
    previous: Option<usize>,
}

/// For each site, the first two sources that reached it.
struct Sources(Vec<[u32; 2]>);

impl Sources {
    /// Records `source` at `site`, and returns true, unless the site has that source or two others already.
    fn enter(&mut self, site: u32, source: u32) -> bool {
        let known = &mut self.0[site as usize];
        let is_new = known[0] != source && known[1] == NONE;
        if is_new {
            known[usize::from(known[0] != NONE)] = source;
        }
        is_new
    }
}

/// The vertices of a shortest cycle through `first` in the graph of `node`, starting with `first`, or `None`
/// if there is no such cycle.
pub(super) fn shortest_through(
    first: VertexId,
    node: Node<'_>,
    relays: &RelayGraph,
) -> Option<Vec<VertexId>> {
    let (directed, sites) = (node.expression().is_directed(), relays.weights.len());
    let (mut is_vertex, mut is_tail) = (vec![false; sites], vec![false; sites]);
    relays.vertex_sites(node).iter().for_each(|&site| is_vertex[site as usize] = true);
    node.neighbors(first, Way::In).for_each(|tail| is_tail[relays.site(tail) as usize] = true);
    let mut sources = Sources(vec![[NONE; 2]; sites]);
    sources.0[relays.site(first) as usize] = [0; 2];

    let mut visits = Vec::new();
    let cycle = |last: u32, previous: Option<usize>, visits: &[Visit]| {
        let before = std::iter::successors(previous, |&position| visits[position].previous);
        let backward = [last].into_iter().chain(before.map(|position| visits[position].site));
        let mut sites: Vec<u32> = backward.chain([relays.site(first)]).collect();
        sites.reverse();
        Some(relays.vertices_among(&sites))
    };
    for site in node.neighbors(first, Way::Out).map(|head| relays.site(head)) {
        if directed && is_tail[site as usize] {
            return cycle(site, None, &visits);
        }
        let source = if directed { 0 } else { site };
        sources.enter(site, source);
        visits.push(Visit { site, source, previous: None });
    }
    // A relay adds no length to a path, so the search goes on through it at once, without queueing it.
    let mut behind = Vec::new();
    for position in 0.. {
        let &Visit { site, source, .. } = visits.get(position)?;
        behind.push(site);
        while let Some(tail) = behind.pop() {
            for &site in relays.arcs.heads(tail).iter().filter(|&&head| sources.enter(head, source)) {
                if is_tail[site as usize] {
                    return cycle(site, Some(position), &visits);
                } else if is_vertex[site as usize] {
                    visits.push(Visit { site, source, previous: Some(position) });
                } else {
                    behind.push(site);
                }
            }
        }
    }
    None
}
