//! Clusters by the Louvain method of Blondel, Guillaume, Lambiotte and Lefebvre.
//!
//! A clustering's *modularity* is the weight of the edges inside clusters, less what chance would put
//! there. Each vertex in turn moves to the neighbouring cluster that raises the modularity most. Then
//! every cluster becomes one vertex, and so on until nothing moves.
//!
//! In two triangles with one edge between them, the first level gathers each triangle. On the second,
//! merging the triangles would bring one edge inside, where chance predicts 7 · 7 / 14 = 3.5 from their
//! degrees; so they stay apart.

use std::cmp::Reverse;

use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// The most passes over one level. Later passes would move hardly anything.
const MOST_PASSES: usize = 6;

/// A weighted graph whose vertices are clusters of the level below.
struct Level {
    links: Adjacency,
    weights: Vec<f32>,
    /// The weight of all edges at each vertex, those inside it included.
    strengths: Vec<f64>,
}

/// Each vertex's cluster, numbered from the largest on. An edge weighs more, the greater its overlap.
pub(super) fn find(edges: &Adjacency, overlaps: &[f32], progress: &Progress) -> Result<Vec<u32>, Stopped> {
    let weights: Vec<f32> = overlaps.iter().map(|overlap| 0.25 + overlap).collect();
    let vertices = 0..edges.vertex_count() as u32;
    let strength = |vertex| weights[edges.slots(vertex)].iter().map(|&weight| f64::from(weight)).sum();
    let strengths = vertices.clone().map(strength).collect();
    let (mut level, mut clusters) =
        (Level { links: edges.clone(), weights, strengths }, Vec::from_iter(vertices));
    while let Some(mut merged) = level.moves(progress)? {
        let count = number_by_size(&mut merged);
        clusters.iter_mut().for_each(|cluster| *cluster = merged[*cluster as usize]);
        level = level.contracted(&merged, count);
    }
    number_by_size(&mut clusters);
    Ok(clusters)
}

/// Renumbers the clusters from 0, the largest first, and returns how many there are.
fn number_by_size(clusters: &mut [u32]) -> usize {
    let mut sizes = vec![0u32; clusters.len()];
    clusters.iter().for_each(|&cluster| sizes[cluster as usize] += 1);
    let mut used: Vec<usize> = (0..sizes.len()).filter(|&cluster| sizes[cluster] > 0).collect();
    used.sort_by_key(|&cluster| Reverse(sizes[cluster]));
    let mut numbers = sizes;
    (0..).zip(&used).for_each(|(number, &cluster)| numbers[cluster] = number);
    clusters.iter_mut().for_each(|cluster| *cluster = numbers[*cluster as usize]);
    used.len()
}

impl Level {
    /// Moves vertices between clusters while that raises the modularity. Returns each vertex's cluster,
    /// or `None` if every vertex is still alone.
    fn moves(&self, progress: &Progress) -> Result<Option<Vec<u32>>, Stopped> {
        let (count, total) = (self.strengths.len(), self.strengths.iter().sum::<f64>());
        let (mut clusters, mut sums) = (Vec::from_iter(0..count as u32), self.strengths.clone());
        let mut order = clusters.clone();
        fastrand::Rng::with_seed(0).shuffle(&mut order);
        let mut ties = Ties::new(count);
        for _ in 0..MOST_PASSES {
            let mut has_moved = false;
            for &vertex in &order {
                progress.check()?;
                let (own, strength) = (clusters[vertex as usize], self.strengths[vertex as usize]);
                ties.add(self, vertex, &clusters);
                sums[own as usize] -= strength;
                let gain = |cluster: u32| {
                    f64::from(ties.weights[cluster as usize]) - sums[cluster as usize] * strength / total
                };
                let best = ties
                    .clusters
                    .iter()
                    .fold(own, |best, &other| if gain(other) > gain(best) { other } else { best });
                sums[best as usize] += strength;
                clusters[vertex as usize] = best;
                has_moved |= best != own;
                ties.clear();
            }
            if !has_moved {
                break;
            }
        }
        Ok((number_by_size(&mut clusters) < count).then_some(clusters))
    }

    /// The next level, with one vertex for each of the `count` clusters.
    fn contracted(&self, clusters: &[u32], count: usize) -> Self {
        let mut members = Vec::from_iter(0..clusters.len() as u32);
        members.sort_by_key(|&member| clusters[member as usize]);
        let mut above = Self { links: Adjacency::default(), weights: Vec::new(), strengths: Vec::new() };
        let mut ties = Ties::new(count);
        for (own, members) in
            (0..).zip(members.chunk_by(|&u, &v| clusters[u as usize] == clusters[v as usize]))
        {
            members.iter().for_each(|&member| ties.add(self, member, clusters));
            ties.clusters.sort_unstable();
            let others = ties.clusters.iter().filter(|&&other| other != own);
            above.links.push_vertex(|heads| heads.extend(others.clone()));
            above.weights.extend(others.map(|&other| ties.weights[other as usize]));
            above.strengths.push(members.iter().map(|&member| self.strengths[member as usize]).sum());
            ties.clear();
        }
        above
    }
}

/// The weight of the edges from some vertices to each cluster.
struct Ties {
    weights: Vec<f32>,
    /// The clusters whose weight is not 0.
    clusters: Vec<u32>,
}

impl Ties {
    fn new(count: usize) -> Self {
        Self { weights: vec![0.0; count], clusters: Vec::new() }
    }

    fn add(&mut self, level: &Level, vertex: u32, clusters: &[u32]) {
        for (&other, weight) in
            level.links.heads(vertex).iter().zip(&level.weights[level.links.slots(vertex)])
        {
            let cluster = clusters[other as usize];
            self.clusters.extend((self.weights[cluster as usize] == 0.0).then_some(cluster));
            self.weights[cluster as usize] += weight;
        }
    }

    fn clear(&mut self) {
        self.clusters.drain(..).for_each(|cluster| self.weights[cluster as usize] = 0.0);
    }
}
