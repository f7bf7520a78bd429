//! Stepping, breakpoints, searching and asking.

use crate::{assert_shows, instance, sample};

#[test]
fn stepping_goes_both_ways_and_the_position_outlasts_a_change_of_problem() {
    let mut viewer = sample("cocktail-party");
    assert_shows(viewer.press("b"), &["step 0/11", "Press Space"]);
    assert_shows(viewer.press("    b"), &["step 3/11", "0 triangles, with 2 vertices"]);
    assert_shows(viewer.press("2"), &["step 3/11", "No negative cycle"]);
    assert_shows(viewer.press("1gjs"), &["step 10/11", "8 triangles", "2·2·2"]);
    assert_shows(viewer.press("  "), &["step 11/11", "Answer: 11 triangles"]);
    assert_shows(viewer.press("r"), &["step 0/11"]);
}

#[test]
fn continuing_stops_at_breakpoints_and_at_the_first_negative_cycle_in_both_directions() {
    let mut viewer = sample("negative-cycle");
    viewer.press("2   Br");
    for (key, step) in [("c", 3), ("c", 8), ("c", 9), ("C", 8), ("C", 3), ("C", 0)] {
        assert_shows(viewer.press(key), &[&format!("step {step}/9")]);
    }
    assert_shows(viewer.press("cBrc"), &["step 8/9", "negative cycle of weight -0.5"]);
    assert_shows(viewer.press("r1c"), &["step 9/9"]);
}

#[test]
fn play_runs_to_a_breakpoint() {
    let mut viewer = sample("cocktail-party");
    viewer.press("jB>>>>p");
    while !viewer.text().contains("at a breakpoint") {
        assert!(!viewer.text().contains("step 11/11"));
        viewer.settle();
    }
    assert_shows(&viewer, &["step 10/11"]);
}

#[test]
fn a_search_prefers_the_exact_name_and_wraps_round() {
    let (mut viewer, _folder) = instance("expression: {union: [qq, q, {clique: 2, prefix: k, label: Quay}]}");
    assert_shows(viewer.press("/q{Enter}"), &["match 1 of 3", "vertex q "]);
    assert_shows(viewer.press("nn"), &["match 3 of 3", "clique \"Quay\" ─"]);
    assert_shows(viewer.press("n"), &["match 1 of 3"]);
    assert_shows(viewer.press("N"), &["match 3 of 3"]);
    assert_shows(viewer.press("/z{Enter}"), &["no vertex, label or operation has `z`"]);
}

#[test]
fn a_prompt_takes_a_label_that_one_vertex_has() {
    let (mut viewer, _folder) = instance(
        "expression: {join: [{vertex: a, label: Anna}, {vertex: b, label: Twin}, {vertex: c, label: Twin}]}",
    );
    assert_shows(viewer.press("dAnne{Enter}"), &["did you mean `Anna`?"]);
    assert_shows(viewer.press("Anna{Enter}Twin{Enter}"), &["several have this label: `b`, `c`"]);
    assert_shows(viewer.press("c{Enter}"), &["dist(Anna, Twin (c)) = 2"]);
    assert_shows(viewer.press("wAnna{Enter}"), &["Weight of Anna"]);
}

#[test]
fn a_pair_gets_the_node_behind_its_edge_and_a_shortest_path() {
    let mut viewer = sample("cocktail-party");
    assert_shows(
        viewer.press("da1{Enter}a2{Enter}"),
        &["a1 and a2 are not adjacent: union", "dist(a1, a2) = 2.5", "[a2:1]"],
    );
    assert_shows(viewer.press("db2{Enter}c1{Enter}"), &["b2 and c1 are adjacent: join", "= 2 in"]);
    assert_shows(viewer.press("dx{Enter}a3{Enter}"), &["no such vertex; did you mean"]);
    assert_shows(viewer.press("a2{Enter}"), &["inc x (◆ in the tree) does not list a2"]);

    let mut viewer = sample("supply-chain");
    assert_shows(
        viewer.press("dshop{Enter}depot{Enter}"),
        &["no arc shop → depot", "no arc end → store", "No path leads"],
    );
}

