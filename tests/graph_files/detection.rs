//! Telling instances from graph files, and formats from each other.

use graphexpr::internal::formats::Source;
use graphexpr::internal::formats::graphs::{FileKind, Guess, Options};

use crate::support::{Folder, file};

#[track_caller]
fn assert_kind(name: &str, text: &str, expected: &str) {
    let kind = match Guess::of(&Source::from_text(name, text.into()), &Options::default()).unwrap().kind {
        FileKind::Instance => "instance",
        FileKind::Graph(format) => format.names[0],
    };
    assert_eq!(kind, expected, "{text}");
}

#[test]
fn instances_are_known_without_an_ending_even_when_broken() {
    for text in [
        "expression: a",
        "# a comment\n\nname: Two words\nexpression: a",
        "---\nexpression: a",
        "%YAML 1.2\n---\nexpression: a",
        "expresion:\n  join: [a, b]",
        "\"expression\": a",
        "expression:a",
        "name Party\nexpression:\n  join: [a",
        "name: from to\nexpression:\n  union: [from, to]",
        "description: from, to\nexpression: {union: [from, to]}",
        "description: A graph [small]\nexpression: a",
        "- a\n- b",
        "{expression: a}",
        "{\"name\": \"nodes\", \"expression\": {\"subst\": {}, \"edges\": []}}",
        "{\"edges\": [], \"expression\": \"a\"}",
        "{\"directed\": true, \"expr",
        "{}",
        "{",
    ] {
        assert_kind("-", text, "instance");
    }
    assert_kind("a.YML.gz", "1", "instance");
    assert_kind("a.json", "", "instance");
}

#[test]
fn json_with_nodes_is_a_graph_even_when_broken() {
    assert_kind("a.json", "{\"directed\": true, \"graph\": {\"expression\": 1}, \"nodes\": [", "node-link");
    assert_kind("-", "{\"directed\": true, \"multigraph\": fal", "node-link");
    assert_kind("-", "{\"edges\": [[1, 2]]}", "node-link");
}

#[test]
fn edge_lists_that_resemble_something_else_stay_edge_lists() {
    for text in [
        "c d\np q\n",
        "graph theory\ntheory practice\n",
        "http://a http://b\n",
        "a:1 b:2\n",
        "<a> <b>\n",
        "Exported: Monday\n\nsource,target\na,b\n",
        "3 2\n1 2\n2 3\n",
        "2 1\n3 1\n",
        "alice\nbob\n",
        "expression protein\nprotein gene\n",
    ] {
        assert_kind("-", text, "text");
    }
}

#[test]
fn a_signature_wins_over_the_ending_and_the_ending_over_the_looks() {
    assert_kind("a.graph", "p tw 2 1\n1 2\n", "dimacs");
    assert_kind("a.csv", "graph { a -- b }", "dot");
    assert_kind("a.xml", "<gexf/>", "gexf");
    assert_kind("a.graph.gz", "2 1\n", "metis");
    assert_kind("a.txt", "3 2\n2\n1 3\n2\n", "metis");
    assert_kind("dot", "1 2\n", "text");
}

#[test]
fn dot_is_not_gml_whatever_it_starts_with() {
    for name in ["g.dot", "g.gml", "-"] {
        file(name, "graph {\n graph [bb=\"0,0,1,1\"];\n a -- b }").is("a-b");
        file(name, "graph{graph[x=1] a -- b }").is("a-b");
        file(name, "digraph G { graph [rankdir LR] a -> b }").is("a>b");
    }
}

#[test]
fn plain_pairs_are_an_edge_list_under_any_ending_unless_they_have_its_header() {
    for ending in
        ["graph", "net", "gml", "dot", "mtx", "gr", "g6", "json", "yaml", "sif", "gdf", "lgl", "tgf"]
    {
        file(&format!("g.{ending}"), "1 2\n2 3\n3 1\n").is("1-2 1-3 2-3").noting("plain pairs");
    }
    file("g.net", "1 2 0.5\n2 3 1\n").is("1-2 2-3");
    file("g.graph", "4 4\n2 4\n1 3\n").fails(3, "cut off");
    file("g.mtx", "3 3 2\n1 2 1\n2 3 1\n").fails(1, "MatrixMarket");
    file("g.tgf", "1 Ash\n2 Birch\n").fails(2, "cut off");
    file("g.gr", "e 1 2\ne 2 3\n").fails(1, "`p edge");
}

#[test]
fn formats_that_are_not_read_are_refused_by_name() {
    for (text, name) in [
        ("dl n=2 format=edgelist1\ndata:\n1 2\n", "UCINET"),
        ("DL\nN=2\nDATA:\n0 1\n1 0\n", "UCINET"),
        ("LEDA.GRAPH\nstring\nint\n-2\n", "LEDA"),
        ("graph TD\n  a --> b\n", "Mermaid"),
        ("flowchart LR;\n  a[One] --- b\n", "Mermaid"),
        ("graph 1 0.75 1.5\nnode a 0.4 1.2 0.7 0.5 a solid ellipse black grey\n", "Graphviz's plain"),
        ("%!PS-Adobe-3.0\nsave\n", "drawing"),
        ("\\documentclass{report}\n", "LaTeX"),
        ("| from | to |\n|---|---|\n| a | b |\n", "ruled lines"),
        ("array([[0, 1],\n       [1, 0]])", "numpy"),
        ("IGRAPH U--- 2 1 --\n+ edges:\n0--1\n", "igraph"),
        ("roads\n3 2\na\n1 2\nb\n0\nc\n0\n", "p2g"),
    ] {
        file("g.txt", text).fails(1, name);
    }
    file("g.txt", "graph TD\nTD dl\n").is("TD-dl TD-graph");
    file("g.txt", "dl n\nn m\n").is("dl-n m-n");
}

#[test]
fn metis_with_arcs_is_refused_with_the_flags_that_read_it() {
    let arcs = file("g", "3 2 0\n2\n3\n\n");
    arcs.clone().fails(1, "--format metis --directed");
    arcs.format("metis").directed(true).is("1>2 2>3");
}

#[test]
fn gr_is_pace_or_a_directed_road_network() {
    file("a.gr", "p tw 3 1\n2 1\n").is("1-2 3");
    file("a.gr", "p sp 3 1\na 2 1 70\n").is("2>1 3");
}

#[test]
fn the_format_flag_wins() {
    let folder = Folder::with(&[("g.net", "a b c\n"), ("g.graph", "expression: a\n")]);
    folder.run("check g.net").ends(2, "--format edges");
    assert_eq!(folder.run("check g.net --format EdgeList --json").json()["edges"], 1);
    assert_eq!(folder.run("check g.graph --format yaml --json").json()["vertices"], 1);
    assert_eq!(folder.pipe("{\"links\": [[1, 2]]}", "check - --format json --json").json()["edges"], 1);
    folder.run("check g.net --format grafml").ends(2, "graphml");
}

#[test]
fn direction_flags_work_on_instances() {
    file("a.yaml", "expression: {join: [a, b]}").directed(true).is("a>b b>a");
    file("a.yaml", "directed: true\nexpression: {order: [b, a]}").directed(false).is("a-b");
    file("a.yaml", "expression: a").name_key("label").is("a").noting("without --name-key");
}
