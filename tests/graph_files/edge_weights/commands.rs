//! What the commands and the library say about edge weights.

use graphexpr::{Graph, Progress, ReadOptions};

use crate::support::Folder;

const ROADS: &str = "source,target,distance\na,b,2.5\nb,c,4\n";

fn folder() -> Folder {
    Folder::with(&[
        ("roads.csv", ROADS),
        ("plain.txt", "a b\nb c\n"),
        ("tolls.txt", "b 0.25\n"),
        ("i.yaml", "expression: {inc: b, neighbors: {a: 2.5, c: 4}, of: {union: [a, c]}}"),
    ])
}

#[test]
fn the_answer_says_what_became_of_them() {
    let folder = folder();
    for (arguments, status, warns) in [
        ("roads.csv", "ignored", true),
        ("roads.csv --hops", "ignored", false),
        ("roads.csv --edge-weights", "used", false),
        ("plain.txt", "none", false),
        ("plain.txt --hops", "none", false),
        ("i.yaml", "used", false),
        ("i.yaml --edge-weight-key km", "used", false),
        ("i.yaml --hops", "ignored", false),
    ] {
        for problem in ["negative-cycle", "distances"] {
            let run = folder.run(&format!("solve {arguments} -p {problem} --json")).ends(0, "");
            assert_eq!(run.json()["edge_weights"], status, "{arguments}");
            let warning = "warning: the edge weights in `distance` were ignored (--edge-weights uses them)";
            assert_eq!(run.err.contains(warning), warns, "{arguments}");
            let run = folder.run(&format!("solve {arguments} -p {problem}"));
            assert_eq!(run.out.contains("edge weights     ignored"), status == "ignored", "{arguments}");
        }
    }
    folder.run("trace roads.csv -p distances").ends(0, "warning: the edge weights");
    for command in ["solve", "solve --json", "trace"] {
        let run = folder.run(&format!("{command} roads.csv -p triangles"));
        assert!(!run.out.contains("weights") && !run.err.contains("warning"), "{command}");
    }
}

#[test]
fn the_flags_change_the_distances() {
    let folder = folder();
    for (arguments, distance) in [
        ("roads.csv", "3"),
        ("roads.csv --hops", "2"),
        ("roads.csv --edge-weights", "6.5"),
        ("roads.csv --edge-weight-key 3 --weights tolls.txt", "6.75"),
        ("i.yaml --edge-weights", "9.5"),
        ("i.yaml --hops --weights tolls.txt", "2"),
    ] {
        let run = folder.run(&format!("solve {arguments} --from a --to c --verify --json")).ends(0, "");
        assert_eq!(run.json()["distance"].to_string(), distance, "{arguments}: {}", run.out);
    }
    folder.run("solve roads.csv --hops --edge-weights").ends(2, "cannot be used with");
    folder.run("solve roads.csv --edge-weight-key 0").ends(2, "count from 1");
}

#[test]
fn comparing_goes_on_ignoring_them() {
    for files in ["i.yaml --against plain.txt", "plain.txt --against roads.csv"] {
        assert!(!folder().run(&format!("check {files} --edge-weights")).ends(0, "").err.contains("weights"));
    }
}

#[test]
fn a_programmer_is_told_of_the_method() {
    let (_, notes) = Graph::read("g.csv", ROADS.as_bytes(), &ReadOptions::new(), &Progress::new()).unwrap();
    assert!(
        notes.iter().any(|note| note.message().ends_with("ignored (ReadOptions::edge_weights uses them)"))
    );
}
