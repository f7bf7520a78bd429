//! Tables of who is in which group, through the command line.

use serde_json::json;

use crate::support::Folder;

const CAST: &str =
    "actor,movie\nAnn,Up\nBob,Up\nCy,Up\nCy,Big\nDi,Big\nAnn,Up\nEd,Solo\nFay,\nGus,Duo\nHal,Duo\n";
const EDGES: &str = "Ann Bob\nAnn Cy\nBob Cy\nCy Di\nGus Hal\nEd\nFay\n";

fn folder() -> Folder {
    Folder::with(&[("cast.csv", CAST), ("edges.txt", EDGES)])
}

#[test]
fn a_path_names_the_group_of_each_edge() {
    let folder = folder();
    let run = folder.run("solve cast.csv --groups --hops --from Ann --to Di --json");
    assert!(
        run.err.contains("members in `actor` and groups in `movie`")
            && run.err.contains("dropped 1 repeated membership")
    );
    let answer = run.json();
    assert_eq!([&answer["vertices"], &answer["edges"], &answer["distance"]], [8, 5, 2]);
    assert_eq!(answer["via"], json!(["Up", "Big"]));
    assert_eq!(folder.run("solve cast.csv --groups --from Ann --to Bob --json").json()["via"], json!(["Up"]));
    assert!(folder.run("solve cast.csv --groups --from Ann --to Di").out.contains("Big: Cy – Di"));
    assert!(folder.run("solve edges.txt --from Ann --to Di --json").json().get("via").is_none());

    let mixed = "expression: {inc: x, neighbors: [a], of: {subst: {p: a, q: b}, groups: [[], [p, q]]}}";
    assert_eq!(folder.pipe(mixed, "solve - --from x --to b --json").json()["via"], json!([null, "2"]));
}

#[test]
fn values_for_each_vertex_come_in_the_order_of_the_file() {
    let out = folder().run("solve cast.csv --groups -p triangles --per-vertex --json").out;
    let places = ["Ann", "Bob", "Cy", "Di", "Ed", "Fay", "Gus", "Hal"].map(|name| out.find(name).unwrap());
    assert!(places.is_sorted(), "{out}");
}

#[test]
fn decompose_writes_the_groups_and_either_file_may_be_the_table_in_a_comparison() {
    let folder = folder();
    let saved = folder.run("decompose cast.csv --groups").out;
    assert!(saved.contains("Up: [Ann, Cy]") && saved.contains("label: Duo"), "{saved}");
    folder.run("decompose cast.csv --groups -o saved.yaml").ends(0, "");
    assert!(!folder.run("decompose cast.csv --groups --class td").out.contains("groups"));
    folder.run("export edges.txt --as graphml -o edges.graphml").ends(0, "");
    for pair in ["cast.csv edges.txt", "cast.csv saved.yaml", "saved.yaml cast.csv", "edges.graphml cast.csv"]
    {
        let arguments = format!("check {} --groups --json", pair.replace(' ', " --against "));
        assert_eq!(folder.run(&arguments).json()["equal"], true, "{pair}");
    }
    let fewer = folder.run("check saved.yaml --against cast.csv --groups --max-group 2");
    assert!(
        fewer.code == 1 && fewer.out.contains("connects `Ann` to `Cy` by the group `Up`"),
        "{}",
        fewer.out
    );
}

