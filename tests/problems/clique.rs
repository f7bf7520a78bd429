//! The heaviest clique, against listing every clique.

use fastrand::Rng;
use graphexpr::internal::problems::{AnyProblem, Expanded, Query};
use graphexpr::{
    Builder, Expression, Graph, GraphBuilder, Instance, ProblemKind, Progress, Scalar, VertexId, Weight,
    heaviest_clique,
};

use crate::arithmetic::{check_equations, mentions};
use crate::brute_force::BruteForce;
use crate::model::{Model, Settings, for_random_models};

fn problem() -> AnyProblem {
    AnyProblem::built_in(ProblemKind::Clique)
}

/// Tries every clique among `candidates`, but for those that all the rest could not lift above `best`.
fn heaviest(brute: &BruteForce<'_>, scores: &[i128], candidates: &[usize], so_far: i128, best: &mut i128) {
    *best = so_far.max(*best);
    for (i, &u) in candidates.iter().enumerate() {
        let rest: Vec<usize> =
            candidates[..i].iter().copied().filter(|&v| brute.arcs[u][v] || brute.arcs[v][u]).collect();
        if so_far + scores[u] + rest.iter().map(|&v| scores[v].max(0)).sum::<i128>() > *best {
            heaviest(brute, scores, &rest, so_far + scores[u], best);
        }
    }
}

fn assert_is_clique(expression: &Expression, vertices: &[VertexId], weight: Weight) {
    assert!(vertices.is_sorted());
    for (i, &u) in vertices.iter().enumerate() {
        assert!(vertices[..i].iter().all(|&v| expression.has_arc(u, v) || expression.has_arc(v, u)));
    }
    let sum =
        vertices.iter().try_fold(Weight::ZERO, |sum, &vertex| sum.checked_add(expression.weight(vertex)));
    assert_eq!(sum, Some(weight));
}

/// Returns how many sums the explanations spell out.
fn check_every_node(model: &Model) -> usize {
    let (expression, progress) = (&model.expression, Progress::new());
    let steps = problem().steps(expression, &progress).unwrap();
    let by_size = model.weights.iter().all(|&weight| weight == 0);
    let mut sums = 0;
    for node in expression.root().subtree() {
        let brute = BruteForce::of(model, node);
        let scores = if by_size { vec![1; node.vertex_count()] } else { brute.weights.clone() };
        let (mut best, all) = (0, (0..scores.len()).rev().collect::<Vec<_>>());
        heaviest(&brute, &scores, &all, 0, &mut best);

        let report = steps.report(node, &progress).unwrap();
        let members: Vec<usize> = match &report.per_vertex {
            Some(table) => (0..scores.len()).filter(|&u| table.columns[0].get(u) == true.into()).collect(),
            None => (0..usize::from(best > 0)).collect(),
        };
        assert_eq!(members.iter().map(|&u| scores[u]).sum::<i128>(), best);
        for &u in &members {
            assert!(scores[u] > 0 && members.iter().all(|&v| u == v || brute.arcs[u][v] || brute.arcs[v][u]));
        }
        let vertices = members.iter().map(|&u| brute.vertices[u]);
        assert_eq!(report.witness, (best > 0).then(|| graphexpr::Witness::vertices("clique", vertices)));

        let weight = if by_size { Weight::ZERO } else { model.weight(best) };
        let expected = [Scalar::new("size", members.len()), Scalar::new("weight", weight)];
        assert!(expected.iter().all(|scalar| steps.scalars(node).contains(scalar)));
        let text = steps.explain(node, &Progress::new()).to_string();
        assert!(mentions(&text, if by_size { best as f64 } else { weight.to_f64() }), "{text}");
        sums += check_equations(&text);
    }
    assert!(!steps.is_partial());
    sums
}

#[test]
fn every_node_has_its_heaviest_clique() {
    let mut sums = 0;
    for_random_models(1000, 22, |model| sums += check_every_node(model));
    assert!(sums > 1000, "{sums}");
}

/// These reach the general search, from a large pattern and from a deep run of increments.
#[test]
fn so_it_has_in_large_patterns_and_deep_runs() {
    for seed in 0..120 {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let (increments, most_children) = [(0.95, 3), (0.8, 2), (0.1, 200)][seed as usize % 3];
        let density = [0.15, 0.3, 0.45][rng.usize(..3)];
        let settings =
            Settings { vertices: 80, increments, most_children, density, ..Settings::varied(&mut rng, 0) };
        let model = Model::random(&mut rng, &settings);
        // A join of many children has too many cliques to list.
        if model.expression.root().edge_count() < 2000 {
            check_every_node(&model);
        }
    }
}

