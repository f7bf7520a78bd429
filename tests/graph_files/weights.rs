//! Vertex weights from a table.

use crate::support::{File, Folder, file};

/// Reads `graph` with the weights in `table`.
fn with_table<R>(mut graph: File, table: &str, check: impl FnOnce(File) -> R) {
    let folder = Folder::with(&[("w.txt", table)]);
    graph.options.weights = Some(folder.0.path().join("w.txt"));
    check(graph);
}

fn path() -> File {
    file("g", "a b\nb \"c d\"\n")
}

#[test]
fn tables_are_read_as_people_save_them() {
    for table in [
        "a -1.5\n\"c d\" 2\n",
        "a -1,5\n\"c d\" 2,0\n",
        "\u{feff}# costs\r\na\t-1,5\r\n\r\nc d\t2\r\n",
        "vertex,cost\na,-1.5\nc d,2\n",
        "Costs in 2024\n\nName;Weight\na;-1,5\nc d;2\n;\n",
        "a,\"-1,5\"\nc d, 2e0\na,-1.5\n",
        "Label,Weight,Id\nx,-1.5,a\ny,2,c d\n",
    ] {
        with_table(path(), table, |graph| graph.read().weighing("-1.5 1 2").noting("1 vertex is not in"));
    }
}

#[test]
fn a_broken_table_is_refused_at_its_line() {
    for (table, line, words) in [
        ("a 1\nbb 2\n", 2, "`bb`, which is not a vertex"),
        ("a;1\n;2\n", 2, "no vertex's name"),
        ("be\u{301} 1\n", 1, "accent"),
        ("z 1\n", 1, "not a vertex"),
        ("a 1\nb n/a\n", 2, "`n/a`"),
        ("a nan\n", 1, "`nan`"),
        ("a 1\nb\n", 2, "its weight"),
        ("a 1\na 2\n", 2, "two weights"),
        ("b,2\na,1,5\n", 2, "decimal comma"),
        ("a 1e1000000000\n", 1, "limit"),
        ("a 1e20\nb 1e-20\n", 0, "1e20 and 1e-20"),
        ("name weight\n", 1, "no line"),
    ] {
        with_table(path(), table, |graph| graph.fails(line, words));
    }
}

#[test]
fn a_comma_that_may_mean_thousands_gets_a_warning() {
    with_table(path(), "a;1,250\n", |graph| graph.read().weighing("1.25 1 1").noting("warning: the comma"));
    with_table(path(), "a;1,250\nb;2,5\n", |graph| graph.read().not_noting("warning"));
}

#[test]
fn a_table_wins_over_the_file_and_works_for_instances() {
    let instance = file("i.yaml", "weights: {a: 5, b: 6}\nexpression: {join: [a, b]}");
    with_table(instance, "b -2\n", |graph| graph.read().weighing("5 -2"));
    with_table(file("g.graph", "2 1 10\n5 2\n6 1\n"), "2 -2\n", |graph| graph.read().weighing("5 -2"));
}

#[test]
fn a_loop_on_a_negative_vertex_gets_its_own_warning() {
    let looped = || file("g", "a a\nb b\n");
    with_table(looped(), "b -1\n", |graph| {
        graph.read().noting("warning: the dropped loop on `b`").noting("2 loops")
    });
    with_table(looped(), "b 0\n", |graph| graph.read().not_noting("warning"));
    file("g", "graph { a [w=-1]; a -- a }").weight_key("w").read().noting("negative cycle");
}

#[test]
fn an_attribute_counts_only_when_it_is_asked_for() {
    let graph = file("g", "graph { a [weight=2, Weight=3] }");
    graph.clone().read().weighing("1").noting("--weight-key weight");
    graph.clone().weight_key("weight").read().weighing("2");
    graph.weight_key("Weight").read().weighing("3");
    file("g", "a b 2\n").weight_key("weight").fails(0, "no attributes");
}

#[test]
fn the_table_reaches_the_answer_and_is_never_written_over() {
    let folder = Folder::with(&[("g.txt", "a b\n"), ("w.txt", "a -3\nb 2\n")]);
    let json = folder.run("solve g.txt --weights w.txt -p negative-cycle --json").json();
    assert_eq!(json["negative_cycle"]["weight"], -1);
    folder.run("export g.txt --weights w.txt --as edges -o w.txt").ends(2, "also the input");
}

#[test]
fn a_sign_that_may_set_off_thousands_is_refused_beside_the_other_sign() {
    let folder = |weights| Folder::with(&[("g.txt", "a b\n"), ("w.csv", weights)]);
    for weights in ["a;1.200\nb;2,5\n", "a;2,5\nb;1.200\n", "a;1,200\nb;2.5\n"] {
        folder(weights).run("solve g.txt --weights w.csv").ends(2, "w.csv:2:3: beside the weight");
    }
    for (weights, distance) in
        [("a;1.5\nb;2,5\n", 4.0), ("a;1.200\nb;2.5\n", 3.7), ("a;0.250\nb;2,5\n", 2.75)]
    {
        let run = folder(weights).run("solve g.txt --weights w.csv --from a --to b --json");
        assert_eq!(run.json()["distance"].as_f64(), Some(distance));
    }
}
