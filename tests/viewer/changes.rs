//! What a step changed.

use crate::{assert_shows, open, sample};

#[test]
fn the_pairs_that_the_last_step_changed_show_on_a_small_screen() {
    let mut viewer = open("sample:leave-and-return", 80, 24);
    assert_shows(
        viewer.press("c"),
        &["dist(a, b) = min(52, out(a) + msp(q) + msp(r) + in(b))", "1 + 1) = 2"],
    );
    let marks = |screen: String| screen.lines().take(8).flat_map(|line| line.matches('*')).count();
    assert_shows(viewer.press("v"), &["52→2"]);
    assert_eq!(marks(viewer.text()), 17);
    assert_shows(viewer.press("f"), &["before subst", "*52", "*∞"]);
    assert_eq!(marks(viewer.text()), 18);
    assert_shows(viewer.press("f"), &["52→2"]);
}

#[test]
fn a_pair_is_explained_at_the_selected_node() {
    let mut viewer = sample("leave-and-return");
    assert_shows(viewer.press("cjv{Tab}l{Enter}"), &["dist(a, b) = 52 within inc slow, by a → slow → b"]);
    assert_shows(
        viewer.press("{Backspace}l{Enter}"),
        &["by a → y → z → b", "out(a) + msp(q) + msp(r) + in(b) = 1 + (-1) + 1 + 1 = 2", "it was 52"],
    );
}

#[test]
fn the_example_of_an_increment_passes_through_its_vertex() {
    assert_shows(sample("leave-and-return").press("]]"), &["dist(a, b) = min(∞, 51 + 51 − 50) = 52"]);
}
