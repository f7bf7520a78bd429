//! Running out of memory ends the program as a refusal does.
#![cfg(target_os = "linux")]

use crate::program::Folder;

/// It takes about 600 MB to find a path in it.
const LARGE: &str = "expression: {inc: x, neighbors: [v1], of: {clique: 5000000, prefix: v}}";

#[test]
fn it_says_so_and_leaves_no_file_behind() {
    let folder = Folder::with_instance(LARGE);
    for command in ["solve i.yaml --from x --to v7", "solve i.yaml -p components --per-vertex -o values.csv"]
    {
        folder
            .shell(&format!("ulimit -v 250000; graphexpr --threads 1 {command}"))
            .assert_refusal(&["memory ran out"]);
        assert_eq!(folder.names(), ["i.yaml"]);
    }
}

#[test]
fn a_thread_without_room_for_its_stack_is_no_panic() {
    let line = "ulimit -v 250000; RUST_MIN_STACK=1000000000 graphexpr solve sample:huge -p distances";
    Folder::new().shell(line).assert_refusal(&["memory ran out", "another thread"]);
}
