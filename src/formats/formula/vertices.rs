//! The vertices of a formula from left to right, and how they get their names.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::instruction::{Neighbor, WrittenVertex};
use super::survey::check;
use super::{Checked, Fault};
use crate::expr::Node;
use crate::formats::graphs::scan::whole_number;
use crate::graph::Count;
use crate::text::{counted, quoted};
use crate::weight::Weight;

#[derive(Clone)]
enum Name<'p> {
    Written(&'p str),
    /// `a.2` is a copy of `a`.
    Copy {
        original: &'p str,
        name: Rc<str>,
    },
    /// A vertex that was given no name. With the number 7, it is called `v7`.
    Numbered(u32),
}

#[derive(Clone)]
struct Vertex<'p> {
    name: Name<'p>,
    weight: Option<&'p Weight>,
}

#[derive(Default)]
pub struct Vertices<'p> {
    all: Vec<Vertex<'p>>,
    /// Every name that is written in this scope, including those that evaluation has not reached yet.
    in_use: HashSet<&'p str>,
    /// The node that the formula replaces. The names of the vertices outside that node are in use too.
    replaced: Option<Node<'p>>,
    /// The position of each vertex that is written or is a copy, by its name.
    by_name: HashMap<Rc<str>, u32>,
    /// The positions of `v1`, `v2` and so on. `None` marks a number that was skipped, as its name is in use.
    by_number: Vec<Option<u32>>,
    /// For each written name, the last number that a copy of it has.
    last_copy: HashMap<&'p str, u64>,
    /// The total length of the names of copies, which has a limit.
    copied_bytes: u128,
}

impl<'p> Vertices<'p> {
    pub fn new(in_use: HashSet<&'p str>, replaced: Option<Node<'p>>) -> Self {
        Self { in_use, replaced, ..Self::default() }
    }

    /// Whether `name` is that of a vertex outside the node that the formula replaces.
    fn is_outside(&self, name: &str) -> bool {
        self.replaced
            .is_some_and(|node| node.expression().find(name).is_some_and(|vertex| !node.contains(vertex)))
    }

    fn is_in_use(&self, name: &str) -> bool {
        self.in_use.contains(name) || self.is_outside(name)
    }

    /// Whether some vertex has `name` as written in the formula or taken over from `_`. Names that were made
    /// up do not count.
    pub fn has_written(&self, name: &str) -> bool {
        self.by_name
            .get(name)
            .is_some_and(|&position| matches!(self.all[position as usize].name, Name::Written(_)))
    }

    pub fn count(&self) -> u32 {
        self.all.len() as u32
    }

    pub fn name(&self, position: u32) -> Cow<'_, str> {
        match &self.all[position as usize].name {
            Name::Written(name) => (*name).into(),
            Name::Copy { name, .. } => (&**name).into(),
            Name::Numbered(number) => format!("v{number}").into(),
        }
    }

    pub fn weight(&self, position: u32) -> Option<Weight> {
        self.all[position as usize].weight.copied()
    }

    pub fn add(&mut self, WrittenVertex { name, weight, place }: &'p WrittenVertex) -> Checked {
        let Some(name) = name else {
            self.add_unnamed(weight.as_ref());
            return Ok(());
        };
        self.add_named(name, weight.as_ref(), *place)
    }

    pub fn add_named(&mut self, name: &'p str, weight: Option<&'p Weight>, place: usize) -> Checked {
        if self.is_outside(name) || self.by_name.insert(name.into(), self.count()).is_some() {
            return Err(Fault::at(place, format!("the vertex {} is named twice", quoted(name))));
        }
        self.all.push(Vertex { name: Name::Written(name), weight });
        Ok(())
    }

    pub fn add_unnamed(&mut self, weight: Option<&'p Weight>) {
        while self.is_in_use(&format!("v{}", self.by_number.len() + 1)) {
            self.by_number.push(None);
        }
        self.by_number.push(Some(self.count()));
        self.all.push(Vertex { name: Name::Numbered(self.by_number.len() as u32), weight });
    }

    /// Adds a copy of the vertex at `position`, under the next name that is free.
    pub fn add_copy(&mut self, position: u32, place: usize) -> Checked {
        let Vertex { name, weight } = self.all[position as usize].clone();
        let (Name::Written(original) | Name::Copy { original, .. }) = name else {
            self.add_unnamed(weight);
            return Ok(());
        };
        let mut last = self.last_copy.get(original).copied().unwrap_or(1);
        let name: Rc<str> = loop {
            last += 1;
            let name = format!("{original}.{last}");
            if !self.is_in_use(&name) {
                break name.into();
            }
        };
        self.last_copy.insert(original, last);
        self.copied_bytes += name.len() as u128;
        self.by_name.insert(name.clone(), self.count());
        self.all.push(Vertex { name: Name::Copy { original, name }, weight });
        check(place, [Count::NameBytes(self.copied_bytes)])
    }

    /// Takes away the vertices from `first` on, and frees their numbers.
    pub fn truncate(&mut self, first: u32) {
        self.all.truncate(first as usize);
        self.by_name.retain(|_, position| *position < first);
        while self.by_number.pop_if(|position| position.is_none_or(|position| position >= first)).is_some() {}
    }

    fn find(&self, name: &str) -> Option<u32> {
        let numbered = || {
            let number: usize = name.strip_prefix('v')?.parse().ok()?;
            self.by_number.get(number.checked_sub(1)?)?.filter(|&position| self.name(position) == name)
        };
        self.by_name.get(name).copied().or_else(numbered)
    }

    /// How many vertices of `graph` come before the one that `neighbor` means.
    pub fn offset_of(&self, neighbor: &Neighbor, graph: Range<u32>) -> Checked<u32> {
        let by_name =
            self.find(&neighbor.text).filter(|found| graph.contains(found)).map(|found| found - graph.start);
        let by_position = whole_number(&neighbor.text)
            .and_then(|position| position.checked_sub(1))
            .filter(|&offset| offset < graph.len() as u64);
        let text = quoted(&neighbor.text);
        let message = match (neighbor.is_position, by_name, by_position) {
            (false, Some(offset), _) => return Ok(offset),
            (true, _, Some(offset)) if by_name.is_none_or(|named| u64::from(named) == offset) => {
                return Ok(offset as u32);
            }
            (false, None, _) => format!("{text} is no vertex of the graph that this `inc` adds to"),
            (true, Some(_), _) => {
                format!("a bare number is a position, and another vertex is called {text}; quote the name")
            }
            (true, None, _) => {
                format!(
                    "there is no position {text}: the graph has {}, counted from 1",
                    counted(graph.len(), "vertex", "vertices")
                )
            }
        };
        Err(Fault::at(neighbor.place, message))
    }
}
