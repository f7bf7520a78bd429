//! Modular decomposition against its definition, and against another implementation.

use fastrand::Rng;
use graphexpr::internal::decompose::{cheap_structure, verify};

use graphexpr::{Expression, Operation};
use modular_decomposition::{ModuleKind, modular_decomposition};

use crate::graphs::{self, Pair, Planted};
use crate::naive::Naive;

pub fn node_sets(expression: &Expression) -> Vec<usize> {
    let bit = |vertex| 1 << expression.name(vertex).parse::<u32>().unwrap();
    let mut sets: Vec<usize> =
        expression.root().subtree().map(|node| node.vertices().map(bit).sum()).collect();
    sets.sort_unstable();
    sets
}

#[test]
fn the_nodes_are_the_strong_modules() {
    let mut rng = Rng::with_seed(1);
    for round in 0..4000 {
        let graph = graphs::varied(&mut rng, round % 2 == 0, 1 + round / 2 % 10);
        let expression = cheap_structure(graph.clone());
        assert_eq!(verify(&expression, &graph), Ok(()));
        assert_eq!(node_sets(&expression), Naive::new(&graph).strong_modules(), "{graph:?}");
        // A pattern must not be a union, a join or an order in disguise.
        for node in expression.root().subtree().filter(|node| node.pattern().is_some()) {
            let keys: Vec<_> = node.children().map(|child| child.vertices().next().unwrap()).collect();
            let sees = |x, y| (expression.has_arc(x, y), expression.has_arc(y, x));
            assert!(keys[2..].iter().any(|&x| sees(x, keys[0]) != sees(x, keys[1])));
        }
    }
}

#[test]
fn large_graphs_agree_with_another_implementation() {
    let mut rng = Rng::with_seed(2);
    for round in 0..60 {
        let recipe =
            Planted { directed: false, k: round % 3, h: 9, l: 4, eagerness: 0.3, density: 0.02, even: false };
        let graph = recipe.graph(&mut rng, 300);
        let mut other = petgraph_for_oracle::graph::UnGraph::<(), ()>::default();
        let nodes: Vec<_> = (0..300).map(|_| other.add_node(())).collect();
        for (u, v) in graphs::arcs(&graph).filter(|(u, v)| u < v) {
            other.add_edge(nodes[u as usize], nodes[v as usize], ());
        }
        let tree = modular_decomposition(&other).unwrap().into_digraph();
        let expression = cheap_structure(graph);
        for (kind, operation) in [
            (ModuleKind::Prime, Operation::Substitution),
            (ModuleKind::Series, Operation::Join),
            (ModuleKind::Parallel, Operation::Union),
        ] {
            let theirs = tree.node_indices().filter(|&node| tree[node] == kind);
            let ours = expression.root().subtree().filter(|node| node.operation() == operation);
            let mut theirs: Vec<usize> = theirs.map(|node| tree.neighbors(node).count()).collect();
            let mut ours: Vec<usize> = ours.map(|node| node.children().len()).collect();
            theirs.sort_unstable();
            ours.sort_unstable();
            assert_eq!(ours, theirs);
        }
    }
}

#[test]
fn large_directed_graphs_keep_their_planted_width() {
    let mut rng = Rng::with_seed(3);
    for h in [0, 3, 5, 8, 12] {
        let graph = Planted::modules_only(true, h).graph(&mut rng, 400);
        let expression = cheap_structure(graph.clone());
        assert_eq!(verify(&expression, &graph), Ok(()));
        assert!(expression.parameters().h <= h as usize);
    }
}

#[test]
fn deep_and_wide_graphs_need_no_stack() {
    let mut rng = Rng::with_seed(4);
    let threshold: Vec<Pair> = (0..1000).flat_map(|v| (0..v * (v % 2)).map(move |u| (u, v))).collect();
    let path: Vec<Pair> = (1..100_000).map(|v| (v - 1, v)).collect();
    let star: Vec<Pair> = (1..100_000).map(|v| (0, v)).collect();
    for directed in [false, true] {
        for (n, pairs, h, nodes) in
            [(1000, &threshold, 0, 1999), (100_000, &path, 100_000, 100_001), (100_000, &star, 0, 100_002)]
        {
            let expression = cheap_structure(graphs::shuffled(&mut rng, directed, n, pairs));
            assert_eq!((expression.parameters().h, expression.root().subtree().len()), (h, nodes));
        }
    }
}
