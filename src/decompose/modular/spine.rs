//! The nested modules round one vertex, the *centre*, in a graph where every module of several vertices
//! contains the centre.
//!
//! A module that holds the centre and `x` also holds every `y` that tells those two apart: `x` forces
//! `y`. The strong components of that relation are the *shells*: each shell is what one module adds to
//! the module inside it.
//!
//! Take the triangle a, b, c with d attached to c, and the centre a. Nothing tells a from b, so b
//! forces nothing. Then d forces b, which sees a but not d; and c forces d. The shells are {b}, {d}
//! and {c}. On a path of four vertices the other three force each other, and are one shell: a prime.
//!
//! The relation is dense, so Kosaraju's two searches run without writing it out. They make O(n + m)
//! tests of a link, each a binary search.

use crate::decompose::clock::{Clock, Expired};
use crate::decompose::link::Link;
use crate::decompose::links::Links;

/// The vertices other than `center`, in shells from the innermost outward.
pub fn shells(links: &Links, center: u32, clock: &mut Clock) -> Result<Vec<Vec<u32>>, Expired> {
    let mut from_center = vec![Link::APART; links.len()];
    links.links(center).for_each(|(v, link)| from_center[v as usize] = link);

    let mut finished = Vec::with_capacity(links.len());
    let mut search = ForcingSearch::new(links, center, &from_center, Direction::Backward);
    for v in links.vertices() {
        search.run(v, &mut finished, clock)?;
    }
    let mut shells = Vec::new();
    let mut search = ForcingSearch::new(links, center, &from_center, Direction::Forward);
    for v in finished.into_iter().rev() {
        let mut shell = Vec::new();
        search.run(v, &mut shell, clock)?;
        shells.extend((!shell.is_empty()).then_some(shell));
    }
    Ok(shells)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forward,
    Backward,
}

struct Frame {
    vertex: u32,
    /// How many of its neighbours were tried.
    tried: u32,
    /// The vertex at which its scan for non-neighbours resumes.
    scan: u32,
}

/// A depth-first search along the relation "forces", or against it.
struct ForcingSearch<'a> {
    links: &'a Links,
    from_center: &'a [Link],
    direction: Direction,
    seen: Vec<bool>,
    unseen_count: usize,
    /// Leads from a vertex towards the next unseen vertex that a scan must try, with path compression as
    /// in union-find. A scan rejects a candidate only if it is a neighbour, so all scans together take
    /// linear time.
    skip: Vec<u32>,
    stack: Vec<Frame>,
}

impl<'a> ForcingSearch<'a> {
    fn new(links: &'a Links, center: u32, from_center: &'a [Link], direction: Direction) -> Self {
        // Only a neighbour of the centre can be forced by a vertex that is not linked to it.
        let passed = |v: u32| direction == Direction::Forward && from_center[v as usize] == Link::APART;
        let mut skip: Vec<u32> = links.vertices().map(|v| v + u32::from(passed(v) || v == center)).collect();
        skip.push(links.len() as u32);
        let seen = links.vertices().map(|v| v == center).collect();
        Self { links, from_center, direction, seen, unseen_count: links.len() - 1, skip, stack: Vec::new() }
    }

    /// Appends the unseen vertices that `start` reaches to `finished`, in post-order.
    fn run(&mut self, start: u32, finished: &mut Vec<u32>, clock: &mut Clock) -> Result<(), Expired> {
        if !self.seen[start as usize] {
            self.enter(start, clock)?;
        }
        while let Some(mut frame) = self.stack.pop() {
            match self.next(&mut frame) {
                Some(v) => {
                    self.stack.push(frame);
                    self.enter(v, clock)?;
                }
                None => finished.push(frame.vertex),
            }
        }
        Ok(())
    }

    fn enter(&mut self, vertex: u32, clock: &mut Clock) -> Result<(), Expired> {
        self.seen[vertex as usize] = true;
        self.unseen_count -= 1;
        self.skip[vertex as usize] = vertex + 1;
        let scans = self.direction == Direction::Forward || self.from_center[vertex as usize] != Link::APART;
        self.stack.push(Frame { vertex, tried: 0, scan: if scans { 0 } else { self.links.len() as u32 } });
        clock.spend(16 + self.links.degree(vertex))
    }

    /// The next unseen vertex that the frame's vertex leads to. Neighbours are tried first, and then a
    /// scan tries the rest.
    fn next(&mut self, frame: &mut Frame) -> Option<u32> {
        if self.unseen_count == 0 {
            return None;
        }
        for &other in &self.links.neighbors(frame.vertex)[frame.tried as usize..] {
            frame.tried += 1;
            if !self.seen[other as usize] && self.leads(frame.vertex, other) {
                return Some(other);
            }
        }
        loop {
            let other = self.candidate_from(frame.scan)?;
            frame.scan = other + 1;
            if self.leads(frame.vertex, other) {
                return Some(other);
            }
        }
    }

    /// The first vertex from `v` on that a scan must try.
    fn candidate_from(&mut self, mut v: u32) -> Option<u32> {
        while self.skip[v as usize] != v {
            self.skip[v as usize] = self.skip[self.skip[v as usize] as usize];
            v = self.skip[v as usize];
        }
        (v < self.links.len() as u32).then_some(v)
    }

    /// Whether `from` forces `to`; or in a backward search, whether `to` forces `from`.
    fn leads(&self, from: u32, to: u32) -> bool {
        let (x, y) = if self.direction == Direction::Forward { (from, to) } else { (to, from) };
        self.links.link(x, y) != self.from_center[y as usize]
    }
}
