//! The overview of a graph file, and what Enter shows of it.

use crate::{assert_shows, open};

#[test]
fn a_graph_file_opens_with_its_gist_and_each_line_of_the_overview_shows_its_vertices() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("g.dot");
    std::fs::write(&file, "digraph { a -> b -> a; c -> base; d -> base; b -> base; lone }").unwrap();
    let viewer = || open(&file, 200, 50);
    assert_shows(
        &viewer(),
        &["2 components; has a cycle; most arcs in: base; 1 set of interchangeable vertices"],
    );
    assert_shows(viewer().press("i"), &["Overview", "2, not adjacent: ", "base: 3 neighbours (3 in, 0 out)"]);
    assert_shows(viewer().press("i{Enter}"), &["A cycle: "]);
    assert_shows(viewer().press("i{↓}{Enter}"), &["base in the whole graph"]);
    assert_shows(viewer().press("i{↓}{↓}{↓}{Enter}"), &["These 2 twins are interchangeable"]);
    assert!(!viewer().press("i{Esc}").text().contains("Overview"));
    assert_shows(viewer().press("6c"), &["2 components, and 5 strong components."]);
}
