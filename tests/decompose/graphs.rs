//! Seeded graphs, made without expressions.

use fastrand::Rng;
use graphexpr::{Graph, GraphBuilder};

pub type Pair = (u32, u32);

pub fn graph(directed: bool, n: u32, pairs: &[Pair]) -> Graph {
    let names: Vec<String> = (0..n).map(|v| v.to_string()).collect();
    let pairs = pairs.iter().filter(|(u, v)| u != v).map(|&(u, v)| (u as usize, v as usize));
    builder(directed, &names, pairs).finish().unwrap()
}

pub fn builder(
    directed: bool,
    names: &[String],
    pairs: impl Iterator<Item = (usize, usize)>,
) -> GraphBuilder {
    let mut builder = if directed { GraphBuilder::directed() } else { GraphBuilder::undirected() };
    names.iter().for_each(|name| builder.vertex(name));
    pairs.for_each(|(u, v)| builder.edge(&names[u], &names[v]));
    builder
}

/// Every arc, and every edge both ways.
pub fn arcs(graph: &Graph) -> impl Iterator<Item = (u32, u32)> {
    (0..graph.vertex_count()).flat_map(|u| graph.neighbors(u).map(move |v| (u as u32, v as u32)))
}

pub fn shuffled(rng: &mut Rng, directed: bool, n: u32, pairs: &[Pair]) -> Graph {
    let mut numbers: Vec<u32> = (0..n).collect();
    rng.shuffle(&mut numbers);
    let pairs: Vec<Pair> = pairs.iter().map(|&(u, v)| (numbers[u as usize], numbers[v as usize])).collect();
    graph(directed, n, &pairs)
}

fn random_pairs(rng: &mut Rng, directed: bool, n: u32, density: f64) -> Vec<Pair> {
    let all = (0..n).flat_map(|u| (0..n).map(move |v| (u, v)));
    all.filter(|&(u, v)| (u < v || directed && u != v) && rng.f64() < density).collect()
}

pub fn random(rng: &mut Rng, directed: bool, n: u32, density: f64) -> Graph {
    graph(directed, n, &random_pairs(rng, directed, n, density))
}

/// The recipe of a graph that has an expression with at most these parameters.
#[derive(Clone, Copy, Debug)]
pub struct Planted {
    pub directed: bool,
    pub k: u32,
    pub h: u32,
    pub l: u32,
    /// How likely a node is to be an increment, while k allows one.
    pub eagerness: f64,
    /// How likely an added vertex is to be linked to one below it.
    pub density: f64,
    /// Whether all patterns have h vertices and modules of equal size, so that twins are rare.
    pub even: bool,
}

impl Planted {
    pub fn modules_only(directed: bool, h: u32) -> Self {
        Self { directed, k: 0, h, l: 0, eagerness: 0.0, density: 0.0, even: false }
    }

    pub fn graph(self, rng: &mut Rng, n: u32) -> Graph {
        let (mut pairs, mut pending) = (Vec::new(), vec![(0..n, self.k)]);
        while let Some((range, k)) = pending.pop() {
            if range.len() < 2 {
                continue;
            }
            if k > 0 && rng.f64() < self.eagerness {
                let (new, rest) = (range.start, range.start + 1..range.end);
                let both_ways = rest.clone().flat_map(|v| [(new, v), (v, new)]);
                pairs
                    .extend(both_ways.filter(|&(u, v)| (self.directed || u < v) && rng.f64() < self.density));
                pairs.extend([0; 2].map(|_| (new, rng.u32(rest.clone()))));
                pending.push((rest, k - 1));
                continue;
            }
            let (count, pattern) = self.pattern(rng, range.len() as u32);
            let mut cuts = rng.choose_multiple(range.start + 1..range.end, count as usize - 1);
            if self.even {
                cuts = (1..count).map(|i| range.start + range.len() as u32 * i / count).collect();
            }
            cuts.extend([range.start, range.end]);
            cuts.sort_unstable();
            let module = |i: u32| cuts[i as usize]..cuts[i as usize + 1];
            pairs.extend(
                pattern
                    .iter()
                    .flat_map(|&(i, j)| module(i).flat_map(move |u| module(j).map(move |v| (u, v)))),
            );
            pending.extend((0..count).map(|i| (module(i), k)));
        }
        shuffled(rng, self.directed, n, &pairs)
    }

    fn pattern(self, rng: &mut Rng, most: u32) -> (u32, Vec<Pair>) {
        let few = rng.u32(2..=most.min(4));
        match rng.u32(..6) {
            _ if self.even => (self.h.min(most), random_pairs(rng, self.directed, self.h.min(most), 0.5)),
            0 => (few, Vec::new()),
            1 => (few, random_pairs(rng, self.directed, few, 1.0)),
            2 if self.directed => (few, random_pairs(rng, false, few, 1.0)),
            3 if self.l > 0 => (most.min(40), shallow_pairs(rng, most.min(40), self.l)),
            _ if self.h >= 2 => {
                let count = rng.u32(self.h.div_ceil(2).max(2)..=self.h).min(most);
                (count, random_pairs(rng, self.directed, count, 0.5))
            }
            _ => (few, Vec::new()),
        }
    }
}

/// A connected graph of tree-depth at most `depth`, which is 2 or more.
pub fn shallow_pairs(rng: &mut Rng, n: u32, depth: u32) -> Vec<Pair> {
    let (mut pairs, mut open_paths) = (Vec::new(), vec![vec![0]]);
    for v in 1..n {
        let mut path = open_paths[rng.usize(..open_paths.len())].clone();
        let parent = path[path.len() - 1];
        pairs.extend(path.iter().filter(|&&above| above == parent || rng.bool()).map(|&above| (above, v)));
        path.push(v);
        if path.len() < depth as usize {
            open_paths.push(path);
        }
    }
    pairs
}

/// A small graph of any kind: random, or with modules and increments.
pub fn varied(rng: &mut Rng, directed: bool, n: u32) -> Graph {
    let density = rng.f64();
    match rng.u32(..3) {
        0 => random(rng, directed, n, density),
        k => Planted { directed, k: 2 * (k - 1), h: 5, l: 3, eagerness: 0.5, density, even: false }
            .graph(rng, n),
    }
}
