//! Edge lists, CSV and TSV.

use std::collections::BTreeSet;

use crate::support::file;

#[test]
fn names_stay_as_typed() {
    file("g", "7 007\n7 7.0\n0 00\n123456789012345678901234 7\n")
        .is("0-00 007-7 123456789012345678901234-7 7-7.0");
    file("g", "C# #F\nC# a%b # a remark\n").is("#F-C# C#-a%b").not_noting("--columns");
}

#[test]
fn numbers_and_other_names_agree_with_plain_splitting() {
    let mut rng = fastrand::Rng::with_seed(3);
    for separator in [" ", "   ", "\t", "\t ", ",", ";"] {
        let mut name = || match rng.u8(..12) {
            0 => format!("0{}", rng.u8(..20)),
            1 => format!("{}x", rng.u8(..20)),
            2 => rng.u64(..).to_string(),
            digits => (10u64.pow(digits.into()) / 1000 + rng.u64(..9) - 1).to_string(),
        };
        let rows: Vec<[String; 2]> = (0..3000).map(|_| [name(), name()]).collect();
        let text: String = rows.iter().map(|row| row.join(separator) + "\n").collect();
        let graph = file("g", text).directed(true).read().expression;
        let arcs =
            graph.root().edges().map(|(tail, head)| [tail, head].map(|end| graph.name(end).to_owned()));
        assert_eq!(arcs.collect::<BTreeSet<_>>(), rows.iter().filter(|[u, v]| u != v).cloned().collect());
        assert_eq!(graph.root().vertex_count(), rows.iter().flatten().collect::<BTreeSet<_>>().len());
    }
}

#[test]
fn the_separator_is_found() {
    for text in [
        "a b\nb c\n",
        "  a \t b\nb    c  \n",
        "a\tb\nb c\n",
        "a, b\nb , c\n",
        "a;b;1,5\nb;c;2,5\n",
        "a b 1,5\nb c 2,5\n",
        "a|b\nb|c\n",
        "\"a\" \"b\"\n\"b\" c\n",
        "\"a\", \"b\" ,\n,,\n\n\"b\",c,\n",
        "a b {'weight': 1, 'kind': 'x'}\nb c {}\n",
        "sep=:\na:b\nb:c\n",
    ] {
        file("g.txt", text).is("a-b b-c");
    }
    file("g.csv", "a\tb\nb\tc\n").is("a-b b-c");
    file("g.csv", "a b\nb c\n").is("a-b b-c");
    file("g", "New York\tSan José\nLos Angeles\n").is("New York-San José Los Angeles");
    file("g", "New York City,San José\n").is("New York City-San José");
    file("g", "a, b\tc\nd, e\tc\n").is("a, b-c c-d, e");
    file("g", "(0,1) (0,2)\n").is("(0,1)-(0,2)");
    file("g", "1 2\t0.5\n").is("1-2");
}

#[test]
fn quotes_hold_separators_quotes_and_line_ends() {
    file("g.csv", "\"a,\"\"b\"\"\",\"c\nd\"\n\"#e\",\"Doc\" Watson\n").is("\"Doc\" Watson-#e a,\"b\"-c\nd");
    file("g.csv", "a,b\n\"c,d\ne,f\n").fails(2, "never closed");
    file("g.csv", "a,b\n\"c,d\n\"e\",f\n").fails(2, "never closed");
    file("g", "a b\n\"c d\n").fails(2, "never closed");
}

#[test]
fn a_header_names_a_pair_of_columns() {
    for header in [
        "Source Target",
        "FROM to",
        "src dst",
        "node1 node2",
        "FromNodeId ToNodeId",
        "\"source_id\" \"target_id\"",
    ] {
        file("g", format!("{header}\nb a\n")).directed(true).is("b>a").noting("line 1 as the header");
        file("g", format!("# {header}\nb a\n")).directed(true).is("b>a");
    }
    file("g.csv", ",weight,Target,Source\n0,2,a,b\n").directed(true).is("b>a").noting("edge weights");
    file("g.csv", "buyer,seller,Weight\nb,a,2\n").is("a-b").noting("line 1 as the header");
    file("g.csv", "b,a,cost\nb,c,gain\n").is("a-b b-c");
    file("g.tsv", "id\tsource\ttarget\n\tb\ta\n").directed(true).is("b>a");
    file("g", "#time,to,from\n5,a,b\n").directed(true).is("b>a");
    file("g", "# trips from A to B\na b 1 2 3\n").is("a-b");
    file("g", "source sink\nv1 v2\n").is("sink-source v1-v2");
}

