//! The files in `instances/` were written by that release's `generate` and `decompose`, and
//! `answers.jsonl` holds what it printed for them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use graphexpr::{Expression, Instance, Weight};
use serde_json::value::RawValue;

/// A JSON object whose values keep their spelling, since a float would hide a wrong digit.
type Object = BTreeMap<String, Box<RawValue>>;

fn released(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name)
}

fn object(json: &str) -> Option<Object> {
    serde_json::from_str(json).ok()
}

fn names(list: &RawValue) -> Vec<String> {
    serde_json::from_str(list.get()).unwrap()
}

/// Asserts that the witness `list` is a path or a cycle of the graph, with this `weight`.
fn assert_witness(graph: &Expression, list: &RawValue, is_cycle: bool, weight: &RawValue) {
    let vertices: Vec<_> = names(list).iter().map(|name| graph.find(name).unwrap()).collect();
    assert_eq!(BTreeSet::from_iter(&vertices).len(), vertices.len());
    let next = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_cycle));
    assert!(vertices.iter().zip(next).all(|(&tail, &head)| graph.has_arc(tail, head)));
    let sum = vertices.iter().try_fold(Weight::ZERO, |sum, &vertex| sum.checked_add(graph.weight(vertex)));
    assert_eq!(sum, weight.get().parse().ok());
}

/// Asserts that `now` has every field of `then`. It may have more, and another witness as good.
fn assert_keeps(graph: &Expression, then: &Object, now: &Object) {
    for (key, old) in then {
        let new = now.get(key).unwrap_or_else(|| panic!("`{key}` is gone"));
        match (key.as_str(), object(old.get()), object(new.get())) {
            ("negative_cycle", Some(_), Some(cycle)) => {
                assert!(cycle["weight"].get().starts_with('-'));
                assert_witness(graph, &cycle["vertices"], true, &cycle["weight"]);
            }
            ("msp", Some(old), Some(new)) => {
                assert_eq!(new["weight"].get(), old["weight"].get());
                assert_witness(graph, &new["path"], false, &new["weight"]);
            }
            ("path", ..) if old.get() != "null" => {
                let [old_path, new_path] = [old, new].map(|list| names(list));
                assert_eq!((new_path.first(), new_path.last()), (old_path.first(), old_path.last()));
                assert_witness(graph, new, false, &then["distance"]);
            }
            // A value for each vertex.
            (_, Some(old), Some(new)) => {
                let spelled =
                    |all: &Object| all.iter().map(|(name, value)| format!("{name}: {value}")).collect();
                let [old, new]: [Vec<String>; 2] = [&old, &new].map(spelled);
                assert_eq!(new, old, "{key}");
            }
            _ => assert_eq!(new.get(), old.get(), "{key}"),
        }
    }
}

#[test]
fn every_answer_stands() {
    let mut asked = BTreeSet::new();
    for line in fs::read_to_string(released("answers.jsonl")).unwrap().lines() {
        let record = object(line).unwrap();
        let (arguments, folder) = (names(&record["arguments"]), released("instances"));
        println!("{arguments:?}");
        let run =
            Command::new(env!("CARGO_BIN_EXE_graphexpr")).args(&arguments).current_dir(&folder).output();
        let run = run.unwrap();
        assert_eq!(run.status.code(), record["code"].get().parse().ok(), "{run:?}");
        let graph = Instance::open(folder.join(&arguments[1])).unwrap().expression;
        let now = object(str::from_utf8(&run.stdout).unwrap()).unwrap();
        assert_keeps(&graph, &object(record["answer"].get()).unwrap(), &now);
        asked.insert(arguments[1].clone());
    }
    assert_eq!(asked.len(), fs::read_dir(released("instances")).unwrap().count());
}

#[test]
fn the_files_hold_every_operation_in_both_syntaxes() {
    for ending in ["yaml", "json"] {
        let mut found = BTreeSet::new();
        for entry in fs::read_dir(released("instances")).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().unwrap() == ending {
                let expression = Instance::open(path).unwrap().expression;
                found.extend(expression.root().subtree().map(|node| {
                    let is_tree_depth =
                        node.pattern().is_some_and(|own| own.tree_depth_expression().is_some());
                    if is_tree_depth { "TreeDepth".into() } else { format!("{:?}", node.operation()) }
                }));
            }
        }
        for operation in
            ["Empty", "Vertex", "Union", "Join", "Order", "Increment", "Substitution", "TreeDepth"]
        {
            assert!(found.contains(operation), "no {operation} in {ending}");
        }
    }
}

#[test]
fn what_no_answer_shows_is_read_too() {
    for file in ["odd-names.yaml", "odd-names.json", "odd-keys.yaml", "odd-pattern.json"] {
        let Instance { name, description, expression, .. } =
            Instance::open(released("instances").join(file)).unwrap();
        assert_eq!(name.as_deref(), Some("Odd: names"));
        assert_eq!(description.as_deref(), Some("Two lines,\nwith a # and 'quotes'"));
        let label = |name| expression.home(expression.find(name).unwrap()).label();
        assert_eq!((label("~"), label("007"), label("")), (Some("tilde, \"quoted\""), Some("Zoë"), None));
    }
}
