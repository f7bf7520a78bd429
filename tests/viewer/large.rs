//! Expressions that are too deep to recurse on, and too large to expand.

use std::fmt::Write;

use crossterm::event::{Event, KeyCode};

use crate::{assert_shows, instance, sample};

#[test]
fn a_deep_expression_can_be_stepped_and_walked() {
    const DEPTH: usize = 30_000;
    let mut json = format!(r#"{{"expression": {{"use": "p{DEPTH}"}}, "parts": {{"p0": "v0""#);
    for i in 1..=DEPTH {
        let below = i - 1;
        write!(
            json,
            r#", "p{i}": {{"inc": "v{i}", "neighbors": ["v{below}"], "of": {{"use": "p{below}"}}}}"#
        )
        .unwrap();
    }
    let (mut viewer, _folder) = instance(&(json + "}}"));
    assert_shows(viewer.press(" "), &["step 1/30,001", "29,999 more inc"]);
    assert_shows(viewer.press("klGk"), &["╭ inc v1 ─"]);
    assert_shows(viewer.press("dv0{Enter}v30000{Enter}"), &["= 30,001 in", "The whole shortest path"]);
    assert_shows(viewer.press("2c"), &["Answer: no negative cycle"]);
}

#[test]
fn the_last_of_a_hundred_billion_edges_and_of_half_a_million_vertices_are_in_reach() {
    let mut viewer = sample("huge");
    assert_shows(viewer.press("vv{Tab}G"), &["a199999 – a200000", "119,999,800,003 of 119,999,800,003"]);
    assert_shows(viewer.press("2c{Tab}G"), &["c100000", "potential"]);
}

#[test]
fn a_graph_too_large_to_map_says_so_and_still_shows_a_vertex() {
    let mut viewer = sample("huge");
    assert_shows(viewer.press("M"), &["A map has up to"]);
    assert_shows(viewer.press("/b7{Enter}"), &["499,999 neighbours"]);
}

/// Against the order of its scan, Bellman–Ford takes a round for each vertex of the chain,
/// and each round goes through all the leaves.
#[test]
fn esc_stops_bellman_ford() {
    const SIDE: i64 = 30_000;
    let mut edges = vec![format!(r#"["s","c-{SIDE}",0],["s","c0",-{}]"#, 10 * SIDE)];
    let mut keys = vec!["s".to_owned(), "hub".to_owned()];
    for i in -SIDE..=SIDE {
        keys.extend([format!("c{i}"), format!("l{i}")]);
        edges.push(format!(r#"["c{i}","hub",{i}],["hub","l{i}",0],["l{i}","s",{}]"#, 100 * SIDE));
        edges.extend((i < SIDE).then(|| format!(r#"["c{i}","c{0}",0],["c{0}","c{i}",0]"#, i + 1)));
    }
    let modules: Vec<String> = keys.iter().map(|key| format!(r#""{key}":"{key}""#)).collect();
    let (modules, edges) = (modules.join(","), edges.join(","));
    let (mut viewer, _folder) = instance(&format!(
        r#"{{"directed":true,"default_weight":0,"expression":{{"subst":{{{modules}}},"edges":[{edges}]}}}}"#
    ));
    viewer.press("c").send(Event::Key(KeyCode::Char('2').into()));
    while !viewer.text().contains("Esc stops") {
        assert!(!viewer.text().contains("Answer"), "the instance is too easy");
        viewer.send(Event::FocusGained);
    }
    assert_shows(viewer.press("{Esc}"), &["Stopped."]);
    // The next evaluation starts only once the stopped one has returned.
    assert_shows(viewer.press("4"), &["Answer: "]);
}
