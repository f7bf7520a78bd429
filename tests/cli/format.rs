//! The instance format: what it accepts, and the place and cause of what it does not.

use graphexpr::internal::formats::samples;
use graphexpr::{Instance, Weight};

use crate::program::{Folder, assert_fields, project_files};

fn vertices(text: &str) -> Vec<(String, Weight)> {
    let expression = Instance::parse(text).unwrap_or_else(|error| panic!("{error}")).expression;
    expression
        .root()
        .vertices()
        .map(|vertex| (expression.name(vertex).into(), expression.weight(vertex)))
        .collect()
}

fn names(text: &str) -> Vec<String> {
    vertices(text).into_iter().map(|(name, _)| name).collect()
}

#[test]
fn names_keep_their_spelling() {
    let typed = [
        "1",
        "no",
        "007",
        "1.10",
        "0x10",
        "0o7",
        "+1",
        "1e3",
        "True",
        ".inf",
        "-0",
        "123456789012345678901234567890",
    ];
    assert_eq!(names(&format!("expression: {{union: [{}]}}", typed.join(", "))), typed);
    assert_eq!(
        names(r#"{"expression": {"union": [1, 1.10, 1E3, -0, true, "null"]}}"#),
        ["1", "1.10", "1E3", "-0", "true", "null"]
    );
    assert_eq!(names("expression: {inc: null, neighbors: [~], of: '~'}"), ["~", "null"]);
    assert_eq!(
        names("{parts: {1.10: {clique: 1, prefix: 0.50}}, expression: {use: 1.10, prefix: 00}}"),
        ["000.501"]
    );
}

#[test]
fn a_named_weight_wins_over_a_nodes_own_and_that_over_the_default() {
    let text = "{default_weight: 2.5e-3, weights: {k2: -1}, expression: {union: [a, {clique: 2, prefix: k, weight: '7'}]}}";
    assert_eq!(
        vertices(text).into_iter().map(|(_, weight)| weight.to_string()).collect::<Vec<_>>(),
        ["0.0025", "7", "-1"]
    );
}

#[test]
fn prefixes_nest_and_leave_the_keys_of_patterns_alone() {
    let text = "
parts:
  path: {inc: p, neighbours: [q], of: q}
  inner: {subst: {x.q: b, x.p: {use: path}}, pattern: {use: path, prefix: x.}}
  outer: {use: inner, prefix: in.}
expression: {use: outer, prefix: out.}
---
";
    assert_eq!(names(text), ["out.in.b", "out.in.q", "out.in.p"]);
    assert_eq!(Instance::parse(text).unwrap().expression.root().edge_count(), 3);
}

#[test]
fn repeated_edges_count_once_and_aliases_work() {
    let text = "expression:\n  union:\n  - {subst: {p: a, q: b}, edges: &twice [[p, q], [q, p]]}\n  - {subst: {p: c, q: d}, edges: *twice}";
    assert_eq!(Instance::parse(text).unwrap().expression.root().edge_count(), 2);
}

#[test]
fn twenty_four_digits_add_exactly_and_the_sum_never_overflows() {
    let folder = Folder::with_instance(
        "{weights: {k1: 1e-12}, expression: {clique: 3000, prefix: k, weight: 999999999999.5}}",
    );
    let summary = folder.json("solve i.yaml -p distances");
    assert_fields(
        &summary,
        &[("min", "0.000000000001"), ("max", "1999999999999"), ("sum", "17991000999991004499.500000005999")],
    );
}

/// The `¦` marks the place that the error must name.
const FAULTS: &[(&str, &str)] = &[
    ("¦", "holds nothing"),
    ("¦- a", "a list"),
    ("¦name: x", "`expression` is missing"),
    ("version: ¦2\nfuture: 1\nexpression: a", "version 2"),
    ("expression: a\n¦wieghts: {}", "did you mean `weights`"),
    ("expression: a\n¦expression: b", "repeated"),
    ("expression: a\nproblem: ¦distance", "did you mean `distances`"),
    ("expression: a\ndirected: ¦maybe", "`true` or `false`"),
    ("expression: a\n---\n¦expression: b", "second YAML document"),
    ("expression: {union: [a, ¦~]}", "{empty: true}"),
    ("expression: {union: [a, ¦null]}", "quotes"),
    ("expression:¦", "{empty: true}"),
    ("expression: {inc: x, of: ¦[a, b]}", "union"),
    ("expression: ¦{}", "no operation"),
    ("expression: {empty: ¦false}", "`true`"),
    ("expression: {join: [a], ¦union: [b]}", "two operations"),
    ("expression: {join: [a], ¦weight: 2}", "does not go with `join`"),
    ("expression: {join: ¦a}", "a list of nodes"),
    ("expression: {¦clique: 3}", "`prefix`"),
    ("expression: {clique: ¦-3, prefix: k}", "whole number"),
    ("expression: {union: [k2, {clique: 3, prefix: ¦k}]}", "`k2` is named twice"),
    ("expression: {inc: x, neighbors: [¦x]}", "loops"),
    ("expression: {inc: x, neighbors: ¦a, of: a}", "a list of names"),
    ("expression: {inc: x, neighbors: [], ¦neighbours: []}", "repeated"),
    ("expression: {inc: x, ¦in: []}", "directed: true"),
    ("expression: {union: [{inc: x, neighbors: [¦later]}, later]}", "not below"),
    ("expression: {¦subst: {p: a}}", "either `edges` or `pattern`"),
    ("expression: {subst: {p: a}, edges: [], ¦pattern: p}", "not both"),
    ("expression: {subst: {p: a, ¦p: b}, edges: []}", "repeated"),
    ("expression: {subst: {p: a}, edges: [[p, ¦p]]}", "loop"),
    ("expression: {subst: {p: a, q: b}, edges: [¦p, q]}", "pair"),
    ("expression: {subst: {left: a, q: b}, edges: [[¦lfet, q]]}", "did you mean `left`"),
    ("expression: {subst: {p: a}, pattern: {union: [p, ¦q]}}", "not a key"),
    ("expression: {subst: {p: a, q: b}, pattern: {¦join: [p, q]}}", "no `join`"),
    ("expression: {subst: {p: a}, pattern: {vertex: p, weight: ¦2}}", "no weights"),
    ("expression: {use: ¦prat}\nparts: {part: a}", "did you mean `part`"),
    ("expression: a\nparts: {p: b, ¦p: c}", "repeated"),
    ("expression: a\nparts: {p: {¦use: p}}", "circle"),
    ("expression: {union: [{use: p}, {use: p}]}\nparts: {p: ¦a}", "its own `prefix`"),
    ("expression: alpha\nweights: {¦alhpa: 1}", "did you mean `alpha`"),
    ("expression: a\nweights: {a: ¦0x10}", "decimal"),
    ("expression: a\nweights: {a: ¦-.inf}", "finite"),
    ("expression: {join: [a, b]}\nweights: {a: ¦1e30, b: 1e-30}", "1e30 and 1e-30"),
    ("expression: {¦<<: {join: [a]}}", "merge key"),
    ("expression: ¦!join [a]", "tags"),
    ("expression: {join: [é, b¦}", "not valid YAML"),
    ("expression: é¦\u{1}", "control character"),
    ("{\"expression\":\n {\"join\": [1, 2, ¦1]}}", "named twice"),
    ("{\"expression\":\n {\"join\": [\"\\u00e9\", ¦null]}}", "{empty: true}"),
    ("{\"expression\": \"a\",\n ¦\"\\u0065xpression\": 1.5}", "repeated"),
    ("{\"expression\":\n {\"join\": [\"a\",¦", "cut off"),
];

#[test]
fn each_fault_is_reported_at_its_place() {
    for (marked, cause) in FAULTS {
        let before = marked.split('¦').next().unwrap();
        let place = (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
        let Err(error) = Instance::parse(&marked.replace('¦', "")) else { panic!("{marked} was accepted") };
        assert!(error.message().contains(cause), "{marked}\n{error}");
        assert_eq!(error.line().zip(error.column()), Some(place), "{marked}\n{error}");
    }
}

#[test]
fn an_unused_part_gets_a_warning() {
    let run = Folder::with_instance("expression: a\nparts:\n  spare: b").run("check i.yaml").exits(0);
    assert_eq!(run.stderr, "warning: i.yaml:3: the part `spare` is unused\n");
}

#[test]
fn the_pattern_of_an_unused_part_is_passed_over() {
    for edge in ["[p, q]", "[p, typo]"] {
        let text = format!(
            "expression: {{use: path}}\nparts:\n  spare: {{subst: {{p: x, q: y}}, edges: [{edge}]}}\n  \
             path: {{subst: {{p: a, q: b, r: c}}, edges: [[p, r], [r, q]]}}"
        );
        let run = Folder::with_instance(&text).run("solve i.yaml --from a --to b --json").exits(0);
        assert!(run.stdout.contains(r#""path":["a","c","b"]"#), "{}", run.stdout);
    }
}

#[test]
fn every_sample_is_built_in_and_gives_verified_answers() {
    assert_eq!(samples::ALL.len(), project_files("samples", "yaml").len());
    let folder = Folder::new();
    for sample in samples::ALL.iter().filter(|sample| sample.name != "huge") {
        for problem in ["triangles", "negative-cycle", "distances"] {
            let run = folder.run(&format!("solve sample:{} -p {problem} --verify --json", sample.name));
            assert!(run.stdout.ends_with("\"verified\":true}\n"), "{run:?}");
        }
    }
    assert_fields(
        &folder.json("solve sample:huge"),
        &[("edges", "119999800003"), ("triangles", "18666566666800003")],
    );
}

#[test]
fn mutated_instances_are_read_or_refused_without_a_panic() {
    const PIECES: &[&str] = &[
        "[", "]", "{", "}", ":", ",", "\n", " ", "- ", "~", "\"", "'", "&a ", "*a", "é", "1e9", "-", "use: ",
        "#", "\\",
    ];
    let mut rng = fastrand::Rng::with_seed(0);
    let mut texts: Vec<String> =
        samples::ALL.iter().filter(|sample| sample.name != "huge").map(|sample| sample.text.into()).collect();
    for text in texts.clone() {
        let mut json = Vec::new();
        Instance::parse(&text).unwrap().write(graphexpr::Syntax::Json, &mut json).unwrap();
        texts.push(String::from_utf8(json).unwrap());
    }
    let mut refused = 0;
    for _ in 0..4000 {
        let mut characters: Vec<char> = texts[rng.usize(..texts.len())].chars().collect();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..characters.len());
            characters.splice(
                start..characters.len().min(start + rng.usize(..6)),
                PIECES[rng.usize(..PIECES.len())].chars(),
            );
        }
        if let Err(error) = Instance::parse(&characters.into_iter().collect::<String>()) {
            assert!(error.line().is_some(), "{error}");
            refused += 1;
        }
    }
    assert!((1000..3900).contains(&refused), "{refused}");
}
