//! Headers, columns and counts of the tables that other programs write.

use crate::support::{Folder, file};

const ROWS: &str = "Ash,Birch\nBirch,Cedar\n";
const PATH: &str = "Ash-Birch Birch-Cedar";

#[test]
fn a_header_has_the_words_or_the_form_of_column_names() {
    for header in [
        "Gene1,Gene2",
        "Person A,Person B",
        "u,v",
        "parent,child",
        "V1,V2",
        "A,B",
        "0,1",
        "protein_1,protein_2",
        "caller,callee",
        "actor,movie",
        "von,nach",
        "geneA,geneB",
        "sender_id,recipient_id",
    ] {
        file("g.csv", format!("{header}\n{ROWS}")).is(PATH).noting("line 1 as the header");
    }
    file("g.csv", "Kunde,Lieferant\n1,2\n").is("1-2");
    file("g.csv", "wer,wen,km\nAsh,Birch,2\n").is("Ash-Birch");
    file("g", "My graph of roads\n1 2\n2 3\n").is("1-2 2-3");
    file("g.csv", format!("Trees\nGene1,Gene2\n{ROWS}")).is(PATH).noting("line 2 as the header");
}

#[test]
fn names_that_recur_or_merely_never_recur_are_an_edge() {
    file("g", "u v\nv w\n").is("u-v v-w");
    file("g", "u v\nx y\n").is("u-v x-y");
    file("g", "node1 node2\nnode2 node3\n").is("node1-node2 node2-node3").not_noting("warning");
    file("g", "Gene1 Gene2\nGene3 Gene4\n").is("Gene1-Gene2 Gene3-Gene4");
    file("g", "ann bob\ncy di\n").is("ann-bob cy-di");
    let numbers: String = (1..3000).map(|next| format!("{} {next}\n", next - 1)).collect();
    let late = file("g", format!("start end\n{numbers}5 end\n")).read().not_noting("header");
    assert!(late.expression.find("start").is_some());
}

#[test]
fn row_numbers_are_no_vertices() {
    for text in [
        ",a,b\n0,Ash,Birch\n1,Birch,Cedar\n",
        ",0,1\n7,Ash,Birch\n3,Birch,Cedar\n",
        "Unnamed: 0,wer,wen\n0,Ash,Birch\n1,Birch,Cedar\n",
        "0,Ash,Birch\n1,Birch,Cedar\n",
        "\"V1\" \"V2\"\n\"4\" \"Ash\" \"Birch\"\n\"9\" \"Birch\" \"Cedar\"\n",
        "\tsource\ttarget\n0\tAsh\tBirch\n1\tBirch\tCedar\n",
        "  Person A  Person B\n0      Ash     Birch\n1    Birch     Cedar\n",
    ] {
        for flag in [None, Some(true)].into_iter().take(if text.starts_with('0') { 1 } else { 2 }) {
            file("g", text).with(|options| options.header = flag).is(PATH).not_noting("weights");
        }
    }
    file("g", "\"from\" \"to\"\n\"1\" 2 3\n\"2\" 3 4\n").is("2-3 3-4");
    file("g", "0,0,1\n1,0,2\n2,1,2\n3,2,3\n").is("0-1 0-2 1-2 2-3");
    file("g", "source target\n1 2 7\n2 3 7\n3 4 1\n").is("1-2 2-3 3-4");
    file("g", "1 5 2\n2 4 5\n3 1 4\n4 2 1\n5 3 9\n").read().noting("pass --columns 2,3");
}

