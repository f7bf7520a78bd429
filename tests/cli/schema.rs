//! The JSON Schema accepts what the program does, and rejects what a schema can tell is wrong.

use std::fs;
use std::path::Path;

use graphexpr::internal::problems::Problems;
use serde_json::Value;

use crate::program::{Folder, project_file, project_files};

fn validator() -> impl Fn(&str) -> bool {
    let schema: Value = serde_json::from_str(&read(&project_file("assets/instance.schema.json"))).unwrap();
    let validator = jsonschema::validator_for(&schema).unwrap();
    move |yaml| validator.is_valid(&serde_yaml::from_str(yaml).unwrap())
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn samples_good_cases_and_generated_instances_are_valid() {
    let is_valid = validator();
    for path in ["samples", "tests/cases/good", "tests/cases/weighted"]
        .into_iter()
        .flat_map(|folder| project_files(folder, "yaml"))
    {
        assert!(is_valid(&read(&path)), "{}", path.display());
    }
    assert!(is_valid(&Folder::new().run("generate random --n 60 --l 3 --directed").exits(0).stdout));
}

#[test]
fn faults_of_shape_are_invalid() {
    let is_valid = validator();
    for case in ["misspelt-operation", "order-undirected", "too-many-vertices", "weight-not-a-number"] {
        assert!(!is_valid(&read(&project_file(&format!("tests/cases/bad/{case}.yaml")))), "{case}");
    }
    for node in [
        "~",
        "{clique: 3}",
        "{union: [a], edge_weight: 1}",
        "{subst: {p: a, q: b}, edges: [[p, q, heavy]]}",
        "{inc: x, neighbors: {a: heavy}, of: a}",
        "{join: [a], union: [b]}",
        "{subst: {p: a}}",
        "{subst: {p: a}, groups: [p]}",
        "{subst: {p: a}, groups: {g: [p]}, edges: []}",
        "{subst: {p: a}, pattern: {join: [p]}}",
        "{inc: x, of: {inc: y, in: []}}",
    ] {
        assert!(!is_valid(&format!("expression: {node}")), "{node}");
    }
}

#[test]
fn the_schema_lists_exactly_the_built_in_problems() {
    let schema: Value = serde_json::from_str(&read(&project_file("assets/instance.schema.json"))).unwrap();
    let keywords: Vec<&str> =
        Problems::default().all().iter().map(|problem| problem.about().keyword).collect();
    assert_eq!(schema["properties"]["problem"]["enum"], Value::from(keywords));
}
