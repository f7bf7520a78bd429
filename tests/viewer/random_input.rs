//! Thousands of random keys, clicks and resizes over every sample.

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use fastrand::Rng;
use graphexpr::internal::formats::samples;
use graphexpr::internal::text::is_unprintable;
use graphexpr::internal::tui::Headless;

use crate::real_graphs::novel;
use crate::{against, instance, open};

/// Every key but `S`, which would write files, and `o`, which would read any.
const CHARACTERS: &str = "12345    bb]][fcCBsrp<>kjjjjhlllgG/nNxXvvVMMt++-=JKzdwWyeRm?qa:EDuU_*~.0é語";
const NAMED: [KeyCode; 14] = {
    use KeyCode::*;
    [Enter, Enter, Enter, Esc, Esc, Tab, Tab, BackTab, Backspace, Delete, PageUp, PageDown, Left, Right]
};
const MOUSE: [MouseEventKind; 6] = {
    use MouseEventKind::*;
    [Down(MouseButton::Left), Down(MouseButton::Left), ScrollUp, ScrollDown, ScrollLeft, ScrollRight]
};

fn random_event(rng: &mut Rng, viewer: &Headless) -> Event {
    match rng.u8(..20) {
        0 if rng.bool() => Event::Resize(rng.u16(1..12), rng.u16(1..8)),
        0 | 1 => Event::Resize(rng.u16(1..160), rng.u16(1..50)),
        2..6 => {
            let size = viewer.frame().area;
            let (column, row) = (rng.u16(..size.width + 2), rng.u16(..size.height + 2));
            Event::Mouse(MouseEvent {
                kind: rng.choice(MOUSE).unwrap(),
                column,
                row,
                modifiers: KeyModifiers::NONE,
            })
        }
        6..11 => Event::Key(rng.choice(NAMED).unwrap().into()),
        11 if rng.u8(..4) == 0 => {
            Event::Paste(rng.choice(["a1", "x", "-3", "\u{1b}[2J\u{202e}"]).unwrap().into())
        }
        _ => Event::Key(KeyCode::Char(rng.choice(CHARACTERS.chars().collect::<Vec<_>>()).unwrap()).into()),
    }
}

/// Sends `count` events, of which one in `patience` waits for its work.
fn shake(viewer: &mut Headless, seed: u64, count: usize, patience: u8) {
    let mut rng = Rng::with_seed(seed);
    for _ in 0..count {
        viewer.send(random_event(&mut rng, viewer));
        if rng.u8(..patience) == 0 {
            viewer.settle();
        }
        assert!(!viewer.frame().content.iter().any(|cell| cell.symbol().chars().any(is_unprintable)));
    }
}

#[test]
fn no_input_breaks_a_sample() {
    for (seed, sample) in (0..).zip(samples::ALL) {
        let patience = if sample.name == "huge" { 250 } else { 12 };
        shake(&mut open(format!("sample:{}", sample.name), 80, 24), seed, 500, patience);
    }
}

#[test]
fn no_input_breaks_a_view_in_any_problem() {
    let (folder, mut seed) = (against::files(), 200);
    for mut viewer in [novel(80, 24), (against::compared(&folder), folder)] {
        for problem in 1..=5 {
            for view in ["M", "M++", "t", "/a{Enter}", "cf", "x", "v"] {
                seed += 1;
                shake(viewer.0.press(&format!("{{Esc}}{{Esc}}{problem}{view}")), seed, 40, 2);
            }
        }
    }
}

#[test]
fn no_input_breaks_an_odd_instance() {
    let odd = [
        "expression: {empty: true}",
        "expression: {subst: {}, pattern: {empty: true}}",
        "expression: {inc: x, of: {join: [{empty: true}, {union: []}, {inc: a1}]}}",
        "expression: {subst: {p: {empty: true}, q: x, r: a1}, pattern: {inc: p, neighbors: [q], of: {union: [q, {inc: r}]}}}",
        r#"{name: "\e[2J", directed: true, weights: {x: -1e20}, expression: {label: "\u202e\n", order: [x, "語語", "e\u0301", "\e]0;\a", " "]}}"#,
    ];
    for (seed, yaml) in (100..).zip(odd) {
        shake(&mut instance(yaml).0, seed, 800, 4);
    }
}

#[test]
fn every_screen_draws_at_every_small_size() {
    for keys in [
        "c",
        "3cv{Tab}",
        "vv{Tab}",
        "M",
        "M++",
        "t",
        "/a",
        "/a{Enter}",
        "cf",
        "?",
        "o",
        "d",
        "z",
        "{Tab}{Tab}",
    ] {
        let mut viewer = open("sample:negative-weights", 80, 24);
        viewer.press(keys);
        for (width, height) in (0..12).flat_map(|width| (0..8).map(move |height| (width, height))) {
            viewer.send(Event::Resize(width, height));
            viewer.settle();
            assert_eq!(viewer.text().lines().count(), usize::from(height));
        }
    }
}