#[test]
fn ends_in_later_columns_are_found_by_their_names_or_their_values() {
    for text in [
        "line,origin city,destination city\nX,Ash,Birch\nX,Birch,Cedar\n",
        "start_time,end_time,start_station,end_station\n2024-01-01,2024-01-02,Ash,Birch\n2024-01-01,2024-01-02,Birch,Cedar\n",
        "protein1,protein2,source\nAsh,Birch,x\nBirch,Cedar,y\n",
        "person,friend,from,to\nAsh,Birch,2020-01-01,2021-01-01\nBirch,Cedar,2020-01-01,2022-01-01\n",
        "2024-01-01 10:00,Ash,Birch\n2024-01-01 10:05,Birch,Cedar\n",
        "Ash knows Birch\nBirch knows Cedar\n",
        ",,Source,Target\n,,Ash,Birch\n,,Birch,Cedar\n",
        ",Ash,Birch\n,Birch,Cedar\n",
    ] {
        file("g", text).is(PATH);
    }
    file("g", "e 1 2\ne 2 3\n").is("1-2 2-3");
    let contacts: String =
        (0..60).map(|row| format!("{} {} {}\n", 500 + row / 2 * 20, row % 4, (row + 1) % 4)).collect();
    file("g", contacts).is("0-1 0-3 1-2 2-3");
}

#[test]
fn two_likely_pairs_of_columns_are_refused_and_the_flag_settles_it() {
    let flights = file(
        "g.csv",
        "line,from city,from country,to city,to country\nX,Ash,UK,Birch,UK\nX,Birch,UK,Cedar,FR\n",
    );
    flights.clone().fails(2, "--columns 2,4 for `from city` and `to city`");
    for columns in ["2,4", "from city,to city", "FROM CITY, 4"] {
        flights.clone().columns(columns).is(PATH);
    }
    flights.clone().columns("to city,from city").directed(true).is("Birch>Ash Cedar>Birch");
    flights.clone().columns("from city,to cty").fails(1, "did you mean `to city`");
    flights.clone().columns("2,6").fails(1, "only 5");
    flights.columns("2,from city").fails(1, "twice");
    file("g", "x Ash Birch\ny Birch Cedar\n").columns("2,3").is(PATH);
    file("g.csv", "a,\"b,c\",d\nx,Ash,Birch\n").columns("\"b,c\",d").is("Ash-Birch");
}

#[test]
fn lines_of_counts_are_no_vertices() {
    file("g", "4\n2\n0 1\n1 2\n").is("0-1 1-2 3").noting("counts");
    file("g", "3\n0 1\n1 2\n").is("0-1 1-2");
    file("g", "4 2\n1 2 7\n2 3 7\n").is("1-2 2-3 4");
    file("g", "9\n0 1\n1 2\n").is("0-1 1-2 9");
    file("g", "4\n5\n0 1\n1 2\n").read().noting("the file is cut off");
    let path: String = (1..20).map(|tail| format!("{tail} {}\n", tail + 1)).collect();
    let root = |text: String| file("g", text).read().expression;
    assert_eq!(root(format!("25 19\n{path}")).root().vertex_count(), 25);
    assert_eq!(root(format!("19 20\n{path}")).root().edge_count(), 19);
}

#[test]
fn tuples_hashes_and_points_are_read_as_meant() {
    file("g", "(0, 0) (0, (1, 2)) {}\n").is("(0, (1, 2))-(0, 0)");
    file("g.csv", "(0, 0),(0, 1)\n").is("(0, 0)-(0, 1)");
    file("g.csv", "from,to\n#1,#2\n#3 is gone\n# 4,5\n").is("#1-#2");
    file("g.csv", "from,to\n#cats,#dogs\nann,#cats\n").is("#cats-#dogs #cats-ann");
    file("g.csv", "#1,#2\na,b\n").is("a-b");
    file("g.csv", "1,2.0\n2,3.0\n").is("1-2 2-3").noting("`2.0` was read as `2`");
    file("g.csv", "1.0,2.0\n").is("1.0-2.0");
    file("g.csv", "1,2.0\n2,3\n").is("1-2.0 2-3").noting("warning: `2.0` and `2`");
    let late = file("g.csv", "1,2.0\n".repeat(500) + "2,3\n");
    late.is("1-2.0 2-3");
}

#[test]
fn names_that_look_alike_get_a_warning() {
    file("g", "Ann bob\nann cy\n").read().noting("warning: `Ann` and `ann` differ only in letter case");
    file("g", "Ann bob\nANN cy\n").read().noting("letter case");
    file("g", "Zo\u{eb} bob\nZoe\u{308} cy\n").read().noting("Unicode form");
    file("g", "Ann bob\nZo\u{eb} cy\n").read().not_noting("warning");
}

