//! The formats that number their vertices: DIMACS, METIS, Matrix Market, Pajek and graph6.

use crate::support::{File, file};

#[test]
fn dimacs_has_weights_comments_and_arcs() {
    file("g.col", "c x\nP COL 3 2\nN 2 -1,5\nE 1 2\nc y\n\ne 2 1\n").is("1-2 3").weighing("1 -1.5 1");
    file("g", "p max 3 1\nn 1 s\nn 3 t\na 1 3 9\n").is("1>3 2").weighing("1 1 1").noting("edge weights");
    file("g", "p ocr 2 1 1\n1 3\n").is("1-3 2");
    file("g", "p tdp 0 0\n").is("");
    file("g", "p tw 4 1\n1 2\n2 3\n3 4\n").is("1-2 2-3 3-4").noting("warning");
}

#[test]
fn broken_dimacs_is_refused_at_its_line() {
    file("g.gr", "p tw 3 2\n1 2\n").fails(2, "cut off");
    file("g.gr", "p tw 3 2\n1 2\n2").fails(3, "line ends");
    file("g.gr", "p tw 3 1\n0 2\n").fails(2, "no vertex `0`");
    file("g.col", "p edge 3 1\ne 1 4\n").fails(2, "no vertex `4`");
    file("g.gr", "a b c\n").fails(1, "--format edges");
    file("g", "p tw 2 0\np tw 2 0\n").fails(2, "second");
    file("g", "p cnf 2 1\n1 -2 0\n").fails(1, "not a graph");
}

#[test]
fn metis_has_blank_lines_for_isolated_vertices() {
    file("g.graph", "4 1\n\n% two\n3\n2\n\n").is("2-3 1 4").not_noting("note");
    file("g.graph", "4 1\n2\n1").is("1-2 3 4");
}

#[test]
fn the_metis_format_code_says_what_a_line_holds() {
    file("g.graph", "2 1 1\n2 9\n1 9\n").is("1-2").weighing("1 1").noting("edge weights");
    file("g.graph", "2 1 10\n5 2\n6 1\n").is("1-2").weighing("5 6");
    file("g.graph", "2 1 100\n5 2\n6 1\n").is("1-2").weighing("1 1");
    file("g.graph", "2 1 111 2\n3 5 0 2 9\n3 6 0 1 9\n").is("1-2").weighing("5 6").noting("2 weights");
}

#[test]
fn broken_metis_is_refused_at_its_line() {
    file("g.graph", "3 2\n2\n1 3\n").fails(3, "cut off");
    file("g.graph", "2 1\n2\n1\n1\n").fails(4, "too many");
    file("g.graph", "2 5\n2\n1\n").fails(1, "5 edges");
    file("g.graph", "2 1 1\n2 9\n1\n").fails(3, "edge's weight");
    file("g.graph", "2 1 12\n").fails(1, "format code");
    let one_sided = file("g.graph", "3 2 0\n\n1\n1\n");
    one_sided.clone().fails(3, "--directed");
    one_sided.directed(true).is("2>1 3>1");
}

fn matrix(kind: &str, body: &str) -> File {
    file("g.mtx", format!("%%MatrixMarket matrix {kind}\n{body}"))
}

#[test]
fn a_matrix_is_directed_unless_it_has_a_symmetry() {
    matrix("Coordinate PATTERN General", "3 3 1\n2 1\n").is("2>1 3").not_noting("weights");
    matrix("coordinate complex hermitian", "2 2 2\n1 1 1 0\n2 1 0 1\n").is("1-2").noting("1 loop");
    matrix("coordinate real skew-symmetric", "2 2 1\n\n2 1 -1.5D+00\n").is("1-2");
    matrix("coordinate integer general", "2 2 1\n1 2 0\n").is("1>2").noting("zero");
}

#[test]
fn an_array_lists_its_columns() {
    matrix("array real general", "2 2\n0\n3\n0\n0\n").is("2>1");
    matrix("array integer symmetric", "3 3\n0\n0\n1\n0\n1\n0\n").is("1-3 2-3");
    matrix("array real skew-symmetric", "3 3\n1\n0\n1\n").is("1-2 2-3");
    matrix("array complex general", "2 2\n0 0\n0 0\n0 1\n0 0\n").is("1>2");
}

#[test]
fn a_broken_matrix_is_refused_at_its_line() {
    matrix("coordinate pattern general", "2 3 0\n").fails(2, "square");
    matrix("coordinate pattern general", "2 2 2\n1 2\n").fails(3, "cut off");
    matrix("coordinate pattern general", "2 2 1\n1 2\n2 1\n").fails(4, "too many");
    matrix("coordinate real general", "2 2 1\n1 2").fails(3, "value");
    matrix("array real general", "2 2\n0\n1\n").fails(4, "cut off");
    matrix("coordinate real lopsided", "").fails(1, "`lopsided`");
    file("g.mtx", "2 2 1\n1 2\n").fails(1, "%%MatrixMarket");
}