#[test]
fn a_tried_weight_changes_the_answer_but_not_the_file() {
    let yaml = "problem: negative-cycle\nexpression: {join: [a, b]}\n";
    let (mut viewer, folder) = instance(yaml);
    assert_shows(viewer.press("cwb{Enter}many{Enter}"), &["Weight of b: many"]);
    assert_shows(
        viewer.press("-1.5{Enter}"),
        &["from msp 1 to cycle -0.5", "Answer: a negative cycle of weight -0.5"],
    );
    assert_eq!(std::fs::read_to_string(folder.path().join("g.yaml")).unwrap(), yaml);
    assert_shows(viewer.press("R"), &["Answer: no negative cycle"]);
}

#[test]
fn enter_goes_into_a_box_and_backspace_comes_out() {
    let mut viewer = sample("cocktail-party");
    assert_shows(viewer.press("{Tab}{Enter}"), &["╭ union ─", "this is step 3"]);
    assert_shows(viewer.press("{Backspace}"), &["╭ join ─"]);
}

#[test]
fn the_matrix_and_the_list_hold_the_edges_of_the_graph() {
    let (mut viewer, _folder) =
        instance("directed: true\nexpression: {inc: x, out: [a], in: [c], of: {order: [a, {join: [b, c]}]}}");
    let arcs = [('x', 'a'), ('c', 'x'), ('a', 'b'), ('a', 'c'), ('b', 'c'), ('c', 'b')];
    viewer.press("v{Tab}");
    for tail in "abcx".chars() {
        for head in "abcx".chars() {
            let no = if arcs.contains(&(tail, head)) { "│" } else { "│ no" };
            assert_shows(&viewer, &[&format!("{no} arc {tail} → {head}")]);
            viewer.press("l");
        }
        viewer.press("hhhj");
    }
    assert_shows(viewer.press("v"), &["1–6 of 6 arcs"]);
    arcs.iter().for_each(|(tail, head)| assert_shows(&viewer, &[&format!("│ {tail} → {head}  ")]));
}

#[test]
fn the_mouse_selects_folds_and_picks_tabs() {
    use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

    let mut viewer = sample("cocktail-party");
    for (text, effect) in [
        ("union b1", "this is step 6"),
        ("▾ join", "▸ join"),
        ("Distances", "[3 Distances]"),
        ("Edges", "of 12 edges"),
    ] {
        let screen = viewer.text();
        let column = |line: &str| line.find(text).map(|at| line[..at].chars().count() as u16);
        let (row, column) =
            (0..).zip(screen.lines()).find_map(|(row, line)| Some((row, column(line)?))).unwrap();
        let kind = MouseEventKind::Down(MouseButton::Left);
        viewer.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        viewer.settle();
        assert_shows(&viewer, &[effect]);
    }
}

#[test]
fn a_search_finds_operations() {
    let mut viewer = sample("cocktail-party");
    assert_shows(viewer.press("/union{Enter}"), &["match 1 of 3", "╭ union ─"]);
    assert_shows(viewer.press("/inc x{Enter}"), &["╭ inc x ─"]);
}

#[test]
fn brackets_step_from_operation_to_operation() {
    let mut viewer = sample("cocktail-party");
    for (key, step) in [("]", 3), ("]", 6), ("]", 9), ("]", 10), ("[", 9), ("b[", 6), ("[[", 0)] {
        assert_shows(viewer.press(key), &[&format!("step {step}/11")]);
    }
}

#[test]
fn q_closes_the_help() {
    let screen = sample("mixed").press("?q").text();
    assert!(screen.contains("Expression") && !screen.contains("Help"), "{screen}");
}

#[test]
fn a_search_needs_no_accents() {
    let (mut viewer, _folder) = instance("expression: {join: [Zoë, \"e\\u0301tude\"]}");
    assert_shows(viewer.press("/zoe{Enter}"), &["Zoë in the whole graph"]);
    assert_shows(viewer.press("/étude{Enter}"), &["tude in the whole graph"]);
}

#[test]
fn the_matrix_makes_room_for_wide_distances_and_the_table_names_a_cycle() {
    let (mut viewer, _folder) = instance("weights: {a: 123456789.25}\nexpression: {join: [a, b]}");
    assert_shows(viewer.press("3cv{Tab}z"), &["*123,456,790.25"]);
    assert_shows(sample("negative-cycle").press("3t"), &["a negative cycle leaves no values"]);
}
