//! Ordinary files that are easy to misread, and others of each kind.

use serde_json::Value;

use crate::support::{Folder, file, test_folder};

/// Whether `found` has every field of `expected`. Numbers are compared as floats.
fn holds(found: &Value, expected: &Value) -> bool {
    match expected {
        Value::Object(fields) => {
            fields.iter().all(|(key, value)| found.get(key).is_some_and(|found| holds(found, value)))
        }
        Value::Number(number) => found.as_f64() == number.as_f64(),
        _ => found == expected,
    }
}

#[test]
fn each_gives_its_right_fields_or_names_what_settles_it() {
    let (cases, folder) = (test_folder("cases/misread"), Folder::with(&[]));
    for entry in std::fs::read_dir(&cases).unwrap().map(Result::unwrap) {
        std::fs::copy(entry.path(), folder.0.path().join(entry.file_name())).unwrap();
    }
    let mut only_told = Vec::new();
    for row in std::fs::read_to_string(cases.join("expected.tsv")).unwrap().lines().skip(1) {
        let [name, flags, right, word] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let run = folder.run(format!("solve {name} --json {flags}").trim_end());
        if run.code == 0 && !right.is_empty() && holds(&run.json(), &serde_json::from_str(right).unwrap()) {
            continue;
        }
        // The file's name is no part of what is said about it.
        let said = run.err.replace(name, "");
        let tells =
            |line: &str| (line.starts_with("warning:") || line.starts_with("error:")) && line.contains(word);
        assert!(!word.is_empty() && said.lines().any(tells), "{row}\n{}{}", run.out, run.err);
        only_told.push(name.to_owned());
    }
    let expected = "worker-job.csv rectangle.mtx type-in-french.csv like-counts.txt times-first.csv reports-to.csv \
                    nominations.csv traffic.tntp tour.tsp out.removed-edge timed-value.gexf";
    assert_eq!(only_told.join(" "), expected);
}

#[test]
fn a_row_gives_its_direction_under_many_names() {
    for (column, [arc, edge]) in [
        ("directed", ["true", "false"]),
        ("Is Directed", ["Yes", "No"]),
        ("oneway", ["1", "0"]),
        ("one_way", ["yes", ""]),
        ("is_bidirectional", ["FALSE", "TRUE"]),
        ("undirected", ["", "1"]),
    ] {
        let text = format!("from,to,{column}\nb,a,{arc}\nb,c,{edge}\n");
        file("g.csv", &text).is("b>a b>c c>b").not_noting("warning").not_noting("weights");
        file("g.csv", &text).directed(false).is("a-b b-c");
    }
    file("g.csv", "from,to,oneway\na,b,-1\n").is("b>a");
    file("g.csv", "from,to,oneway\na,b,no\n").is("a-b");
    file("g.csv", "from,to,oneway\na,b,reversible\n")
        .is("a-b")
        .noting("warning: `reversible` under `oneway` on line 2");
    file("g.csv", "from,to,type\na,b,gerichtet\n").is("a-b").noting("warning");
    file("g.csv", "from,to,type\na,b,friend\n").is("a-b").not_noting("warning");
    file("g.csv", "from,to,Type\na,b,Orienté\n").directed(true).is("a>b").not_noting("warning");
    file("g.csv", "source,target,cost,reverse_cost\na,b,1,-1\n").is("a-b").noting("warning: a negative cost");
}

#[test]
fn a_comment_of_only_words_about_graphs_gives_the_direction() {
    for comment in ["Directed, weighted", "weighted directed graph", "This is a simple digraph."] {
        file("g", format!("# {comment}\n2 1\n")).is("2>1");
    }
    for comment in ["not directed", "Directed by Ann", "directed and undirected", "self-directed"] {
        file("g", format!("# {comment}\n2 1\n")).is("1-2");
    }
}

