//! An alias means the latest anchor of its name before it.

use std::collections::HashMap;

use graphexpr::Instance;

use super::yaml;

#[test]
fn an_anchor_that_is_defined_twice_has_its_later_value() {
    yaml("parts:\n  p: &x {join: [a, b]}\n  q: &x {join: [c, d]}\n  r: &y {union: [e, f]}\nexpression: *x")
        .is("c-d");
    yaml("edges: [[&x a, &x b], [&y c, *x]]").is("a-b b-c");
}

#[test]
fn errors_keep_their_place_after_such_anchors() {
    for (marked, words) in [
        ("expression: {union: [&long-name a, &long-name b, &y c, ¦*z]}", "unknown anchor"),
        ("expression: {union: [&long-name a, &long-name b, {¦jion: []}]}", "did you mean"),
        ("expression: {union: [&long-name a, &long-name b, ¦[c]]}", "not a node"),
        ("expression: {union: [&long-name a, &long-name b, ¦\"\\x61\"]}", "named twice"),
        ("expression: {union: [&long-name a, &long-name é¦}", "not valid YAML"),
    ] {
        let error = Instance::parse(&marked.replace('¦', "")).unwrap_err();
        assert!(error.message().contains(words), "{error}");
        assert_eq!(error.column(), marked.chars().position(|c| c == '¦').map(|at| at + 1), "{error}");
    }
}

/// Labels as they are written, and what they say. `@` stands for an anchor's name, and a line end
/// is followed by the indent of the key.
const LABELS: [(&str, &str); 12] = [
    ("plain", "plain"),
    ("salt &@ pepper *@", "salt &@ pepper *@"),
    ("it's\n  &@ on\n *@ three", "it's &@ on *@ three"),
    ("a\n  \"b [c", "a \"b [c"),
    ("'&@ it''s\n  *@'", "&@ it's *@"),
    ("\"\\\" &@ # \\\\\"", "\" &@ # \\"),
    ("|\n  &@ \"a\n\n    *@\n  # b", "&@ \"a\n\n  *@\n# b\n"),
    (">-\n\n &@ a\n *@", "\n&@ a *@"),
    ("|2-\n    &@ a\n  &@ b", "  &@ a\n&@ b"),
    ("a#b # &@ 'c", "a#b"),
    ("!!str a:b &@", "a:b &@"),
    ("\n  # &@ c\n  d", "d"),
];

#[test]
fn each_alias_has_the_value_that_a_map_of_the_latest_anchors_gives() {
    let mut rng = fastrand::Rng::with_seed(8);
    let mut aliases = 0;
    for _ in 0..1500 {
        let (mut text, mut expected) = ("expression:\n  union:\n".to_owned(), Vec::new());
        let mut latest: HashMap<&str, String> = HashMap::new();
        let margin = " ".repeat(rng.usize(2..5));
        for vertex in 0..rng.usize(1..14) {
            let [anchor, decoy] = [(); 2].map(|()| ["x", "y", "1", "long-name_2"][rng.usize(..4)]);
            let (written, mut label) = match latest.get(anchor).filter(|_| rng.u8(..3) == 0) {
                Some(label) => {
                    aliases += 1;
                    (format!("*{anchor}"), label.clone())
                }
                None => {
                    let (written, label) = LABELS[rng.usize(..LABELS.len())];
                    (format!("&{anchor} {}", written.replace('@', decoy)), label.replace('@', decoy))
                }
            };
            text += &if written.starts_with('*') && rng.bool() {
                format!("{margin}- {{\"vertex\":v{vertex},\n{margin}   \"label\":{written}}}\n")
            } else if rng.u8(..3) == 0 {
                label = format!("flow {vertex} &{decoy}");
                latest.insert(anchor, label.clone());
                format!("{margin}- {{vertex: v{vertex}, label: &{anchor} {label}}}\n")
            } else {
                latest.insert(anchor, label.clone());
                let written = written.replace('\n', &format!("\n{margin}  "));
                format!("{margin}- label: {written}\n{margin}  vertex: v{vertex}\n")
            };
            expected.push(label);
        }
        println!("{text}");
        yaml(&text).read().labelled(&expected.iter().map(String::as_str).collect::<Vec<_>>());
    }
    assert!(aliases > 1000, "{aliases}");
}
