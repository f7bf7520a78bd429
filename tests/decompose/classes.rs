//! Every class gives back its graph, keeps to its operations, and is as small as it claims.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use fastrand::Rng;
use graphexpr::internal::decompose::{
    Class, DecomposeError, DecomposeOptions, Mismatch, cheap_structure, decompose, verify,
};
use graphexpr::{Expression, Graph, GraphBuilder, Operation, Progress, Weight};

use crate::graphs::{self, Planted};
use crate::naive::Naive;
use crate::search;

/// Whether the class has increments, patterns by edges, and tree-depth patterns.
fn operations(class: Class) -> [bool; 3] {
    ["td", "mw", "mtd"].map(|part| class == Class::All || class.name().split('-').any(|own| own == part))
}

fn assert_builds(expression: &Expression, graph: &Graph) {
    let vertices = || expression.root().vertices();
    let found: BTreeMap<_, _> = vertices()
        .map(|v| (expression.name(v), (expression.weight(v), expression.home(v).label())))
        .collect();
    let given = (0..graph.vertex_count()).map(|v| (graph.name(v), (graph.weight(v), graph.label(v))));
    assert_eq!(found, given.collect());
    let pairs = vertices().flat_map(|u| vertices().map(move |v| (u, v)));
    let found: BTreeSet<_> = pairs
        .filter(|&(u, v)| expression.has_arc(u, v))
        .map(|(u, v)| (expression.name(u), expression.name(v)))
        .collect();
    let name = |v: u32| graph.name(v as usize);
    assert_eq!(found, graphs::arcs(graph).map(|(u, v)| (name(u), name(v))).collect());
}

/// Gives `graph` weights, some labels, and names that could be taken for keys.
fn decorated(rng: &mut Rng, graph: Graph) -> Graph {
    let names: Vec<String> = (0..graph.vertex_count()).map(|v| format!("M{}", graph.name(v))).collect();
    let mut builder = graphs::builder(graph.is_directed(), &names, graph.edges());
    names.iter().for_each(|name| builder.set_weight(name, format!("{}.5", rng.i8(..)).parse().unwrap()));
    names.iter().filter(|_| rng.bool()).for_each(|name| builder.set_label(name, &name[1..]));
    builder.finish().unwrap()
}

#[test]
fn every_class_gives_back_the_graph_with_its_own_operations() {
    let mut rng = Rng::with_seed(1);
    for round in 0..120 {
        let plain = graphs::varied(&mut rng, round % 2 == 0, round / 2);
        let (graph, max_pattern) = (decorated(&mut rng, plain), rng.usize(..9));
        for class in Class::EVERY {
            let found = search(&graph, class, max_pattern, rng.u64(..400_000));
            assert_builds(&found.expression, &graph);
            let (parameters, [increments, by_edges, by_depth]) =
                (found.expression.parameters(), operations(class));
            assert!(
                (increments || parameters.k == 0)
                    && (by_edges || parameters.h == 0)
                    && (by_depth || parameters.l == 0)
            );
            assert!(class == Class::Mw || parameters.h <= max_pattern);
            assert!(class != Class::Td || parameters.tree_depth.is_some());
            assert!(
                !increments || parameters.k + parameters.l < found.tree_depth.max(1),
                "worse than tree-depth alone"
            );
            for node in found.expression.root().subtree().filter(|_| round > 1) {
                let least = [(Operation::Vertex, 0), (Operation::Increment, 1)]
                    .into_iter()
                    .find(|(kind, _)| *kind == node.operation());
                assert!(node.children().len() >= least.map_or(2, |(_, count)| count), "a pointless {node:?}");
            }
        }
    }
}

