//! No guess may take a clean edge list for anything else.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::{file, outline};

const WORDS: [&str; 12] = ["ann", "bob", "cy", "di", "ed", "flo", "gus", "hal", "ivy", "jo", "kit", "lou"];

fn naming(rng: &mut Rng) -> impl Fn(usize) -> String + use<> {
    let style = rng.u8(..7);
    move |vertex| match style {
        0 => vertex.to_string(),
        1 => (vertex + 1).to_string(),
        2 => (1000 + 37 * vertex).to_string(),
        3 => format!("v{}", vertex + 1),
        4 => format!("Gene{}", vertex + 1),
        5 if vertex < 26 => char::from(b'a' + vertex as u8).to_string(),
        _ => WORDS[vertex % WORDS.len()].repeat(1 + vertex / WORDS.len()),
    }
}

fn random_pairs(rng: &mut Rng, vertices: usize, count: usize) -> Vec<(usize, usize)> {
    let pair = |_| {
        let tail = rng.usize(..vertices);
        (tail, (tail + rng.usize(1..vertices)) % vertices)
    };
    (0..count).map(pair).collect()
}

fn simple_pairs(rng: &mut Rng, vertices: usize, count: usize) -> Vec<(usize, usize)> {
    let mut all: Vec<_> = (0..vertices).flat_map(|head| (0..head).map(move |tail| (tail, head))).collect();
    rng.shuffle(&mut all);
    all.truncate(count);
    if rng.bool() {
        all.sort_unstable();
    }
    all
}

/// The rows' ends, and how many columns follow them.
fn shape(rng: &mut Rng, kind: &str) -> (Vec<(usize, usize)>, usize) {
    let (size, few) = (rng.usize(3..40), rng.usize(..2));
    match kind {
        "tiny" => (simple_pairs(rng, 2 + size % 4, 1 + size % 3), rng.usize(..3)),
        "square" => (simple_pairs(rng, 9, 2 + size % 7), size % 7),
        "star" if rng.bool() => ((1..size).map(|leaf| (0, leaf)).collect(), few),
        "star" => ((1..size).map(|leaf| (leaf, 0)).collect(), few),
        "path" => ((1..size).map(|next| (next - 1, next)).collect(), few),
        "log" => (random_pairs(rng, 2 + size % 4, 10 + size * 3), rng.usize(..4)),
        "wide" => (simple_pairs(rng, 12, size + 12), rng.usize(3..12)),
        _ => (simple_pairs(rng, size, size * 2), few),
    }
}

fn cell(rng: &mut Rng, style: u8, row: usize) -> String {
    match style {
        0 => rng.u32(1..10).to_string(),
        1 => rng.u32(1..1000).to_string(),
        2 => format!("{:.2}", rng.f64() * 9.0 + 0.1),
        3 => (1_700_000_000 + row * 60).to_string(),
        4 => format!("2024-03-{:02}", 1 + row % 28),
        5 => ["call", "text", "mail"][rng.usize(..3)].into(),
        _ => "1".into(),
    }
}

/// Whether the first row counts the vertices and edges below it, and so is no edge by the rules.
fn is_counts(rows: &[[String; 2]]) -> bool {
    let vertices = rows[1..].iter().flatten().collect::<BTreeSet<_>>().len();
    let edges = rows[1..].iter().map(|[u, v]| (u.min(v), u.max(v))).collect::<BTreeSet<_>>().len();
    rows[0][0] == vertices.to_string()
        && [rows.len() - 1, edges].iter().any(|count| rows[0][1] == count.to_string())
}

#[test]
fn random_graphs_read_as_themselves() {
    let mut rng = Rng::with_seed(10);
    let mut misread = Vec::new();
    for kind in ["tiny", "square", "star", "path", "log", "wide", "plain"].repeat(1500) {
        let (pairs, further) = shape(&mut rng, kind);
        let name = naming(&mut rng);
        let rows: Vec<[String; 2]> = pairs.iter().map(|&(tail, head)| [name(tail), name(head)]).collect();
        let styles: Vec<u8> = (0..further).map(|_| rng.u8(..7)).collect();
        let (file_name, separator) =
            [("g.txt", " "), ("g.edges", "\t"), ("g.csv", ","), ("g.tsv", "\t"), ("-", " "), ("-", ";")]
                [rng.usize(..6)];
        let mut line = |(row, ends): (usize, &[String; 2])| {
            let cells = ends.iter().cloned().chain(styles.iter().map(|&style| cell(&mut rng, style, row)));
            cells.collect::<Vec<_>>().join(separator) + "\n"
        };
        let text: String = rows.iter().enumerate().map(&mut line).collect();
        let edges: BTreeSet<String> =
            rows.iter().map(|[u, v]| format!("{}-{}", u.min(v), u.max(v))).collect();
        let expected = edges.into_iter().collect::<Vec<_>>().join(" ");
        let found = file(file_name, &text).try_read().map(|read| (outline(&read.expression), read.notes));
        if !is_counts(&rows) && !found.as_ref().is_ok_and(|(graph, _)| *graph == expected) {
            misread.push(format!("{kind}, {file_name}:\n{text}{:?}", found.map(|(_, notes)| notes)));
        }
    }
    misread.sort_by_key(String::len);
    assert!(
        misread.is_empty(),
        "{} misread:\n{}",
        misread.len(),
        misread[..misread.len().min(20)].join("\n\n")
    );
}