#[test]
fn every_shape_of_table_gives_the_same_graph_either_way_round() {
    let banner = "%%MatrixMarket matrix coordinate pattern general";
    let files = [
        ("t.txt", "1 1\n2 1\n2 2\n3 2\n4 2\n".into()),
        ("out.t", "% bip unweighted\n% 5 4 2\n1 1\n2 1\n2 2\n3 2\n4 2\n".into()),
        ("t.mtx", format!("{banner}\n4 2 5\n1 1\n2 1\n2 2\n3 2\n4 2\n")),
        ("m.csv", ",x,y\n1,1,0\n2,1,1\n3,0,1\n4,0,1\n".into()),
        ("t.net", "*Vertices 6 4\n5 \"x\"\n6 \"y\"\n*Edges\n1 5\n5 2\n2 6\n3 6\n4 6\n".into()),
        ("t.adjlist", "1 x\n2 x y\n3 y\n4 y\n".into()),
        ("map.json", r#"{"1": ["x"], "2": ["x", "y"], "3": ["y"], "4": ["y"]}"#.into()),
        ("rows.json", json!([[1, "x"], [2, "x"], [2, "y"], [3, "y"], [4, "y"]]).to_string()),
    ];
    for (name, text) in &files {
        let folder = Folder::with(&[(name, text), ("want.txt", "1 2\n2 3\n2 4\n3 4\n")]);
        folder.run(&format!("check {name} --groups --against want.txt")).ends(0, "4 members in 2 groups");
        let swapped = folder.run(&format!("check {name} --groups --columns 2,1 --json")).json();
        assert_eq!([&swapped["vertices"], &swapped["edges"]], [2, 1], "{name}");
    }
    let folder = Folder::with(&[("t.net", &files[4].1)]);
    assert_eq!(folder.run("solve t.net --groups --from 1 --to 3 --json").json()["via"], json!(["x", "y"]));
}

#[test]
fn a_hyperedge_goes_by_its_line() {
    for text in ["# Teams\na b\n\nb c d\ne\n", "e\na,b\n\nb,c,d\n", "e\na\tb\n\nb\tc\tNew York\n"] {
        let answer = folder().pipe(text, "solve - --format hyperedges --from a --to c --json").json();
        assert_eq!((&answer["vertices"], &answer["via"]), (&json!(5), &json!(["2", "4"])), "{text}");
    }
}

#[test]
fn hyperedges_may_have_a_header_or_brackets_or_titles() {
    for (text, flags, via) in [
        ("m1,m2,m3\na,b,c\nc,d,\n", " --header", ["2", "3"]),
        ("[a, b, c]\n[c, d]\n", "", ["1", "2"]),
        ("('a', 'b', 'c'),\n('c', 'd'),\n", "", ["1", "2"]),
        ("{a b c}\n{c d}\n", "", ["1", "2"]),
        ("choir: a b c\nchess: [c, d]\n", "", ["choir", "chess"]),
    ] {
        let answer =
            folder().pipe(text, &format!("solve - --format hyperedges --from a --to d --json{flags}")).json();
        assert_eq!((&answer["vertices"], &answer["via"]), (&json!(4), &json!(via)), "{text}");
    }
    folder().pipe("[[1, 2], [2, 3]]", "check - --format hyperedges").ends(2, "a line of its own");
}

#[test]
fn a_table_that_may_be_meant_otherwise_says_so() {
    for (text, code, words) in [
        ("person,club\nAnn,Chess\nBob,chess\n", 0, "were read as two groups"),
        ("group,member\nX,a\nX,b\n", 0, "if the vertices are in `member`, pass --columns 2,1"),
        ("target,source\na,X\nb,X\n", 0, "--columns 1,2 swaps them"),
        ("person,X,Y\na,yes,no\nb,yes,yes\nc,no,yes\n", 2, "a matrix of marks"),
        ("person,X,Y,Z\na,x,,\nb,x,x,\nc,,x,x\n", 2, "a matrix of marks"),
        ("1 0 0\n1 1 0\n0 1 1\n0 0 1\n", 2, "--format matrix --groups reads its rows"),
    ] {
        folder().pipe(text, "check - --groups").ends(code, words);
    }
    folder().run("solve cast.csv --groups --from Up").ends(2, "that is a group");
}

#[test]
fn a_group_may_have_the_name_of_the_merge_key() {
    let folder = folder();
    let saved = folder.pipe("person,club\na,<<\nb,<<\nb,Y\nc,Y\n", "decompose - --groups").out;
    assert_eq!(folder.pipe(saved, "solve - --from a --to b --json").json()["via"], json!(["<<"]));
}

#[test]
fn a_first_row_is_a_header_only_by_its_words() {
    let members = |text: &str| folder().pipe(text, "check - --groups --json").json()["vertices"].clone();
    for header in ["user_id,item_id", "Student,Clubs", "source,target"] {
        assert_eq!(members(&format!("{header}\nAnn,x\nBob,x\n")), 2, "{header}");
    }
    for first in ["a,b", "u,v", "Gene1,Gene2", "Zed,Zoo"] {
        assert_eq!(members(&format!("{first}\nAnn,x\nBob,x\n")), 3, "{first}");
    }
    assert_eq!(members("who,what\n1,7\n2,7\n"), 2);
    assert_eq!(members("actor,movie\n"), 0);
}

#[test]
fn tables_of_vertices_and_of_weights_are_about_the_members() {
    let folder = Folder::with(&[
        ("t.csv", "user,item\n1,1\n2,1\n2,9\n1,9\n3,9\n"),
        ("n.csv", "id,name\n1,Ann\n2,Bob\n3,Cy\n4,Di\n"),
        ("few.csv", "id\n1\n2\n"),
        ("w.txt", "1 0.5\n2 100\n"),
    ]);
    let run = folder
        .run("solve t.csv --groups --nodes n.csv --weights w.txt --edge-weights --from Ann --to Bob --json");
    assert_eq!([&run.json()["vertices"], &run.json()["distance"]], [&json!(4), &json!(102.5)]);
    assert_eq!(
        folder.run("solve t.csv --groups --weights w.txt -p clique --json").json()["clique"]["weight"],
        101.5
    );
    folder.run("check t.csv --groups --nodes few.csv").ends(2, "`3` is not among the ids");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let folder = folder();
    for flag in ["--directed", "--bipartite", "--rates", "--edge-weight-key 3"] {
        folder.run(&format!("solve cast.csv --groups {flag}")).ends(2, "does not go with --groups");
        folder
            .run(&format!("solve edges.txt --format hyperedges {flag}"))
            .ends(2, "does not go with --groups");
    }
    folder.run("solve cast.csv --groups --min-shared 0").ends(2, "--min-shared");
    folder.run("solve cast.csv --max-group 3").ends(2, "--max-group needs a table of groups");
    folder.pipe("actor,movie\nAnn,Up\n,Big\n", "check - --groups").ends(2, ":3:1: the row has no member");
    folder.pipe("graph { a -- b }", "check - --groups").ends(2, "--groups goes with a table");
    folder.pipe("*Vertices 3 2\n*Edges\n1 2\n", "check - --groups").ends(2, "of the same mode");
    for (pattern, words) in [
        ("groups: {g: [p, z]}", "`z`, which is not a key of this `subst`"),
        ("groups: [p]", "lists of keys"),
        ("groups: [[p, [p]]]", "a name here"),
        ("groups: [], edges: []", "either `edges` or `groups`, not both"),
    ] {
        folder.pipe(format!("expression: {{subst: {{p: a}}, {pattern}}}"), "check -").ends(2, words);
    }
}

#[test]
fn enormous_work_is_refused_with_a_cheaper_way() {
    // No two members have the same groups, and each is adjacent to nearly half of all.
    let rows = (0..150_000).flat_map(|member| {
        [5, 7, 11, 13, 17, 19].map(|modulus| format!("{member} g{modulus}-{}\n", member % modulus))
    });
    let folder = Folder::with(&[("t.txt", &rows.collect::<String>())]);
    folder
        .run("solve t.txt --groups")
        .ends(2, "leave out the largest groups with --max-group N, or add --force");
    folder
        .run("solve t.txt --groups --edge-weights")
        .ends(2, "past the limit of 200,000,000; --min-shared keeps fewer");
    assert_eq!(folder.run("solve t.txt --groups --max-group 100 --json").json()["triangles"], 0);
}
