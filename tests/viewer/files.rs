//! Reloading, opening graph files, and saving.

use std::fs;

use crate::{assert_shows, instance, open, sample};

#[test]
fn a_reload_keeps_the_place_and_a_broken_file_keeps_the_expression() {
    let (mut viewer, folder) = instance("expression: {join: [{union: [a, b]}, {union: [c, d]}]}");
    let file = folder.path().join("g.yaml");
    viewer.press("jhjsB");
    fs::write(&file, "expression: {join: [new, {union: [a, b]}, {union: [c, d]}]}").unwrap();
    assert_shows(viewer.press("R"), &["step 7/8", "▸ union a b", "●► ", "╭ union ─", "(c)"]);

    fs::write(&file, "name: x\nexpression: {jion: [a]}").unwrap();
    assert_shows(viewer.press("R"), &["g.yaml:2:", "did you mean `join`?", "step 7/8", "▸ union a b"]);

    fs::write(&file, "expression: {join: [a, b, c]}").unwrap();
    assert!(!viewer.press("R").text().contains("jion"));
    assert_shows(viewer.press("Brc"), &["/4"]);
}

#[test]
fn a_graph_file_opens_decomposed_and_its_expression_can_be_saved() {
    let folder = tempfile::tempdir().unwrap();
    let [graph, saved] = ["square.txt", "square.yaml"].map(|name| folder.path().join(name));
    fs::write(&graph, "a b\nb c\nc d\nd a\na c\n").unwrap();
    let mut viewer = open(&graph, 200, 50);
    assert_shows(&viewer, &["join", "k 0, h 0, ℓ 0", "S saves it"]);
    assert_shows(viewer.press("S"), &["): square.yaml"]);
    assert_shows(viewer.press(&format!("{}{{Enter}}", saved.display())), &["saved"]);
    assert_shows(open(&saved, 200, 50).press("c"), &["Answer: 2 triangles, with 4 vertices and 5 edges"]);

    assert_shows(viewer.press(&format!("S{}{{Enter}}y", graph.display())), &["it is also the input"]);
    assert!(fs::read_to_string(&graph).unwrap().starts_with("a b\n"));
}

#[test]
fn an_existing_file_is_replaced_only_after_a_yes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("precious.yaml");
    fs::write(&file, "mine").unwrap();
    let (mut viewer, save) = (sample("cocktail-party"), format!("S{}{{Enter}}", file.display()));
    for refusal in ["n", "{Enter}", "{Esc}", " "] {
        assert_shows(viewer.press(&save), &["Replace the existing"]);
        viewer.press(refusal);
        assert_eq!(fs::read_to_string(&file).unwrap(), "mine");
    }
    viewer.press(&save).press("y");
    assert_shows(&open(&file, 200, 50), &["7 vertices, 15 edges"]);
}

#[test]
fn the_picker_takes_a_path_and_survives_a_wrong_one() {
    let (_, folder) = instance("name: Typed in\nexpression: a");
    let mut viewer = sample("mixed");
    assert_shows(
        viewer.press(&format!("o/{}/none.yaml{{Enter}}", folder.path().display())),
        &["none.yaml: "],
    );
    assert_shows(viewer.press(&format!("/{}{{Enter}}", folder.path().display())), &["g.yaml"]);
    assert_shows(viewer.press("j{Enter}"), &["Typed in", "step 0/1"]);
}

#[test]
fn one_key_goes_through_edge_weights_vertex_weights_and_hops() {
    let (mut viewer, _folder) =
        instance("expression: {inc: c, neighbors: {b: -4}, of: {inc: b, neighbors: {a: 7}, of: a}}");
    assert_shows(viewer.press("2c"), &["Answer: ", "negative cycle"]);
    assert_shows(viewer.press("cW"), &["vertex weights alone", "Answer (edge weights ignored): no negative"]);
    assert_shows(viewer.press("W"), &["each edge weighs 1", "Answer (in hops, edge weights ignored): "]);
    assert!(viewer.press("1").text().contains("Answer: 0 triangles"));
    assert_shows(viewer.press("2W"), &["the file's weights", "Answer: "]);
}

#[test]
fn a_graph_file_says_that_its_edge_weights_are_ignored_until_the_key_takes_them() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("roads.csv");
    fs::write(&file, "source,target,weight\na,b,250\nb,c,125\n").unwrap();
    let mut viewer = open(&file, 200, 50);
    assert!(!viewer.text().contains("weights ignored"), "triangles do not care");
    assert_shows(
        open(&file, 80, 24).press("da{Enter}c{Enter}"),
        &["dist(a, c) = 3", "were ignored. W uses them."],
    );
    assert_shows(viewer.press("3c"), &["Answer (edge weights ignored)", "were ignored. W uses them."]);
    assert_shows(viewer.press("Wda{Enter}c{Enter}"), &["dist(a, c) = 375", "Answer: "]);

    // Where it is not plain which they are, the key says so, and still reaches the hops.
    fs::write(&file, "source,target,tolls,miles\na,b,250,3\nb,c,125,4\n").unwrap();
    let mut viewer = open(&file, 200, 50);
    assert_shows(viewer.press("3c"), &["Starting with --edge-weight-key uses them."]);
    assert_shows(viewer.press("W"), &["may be in `tolls` or `miles`", "the weights stay as they were"]);
    assert_shows(viewer.press("WW"), &["Answer (in hops, edge weights ignored)"]);
}

#[test]
fn saving_goes_by_the_ending_and_a_figure_has_the_witness() {
    let (folder, mut viewer) = (tempfile::tempdir().unwrap(), sample("negative-cycle"));
    viewer.press("2c");
    let mut saved = |name: &str| {
        let file = folder.path().join(name);
        viewer.press(&format!("S{}{{Enter}}{{Esc}}", file.display()));
        fs::read_to_string(file).ok()
    };
    assert!(saved("f.SVG").is_some_and(|svg| svg.starts_with("<svg") && svg.contains("the negative cycle")));
    assert!(
        saved("f.dot").is_some_and(|dot| dot.contains("subgraph cluster_") && dot.contains("penwidth=2.5"))
    );
    assert!(saved("f.graphml").unwrap().contains("<graphml"));
    assert!(saved("f.json").unwrap().starts_with('{'));
    assert_eq!(saved("f.png"), None);
}

#[test]
fn a_name_that_lacks_a_comma_is_quoted_and_warned_of() {
    let (viewer, _folder) = instance("expression: {join: [a, {union: [d1 d2]}]}");
    assert_shows(&viewer, &["\"d1 d2\"", "`d1 d2` is one vertex"]);
    let (viewer, _folder) = instance("expression: {join: [New York, {union: ['d1 d2']}]}");
    assert!(!viewer.text().contains("is one vertex"));
}
