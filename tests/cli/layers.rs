//! Modules depend on each other in one direction only: that of the table on the architecture page.

use std::fs;
use std::path::Path;

use graphexpr::internal::problems::Problems;

use crate::program::project_file;

fn source_of(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| source_of(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|ending| ending != "rs") => String::new(),
        Err(_) => fs::read_to_string(path.with_extension("rs")).unwrap(),
    }
}

/// The first word of every path from the crate's root, outside comments.
fn modules_used(source: &str) -> Vec<&str> {
    let word = |text: &'_ str| text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    let mut modules = Vec::new();
    for (at, root) in source.match_indices("crate::") {
        let (line, path) = (source[..at].rsplit('\n').next().unwrap(), &source[at + root.len()..]);
        if line.contains("//") {
            continue;
        }
        let mut depth = 0;
        for (at, c) in path.char_indices().take_while(|_| path.starts_with('{')) {
            depth += i32::from(c == '{') - i32::from(c == '}');
            let item = path[at + c.len_utf8()..].trim_start();
            match (depth, c) {
                (0, _) => break,
                (1, '{' | ',') => modules.push(&item[..word(item)]),
                _ => {}
            }
        }
        modules.push(&path[..word(path)]);
    }
    modules.retain(|module| !module.is_empty());
    modules
}

#[test]
fn a_module_uses_only_those_listed_before_it() {
    let page = fs::read_to_string(project_file("docs/architecture.md")).unwrap();
    let rows = page.split("## ").find(|section| section.starts_with("Modules")).unwrap().lines();
    let layers: Vec<&str> = rows.filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    let declared = fs::read_to_string(project_file("src/lib.rs")).unwrap();
    assert_eq!(declared.lines().filter(|line| line.starts_with("mod ")).count(), layers.len());
    for (position, layer) in layers.iter().enumerate() {
        let source = source_of(&project_file("src").join(layer));
        for later in &layers[position + 1..] {
            assert!(!modules_used(&source).contains(later), "{layer} uses {later}");
        }
    }
}

#[test]
fn every_way_to_name_a_module_is_seen() {
    let source =
        "use crate::a; use crate::b as x; crate::c::f(); use crate::{d, e::{self, y}};\n/// crate::f";
    assert_eq!(modules_used(source), ["a", "b", "c", "d", "e"]);
}

#[test]
fn the_command_line_and_the_viewer_name_no_problem() {
    let source = ["cli", "tui"].map(|layer| source_of(&project_file("src").join(layer))).concat();
    assert!(!source.contains("ProblemKind"));
    for problem in Problems::default().all() {
        let keyword = problem.about().keyword;
        // This one is an operation too, which the viewer draws.
        assert!(keyword == "clique" || !source.contains(&format!("\"{keyword}\"")), "{keyword}");
        assert!(!source.contains(&format!("problems::{}", keyword.replace('-', "_"))), "{keyword}");
    }
}
