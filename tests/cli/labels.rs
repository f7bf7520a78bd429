//! Asking for a vertex by its label, and seeing labels in the answer.

use crate::program::{Folder, assert_fields};

/// A path from 1 to 6, as a graph file and as the instance that `decompose` makes of it.
fn for_graph_and_instance(check: impl Fn(&Folder, &str)) {
    let folder = Folder::new();
    folder.write(
        "g.dot",
        "graph { 1 [label=Valjean]; 2 [label=Twin]; 3 [label=Twin]; 4 [label=1]; 5; 6 [label=Cosette]
         1 -- 2 -- 3 -- 4 -- 5 -- 6 }",
    );
    folder.run("decompose g.dot --class td -o g.yaml").exits(0);
    check(&folder, "g.dot");
    check(&folder, "g.yaml");
}

#[test]
fn people_see_labels_and_programs_see_names() {
    for_graph_and_instance(|folder, file| {
        let question = format!("solve {file} --from Valjean --to Cosette");
        let out = folder.run(&question).exits(0).stdout;
        assert!(out.contains("Valjean → Twin (2) → Twin (3) → 1 (4) → 5 → Cosette\n"), "{out}");
        assert_fields(&folder.json(&question), &[("path", r#"["1","2","3","4","5","6"]"#)]);

        let out = folder.run(&format!("solve {file} --from 6")).exits(0).stdout;
        assert!(out.contains("from Cosette,") && out.contains("\nValjean          6\n"), "{out}");
        assert!(folder.run(&format!("solve {file} -o m.csv")).exits(0).stdout.contains("Twin (3)"));
        assert!(!folder.read("m.csv").contains("Twin"));
    });
}

#[test]
fn a_name_wins_and_a_label_must_be_one_of_a_kind() {
    for_graph_and_instance(|folder, file| {
        assert_fields(&folder.json(&format!("solve {file} --from 1 --to 6")), &[("distance", "6")]);
        folder
            .run(&format!("solve {file} --from 1 --to Twin"))
            .assert_refusal(&["--to", "`Twin`", "`2`", "`3`"]);
        folder.run(&format!("solve {file} --from valjan")).assert_refusal(&["did you mean `Valjean`?"]);
    });
}

#[test]
fn the_label_of_a_group_is_that_of_no_vertex() {
    let folder = Folder::with_instance("expression: {union: [a], label: all}");
    folder.run("solve i.yaml --from all").assert_refusal(&["there is no vertex `all`"]);
}

#[test]
fn a_cycle_shows_labels_where_modules_were_looked_for_first() {
    let mut text = String::from("graph { 1 [label=Debt, weight=-9]; 2 [label=Bank];\n");
    let names = |range: std::ops::Range<u32>| range.map(|name| format!("{name} ")).collect::<String>();
    text += &format!("1 -- 2; {{ {} }} -- {{ {} }} }}", names(3..100), names(100..1001));
    let folder = Folder::new();
    folder.write("g.dot", text);
    let out = folder.run("solve g.dot -p distances --weight-key weight").exits(1).stdout;
    assert!(out.contains("Debt → Bank"), "{out}");
}
