//! The instances in `tests/cases`, whose values come from brute force in exact arithmetic.

use std::collections::BTreeMap;
use std::fs;

use graphexpr::Weight;
use serde_json::value::RawValue;

use crate::program::{Folder, Object, PROGRAM, Run, assert_fields, object, project_file, project_files};

fn number(raw: &RawValue) -> Option<Weight> {
    (raw.get() != "null").then(|| raw.get().parse().unwrap())
}

fn numbers(raw: &RawValue) -> BTreeMap<String, Option<Weight>> {
    object(raw.get()).into_iter().map(|(name, value)| (name, number(&value))).collect()
}

#[test]
fn good_cases_give_their_expected_values() {
    check_cases("tests/cases/good");
}

#[test]
fn cases_with_edge_weights_give_their_expected_values() {
    check_cases("tests/cases/weighted");
}

fn check_cases(cases: &str) {
    let all = object(&fs::read_to_string(project_file(cases).join("expected.json")).unwrap());
    for path in project_files(cases, "yaml") {
        println!("{}", path.display());
        let expected = object(all[path.file_name().unwrap().to_str().unwrap()].get());
        let folder = Folder::with_instance(&fs::read_to_string(&path).unwrap());
        let mut found = folder.json("check i.yaml");
        found.extend(folder.json("solve i.yaml -p triangles --verify"));
        assert_fields(
            &found,
            &["vertices", "edges", "k", "h", "l", "triangles"].map(|key| (key, expected[key].get())),
        );

        let verdict = folder.json("solve i.yaml -p negative-cycle --potential --verify");
        if expected["has_negative_cycle"].get() == "true" {
            assert!(number(&object(verdict["negative_cycle"].get())["weight"]).unwrap().is_negative());
            assert_fields(&verdict, &[("msp", "null"), ("potential", "null"), ("verified", "true")]);
            let undefined = object(&folder.run("solve i.yaml -p distances --json").exits(1).stdout);
            assert_fields(&undefined, &["reachable_pairs", "min", "max", "sum"].map(|key| (key, "null")));
        } else {
            check_paths(&folder, &verdict, &expected);
        }
    }
}

fn check_paths(folder: &Folder, verdict: &Object, expected: &Object) {
    assert_fields(verdict, &[("negative_cycle", "null"), ("verified", "true")]);
    let msp =
        (verdict["msp"].get() != "null").then(|| number(&object(verdict["msp"].get())["weight"]).unwrap());
    assert_eq!(msp, number(&expected["msp"]));
    assert_eq!(numbers(&verdict["potential"]), numbers(&expected["potential"]));

    let mut finite = Vec::new();
    for (source, row) in object(expected["distances"].get()) {
        let run = Run::of(folder.command(PROGRAM).args([
            "solve",
            "i.yaml",
            "-p",
            "distances",
            "--json",
            "--from",
            &source,
        ]));
        assert_eq!(numbers(&object(&run.exits(0).stdout)["distances"]), numbers(&row));
        finite.extend(numbers(&row).into_values().flatten());
    }
    let summary = folder.json("solve i.yaml -p distances --verify");
    let sum = finite.iter().try_fold(Weight::ZERO, |sum, &distance| sum.checked_add(distance));
    assert_eq!(
        ["min", "max", "sum"].map(|key| number(&summary[key])),
        [finite.iter().min().copied(), finite.iter().max().copied(), sum]
    );
    assert_fields(&summary, &[("reachable_pairs", &finite.len().to_string())]);
}

#[test]
fn bad_cases_exit_2_with_their_line_and_cause() {
    let table = fs::read_to_string(project_file("tests/cases/bad/expected.tsv")).unwrap();
    assert_eq!(table.lines().count() - 1, project_files("tests/cases/bad", "yaml").len());
    for row in table.lines().skip(1) {
        let [file, line, word] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let folder =
            Folder::with_instance(&fs::read_to_string(project_file("tests/cases/bad").join(file)).unwrap());
        for command in ["check", "solve", "trace"] {
            let run = folder.run(&format!("{command} i.yaml"));
            assert!(run.stderr.lines().next().unwrap().contains(word), "{run:?}");
            run.assert_refusal(&[&format!("i.yaml:{line}")]);
        }
    }
}
