//! Every problem through the one interface, a user's own included.

use std::collections::BTreeMap;

use graphexpr::internal::problems::{AnyProblem, Argument, Expanded, Problems, Query, Takes};
use graphexpr::internal::report::Datum;
use graphexpr::*;

use crate::edge_energy::EdgeEnergy;
use crate::model::for_random_models;

/// Solves on one expression, and verifies on the graph of another.
fn is_verified(problem: AnyProblem, query: &Query<'_>, solved: &Expression, checked: &Expression) -> bool {
    let progress = Progress::new();
    let solution = problem.solve(solved, query, &progress).unwrap();
    solution.verify(&Expanded::new(checked, &progress), &progress).unwrap()
}

/// No flag, then the problem's flags one more at a time.
fn queries(problem: AnyProblem, expression: &Expression) -> Vec<Query<'static>> {
    let mut ends = expression.root().vertices().take(1).chain(expression.root().vertices().rev());
    let mut arguments = BTreeMap::new();
    let mut queries = vec![Query::default()];
    for flag in problem.about().flags {
        let argument = match flag.takes {
            Takes::Vertex(_) => ends.next().map(Argument::Vertex),
            _ => Some(Argument::Nothing),
        };
        arguments.extend(argument.map(|argument| (flag.name, argument)));
        queries.push(Query { arguments: arguments.clone(), ..Query::default() });
    }
    queries
}

#[test]
fn every_answer_passes_its_own_check() {
    let problems = Problems::default();
    for_random_models(300, 14, |model| {
        for &problem in problems.all() {
            for query in queries(problem, &model.expression) {
                assert!(is_verified(problem, &query, &model.expression, &model.expression), "{problem:?}");
            }
        }
    });
}

#[test]
fn an_answer_for_another_graph_fails_its_check() {
    let parse = |text: &str| Instance::parse(&format!("directed: true\n{text}")).unwrap().expression;
    let pairs = [
        (
            "weights: {b: -3}\nexpression: {order: [a, b, c]}",
            "weights: {b: -3}\nexpression: {union: [a, b, c]}",
        ),
        (
            "weights: {b: -3}\nexpression: {join: [a, b, c]}",
            "weights: {b: -3}\nexpression: {union: [a, b, c]}",
        ),
    ];
    for &problem in Problems::default().all() {
        for (solved, checked) in pairs.map(|(solved, checked)| (parse(solved), parse(checked))) {
            for query in queries(problem, &solved) {
                assert!(!is_verified(problem, &query, &solved, &checked), "{problem:?}");
            }
        }
    }
}

fn own<P: Explained>() -> AnyProblem {
    Problems::default().with::<P>().first_own().unwrap()
}

#[test]
fn the_example_is_the_sum_over_all_arcs_at_every_node() {
    for_random_models(400, 16, |model| {
        let steps = own::<EdgeEnergy>().steps(&model.expression, &Progress::new()).unwrap();
        let weight = |vertex| model.expression.weight(vertex).to_f64();
        for node in model.expression.root().subtree() {
            let terms = || node.edges().map(|(u, v)| weight(u) * weight(v));
            let ScalarValue::Float(energy) = steps.scalars(node)[1].value else { panic!("a float") };
            let size: f64 = node.vertices().map(|vertex| weight(vertex).abs()).sum();
            assert!((energy - terms().sum::<f64>()).abs() <= 1e-12 * size * size);
        }
    });
}

/// In t² steps this would not end.
#[test]
fn the_example_takes_a_large_clique_in_one_pass() {
    let clique =
        Instance::parse("directed: true\nexpression: {clique: 500000, prefix: k}").unwrap().expression;
    let steps = own::<EdgeEnergy>().steps(&clique, &Progress::new()).unwrap();
    assert_eq!(steps.scalars(clique.root())[1].value, ScalarValue::Float(500_000.0 * 499_999.0));
}

/// Counts edges, with a wrong routine for joins and a witness that is every vertex in a row.
struct Careless(Progress);

impl Problem for Careless {
    type Value = usize;

    fn empty(&mut self) -> usize {
        0
    }

    fn vertex(&mut self, node: Node<'_>, vertex: VertexId) -> usize {
        if node.expression().name(vertex) == "stop" {
            self.0.stop();
        }
        0
    }

    fn increment(&mut self, _: Node<'_>, new: Increment<'_>, below: &usize) -> usize {
        below + new.heads.len()
    }

    fn substitution(&mut self, children: Substitution<'_, usize>) -> usize {
        children.values().sum::<usize>() + children.edges().count()
    }
}

impl Explained for Careless {
    const KEYWORD: &str = "triangles";
    const TITLE: &str = "Careless";

    fn new(_: &Expression, progress: &Progress) -> Self {
        Self(progress.clone())
    }

    fn scalars(&self, value: &usize) -> Vec<Scalar> {
        vec![Scalar::new("edges", *value)]
    }

    fn explain(&self, node: Node<'_>, _: &Values<usize>) -> Vec<String> {
        node.vertices().map(|vertex| node.expression().name(vertex).into()).collect()
    }

    fn witness(&self, node: Node<'_>, _: &Values<usize>) -> Option<Witness> {
        Some(Witness::path("row", node.vertices()))
    }

    fn per_vertex(&self, node: Node<'_>, _: &Values<usize>) -> Vec<Column> {
        vec![Column::new("index", node.vertices().map(VertexId::index).collect())]
    }
}