#[test]
fn words_say_which_way_an_arc_runs_unless_they_leave_it_open() {
    for [tail, head] in
        [["sender", "recipient"], ["caller_id", "callee_id"], ["follower", "followee"], ["von", "nach"]]
    {
        file("g.csv", format!("{head},{tail}\n2,1\n"))
            .directed(true)
            .is("1>2")
            .noting(&format!("from `{tail}` to `{head}`"));
    }
    for [one, other] in [["parent", "child"], ["tail", "head"], ["buyer", "seller"]] {
        file("g.csv", format!("{other},{one}\n2,1\n")).directed(true).is("2>1");
        file("g.json", format!(r#"[{{"{other}": 2, "{one}": 1}}]"#)).directed(true).is("1>2");
    }
    file("g.json", r#"[{"src_id": 2, "dst_id": 1, "from": 7}]"#).directed(true).is("2>1");
    file("g.csv", "from,source,target\n7,2,1\n").directed(true).is("2>1");
    file("g.csv", "line,Station (to),Station (from)\nX,b,a\n").directed(true).is("a>b");
}

#[test]
fn two_kinds_that_share_ids_are_warned_of() {
    for header in
        ["user_id,movie_id", "userId,movieId", "author,paper", "shop_id,sku_id", "driver_id,route_id"]
    {
        file("g.csv", format!("{header}\n1,2\n2,3\n")).read().noting("warning").noting("--bipartite");
        file("g.csv", format!("{header}\n1,7\n2,8\n")).read().not_noting("warning");
    }
    for header in [
        "user_id,friend_id",
        "employee_id,manager_id",
        "id,parent_id",
        "post_id,parent_post_id",
        "user1,user2",
        "source_id,target_id",
        "task_id,predecessor_id",
    ] {
        file("g.csv", format!("{header}\n1,2\n2,3\n")).read().not_noting("warning");
    }
    let late: String = (0..500).map(|user| format!("{user},{}\n", user + 499)).collect();
    file("g.csv", format!("user,item\n{late}")).read().noting("--bipartite");
}

#[test]
fn two_sides_are_kept_apart_in_every_kind_of_table() {
    let sided = |name: &str, text: &str| file(name, text).with(|options| options.bipartite = true);
    let graph = "L1-R1 L1-R2 L2-R2";
    sided("g", "1 1\n1 2\n2 2\n").is(graph).labelled(&["1", "1", "2", "2"]).not_noting("warning");
    for (name, text) in [
        ("g.csv", "id,user,movie,rating\n7,1,1,5\n8,1,2,3\n9,2,2,3\n"),
        ("g.csv", ",1,2\n1,1,1\n2,0,1\n"),
        ("g.csv", "user,1,2\n1,4.5,3\n2,,1\n"),
        ("g.adjlist", "1 1 2\n2 2\n"),
        ("g.json", r#"[{"who": 1, "what": 1}, {"who": 1, "what": 2}, {"who": 2, "what": 2}]"#),
        ("g.json", r#"{"adjacency": {"1": [1, 2], "2": [2]}}"#),
        ("g.json", r#"{"columns": [1, 2], "index": [1, 2], "data": [[1, 1], [0, 1]]}"#),
        ("g.mtx", "%%MatrixMarket matrix array real general\n2 2\n1\n0\n1\n1\n"),
    ] {
        sided(name, text).is(graph).not_noting("warning");
    }
    sided("g.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n")
        .is("L1-R1 L1-R2 L2-R1");
    sided("g.csv", "worker,weld,paint\nAva,3,0\nBo,0,2\nCy,0,0\n").is("LAva-Rweld LBo-Rpaint LCy");
    sided("g", "a b\n").directed(true).is("La>Rb");
    let bare = sided("g", "1 0 0 1\n0 1 0 0\n");
    bare.clone().fails(1, "--format matrix");
    bare.format("matrix").is("L0-R0 L0-R3 L1-R1 R2");
    sided("g.dot", "graph { a -- b }").fails(0, "declares its vertices");
}

#[test]
fn a_dropped_row_that_could_be_an_edge_is_warned_of() {
    file("g.csv", "ann,bob\nsource,target\nbob,cy\n").is("bob-cy").noting("warning: line 1 could be an edge");
    file("g.csv", "ann,bob\nsource,target\nbob,cy\n").header(true).is("bob-cy").not_noting("warning");
    file("g.csv", "ann,bob\nsource,target\nbob,cy\n").format("edges").is("ann-bob bob-cy");
    file("g", "#cats b\nb c\n").is("b-c").noting("warning: line 1 could be an edge");
    file("g", "b c\n%5 b\n").is("b-c").noting("warning: line 2 could be an edge");
    file("g", "# a b\nb c\n").is("b-c").not_noting("warning");
    file("g.csv", "user,item\n1,7\n").format("edges").is("1-7 item-user").noting("pass --header");
}

#[test]
fn ends_that_are_no_ids_are_warned_of() {
    file("g.csv", "active,paid,a_id,b_no_id\nyes,no,1,2\nno,no,2,3\nno,yes,3,1\n")
        .read()
        .noting("--columns 3,4");
    file("g", "1 1 7\n2 2 8\n3 3 9\n4 5 9\n").read().noting("warning: most rows");
    file("g.csv", "id,node1,node2\n1,2,3\n2,3,1\n3,1,2\n").read().not_noting("warning");
}

#[test]
fn one_triangle_of_a_matrix_is_undirected_if_the_other_is_blank() {
    let lower = ",A,B,C\nA,-,,\nB,1,-,\nC,0,2,-\n";
    file("g.csv", lower).is("A-B B-C");
    file("g.csv", lower).directed(true).is("B>A C>B");
    file("g.csv", ",A,B,C\nA,,1,\nB,,,1\nC,,,\n")
        .is("A>B B>C")
        .noting("warning: all entries are in one triangle");
    file("g.csv", ",A,B,C\nA,0,1,0\nB,0,0,1\nC,0,0,0\n").is("A>B B>C").not_noting("warning");
    file("g", "0 1e-400\n1e-400 0\n").format("matrix").is("0-1");
}

#[test]
fn a_total_is_a_vertex_only_if_an_edge_names_it() {
    let nodes = "Firms\nid,staff\nBP,2\nEni,3\nTotal,5\n";
    let folder =
        Folder::with(&[("n.csv", nodes), ("few.csv", "BP,Eni\n"), ("all.csv", "BP,Eni\nEni,Total\n")]);
    assert_eq!(
        folder.run("check few.csv --nodes n.csv --json").ends(0, "skipped as totals").json()["vertices"],
        2
    );
    assert_eq!(folder.run("check all.csv --nodes n.csv --json").json()["vertices"], 3);
}

#[test]
fn one_note_says_what_was_read_and_check_shows_the_first_edges() {
    let folder = Folder::with(&[("g.csv", "Roads\nto,from,km\na,a,1\na,b,2\n\nb,c,3\nc,d,4\nd,e,5\n")]);
    let run = folder.run("check g.csv --directed --edge-weights");
    let note = "note: read a table of edges with line 2 as the header; arcs from `from` to `to`; edge weights from `km`; dropped 1 loop\n";
    assert_eq!(run.err, note);
    let edges: Vec<&str> = run.out.lines().filter(|line| line.starts_with("line ")).collect();
    let edges = edges.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(edges, "line 4 b → a, weight 2 line 6 c → b, weight 3 line 7 d → c, weight 4");
}

#[test]
fn headers_totals_and_lists_between_two_kinds_are_read_or_warned_of() {
    let folder = Folder::with(&[
        ("known.csv", "nurse,wards\nAnn,ICU\nBob,ICU\nCy,Maternity\n"),
        ("unknown.csv", "keeper,enclosure\nAnn,Apes\nBob,Apes\nCy,Owls\n"),
        ("ids.csv", "doctor,hospital\n1,1\n1,2\n2,1\n3,2\n3,3\n"),
        ("total.csv", "worker,job\nAnn,weld\nBob,weld\nCy,paint\nTotal,3\n"),
        ("lists.csv", "worker,skill\nAnn,weld;paint\nBob,weld\nCy,paint;drill\nDi,weld;paint\n"),
        ("sum.csv", "from,to,km\nA,B,12\nB,C,7\nTotal,,19\n"),
    ]);
    assert_eq!(folder.run("check known.csv --bipartite --json").json()["edges"], 3);
    folder.run("check unknown.csv --bipartite").ends(0, "warning: the first row was read as an edge");
    folder.run("check ids.csv").ends(0, "two kinds of thing, pass --bipartite");
    folder.run("check total.csv --bipartite").ends(0, "warning: `Total` was read as a vertex");
    folder.run("check lists.csv --bipartite").ends(0, "warning: `weld;paint` was read as one name");
    folder.run("check sum.csv").ends(2, "if this row holds totals, delete it");
}

#[test]
fn a_column_of_directions_in_words_is_obeyed_or_warned_of() {
    file("g.csv", "from,to,direction\nA,B,one-way\nB,C,two-way\n").is("A>B B>C C>B");
    file("g.csv", "from,to,direction\nA,B,forward\nB,C,both\n").is("A-B B-C").noting("warning");
    file("g.csv", "from,to,direction\nA,B,north\nB,C,east\n").is("A-B B-C").not_noting("warning");
}
