//! Every value and witness, at every node of random expressions.

use fastrand::Rng;
use graphexpr::internal::problems::distances::{AllPairs, Method};
use graphexpr::internal::problems::paths::{Before, way_between};
use graphexpr::internal::problems::{AnyProblem, Steps};
use graphexpr::{
    Arcs, Builder, Evaluator, Increment, Node, Paths, Problem, ProblemKind, Progress, ScalarValue,
    ShortestPaths, Substitution, VertexId, count_triangles,
};

use crate::arithmetic::{check_equations, mentions};
use crate::brute_force::{BruteForce, Matrix};
use crate::model::{Model, Settings, for_random_models};

fn steps(problem: ProblemKind, model: &Model) -> Box<dyn Steps> {
    AnyProblem::built_in(problem).steps(&model.expression, &Progress::new()).unwrap()
}

/// The explanation must state the right `value`, and no false sum. Returns how many sums it has.
fn check_explanation(steps: &dyn Steps, node: Node<'_>, value: Option<f64>) -> usize {
    let text = steps.explain(node, &Progress::new()).to_string();
    match value {
        Some(value) => assert!(mentions(&text, value), "no {value} in: {text}"),
        None => assert!(text.to_lowercase().contains("no ") || text.contains(" 0"), "{text}"),
    }
    check_equations(&text)
}

fn scalar(trace: &dyn Steps, node: Node<'_>, key: &str) -> ScalarValue {
    trace.scalars(node).into_iter().find(|scalar| scalar.key == key).unwrap().value
}

#[test]
fn edges_are_those_of_the_definitions() {
    for_random_models(500, 20, |model| {
        let expression = &model.expression;
        for node in expression.root().subtree() {
            let brute = BruteForce::of(model, node);
            let pairs = || {
                brute
                    .vertices
                    .iter()
                    .enumerate()
                    .flat_map(|u| brute.vertices.iter().enumerate().map(move |v| (u, v)))
            };
            assert!(pairs().all(|((i, &u), (j, &v))| expression.has_arc(u, v) == brute.arcs[i][j]));
            for ((i, &u), (j, &v)) in pairs() {
                let expected = brute.arcs[i][j].then(|| model.weight(brute.arc_weights[i][j]));
                assert_eq!(expression.edge_weight(u, v), expected);
            }
            let arcs =
                pairs().filter(|&((i, _), (j, _))| brute.arcs[i][j] && (expression.is_directed() || i < j));
            let expected: Vec<_> = arcs.map(|((_, &u), (_, &v))| (u, v)).collect();
            let mut listed: Vec<_> = node.edges().collect();
            listed.sort();
            assert_eq!(listed, expected);
            assert_eq!(node.edge_count(), expected.len() as u64);
        }
    });
}

/// Counts edges with only the routines that a problem must have.
struct EdgeCount;

impl Problem for EdgeCount {
    type Value = usize;

    fn empty(&mut self) -> usize {
        0
    }

    fn vertex(&mut self, _: Node<'_>, _: VertexId) -> usize {
        0
    }

    fn increment(&mut self, node: Node<'_>, new: Increment<'_>, below: &usize) -> usize {
        below + new.heads.len() + if node.expression().is_directed() { new.tails.len() } else { 0 }
    }

    fn substitution(&mut self, children: Substitution<'_, usize>) -> usize {
        let sizes: Vec<usize> = children.node().children().map(Node::vertex_count).collect();
        children.values().sum::<usize>() + children.edges().map(|(i, j)| sizes[i] * sizes[j]).sum::<usize>()
    }
}

#[test]
fn a_problem_of_ones_own_steps_through_any_subexpression() {
    for_random_models(300, 20, |model| {
        let root = model.expression.root();
        let top = root.children().last().unwrap_or(root);
        let mut evaluator = Evaluator::new(top, EdgeCount);
        for node in top.subtree() {
            assert_eq!(evaluator.value(node), None);
            assert_eq!(evaluator.step().map(Node::id), Some(node.id()));
            let both_ways = if model.expression.is_directed() { 1 } else { 2 };
            assert_eq!(evaluator.value(node), Some(&(model.graph(node).arcs.len() / both_ways)));
        }
        assert!(evaluator.step().is_none());
    });
}

