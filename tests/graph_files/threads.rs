//! Inputs that are long enough to be read on several cores read alike on any number.

use std::collections::BTreeSet;

use graphexpr::Expression;

use crate::support::file;

fn on_any_number_of_threads(test: impl Fn() + Sync) {
    for threads in [1, 2, 5] {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(&test);
    }
}

/// About 3 MB of rows, some of them loops and repeats.
fn rows(separator: char) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut end = || (rng.f64().powi(6) * 2e7) as u32;
    (0..260_000).map(|_| format!("{}{separator}{}", end(), end())).collect()
}

#[track_caller]
fn assert_is_graph_of(expression: &Expression, rows: &[String]) {
    let pairs = rows.iter().filter(|row| !row.starts_with('#')).filter_map(|row| row.split_once([' ', ',']));
    let mut seen = BTreeSet::new();
    let names = pairs.clone().flat_map(|(u, v)| [u, v]).filter(|&name| seen.insert(name));
    assert!(expression.root().vertices().map(|vertex| expression.name(vertex)).eq(names));
    let arcs: BTreeSet<_> = pairs.filter(|(u, v)| u != v).collect();
    assert_eq!(expression.root().edge_count(), arcs.len() as u64);
    assert!(expression.root().edges().all(|(u, v)| arcs.contains(&(expression.name(u), expression.name(v)))));
}

#[test]
fn a_long_list_is_its_rows_whatever_odd_lines_it_has() {
    let mut rows = rows(' ');
    for odd in [None, Some((120_000, "007 7")), Some((250_000, "# a remark")), Some((3, "# another"))] {
        odd.into_iter().for_each(|(line, text)| rows[line] = text.into());
        let text = rows.join("\n");
        on_any_number_of_threads(|| {
            assert_is_graph_of(&file("g.txt", &text).directed(true).read().expression, &rows)
        });
    }
}

#[test]
fn a_fault_in_a_long_list_is_on_its_own_line() {
    for line in [90_000, 150_001, 259_999] {
        let mut rows = rows(',');
        rows[0] = "source,target".into();
        rows[line - 1] = "5,\"6".into();
        on_any_number_of_threads(|| file("g.csv", rows.join("\n")).fails(line, "quot"));
        rows[line - 1] = "1,23,4".into();
        let warning = format!("line {line} has more fields than the header");
        on_any_number_of_threads(|| _ = file("g.csv", rows.join("\n")).read().noting(&warning));
    }
}

#[test]
fn a_fault_in_a_long_instance_is_on_its_own_line() {
    let module = |i: usize| {
        format!(
            r#"{{"inc":"x{i}","neighbors":["a{i}"],"of":{{"subst":{{"p":"a{i}","q":"b{i}"}},"edges":[["p","q"]]}}}}"#
        )
    };
    let modules: Vec<String> = (0..5000).map(module).collect();
    let text =
        format!("{{\"weights\":{{\"b7\":2}},\"expression\":{{\"union\":[\n{}]}}}}", modules.join(",\n"));
    let faults = [
        (r#""b7":2"#, r#""c7":2"#, 1, "not a vertex"),
        (r#"["a1500"]"#, r#"["a3"]"#, 1502, "not below"),
        (r#""q":"b900""#, r#""r":"b900""#, 902, "not a key"),
        (r#""b40""#, r#""b39""#, 42, "named twice"),
    ];
    on_any_number_of_threads(|| {
        assert_eq!(file("g.json", &text).read().expression.root().edge_count(), 10_000);
        // Of several faults, the same one is always told.
        let mut broken = text.clone();
        for (right, wrong, line, words) in faults {
            broken = broken.replace(right, wrong);
            file("g.json", &broken).fails(line, words);
        }
    });
}
