//! Listings of all vertices keep the order of the graph file.

use std::fmt::Write;

use crate::program::Folder;

/// Vertices in the same class are twins, and the classes form a ring, so modules cut across the file.
const CLASSES: usize = 7;

fn steps_between(u: usize, v: usize) -> usize {
    let apart = u.abs_diff(v) % CLASSES;
    if apart == 0 && u != v { 2 } else { apart.min(CLASSES - apart) }
}

fn ring_of_twins(n: usize) -> Folder {
    let pairs = (1..=n).flat_map(|u| (u..=n).map(move |v| (u, v)));
    let edges: Vec<_> = pairs.filter(|&(u, v)| steps_between(u, v) == 1).collect();
    let mut text = format!("p edge {n} {}\n", edges.len());
    edges.iter().for_each(|(u, v)| writeln!(text, "e {u} {v}").unwrap());
    let folder = Folder::new();
    folder.write("g.col", text);
    folder
}

#[test]
fn a_matrix_keeps_the_order_with_modules_and_without() {
    for n in [998, 1000] {
        let folder = ring_of_twins(n);
        let mut csv: String = (1..=n).map(|v| format!(",{v}")).collect();
        let mut floats = Vec::new();
        for u in 1..=n {
            write!(csv, "\n{u}").unwrap();
            for distance in (1..=n).map(|v| steps_between(u, v) + 1) {
                write!(csv, ",{distance}").unwrap();
                floats.extend((distance as f64).to_le_bytes());
            }
        }
        folder.run("solve g.col -o m.csv").exits(0);
        assert!(folder.read("m.csv") == csv + "\n", "{n}");
        folder.run("solve g.col -o m.npy").exits(0);
        assert!(std::fs::read(folder.path("m.npy")).unwrap().ends_with(&floats), "{n}");
        assert!(folder.read("m.vertices.txt").lines().eq((1..=n).map(|v| v.to_string())), "{n}");
    }
}

#[test]
fn a_row_and_the_potential_keep_the_order() {
    let folder = ring_of_twins(1000);
    for question in ["--from 5", "--potential"] {
        let out = folder.run(&format!("solve g.col {question}")).exits(0).stdout;
        let names = out.lines().filter_map(|line| line.split(' ').next()?.parse::<usize>().ok());
        assert!(names.eq(1..=1000), "{question}");
    }
}
