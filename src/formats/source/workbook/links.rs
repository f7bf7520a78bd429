//! How one part of a workbook refers to others. The standard calls these links relationships.

use foldhash::HashMap;

use super::package::Package;
use crate::formats::source::bytes::Unreadable;

/// The links of one part.
#[derive(Default)]
pub struct Links {
    by_id: HashMap<String, String>,
    /// The first link of each kind, by the last word of its type.
    by_kind: HashMap<String, String>,
}

impl Links {
    /// Reads the links of the part called `owner`. The empty name stands for the package as a whole.
    pub fn read(owner: &str, package: &mut Package<'_>) -> Result<Self, Unreadable> {
        let targets = package.parse(&Self::part_of(owner), |xml, root| {
            let mut targets = Vec::new();
            while let Some(link) = xml.descendant(root)? {
                if let [Some(id), Some(kind), Some(target)] = link.values(["Id", "Type", "Target"])? {
                    targets
                        .push([&*id, kind.rsplit('/').next().unwrap_or_default(), &target].map(String::from));
                }
            }
            Ok(targets)
        })?;
        let mut links = Self::default();
        for [id, kind, target] in targets {
            // Some writers give the path from the top of the package, but omit the slash before it.
            let paths = [resolved(owner, &target), resolved("", &target)];
            let part = paths.iter().find(|path| package.has(path)).unwrap_or(&paths[0]);
            links.by_kind.entry(kind).or_insert_with(|| part.clone());
            links.by_id.insert(id, part.clone());
        }
        Ok(links)
    }

    /// The name of the part that holds the links of `owner`.
    pub fn part_of(owner: &str) -> String {
        resolved(owner, &format!("_rels/{}.rels", owner.rsplit('/').next().unwrap_or_default()))
    }

    /// The part that the link with this `id` leads to.
    pub fn with_id(&self, id: &str) -> Option<&str> {
        self.by_id.get(id).map(String::as_str)
    }

    /// The part that a link of this `kind`, such as `styles`, leads to.
    pub fn of_kind(&self, kind: &str) -> Option<&str> {
        self.by_kind.get(kind).map(String::as_str)
    }
}

/// The name of the part at the path `target`, as seen from the part called `owner`.
pub fn resolved(owner: &str, target: &str) -> String {
    const SLASHES: [char; 2] = ['/', '\\'];
    let mut steps: Vec<&str> =
        if target.starts_with(SLASHES) { Vec::new() } else { owner.split('/').collect() };
    steps.pop();
    for step in target.split(SLASHES) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}
