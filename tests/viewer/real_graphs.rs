//! A graph file with labels: its map, its vertices and its table, on a screen of 80 by 24.

use std::collections::BTreeSet;

use graphexpr::internal::tui::Headless;
use ratatui::style::{Color, Modifier};
use tempfile::TempDir;

use crate::{assert_shows, open};

/// A made-up cast, as node-link JSON. Valjean knows one of each of five circles, of 5 to 9 people, who
/// all know each other. Gavroche is in the largest, and has one more triangle outside it.
pub fn novel(width: u16, height: u16) -> (Headless, TempDir) {
    let mut names: Vec<String> = ["Valjean", "Napoleon", "Jondrette"].map(String::from).into();
    let mut links = Vec::new();
    for (size, first) in (5..).zip(["Myriel", "Cosette", "Fantine", "Javert", "Gavroche"]) {
        let start = names.len();
        names.push(first.into());
        names.extend((1..size).map(|number| format!("{}{number}", &first[..1])));
        links.push((0, start));
        links.extend((start..start + size).flat_map(|u| (start..u).map(move |v| (u, v))));
    }
    links.extend([(1, 3), (2, 0), (2, names.len() - 9)]);
    let nodes: Vec<_> = names.iter().map(|name| serde_json::json!({"name": name})).collect();
    let links: Vec<_> = links.iter().map(|(u, v)| serde_json::json!({"source": u, "target": v})).collect();
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("novel.json");
    std::fs::write(&file, serde_json::json!({"nodes": nodes, "links": links}).to_string()).unwrap();
    (open(file, width, height), folder)
}

/// The cells of the map that hold dots.
fn dots(viewer: &Headless) -> Vec<ratatui::buffer::Cell> {
    let is_braille = |c: char| ('\u{2801}'..='\u{28ff}').contains(&c);
    viewer.frame().content.into_iter().filter(|cell| cell.symbol().starts_with(is_braille)).collect()
}

#[test]
fn it_opens_on_a_map_with_a_colour_for_each_circle_and_the_keys_to_go_on() {
    let (viewer, _folder) = novel(80, 24);
    assert_shows(&viewer, &["[Map]", "Gavroche", "118 edges", "/ find", "d path", "t table"]);
    let colours: BTreeSet<_> = dots(&viewer).iter().map(|cell| cell.fg.to_string()).collect();
    assert!(colours.len() > 5, "{colours:?}");
}

#[test]
fn the_neighbours_of_valjean_show_and_can_be_hopped_to() {
    let (mut viewer, _folder) = novel(80, 24);
    let neighbors = "Cosette  Fantine  Gavroche  Javert  Jondrette  Myriel";
    assert_shows(viewer.press("/valj{Enter}"), &["6 neighbours", "triangles 1", neighbors, "Enter hop"]);
    assert_shows(viewer.press("llll{Enter}"), &["Jondrette (2) in the whole graph", "Gavroche  Valjean"]);
    assert_shows(viewer.press("{Backspace}"), &[neighbors]);
    assert_shows(viewer.press("{Esc}"), &["╭ Values", "/ find"]);
}

#[test]
fn a_path_from_napoleon_to_cosette_is_named_and_drawn() {
    let (mut viewer, _folder) = novel(80, 24);
    let lit = |viewer: &Headless| dots(viewer).iter().filter(|cell| cell.fg == Color::Magenta).count();
    assert_eq!(lit(&viewer), 0);
    assert_shows(
        viewer.press("dNapoleon{Enter}Cosette{Enter}"),
        &["dist(Napoleon, Cosette) = 4", "Napoleon → Myriel →"],
    );
    let map: String = viewer.text().lines().take(15).flat_map(|line| line.chars().skip(30)).collect();
    assert!(
        ["Napoleon", "Myriel", "Valjean", "Cosette"].iter().all(|name| map.contains(name)),
        "{}",
        viewer.text()
    );
    assert!(lit(&viewer) > 0);
}

#[test]
fn the_table_opens_on_the_vertex_with_the_most_triangles_and_sorts_by_any_column() {
    let (mut viewer, _folder) = novel(80, 24);
    let first_row = |viewer: &Headless| {
        let row: String = viewer.text().lines().nth(3).unwrap().chars().skip(31).collect();
        row.split_whitespace().take(3).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(first_row(viewer.press("t")), "Gavroche 10 29");
    assert_eq!(first_row(viewer.press("hf")), "Napoleon 1 0");
    assert_eq!(first_row(viewer.press("h")), "C1 5 10");
    assert_shows(viewer.press("G"), &["vertex ▲", "27–38 of 38"]);
    assert_shows(viewer.press("{Enter}"), &["Valjean (0) in the whole graph"]);
}

#[test]
fn a_search_in_the_table_goes_to_the_row() {
    let (mut viewer, _folder) = novel(80, 24);
    let screen = viewer.press("t/Cosette{Enter}").text();
    assert!(
        screen.lines().any(|row| row.split_whitespace().collect::<String>().contains("│Cosette610")),
        "{screen}"
    );
    assert_shows(viewer.press("{Esc}{Tab}{Tab}j"), &["within this node; t whole graph"]);
}

#[test]
fn a_prompt_lists_its_matches() {
    let (mut viewer, _folder) = novel(80, 24);
    assert_shows(viewer.press("dette"), &["Matches", "│ Cosette (", "│ Jondrette ("]);
    assert_shows(viewer.press("r"), &["From vertex: etter"]);
    assert!(!viewer.text().contains("Matches"));
    assert_shows(viewer.press("{Esc}dgav{Tab}"), &["From vertex: Gavroche"]);
}

#[test]
fn vertices_keep_their_places_while_the_steps_light_them_up() {
    let (mut viewer, _folder) = novel(140, 45);
    let discs = |viewer: &Headless| {
        let cells = viewer.frame().content.into_iter().take(140 * 30).enumerate();
        let discs = cells.filter(|(_, cell)| cell.symbol() == "●");
        discs.map(|(at, cell)| (at, cell.modifier.contains(Modifier::DIM))).unzip::<_, _, Vec<_>, Vec<_>>()
    };
    let ((places, early), (later_places, late)) = (discs(viewer.press("]")), discs(viewer.press("]]]]]")));
    assert_eq!(places, later_places);
    let pending = |marks: &[bool]| marks.iter().filter(|&&is_dim| is_dim).count();
    assert!(pending(&early) > pending(&late), "{early:?} {late:?}");
}

#[test]
fn the_map_zooms_and_pans_and_comes_back() {
    let (mut viewer, _folder) = novel(80, 24);
    let whole = viewer.press("M").text();
    let near = viewer.press("++").text();
    assert!(near.contains("×4") && viewer.press("l").text() != near);
    assert_shows(viewer.press("g{Enter}"), &["in the whole graph"]);
    assert!(whole.contains("118 edges") && !whole.contains('×'));
}

#[test]
fn a_graph_that_takes_a_search_opens_the_same_way_each_time() {
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(1));
    let edges: String = (0..260).map(|_| format!("{} {}\n", rng.u8(..80), rng.u8(..80))).collect();
    std::fs::write(folder.path().join("g.txt"), edges).unwrap();
    let opened = || open(folder.path().join("g.txt"), 140, 45).text();
    let alone = opened();
    std::thread::scope(|scope| (0..3).for_each(|_| _ = scope.spawn(|| assert_eq!(opened(), alone))));
}
