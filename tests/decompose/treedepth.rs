//! Tree-depth against brute force, and against families whose depth is known.

use fastrand::Rng;
use graphexpr::Class;
use graphexpr::Graph;

use crate::graphs::{self, Pair};
use crate::naive::Naive;
use crate::search;

/// The depth found, and whether it is proven.
fn depth(graph: &Graph, work: u64) -> (usize, bool) {
    let found = search(graph, Class::Td, 0, work);
    assert_eq!(found.expression.parameters().tree_depth, Some(found.tree_depth));
    assert_eq!(found.exact, found.tree_depth_is_exact);
    (found.tree_depth, found.exact)
}

fn grid(rng: &mut Rng, width: u32, height: u32) -> Graph {
    let rightward = (0..width * height).filter(|v| v % width > 0).map(|v| (v - 1, v));
    let pairs: Vec<Pair> = rightward.chain((width..width * height).map(|v| (v - width, v))).collect();
    graphs::shuffled(rng, false, width * height, &pairs)
}

#[test]
fn small_graphs_end_with_a_proof_of_the_true_depth() {
    let mut rng = Rng::with_seed(1);
    for round in 0..400 {
        let density = rng.f64().powi(2);
        let graph = graphs::random(&mut rng, round % 5 == 0, 1 + round % 13, density);
        let least = Naive::new(&graph).tree_depth();
        assert_eq!(depth(&graph, 200_000_000), (least, true), "{graph:?}");
        let (hasty, proven) = depth(&graph, 0);
        assert!(hasty == least || hasty > least && !proven, "{graph:?}");
    }
}

#[test]
fn forests_are_solved_without_a_search() {
    let mut rng = Rng::with_seed(2);
    for n in (1..14u32).cycle().take(200) {
        let pairs: Vec<Pair> = (1..n).map(|v| (rng.u32(v.saturating_sub(3)..=v), v)).collect();
        let graph = graphs::shuffled(&mut rng, false, n, &pairs);
        assert_eq!(depth(&graph, 0), (Naive::new(&graph).tree_depth(), true));
    }
    for (n, least) in [(65_535, 16), (65_536, 17)] {
        assert_eq!(depth(&grid(&mut rng, n, 1), 0), (least, true));
    }
}

#[test]
fn planted_depths_are_found() {
    let mut rng = Rng::with_seed(3);
    for planted in [4, 7, 10] {
        let pairs = graphs::shallow_pairs(&mut rng, 1500, planted);
        assert!(depth(&graphs::shuffled(&mut rng, false, 1500, &pairs), 20_000_000).0 <= planted as usize);
    }
}

#[test]
fn a_cycle_gets_its_known_depth() {
    let pairs: Vec<Pair> = (0..500).map(|v| (v, (v + 1) % 500)).collect();
    assert_eq!(depth(&graphs::shuffled(&mut Rng::with_seed(4), false, 500, &pairs), 20_000_000).0, 10);
}

#[test]
fn grids_beat_dissection_along_rows_and_columns() {
    let mut rng = Rng::with_seed(5);
    // That takes 30 + 15 + 15 + 7 + 7 + 3 + 3 + 1 + 1 + 1, or about three times the side.
    // The second grid is large enough to be numbered anew.
    assert!(depth(&grid(&mut rng, 30, 30), 60_000_000).0 < 83);
    assert!(depth(&grid(&mut rng, 260, 260), 60_000_000).0 < 3 * 260);
}
