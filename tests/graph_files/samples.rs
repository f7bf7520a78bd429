//! Whole files, through the program.

use crate::support::{Folder, file, kites, test_folder};

#[test]
fn files_that_other_tools_misread_give_their_counts() {
    let cases = test_folder("cases/files");
    let expected = std::fs::read_to_string(cases.join("expected.tsv")).unwrap();
    let folder = Folder::with(&[]);
    for row in expected.lines().skip(1) {
        let (name, counts) = row.split_once('\t').unwrap();
        let bytes = std::fs::read(cases.join(name)).unwrap();
        std::fs::write(folder.0.path().join(name), &bytes).unwrap();
        for run in [folder.run(&format!("solve {name} --json")), folder.pipe(bytes, "solve - --json")] {
            let json = run.ends(0, "").json();
            assert_eq!(
                format!("{}\t{}\t{}", json["vertices"], json["edges"], json["triangles"]),
                counts,
                "{name}"
            );
        }
    }
}

#[test]
fn every_format_gives_the_same_kite_by_its_ending_and_by_its_content() {
    for (name, bytes) in kites() {
        let expected = if name.ends_with('6') { "0-1 0-2 1-2 1-3 2-3 4" } else { "1-2 1-3 2-3 2-4 3-4 5" };
        let name_of_kite = name.clone();
        for name in [name.clone(), name.to_uppercase(), "-".into()] {
            let read = file(&name, &bytes).is(expected).not_noting("warning");
            let is_silent =
                ["adjlist", "sif", "lgl", "tgf"].iter().any(|ending| name_of_kite.ends_with(ending));
            assert_eq!(read.notes.contains("--directed"), is_silent, "{name_of_kite}");
        }
    }
}

#[test]
fn a_cut_off_file_exits_with_2_and_its_line() {
    let folder = Folder::with(&[]);
    // Lists with no count can end anywhere. A cut matrix or adjacency list is blamed on another line.
    let endless = ["kite.txt", "kite.s6", "kite.sif", "kite.lgl", "kite.adjlist", "kite.matrix"];
    for (name, bytes) in kites().into_iter().filter(|(name, _)| !endless.contains(&name.as_str())) {
        let text = String::from_utf8(bytes).unwrap();
        let end = match name.as_str() {
            "kite.csv" | "kite.net" => text.find('"').unwrap() + 2,
            "kite.g6" => 2,
            "kite.gdf" => text.rfind(',').unwrap(),
            "kite.tgf" => text.rfind(' ').unwrap(),
            _ => text[..text.len() - 12].rfind(' ').unwrap(),
        };
        std::fs::write(folder.0.path().join(&name), &text[..end]).unwrap();
        let line = text[..end].trim_end().lines().count();
        let run = folder.run(&format!("solve {name}")).ends(2, &format!("{name}:{line}:"));
        assert_eq!(run.out, "");
    }
}

#[test]
fn notes_go_to_standard_error_and_name_their_flags() {
    let run = Folder::with(&[("g.csv", "from,to,km\na,b,3\nb,a,3\nc,c,0\n")]).run("check g.csv --json");
    let expected = "note: read a table of edges with line 1 as the header; \
                    undirected edges between `from` and `to` (--directed reads arcs); \
                    the edge weights in `km` were ignored (--edge-weights uses them); \
                    dropped 1 loop and 1 repeated edge\n";
    assert_eq!(run.err, expected);
    assert_eq!((run.json()["vertices"].as_u64(), run.json()["edges"].as_u64()), (Some(3), Some(1)));
}
