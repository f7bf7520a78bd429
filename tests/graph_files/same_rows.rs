//! Seeded tables: the same rows are the same graph in every kind of file, and none is lost.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use graphexpr::Expression;
use graphexpr::internal::formats::EdgeWeightChoice;
use graphexpr::internal::formats::graphs::Direction;

use crate::packing::workbooks::workbook;
use crate::support::{Folder, file, outline};

type Arcs = BTreeMap<(String, String), String>;

/// Every arc with its weight. An edge is two.
fn arcs(expression: &Expression) -> Arcs {
    let all = || expression.root().vertices();
    let pairs = all().flat_map(|tail| all().map(move |head| (tail, head)));
    let arc = |(tail, head)| {
        let weight = expression.edge_weight(tail, head)?.to_string();
        Some(((expression.name(tail).into(), expression.name(head).into()), weight))
    };
    pairs.filter_map(arc).collect()
}

/// A table with a header, and the graph that it means.
struct Table {
    rows: Vec<Vec<String>>,
    has_two_sides: bool,
    is_directed: bool,
    arcs: Arcs,
}

fn random_table(rng: &mut Rng) -> Table {
    let has_two_sides = rng.u8(..4) == 0;
    let ends = match has_two_sides {
        true => rng.choice([["user_id", "movie_id"], ["worker", "job"]]),
        false => {
            rng.choice([["source", "target"], ["From", "To"], ["sender", "recipient"], ["src_id", "dst_id"]])
        }
    };
    let marks = rng
        .choice([
            None,
            None,
            Some(["oneway", "1", "0"]),
            Some(["directed", "true", "false"]),
            Some(["is_bidirectional", "no", "yes"]),
        ])
        .unwrap();
    let mut header = vec![ends.unwrap()[0], ends.unwrap()[1], "km", "note"];
    header.extend(marks.map(|[name, ..]| name));
    let mut order: Vec<usize> = (0..header.len()).collect();
    rng.shuffle(&mut order[if has_two_sides { 2 } else { 0 }..]);
    let (prefix, count, is_directed) = (["", "v", "Town "][rng.usize(..3)], rng.usize(3..12), rng.bool());
    let mut pairs: Vec<_> = (0..count).flat_map(|head| (0..head).map(move |tail| [tail, head])).collect();
    rng.shuffle(&mut pairs);
    let mut rows = vec![header.into_iter().map(String::from).collect::<Vec<_>>()];
    let mut arcs = Arcs::new();
    for pair in &mut pairs[..count] {
        rng.shuffle(pair);
        let [tail, head] = pair.map(|vertex| format!("{prefix}{}", vertex + 1));
        let (km, is_arc) = (
            format!("{}.{}", rng.u8(..50), rng.u8(1..10)),
            if marks.is_some() { rng.bool() } else { is_directed },
        );
        let [from, to] = if has_two_sides {
            [format!("L{tail}"), format!("R{head}")]
        } else {
            [tail.clone(), head.clone()]
        };
        arcs.extend((!is_arc).then(|| ((to.clone(), from.clone()), km.clone())));
        arcs.insert((from, to), km.clone());
        let mut row = vec![tail, head, km, ["road", "rail"][rng.usize(..2)].into()];
        row.extend(marks.map(|[_, arc, edge]| if is_arc { arc } else { edge }.to_owned()));
        rows.push(row);
    }
    let rows = rows.iter().map(|row| order.iter().map(|&column| row[column].clone()).collect()).collect();
    Table { rows, has_two_sides, is_directed, arcs }
}

fn as_records(rows: &[Vec<String>]) -> String {
    let entry = |(key, value): (&String, &String)| match serde_json::from_str::<serde_json::Value>(value) {
        Ok(_) => format!("{key:?}: {value}"),
        Err(_) => format!("{key:?}: {value:?}"),
    };
    let record = |row: &Vec<String>| {
        format!("{{{}}}", rows[0].iter().zip(row).map(entry).collect::<Vec<_>>().join(", "))
    };
    format!("[{}]", rows[1..].iter().map(record).collect::<Vec<_>>().join(",\n"))
}

