//! Changing the expression on the screen, and keeping the changes.

use graphexpr::Instance;
use graphexpr::internal::tui::{Headless, Options};

use crate::{assert_shows, instance, sample};

const SQUARE: &str = "expression: {join: [{union: [a, c]}, {union: [b, d]}]}";

#[test]
fn a_new_expression_shows_as_it_is_typed_and_a_fault_comes_back_to_be_mended() {
    let mut viewer = Headless::new(Options::default(), 200, 50).unwrap();
    assert_shows(
        viewer.press("{Enter}~3K2"),
        &["the complement", "vertices 0 → 6, edges 0 → 12, triangles 0 → 8"],
    );
    assert_shows(viewer.press(" *{Enter}"), &["~3K2 *", "expected a graph"]);
    assert_shows(viewer.press("x{Enter}"), &["[unsaved]", "7 vertices, 18 edges"]);
}

#[test]
fn one_odd_edge_costs_one_in_k_and_undo_and_redo_go_back_and_forth() {
    let (mut viewer, _folder) = instance(SQUARE);
    assert_shows(
        viewer.press("cEa{Enter}c{Enter}"),
        &["edges 4 → 5, triangles 0 → 2, k 0 → 1", "c left the union", "*2", "Answer: 2"],
    );
    assert_shows(viewer.press("u"), &["edges 5 → 4", "Answer: 0"]);
    assert!(!viewer.text().contains("[unsaved]"));
    assert_shows(viewer.press("u"), &["nothing to undo"]);
    assert_shows(viewer.press("U"), &["edges 4 → 5", "[unsaved]"]);
    assert_shows(viewer.press("gD"), &["k 1 → 0"]);
}

#[test]
fn nothing_loses_an_edit_without_a_question() {
    let (mut viewer, folder) = instance(SQUARE);
    viewer.press(":_ * x{Enter}");
    for keys in ["q", "R", "W", "oj{Enter}"] {
        assert_shows(viewer.press(keys), &["lose the unsaved edits?"]);
        assert_shows(viewer.press("n{Esc}"), &["[unsaved]", "5 vertices"]);
    }
    std::fs::write(folder.path().join("g.yaml"), "expression: only").unwrap();
    viewer.return_from_editor();
    assert_shows(&viewer, &["The file changed", "5 vertices"]);
    assert_shows(viewer.press("y"), &["1 vertex"]);
}

#[test]
fn the_viewer_follows_the_saved_file_and_may_replace_only_that() {
    let (mut viewer, folder) = instance(SQUARE);
    let [opened, saved] = ["g.yaml", "h.yaml"].map(|name| folder.path().join(name));
    let vertices = || Instance::open(&saved).unwrap().expression.root().vertex_count();
    assert_shows(
        viewer.press(&format!(":_ + x{{Enter}}S{}{{Enter}}y", opened.display())),
        &["also the input", "[unsaved]"],
    );
    assert_shows(viewer.press(&format!("S{}{{Enter}}", saved.display())), &["saved", " h.yaml  5 vertices"]);
    assert!(vertices() == 5 && !viewer.text().contains("[unsaved]"));
    assert_shows(viewer.press("u"), &["[unsaved] h.yaml  4 vertices"]);
    viewer.press("S{Enter}y");
    assert_eq!(vertices(), 4);
}

#[test]
fn undo_makes_the_versions_of_a_large_expression_again() {
    let mut viewer = sample("huge");
    assert_shows(viewer.press(":_ + y{Enter}:_ + z{Enter}"), &["500,003 vertices"]);
    assert_shows(viewer.press("u"), &["vertices 500,003 → 500,002"]);
}

#[test]
fn a_narrow_screen_has_all_that_an_edit_did() {
    let mut viewer = crate::open("sample:roads", 80, 24);
    viewer.press("EAster{Enter}Harbor{Enter}");
    let words =
        viewer.text().split([' ', '│', '\n']).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    assert!(
        words.contains("the new edge weighs 0; Harbor left the union and is now an inc above it."),
        "{words}"
    );
}

#[test]
fn undoing_random_edits_gives_back_the_first_expression() {
    const EDITS: [&str; 6] = [
        "{Delete}",
        "D",
        ":~_{Enter}{Esc}",
        ":2 _{Enter}{Esc}",
        ":_ * P3{Enter}{Esc}",
        "E{Enter}a{Enter}{Esc}",
    ];
    let folder = tempfile::tempdir().unwrap();
    let saved = |viewer: &mut Headless, name: String| {
        let file = folder.path().join(name);
        viewer.press(&format!("S{}{{Enter}}", file.display()));
        std::fs::read_to_string(file).unwrap()
    };
    for (seed, name) in (0..).zip(["mixed", "roads", "clubs", "reused-parts", "supply-chain"]) {
        let (mut rng, mut viewer) = (fastrand::Rng::with_seed(seed), sample(name));
        let first = saved(&mut viewer, format!("{name}-first.yaml"));
        for _ in 0..8 {
            viewer.press(&format!("g{}{}", "j".repeat(rng.usize(1..5)), rng.choice(EDITS).unwrap()));
        }
        assert_ne!(saved(&mut viewer, format!("{name}-edited.yaml")), first);
        assert_eq!(saved(viewer.press("uuuuuuuu"), format!("{name}-undone.yaml")), first);
    }
}
