//! `solve --per-vertex`: for people, in JSON and as a file.

use crate::program::Folder;

const CHAIN: &str =
    r#"{directed: true, problem: negative-cycle, weights: {"=a": -2.5}, expression: {order: ["=a", "b,c"]}}"#;

#[test]
fn json_and_the_file_have_every_vertex() {
    let folder = Folder::with_instance(CHAIN);
    let run = folder.run("solve i.yaml --per-vertex --json -o t.csv").exits(0);
    assert!(
        run.stdout.contains(r#""per_vertex":{"=a":{"potential":0},"b,c":{"potential":-2.5}}"#),
        "{run:?}"
    );
    assert_eq!(folder.read("t.csv"), "vertex,potential\n'=a,0\n\"b,c\",-2.5\n");
    assert!(!folder.run("solve i.yaml --potential --json").exits(0).stdout.contains("per_vertex"));
}

#[test]
fn people_get_the_ten_highest_with_ties_in_order() {
    let folder = Folder::with_instance(
        "{directed: true, weights: {a: -1}, expression: {union: [{order: [a, b]}, {independent: 20, prefix: v}]}}",
    );
    let run = folder.run("solve i.yaml -p negative-cycle --per-vertex").exits(0);
    let (_, table) = run.stdout.split_once("the 10 highest of 22, by potential:\n").unwrap();
    let names = table.lines().map(|line| line.split(' ').next().unwrap());
    assert!(names.eq(["vertex", "a", "v1", "v2", "v3", "v4", "v5", "v6", "v7", "v8", "v9"]), "{table}");
}

#[test]
fn a_negative_cycle_leaves_no_values_and_no_file() {
    let folder = Folder::new();
    let run =
        folder.run("solve sample:negative-cycle -p negative-cycle --per-vertex --json -o t.csv").exits(0);
    assert!(run.stdout.contains(r#""per_vertex":null"#) && run.stderr.contains("t.csv is not written"));
    assert!(folder.names().is_empty());
}

#[test]
fn a_bad_file_or_a_narrowing_flag_is_refused() {
    let folder = Folder::new();
    folder.write("g.csv", "source,target\na,b\n");
    folder.run("solve g.csv --per-vertex -o t.npy").assert_refusal(&[".csv"]);
    folder.run("solve g.csv --per-vertex -o g.csv").assert_refusal(&["also the input"]);
    assert!(folder.run("solve g.csv --per-vertex --from a").exits(2).stderr.contains("--per-vertex"));
    assert_eq!(folder.names(), ["g.csv"]);
}

#[test]
fn distances_give_each_row_its_own_summary() {
    let folder = Folder::with_instance("expression: {union: [lone, {join: [hub, {union: [a, b]}]}]}");
    folder.run("solve i.yaml -p distances --per-vertex --verify -o t.csv").exits(0);
    let rows = "lone,1,1,1,,0\nhub,3,5,2,0.5,0.3333333333333333\n\
                a,3,6,3,0.4,0.26666666666666666\nb,3,6,3,0.4,0.26666666666666666\n";
    assert_eq!(folder.read("t.csv"), format!("vertex,reached,sum,max,closeness,centrality\n{rows}"));
}

#[test]
fn twins_make_the_huge_sample_small_work() {
    let run = Folder::new().run("solve sample:huge -p distances --json").exits(0);
    assert!(
        run.stdout.contains(r#""reachable_pairs":250001000001,"min":-1,"max":6,"sum":1120000899987"#),
        "{run:?}"
    );
}
