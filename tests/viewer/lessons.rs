//! Each step as a lesson on a screen of 80 by 24, the steps within a pattern, and why an expression is fast.

use graphexpr::internal::formats::samples;
use graphexpr::internal::problems::Problems;
use graphexpr::{Instance, Progress};

use crate::{assert_shows, instance, open, sample};

/// The text of the values pane, without its line breaks.
fn values(screen: &str) -> String {
    let rows = screen.lines().skip_while(|row| !row.starts_with("╭ Values")).skip(1);
    let rows = rows.take_while(|row| row.starts_with('│')).map(|row| row.trim_matches('│'));
    rows.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_rule_and_the_example_of_every_step_of_every_small_sample_show_without_scrolling() {
    let mut shown = 0;
    for sample in samples::ALL {
        let expression = Instance::parse(sample.text).unwrap().expression;
        if expression.root().vertex_count() > 24 {
            continue;
        }
        let mut viewer = open(format!("sample:{}", sample.name), 80, 24);
        // The picture takes the most time, and has no bearing on the values.
        viewer.press("vv");
        for (key, problem) in (1..).zip(Problems::default().all()) {
            let steps = problem.steps(&expression, &Progress::new()).unwrap();
            let lessons: Vec<String> = (expression.root().subtree())
                .map(|node| steps.explain(node, &Progress::new()))
                .map(|lesson| {
                    format!(
                        "Rule {} Here {}",
                        lesson.rule.unwrap().lines().join(" "),
                        lesson.example.join(" ")
                    )
                })
                .collect();
            viewer.press(&format!("{key}r"));
            while !viewer.press(" ").text().contains("that was the last step") {
                let pane = values(&viewer.text());
                assert!(lessons.iter().any(|lesson| pane.contains(lesson)), "{}", viewer.text());
                shown += 1;
            }
        }
    }
    assert!(shown > 700, "{shown}");
}

#[test]
fn a_step_that_is_not_made_yet_shows_its_rule_and_no_value() {
    let mut viewer = sample("cocktail-party");
    assert_shows(viewer.press(" g"), &["Not evaluated yet", "closes a triangle (Lemma 8)"]);
    assert!(!viewer.text().contains("Here"));
}

const PATTERN: &str = "
directed: true
weights: {a: 2, b: -1, c: 5, d: 3}
expression:
  subst: {p: {join: [a, b]}, q: c, gone: {union: []}, r: d}
  pattern: {inc: r, out: [p], in: [q], of: {inc: gone, out: [p], of: {inc: q, in: [p], of: p}}}";

#[test]
fn enter_steps_through_a_tree_depth_pattern_for_the_three_problems_of_the_paper() {
    let last_examples = [
        ("1", "t = 1 + 0 + 0·3 + 1·3 = 4"),
        ("2", "msp = min(-1, 3 + 2 − 3) = -1"),
        ("3", "dist(q, p) = min(∞, 8 + 2 − 3) = 7"),
    ];
    for (key, example) in last_examples {
        let (mut viewer, _folder) = instance(PATTERN);
        assert_shows(viewer.press(key).press("{Enter}"), &["step 6/7, pattern 1/4", "In the pattern"]);
        assert_shows(viewer.press("{Enter}  "), &["pattern 4/4", example]);
        assert_shows(viewer.press("b"), &["pattern 3/4"]);
        assert_shows(viewer.press("bbb"), &["step 6/7 "]);
        assert_shows(viewer.press("g{Enter}{Esc}"), &["step 7/7 ", "Answer"]);
        assert_shows(viewer.press("{Enter}    "), &["step 7/7 ", "Answer"]);
        assert_shows(viewer.press("b"), &["pattern 4/4"]);
        assert_shows(viewer.press("[["), &["pattern 2/4", "x is q; "]);
    }
}

#[test]
fn a_pattern_that_needs_no_steps_says_why() {
    let (mut viewer, _folder) = instance(&PATTERN.replace("b: -1", "b: -3"));
    assert_shows(viewer.press("2cc{↓}"), &["A child has a negative cycle already"]);
    assert_shows(viewer.press("4"), &["Matching takes the whole pattern at once"]);
}

#[test]
fn the_overview_sets_each_bound_beside_the_general_one_and_leads_to_the_causes_of_the_parameters() {
    let viewer = || open("sample:mixed", 80, 24);
    let lines = ["size 23 for 18 edges", "h²·n + (k+ℓ)·n² = 460 vs n·m + n² log n = 512"];
    assert_shows(viewer().press("i"), &lines);
    let screen = open("sample:huge", 80, 24).press("i").text();
    assert!(screen.lines().skip(1).take(15).all(|row| !row.contains('…')), "a line is cut off:\n{screen}");
    assert_shows(viewer().press("i{Enter}"), &["k = 1:", "╭ inc x"]);
    assert_shows(viewer().press("i{↓}{Enter}"), &["h = 4:", "╭ subst \"path"]);
    assert_shows(viewer().press("i{↓}{↓}{Enter}"), &["ℓ = 2:", "╭ subst \"star"]);
}
