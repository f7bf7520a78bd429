//! Conversion from and to petgraph.

use graphexpr::GraphBuilder;
use petgraph::graph::{DiGraph, UnGraph};
use petgraph::visit::{NodeFiltered, Reversed};

use crate::edges;

#[test]
fn holes_repeats_and_adaptors_come_in() {
    let mut other = DiGraph::<&str, ()>::new();
    let [a, gone, b, c] = ["a", "gone", "b", "c"].map(|name| other.add_node(name));
    other.extend_with_edges([(a, gone), (a, b), (a, b), (c, b)]);
    let kept = NodeFiltered::from_fn(&other, |node| node != gone);
    let graph = GraphBuilder::from_petgraph(&kept, |_, name| name.to_string()).finish().unwrap();
    assert_eq!((graph.vertex_count(), edges(&graph).as_str()), (3, "a>b c>b"));
    let turned = GraphBuilder::from_petgraph(Reversed(&kept), |node, _| node.index().to_string());
    assert_eq!(edges(&turned.finish().unwrap()), "2>0 2>3");

    let alike = GraphBuilder::from_petgraph(&other, |_, _| "x".into());
    assert_eq!(alike.finish().unwrap_err().to_string(), "two nodes have the name `x`");
    other.add_edge(c, c, ());
    let looped = GraphBuilder::from_petgraph(&other, |_, name| name.to_string());
    assert!(looped.finish().unwrap_err().to_string().contains("loop at `c`"));
}

#[test]
fn a_graph_goes_out_in_either_direction() {
    for (mut builder, as_arcs, as_edges) in [
        (GraphBuilder::directed(), "a>b b>a c>b", "a-b b-c"),
        (GraphBuilder::undirected(), "a>b b>a b>c c>b", "a-b b-c"),
    ] {
        [("a", "b"), ("b", "a"), ("c", "b")].into_iter().for_each(|(tail, head)| builder.edge(tail, head));
        let graph = builder.finish().unwrap();
        let directed: DiGraph<&str, ()> = graph.to_petgraph(|v| graph.name(v), |_, _| ());
        let undirected: UnGraph<&str, ()> = graph.to_petgraph(|v| graph.name(v), |_, _| ());
        assert_eq!(undirected.edge_count(), 2);
        let back = [
            GraphBuilder::from_petgraph(&directed, |_, name| name.to_string()),
            GraphBuilder::from_petgraph(&undirected, |_, name| name.to_string()),
        ];
        assert_eq!(back.map(|builder| edges(&builder.finish().unwrap())), [as_arcs, as_edges]);
    }
}

#[test]
fn edge_weights_come_in_and_go_out() {
    let other = DiGraph::<(), i64>::from_edges([(0, 1, 4), (0, 1, -2), (1, 0, 0), (2, 1, 7)]);
    let builder =
        GraphBuilder::from_weighted_petgraph(&other, |node, _| node.index().to_string(), |_, &km| km.into());
    let graph = builder.finish().unwrap();
    let back: DiGraph<(), f64> = graph.to_petgraph(|_| (), |u, v| graph.edge_weight(u, v).unwrap().to_f64());
    assert!(back.edge_weights().eq(&[-2.0, 0.0, 7.0]));
}
