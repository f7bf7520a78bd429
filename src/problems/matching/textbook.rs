//! The checks on a plain graph, written to be obviously right.

use super::Matching;
use crate::expr::VertexId;
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// Whether the pairs are disjoint edges, and the barrier shows that there cannot be more.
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

/// Which vertices an alternating path of even length reaches from one that a maximum `matching`
/// leaves out. Exchanging the edges of that path leaves them out instead.
pub(super) fn missable(
    edges: &Adjacency,
    matching: &Matching,
    progress: &Progress,
) -> Result<Vec<bool>, Stopped> {
    let n = edges.vertex_count();
    let mate = |v: usize| matching.partner(VertexId(v as u32)).map(VertexId::index);
    let mut is_even = vec![false; n];
    let mut parents: Vec<Option<usize>> = vec![None; n];
    // Depths fall toward the root, so of two bases the deeper one is not the base of both.
    let mut depths = vec![0; n];
    let mut bases: Vec<usize> = (0..n).collect();
    for root in (0..n).filter(|&v| mate(v).is_none()) {
        is_even[root] = true;
        let mut stack = vec![root];
        while let Some(v) = stack.pop() {
            progress.check()?;
            for u in edges.heads(v as u32).iter().map(|&u| u as usize) {
                if is_even[u] {
                    let (mut a, mut b) = (base(&mut bases, v), base(&mut bases, u));
                    while a != b {
                        if depths[a] < depths[b] {
                            std::mem::swap(&mut a, &mut b);
                        }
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
