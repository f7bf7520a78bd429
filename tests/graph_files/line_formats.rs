//! Adjacency lists, SIF, TGF, GDF, LGL, and rows of tails and heads.

use crate::support::file;

const NETWORKX: &str = "#make.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n";

#[test]
fn an_adjacency_list_is_known_by_its_ending_its_comments_or_its_rows() {
    file("g.adjlist", "1 2 3\n").is("1-2 1-3");
    file("g", format!("{NETWORKX}1 2 3\n2\n3\n")).is("1-2 1-3");
    file("g", "1 2 3\n2 3\n3\n").is("1-2 1-3 2-3").noting("--format edges");
    file("g.csv", "a,b,c,\nb,c,,\nc,d,e,f\n").is("a-b a-c b-c c-d c-e c-f");
    file("g", "1 2 4\n2 1 3\n3 2 4\n4 1 3\n").is("1-2 1-4 2-3 3-4");
    file("g.adjlist", "New York\tReno\nReno\n").is("New York-Reno");
    file("g.adjlist", "a b c\n").directed(true).is("a>b a>c");
    // Weights that only some edges have.
    file("g", "1 2 3\n2 3\n3 4 1\n").is("1-2 2-3 3-4");
    file("g", "a b friend\nb c\n").is("a-b b-c");
}

#[test]
fn a_row_of_an_adjacency_list_may_be_very_long() {
    let row: Vec<String> = (0..70_000).map(|vertex| vertex.to_string()).collect();
    assert_eq!(file("g.adjlist", row.join(" ")).read().expression.root().edge_count(), 69_999);
}

#[test]
fn names_with_blanks_in_an_adjacency_list_are_refused() {
    file("g", format!("{NETWORKX}1 2 3\n2\n")).fails(4, "cut off");
    file("g", format!("{NETWORKX}New York Reno\nReno\n")).fails(4, "blank");
    file("g.adjlist", "New York San Diego Reno\nSan Diego New York\nReno New York\n").fails(1, "`New York`");
}

#[test]
fn the_multi_line_form_counts_its_neighbours() {
    for name in ["g", "g.adjlist"] {
        file(name, "1 2\n2 {}\n3 {'weight': 2}\n2 0\n3 0\n4 0\n").is("1-2 1-3 4").noting("edge weights");
    }
    file("g.adjlist", "a 2\nb\nc\nd 0\n").is("a-b a-c d");
    file("g.csv", "a,1\nb,{'x': 1, 'y': 2}\n").is("a-b");
    file("g", "a 2\nb {}\n").fails(2, "cut off");
    file("g", "a 1\nb {'weight': 2").fails(2, "in braces");
}

#[test]
fn lists_after_a_colon_may_be_wrapped_and_of_several_graphs() {
    file("g", "a: b c\nb: c\nc:\n").is("a-b a-c b-c");
    file("g", "0: 1, 2\n1: 2\n").is("0-1 0-2 1-2");
    let showg =
        "\nGraph 1, order 3.\n  0 : 1\n      2;\n  1 : 0;\n  2 : 0;\n\nGraph 2, order 2.\n  0 : ;\n  1 : ;\n";
    file("g", showg).is("0-1 0-2").noting("2 graphs");
    file("g", showg).index(2).is("0 1");
    file("g", "Graph 1, order 3.\n0 : 1;\n1 : 0;\n").fails(3, "cut off");
    file("g", "Graph 1, order 2.\n0 : 1;\n1 : 0").fails(3, "cut off");
}

#[test]
fn sif_has_a_kind_between_a_vertex_and_its_partners() {
    file("g.sif", "a binds b c\nd\n").is("a-b a-c d");
    file("g.sif", "New York\tflies to\tReno\n").is("New York-Reno");
    file("g.sif", "source\tinteraction\ttarget\na\tpp\tb\n").is("a-b");
    file("g.sif", "node1 pp node2\n").is("node1-node2");
    file("g", "hub pp a\nhub pp b\n").is("a-hub b-hub").noting("SIF");
    file("g.sif", "a pp b\nb pp\n").fails(2, "the line ends");
}

#[test]
fn tgf_declares_its_vertices_above_a_hash() {
    file("g.tgf", "1 First one\n2\n3 Third\n#\n2 1 a label\n").is("1-2 3").labelled(&[
        "First one",
        "",
        "Third",
    ]);
    file("g", "1 Ash\n2 Birch\n#\n1 2\n").name_key("label").is("Ash-Birch");
    file("g", "1 2\n2 3\n3 1\n#\n1 3\n").is("1-2 1-3 2-3");
    file("g.tgf", "1 a\n#\n1 2\n").fails(3, "not declared");
    file("g.tgf", "1 a\n2 b\n#\n1\n").fails(4, "the line ends");
}

#[test]
fn gdf_has_quotes_defaults_and_directed_edges() {
    let nodes =
        "nodedef> name VARCHAR, label VARCHAR, toll DECIMAL(5,2) default 4\na,'Ash, it's old',1.5\nb,\"B\"\n";
    let with = |edges: &str| {
        file("g", format!("{nodes}edgedef>node1,node2,directed BOOLEAN,weight DOUBLE\n{edges}"))
    };
    with("b,a,true,2\n").weight_key("toll").is("b>a").weighing("1.5 4").labelled(&["Ash, it's old", "B"]);
    with("b,a\n").is("a-b");
    with("b,c\n").fails(5, "not declared");
    with("b\n").fails(5, "the line ends");
    with("b,a,maybe\n").fails(5, "true or false");
    with("b,a,true,1,5\n").fails(5, "needs quotes");
    file("g", nodes).fails(3, "cut off");
}

#[test]
fn lgl_lists_neighbours_below_a_hash() {
    for name in ["g.lgl", "g"] {
        file(name, "# a\nb\nc\n# b\nc\n# d\n").is("a-b a-c b-c d");
        file(name, "# 1\n2 5\n3 7\n# 2\n3 1\n").is("1-2 1-3 2-3").noting("edge weights");
    }
    file("g", "# friends\n1 2\n# work\n2 3\n").is("1-2 2-3");
    file("g.lgl", "# a\nb x\n").fails(2, "the edge's weight");
    file("g.lgl", "# a\nb\n#").fails(3, "one name");
}

#[test]
fn tails_may_stand_in_one_row_and_heads_in_the_next() {
    file("g", "0 0 1 2\n1 2 2 3\n").is("0-1 0-2 1-2 2-3").noting("a row of tails");
    file("g.csv", "source,a,b\ntarget,b,c\nweight,1,2\n").directed(true).is("a>b b>c");
    file("g", "1 2 5 9\n2 3 4 8\n").is("1-2 2-3");
    file("g", "1 2 5 9\n2 3 4 8\n").format("edge-index").is("1-2 2-3 4-5 8-9");
    file("g", "0 0 1 2\n1 2 2\n").format("edge-index").fails(2, "4 tails, but 3 heads");
    file("g.csv", "0,1,2\n1,2,0\n\"5,6,7\n").format("edge-index").fails(3, "quote");
}
