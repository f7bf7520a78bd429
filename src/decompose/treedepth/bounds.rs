//! Lower bounds on tree-depth that take O(n + m) time.
//!
//! A graph is at least as deep as any subgraph, and two kinds of subgraph are easy. A tree's depth can
//! be computed exactly: a path of 7 vertices needs 3 levels, so any graph with such a path does. And
//! where all degrees are at least d, a lowest vertex has d ancestors: a clique of 5 needs 5 levels.
//!
//! A *vertex ranking* numbers the vertices so that any path between two equal ranks passes a higher rank.
//! It is an elimination forest with the highest rank on top. The path of 7 has the ranks 1 2 1 3 1 2 1.

use crate::decompose::links::{Links, NONE};

/// An optimal vertex ranking of a depth-first spanning forest, by Schäffer's rule. The highest
/// rank is that forest's tree-depth, and so a lower bound for the graph; ranks count from 1.
pub fn spanning_ranks(links: &Links) -> Vec<u32> {
    /// A vertex on the search's path. A rank *shows* from a subtree if some vertex there has that rank
    /// and no higher rank lies on its way up. `once` and `twice` are the bit sets of the ranks that show
    /// from at least one, and from at least two, of the vertex's subtrees.
    struct Frame<'g> {
        vertex: u32,
        untried: std::slice::Iter<'g, u32>,
        once: u64,
        twice: u64,
    }
    let enter = |vertex: u32, ranks: &mut [u32]| {
        ranks[vertex as usize] = 0;
        Frame { vertex, untried: links.neighbors(vertex).iter(), once: 0, twice: 0 }
    };
    let (mut ranks, mut path) = (vec![NONE; links.len()], Vec::new());
    for root in links.vertices() {
        if ranks[root as usize] == NONE {
            path.push(enter(root, &mut ranks));
        }
        while let Some(frame) = path.last_mut() {
            if let Some(&child) = frame.untried.find(|&&other| ranks[other as usize] == NONE) {
                path.push(enter(child, &mut ranks));
                continue;
            }
            // Take the lowest rank that shows from no subtree, and is above every rank that shows twice.
            let least = u64::BITS - frame.twice.leading_zeros();
            let bit = least + (frame.once >> least).trailing_ones();
            let showing = (frame.once >> bit | 1) << bit;
            ranks[frame.vertex as usize] = bit + 1;
            path.pop();
            if let Some(parent) = path.last_mut() {
                parent.twice |= parent.once & showing;
                parent.once |= showing;
            }
        }
    }
    ranks
}

/// The degeneracy: the greatest minimum degree of any subgraph. The tree-depth is greater than this.
pub fn degeneracy(links: &Links) -> u32 {
    let mut degrees: Vec<u32> = links.vertices().map(|v| links.degree(v) as u32).collect();
    let (mut left, mut core): (Vec<u32>, u32) = (links.vertices().collect(), 0);
    // A vertex stays in `left` for no more rounds than it has edges, so the scans take linear time in all.
    while let Some(least) = left.iter().map(|&v| degrees[v as usize]).min() {
        core = least;
        let mut leaving: Vec<u32> = left.iter().copied().filter(|&v| degrees[v as usize] == core).collect();
        while let Some(v) = leaving.pop() {
            for &other in links.neighbors(v) {
                if degrees[other as usize] > core {
                    degrees[other as usize] -= 1;
                    leaving.extend((degrees[other as usize] == core).then_some(other));
                }
            }
        }
        left.retain(|&v| degrees[v as usize] > core);
    }
    core
}
