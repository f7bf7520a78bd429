//! Seeded graphs with weights on their edges, made without expressions.

use fastrand::Rng;
use graphexpr::{Graph, Weight};

use crate::graphs;

pub type Edge = (usize, usize, Weight);

/// The weights that a graph draws from: negative, zero and decimal ones among them.
pub fn values(rng: &mut Rng, count: usize) -> Vec<Weight> {
    let mut values: Vec<Weight> = ["0", "-1", "2.5"].map(|text| text.parse().unwrap()).into();
    rng.shuffle(&mut values);
    values.resize_with(count, || format!("{}e-3", rng.i32(-9999..9999)).parse().unwrap());
    values
}

pub fn graph(directed: bool, numbers: &[usize], edges: &[Edge]) -> Graph {
    let names: Vec<String> = (0..numbers.len()).map(|v| v.to_string()).collect();
    let mut builder = graphs::builder(directed, &names, std::iter::empty());
    edges
        .iter()
        .for_each(|&(u, v, weight)| builder.weighted_edge(&names[numbers[u]], &names[numbers[v]], weight));
    builder.finish().unwrap()
}

/// `plain`, with a weight for each edge.
pub fn weighed(plain: &Graph, mut weight: impl FnMut() -> Weight) -> Graph {
    let edges: Vec<Edge> = plain.edges().map(|(u, v)| (u, v, weight())).collect();
    graph(plain.is_directed(), &Vec::from_iter(0..plain.vertex_count()), &edges)
}

/// A shuffled graph of `k` added vertices above nested patterns of at most `h` vertices.
pub fn planted(rng: &mut Rng, directed: bool, [n, k, h]: [usize; 3], values: &[Weight]) -> Graph {
    let draw = |rng: &mut Rng| values[rng.usize(..values.len())];
    let pairs = |count: usize| {
        let all = (0..count).flat_map(move |u| (0..count).map(move |v| (u, v)));
        all.filter(move |&(u, v)| u < v || directed && u != v)
    };
    let (mut edges, mut pending) = (Vec::new(), Vec::from_iter(std::iter::once(k.min(n)..n)));
    for (u, v) in pairs(n).filter(|&(u, v)| u.min(v) < k) {
        edges.extend(rng.bool().then(|| (u, v, draw(rng))));
    }
    while let Some(range) = pending.pop() {
        if range.len() < 2 {
            continue;
        }
        let count = rng.usize(2..=h.min(range.len()));
        let mut cuts = rng.choose_multiple(range.start + 1..range.end, count - 1);
        cuts.extend([range.start, range.end]);
        cuts.sort_unstable();
        let module = |i: usize| cuts[i]..cuts[i + 1];
        let (kind, forward, back) = (rng.u32(..6), draw(rng), draw(rng));
        for (i, j) in pairs(count) {
            // A union, a join, an order, a row with another weight back, or any pattern.
            let weight = match kind {
                0 => None,
                1 => Some(forward),
                2 => (i < j).then_some(forward),
                3 => Some(if i < j { forward } else { back }),
                _ => (rng.u32(..3) > 0).then(|| draw(rng)),
            };
            let Some(weight) = weight else { continue };
            edges.extend(module(i).flat_map(|u| module(j).map(move |v| (u, v, weight))));
        }
        pending.extend((0..count).map(module));
    }
    let mut numbers: Vec<usize> = (0..n).collect();
    rng.shuffle(&mut numbers);
    graph(directed, &numbers, &edges)
}

/// A small graph of any kind, with few or many distinct weights.
pub fn varied(rng: &mut Rng, directed: bool, n: usize) -> Graph {
    let count = [1, 2, 2, 3, 500][rng.usize(..5)];
    let values = values(rng, count);
    match rng.usize(..4) {
        3 => weighed(&graphs::varied(rng, directed, n as u32), || values[rng.usize(..count)]),
        k => planted(rng, directed, [n, k, 5], &values),
    }
}
