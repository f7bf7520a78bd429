//! Edges keep their weights, and modules agree in them.

use fastrand::Rng;
use graphexpr::internal::decompose::{Mismatch, cheap_structure, verify};
use graphexpr::{Class, Expression, Graph, Operation, Weight};

use crate::classes::assert_is_least;
use crate::modular::node_sets;
use crate::naive::Naive;
use crate::{graphs, search, weighted};

fn assert_weighs_the_same(expression: &Expression, graph: &Graph) {
    let vertices = (0..graph.vertex_count()).map(|v| (v, expression.find(graph.name(v)).unwrap()));
    for (u, tail) in vertices.clone() {
        for (v, head) in vertices.clone() {
            assert_eq!(expression.edge_weight(tail, head), graph.edge_weight(u, v), "{u} {v} {graph:?}");
        }
    }
    assert_eq!(expression.has_edge_weights(), graph.has_edge_weights());
}

#[test]
fn every_class_gives_back_each_weight() {
    let mut rng = Rng::with_seed(1);
    for round in 0..160 {
        let (graph, max_pattern) = (weighted::varied(&mut rng, round % 2 == 0, round / 4), rng.usize(..7));
        assert_weighs_the_same(&cheap_structure(graph.clone()), &graph);
        for class in Class::EVERY {
            let found = search(&graph, class, max_pattern, rng.u64(..400_000));
            assert_weighs_the_same(&found.expression, &graph);
        }
    }
}

#[test]
fn the_nodes_are_the_strong_modules_that_agree_in_weights() {
    let mut rng = Rng::with_seed(2);
    for round in 0..3000 {
        let graph = weighted::varied(&mut rng, round % 2 == 0, 1 + round / 2 % 9);
        let (expression, naive) = (cheap_structure(graph.clone()), Naive::new(&graph));
        assert_weighs_the_same(&expression, &graph);
        // A row with two weights is one strong module, but is written as nested pairs.
        let pair = |node: graphexpr::Node<'_>| {
            node.pattern().filter(|pattern| pattern.vertex_count() == 2)?;
            let [a, b] = [0, 1].map(|i| node.children().nth(i).unwrap().vertices().next().unwrap());
            let mut weights = [expression.edge_weight(a, b), expression.edge_weight(b, a)];
            weights.sort_unstable();
            assert!(
                weights[0].is_some() && weights[0] != weights[1],
                "a union, a join or an order in disguise"
            );
            Some(weights)
        };
        let inner = expression.root().subtree().flat_map(|node| {
            node.children().filter(move |&child| pair(node).is_some() && pair(child) == pair(node))
        });
        let bit = |vertex| 1 << expression.name(vertex).parse::<u32>().unwrap();
        let inner: Vec<usize> = inner.map(|node| node.vertices().map(bit).sum()).collect();
        let mut sets = node_sets(&expression);
        sets.retain(|set| !inner.contains(set));
        assert_eq!(sets, naive.strong_modules(), "{graph:?}");
    }
}

#[test]
fn small_graphs_get_the_least_parameters() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let graph = weighted::varied(&mut rng, round % 2 == 0, 2 + round / 2 % 6);
        assert_is_least(&graph, rng.usize(..5));
        let width = (0..=graph.vertex_count()).find(|&h| Naive::new(&graph).least_k(h, 0) == 0);
        assert_eq!(search(&graph, Class::Mw, 0, 0).modular_width, width, "{graph:?}");
    }
}

#[test]
fn one_weight_for_all_edges_changes_nothing() {
    let mut rng = Rng::with_seed(4);
    for round in 0..20 {
        let plain = graphs::varied(&mut rng, round % 2 == 0, 40);
        let weight = weighted::values(&mut rng, 1)[0];
        let graphs = [weighted::weighed(&plain, || weight), plain];
        for class in Class::EVERY {
            let [with, without] = graphs.each_ref().map(|graph| search(graph, class, 4, 200_000).expression);
            assert_eq!(with.parameters(), without.parameters());
        }
    }
}

#[test]
fn planted_structure_is_found_again() {
    let mut rng = Rng::with_seed(5);
    for (directed, count) in [(false, 2), (true, 2), (false, 1000), (true, 1000)] {
        let values = weighted::values(&mut rng, count);
        let modular = weighted::planted(&mut rng, directed, [300, 0, 8], &values);
        assert!(cheap_structure(modular).parameters().h <= 8);
        let spoilt = weighted::planted(&mut rng, directed, [200, 4, 8], &values);
        let parameters = search(&spoilt, Class::All, 8, 30_000_000).expression.parameters();
        assert!(parameters.k + parameters.l <= 4, "{directed} {count} {parameters:?}");
    }
}

#[test]
fn vertices_that_stand_out_only_by_weights_are_found() {
    let mut rng = Rng::with_seed(6);
    let pairs = (0..300).flat_map(|u| (u + 1..300).map(move |v| (u, v)));
    let weight =
        |u: usize, v: usize, rng: &mut Rng| if u < 3 { rng.i64(..) % 3 } else { i64::from(u / 9 == v / 9) };
    let edges: Vec<_> = pairs.map(|(u, v)| (u, v, weight(u, v, &mut rng).into())).collect();
    let mut numbers: Vec<usize> = (0..300).collect();
    rng.shuffle(&mut numbers);
    let clique = weighted::graph(false, &numbers, &edges);
    assert_eq!(search(&clique, Class::TdMw, 4, 30_000_000).expression.parameters().k, 3);
}

#[test]
fn a_graph_that_is_numbered_anew_keeps_its_weights() {
    let mut rng = Rng::with_seed(7);
    let values = weighted::values(&mut rng, 3);
    let star: Vec<_> = (1..40_000).map(|v| (0, v, values[v % 3])).collect();
    let mut numbers: Vec<usize> = (0..40_000).collect();
    rng.shuffle(&mut numbers);
    for directed in [false, true] {
        let graph = weighted::graph(directed, &numbers, &star);
        let expression = cheap_structure(graph.clone());
        assert_eq!((expression.parameters().h, verify(&expression, &graph)), (4, Ok(())));
    }
}

#[test]
fn the_check_notices_another_weight() {
    let triangle = |last: &str| {
        let edges = [(0, 1, Weight::ZERO), (0, 2, Weight::ZERO), (1, 2, last.parse().unwrap())];
        weighted::graph(false, &[0, 1, 2], &edges)
    };
    let (expression, plain) =
        (cheap_structure(triangle("5")), graphs::graph(false, 3, &[(0, 1), (0, 2), (1, 2)]));
    assert!(expression.root().children().any(|child| child.operation() == Operation::Join));
    for other in [triangle("6"), triangle("0.5"), plain.clone()] {
        assert_eq!(verify(&expression, &other), Err(Mismatch::EdgeWeights));
    }
    assert_eq!(verify(&cheap_structure(plain.clone()), &triangle("5")), Err(Mismatch::EdgeWeights));
    assert_eq!(verify(&cheap_structure(plain), &triangle("0")), Ok(()));
}
