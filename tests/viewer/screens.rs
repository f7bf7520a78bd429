//! Whole screens, as snapshots.

use graphexpr::internal::formats::samples;
use graphexpr::internal::tui::{Headless, Options, Theme};
use insta::assert_snapshot;
use ratatui::style::Color;

use crate::{assert_shows, open};

fn screen(sample: &str, keys: &str, width: u16, height: u16) -> String {
    open(format!("sample:{sample}"), width, height).press(keys).text()
}

#[test]
fn the_first_screen_and_the_three_answers() {
    assert_snapshot!("first", screen("cocktail-party", "", 80, 24));
    assert_snapshot!("triangles", screen("cocktail-party", "c", 80, 24));
    assert_snapshot!("negative_cycle", screen("negative-cycle", "2c", 80, 24));
    assert_snapshot!("distances", screen("supply-chain", "3c", 140, 45));
}

#[test]
fn the_other_views() {
    assert_snapshot!("matrix", screen("cocktail-party", "v{Tab}ll", 80, 24));
    assert_snapshot!("heat_map", screen("negative-weights", "3cv{Tab}l", 80, 24));
    assert_snapshot!("numbered_columns", screen("supply-chain", "v", 80, 24));
    assert_snapshot!("density", screen("huge", "v{Tab}l", 80, 24));
    assert_snapshot!("last_edges", screen("huge", "vv{Tab}G", 80, 24));
    assert_snapshot!("pattern", screen("star-of-cliques", "jl", 80, 24));
    assert_snapshot!("table", screen("cocktail-party", "t", 80, 24));
    assert_snapshot!("vertex", screen("supply-chain", "/cast{Enter}", 80, 24));
    assert_snapshot!("narrow", screen("cocktail-party", "c", 50, 36));
}

#[test]
fn the_picker_previews_and_opens_a_sample() {
    let mut viewer = Headless::new(Options::default(), 80, 24).unwrap();
    assert_shows(
        viewer.press("j"),
        &["new expression", "sample:huge", "Cocktail party with one guest", "(x:-0.5)"],
    );
    assert_shows(viewer.press("/SUPPLY{Enter}"), &["inc air", "[3 Distances]", "step 0/"]);
    assert_shows(viewer.press("o{Esc}?"), &["Help", "step; step back"]);
}

#[test]
fn at_80_by_24_the_picture_of_each_small_sample_shows_every_vertex() {
    for sample in samples::ALL {
        let expression = graphexpr::Instance::parse(sample.text).unwrap().expression;
        let screen = screen(sample.name, "", 80, 24);
        for vertex in expression.root().vertices().filter(|_| expression.root().vertex_count() <= 16) {
            let name = expression.home(vertex).label().unwrap_or(expression.name(vertex)).replace(' ', "");
            let unpadded = screen.replace(' ', "");
            assert!(
                [')', ':'].iter().any(|end| unpadded.contains(&format!("({name}{end}"))),
                "no {name} in\n{screen}"
            );
        }
    }
}

#[test]
fn a_plain_terminal_gets_no_colour_and_only_ascii() {
    let theme = Theme { ascii: true, monochrome: true, few_colours: true };
    let options = Options { file: Some("sample:negative-cycle".into()), theme, ..Options::default() };
    let mut viewer = Headless::new(options, 80, 24).unwrap();
    assert_snapshot!("ascii", viewer.press("2c").text());
    for keys in ["v", "v", "v", "+", "v", "v3b", "v", "f", "/a", "{Enter}", "?", "G", "o"] {
        let frame = viewer.press(keys).frame();
        assert!(frame.content.iter().all(|cell| cell.symbol().is_ascii() && cell.fg == Color::Reset));
        assert_eq!(
            viewer.text().replace("? help", "").replace(" ?  ", "").find('?'),
            None,
            "{}",
            viewer.text()
        );
    }
}

#[test]
fn half_width_kana_are_whole_in_the_picture() {
    let (viewer, _folder) = crate::instance("expression: {join: [ｶﾞｷﾞ, b]}");
    assert_shows(&viewer, &["(ｶﾞｷﾞ)"]);
}

#[test]
fn every_tab_has_its_title_at_96_columns_and_the_start_of_it_at_80() {
    let whole = "[1 Triangles] 2 Negative cycle  3 Distances  4 Matching  5 Clique  6 Components";
    assert_shows(&open("sample:mixed", 96, 24), &[whole]);
    assert_shows(
        &open("sample:mixed", 80, 24),
        &["[1 Triangles] 2 Negat…  3 Dista…  4 Match…  5 Clique  6 Compo…"],
    );
}
