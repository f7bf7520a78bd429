//! What once misled people who used the viewer.

use std::fs;

use crate::{assert_shows, instance, open, sample};

#[test]
fn matches_are_ranked_and_their_list_scrolls() {
    let longer = (1..=9).map(|number| format!("java.lang.String{}", "s".repeat(10 - number)));
    let names: Vec<String> = longer.chain(["golang.String", "java.lang.String"].map(String::from)).collect();
    let (mut viewer, _folder) = instance(&format!("expression: {{union: [{}]}}", names.join(", ")));
    assert_shows(viewer.press("/lang.String"), &["1 to 6 of 11 matches"]);
    assert_shows(viewer.press("{Enter}"), &["java.lang.String in the whole graph", "match 1 of 11"]);
    assert_shows(viewer.press("n"), &["golang.String in the whole graph", "match 2 of 11"]);
    assert_shows(viewer.press("n"), &["java.lang.Strings in the whole graph"]);
    assert_shows(viewer.press("{Esc}/lang.String{↑}"), &["6 to 11 of 11 matches"]);
    assert_shows(viewer.press("{Enter}"), &["java.lang.Stringsssssssss in the whole graph"]);
}

#[test]
fn the_pairs_of_a_matching_are_marked_inside_heavy_lines_and_boxes() {
    for name in ["cocktail-party", "star-of-cliques", "job-fair"] {
        let screen = open(format!("sample:{name}"), 140, 45).press("4c").text();
        for pair in ["#1]", "#2]", "#3]"] {
            // The legend has the first once more.
            assert_eq!(screen.replace("[#1] ", "").matches(pair).count(), 2, "{screen}");
        }
    }
}

#[test]
fn a_figure_colours_the_edges_of_a_witness_and_never_a_whole_heavy_line() {
    let folder = tempfile::tempdir().unwrap();
    for (problem, edges) in [("4", 3), ("1", 3), ("6", 3)] {
        let file = folder.path().join(format!("{problem}.svg"));
        sample("cocktail-party").press(&format!("{problem}cS{}{{Enter}}", file.display()));
        let figure = fs::read_to_string(file).unwrap();
        let lit: Vec<&str> =
            figure.lines().filter(|line| line.starts_with("<path") && line.contains("#c2188b")).collect();
        assert!(lit.len() == edges && lit.iter().all(|line| line.contains("stroke-width='2.2'")), "{lit:?}");
    }
}

#[test]
fn a_line_for_each_edge_takes_the_width_of_the_pane() {
    for problem in ["1", "4"] {
        let screen = open("sample:cocktail-party", 80, 24).press(problem).press("c+").text();
        let rows = screen.lines().skip(2).take(12).map(|row| row.chars().skip(31).take(48).enumerate());
        let columns: Vec<usize> =
            rows.flatten().filter(|&(_, glyph)| glyph != ' ').map(|(column, _)| column).collect();
        assert!(columns.iter().max().unwrap() - columns.iter().min().unwrap() >= 36, "{screen}");
    }
}

#[test]
fn a_saved_sample_becomes_the_file_that_is_open() {
    let folder = tempfile::tempdir().unwrap();
    let (mut viewer, file) = (sample("cocktail-party"), folder.path().join("party.yaml"));
    assert_shows(viewer.press("e"), &["saves a copy to edit"]);
    viewer.press(&format!("S{}{{Enter}}", file.display()));
    assert!(!viewer.press("e").text().contains("saves a copy"));
    fs::write(file, "expression: {join: [left, right]}").unwrap();
    viewer.return_from_editor();
    assert_shows(&viewer, &["2 vertices, 1 edge"]);
}

#[test]
fn where_only_edges_weigh_the_other_weights_are_hops() {
    let mut viewer = sample("roads");
    assert_shows(viewer.press("3cW"), &["Answer (in hops", "greatest 3"]);
    assert_shows(viewer.press("W"), &["Answer: least distance 0, greatest 2"]);
}

#[test]
fn without_a_negative_weight_the_answer_says_so_and_points_to_components() {
    let remark = "No weight is negative, so no cycle can be. Components finds any cycle.";
    assert_shows(open("sample:mixed", 80, 24).press("2c"), &[remark]);
    assert!(!sample("negative-weights").press("2c").text().contains(remark));
}

#[test]
fn a_small_map_of_many_vertices_names_some() {
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(1));
    let edges = (1..155).flat_map(|v| [v, v, v]).map(|v| format!("pkg{v} pkg{}\n", rng.usize(..v)));
    fs::write(folder.path().join("g.txt"), String::from_iter(edges)).unwrap();
    let screen = open(folder.path().join("g.txt"), 80, 24).text();
    let map: String = screen.lines().skip(2).take(13).flat_map(|row| row.chars().skip(30)).collect();
    assert!(map.matches("pkg").count() >= 10, "{screen}");
}

#[test]
fn saving_as_html_writes_the_page_of_the_problem_that_shows() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("lesson.html");
    assert_shows(sample("mixed").press(&format!("3 S{}{{Enter}}", file.display())), &["every step"]);
    let page = fs::read_to_string(file).unwrap();
    assert!(page.contains("<h1>Distances: ") && page.contains("id='step-9'"));
}
