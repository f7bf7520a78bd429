//! The vertices that a file names, numbered in order of first appearance.

use super::fault::{Fault, Parsed};
use super::scan::{past_limit, whole_number};
use crate::formats::Remedy;
use crate::formats::message::message;
use crate::graph::{NameIndex, Names};
use crate::limits;
use crate::text::{quoted, suggestion};

/// The index of names expects one vertex for this many bytes of the file. Most files have more vertices, but
/// the index may take memory for all that it expects, and that should stay small beside the file's size.
const BYTES_PER_VERTEX: usize = 128;

/// Vertices by their ids.
pub struct Vertices<'t> {
    names: Names,
    index: NameIndex,
    /// In a format that declares its vertices: where each vertex was first used, or `None` once it is
    /// declared.
    undeclared: Vec<Option<&'t str>>,
    /// The most vertices allowed: the limit, or after `close` the number that a table of vertices has
    /// declared.
    most: u32,
}

impl<'t> Vertices<'t> {
    /// No vertices yet, for a file of `bytes`.
    pub fn new(bytes: usize) -> Self {
        Self {
            names: Names::default(),
            index: NameIndex::expecting_numbers(bytes / BYTES_PER_VERTEX),
            undeclared: Vec::new(),
            most: limits::VERTICES as u32,
        }
    }

    /// Makes any further vertex an error.
    pub fn close(&mut self) {
        self.most = self.names.len() as u32;
    }

    pub fn is_closed(&self) -> bool {
        u64::from(self.most) < limits::VERTICES
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn into_names(self) -> Names {
        self.names
    }

    /// Makes `count` vertices that are named by their numbers, in a format that has no ids.
    pub fn number_from(&mut self, first: u32, count: u32) {
        let mut digits = itoa::Buffer::new();
        self.names = Names::with_capacity(count as usize, count as usize * digits.format(count).len());
        self.names.push_numbered("", first..first + count);
    }

    /// The vertex with this `id`, which is made if it is new.
    #[inline]
    pub fn named(&mut self, id: &str, place: &str) -> Parsed<u32> {
        let vertex = self.index.intern(&mut self.names, id);
        self.allowed(vertex, place)
    }

    /// [`Self::named`], for an id that is `number` without leading zeros.
    #[inline]
    pub fn named_by_number<'p>(&mut self, number: u32, place: impl FnOnce() -> &'p str) -> Parsed<u32> {
        self.index
            .find_dense_number(number)
            .map_or_else(|| self.named_by_new_or_sparse_number(number, place()), Ok)
    }

    /// This is kept out of line so that the loops around [`Self::named_by_number`] stay small.
    #[inline(never)]
    fn named_by_new_or_sparse_number(&mut self, number: u32, place: &str) -> Parsed<u32> {
        let vertex = self.index.intern_number(&mut self.names, number);
        self.allowed(vertex, place)
    }

    /// Whether `count` new vertices would be allowed.
    pub fn has_room_for(&self, count: usize) -> bool {
        self.names.len() + count <= self.most as usize
    }

    #[inline]
    fn allowed(&self, vertex: u32, place: &str) -> Parsed<u32> {
        if vertex < self.most { Ok(vertex) } else { Err(self.one_too_many(vertex, place)) }
    }

    #[cold]
    fn one_too_many(&self, vertex: u32, place: &str) -> Fault {
        if !self.is_closed() {
            return past_limit(place, "vertices", limits::VERTICES);
        }
        let id = self.names.get(vertex as usize);
        let hint = if whole_number(id).is_some() { String::new() } else { suggestion(id, self.names.iter()) };
        let id = quoted(id);
        Fault::at(place, message!("{id} is not among the ids in the table of {}{hint}", Remedy::Nodes))
    }

    /// The vertex with this `id`, if it was named before.
    pub fn find(&self, id: &str) -> Option<u32> {
        self.index.find(&self.names, id)
    }

    /// Declares the vertex with this `id`, which edges may have used already.
    pub fn declare(&mut self, id: &str, place: &'t str) -> Parsed<u32> {
        let vertex = self.refer_to(id, place)?;
        match self.undeclared[vertex as usize].take() {
            Some(_) => Ok(vertex),
            None => Err(Fault::at(place, format!("the vertex {} is declared twice", quoted(id)))),
        }
    }

    /// Whether a vertex with this `id` has been declared.
    pub fn is_declared(&self, id: &str) -> bool {
        self.find(id).is_some_and(|vertex| self.undeclared[vertex as usize].is_none())
    }

    /// The vertex with this `id`, which must be declared before the file ends.
    pub fn refer_to(&mut self, id: &str, place: &'t str) -> Parsed<u32> {
        let vertex = self.named(id, place)?;
        self.undeclared.resize(self.names.len(), Some(place));
        Ok(vertex)
    }

    /// Fails if an edge has an undeclared end, unless the file declares no vertex at all.
    pub fn check_declared(&self) -> Parsed {
        let vertices = || self.names.iter().zip(&self.undeclared);
        let mut declared = vertices().filter(|(_, used)| used.is_none()).map(|(id, _)| id).peekable();
        match vertices().find_map(|(id, &used)| Some((id, used?))) {
            Some((id, place)) if declared.peek().is_some() => {
                let hint = if whole_number(id).is_some() { String::new() } else { suggestion(id, declared) };
                Err(Fault::at(place, format!("an edge ends at {}, which is not declared{hint}", quoted(id))))
            }
            _ => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_any_size_keep_their_vertices_while_the_table_grows() {
        let mut rng = fastrand::Rng::with_seed(1);
        for bytes in [0, 3, 500, 50_000] {
            let (mut vertices, mut plain) = (Vertices::new(bytes), Vec::new());
            for step in 0..2000 {
                let number = rng.u32(..=u32::MAX >> (31 - step / 63));
                let id = format!("{}{number}", rng.choice(["", "", "", "0"]).unwrap());
                let known = plain.iter().position(|other| *other == id);
                assert_eq!(vertices.find(&id), known.map(|vertex| vertex as u32));
                let vertex = if rng.bool() || id.starts_with('0') {
                    vertices.named(&id, "")
                } else {
                    vertices.named_by_number(number, || "")
                };
                assert_eq!(vertex.unwrap() as usize, known.unwrap_or(plain.len()));
                plain.extend(known.is_none().then_some(id));
            }
            assert!(vertices.names().iter().eq(&plain));
        }
    }
}
