//! `-e` in place of a file.

use crate::program::{Folder, assert_fields};

#[test]
fn every_command_takes_a_formula() {
    let folder = Folder::new();
    for command in ["solve", "check", "describe"] {
        assert_fields(
            &folder.json(&format!("{command} -e C5[K3]*2K2")),
            &[("vertices", "19"), ("edges", "122")],
        );
    }
    assert_eq!(folder.run("trace -e a*b --json").exits(0).stdout.lines().count(), 3);
    folder.run("export -e P4 --as edges -o p.txt").exits(0);
    folder.run("decompose -e P4 -o p.yaml").exits(0);
    folder.run("check p.yaml --against p.txt").exits(0);
    folder.run("check -e {v1-v2-v3-v4} --against p.txt").exits(0);
    folder.run("check -e C4 --against p.txt").exits(1);
}

#[test]
fn the_flags_for_reading_apply_to_it() {
    let folder = Folder::new();
    assert_fields(&folder.json("check -e K3 --directed"), &[("directed", "true"), ("edges", "6")]);
    assert_fields(&folder.json("solve -e P4:5 --hops --from v1 --to v4"), &[("distance", "3")]);
}

#[test]
fn a_command_needs_a_file_or_a_formula_and_not_both() {
    let folder = Folder::new();
    assert!(folder.run("solve").exits(2).stderr.contains("FILE"));
    assert!(folder.run("solve -e k5").exits(0).stderr.contains("`k5` is one vertex"));
    assert!(folder.run("solve sample:mixed -e K3").exits(2).stderr.contains("cannot be used with"));
    assert!(folder.run("solve -e a+*b").exits(2).stderr.contains(" 1 | a+*b\n   |   ^"));
}

#[test]
fn a_formula_in_a_file_is_one_vertex_with_a_warning() {
    for (name, is_warned) in [("Join(a, b)", true), ("a * b", true), ("C++", false), ("K5", false)] {
        let run = Folder::with_instance(&format!("expression: {name}")).run("check i.yaml --json").exits(0);
        assert!(
            run.stdout.contains(r#""vertices":1,"#) && run.stderr.contains("after -e") == is_warned,
            "{run:?}"
        );
    }
}
