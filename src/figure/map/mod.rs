//! A place in the plane for every vertex of a large graph, such that clusters and long thin shapes show.
//!
//! With edges of one length, a social network is one smear. So `lengths` makes an edge short where its
//! ends share many neighbours, and long between two of the `clusters`. `stress` then places each
//! component so that distances in the plane are like those along the edges, `spread` separates vertices
//! that fell together, and the components are set side by side.

mod clusters;
mod lengths;
mod sketch;
mod spread;
mod stress;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::ops::{Add, Mul, Range, Sub};

use self::sketch::Sketch;
use crate::expr::{Expression, VertexId, Way};
use crate::graph::{Adjacency, Renumbering, UnionFind};
use crate::progress::{Progress, Stopped};

/// How many colours tell clusters apart.
pub const HUES: usize = 8;

/// A point, or a vector from one point to another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spot {
    pub x: f32,
    pub y: f32,
}

/// The map of an expression's underlying undirected graph.
pub struct Map {
    /// The position of each vertex, between the origin and `size`.
    pub spots: Vec<Spot>,
    pub size: Spot,
    /// By vertex, the colour of its cluster. Clusters of one colour are far apart.
    pub hues: Vec<u8>,
    pub degrees: Vec<u32>,
    /// Every vertex, the best connected first.
    pub by_degree: Vec<VertexId>,
    /// The edges, shortest first. For a graph that was laid out by its sketch, only some of each group's
    /// edges.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub ends: [VertexId; 2],
    /// Whether it is in the minimum spanning forest, by length on the map.
    pub connects: bool,
}

impl Map {
    /// The most vertices and edges that are mapped. The edges are written out in memory.
    pub const MOST_VERTICES: usize = 2_000_000;
    pub const MOST_EDGES: u64 = 10_000_000;

    /// Whether `expression` is small enough to be mapped. This may take time linear in its size.
    pub fn is_possible(expression: &Expression) -> bool {
        let root = expression.root();
        root.vertex_count() <= Self::MOST_VERTICES
            && (root.edge_count() <= Self::MOST_EDGES
                || sketch::size(expression).is_some_and(|size| size <= Self::MOST_EDGES))
    }

    /// The map of an expression for which one [is possible](Self::is_possible), in near-linear time.
    pub fn of(expression: &Expression, progress: &Progress) -> Result<Self, Stopped> {
        progress.begin("laying out the map", 0);
        let (root, count) = (expression.root(), expression.root().vertex_count());
        if sketch::size(expression).is_none() {
            let pairs: Vec<(u32, u32)> = root.edges().map(|(tail, head)| (tail.0, head.0)).collect();
            return Self::of_edges(&Adjacency::from_list(false, count, &pairs), progress);
        }
        let sketch = Sketch::of(expression);
        let whole = Self::of_edges(&Adjacency::from_list(false, sketch.sites, &sketch.pairs), progress)?;
        let Self { mut spots, mut hues, size, .. } = whole;
        let edges = Adjacency::from_list(false, count, &sketch.real_edges(expression, &spots));
        spots.truncate(count);
        hues.truncate(count);
        let undirected = expression.is_directed().then(|| expression.with_direction(false));
        let degrees = undirected.as_ref().unwrap_or(expression).root().degrees(Way::Out);
        let degrees: Vec<u32> = degrees.into_iter().map(|degree| degree as u32).collect();
        Ok(Self {
            edges: shortest_first(&edges, &spots),
            spots,
            size,
            hues,
            by_degree: shuffled(by_degree(&degrees), &degrees),
            degrees,
        })
    }

    /// How many edges the graph has, which may be more than `edges` holds.
    pub fn edge_count(&self) -> usize {
        self.degrees.iter().map(|&degree| degree as usize).sum::<usize>() / 2
    }

    fn of_edges(given: &Adjacency, progress: &Progress) -> Result<Self, Stopped> {
        let count = given.vertex_count();
        let degrees: Vec<u32> = (0..count as u32).map(|v| given.heads(v).len() as u32).collect();
        let by_degree = by_degree(&degrees);

        // In breadth-first order, each component is a range.
        let roots = by_degree.iter().map(|vertex| vertex.0);
        let numbers = Renumbering::breadth_first([given], roots, |_, _| {}).new_numbers;
        let renumbered =
            given.arcs().filter(|(u, v)| u < v).map(|(u, v)| (numbers[u as usize], numbers[v as usize]));
        let edges = Adjacency::from_list(false, count, &renumbered.collect::<Vec<_>>());
        let overlaps = lengths::overlaps(&edges, progress)?;
        let clusters = clusters::find(&edges, &overlaps, progress)?;
        let lengths = lengths::lengths(&edges, &overlaps, &clusters);

        let mut spots = vec![Spot::default(); count];
        let mut components = components(&edges);
        components.sort_by_key(|component| Reverse(component.len()));
        for component in &components {
            let own = &mut spots[component.clone()];
            stress::place(&edges, &lengths, component.start as u32, own, progress)?;
            spread::spread(own, progress)?;
        }
        let size = pack(&mut spots, &components);
        let hues = hues(&spots, &clusters);

        let spots: Vec<Spot> = numbers.iter().map(|&number| spots[number as usize]).collect();
        let hues = numbers.iter().map(|&number| hues[clusters[number as usize] as usize]).collect();
        progress.check()?;
        Ok(Self {
            edges: shortest_first(given, &spots),
            spots,
            size,
            hues,
            by_degree: shuffled(by_degree, &degrees),
            degrees,
        })
    }
}

