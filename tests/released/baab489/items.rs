//! A program against the public items that this release added. It builds and passes against that release too.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::Duration;

use graphexpr::{
    Arcs, Builder, Class, Clique, Column, DecomposeError, DecomposeOptions, Decomposition, Evaluator,
    Explained, ExportError, ExportFormat, Expression, Graph, GraphBuilder, GraphError, Increment,
    InputErrorKind, Instance, LocalTriangles, Matching, Node, Note, Paths, Problem, ProblemKind, Progress,
    ReadOptions, RowSummaries, RowSummary, Scalar, ScalarValue, ShortestPaths, Substitution, Values,
    VertexId, Weight, Witness, decompose, heaviest_clique, local_triangles, maximum_matching,
};

type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

fn file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/baab489/files").join(name)
}

/// The triangle a, b, c with the tail c – d. The edge a – b weighs 2, and d weighs 5.
fn kite() -> Result<Graph, GraphError> {
    let mut builder = GraphBuilder::undirected();
    builder.vertex("a");
    builder.weighted_edge("a", "b", 2.into());
    [("b", "c"), ("c", "a"), ("c", "d")].into_iter().for_each(|(u, v)| builder.edge(u, v));
    builder.set_weight("d", 5.into());
    builder.set_label("d", "tail");
    builder.finish()
}

#[test]
fn a_graph_is_built_and_looked_at() -> Outcome {
    let graph = kite()?;
    assert_eq!((graph.is_directed(), graph.vertex_count(), graph.edge_count()), (false, 4, 4));
    assert_eq!((graph.name(3), graph.label(3), graph.weight(3)), ("d", Some("tail"), 5.into()));
    assert_eq!((graph.has_edge_weights(), graph.edge_weight(1, 0)), (true, Some(2.into())));
    assert_eq!((graph.neighbors(2).len(), graph.edges().count()), (3, 4));
    assert_eq!(Graph::try_from(&Expression::from(graph.clone()))?, graph);

    let mut looped = GraphBuilder::directed();
    looped.edge("a", "a");
    assert!(looped.finish().is_err());
    Ok(())
}

#[test]
fn files_are_read_with_every_option() -> Outcome {
    let (new, progress) = (ReadOptions::new, Progress::new());
    let weight_of_first_edge = |name, options: ReadOptions| {
        Graph::open(file(name), &options, &progress).map(|(graph, _)| graph.edge_weight(0, 1))
    };
    for options in [new().edge_weights(), new().edge_weight_key("weight"), new().edge_weight_column(3)] {
        let options = options.format("csv").header(true).columns("source", "target").directed(false);
        assert_eq!(weight_of_first_edge("roads.csv", options)?, Some(4.into()));
    }
    assert_eq!(weight_of_first_edge("roads.csv", new().column_numbers(1, 2).hops())?, Some(Weight::ONE));
    assert_eq!(Graph::open(file("roads.g6"), &new().index(1), &progress)?.0.edge_count(), 9);

    let text = "graph { 1 [nick=a, size=3]; 2 [nick=b, size=4]; 1 -- 2 }";
    let (graph, _) =
        Graph::read("g.dot", text.as_bytes(), &new().name_key("nick").weight_key("size"), &progress)?;
    assert_eq!((graph.name(1), graph.weight(1)), ("b", 4.into()));
    for options in [new().nodes(file("none")), new().weights(file("none"))] {
        assert_eq!(weight_of_first_edge("roads.csv", options).unwrap_err().kind(), InputErrorKind::NotFound);
    }

    let (instance, notes): (Instance, Vec<Note>) = Instance::open_with(file("roads.csv"), &new(), &progress)?;
    assert_eq!(instance.expression.root().edge_count(), 9);
    assert!(notes.iter().any(|note| !note.is_warning() && !note.message().is_empty()));
    let (instance, _) =
        Instance::read("i.yaml", "expression: a\nproblem: clique".as_bytes(), &new(), &progress)?;
    assert_eq!(instance.problem, ProblemKind::Clique);
    Ok(())
}