#[test]
fn triangles_agree_with_trying_every_triple() {
    let mut sums = 0;
    let mut check = |model: &Model| {
        let trace = steps(ProblemKind::Triangles, model);
        for node in model.expression.root().subtree() {
            let expected = BruteForce::of(model, node).triangles();
            assert_eq!(scalar(&*trace, node, "triangles"), ScalarValue::Count(expected));
            sums += check_explanation(&*trace, node, (expected > 0).then_some(expected as f64));
        }
        let whole = ScalarValue::Count(count_triangles(&model.expression, &Progress::new()).unwrap());
        assert_eq!(whole, scalar(&*trace, model.expression.root(), "triangles"));
    };
    for_random_models(1000, 20, &mut check);
    // Large enough for the bit sets and the binary searches.
    for_random_models(40, 170, &mut check);
    assert!(sums > 1000, "{sums}");
}

#[test]
fn paths_and_cycles_agree_with_floyd_warshall() {
    let (mut with_cycle, mut negative_without, mut sums) = (0, 0, 0);
    let mut check = |model: &Model| {
        let traces =
            [ProblemKind::NegativeCycle, ProblemKind::Distances].map(|problem| steps(problem, model));
        let mut first_cycle = None;
        for node in model.expression.root().subtree() {
            let brute = BruteForce::of(model, node);
            match (ShortestPaths::of(node, &Progress::new()).unwrap(), brute.distances()) {
                (Paths::NegativeCycle(cycle), None) => {
                    brute.assert_simple(&cycle.vertices, true, cycle.weight);
                    assert!(cycle.weight.is_negative());
                    for trace in &traces {
                        let witness = trace.report(node, &Progress::new()).unwrap().witness.unwrap();
                        let ScalarValue::Weight(weight) = scalar(&**trace, node, "negative_cycle_weight")
                        else {
                            panic!("no weight")
                        };
                        brute.assert_simple(
                            &Vec::from_iter(witness.arcs().map(|[tail, _]| tail)),
                            true,
                            weight,
                        );
                        assert!(weight.is_negative() && trace.has_finding(node));
                        sums += check_explanation(&**trace, node, Some(weight.to_f64()));
                    }
                    first_cycle = first_cycle.or(Some(node.id()));
                    with_cycle += 1;
                }
                (Paths::Shortest(paths), Some(matrix)) => {
                    let msp = check_paths(model, &brute, &paths, &matrix);
                    sums += check_ways(model, node, &brute, &matrix);
                    assert_eq!(
                        scalar(&*traces[0], node, "msp"),
                        msp.map_or(ScalarValue::None, |msp| ScalarValue::Weight(model.weight(msp)))
                    );
                    for trace in &traces {
                        sums += check_explanation(&**trace, node, msp.map(|msp| model.weight(msp).to_f64()));
                    }
                    negative_without += usize::from(msp < brute.weights.iter().copied().min());
                }
                (found, _) => panic!("wrong verdict at {node:?}: {found:?}"),
            }
        }
        assert_eq!(traces[0].first_finding(), first_cycle);
    };
    for_random_models(3500, 16, &mut check);
    for_random_models(100, 70, &mut check);
    assert!(
        with_cycle > 1000 && negative_without > 500 && sums > 10_000,
        "the cases are too tame: {with_cycle}, {negative_without}, {sums}"
    );
}

