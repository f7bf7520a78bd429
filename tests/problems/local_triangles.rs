//! The triangles through each vertex, against trying every pair of neighbours.

use graphexpr::internal::problems::{AnyProblem, Expanded, Query};
use graphexpr::{Expression, GraphBuilder, Instance, ProblemKind, Progress, ScalarValue, local_triangles};

use crate::brute_force::BruteForce;
use crate::model::for_random_models;

fn is_verified(solved: &Expression, checked: &Expression) -> bool {
    let (query, progress) = (Query { per_vertex: true, ..Query::default() }, Progress::new());
    let solution = AnyProblem::built_in(ProblemKind::Triangles).solve(solved, &query, &progress).unwrap();
    solution.verify(&Expanded::new(checked, &progress), &progress).unwrap()
}

#[test]
fn every_vertex_of_every_node_has_its_own() {
    for_random_models(500, 30, |model| {
        let (expression, progress) = (&model.expression, Progress::new());
        let steps = AnyProblem::built_in(ProblemKind::Triangles).steps(expression, &progress).unwrap();
        for node in expression.root().subtree().filter(|node| node.vertex_count() > 1) {
            let brute = BruteForce::of(model, node);
            let edge = |u: usize, v: usize| brute.arcs[u][v] || brute.arcs[v][u];
            let table = steps.report(node, &progress).unwrap().per_vertex.unwrap();
            for u in 0..node.vertex_count() {
                let neighbors: Vec<usize> = (0..node.vertex_count()).filter(|&v| edge(u, v)).collect();
                let pairs = neighbors.iter().flat_map(|&v| neighbors.iter().map(move |&w| (v, w)));
                let pairs = pairs.filter(|(v, w)| v < w);
                let triangles = pairs.clone().filter(|&(v, w)| edge(v, w)).count();
                let clustering = triangles as f64 / pairs.count().max(1) as f64;
                let expected: [ScalarValue; 3] =
                    [neighbors.len().into(), triangles.into(), clustering.into()];
                assert!(table.columns.iter().map(|column| column.get(u)).eq(expected));
            }
        }
        assert!(is_verified(expression, expression));
    });
}

/// The first is counted by bit sets, and the second by lists on several threads.
#[test]
fn large_plain_graphs_agree_with_the_textbook() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (vertices, edges) in [(600, 60_000), (8_000, 160_000)] {
        let mut builder = GraphBuilder::undirected();
        for _ in 0..edges {
            let (u, ahead) = (rng.u32(..vertices), rng.u32(1..vertices));
            builder.edge(&u.to_string(), &((u + ahead) % vertices).to_string());
        }
        let expression = Expression::from(builder.finish().unwrap());
        assert!(is_verified(&expression, &expression));
    }
}

#[test]
fn the_right_total_at_the_wrong_vertices_fails_its_check() {
    let [first, last] = ["[{join: [a, b, c]}, d]", "[a, {join: [b, c, d]}]"]
        .map(|parts| Instance::parse(&format!("expression: {{union: {parts}}}")).unwrap().expression);
    assert!(!is_verified(&first, &last));
}

#[test]
fn no_edge_of_a_join_is_written_out() {
    let expression = Instance::parse("expression: {clique: 300000, prefix: k}").unwrap().expression;
    let local = local_triangles(&expression, &Progress::new()).unwrap();
    assert!(local.iter().all(|local| local.triangles == 299_999 * 299_998 / 2 && local.clustering() == 1.0));
}