#[test]
fn a_graph_is_decomposed_and_exported() -> Outcome {
    let (graph, progress) = (kite()?, Progress::new());
    for class in [Class::Td, Class::Mw, Class::Mtd, Class::TdMw, Class::TdMtd, Class::MwMtd, Class::All] {
        let options =
            DecomposeOptions::new().class(class).max_pattern(4).time(Duration::from_secs(60)).seed(1);
        let found: Result<Decomposition, DecomposeError> = decompose(&graph, &options, &progress);
        let Decomposition { expression, exact, tree_depth, tree_depth_is_exact, modular_width, .. } = found?;
        assert_eq!(
            (expression.root().edge_count(), exact, tree_depth, tree_depth_is_exact),
            (4, true, 3, true)
        );
        assert!(modular_width.is_some());
    }
    use ExportFormat::{Dot, Edges, Graph6, Graphml, ModuleDot, Mtx, Pace, Svg, TreeDot};
    for format in [Edges, Dot, Graphml, Mtx, Pace, Graph6, TreeDot, Svg, ModuleDot] {
        let mut bytes = Vec::new();
        let notes: Result<Vec<Note>, ExportError> =
            Expression::from(graph.clone()).export(format, &mut bytes, &progress);
        assert!(notes.is_ok() && !bytes.is_empty());
    }
    Ok(())
}

#[test]
fn edges_are_weighed_in_code() -> Outcome {
    let mut builder = Builder::directed();
    let [a, b, c] = ["a", "b", "c"].map(|name| builder.vertex(name));
    let pair = builder.join([a, b]);
    builder.set_edge_weight(pair, 3.into());
    let both = builder.weighted_substitution([("p", pair), ("q", c)], [("p", "q", Weight::from(4))]);
    let with_x = builder.weighted_increment("x", [("a", Weight::from(5))], both);
    let arcs = Arcs { heads: [("x", Weight::from(6))], tails: [("c", Weight::from(7))] };
    let root = builder.weighted_increment_with_arcs("y", arcs, with_x);
    let expression = builder.finish(root)?;

    let weight =
        |ends: [&str; 2]| expression.edge_weight(expression.find(ends[0])?, expression.find(ends[1])?);
    let weights = [["a", "b"], ["b", "c"], ["x", "a"], ["y", "x"], ["c", "y"]].map(weight);
    assert_eq!(weights, [3, 4, 5, 6, 7].map(|units| Some(units.into())));
    assert!(expression.has_edge_weights());
    Ok(())
}

#[test]
fn the_new_problems_are_solved() -> Outcome {
    let (expression, progress) = (Expression::from(kite()?), Progress::new());
    let [c, d] = ["c", "d"].map(|name| expression.find(name).unwrap());

    let matching: Matching = maximum_matching(&expression, &progress)?;
    assert_eq!((matching.size(), matching.pairs().count(), matching.partner(d)), (2, 2, Some(c)));
    assert!(!matching.is_missable(d) && matching.barrier().count() == 0);

    let Clique { weight, vertices, is_exact, .. } = heaviest_clique(&expression, &progress);
    assert_eq!((weight, vertices.contains(&d), is_exact), (6.into(), true, true));

    let local: LocalTriangles = local_triangles(&expression, &progress)?[c.index()];
    assert_eq!((local.degree, local.triangles, local.clustering()), (3, 1, 1.0 / 3.0));

    let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &progress)? else {
        panic!("nothing is negative")
    };
    let rows: RowSummaries = paths.row_summaries(&progress)?;
    let RowSummary { reached, sum, max, closeness, .. } = rows.get(c);
    assert_eq!((reached, sum.to_weight(), max, closeness), (4, Some(11.into()), 6.into(), Some(0.3)));
    assert_eq!((rows.iter().len(), rows.summary().reachable_pairs), (4, 16));
    Ok(())
}

