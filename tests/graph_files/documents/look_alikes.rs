//! What only resembles a graph, and graphs that resemble something else.

use super::{both, forced, json, yaml};
use crate::support::file;

#[test]
fn a_broken_instance_keeps_its_error() {
    for (text, words) in [
        ("expresion: {join: [a, b]}", "did you mean `expression`"),
        ("expresion: [a, b]\na: [b]\nb: [a]", "did you mean `expression`"),
        ("expresion: {subst: {p: a, q: b}, edges: [[p, q]]}", "did you mean `expression`"),
        ("root: {subst: {p: a, q: b}, edges: [[p, q]]}", "unknown key `root`"),
        ("subst: {p: a, q: b}\nedges: [[p, q]]", "unknown key `subst`"),
        ("sbust: {p: a, q: b}\nedges: [[p, q]]", "unknown key `sbust`"),
        ("edges: [[p, q]]\nexpression: {subst: {p: a, q: b}}", "unknown key `edges`"),
        ("join: [a, b]", "unknown key `join`"),
        ("union: [a, b]\njoin: [c, d]", "unknown key `union`"),
        ("weights: {a: 1, b: 2}", "`expression` is missing"),
        ("weights: {1: 1, 2: 2}\nparts: {1: 3, 2: 4}", "`expression` is missing"),
        ("- join: [a, b]\n- {vertex: a, weight: 2}", "holds a list"),
        ("- {vertex: a, weight: 2}", "holds a list"),
    ] {
        yaml(text).fails(1, words);
    }
    json(r#"{"expresion": {"subst": {"p": "a", "q": "b"}}, "edges": [["p", "q"]]}"#).fails(1, "did you mean");
}

#[test]
fn an_instance_may_use_a_graphs_words() {
    both(
        r#"{"weights": {"nodes": 1, "edges": 2}, "expression": {"join": ["nodes", "edges"]}}"#,
        "edges-nodes",
    );
    json(r#"{"weights": {"expression": 1}, "\u0065xpression": "expression"}"#).is("expression");
    yaml("  name: nodes\n  'expression': {subst: {p: a, q: b}, edges: [[p, q]]}").is("a-b");
}

#[test]
fn other_files_are_no_graphs() {
    for text in [
        r#"{"name": "x", "files": ["lib"], "scripts": {"test": "jest"}}"#,
        r#"{"include": ["src"], "exclude": ["dist", "build"]}"#,
        r#"{"dependencies": {"a": 1}, "devDependencies": {"b": 2}}"#,
        r#"{"name": "site", "links": []}"#,
        r#"{"name": "site", "links": [{"title": "Home", "url": "/"}]}"#,
        r#"{"name": "site", "links": [["Home", "/"], ["About", "/about"]]}"#,
        r#"{"redirects": [{"source": "/a", "destination": "/b"}]}"#,
        r#"{"backup": {"source": "/a", "target": "/b"}}"#,
        r#"{"network": {"dns": ["one", "two"]}}"#,
        r#"{"points": [[1, 2], [3, 4]]}"#,
        r#"{"data": [[1, 2], [3, 4]]}"#,
        r#"{"matrix": {"os": ["linux"], "rust": ["stable"]}}"#,
        r#"{"repository": {"edges": [{"node": {"id": 1}, "cursor": "x"}]}}"#,
    ] {
        json(text).fails(1, "unknown key");
        yaml(&format!("--- {text}")).fails(1, "unknown key");
    }
    yaml("nodes: [alpha, beta]").fails(1, "unknown key");
    yaml("source: src\ntarget: out").fails(1, "unknown key");
    json(r#"{"nodes": ["alpha", "beta"]}"#).fails(1, "no list of `links`");
    json("[1, 2, 3]").fails(1, "holds a list");
    forced(r#"{"name": "x"}"#).fails(1, "no graph in a known shape");
}

#[test]
fn a_chance_likeness_is_read_on_request() {
    for (text, expected) in [
        (r#"{"hub": ["a", "b"]}"#, "a-hub b-hub"),
        (r#"{"ann": ["x"], "bob": ["y"]}"#, "ann-x bob-y"),
        (r#"{"friends": [["a", "b"], ["b", "c"]]}"#, "a-b b-c"),
        (r#"{"calls": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]}"#, "a-b b-c"),
    ] {
        json(text).fails(1, "--format node-link");
        forced(text).is(expected);
    }
}

#[test]
fn vertices_may_be_called_like_keys() {
    both(r#"{"source": ["target"], "target": ["source"]}"#, "source-target");
    both(r#"{"source": {"a": 3}, "a": {"target": 2}, "target": {}}"#, "a-source a-target");
    both(r#"{"s": {"u": 1, "v": 2}, "u": {"v": 1}, "v": {}}"#, "s-u s-v u-v");
    both(r#"{"links": {"a": {}}, "a": {"links": {}, "graph": {}}, "graph": {"a": {}}}"#, "a-graph a-links");
    both(r#"{"nodes": ["edges", "join"], "edges": ["nodes"], "join": ["nodes"]}"#, "edges-nodes join-nodes");
    both(r#"{"nodes": ["a"], "a": ["nodes", "links"], "links": []}"#, "a-links a-nodes");
}

#[test]
fn a_json_error_says_json() {
    for text in [
        "[1, 2",
        "[\"a\" \"b\"]",
        "[[1, 2] [3, 4]]",
        "[[1 2]]",
        "",
        "hello",
        "{\"expression\" 1}",
        "{\"a\": [\"b\"], \"b",
    ] {
        json(text).fails(1, "JSON");
    }
    for text in [
        "{'expression': 'a'}",
        "{'a': ['b'], 'b': []}",
        "[(0, 1), (1, 2)]",
        "[['a', 'b']]",
        "{\"directed\": True}",
    ] {
        json(text).fails(1, "not valid JSON: this is how Python prints");
    }
    json("{0: [(1, 2)], 1: [(0, 2)]}").fails(1, "JSON");
    file("-", "[\"a\",\n\"b\"").fails(2, "JSON");
    json("expression: {join: [a, b]}").is("a-b");
    json("expression: {jion: [a, b]}").fails(1, "did you mean `join`");
    yaml("{'expression': 'a'}").is("a");
}
