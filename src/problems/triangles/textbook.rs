//! The count on a plain graph, written to be obviously right.

use super::LocalTriangles;
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// Finds each triangle u < v < w of an undirected graph once, and counts it at its three corners.
pub(super) fn triangles(edges: &Adjacency, progress: &Progress) -> Result<Vec<LocalTriangles>, Stopped> {
    let mut is_neighbor = vec![false; edges.vertex_count()];
    let mut counts = vec![LocalTriangles::default(); edges.vertex_count()];
    for u in 0..edges.vertex_count() as u32 {
        progress.advance(1)?;
        counts[u as usize].degree = edges.heads(u).len() as u64;
        let above = |v: u32| edges.heads(v).iter().rev().take_while(move |&&w| w > v);
        above(u).for_each(|&v| is_neighbor[v as usize] = true);
        for &v in above(u) {
            let mut on_this_edge = 0;
            for &w in above(v).filter(|&&w| is_neighbor[w as usize]) {
                counts[w as usize].triangles += 1;
                on_this_edge += 1;
            }
            counts[u as usize].triangles += on_this_edge;
            counts[v as usize].triangles += on_this_edge;
        }
        above(u).for_each(|&v| is_neighbor[v as usize] = false);
    }
    Ok(counts)
}
