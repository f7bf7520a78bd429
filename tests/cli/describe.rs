//! `describe`, and `solve -p components`.

use crate::program::{Folder, assert_fields};

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("g.txt", "a b\nb c\nc a\nc d\nc e\nx y\nx x\n");
    folder
}

#[test]
fn describe_has_the_components_a_cycle_the_hubs_and_the_twins() {
    let folder = folder();
    let twins = r#"[{"vertices":["a","b"],"adjacent":true},{"vertices":["d","e"],"adjacent":false},{"vertices":["x","y"],"adjacent":true}]"#;
    let plain = folder.json("describe g.txt");
    assert_fields(
        &plain,
        &[("components", r#"{"count":2,"largest":5}"#), ("strong_components", "null"), ("twins", twins)],
    );
    assert!(plain["hubs"].get().starts_with(r#"[{"name":"c","degree":4},{"name":"a","degree":2},"#));
    assert_fields(
        &folder.json("describe g.txt --directed"),
        &[
            ("strong_components", r#"{"count":5,"largest":3}"#),
            ("cycle", r#"["a","b","c"]"#),
            ("twins", r#"[{"vertices":["d","e"],"adjacent":false}]"#),
        ],
    );
}

#[test]
fn people_are_told_of_the_loops_that_were_dropped() {
    for command in ["describe g.txt", "solve g.txt -p components"] {
        assert!(folder().run(command).exits(0).stdout.contains("a loop is a cycle too"), "{command}");
    }
    assert!(!folder().run("describe sample:mixed").exits(0).stdout.contains("loop"));
}

#[test]
fn members_of_different_groups_may_be_twins() {
    let folder = Folder::new();
    folder.write("t.csv", "member,group\na,all\nb,all\nc,all\nb,some\nc,some\nc,other\nd,other\n");
    assert_fields(
        &folder.json("describe t.csv --groups"),
        &[("twins", r#"[{"vertices":["a","b"],"adjacent":true}]"#)],
    );
}

#[test]
fn an_isolated_pair_is_close_but_not_central_and_the_file_has_the_labels() {
    let folder = Folder::new();
    folder.write("g.dot", "graph { a -- b -- c -- d; x -- y; z; b [label=\"=Bea\"] }");
    let run = folder.run("solve g.dot -p distances --hops --per-vertex -o t.csv").exits(0);
    assert!(run.stdout.contains("by centrality"), "{run:?}");
    let table = folder.read("t.csv");
    let rows: Vec<&str> = table.lines().collect();
    assert_eq!(rows[0], "vertex,reached,sum,max,closeness,centrality,label");
    assert_eq!(rows[2], "b,4,4,2,0.75,0.375,'=Bea");
    assert!(rows[5].starts_with("x,2,1,1,1,0.1666") && rows[7] == "z,1,0,0,,0,", "{table}");
}
