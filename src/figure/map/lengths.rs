//! How long each edge should be. Each list of values is indexed by slot: an arc's position in the
//! adjacency lists, where an edge is two arcs.

use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// The most neighbours of a vertex that are looked at to estimate an overlap.
const SAMPLE: usize = 64;

/// The *overlap* of each edge u–v, where v is the end of lower degree: the share of the neighbours of v
/// that are u or adjacent to u. It is 1 in a clique, and small for an edge in no triangle.
pub(super) fn overlaps(edges: &Adjacency, progress: &Progress) -> Result<Vec<f32>, Stopped> {
    let mut overlaps = vec![0.0; edges.arc_count()];
    let mut seen_from = vec![u32::MAX; edges.vertex_count()];
    let rank = |vertex: u32| (edges.heads(vertex).len(), vertex);
    for u in 0..edges.vertex_count() as u32 {
        progress.check()?;
        edges.heads(u).iter().chain([&u]).for_each(|&v| seen_from[v as usize] = u);
        for (slot, &v) in edges.slots(u).zip(edges.heads(u)).filter(|&(_, &v)| rank(v) < rank(u)) {
            let sample = edges.heads(v).iter().step_by(edges.heads(v).len().div_ceil(SAMPLE));
            let shared = sample.clone().filter(|&&w| seen_from[w as usize] == u).count();
            overlaps[slot] = shared as f32 / sample.len() as f32;
            overlaps[edges.slots(v).start + edges.heads(v).partition_point(|&w| w < u)] = overlaps[slot];
        }
    }
    Ok(overlaps)
}

/// The length of each edge. An edge is longer if it is in few triangles, or in a large cluster, which
/// needs the room. An edge between two clusters is stretched further, up to twice, by the share of all
/// edges that are in triangles: without triangles, the clusters may be mere chance.
pub(super) fn lengths(edges: &Adjacency, overlaps: &[f32], clusters: &[u32]) -> Vec<f32> {
    let mut sizes = vec![0.0f32; clusters.len()];
    clusters.iter().for_each(|&cluster| sizes[cluster as usize] += 1.0);
    let breadths: Vec<f32> = sizes.iter().map(|size| size.cbrt()).collect();
    let least_degree = |u, v| edges.heads(u).len().min(edges.heads(v).len()) as f32;
    let in_triangles =
        edges.arcs().zip(overlaps).filter(|&((u, v), overlap)| overlap * least_degree(u, v) > 1.5);
    let apart = 1.0 + in_triangles.count() as f32 / overlaps.len().max(1) as f32;
    let length = |((u, v), overlap): ((u32, u32), &f32)| {
        let [a, b] = [u, v].map(|end| clusters[end as usize] as usize);
        let usual = (1.0 + 4.0 * (1.0 - overlap).powi(2)) * breadths[a].midpoint(breadths[b]);
        if a == b { usual } else { usual * apart }
    };
    edges.arcs().zip(overlaps).map(length).collect()
}
