//! The largest modules that avoid one vertex, by partition refinement.
//!
//! Start with two parts, the pivot and the rest. While some vertex sees the members of another part
//! differently, split that part by how they are seen. On the path a–b–c–d with pivot a, the rest
//! splits into {b} and {c, d}, since a sees only b. Then b sees c but not d, so all are alone.
//!
//! As in Hopcroft's method, the links of the largest piece of a split are never read, since each link
//! between two pieces is also seen from a smaller piece. That gives O(n + m log n) steps over the whole
//! decomposition, besides sorting.
//!
//! Neighbourhoods are compared by 64-bit fingerprints. A collision could only make a set pass for a
//! module when it is not, and the check of the finished expression would then fail.

use std::ops::Range;

use crate::decompose::clock::{Clock, Expired};
use crate::decompose::link::{Direction, Link};
use crate::decompose::links::{Links, NONE, fingerprint};

/// What the partition knows of one vertex.
#[derive(Clone, Copy)]
struct Seat {
    /// Its position in the row.
    place: u32,
    /// The number of its part, or [`NONE`] once the vertex is alone in its part.
    part: u32,
    /// A hash of its links across the border of the piece being read: the sum of their fingerprints.
    signature: u64,
}

/// The vertices in a row, in which every part, and every former part, is a range of places.
pub struct Partition<'g> {
    links: &'g Links,
    row: Vec<u32>,
    seats: Vec<Seat>,
    parts: Vec<Range<u32>>,
    /// The pieces of earlier splits whose links are still to be read. They may split other parts, or be
    /// split.
    pending: Vec<Range<u32>>,
    /// How many vertices of the current module are not alone.
    unsettled: usize,
    touched: Vec<Touch>,
}

/// A vertex that has a link across the border of the piece being read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Touch {
    part: u32,
    signature: u64,
    vertex: u32,
}

impl<'g> Partition<'g> {
    pub fn new(links: &'g Links) -> Self {
        Self {
            links,
            row: links.vertices().collect(),
            seats: links.vertices().map(|place| Seat { place, part: 0, signature: 0 }).collect(),
            parts: vec![links.vertices()],
            pending: Vec::new(),
            unsettled: 0,
            touched: Vec::new(),
        }
    }

    pub fn vertex_at(&self, place: u32) -> u32 {
        self.row[place as usize]
    }

    /// The parts that make up `places`, from left to right.
    pub fn parts_in(&self, places: Range<u32>) -> impl Iterator<Item = Range<u32>> {
        let part_at = |place: u32| match self.seats[self.vertex_at(place) as usize].part {
            NONE => place..place + 1,
            part => self.parts[part as usize].clone(),
        };
        let first = Some(part_at(places.start));
        std::iter::successors(first, move |part| (part.end < places.end).then(|| part_at(part.end)))
    }

    /// Splits `module`, which must be one part, into its first vertex and the largest modules without
    /// that vertex.
    pub fn split_round_first(&mut self, module: Range<u32>, clock: &mut Clock) -> Result<(), Expired> {
        let pivot = self.vertex_at(module.start);
        let part = self.seats[pivot as usize].part;
        self.unsettled = module.len();
        self.split(&[Touch { part, signature: 1, vertex: pivot }]);
        while let Some(side) = self.pending.pop() {
            if self.unsettled > 0 {
                self.sign(side, &module, clock)?;
                self.split_touched();
            }
        }
        Ok(())
    }

    /// Adds each link between `side` and the rest of `module` to the signatures of both its ends, and
    /// lists those ends in `touched`. Ends that are alone in their parts are skipped.
    fn sign(&mut self, side: Range<u32>, module: &Range<u32>, clock: &mut Clock) -> Result<(), Expired> {
        let mark = |v: u32, link: Link| {
            fingerprint(u64::from(link.colour()) << 34 | u64::from(v) << 2 | link.direction() as u64)
        };
        for place in side.clone() {
            let v = self.vertex_at(place);
            clock.spend(8 + self.links.degree(v))?;
            // Most graphs have only colour 0, so the marks for that colour are computed once, indexed by
            // the link's code.
            let marks = [Direction::Apart, Direction::Out, Direction::In, Direction::Both]
                .map(|direction| mark(v, Link::new(direction, 0)));
            let (part, mut signature) = (self.seats[v as usize].part, 0u64);
            for (other, link) in self.links.links(v) {
                let seat = &mut self.seats[other as usize];
                if side.contains(&seat.place) || !module.contains(&seat.place) {
                    continue;
                }
                if part != NONE {
                    signature = signature.wrapping_add(mark(other, link));
                }
                if seat.part != NONE {
                    if seat.signature == 0 {
                        self.touched.push(Touch { part: seat.part, signature: 0, vertex: other });
                    }
                    let own = marks.get(link.code() as usize).copied().unwrap_or_else(|| mark(v, link));
                    seat.signature = seat.signature.wrapping_add(own);
                }
            }
            if signature != 0 {
                self.seats[v as usize].signature = signature;
                self.touched.push(Touch { part, signature, vertex: v });
            }
        }
        clock.spend(8 * self.touched.len())
    }

    /// Splits every part that has touched vertices, and clears their signatures.
    fn split_touched(&mut self) {
        let mut touched = std::mem::take(&mut self.touched);
        for touch in &mut touched {
            touch.signature = std::mem::take(&mut self.seats[touch.vertex as usize].signature);
        }
        touched.sort_unstable_by_key(|touch| (touch.part, touch.signature));
        touched.chunk_by(|a, b| a.part == b.part).for_each(|group| self.split(group));
        touched.clear();
        self.touched = touched;
    }

    /// Splits one part by the signatures of its `touched` vertices, which are sorted by them.
    fn split(&mut self, touched: &[Touch]) {
        let part = touched[0].part;
        let whole = self.parts[part as usize].clone();
        if touched.len() == whole.len() && touched[0].signature == touched[touched.len() - 1].signature {
            return;
        }
        let (first_pending, mut start) = (self.pending.len(), whole.start);
        for alike in touched.chunk_by(|a, b| a.signature == b.signature) {
            let piece = start..start + alike.len() as u32;
            let number = if alike.len() > 1 { self.parts.len() as u32 } else { NONE };
            piece.clone().zip(alike).for_each(|(place, touch)| self.seat(touch.vertex, place, number));
            match number {
                NONE => self.unsettled -= 1,
                _ => self.parts.push(piece.clone()),
            }
            start = piece.end;
            self.pending.push(piece);
        }
        let rest = start..whole.end;
        if rest.len() == 1 {
            self.seat(self.vertex_at(start), start, NONE);
            self.unsettled -= 1;
        }
        self.parts[part as usize] = rest.clone();
        self.pending.extend((!rest.is_empty()).then_some(rest));
        // The largest piece need not be read: its links to the other pieces are read from their ends.
        let largest = (first_pending..self.pending.len()).max_by_key(|&i| self.pending[i].len());
        self.pending.swap_remove(largest.expect("there are two pieces at least"));
    }

    /// Swaps `vertex` into `place`, and assigns it to `part`.
    fn seat(&mut self, vertex: u32, place: u32, part: u32) {
        let (from, displaced) = (self.seats[vertex as usize].place, self.vertex_at(place));
        self.row.swap(from as usize, place as usize);
        self.seats[displaced as usize].place = from;
        self.seats[vertex as usize] = Seat { place, part, signature: 0 };
    }
}
