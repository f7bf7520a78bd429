//! Input past a limit, and work that would be enormous, are refused by name.

use graphexpr::internal::limits;

use crate::program::{Folder, assert_fields};

fn assert_refused(instance: &str, words: &[&str]) {
    Folder::with_instance(instance).run("check i.yaml").assert_refusal(words);
}

/// Parts that each use the one before twice.
fn doubling(innermost: &str, levels: usize, prefixes: [&str; 2]) -> String {
    let [left, right] = prefixes;
    let part = |level: usize| {
        format!(
            "  p{}: {{union: [{{use: p{level}, prefix: '{left}'}}, {{use: p{level}, prefix: '{right}'}}]}}\n",
            level + 1
        )
    };
    format!(
        "expression: {{use: p{levels}}}\nparts:\n  p0: {innermost}\n{}",
        (0..levels).map(part).collect::<String>()
    )
}

#[test]
fn deep_nesting_points_to_parts() {
    const DEPTH: usize = 100_000;
    let words = &["limit of 128", "parts"];
    assert_refused(&format!("expression: {}a{}", "{union: [".repeat(DEPTH), "]}".repeat(DEPTH)), words);
    assert_refused(&format!("expression: {}", "{a: ".repeat(DEPTH)), words);
    assert_refused(&format!("expression:\n{}a", "- ".repeat(DEPTH)), words);
    assert_refused(
        &format!("{{\"expression\": {}1{}}}", "{\"union\": [".repeat(DEPTH), "]}".repeat(DEPTH)),
        words,
    );
    assert_refused("expression: &loop {union: [*loop]}", &["limit"]);
}

#[test]
fn sixty_nested_operations_and_brackets_in_text_are_fine() {
    let prose = format!("name: a{0}\ndescription: '{0}' # {0}\n", "[{".repeat(200));
    let folder =
        Folder::with_instance(&format!("{prose}expression: {}a{}", "{union: [".repeat(60), "]}".repeat(60)));
    assert_fields(&folder.json("check i.yaml"), &[("vertices", "1")]);
}

#[test]
fn aliases_that_multiply() {
    let level = |level: usize| format!("  p{}: &p{0} {{union: [*p{level}, *p{level}]}}\n", level + 1);
    assert_refused(
        &format!("expression: a\nparts:\n  p0: &p0 b\n{}", (0..60).map(level).collect::<String>()),
        &["aliases", "limit"],
    );
    let wide = format!(
        "parts: {{p: &p {{union: [{}]}}}}\nexpression: {{union: [{}]}}",
        "a,".repeat(5000),
        "*p,".repeat(5000)
    );
    assert_refused(&wide, &["aliases", "limit of 10,000,000"]);
    let long =
        format!("name: &n {}\nexpression: {{union: [{}]}}", "n".repeat(100_000), "*n,".repeat(100_000));
    assert_refused(&long, &["aliases", "limit of 10,000,000"]);
}

#[test]
fn parts_that_double() {
    assert_refused(
        &doubling("{independent: 100, prefix: v}", 200, ["l", "r"]),
        &["vertices", "limit of 20,000,000"],
    );
    assert_refused(&doubling("{empty: true}", 200, ["", ""]), &["nodes", "limit of 80,000,000"]);
    assert_refused(
        &doubling(&format!("{{inc: x, neighbors: [{}], of: a}}", "a,".repeat(1000)), 20, ["l", "r"]),
        &["listed edges", "limit"],
    );
    assert_refused(&doubling("a", 20, [&"l".repeat(5000), "r"]), &["bytes of names", "limit"]);
}

#[test]
fn counts_and_weights() {
    assert_refused("expression: {clique: 20000001, prefix: k}", &["limit of 20,000,000"]);
    assert_refused("expression: {clique: 99999999999999999999999, prefix: k}", &["limit"]);
    assert_refused("expression: {vertex: a, weight: 1e1000000000}", &["exponent", "limit of ±1000"]);
    assert_refused(
        r#"{"expression": {"vertex": "a", "weight": 1e1000000000}}"#,
        &["exponent", "limit of ±1000"],
    );
    assert_refused(
        &format!("expression: {{vertex: a, weight: {}}}", "7".repeat(100_000)),
        &["digits", "limit of 28"],
    );
    assert_refused("expression: {union: [a, {vertex: b, weight: 1e-28}]}", &["1 and 1e-28", "limit of 28"]);
    Folder::new().run("generate random --n 100000000000").assert_refusal(&["limit of 20,000,000"]);
    Folder::new()
        .run("generate clique-with-pendants --size 1000000")
        .assert_refusal(&["listed edges", "limit"]);
}

#[test]
fn yaml_past_its_size_points_to_json() {
    let mut text = String::from("expression: a\n#");
    text.push_str(&" ".repeat(limits::YAML_BYTES as usize));
    assert_refused(&text, &["limit of 256 MiB", "JSON"]);
}

#[test]
fn enormous_work_needs_force() {
    let folder = Folder::new();
    folder.run("solve sample:huge -o m.npy").assert_refusal(&["250,001,000,001 cells", "--force"]);
    folder.run("solve sample:huge --verify").assert_refusal(&["119,999,800,003 edges", "--force"]);
    folder.run("solve sample:huge --verify --force").assert_refusal(&["even with --force"]);
    assert!(folder.names().is_empty());
    folder.write("i.yaml", "expression: {independent: 200000, prefix: v}");
    folder.run("solve i.yaml -p distances --verify").assert_refusal(&["steps", "--force"]);
    let path: String = (0..400_000).map(|v| format!("{v} {} {v}e20\n", v + 1)).collect();
    folder.write("path.txt", &path);
    let run = folder.run("solve path.txt -p distances --edge-weights");
    run.assert_refusal(&["160,000,800,001 pairs", "steps", "--from", "--force"]);
}
