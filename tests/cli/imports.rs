//! The layers within `formats/`: readers do not know the guessing, and few files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::program::project_file;

/// The path of a module or an item from the crate's root, such as `formats`, `graphs`, `dot`.
type ItemPath = Vec<String>;

/// What one file imports, and what it only passes on with `pub use`.
#[derive(Default)]
struct Uses {
    imports: Vec<ItemPath>,
    passes_on: Vec<ItemPath>,
}

/// Each path in a tree such as `a::{b, c::{self, d}}`.
fn expand(tree: &str) -> Vec<String> {
    let Some((prefix, inner)) = tree.trim().split_once('{') else {
        return Vec::from_iter(tree.split_whitespace().next().map(String::from));
    };
    let mut depth = 0;
    let ends_branch = |c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    };
    let branches = inner.strip_suffix('}').unwrap().split(ends_branch);
    branches.flat_map(expand).map(|branch| format!("{prefix}{branch}")).collect()
}

fn uses_of(module: &[String], code: &str) -> Uses {
    let mut uses = Uses::default();
    let code = code.split("#[cfg(test)]").next().unwrap();
    let code: Vec<&str> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    for statement in code.join("\n").split(';') {
        let Some((before, tree)) = statement.split_once("use ") else { continue };
        let visibility = before.rsplit('\n').next().unwrap().trim();
        if !visibility.is_empty() && !visibility.starts_with("pub") || visibility.contains('"') {
            continue;
        }
        for path in expand(tree) {
            let mut whole = module.to_vec();
            for segment in path.split("::") {
                match segment {
                    "crate" => whole.clear(),
                    "super" => drop(whole.pop()),
                    "self" => {}
                    _ => whole.push(segment.into()),
                }
            }
            if visibility.is_empty() { uses.imports.push(whole) } else { uses.passes_on.push(whole) }
        }
    }
    uses
}

fn read_modules(path: &Path, module: ItemPath, all: &mut BTreeMap<ItemPath, Uses>) {
    let Ok(entries) = fs::read_dir(path) else {
        let uses = uses_of(&module, &fs::read_to_string(path).unwrap());
        return drop(all.insert(module, uses));
    };
    for path in entries.map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        read_modules(&path, module.iter().cloned().chain((name != "mod").then_some(name)).collect(), all);
    }
}

/// The file that defines `item`, if it is one of `all`.
fn home(item: &[String], all: &BTreeMap<ItemPath, Uses>) -> Option<String> {
    let length = (1..=item.len()).rev().find(|&length| all.contains_key(&item[..length]))?;
    let passed_on = all[&item[..length]]
        .passes_on
        .iter()
        .find(|path| path.last() == item.get(length) && path[..] != *item);
    passed_on.map_or(Some(item[..length].join("/")), |path| home(path, all))
}

/// For each file of `formats/`, the files that it imports.
fn imports() -> BTreeMap<String, BTreeSet<String>> {
    let mut all = BTreeMap::new();
    read_modules(&project_file("src/formats"), vec!["formats".into()], &mut all);
    let homes = |uses: &Uses| uses.imports.iter().filter_map(|item| home(item, &all)).collect();
    all.iter().map(|(module, uses)| (module.join("/"), homes(uses))).collect()
}

/// All that `file` imports, directly or not.
fn reach<'a>(file: &str, imports: &'a BTreeMap<String, BTreeSet<String>>) -> BTreeSet<&'a String> {
    let (mut reached, mut next) = (BTreeSet::new(), Vec::from_iter(&imports[file]));
    while let Some(file) = next.pop() {
        if reached.insert(file) {
            next.extend(&imports[file]);
        }
    }
    reached
}

#[test]
fn imports_are_followed_to_the_file_that_defines_them() {
    let imports = imports();
    for file in ["formats/graphs/table/rows", "formats/graphs/read/values", "formats/remedy"] {
        assert!(imports["formats/graphs/read/edges"].contains(file), "{file}");
    }
    assert!(imports["formats/graphs/open/tables"].contains("formats/graphs/guess/rules"));
}

#[test]
fn no_reader_imports_the_guessing() {
    let imports = imports();
    let is_guessing = |file: &str| file.starts_with("formats/graphs/guess");
    for file in imports.keys().filter(|file| file.starts_with("formats/graphs/")) {
        let may_guess = is_guessing(file) || file.starts_with("formats/graphs/open");
        assert!(may_guess || !reach(file, &imports).iter().any(|other| is_guessing(other)), "{file}");
    }
}

#[test]
fn no_circle_of_imports_has_more_than_three_files() {
    let imports = imports();
    let reached: BTreeMap<_, _> = imports.keys().map(|file| (file, reach(file, &imports))).collect();
    for (file, others) in &reached {
        let circle: Vec<_> = others.iter().filter(|other| reached[**other].contains(file)).collect();
        assert!(circle.len() <= 3, "{circle:?}");
    }
}
