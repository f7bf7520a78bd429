//! Structure that was planted, or that the paper describes, is found again in shuffled graphs.

use fastrand::Rng;
use graphexpr::Class;
use graphexpr::Expression;
use graphexpr::Graph;
use graphexpr::internal::generate::{self, Recipe, WeightMix};

use crate::graphs::{self, Pair, Planted};
use crate::search;

fn shuffled(expression: &Expression) -> Graph {
    let root = expression.root();
    let pairs: Vec<Pair> = root.edges().map(|(u, v)| (u.index() as u32, v.index() as u32)).collect();
    graphs::shuffled(&mut Rng::with_seed(1), expression.is_directed(), root.vertex_count() as u32, &pairs)
}

/// k, h and l, from a search that must end by proof.
fn proven(graph: &Graph, class: Class) -> [usize; 3] {
    let found = search(graph, class, 16, 500_000_000);
    assert!(found.exact);
    let parameters = found.expression.parameters();
    [parameters.k, parameters.h, parameters.l]
}

fn total(graph: &Graph, work: u64) -> usize {
    let parameters = search(graph, Class::All, 8, work).expression.parameters();
    parameters.k + parameters.l
}

#[test]
fn the_papers_separations_come_out() {
    let party = shuffled(&generate::cocktail_party(20).unwrap());
    assert_eq!(proven(&party, Class::TdMw), [1, 0, 0]);
    assert_eq!(proven(&party, Class::All), [1, 0, 0]);
    assert_eq!(proven(&party, Class::Mw), [0, 41, 0]);
    let star = shuffled(&generate::star_of_cliques(20, 5).unwrap());
    assert_eq!(proven(&star, Class::Mtd), [0, 0, 3]);
    assert_eq!(proven(&star, Class::All), [0, 0, 3]);
    assert_eq!(proven(&shuffled(&generate::clique_with_pendants(20, 1).unwrap()), Class::Mw), [0, 40, 0]);
}

#[test]
fn added_vertices_are_found_at_any_density() {
    let mut rng = Rng::with_seed(2);
    for (directed, even, eagerness) in
        [(false, false, 1.0), (true, true, 1.0), (true, false, 0.6), (false, true, 0.6)]
    {
        for density in [0.0, 0.05, 0.5] {
            let recipe = Planted { directed, k: 5, h: 8, l: 0, eagerness, density, even };
            assert!(total(&recipe.graph(&mut rng, 250), 30_000_000) <= 5, "{recipe:?}");
        }
    }
}

#[test]
fn generated_instances_come_back_no_worse() {
    for (seed, (k, l, directed)) in (0..).zip([(5, 0, false), (5, 0, true), (2, 3, false), (2, 4, true)]) {
        let recipe =
            Recipe { vertices: 300, k, h: 8, l, directed, density: 0.5, weights: WeightMix::Unit, seed };
        assert!(total(&shuffled(&recipe.build().unwrap()), 40_000_000) <= k + l, "seed {seed}");
    }
}

#[test]
fn increments_above_tree_depth_patterns_are_found() {
    let mut rng = Rng::with_seed(3);
    let (pattern, size) = (graphs::shallow_pairs(&mut rng, 30, 3), 8);
    let module = |i: u32| i * size..(i + 1) * size;
    let mut pairs: Vec<Pair> = pattern
        .iter()
        .flat_map(|&(i, j)| module(i).flat_map(move |u| module(j).map(move |v| (u, v))))
        .collect();
    pairs.extend((0..240).flat_map(|u| (240..242).map(move |new| (u, new))).filter(|_| rng.bool()));
    let parameters = search(&graphs::shuffled(&mut rng, false, 242, &pairs), Class::TdMtd, 0, 20_000_000)
        .expression
        .parameters();
    assert_eq!((parameters.k, parameters.l), (2, 3));
}
