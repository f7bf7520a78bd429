//! Maps are held against what their graphs are known to look like.

use fastrand::Rng;

use super::*;

fn map_of(count: u32, pairs: &[(u32, u32)]) -> Map {
    Map::of_edges(&Adjacency::from_list(false, count as usize, pairs), &Progress::new()).unwrap()
}

/// The edges of a random graph that is dense within groups and sparse between them. Vertex v is in group
/// v mod `groups`.
fn planted(rng: &mut Rng, count: u32, groups: u32) -> Vec<(u32, u32)> {
    let pairs = (0..count).flat_map(|u| (0..u).map(move |v| (u, v)));
    pairs
        .filter(|(u, v)| rng.f32() < if u % groups == v % groups { 0.6 } else { 2.0 / count as f32 })
        .collect()
}

#[test]
fn planted_groups_get_a_colour_and_a_place_each() {
    for (seed, count, groups) in [(1, 40, 2), (2, 120, 8), (3, 600, 6)] {
        let map = map_of(count, &planted(&mut Rng::with_seed(seed), count, groups));
        let vertices = 0..count as usize;
        let is_alike = |u: usize, v: usize| u % groups as usize == v % groups as usize;
        assert!(vertices.clone().all(|u| (0..u).all(|v| (map.hues[u] == map.hues[v]) == is_alike(u, v))));
        let nearest = |u: usize| {
            vertices
                .clone()
                .filter(|&v| v != u)
                .min_by_key(|&v| (map.spots[u] - map.spots[v]).length().to_bits())
        };
        let at_home = vertices.clone().filter(|&u| is_alike(u, nearest(u).unwrap())).count();
        assert!(at_home * 100 >= 95 * count as usize, "{at_home} of {count}");
    }
}

#[test]
fn a_long_grid_lies_flat_and_unfolded() {
    let (columns, rows) = (90, 12);
    let right = (0..columns * rows).filter(|v| v % columns > 0).map(|v| (v - 1, v));
    let pairs: Vec<_> = right.chain((columns..columns * rows).map(|v| (v - columns, v))).collect();
    let map = map_of(columns * rows, &pairs);
    let middle =
        |column: u32| (0..rows).map(|row| map.spots[(row * columns + column) as usize].x).sum::<f32>();
    let middles: Vec<f32> = (0..columns).step_by(3).map(middle).collect();
    assert!(map.size.x > 3.0 * map.size.y && (middles.is_sorted() || middles.iter().rev().is_sorted()));
}

#[test]
fn any_graph_has_each_vertex_apart_and_inside_and_a_spanning_forest() {
    let mut rng = Rng::with_seed(4);
    for count in (0..70).chain([300]) {
        let hubs = rng.u32(1..=count.max(1));
        let pairs: Vec<_> = (0..rng.u32(..=count * [1, 2, 20][count as usize % 3]))
            .map(|_| (rng.u32(..hubs), rng.u32(..count)))
            .collect();
        let (map, edges) = (map_of(count, &pairs), Adjacency::from_list(false, count as usize, &pairs));
        for (vertex, spot) in map.spots.iter().enumerate() {
            assert!(
                (0.0..=map.size.x * 1.001).contains(&spot.x) && (0.0..=map.size.y * 1.001).contains(&spot.y),
                "{count}"
            );
            assert!(!map.spots[..vertex].contains(spot), "{count}");
        }
        assert_eq!((2 * map.edges.len(), &map.spots), (edges.arc_count(), &map_of(count, &pairs).spots));
        let forest: Vec<_> = map
            .edges
            .iter()
            .filter(|edge| edge.connects)
            .map(|edge| (edge.ends[0].0, edge.ends[1].0))
            .collect();
        let components = |pairs: &[(u32, u32)]| {
            let mut labels = Vec::from_iter(0..count);
            for &(u, v) in pairs {
                let (old, new) = (labels[u as usize], labels[v as usize]);
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
            (0..count).filter(|label| labels.contains(label)).count()
        };
        assert_eq!([components(&forest), count as usize - forest.len()], [components(&pairs); 2]);
    }
}

#[test]
fn overlaps_are_those_of_counting_and_no_merger_of_clusters_raises_modularity() {
    let mut rng = Rng::with_seed(5);
    for count in 2..50 {
        let pairs: Vec<_> = (0..2 * count).map(|_| (rng.u32(..count), rng.u32(..count))).collect();
        let edges = Adjacency::from_list(false, count as usize, &pairs);
        let overlaps = lengths::overlaps(&edges, &Progress::new()).unwrap();
        for ((u, v), &overlap) in edges.arcs().zip(&overlaps) {
            let common = (0..count).filter(|&w| edges.has_arc(u, w) && edges.has_arc(v, w)).count();
            assert_eq!(overlap, (common + 1) as f32 / edges.heads(u).len().min(edges.heads(v).len()) as f32);
        }
        let clusters = clusters::find(&edges, &overlaps, &Progress::new()).unwrap();
        let weight = |from: Option<u32>, to: Option<u32>| -> f32 {
            let is_in = |end: u32, cluster: Option<u32>| {
                cluster.is_none_or(|cluster| clusters[end as usize] == cluster)
            };
            let between = edges.arcs().zip(&overlaps).filter(|&((u, v), _)| is_in(u, from) && is_in(v, to));
            between.map(|(_, overlap)| 0.25 + overlap).sum()
        };
        for [a, b] in
            edges.arcs().map(|(u, v)| [u, v].map(|end| Some(clusters[end as usize]))).filter(|[a, b]| a != b)
        {
            assert!(weight(a, b) <= weight(a, None) * weight(b, None) / weight(None, None) + 1e-3, "{count}");
        }
    }
}

#[test]
fn a_long_path_is_a_line() {
    let map = map_of(20_000, &Vec::from_iter((1..20_000).map(|v| (v - 1, v))));
    assert!(map.size.x > 20.0 * map.size.y, "{:?}", map.size);
}
