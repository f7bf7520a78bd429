//! The checks on a plain graph, written to be obviously right.

use super::Matching;
use crate::expr::VertexId;
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// Whether the pairs are disjoint edges, and no matching is larger.
///
/// The proof is the matching's *barrier*, a set B of vertices. If removing B leaves q components of odd size,
/// every matching leaves out at least q − |B| vertices (the Tutte–Berge formula). So a matching that leaves
/// out exactly that many is maximum.
pub(super) fn is_maximum(
    edges: &Adjacency,
    matching: &Matching,
    progress: &Progress,
) -> Result<bool, Stopped> {
    let n = edges.vertex_count();
    let mut is_used = vec![false; n];
    let is_matching = matching.pairs().all(|pair| {
        edges.has_arc(pair[0].0, pair[1].0)
            && pair.iter().all(|end| !std::mem::replace(&mut is_used[end.index()], true))
    });

    let mut is_seen = vec![false; n];
    matching.barrier().for_each(|vertex| is_seen[vertex.index()] = true);
    let mut odd_components = 0;
    for start in 0..n as u32 {
        let (mut stack, mut size) = (vec![start], 0);
        while let Some(v) = stack.pop() {
            if !std::mem::replace(&mut is_seen[v as usize], true) {
                progress.advance(1)?;
                size += 1;
                stack.extend(edges.heads(v).iter().filter(|&&u| !is_seen[u as usize]));
            }
        }
        odd_components += size % 2;
    }
    Ok(is_matching
        && matching.pairs().count() == matching.size()
        && 2 * matching.size() + odd_components == n + matching.barrier().count())
}

/// Whether each vertex is left out by some maximum matching. Those are the vertices that an alternating path
/// of even length reaches from one that `matching`, which must be maximum, leaves out.
///
/// This is the search of Edmonds' blossom algorithm. It grows a tree of alternating paths from each unmatched
/// vertex, and calls a vertex *even* or *odd* by the length of its path from the root. An edge between two
/// even vertices closes a cycle of odd length, a *blossom*. All its vertices become even, and it is
/// contracted into its *base*, the vertex nearest the root.
pub(super) fn missable(
    edges: &Adjacency,
    matching: &Matching,
    progress: &Progress,
) -> Result<Vec<bool>, Stopped> {
    let n = edges.vertex_count();
    let mate = |v: usize| matching.partner(VertexId(v as u32)).map(VertexId::index);
    let mut is_even = vec![false; n];
    // Only a vertex that was reached as odd has a parent. Above an even vertex stands its mate.
    let mut parents: Vec<Option<usize>> = vec![None; n];
    let mut depths = vec![0; n];
    // A union-find that leads from each vertex to the base of its blossom.
    let mut bases: Vec<usize> = (0..n).collect();
    for root in (0..n).filter(|&v| mate(v).is_none()) {
        is_even[root] = true;
        let mut stack = vec![root];
        while let Some(v) = stack.pop() {
            progress.check()?;
            for u in edges.heads(v as u32).iter().map(|&u| u as usize) {
                if is_even[u] {
                    let (mut a, mut b) = (base(&mut bases, v), base(&mut bases, u));
                    // Contract the blossom: climb from both bases to their lowest common ancestor. The deeper
                    // base cannot be that ancestor, so it climbs. Both lie in one tree, since an edge between
                    // even vertices of two trees would make the matching larger.
                    while a != b {
                        if depths[a] < depths[b] {
                            std::mem::swap(&mut a, &mut b);
                        }
                        // `a` is not the root, so its mate is the odd vertex above it, which has a parent.
                        let odd = mate(a).expect("no edge joins two trees of a maximum matching");
                        let above = base(&mut bases, parents[odd].expect("the mate of a base is odd"));
                        (bases[a], bases[odd], is_even[odd]) = (above, above, true);
                        stack.push(odd);
                        a = above;
                    }
                } else if let (None, Some(next)) = (parents[u], mate(u)) {
                    (parents[u], depths[u]) = (Some(v), depths[v] + 1);
                    (is_even[next], depths[next]) = (true, depths[v] + 2);
                    stack.push(next);
                }
            }
        }
    }
    Ok(is_even)
}

fn base(bases: &mut [usize], mut v: usize) -> usize {
    while bases[v] != v {
        bases[v] = bases[bases[v]];
        v = bases[v];
    }
    v
}
