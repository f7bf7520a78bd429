//! The real program in a pseudo-terminal.

use std::fs;

use rustix::process::Signal;

use crate::pty::{PROGRAM, Pty, command};

fn start(file: &str) -> Pty {
    let mut pty = Pty::start(command(PROGRAM, &[file]));
    pty.wait_for("step 0/");
    pty
}

fn has_written(pty: &Pty, bytes: &str) -> bool {
    memchr::memmem::find(&pty.bytes, bytes.as_bytes()).is_some()
}

#[test]
fn a_whole_visit_leaves_the_terminal_as_it_was() {
    let mut pty = start("sample:cocktail-party");
    assert!(pty.terminal.screen().alternate_screen());
    pty.send("  ").wait_for("step 2/11").send("b").wait_for("step 1/11");
    pty.send("2").wait_for("[2 Negative cycle]").send("c").wait_for("Answer: no negative cycle");
    pty.send("3").wait_for("77.5").send("1").wait_for("Answer: 11 triangles");
    pty.send("y").wait_until(|pty| has_written(pty, "\x1b]52;c;MTE="));
    assert!(pty.send("q").finish().success());
}

#[test]
fn control_c_quits_even_from_a_prompt() {
    assert!(start("sample:mixed").send("/q").wait_for("Find: q").send("\x03").finish().success());
}

#[test]
fn a_broken_file_is_reported_on_a_restored_terminal() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/bad/misspelt-operation.yaml");
    let mut pty = Pty::start(command(PROGRAM, &[file]));
    assert_eq!(pty.finish().exit_code(), 2);
    assert!(pty.terminal.screen().contents().contains("did you mean"));
}

#[test]
fn sigterm_restores_the_terminal() {
    assert_eq!(start("sample:mixed").signal(Signal::TERM).finish().exit_code(), 143);
}

#[test]
fn a_hang_up_ends_the_process_with_or_without_its_signal() {
    for is_signalled in [true, false] {
        let mut command = command(PROGRAM, &["sample:mixed"]);
        command.set_controlling_tty(is_signalled);
        let status = Pty::start(command).wait_for("step 0/").hang_up();
        assert!([2, 129].contains(&status.exit_code()), "{status:?}");
    }
}

#[test]
fn escape_codes_in_names_are_shown_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("g.yaml");
    fs::write(&file, r#"{name: "\e]0;t\a", expression: {label: "\e[5m", join: ["\e[41mred", b]}}"#).unwrap();
    let mut pty = start(file.to_str().unwrap());
    pty.wait_for(r"(\u{1b}[41mred)").send("3cv").wait_for("Answer").send("v").wait_for("of 1 edge");
    pty.send("q").finish();
    assert!(!["\x1b[41m", "\x1b]0;", "\x1b[5m"].iter().any(|code| has_written(&pty, code)));
}

#[test]
fn input_that_changes_nothing_writes_nothing() {
    let mut pty = start("sample:cocktail-party");
    // The picture comes last, and each frame ends by hiding the cursor.
    pty.wait_for("all pairs").wait_until(|pty| pty.bytes.ends_with(b"\x1b[?25l"));
    let before = pty.bytes.len();
    pty.send("ak\x1b[<35;9;9Mq").finish();
    assert!(
        pty.bytes[before..].starts_with(b"\x1b[?1006l"),
        "{:?}",
        String::from_utf8_lossy(&pty.bytes[before..])
    );
}

#[test]
fn a_saved_file_reloads_by_itself_and_the_editor_opens_at_the_line() {
    let folder = tempfile::tempdir().unwrap();
    let [file, editor] = ["a b; $(c).yaml", "editor.sh"].map(|name| folder.path().join(name));
    fs::write(&file, "expression:\n  join:\n    - a\n    - b\n").unwrap();
    fs::write(&editor, "echo editing; read answer; echo \"name: at $1 got $answer\" >> \"$2\"").unwrap();
    let mut command = command(PROGRAM, &[file.to_str().unwrap()]);
    command.env("EDITOR", format!("sh '{}'", editor.display()));
    let mut pty = Pty::start(command);
    pty.wait_for("step 0/3").send("jje").wait_for("editing").send("keys\n").wait_for("at +4 got keys");
    fs::write(&file, "expression: {clique: 5, prefix: k}").unwrap();
    assert!(pty.wait_for("5 vertices, 10 edges").send("q").finish().success());
}

#[test]
fn a_piped_instance_opens_and_keys_come_from_the_terminal() {
    let script = "echo 'expression: {clique: 4, prefix: k}' | \"$0\" - --ascii";
    let mut pty = Pty::start(command("sh", &["-c", script, PROGRAM]));
    assert!(
        pty.wait_for("standard input").send("c").wait_for("Answer: 4 triangles").send("q").finish().success()
    );
    assert!(pty.bytes.is_ascii());
}

#[test]
fn control_z_gives_the_terminal_back_until_the_job_goes_on() {
    let script = "set -m; \"$0\" sample:mixed; echo suspended; read go; fg";
    let mut pty = Pty::start(command("sh", &["-c", script, PROGRAM]));
    pty.wait_for("step 0/").send(" \x1a").wait_for("suspended");
    assert!(!pty.terminal.screen().alternate_screen());
    assert!(pty.send("\n").wait_for("step 1/").send("q").finish().success());
}

#[test]
fn without_a_terminal_it_points_to_solve() {
    let output = std::process::Command::new(PROGRAM).arg("sample:mixed").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stdout.is_empty() && String::from_utf8_lossy(&output.stderr).contains("graphexpr solve"));
}

#[test]
fn a_dumb_terminal_is_told_of_solve() {
    let mut command = command(PROGRAM, &["sample:mixed"]);
    command.env("TERM", "dumb");
    let mut pty = Pty::start(command);
    assert_eq!(pty.finish().exit_code(), 2);
    assert!(
        has_written(&pty, "TERM=dumb") && has_written(&pty, "graphexpr solve") && !pty.bytes.contains(&0x1b)
    );
}

#[test]
fn the_editor_opens_at_a_wrong_edge_and_then_at_the_error_of_a_broken_save() {
    let folder = crate::against::files();
    let [file, wanted, editor] = ["g.yaml", "wanted.txt", "editor.sh"].map(|name| folder.path().join(name));
    fs::write(&editor, "echo \"editing at $1.\"; read answer; echo \"$answer\" >> \"$2\"").unwrap();
    let mut command = command(PROGRAM, &[file.to_str().unwrap(), "--against", wanted.to_str().unwrap()]);
    command.env("VISUAL", format!("sh '{}'", editor.display()));
    command.env("EDITOR", "false");
    let mut pty = Pty::start(command);
    pty.wait_for("x next difference")
        .send("x")
        .wait_for("Difference 1 of 3")
        .send("e")
        .wait_for("editing at +7.");
    pty.send("\n")
        .wait_for("reloaded")
        .send("X")
        .wait_for("Difference 3 of 3")
        .send("e")
        .wait_for("editing at +10.");
    pty.send("nmae: x\n").wait_for("opens the error").send("e").wait_for("editing at +12.").send("\n");
    assert!(pty.wait_for("nmae").send("q").finish().success());
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_reported_on_a_restored_terminal() {
    let line = "ulimit -v 400000; exec \"$0\" -e 'K19000000 * x'";
    let mut pty = Pty::start(command("sh", &["-c", line, PROGRAM]));
    assert_eq!(pty.finish().exit_code(), 2);
    assert!(has_written(&pty, "\x1b[?1049h") && pty.terminal.screen().contents().contains("memory ran out"));
}
