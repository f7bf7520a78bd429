//! Building a graph, and the ways between it, an expression and a file.

use graphexpr::{
    DecomposeOptions, ExportError, ExportFormat, Expression, Graph, GraphBuilder, Instance, Paths, Progress,
    ReadOptions, ShortestPaths, Syntax, Weight, count_triangles, decompose,
};

use crate::edges;

/// A triangle with a tail and a lone vertex, named to be awkward.
fn decorated(mut builder: GraphBuilder) -> Graph {
    for (tail, head) in [("a b", ""), ("", "null"), ("null", "a b"), ("null", "<Zoë>"), ("a b", "")] {
        builder.edge(tail, head);
    }
    builder.vertex("alone");
    builder.set_weight("null", "-0.25".parse().unwrap());
    builder.set_label("alone", "first");
    builder.set_label("alone", "second");
    builder.finish().unwrap()
}

#[test]
fn a_graph_comes_back_from_its_expression_and_its_files() {
    let progress = Progress::new();
    for graph in [GraphBuilder::undirected(), GraphBuilder::directed()].map(decorated) {
        assert_eq!((graph.edge_count(), graph.label(4), graph.label(0)), (4, Some("second"), None));
        let expression = Expression::from(graph.clone());
        assert_eq!(Graph::try_from(&expression).unwrap(), graph);

        let read = |bytes: &[u8], options| Graph::read("-", bytes, &options, &progress).unwrap().0;
        let mut text = Vec::new();
        Instance::new(expression.clone()).write(Syntax::Yaml, &mut text).unwrap();
        assert_eq!(read(&text, ReadOptions::new()), graph);
        for format in [ExportFormat::Dot, ExportFormat::Graphml] {
            text.clear();
            let notes = expression.export(format, &mut text, &progress).unwrap();
            assert!(notes.last().unwrap().message().contains(r#"ReadOptions::weight_key("weight") reads"#));
            assert_eq!(read(&text, ReadOptions::new().weight_key("weight")), graph);
        }

        let found = decompose(&graph, &DecomposeOptions::new(), &progress).unwrap().expression;
        assert_eq!(count_triangles(&found, &progress), Ok(1));
        assert_eq!(found.weight(found.find("null").unwrap()), graph.weight(2));
    }
}

#[test]
fn an_export_says_what_it_drops_and_why_it_ends() {
    let (expression, progress) = (Expression::from(decorated(GraphBuilder::undirected())), Progress::new());
    let notes = expression.export(ExportFormat::Mtx, Vec::new(), &progress).unwrap();
    assert_eq!(
        notes[1].message(),
        "weights were dropped; ExportFormat::Graphml and ExportFormat::Dot keep them"
    );
    let export = |room: &mut [u8]| expression.export(ExportFormat::Pace, room, &progress);
    assert!(matches!(export(&mut [0; 3]), Err(ExportError::Io(_))));
    progress.stop();
    assert!(matches!(export(&mut [0; 300]), Err(ExportError::Stopped(_))));
}

#[test]
fn the_empty_graph_works_everywhere() {
    let (empty, progress) = (GraphBuilder::undirected().finish().unwrap(), Progress::new());
    let found = decompose(&empty, &DecomposeOptions::new(), &progress).unwrap().expression;
    for expression in [Expression::default(), empty.clone().into(), found] {
        assert_eq!(Graph::try_from(&expression).unwrap(), empty);
        assert_eq!((expression.find("a"), expression.parameters().k), (None, 0));
        assert_eq!(count_triangles(&expression, &progress), Ok(0));
        let Ok(Paths::Shortest(paths)) = ShortestPaths::of(expression.root(), &progress) else { panic!() };
        assert_eq!(paths.summary(&progress).unwrap().sum.to_weight(), Some(Weight::ZERO));
        let mut text = Vec::new();
        expression.export(ExportFormat::Graph6, &mut text, &progress).unwrap();
        assert_eq!(text.split_off(0), b"?\n");
        Instance::new(expression).write(Syntax::Json, &mut text).unwrap();
        assert_eq!(Graph::read("i.json", &text[..], &ReadOptions::new(), &progress).unwrap().0, empty);
    }
}

#[test]
fn the_first_mistake_in_building_is_named() {
    let built = |steps: fn(&mut GraphBuilder)| {
        let mut builder = GraphBuilder::undirected();
        builder.edge("mill", "ford");
        steps(&mut builder);
        builder.finish().map(|graph| edges(&graph)).unwrap_or_else(|error| error.to_string())
    };
    assert_eq!(built(|builder| builder.edge("ford", "mill")), "mill-ford");
    assert_eq!(
        built(|builder| {
            builder.set_label("mil", "x");
            builder.edge("a", "a");
        }),
        "a label is given for `mil`, which is not yet a vertex; did you mean `mill`?"
    );
    assert!(built(|builder| builder.set_weight("mill", "1e40".parse().unwrap())).contains("1e40 and 1"));
}

#[test]
fn edge_weights_go_from_a_graph_to_an_expression_and_back() {
    let weight = |text: &str| text.parse::<Weight>().unwrap();
    for (mut builder, from_a) in [(GraphBuilder::undirected(), "-0.125"), (GraphBuilder::directed(), "3")] {
        builder.edge("a", "c");
        builder.weighted_edge("a", "b", weight("4"));
        builder.weighted_edge("a", "b", weight("3"));
        builder.weighted_edge("b", "a", weight("-0.125"));
        builder.edge("c", "d");
        builder.set_weight("d", weight("0.5"));
        let graph = builder.finish().unwrap();
        let weights = [(0, 1), (0, 2), (2, 0), (1, 3), (0, 3)].map(|(u, v)| graph.edge_weight(u, v));
        assert_eq!(weights, ["0", from_a, "-0.125", "0", "none"].map(|text| text.parse().ok()));
        assert_eq!(Graph::try_from(&Expression::from(graph.clone())).unwrap(), graph);

        let found = decompose(&graph, &DecomposeOptions::new(), &Progress::new()).unwrap().expression;
        let back = Graph::try_from(&found).unwrap();
        let [a, b] = ["a", "b"].map(|name| found.find(name).unwrap().index());
        assert_eq!(back.edge_weight(a, b), Some(weight(from_a)));
    }

    let mut builder = GraphBuilder::undirected();
    builder.weighted_edge("a", "b", weight("1e-60"));
    assert!(builder.finish().unwrap_err().to_string().contains("cannot be added exactly"));
}
