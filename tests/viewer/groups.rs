//! A table of groups: its tree, the groups of a vertex and of a path, and views that list no edges.

use graphexpr::internal::formats::EdgeWeightChoice;
use graphexpr::internal::formats::graphs::Grouping;
use graphexpr::internal::tui::{Headless, Options};
use tempfile::TempDir;

use crate::assert_shows;

fn table(text: &str) -> (Headless, TempDir) {
    weighed(text, EdgeWeightChoice::Unstated)
}

fn weighed(text: &str, weights: EdgeWeightChoice) -> (Headless, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("cast.csv");
    std::fs::write(&file, text).unwrap();
    let mut options = Options { file: Some(file), ..Options::default() };
    options.load.graph.groups = Grouping::Yes;
    options.load.graph.edge_weights = weights;
    (Headless::new(options, 160, 50).unwrap(), folder)
}

#[test]
fn the_tree_a_vertex_and_a_path_name_their_groups() {
    let (mut viewer, _folder) =
        table("actor,movie\nAnn,Up\nBob,Up\nCy,Up\nCy,Big\nDi,Big\nGus,Duo\nHal,Duo\n");
    assert_shows(&viewer, &["union", "subst (4 vertices, 2 groups)", "join \"Up\"", "join \"Duo\""]);
    assert_shows(viewer.press("/Cy{Enter}"), &["3 neighbours", "In 2 groups: Up; Big."]);
    let sentences = ["Ann and Cy are both in Up.", "Cy and Di are both in Big.", "has no group with both"];
    assert_shows(viewer.press("{Esc}dAnn{Enter}Di{Enter}"), &sentences);
}

#[test]
fn a_large_pattern_has_a_map_and_shows_its_largest_groups_and_its_last_edges() {
    let row = |member: usize| format!("m{member},big{}\nm{member},small{}\n", member % 3, member % 50);
    let (mut viewer, _folder) = table(&format!("member,group\n{}", (0..9000).map(row).collect::<String>()));
    assert_shows(&viewer, &["[Map]", "of 14,035,500 edges"]);
    let mut seen = String::new();
    for _ in 0..4 {
        seen += &viewer.press("v").text();
    }
    assert!(seen.contains("53 groups, each all joined") && seen.contains("[big0: 3,000]"), "{seen}");
}

#[test]
fn the_key_for_weights_comes_back_to_the_numbers_of_shared_groups() {
    let (mut viewer, _folder) = weighed("person,club\na,X\nb,X\na,Y\nb,Y\nb,Q\nc,Q\n", EdgeWeightChoice::Own);
    for weights in ["vertex weights alone", "hops: each edge", "the file's weights", "vertex weights alone"] {
        assert_shows(viewer.press("W"), &[weights]);
    }
}