#[test]
fn joined_files_repeat_their_header() {
    file("g.csv", "from,to\na,b\nfrom,to\nb,c\n").is("a-b b-c").noting("line 3 repeats the header");
}

#[test]
fn tables_that_are_no_edge_lists_are_refused_with_a_way_out() {
    file("g", "New York Boston\nBoston Reno\n").fails(1, "blank");
    file("g", "Ann Lee Bob Ray\nBob Ray Cy Poe\n").fails(1, "blank");
    file("g", "from to\nNew York Boston\nBoston Reno\n").fails(2, "blank");
    file("g", "a-b\nb-c\n").fails(1, "sep=-");
    file("g", "sep=-\na-b\nb-c\n").is("a-b b-c");
    file("g", "(0, 1)\n(1, 2)\n").fails(1, "no row holds two names");
    file("g.csv", "ann,1.62\nbob,1.8\n").fails(1, "values such as `1.62`");
    file("g", "  a  b\n0  x  y\n.. .. ..\n9  y  z\n").fails(3, "left out");
    file("g", "Usage\nrun: now 1\nx = 1\nsee; more 2 3\n").fails(1, "looks like text");
    file("g", "ann bob met at work\nbob cy old friends\ncy ann\nann di at a party once\n")
        .is("ann-bob ann-cy ann-di bob-cy");
    let titled = file("g", "Friends of mine\nann bob\nbob cy\ncy ann\n");
    titled.clone().fails(1, "--header skips it");
    titled.header(true).is("ann-bob ann-cy bob-cy");
    let groups = file("g", "1 2 3 4 5\n1 6\n2 3 6\n");
    groups.clone().fails(1, "--format adjlist");
    groups.clone().format("adjlist").is("1-2 1-3 1-4 1-5 1-6 2-3 2-6");
    groups.columns("1,2").is("1-2 1-6 2-3");
}

#[test]
fn a_table_of_vertices_declares_and_describes_them() {
    let folder = Folder::with(&[
        ("edges.csv", "Source,Target\n2,1\n"),
        ("nodes.csv", "Id,Label,toll\n1,Ash,5\n2,Birch,0.5\n3,Cedar,\n"),
        ("neo4j.csv", "treeId:ID(Tree),name,toll:int,:LABEL\n1,Ash,5,Tree\n2,Birch,7,Tree\n"),
        ("bare.txt", "1\n2\n4\n"),
        ("short.csv", "Id\n2\n"),
        ("twice.csv", "Id\n1\n2\n1\n"),
        ("g.gr", "p tw 2 1\n1 2\n"),
    ]);
    let solve = |flags: &str| folder.run(&format!("solve edges.csv --json --nodes {flags}"));
    let json = solve("nodes.csv --weight-key toll --name-key Label --from Ash --to Birch").json();
    assert_eq!((json["vertices"].as_u64(), json["distance"].as_f64()), (Some(3), Some(5.5)));
    assert_eq!(
        solve("neo4j.csv --weight-key toll --name-key name --from Ash --to Birch").json()["distance"],
        12
    );
    assert_eq!(solve("bare.txt").json()["vertices"], 3);
    solve("short.csv").ends(2, "edges.csv:2:3: `1` is not among the ids");
    solve("twice.csv").ends(2, "twice.csv:4:1: the vertex `1` is declared twice");
    solve("nodes.csv --weight-key Label").ends(2, "nodes.csv:2:3:");
    solve("nodes.csv --weight-key tol").ends(2, "did you mean `toll`");
    solve("edges.csv").ends(2, "table of edges");
    folder.run("solve g.gr --nodes nodes.csv").ends(2, "declares its own");
    folder.run("export edges.csv --nodes nodes.csv --as dot -o nodes.csv").ends(2, "also the input");
}

#[test]
fn neo4j_lists_vertices_and_edges_in_one_table() {
    file("g.csv", "_id,name,_start,_end\n0,Ash,,\n1,Birch,,\n2,Cedar,,\n,,0,1\n")
        .is("0-1 2")
        .labelled(&["Ash", "Birch", "Cedar"]);
}