/// The chain uses up the budget of the increments, so Bellman–Ford on the relay graph gets the rest.
#[test]
fn the_general_method_agrees_with_floyd_warshall() {
    let after_a_chain = |builder: &mut Builder, root| {
        let mut chain = builder.vertex("c0");
        for index in 1..300 {
            let (name, tails) = (format!("c{index}"), [""; 0]);
            chain =
                builder.increment_with_arcs(&name, Arcs { heads: [format!("c{}", index - 1)], tails }, chain);
            builder.set_weight(&name, (-1).into());
        }
        builder.union([chain, root])
    };
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let settings = Settings { directed: true, ..Settings::varied(&mut rng, 12) };
        let model = Model::wrapped(&mut rng, &settings, after_a_chain);
        let root = model.expression.root();
        let brute = BruteForce::of(&model, root.children().last().unwrap());
        match (ShortestPaths::of(root, &Progress::new()).unwrap(), brute.distances()) {
            (Paths::NegativeCycle(cycle), None) => brute.assert_simple(&cycle.vertices, true, cycle.weight),
            (Paths::Shortest(paths), Some(matrix)) => {
                assert!(AllPairs::by(Method::Passes, &paths).is_none(), "the increments did it all");
                for (i, &vertex) in brute.vertices.iter().enumerate() {
                    let into = matrix.iter().filter_map(|row| row[i]).min().unwrap();
                    assert_eq!(paths.least_into(vertex), model.weight(into), "seed {seed}");
                    assert_eq!(
                        paths.least_out_of(vertex),
                        model.weight(*matrix[i].iter().flatten().min().unwrap())
                    );
                    assert_eq!(paths.row(vertex)[300..], brute.as_weights(&matrix[i]), "seed {seed}");
                }
            }
            (found, _) => panic!("wrong verdict for seed {seed}: {found:?}"),
        }
    }
}

/// The explanation of a few pairs, and the distances before the step. Returns how many sums were checked.
fn check_ways(model: &Model, node: Node<'_>, brute: &BruteForce<'_>, matrix: &Matrix) -> usize {
    let (count, mut sums, mut before) = (brute.vertices.len(), 0, Before::of(node));
    for i in (0..count).step_by(1 + count / 2) {
        let j = (7 * i + node.id().index()) % count;
        let ends = [brute.vertices[i], brute.vertices[j]];
        let way = way_between(node, ends, "here", &Progress::new()).unwrap();
        assert_eq!(way.weight, matrix[i][j].map(|units| model.weight(units)));
        sums += check_equations(&way.sentences.join(" "));

        let Some(child) = node.children().find(|child| child.contains(ends[0])) else { continue };
        let inside = BruteForce::of(model, child);
        let position = |vertex| inside.vertices.iter().position(|&own| own == vertex);
        let row = inside.as_weights(&inside.distances().unwrap()[position(ends[0]).unwrap()]);
        let expected: Vec<_> = node.vertices().map(|vertex| row[position(vertex)?]).collect();
        assert_eq!(before.row(ends[0], &Progress::new()).unwrap(), expected);
    }
    sums
}

/// Returns the msp.
fn check_paths(
    model: &Model,
    brute: &BruteForce<'_>,
    paths: &ShortestPaths<'_>,
    matrix: &Matrix,
) -> Option<i128> {
    let msp = matrix.iter().flatten().flatten().copied().min();
    let witness = paths.msp();
    assert_eq!(witness.as_ref().map(|path| path.weight), msp.map(|msp| model.weight(msp)));
    witness.iter().for_each(|path| brute.assert_simple(&path.vertices, false, path.weight));

    for (i, &vertex) in brute.vertices.iter().enumerate() {
        let into = matrix.iter().filter_map(|row| row[i]).min().unwrap();
        assert_eq!(paths.least_into(vertex), model.weight(into));
        assert_eq!(paths.potential(vertex), model.weight(into - brute.weights[i]));
        assert_eq!(paths.least_out_of(vertex), model.weight(*matrix[i].iter().flatten().min().unwrap()));
        let row = brute.as_weights(&matrix[i]);
        assert_eq!(paths.row(vertex), row);
        for (&target, &distance) in brute.vertices.iter().zip(&row).step_by(1 + row.len() / 8) {
            let path = paths.path(vertex, target);
            assert_eq!(path.as_ref().map(|path| path.weight), distance);
            if let Some(path) = path {
                assert_eq!((path.vertices.first(), path.vertices.last()), (Some(&vertex), Some(&target)));
                brute.assert_simple(&path.vertices, false, path.weight);
            }
        }
    }
    msp
}