fn random_graph(rng: &mut Rng, vertices: usize, density: f64, heaviest: i64) -> Graph {
    let mut builder = GraphBuilder::undirected();
    for u in 0..vertices {
        builder.vertex(&u.to_string());
        builder.set_weight(&u.to_string(), rng.i64(1..=heaviest).into());
        (0..u).filter(|_| rng.f64() < density).for_each(|v| builder.edge(&u.to_string(), &v.to_string()));
    }
    builder.finish().unwrap()
}

/// The same graph, with every vertex added by an increment.
fn as_increments(plain: &Expression) -> Expression {
    let mut builder = Builder::undirected();
    let mut below = builder.empty();
    for u in plain.root().vertices() {
        let earlier = plain.root().vertices().filter(|&v| v < u && plain.has_arc(u, v));
        below = builder.increment(plain.name(u), earlier.map(|v| plain.name(v)), below);
        builder.set_weight(plain.name(u), plain.weight(u));
    }
    builder.finish(below).unwrap()
}

fn is_verified(solved: &Expression, checked: &Expression) -> bool {
    let progress = Progress::new();
    let solution = problem().solve(solved, &Query::default(), &progress).unwrap();
    solution.verify(&Expanded::new(checked, &progress), &progress).unwrap()
}

#[test]
fn neither_the_form_nor_the_number_of_threads_changes_the_answer() {
    let mut rng = Rng::with_seed(1);
    for (vertices, density, heaviest) in [(150, 0.5, 1), (150, 0.55, 30), (90, 0.8, 3), (700, 0.05, 1)] {
        let plain = Expression::from(random_graph(&mut rng, vertices, density, heaviest));
        let [alone, together] = [1, 4].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| heaviest_clique(&plain, &Progress::new()))
        });
        assert_eq!(alone, together);
        assert!(alone.is_exact && is_verified(&plain, &plain));
        assert_eq!(heaviest_clique(&as_increments(&plain), &Progress::new()).weight, alone.weight);
    }
}

#[test]
fn a_stopped_search_gives_a_real_clique_and_claims_no_more() {
    let stopped = Progress::new();
    stopped.stop();
    let plain = Expression::from(random_graph(&mut Rng::with_seed(2), 400, 0.9, 5));
    for expression in [&plain, &as_increments(&plain)] {
        let clique = heaviest_clique(expression, &stopped);
        assert!(!clique.is_exact && clique.vertices.len() > 15, "{clique:?}");
        assert_is_clique(expression, &clique.vertices, clique.weight);
        let steps = problem().steps(expression, &stopped).unwrap();
        assert!(steps.is_partial() && steps.headline(expression.root()).contains("not proven"));
    }
    for_random_models(300, 40, |model| {
        let clique = heaviest_clique(&model.expression, &stopped);
        assert_is_clique(&model.expression, &clique.vertices, clique.weight);
        assert!(
            !clique.is_exact || clique.weight == heaviest_clique(&model.expression, &Progress::new()).weight
        );
    });
}

#[test]
fn a_clique_that_is_not_the_heaviest_fails_its_check() {
    for weight in [0, 1] {
        let [part, whole] = ["{union: [{join: [a, b]}, c]}", "{join: [a, b, c]}"].map(|text| {
            Instance::parse(&format!("default_weight: {weight}\nexpression: {text}")).unwrap().expression
        });
        assert!(!is_verified(&part, &whole));
    }
}

#[test]
fn increments_over_a_large_join_do_not_write_it_out() {
    let mut builder = Builder::undirected();
    let mut names: Vec<String> = (1..=30_000).map(|i| format!("k{i}")).collect();
    let mut below = builder.clique(names.len(), "k");
    for i in 0..10 {
        below = builder.increment(&format!("x{i}"), &names[1..], below);
        names.push(format!("x{i}"));
    }
    let clique = heaviest_clique(&builder.finish(below).unwrap(), &Progress::new());
    assert_eq!((clique.weight, clique.is_exact), (Weight::from(30_009), true));
}

#[test]
fn depth_is_no_matter() {
    let mut builder = Builder::undirected();
    let names: Vec<String> = (0..100_000).map(|i| i.to_string()).collect();
    let mut path = builder.vertex(&names[0]);
    for pair in names.windows(2) {
        path = builder.increment(&pair[1], [&pair[0]], path);
    }
    let fan = builder.increment("hub", &names, path);
    assert_eq!(heaviest_clique(&builder.finish(fan).unwrap(), &Progress::new()).weight, Weight::from(3));
}