/// Counts vertices, and provides every method of a problem that explains itself.
struct Order;

impl Problem for Order {
    type Value = u64;

    fn empty(&mut self) -> u64 {
        0
    }

    fn vertex(&mut self, _: Node<'_>, _: VertexId) -> u64 {
        1
    }

    fn increment(&mut self, _: Node<'_>, _: Increment<'_>, below: &u64) -> u64 {
        below + 1
    }

    fn substitution(&mut self, children: Substitution<'_, u64>) -> u64 {
        children.values().sum()
    }
}

impl Explained for Order {
    const KEYWORD: &'static str = "order";
    const TITLE: &'static str = "Order";

    fn new(_: &Expression, _: &Progress) -> Self {
        Self
    }

    fn scalars(&self, value: &u64) -> Vec<Scalar> {
        vec![Scalar::new("order", *value)]
    }

    fn explain(&self, node: Node<'_>, values: &Values<u64>) -> Vec<String> {
        vec![format!("It has {} vertices.", values.of(node))]
    }

    fn witness(&self, node: Node<'_>, _: &Values<u64>) -> Option<Witness> {
        Some(Witness::vertices("all", node.vertices()))
    }

    fn per_vertex(&self, node: Node<'_>, _: &Values<u64>) -> Vec<Column> {
        vec![Column::new("one", vec![1u64; node.vertex_count()])]
    }

    fn textbook(graph: &Graph, _: &Progress) -> Option<Vec<Scalar>> {
        Some(vec![Scalar::new("order", graph.vertex_count())])
    }
}

#[test]
fn a_problem_of_ones_own_explains_itself() -> Outcome {
    let expression = Expression::from(kite()?);
    let (root, values) = (expression.root(), Evaluator::new(expression.root(), Order).run(&Progress::new())?);
    let Scalar { key, name, value, .. } = Order.scalars(values.of(root))[0];
    assert_eq!((key, name, value), ("order", "order", ScalarValue::Count(4)));
    assert_eq!(values.substitution(root).edge_weight(0, 1), Some(2.into()));
    let column = &Order.per_vertex(root, &values)[0];
    assert_eq!((column.name(), column.get(3)), ("one", 1u64.into()));

    let [a, b, c] = ["a", "b", "c"].map(|name| expression.find(name).unwrap());
    let witnesses =
        [Witness::path("p", [a, b, c]), Witness::cycle("c", [a, b, c]), Witness::edges("e", [[a, b]])];
    assert_eq!(witnesses.map(|witness| witness.arcs().count()), [2, 3, 1]);
    Ok(())
}

#[test]
#[cfg(feature = "cli")]
fn a_program_of_ones_own_is_put_together() {
    let program = graphexpr::Program::new().named("order", "1.0").problem::<Order>().opening("sample:mixed");
    let _: fn(graphexpr::Program) -> std::process::ExitCode = graphexpr::Program::run;
    // A usage error is the one ending that leaves the signals of the tests' process alone.
    assert_eq!(program.run_with(["order", "solve", "sample:mixed", "-p", "none"]), 2.into());
}

#[test]
#[cfg(feature = "petgraph")]
fn graphs_go_to_petgraph_and_back() -> Outcome {
    let graph = kite()?;
    let other: petgraph::graph::UnGraph<&str, Weight> =
        graph.to_petgraph(|v| graph.name(v), |u, v| graph.edge_weight(u, v).unwrap());
    assert_eq!(GraphBuilder::from_petgraph(&other, |_, name| name.to_string()).finish()?.edge_count(), 4);
    let weighted =
        GraphBuilder::from_weighted_petgraph(&other, |_, name| name.to_string(), |_, &weight| weight);
    assert_eq!(weighted.finish()?.edge_weight(0, 1), Some(2.into()));
    Ok(())
}
