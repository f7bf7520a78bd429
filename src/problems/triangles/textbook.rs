//! The count on a plain graph, written to be obviously right.

use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// Counts each triangle u < v < w of an undirected graph once.
pub(super) fn triangles(edges: &Adjacency, progress: &Progress) -> Result<u128, Stopped> {
    let mut is_neighbor = vec![false; edges.vertex_count()];
    let mut count = 0;
    for u in 0..edges.vertex_count() as u32 {
        progress.advance(1)?;
        let above = |v: u32| edges.heads(v).iter().rev().take_while(move |&&w| w > v);
        above(u).for_each(|&v| is_neighbor[v as usize] = true);
        count += above(u).flat_map(|&v| above(v)).filter(|&&w| is_neighbor[w as usize]).count() as u128;
        above(u).for_each(|&v| is_neighbor[v as usize] = false);
    }
    Ok(count)
}