#[test]
fn a_title_may_stand_above_the_header() {
    for title in ["Roads from A to B\n", "My roads\n", "Roads, 2024\n\n", "Made by,me\nOn,Monday\n,\n"] {
        file("g", format!("{title}from,to\na,b\n")).is("a-b").noting("as the header");
    }
    file("g", "Roads from A to B\nfrom to\na b\n").is("a-b");
    let words = file("g", "come from\ngo to\nfrom to\n");
    words.clone().fails(3, "--no-header");
    words.header(false).is("come-from from-to go-to");
}

#[test]
fn a_doubtful_first_row_names_the_flag_that_settles_it() {
    let unknown = file("g.csv", "buyer,seller\n1,2\n");
    unknown.clone().is("1-2").noting("--no-header");
    unknown.header(false).is("1-2 buyer-seller");
    let known = file("g", "from to\nto fro\n");
    known.clone().is("fro-to").noting("warning: `to`");
    known.header(false).is("fro-to from-to");
    file("g.csv", "Id,Label\n1,a\n").fails(1, "table of vertices");
}

#[test]
fn a_first_line_is_counts_only_when_both_match() {
    file("g", "3 2\n10 20\n20 30\n").is("10-20 20-30").noting("counts");
    file("g", "% sizes\n3 3 2\n10 20\n20 30\n").is("10-20 20-30");
    file("g", "2 1\n10 20\n20 10\n").is("10-20");
    file("g", "3 3\n10 20\n20 30\n").is("10-20 20-30 3");
    file("g", "4 2\n10 20\n20 30\n").is("10-20 2-4 20-30").noting("--header");
    file("g", "4 2\n10 20\n20 30\n").header(true).is("10-20 20-30");
    file("g", "3 2\n10 20\n20 30\n").header(false).is("10-20 2-3 20-30");
}

#[test]
fn comments_and_the_type_column_set_the_direction() {
    file("g", "# Directed graph (each unordered pair of nodes is saved once)\n2 1\n").is("2>1");
    file("g", "# UNDIRECTED GRAPH: x.txt\n2 1\n").is("1-2").not_noting("--directed");
    file("g", "# Directed by Ridley Scott\n2 1\n").is("1-2").noting("--directed");
    file("g", "% asym positive\n% 1 2 2\n2 1 5\n").is("2>1");
    file("g", "% sym unweighted\n2 1\n").directed(true).is("1>2 2>1");
    file("g", "# directed\n2 1\n1 2\n").directed(false).is("1-2");
    file("g.csv", "Source,Target,Type\na,b,Directed\nb,c,undirected\n").is("a>b b>c c>b");
    file("g.csv", "to,from,type\na,b,mutual\nb,a,mutual\na,b,directed\n")
        .is("a>b b>a")
        .noting("2 repeated arcs");
    file("g.csv", "Source,Target,Type\nb,a,friend\n").is("a-b");
}

#[test]
fn the_sides_of_a_konect_bipartite_graph_are_numbered_apart() {
    file("out.x", "% bip unweighted\n1 1\n1 2\n2 1\n").is("L1-R1 L1-R2 L2-R1").not_noting("loop");
}

#[test]
fn vertices_without_edges_are_kept() {
    file("g", "a b\nc\nd d\n").is("a-b c d").noting("dropped 1 loop\n").noting("line 2");
}

#[test]
fn rows_that_are_no_edges_are_not_misread_silently() {
    file("g.csv", "source,target,w\na,b,1\nTotal,,1\n").fails(3, "no target");
    file("g.csv", "a,b\n,c\n").fails(2, "no source");
    file("g.csv", "Roads\na,b\n").is("a-b Roads").noting("--header");
    file("g.csv", "a b,c\na\u{a0}b,c\n").read().noting("warning: `a\\u{a0}b`");
    file("g.csv", "a,c\n\"a \",c\n").read().noting("only in their blanks");
    file("g", "a -> b\n").format("edges").fails(1, "`->`");
    file("g", "a b x y\nb c\n").read().noting("warning: line 2");
    file("g.csv", "source,target\n#tag,b\na,b\n").is("a-b").noting("warning: line 2");
    file("g", "# Nodes: 4 Edges: 3\n1 2\n").read().noting("may be cut off");
    file("g", "% sym unweighted\n% 3 4 4\n1 2\n").read().noting("may be cut off");
}