#[test]
fn csv_a_workbook_and_records_give_one_graph_with_one_note_and_no_warning() {
    let mut rng = Rng::with_seed(20);
    for _ in 0..600 {
        let table = random_table(&mut rng);
        let lines: Vec<String> = table.rows.iter().map(|row| row.join(",")).collect();
        let files = [
            file("g.csv", lines.join("\n")),
            file("g.xlsx", workbook(&lines.join(";"))),
            file("g.json", as_records(&table.rows)),
        ];
        for file in files {
            let read = file
                .with(|options| {
                    (options.bipartite, options.edge_weights) = (table.has_two_sides, EdgeWeightChoice::Own);
                    options.direction = table.is_directed.then_some(Direction::Directed);
                })
                .read();
            assert_eq!(arcs(&read.expression), table.arcs, "{lines:?}\n{}", read.notes);
            assert!(
                read.notes.starts_with("note:") && read.notes.lines().count() == 1,
                "{lines:?}\n{}",
                read.notes
            );
        }
    }
}

#[test]
fn clean_lists_get_no_warning() {
    let mut rng = Rng::with_seed(21);
    for _ in 0..3000 {
        let (count, prefix, separator) =
            (rng.usize(8..60), ["", "", "n", "Gene"][rng.usize(..4)], [" ", "\t", ",", ";"][rng.usize(..4)]);
        let mut pairs: Vec<_> = (0..count).flat_map(|head| (0..head).map(move |tail| [tail, head])).collect();
        rng.shuffle(&mut pairs);
        pairs.truncate(rng.usize(2 * count..3 * count));
        if rng.bool() {
            pairs.sort_unstable();
        }
        let is_weighted = rng.bool();
        let mut lines = Vec::from_iter(
            rng.bool()
                .then(|| ["source", "target", "weight"][..2 + usize::from(is_weighted)].join(separator)),
        );
        for [tail, head] in pairs {
            let weight =
                if is_weighted { format!("{separator}{:.2}", rng.f64() * 9.0) } else { String::new() };
            lines.push(format!("{prefix}{tail}{separator}{prefix}{head}{weight}"));
        }
        let notes = file("g", lines.join("\n")).read().notes;
        assert!(!notes.contains("warning"), "{lines:?}\n{notes}");
    }
}

#[test]
fn format_edges_keeps_every_edge() {
    const NAMES: [&str; 14] =
        ["0", "1", "2", "3", "4", "u", "v", "user", "item", "parent", "child", "Gene1", "Gene2", "Total"];
    let mut rng = Rng::with_seed(22);
    for _ in 0..6000 {
        let (separator, pool) = ([" ", "\t", ","][rng.usize(..3)], &NAMES[..rng.usize(3..=NAMES.len())]);
        let (mut text, mut edges) = (String::new(), BTreeSet::new());
        for _ in 0..rng.usize(1..7) {
            let mut row = rng.choose_multiple(pool.iter().copied(), 2);
            rng.shuffle(&mut row);
            edges.insert(format!("{}-{}", row[0].min(row[1]), row[0].max(row[1])));
            row.extend((0..rng.usize(..3)).map(|_| NAMES[rng.usize(..5)]));
            text += &(row.join(separator) + "\n");
        }
        let read = file("g", &text).format("edges").read();
        assert_eq!(outline(&read.expression), Vec::from_iter(edges).join(" "), "{text}");
    }
}

#[test]
fn a_large_list_of_numbers_reads_the_same_from_its_file_as_from_a_pipe() {
    let mut rng = Rng::with_seed(23);
    let rows: String = (0..800_000)
        .map(|_| format!("{} {}\n", rng.u32(10_000_000..10_003_000), rng.u32(10_000..12_000)))
        .collect();
    let variants = [
        rows.trim_end().to_owned(),
        rows.replace('\n', "\r\n"),
        format!("{rows}a b\n"),
        format!("5000 800000\n{rows}"),
        format!("{rows}1 \"2\n"),
    ];
    for text in variants {
        let folder = Folder::with(&[("g", &text)]);
        let [direct, piped] = [folder.run("check g --json"), folder.pipe(text, "check - --json")];
        assert_eq!(
            (direct.code, direct.out, direct.err.replace("g:", "-:")),
            (piped.code, piped.out, piped.err.replace("g:", "-:"))
        );
    }
}
