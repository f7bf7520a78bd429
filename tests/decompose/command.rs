//! The `decompose` command.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use tempfile::{TempDir, tempdir};

/// A path on seven vertices, numbered out of order.
const PATH: &str = "3 1\n1 7\n7 5\n5 2\n2 6\n6 4\n";

struct Ran {
    code: Option<i32>,
    out: String,
    err: String,
}

fn run(folder: &Path, line: &str) -> Ran {
    let output = cargo_bin_cmd!("graphexpr").current_dir(folder).args(line.split(' ')).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn folder_with(name: &str, text: &str) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    folder
}

fn json(folder: &Path, line: &str) -> Value {
    serde_json::from_str(&run(folder, line).out).unwrap()
}

#[test]
fn a_tree_file_lists_parents_by_the_graphs_own_numbers() {
    let folder = folder_with("path.txt", PATH);
    let ran = run(folder.path(), "decompose path.txt --class td -o path.tree");
    assert_eq!(fs::read_to_string(folder.path().join("path.tree")).unwrap(), "3\n5\n6\n1\n6\n0\n5\n1\n");
    assert!(
        ran.out.contains("k = 2, h = 0, ℓ = 0")
            && ran.out.contains("depth 3")
            && !ran.out.contains("best found")
    );
}

#[test]
fn a_tree_file_numbers_other_names_as_they_appear() {
    let folder = folder_with("path.txt", "c b\nb a\n");
    let ran = run(folder.path(), "decompose path.txt -o path.tree");
    assert_eq!(fs::read_to_string(folder.path().join("path.tree")).unwrap(), "2\n2\n0\n2\n");
    assert!(ran.err.contains("names were dropped"));
}

#[test]
fn every_class_writes_an_instance_of_the_graph() {
    let folder = folder_with("graph.txt", "# directed\na b\nb c\nc d\nd e\nc f\nf e\nno b\n007 no\n");
    fs::write(folder.path().join("weights.txt"), "a -2.5\nf 0.25\n").unwrap();
    for (class, file) in ["td", "mw", "mtd", "td-mw", "td-mtd", "mw-mtd", "all"]
        .into_iter()
        .zip(["x.yaml", "x.json"].into_iter().cycle())
    {
        let line =
            format!("decompose graph.txt --weights weights.txt --class {class} --max-pattern 3 -o {file}");
        assert_eq!(run(folder.path(), &line).code, Some(0));
        assert_eq!(json(folder.path(), &format!("check {file} --against graph.txt --json"))["equal"], true);
        assert_eq!(
            json(folder.path(), &format!("solve {file} -p distances --from a --to f --json"))["distance"],
            -0.25
        );
    }
}

#[test]
fn without_a_file_only_the_instance_goes_to_standard_output() {
    let folder = folder_with("path.txt", PATH);
    let ran = run(folder.path(), "decompose path.txt");
    assert!(ran.err.contains("k = 0, h = 7, ℓ = 0"));
    fs::write(folder.path().join("path.yaml"), ran.out).unwrap();
    assert_eq!(json(folder.path(), "check path.yaml --against path.txt --json")["equal"], true);
}

#[test]
fn an_instance_keeps_its_expression_until_that_is_beaten_or_out_of_class() {
    let text = "name: Pair\nexpression: {inc: a, neighbors: [b], of: b}\n";
    let folder = folder_with("pair.yaml", text);
    let better = run(folder.path(), "decompose pair.yaml");
    assert!(better.out.contains("Pair") && better.out.contains("join") && better.err.contains("replaced"));
    assert!(run(folder.path(), "decompose pair.yaml --class td").err.contains("kept"));
    run(folder.path(), "decompose pair.yaml -o join.yaml");
    assert!(run(folder.path(), "decompose join.yaml --class td").out.contains("inc"));
}

#[test]
fn bad_requests_are_refused_and_write_nothing() {
    let folder = folder_with("path.txt", PATH);
    fs::write(folder.path().join("huge.yaml"), "expression: {clique: 100000, prefix: k}").unwrap();
    for (line, cause) in [
        ("path.txt --class mw -o out.tree", "--class td"),
        ("path.txt --time -1 -o out.yaml", "seconds"),
        ("path.txt --time nan -o out.yaml", "seconds"),
        ("path.txt --class tw -o out.yaml", "td-mw"),
        ("path.txt -o path.txt", "path.txt"),
        ("huge.yaml --force -o out.yaml", "4,999,950,000 edges"),
    ] {
        let ran = run(folder.path(), &format!("decompose {line}"));
        assert!(ran.code == Some(2) && ran.err.contains(cause), "{line}: {}", ran.err);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    assert_eq!(fs::read_to_string(folder.path().join("path.txt")).unwrap(), PATH);
}

#[cfg(unix)]
#[test]
fn an_interrupt_keeps_the_best_so_far() {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};
    use rustix::process::{Pid, Signal, kill_process};

    let graph = crate::graphs::random(&mut fastrand::Rng::with_seed(1), false, 300, 0.03);
    let folder = folder_with(
        "graph.txt",
        &crate::graphs::arcs(&graph).map(|(u, v)| format!("{u} {v}\n")).collect::<String>(),
    );
    let terminal = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_graphexpr"));
    command.args("decompose graph.txt --time 600 -o out.yaml".split(' '));
    command.cwd(folder.path());
    command.env("TERM", "xterm");
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);

    // The progress line shows that the search has begun.
    let (mut screen, mut shown) = (terminal.master.try_clone_reader().unwrap(), Vec::new());
    while !shown.ends_with(b"improving") {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        shown.extend(byte);
    }
    kill_process(Pid::from_raw(child.process_id().unwrap() as i32).unwrap(), Signal::INT).unwrap();
    // A closed terminal reads as an error on some systems.
    let _ = screen.read_to_end(&mut shown);
    assert!(child.wait().unwrap().success());
    assert_eq!(json(folder.path(), "check out.yaml --against graph.txt --json")["equal"], true);
}

#[test]
fn an_instance_keeps_its_edge_weights_but_a_tree_file_does_not() {
    let text = "expression: {inc: x, neighbors: {a: 2.5, b: 0}, of: {join: [a, b, c], edge_weight: -1}}";
    let folder = folder_with("i.yaml", text);
    for class in ["td", "mw", "mtd", "all"] {
        run(folder.path(), &format!("decompose i.yaml --class {class} -o {class}.json"));
        let found = fs::read_to_string(folder.path().join(format!("{class}.json"))).unwrap();
        let found = graphexpr::Instance::parse(&found).unwrap().expression;
        let weight = |(u, v)| found.edge_weight(found.find(u).unwrap(), found.find(v).unwrap());
        let weights = [("x", "a"), ("x", "b"), ("x", "c"), ("c", "a")].map(weight);
        assert_eq!(weights, ["2.5", "0", "none", "-1"].map(|text| text.parse().ok()));
    }
    assert!(run(folder.path(), "decompose i.yaml -o i.tree").err.contains("edge weights were dropped"));
}
