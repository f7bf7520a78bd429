//! Tabs, blanks that are no spaces, and wrong indents in YAML.

use super::yaml;
use crate::support::File;

/// `␣` stands for a no-break space.
fn odd(text: &str) -> File {
    yaml(&text.replace('␣', "\u{a0}"))
}

#[test]
fn a_tab_is_named_at_its_line() {
    yaml("expression:\n\tjoin: [a, b]").fails(2, "has a tab");
    yaml("expression:\n  join:\n  - a\n\t- b").fails(4, "has a tab");
    yaml("expression:\n  join:\n  -\ta").fails(3, "has a tab");
    yaml("description: |\n  a\n\tb\nexpression: a").fails(3, "has a tab");
    yaml("expression:\t{join: [a,\tb]}\t# fine").is("a-b");
}

#[test]
fn a_no_break_space_in_the_layout_is_refused_at_its_line() {
    for (text, line) in [
        ("expression:\n␣␣join: [a, b]", 2),
        ("expression:␣a", 1),
        ("expression:␣\n  join: [a, b]", 1),
        ("expression:\n  join:\n  - a\n  -␣b\n  - c", 4),
        ("expression: {join: [a, b]}␣", 1),
        ("directed: true␣\nexpression: a", 1),
        ("expression: Ann\nweights:\n  Ann:␣2", 3),
        ("edges:\n- [a, b]\n- [b␣, c]", 3),
        ("edges:\n- from: a\n␣␣to: b", 3),
    ] {
        println!("{text}");
        odd(text).fails(line, "no-break space (U+00A0)");
    }
    yaml("expression:\n\u{3000}join: [a, b]").fails(2, "unusual blank (U+3000)");
}

#[test]
fn an_odd_layout_that_is_still_an_instance_opens_with_a_warning() {
    for (text, warning) in [
        ("expression:\n  join: [a,␣b]", "2: this line has a no-break space"),
        ("expression:\n  join:␣[a, b]", "2: this line has a no-break space"),
        ("expression: a␣# one vertex", "1: this line has a no-break space"),
        ("expression:\n  join:\n  - a\n   ␣- b", "4: this line has a no-break space"),
        ("expression:\n  join:\n  - a\n    - b", "4: this line has a wrong indent"),
    ] {
        odd(text).read().noting(&format!("warning: g.yaml:{warning}"));
    }
}

#[test]
fn a_no_break_space_in_text_is_kept() {
    odd("#␣a:␣b\nname: ␣x\ndescription: attention␣:␣ceci\n  -␣cela\nexpression: New␣York")
        .is("New\u{a0}York");
    odd("description: |\n  ␣a:␣b\nexpression: {join: [Re:␣x, '␣y'], label: note:␣z}")
        .is("Re:\u{a0}x-\u{a0}y");
    odd("edges: [[New␣York, b]]").is("New\u{a0}York-b");
}

#[test]
fn a_wrong_indent_is_named_at_its_line() {
    for (text, line) in [
        ("expression:\n    inc: x\n  of: a", 3),
        ("expression:\n  inc: x\n    of: a", 3),
        ("expression:\n  join:\n    - a\n   - b", 4),
        ("expression:\n  join:\n  - [a]\n    - b", 4),
        (" name: x\nexpression: a", 2),
        ("expression:\njoin: [a, b]", 2),
        ("expression:\n  join: [a, b]\n  directed: true", 3),
    ] {
        println!("{text}");
        yaml(text).fails(line, "indent");
    }
    yaml("description: one\n  - two\nexpression:\n  join:\n  - a - b\n  - c\n    d").is("a - b-c d");
}
