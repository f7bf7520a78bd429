//! `solve -p clique`: its fields, and its best so far.

use crate::program::{Folder, assert_fields};

/// A dense random graph, whose search would take years.
fn hard_graph() -> Folder {
    let (folder, mut rng) = (Folder::new(), fastrand::Rng::with_seed(1));
    let pairs = (0..500).flat_map(|u| (0..u).map(move |v| format!("{u} {v}\n")));
    folder.write("g.txt", pairs.filter(|_| rng.f64() < 0.9).collect::<String>());
    folder
}

#[test]
fn the_answer_has_its_weight_its_vertices_and_its_standing() {
    for (instance, expected) in [
        ("weights: {c: 2.5}", r#"{"weight":2.5,"vertices":["c"],"exact":true}"#),
        ("default_weight: 0", r#"{"weight":0,"vertices":["a","b"],"exact":true}"#),
        ("default_weight: 0\nweights: {c: -1}", r#"{"weight":0,"vertices":[],"exact":true}"#),
    ] {
        let folder =
            Folder::with_instance(&format!("{instance}\nexpression: {{union: [{{join: [a, b]}}, c]}}"));
        let answer = folder.json("solve i.yaml -p clique --verify");
        assert_fields(&answer, &[("clique", expected), ("verified", "true")]);
    }
}

#[test]
fn each_vertex_is_a_member_or_not() {
    let folder = Folder::with_instance("{directed: true, expression: {union: [c, {order: [a, b]}]}}");
    folder.run("solve i.yaml -p clique --per-vertex -o t.csv").exits(0);
    assert_eq!(folder.read("t.csv"), "vertex,member\nc,false\na,true\nb,true\n");
}

#[test]
fn a_time_limit_picks_the_problem_and_gives_the_best_so_far() {
    let folder = hard_graph();
    let run = folder.run("solve g.txt --time 0.05 --json --verify").exits(0);
    assert!(run.stdout.contains(r#""exact":false},"verified":true"#) && run.stderr.contains("not proven"));
    assert!(folder.run("solve sample:mixed --time 1e9 --json").exits(0).stdout.contains(r#""exact":true"#));
    assert!(folder.run("solve g.txt --time -1").exits(2).stderr.contains("seconds"));
    folder.run("solve g.txt --time 1 -p triangles").assert_refusal(&["-p clique"]);
}

#[cfg(target_os = "linux")]
#[test]
fn so_does_a_first_ctrl_c() {
    use std::process::Stdio;

    use rustix::process::{Pid, Signal, kill_process};

    let folder = hard_graph();
    let mut command = folder.command(crate::program::PROGRAM);
    let mut child =
        command.args(["solve", "g.txt", "-p", "clique", "--json"]).stdout(Stdio::piped()).spawn().unwrap();
    // The thread for signals starts with the search.
    let threads = format!("/proc/{}/task", child.id());
    let is_listening = || {
        let mut names = std::fs::read_dir(&threads).unwrap().flatten().map(|task| task.path().join("comm"));
        names.any(|name| std::fs::read_to_string(name).is_ok_and(|name| name.trim() == "signals"))
    };
    while !is_listening() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    std::thread::sleep(std::time::Duration::from_millis(100));
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(0));
    assert!(String::from_utf8_lossy(&output.stdout).contains(r#""exact":false"#));
}

#[test]
fn edge_weights_that_are_asked_for_are_said_not_to_count() {
    let folder = Folder::new();
    folder.write("g.txt", "a b 1\nb c 100\n");
    for problem in ["clique", "matching"] {
        let run = folder.run(&format!("solve g.txt -p {problem} --edge-weights")).exits(0);
        assert!(run.stderr.contains("does not depend on edge weights"), "{run:?}");
    }
}
