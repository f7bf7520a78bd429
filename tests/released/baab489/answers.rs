//! That release's `decompose`, `generate` and `export` wrote the files in `files/`, apart from `roads.csv`.
//! Each line of `answers.jsonl` holds a command, its exit code, and the objects that it printed.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

/// Asserts that `now`, the value of the field `key`, says all that `then` did. It may have more fields. An
/// explanation may be in other words, and a witness may be another that is as good.
fn assert_keeps(key: &str, then: &Value, now: &Value) {
    match (key, then, now) {
        (_, Value::Object(old), Value::Object(new)) => {
            for (inner, value) in old {
                let found = new.get(inner).unwrap_or_else(|| panic!("`{inner}` is gone"));
                match (key, &**inner) {
                    ("negative_cycle", "weight") => assert!(found.as_f64().unwrap() < 0.0),
                    ("negative_cycle" | "clique", "vertices") | ("msp", "path") | ("matching", "barrier") => {
                        assert!(found.as_array().unwrap().iter().all(Value::is_string));
                    }
                    _ => assert_keeps(inner, value, found),
                }
            }
        }
        ("path", Value::Array(old), Value::Array(new)) => {
            assert_eq!((old.first(), old.last()), (new.first(), new.last()))
        }
        ("pairs", Value::Array(old), Value::Array(new)) => assert_eq!(old.len(), new.len()),
        (_, Value::Array(old), Value::Array(new)) => {
            assert_eq!(old.len(), new.len(), "{key}");
            old.iter().zip(new).for_each(|(old, new)| assert_keeps(key, old, new));
        }
        ("explanation", ..) => assert!(now.is_string()),
        ("partner", ..) => assert!(now.is_string() || now.is_null()),
        _ => assert_eq!(now, then, "{key}"),
    }
}

#[test]
fn every_answer_stands() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/baab489");
    let mut asked = BTreeSet::new();
    for line in fs::read_to_string(folder.join("answers.jsonl")).unwrap().lines() {
        let record: Value = serde_json::from_str(line).unwrap();
        let arguments: Vec<String> = serde_json::from_value(record["arguments"].clone()).unwrap();
        println!("{arguments:?}");
        let mut command = Command::new(env!("CARGO_BIN_EXE_graphexpr"));
        let run = command.args(&arguments).current_dir(folder.join("files")).output().unwrap();
        assert_eq!(run.status.code().map(i64::from), record["code"].as_i64(), "{run:?}");
        let answers = str::from_utf8(&run.stdout)
            .unwrap()
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap());
        assert_keeps("", &record["answers"], &answers.collect());
        asked.insert(arguments[1].clone());
    }
    assert_eq!(asked.len(), fs::read_dir(folder.join("files")).unwrap().count());
}
