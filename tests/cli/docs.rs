//! Every command in the README and the manual runs, and every instance there loads.
//!
//! Each page runs in an empty folder, in order. A fenced block with `file=NAME` after its language
//! is saved under that name. A command that ends in `# exits N` must do so, and any other must
//! succeed. A `text` block on the line after a block of commands is what the last of them prints.
#![cfg(unix)]

use std::fs;
use std::path::PathBuf;

use graphexpr::Instance;

use crate::program::{Folder, Run, project_file, project_files};

fn pages() -> Vec<PathBuf> {
    [vec![project_file("README.md")], project_files("docs", "md")].concat()
}

#[test]
fn commands_run_and_instances_load() {
    let (mut commands, mut instances) = (0, 0);
    for page in pages() {
        let (folder, text) = (Folder::new(), fs::read_to_string(&page).unwrap());
        let mut latest: Option<Run> = None;
        let pieces: Vec<&str> = text.split("\n```").collect();
        for &[prose, block] in pieces.as_chunks().0 {
            let (info, body) = block.split_once('\n').unwrap();
            if let Some((_, name)) = info.split_once("file=") {
                folder.write(name, format!("{body}\n"));
            }
            let just_run = latest.take().filter(|_| prose.is_empty());
            match (info.split(' ').next().unwrap(), just_run) {
                ("yaml", _) if !info.contains("broken") => {
                    Instance::parse(body).unwrap_or_else(|error| panic!("{}: {error}", page.display()));
                    instances += 1;
                }
                ("sh", _) => {
                    for line in
                        body.lines().filter(|line| line.split("| ").any(|part| part.starts_with("graphexpr")))
                    {
                        latest = Some(run(&folder, line));
                        commands += 1;
                    }
                }
                ("text", Some(run)) => {
                    assert_eq!((run.stderr + &run.stdout).trim_end(), body, "{}", page.display())
                }
                _ => {}
            }
        }
    }
    assert!(commands > 20 && instances > 3, "{commands} commands, {instances} instances");
}

/// The viewer has no terminal here, so its arguments are tried with `check`, and it must say so.
fn run(folder: &Folder, line: &str) -> Run {
    const COMMANDS: [&str; 9] =
        ["solve", "describe", "check", "trace", "decompose", "export", "generate", "completions", "--help"];
    println!("{line}");
    let last = line.split(" #").next().unwrap().rsplit("graphexpr").next().unwrap();
    let first_argument = last.split_whitespace().next();
    if first_argument.is_some_and(|word| COMMANDS.contains(&word)) {
        let code = line.rsplit_once("# exits ").map_or(0, |(_, code)| code.parse().unwrap());
        return folder.shell(line).exits(code);
    }
    if let Some(file) = first_argument.filter(|word| !word.starts_with('-')) {
        folder.run(&format!("check {file}")).exits(0);
    }
    let refused = folder.shell(line).exits(2);
    assert!(refused.stderr.contains("terminal"), "{refused:?}");
    refused
}

#[test]
fn what_the_readme_first_asks_to_try_is_read_without_a_warning() {
    let readme = fs::read_to_string(project_file("README.md")).unwrap();
    let tries = readme.lines().filter_map(|line| line.strip_prefix("cargo run --release -- "));
    let check = |arguments| {
        let run = Folder::new()
            .shell(&format!("cd '{}' && graphexpr check {arguments}", project_file("").display()));
        assert!(!run.exits(0).stderr.contains("warning"));
    };
    assert_eq!(tries.map(check).count(), 3);
}

#[test]
fn links_lead_somewhere() {
    for page in pages() {
        for link in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(
                target.contains("://") || page.parent().unwrap().join(target).exists(),
                "{} links to {target}",
                page.display()
            );
        }
    }
}