#[test]
fn pajek_has_pairs_lists_and_matrices() {
    file("g", "*vertices 4\n*ARCS\n1 2\n*Edges\n2 3\n").is("1>2 2>3 3>2 4");
    file("g", "*Vertices 3\n*Arcs\n*Edges\n2 1\n").is("1-2 3");
    file("g", "*Vertices 3\n*Arcslist\n1 2 -3\n2\n").is("1>2 1>3");
    file("g", "*Vertices 2\n*Matrix\n0 0\n2.5 0\n").is("2>1").noting("edge weights");
    file("g", "*Vertices 3 1\n*Matrix\n0 1\n").is("1-3 2");
}

#[test]
fn pajek_labels_become_names_on_request() {
    let text = "*Vertices 3\n1 \"New \"York\"\" 0.1 0.2 box cost 4\n3 Zo&#235;\n*Edges\n1 3\n";
    file("g", text).is("1-3 2").labelled(&["New \"York\"", "", "Zoë"]);
    file("g", text).name_key("label").weight_key("cost").is("New \"York\"-Zoë 2").weighing("4 1 1");
}

#[test]
fn a_pajek_project_holds_several_networks_and_other_data() {
    let text = "*Network a\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n*Network b\n*Vertices 3\n*Arcs\n3 1\n";
    file("g.paj", text).is("1-2").noting("2 graphs");
    file("g.paj", text).index(2).is("3>1 2");
}

#[test]
fn broken_pajek_is_refused_at_its_line() {
    file("g.net", "*Vertices 3\n1 a\n2 b\n").fails(3, "cut off");
    file("g.net", "*Vertices 2\n*Edges\n1 3\n").fails(3, "no vertex `3`");
    file("g.net", "*Vertices 2\n*Edges\n1").fails(3, "line ends");
    file("g.net", "*Vertices 2\n*Matrix\n0 1\n").fails(3, "cut off");
    file("g.net", "*Vertices 2\n*Edgs\n").fails(2, "`*Edgs`");
    file("g.net", "*Edges\n1 2\n").fails(1, "*Vertices");
}

/// The first three lines are the examples in Brendan McKay's description of the formats.
#[test]
fn graph6_and_its_kin_count_from_zero() {
    file("g", "DQc\n").is("0-2 0-4 1-3 3-4");
    file("g", ":Fa@x^\n").is("0-1 0-2 1-2 5-6 3 4");
    file("g", "&DI?AO?\n").is("0>2 0>4 3>1 3>4");
    file("g", ">>digraph6<<&AO").is("0>1");
    file("g.g6", "?\n").is("");
    let long = file("g", format!("~??~_{}\n", "?".repeat(325))).read().expression;
    assert_eq!((long.root().vertex_count(), long.root().edge_count()), (63, 1));
    assert_eq!(file("g", ":~~???~??").read().expression.root().vertex_count(), 258_048);
}

#[test]
fn the_index_picks_a_line_of_graph6() {
    let lines = file("g.g6", "A_\nBw\n;f\n");
    lines.clone().is("0-1").noting("3 graphs");
    lines.clone().index(2).is("0-1 0-2 1-2").not_noting("--index");
    lines.clone().index(3).is("0-2 1-2");
    lines.index(4).fails(0, "holds 3 graphs");
}

#[test]
fn broken_graph6_is_refused_at_its_line() {
    file("g.g6", "A_\nDQ\n").index(2).fails(2, "cut off");
    file("g.g6", "DQcc\n").fails(1, "too long");
    file("g.g6", "~?").fails(1, "cut off");
    file("g.g6", "Dé\n").fails(1, "`é`");
    file("g.s6", ";f\n").fails(1, "before it");
}

#[test]
fn matrix_market_may_have_its_sizes_in_a_comment() {
    let banner = "%%MatrixMarket matrix coordinate";
    file("g", format!("{banner} pattern symmetric\n% 4 4 2\n2 1\n3 1\n")).is("1-2 1-3 4");
    file("g", format!("{banner} pattern general\n% 2 4 4\n2 1\n3 1\n")).is("2>1 3>1 4");
    file("g", format!("{banner} unsigned-integer symmetric\n% 3 3 2\n2 2 7\n3 1 1\n")).is("1-3 2");
    file("g", format!("{banner} real symmetric\n% 9 9 9\n3 3 1\n2 1 1\n")).is("1-2 3");
    file("g", format!("{banner} pattern symmetric\n% 4 4 3\n2 1\n3 1\n")).fails(4, "cut off");
}
