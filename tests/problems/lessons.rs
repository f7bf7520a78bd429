//! Each step's rule and example, and the steps within a tree-depth pattern, against brute force.

use std::collections::HashSet;

use graphexpr::internal::problems::{AnyProblem, Problems, Steps};
use graphexpr::internal::report::Explanation;
use graphexpr::internal::text::Width;
use graphexpr::{Node, ProblemKind, Progress, ScalarValue, VertexId};

use crate::arithmetic::{check_equations, stated_value};
use crate::brute_force::BruteForce;
use crate::model::{Model, for_random_models};

/// The columns beside a heading in the values pane of a screen of 80.
const ROOM: usize = 70;

fn number(value: ScalarValue) -> Option<f64> {
    value.to_string().replace(',', "").parse().ok()
}

fn scalar(steps: &dyn Steps, node: Node<'_>, key: &str) -> Option<f64> {
    number(steps.scalars(node).into_iter().find(|scalar| scalar.key == key)?.value)
}

/// The example as one line, with no false equation in it, under a rule that fits its two lines.
fn checked_example(explanation: &Explanation) -> String {
    let rule = explanation.rule.unwrap().lines();
    assert!(rule.iter().all(|line| line.width() <= ROOM), "{rule:?}");
    assert!(!explanation.result.is_empty(), "{explanation}");
    check_equations(&explanation.to_string());
    explanation.example.join("; ").replace("; = ", " = ")
}

/// The example must end in the value of `node`, under the name that the problem gives that.
fn check_value(problem: &str, steps: &dyn Steps, node: Node<'_>, example: &str) {
    let cycle = scalar(steps, node, "negative_cycle_weight");
    let (lead, value) = match problem {
        "triangles" => ("t = ", scalar(steps, node, "triangles")),
        "matching" => ("pairs = ", scalar(steps, node, "size")),
        "clique" => ("best = ", number(steps.scalars(node).last().unwrap().value)),
        "components" => ("components = ", scalar(steps, node, "components")),
        _ if cycle.is_some() => (" weighs ", cycle),
        _ => ("msp = ", scalar(steps, node, "msp")),
    };
    assert_eq!(stated_value(example, lead), value, "{problem} at {node:?}: {example}");
    if let Some(strong) = scalar(steps, node, "strong_components") {
        assert_eq!(stated_value(example, "strong = "), Some(strong), "{example}");
    }
}

/// The example of a distance must end in the true one, and start from the one in the child.
fn check_distance(model: &Model, node: Node<'_>, example: &str) {
    let Some((_, rest)) = example.split_once("dist(") else {
        return assert!(node.children().filter(|child| child.vertex_count() > 0).count() < 2);
    };
    let (names, equation) = rest.split_once(')').unwrap();
    let labelled =
        |label| node.vertices().find(|&vertex| model.expression.home(vertex).label() == Some(label));
    let [u, v] = <[&str; 2]>::from(names.split_once(", ").unwrap())
        .map(|name| labelled(name).or(model.expression.find(name)).unwrap());
    let distance = |within: Node<'_>| {
        let brute = BruteForce::of(model, within);
        let [i, j] = [u, v].map(|end| brute.vertices.binary_search(&end).ok());
        let (i, j) = (i?, j?);
        brute.distances().unwrap()[i][j].map(|units| model.weight(units).to_f64())
    };
    assert_eq!(stated_value(equation, " = "), Some(distance(node).unwrap_or(f64::INFINITY)), "{example}");
    if let Some(arguments) = equation.strip_prefix(" = min(") {
        let before = node.children().find_map(distance).unwrap_or(f64::INFINITY);
        assert_eq!(stated_value(arguments, ""), Some(before), "{example}");
    }
}

#[test]
fn every_example_works_out_to_the_value_of_its_node_and_lights_up_only_what_is_there() {
    let (problems, mut seen) = (Problems::default(), HashSet::new());
    for_random_models(700, 12, |model| {
        for problem in problems.all() {
            let (keyword, steps) =
                (problem.about().keyword, problem.steps(&model.expression, &Progress::new()).unwrap());
            for node in model.expression.root().subtree() {
                let explanation = steps.explain(node, &Progress::new());
                let example = checked_example(&explanation);
                match keyword == "distances" && !steps.has_finding(node) {
                    true => check_distance(model, node, &example),
                    false => check_value(keyword, &*steps, node, &example),
                }
                for [tail, head] in explanation.lit.iter().flat_map(|lit| lit.arcs()) {
                    assert!(
                        node.contains(tail) && node.contains(head) && model.expression.has_arc(tail, head)
                    );
                }
                seen.insert((keyword, node.operation()));
            }
        }
    });
    assert_eq!(seen.len(), 6 * 7, "each problem at each operation");
}

#[test]
fn each_node_of_a_tree_depth_pattern_has_the_value_of_the_graph_that_its_keys_stand_for() {
    let (mut nodes, mut cycles) = (0, 0);
    for_random_models(2500, 16, |model| {
        let progress = Progress::new();
        for kind in [ProblemKind::Triangles, ProblemKind::NegativeCycle, ProblemKind::Distances] {
            let problem = AnyProblem::built_in(kind);
            let steps = problem.steps(&model.expression, &progress).unwrap();
            for host in model.expression.root().subtree() {
                let Some(written) = host.pattern().and_then(|pattern| pattern.tree_depth_expression()) else {
                    continue;
                };
                let Some(inner) = steps.in_pattern(host, &progress).unwrap() else {
                    assert!(host.children().any(|child| steps.has_finding(child)));
                    continue;
                };
                let (whole, children) = (BruteForce::of(model, host), Vec::from_iter(host.children()));
                for part in written.root().subtree() {
                    let members: Vec<VertexId> =
                        part.vertices().flat_map(|key| children[key.index()].vertices()).collect();
                    let (brute, node) = (whole.among(&members), inner.pattern.node(part.id()));
                    let value = |key| scalar(&*inner.steps, node, key);
                    match (kind, brute.distances()) {
                        (ProblemKind::Triangles, _) => {
                            assert_eq!(value("triangles"), Some(brute.triangles() as f64));
                            assert_eq!(value("vertices"), Some(members.len() as f64));
                        }
                        (_, Some(matrix)) => {
                            let msp = matrix.into_iter().flatten().flatten().min();
                            assert_eq!(value("msp"), msp.map(|units| model.weight(units).to_f64()));
                        }
                        (_, None) => {
                            assert!(value("negative_cycle_weight").unwrap() < 0.0);
                            cycles += 1;
                        }
                    }
                    let example = checked_example(&inner.steps.explain(node, &progress));
                    if kind != ProblemKind::Distances {
                        check_value(problem.about().keyword, &*inner.steps, node, &example);
                    }
                    nodes += 1;
                }
                let root = inner.pattern.root();
                assert_eq!(scalar(&*inner.steps, root, "edges"), scalar(&*steps, host, "edges"));
            }
        }
    });
    assert!(nodes > 5000 && cycles > 100, "the cases are too tame: {nodes}, {cycles}");
}