fn by_degree(degrees: &[u32]) -> Vec<VertexId> {
    let mut vertices: Vec<VertexId> = (0..degrees.len() as u32).map(VertexId).collect();
    vertices.sort_by_key(|vertex| Reverse(degrees[vertex.index()]));
    vertices
}

/// `by_degree` with the vertices of equal degree shuffled. Names are shown in this order, and consecutive
/// vertices would crowd one corner.
fn shuffled(mut by_degree: Vec<VertexId>, degrees: &[u32]) -> Vec<VertexId> {
    fastrand::Rng::with_seed(0).shuffle(&mut by_degree);
    by_degree.sort_by_key(|vertex| Reverse(degrees[vertex.index()]));
    by_degree
}

/// The range of each connected component, in a graph whose components are numbered consecutively.
fn components(edges: &Adjacency) -> Vec<Range<usize>> {
    let (mut found, mut start, mut farthest) = (Vec::new(), 0, 0);
    for vertex in 0..edges.vertex_count() {
        farthest = farthest.max(edges.heads(vertex as u32).last().map_or(0, |&last| last as usize));
        if farthest <= vertex {
            found.push(start..vertex + 1);
            start = vertex + 1;
        }
    }
    found
}

/// Sets the `components`, the largest first, in columns. Returns the size of the whole.
fn pack(spots: &mut [Spot], components: &[Range<usize>]) -> Spot {
    const WIDTH_TO_HEIGHT: f32 = 1.8;
    let sizes: Vec<Spot> = components.iter().map(|own| move_to_origin(&mut spots[own.clone()])).collect();
    let Some(&largest) = sizes.first() else { return Spot { x: 1.0, y: 1.0 } };
    let gap = (largest.length() / (3.0 * components[0].len() as f32).sqrt()).max(1.0);
    let area: f32 = sizes.iter().map(|size| (size.x + gap) * (size.y + gap)).sum();
    let height = largest.y.max((area / WIDTH_TO_HEIGHT).sqrt() - gap);
    let (mut corner, mut whole) = (Spot::default(), Spot::default());
    for (own, size) in components.iter().zip(sizes) {
        if corner.y > 0.0 && corner.y + size.y > height {
            corner = Spot { x: whole.x + gap, y: 0.0 };
        }
        spots[own.clone()].iter_mut().for_each(|spot| *spot = *spot + corner);
        whole = whole.max(corner + size);
        corner.y += size.y + gap;
    }
    // A line or a point gets some breadth, so that it can be scaled.
    let size = whole.max(Spot { x: gap, y: gap });
    spots.iter_mut().for_each(|spot| *spot = *spot + (size - whole) * 0.5);
    size
}

/// Shifts `spots` so that their bounding box starts at the origin, and returns the box's size.
fn move_to_origin(spots: &mut [Spot]) -> Spot {
    let least = spots.iter().map(|&spot| spot * -1.0).reduce(Spot::max).unwrap_or_default() * -1.0;
    spots.iter_mut().for_each(|spot| *spot = *spot - least);
    spots.iter().copied().fold(Spot::default(), Spot::max)
}

/// For each cluster, from the largest on, the colour whose nearest use is farthest away.
fn hues(spots: &[Spot], clusters: &[u32]) -> Vec<u8> {
    const MOST_COMPARED: usize = 64;
    let count = clusters.iter().max().map_or(0, |&last| last as usize + 1);
    let (mut sums, mut sizes) = (vec![Spot::default(); count], vec![0.0; count]);
    for (&spot, cluster) in spots.iter().zip(clusters.iter().map(|&cluster| cluster as usize)) {
        (sums[cluster], sizes[cluster]) = (sums[cluster] + spot, sizes[cluster] + 1.0f32);
    }
    let centre = |cluster: usize| sums[cluster] * sizes[cluster].recip();
    let mut hues: Vec<u8> = (0..count).map(|cluster| (cluster % HUES) as u8).collect();
    for cluster in HUES..count.min(MOST_COMPARED) {
        let room = |hue: u8| {
            let alike = (0..cluster).filter(|&other| hues[other] == hue);
            alike.map(|other| (centre(other) - centre(cluster)).length().to_bits()).min()
        };
        hues[cluster] = (0..HUES as u8).max_by_key(|&hue| room(hue)).unwrap_or(0);
    }
    hues
}

/// Sorts the edges by their length on the map, and finds the spanning forest by Kruskal's method.
fn shortest_first(edges: &Adjacency, spots: &[Spot]) -> Vec<Edge> {
    let length = |u: u32, v: u32| (spots[u as usize] - spots[v as usize]).length().to_bits();
    let mut sorted: Vec<_> =
        edges.arcs().filter(|(u, v)| u < v).map(|(u, v)| (length(u, v), [u, v])).collect();
    sorted.sort_unstable();
    let mut trees = UnionFind::new(spots.len());
    let edge = |(_, ends): (u32, [u32; 2])| Edge {
        ends: ends.map(VertexId),
        connects: trees.unite(ends[0], ends[1]),
    };
    sorted.into_iter().map(edge).collect()
}

impl Spot {
    pub fn length(self) -> f32 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    fn max(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }
}

impl Add for Spot {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Spot {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f32> for Spot {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}