fn expression(text: &str) -> Expression {
    Instance::parse(&format!("expression: {text}")).unwrap().expression
}

/// What `--verify` has against `P` on this expression.
fn fault<P: Explained>(text: &str) -> Option<String> {
    let (expression, progress) = (expression(text), Progress::new());
    let solution = own::<P>().solve(&expression, &Query::default(), &progress).unwrap();
    let is_verified = solution.verify(&Expanded::new(&expression, &progress), &progress).unwrap();
    let remark = solution.report().remarks.pop();
    assert_eq!(is_verified, remark.is_none());
    remark
}

#[test]
fn verifying_ones_own_problem_names_a_wrong_routine_and_a_false_witness() {
    assert_eq!(fault::<Careless>("{join: [a, b, c]}"), None);
    assert_eq!(
        fault::<Careless>("{inc: x, of: {join: [a, {join: [b, c]}]}}").unwrap(),
        "the join of 3 vertices (a, b, c) has edges 2, but one substitution of its vertices gives edges 3"
    );
    assert!(fault::<Careless>("{union: [a, b]}").unwrap().contains("from `a` to `b`, and the graph has no"));
}

/// Counts vertices, but each substitution adds one. With `BOOK`, it has a textbook method.
struct Inflated<const BOOK: bool>;

impl<const BOOK: bool> Problem for Inflated<BOOK> {
    type Value = usize;

    fn empty(&mut self) -> usize {
        0
    }

    fn vertex(&mut self, _: Node<'_>, _: VertexId) -> usize {
        1
    }

    fn increment(&mut self, _: Node<'_>, _: Increment<'_>, below: &usize) -> usize {
        below + 1
    }

    fn substitution(&mut self, children: Substitution<'_, usize>) -> usize {
        children.values().sum::<usize>() + 1
    }
}

impl<const BOOK: bool> Explained for Inflated<BOOK> {
    const KEYWORD: &str = "inflated";
    const TITLE: &str = "Inflated";

    fn new(_: &Expression, _: &Progress) -> Self {
        Self
    }

    fn scalars(&self, value: &usize) -> Vec<Scalar> {
        vec![Scalar::new("mean", f64::NAN), Scalar::new("n", *value)]
    }

    fn explain(&self, _: Node<'_>, _: &Values<usize>) -> Vec<String> {
        Vec::new()
    }

    fn textbook(graph: &Graph, _: &Progress) -> Option<Vec<Scalar>> {
        BOOK.then(|| Self.scalars(&graph.vertex_count()))
    }
}

#[test]
fn ones_own_routine_is_never_held_against_itself() {
    let plain = "{subst: {p: a, q: b, r: c}, edges: [[p, q]]}";
    assert!(
        fault::<Inflated<false>>(plain)
            .unwrap()
            .ends_with("`a` has n 1, but one substitution of its vertices gives n 2")
    );
    assert!(fault::<Inflated<true>>("{join: [a, b]}").unwrap().ends_with("the textbook method gives n 2"));
    assert_eq!(fault::<Inflated<true>>("{inc: x, of: a}"), None);
}

#[test]
fn a_right_problem_of_ones_own_is_verified_on_any_expression_and_on_its_plain_graph() {
    for_random_models(200, 12, |model| {
        let plain = Expression::from(Graph::try_from(&model.expression).unwrap());
        for expression in [&model.expression, &plain] {
            assert!(is_verified(own::<EdgeEnergy>(), &Query::default(), expression, expression));
        }
    });
}

#[test]
fn ones_own_report_keeps_its_fields_apart_and_its_text_harmless() {
    let (expression, progress) = (expression(r#"{join: ["\e[2J", b]}"#), Progress::new());
    let report = own::<Careless>().solve(&expression, &Query::default(), &progress).unwrap().report();
    assert!(report.fields.iter().map(|field| field.key).eq(["value", "witness"]));
    assert!(matches!(&report.fields[0].value, Datum::Record(fields) if fields[0].key == "edges"));
    assert_eq!(report.lines[1].text, r"\u{1b}[2J → b");
    let steps = own::<Careless>().steps(&expression, &progress).unwrap();
    assert_eq!(steps.explain(expression.root(), &Progress::new()).details, [r"\u{1b}[2J", "b"]);
}

#[test]
fn ones_own_values_for_each_vertex_are_given_or_refused() {
    let (expression, progress) = (expression("{join: [a, b]}"), Progress::new());
    let query = Query { per_vertex: true, ..Query::default() };
    assert!(own::<Careless>().solve(&expression, &query, &progress).unwrap().report().per_vertex.is_some());
    let refusal = own::<EdgeEnergy>().solve(&expression, &query, &progress).err().unwrap();
    assert!(refusal.to_string().contains("no values for each vertex"));
}

#[test]
fn the_value_of_a_stopped_routine_is_thrown_away() {
    assert!(own::<Careless>().steps(&expression("stop"), &Progress::new()).is_err());
}

#[test]
fn ones_own_problem_takes_the_place_of_a_built_in_one_with_its_keyword() {
    let problems = Problems::default().with::<Careless>();
    assert_eq!(problems.all().len(), Problems::default().all().len());
    assert_eq!(problems.named("triangles").unwrap().about().title, "Careless");
}
