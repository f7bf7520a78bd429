//! Damaged files give an error or a graph, and never a panic.

use graphexpr::internal::formats::graphs::{FORMATS, Grouping};
use graphexpr::internal::formats::load::FormatChoice;

use crate::support::{File, file, kites};

const PIECES: [&str; 24] = [
    "\n",
    " ",
    "\t",
    "\"",
    "\\",
    ",",
    ";",
    "#",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "&",
    "*",
    "-",
    "0",
    "é",
    "\u{1b}",
    "~",
    "99999999999",
    "1e999",
    "\u{feff}",
];

fn mutated(rng: &mut fastrand::Rng, original: &[u8]) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..rng.usize(1..4) {
        let start = rng.usize(..=bytes.len());
        let end = (start + rng.usize(..12)).min(bytes.len());
        let from = rng.usize(..original.len());
        match rng.u8(..8) {
            0 => bytes.truncate(start),
            1 => bytes.insert(start, rng.u8(..)),
            2 | 3 => drop(bytes.drain(start..end)),
            4 => drop(bytes.splice(start..start, original[from..].iter().copied().take(rng.usize(..40)))),
            _ => drop(bytes.splice(start..end.min(start + 1), PIECES[rng.usize(..PIECES.len())].bytes())),
        }
    }
    bytes
}

fn with_random_flags(rng: &mut fastrand::Rng, mut file: File) -> File {
    match rng.u8(..12) {
        0 => file.weight_key("weight"),
        1 => file.name_key("label"),
        2 => file.directed(rng.bool()),
        3 => file.header(rng.bool()),
        4 if rng.bool() => file.index(2),
        4 => file.columns(["2,3", "source,2"][rng.usize(..2)]),
        5 => {
            file.options.format = FormatChoice::Graph(FORMATS[rng.usize(..FORMATS.len())]);
            file
        }
        6 => file.with(|options| options.bipartite = true),
        7 if rng.bool() => file.with(|options| options.groups = Grouping::Yes),
        7 => file.columns("2,1").with(|options| options.groups = Grouping::IfTable),
        _ => file,
    }
}

#[test]
fn every_reader_survives_damage() {
    const ROUNDS: usize = 2000;
    let mut rng = fastrand::Rng::with_seed(21);
    for (name, original) in kites() {
        let mut refused = 0;
        for _ in 0..ROUNDS {
            let damaged = file(if rng.u8(..4) == 0 { "-" } else { &name }, mutated(&mut rng, &original));
            let said = match with_random_flags(&mut rng, damaged).try_read() {
                Ok(read) => {
                    let graph = &read.expression;
                    assert!(
                        graph.root().vertices().all(|vertex| graph.find(graph.name(vertex)) == Some(vertex))
                    );
                    read.notes
                }
                Err(error) => {
                    refused += 1;
                    error.to_string()
                }
            };
            assert!(!said.contains('\u{1b}'), "{said}");
        }
        assert!((1..ROUNDS).contains(&refused), "{name}: {refused} refused");
    }
}

#[test]
fn no_proper_start_of_a_bracketed_file_is_a_graph() {
    for (name, bytes) in kites() {
        if ["gml", "dot", "graphml", "gexf", "json"].iter().any(|ending| name.ends_with(ending)) {
            for end in 0..bytes.trim_ascii_end().len() {
                assert!(file(&name, &bytes[..end]).try_read().is_err(), "{name} up to byte {end}");
            }
        }
    }
}