/// Every class that searches gets the least k + l, and then the least h, and proves it.
pub fn assert_is_least(graph: &Graph, max_pattern: usize) {
    let n = graph.vertex_count();
    let naive = Naive::new(graph);
    let least_k: Vec<Vec<usize>> =
        (0..=max_pattern).map(|h| (0..=n).map(|l| naive.least_k(h, l)).collect()).collect();
    for class in Class::EVERY.into_iter().filter(|class| ![Class::Td, Class::Mw].contains(class)) {
        let [increments, by_edges, by_depth] = operations(class);
        let settings = (0..=max_pattern * usize::from(by_edges))
            .flat_map(|h| (0..=n * usize::from(by_depth)).map(move |l| (h, l)));
        let possible = settings.filter(|&(h, l)| increments || least_k[h][l] == 0);
        let least = possible.map(|(h, l)| (least_k[h][l] + l, h)).min();
        let found = search(graph, class, max_pattern, 200_000_000);
        let parameters = found.expression.parameters();
        assert_eq!(
            Some((parameters.k + parameters.l, parameters.h)),
            least,
            "{class:?} {max_pattern} {graph:?}"
        );
        assert!(found.exact);
    }
}

#[test]
fn small_graphs_get_the_least_k_plus_l_and_then_the_least_h() {
    let mut rng = Rng::with_seed(2);
    for round in 0..160 {
        let (n, max_pattern) = (5 + round % 4, rng.usize(..7));
        let directed = rng.bool();
        let graph = match round % 3 {
            0 => Planted::modules_only(directed, 5).graph(&mut rng, n),
            _ => graphs::random(&mut rng, directed, n, 0.4),
        };
        assert_is_least(&graph, max_pattern);
    }
}

#[test]
fn all_threads_together_give_back_the_graph() {
    let mut rng = Rng::with_seed(3);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
    for class in Class::EVERY {
        let graph = graphs::varied(&mut rng, class != Class::All, 90);
        let options = DecomposeOptions::new().class(class).max_pattern(4).time(Duration::from_millis(40));
        let found = pool.install(|| decompose(&graph, &options, &Progress::new())).unwrap();
        assert_builds(&found.expression, &graph);
        assert!(options.admit(&found.expression));
    }
}

#[test]
fn a_stop_keeps_the_first_result_where_there_is_one() {
    let graph = graphs::random(&mut Rng::with_seed(4), true, 500, 0.5);
    let progress = Progress::new();
    progress.stop();
    for class in Class::EVERY {
        let options = DecomposeOptions::new().class(class).time(Duration::MAX);
        match decompose(&graph, &options, &progress) {
            Ok(found) => assert!(class != Class::Mw && options.admit(&found.expression) && !found.exact),
            Err(error) => assert!(class == Class::Mw && matches!(error, DecomposeError::Stopped(_))),
        }
    }
}

#[test]
fn the_check_notices_every_kind_of_difference() {
    let pairs = [(0, 1), (1, 2), (2, 3), (2, 4)];
    let graph = graphs::graph(true, 5, &pairs);
    let expression = cheap_structure(graph.clone());
    let changed = |names: [&str; 5], change: fn(&mut GraphBuilder)| {
        let mut builder = graphs::builder(true, &names.map(String::from), graph.edges());
        change(&mut builder);
        builder.finish().unwrap()
    };
    let same = ["0", "1", "2", "3", "4"];
    let others = [
        (graphs::graph(false, 5, &pairs), Mismatch::Direction),
        (graphs::graph(true, 6, &pairs), Mismatch::Vertices),
        (changed(["0", "1", "2", "3", "x"], |_| {}), Mismatch::Vertices),
        (changed(same, |builder| builder.set_label("4", "x")), Mismatch::Attributes),
        (changed(same, |builder| builder.set_weight("2", Weight::from(2))), Mismatch::Attributes),
        (graphs::graph(true, 5, &pairs[1..]), Mismatch::Edges),
        (graphs::graph(true, 5, &[(1, 0), (1, 2), (2, 3), (2, 4)]), Mismatch::Edges),
    ];
    assert_eq!(verify(&expression, &graph), Ok(()));
    for (other, mismatch) in others {
        assert_eq!(verify(&expression, &other), Err(mismatch));
    }
}
