//! Modular decomposition, of directed and undirected graphs alike.
//!
//! A module is a set of vertices that every other vertex sees alike. The scheme is that of Ehrenfeucht,
//! Gabow, McConnell and Sullivan. Take any vertex as the *pivot*. Find the largest modules without the
//! pivot, the *parts* ([`partition`]). Arrange the parts round the pivot, in the nested modules that
//! contain it ([`spine`]). Then decompose each part in the same way.
//!
//! Take the triangle a, b, c with d attached to c, and the pivot a. The largest modules without a are
//! {b}, {c} and {d}. The modules with a are {a, b}, then {a, b, d}, then the whole graph. As b is linked
//! to a, d is not, and c is, the result is join(union(join(a, b), d), c). Where a module adds several
//! parts at once to the module inside it, it is a prime.
//!
//! Links are only ever compared for equality, so the scheme also holds for coloured links, which the
//! literature calls a 2-structure. All edges of a join or an order then have one colour. Children in a
//! row, with arcs of one weight forward and of another weight back, are neither a join nor an order. They
//! become nested patterns of two keys, which count as primes.
//!
//! A vertex's edges are read only when its part has halved, so there are O(n + m log n) steps,
//! besides sorting.

mod partition;
mod spine;

use std::ops::Range;

use self::partition::Partition;
use super::clock::{Clock, Expired};
use super::link::Direction;
use super::links::{Links, Subgraphs};
use super::plan::{Id, Plan, Step};

/// The modular decomposition of a graph with at least one vertex.
pub fn plan(links: &Links, clock: &mut Clock) -> Result<Plan, Expired> {
    let mut plan = Plan::new(links.len());
    add(links, |v| v, &mut plan, clock)?;
    Ok(plan)
}

/// Adds the modular decomposition of `links` to `plan`, with the node `leaf(v)` in place of each vertex
/// `v`, and returns its root. A union, join or order of many children is made of nested nodes of two.
pub fn add(
    links: &Links,
    leaf: impl Fn(u32) -> Id,
    plan: &mut Plan,
    clock: &mut Clock,
) -> Result<Id, Expired> {
    let mut layers = Layers::default();
    let mut partition = Partition::new(links);
    let mut subgraphs = Subgraphs::new(links);
    let (mut modules, mut parts) = (vec![links.vertices()], Vec::new());
    while let Some(module) = modules.pop() {
        if module.len() < 2 {
            continue;
        }
        partition.split_round_first(module.clone(), clock)?;
        parts.clear();
        for part in partition.parts_in(module.clone()) {
            parts.push(Part { vertex: partition.vertex_at(part.start), place: part.start });
            if part.len() > 1 {
                modules.push(part);
            }
        }
        layers.arrange(links, &mut parts, &mut subgraphs, clock)?;
    }

    // `made` holds each module's node at the place where the module starts, which is its pivot's place.
    // The layers are added from the innermost outward, so each replaces the node of the module inside it.
    let mut made: Vec<Id> = links.vertices().map(|place| leaf(partition.vertex_at(place))).collect();
    let mut children = Vec::new();
    for layer in layers.outermost_first.into_iter().rev() {
        children.clear();
        children.extend(layers.places[layer.members].iter().map(|&place| made[place as usize]));
        made[layer.pivot as usize] = plan.add(layer.step, &children);
    }
    Ok(made[0])
}

/// A module: one of its vertices, and its first *place*, or position in the partition's row of vertices.
#[derive(Clone, Copy)]
struct Part {
    vertex: u32,
    place: u32,
}

/// A node of the decomposition. Its pivot and its children are given by the places where they start.
struct Layer {
    step: Step,
    pivot: u32,
    /// The range of [`Layers::places`] that lists the children. The pivot's place stands for the child
    /// that contains the pivot.
    members: Range<usize>,
}

#[derive(Default)]
struct Layers {
    outermost_first: Vec<Layer>,
    places: Vec<u32>,
}

impl Layers {
    /// Records the modules round the first of `parts`, which is the pivot alone.
    fn arrange(
        &mut self,
        links: &Links,
        parts: &mut [Part],
        subgraphs: &mut Subgraphs<'_>,
        clock: &mut Clock,
    ) -> Result<(), Expired> {
        let pivot = parts[0];
        if let [_, other] = *parts {
            self.push(links, pivot, [other].into_iter());
            return Ok(());
        }
        parts.sort_unstable_by_key(|part| part.vertex);
        let vertices: Vec<u32> = parts.iter().map(|part| part.vertex).collect();
        let center = vertices.partition_point(|&v| v < pivot.vertex) as u32;
        let shells = if vertices.len() == links.len() {
            spine::shells(links, center, clock)?
        } else {
            spine::shells(&subgraphs.induced(&vertices), center, clock)?
        };
        for shell in shells.iter().rev() {
            self.push(links, pivot, shell.iter().map(|&i| parts[i as usize]));
        }
        Ok(())
    }

    /// Records the node that adds the parts of one `shell` to the module round `pivot`.
    fn push(&mut self, links: &Links, pivot: Part, mut shell: impl ExactSizeIterator<Item = Part>) {
        let start = self.places.len();
        self.places.push(pivot.place);
        let step = if shell.len() > 1 {
            self.places.extend(shell.map(|part| part.place));
            Step::Edges
        } else {
            let other = shell.next().expect("no shell is empty");
            self.places.push(other.place);
            let link = links.link(pivot.vertex, other.vertex);
            match link.direction() {
                Direction::Apart => Step::Union,
                Direction::Both if links.is_coloured() && links.link(other.vertex, pivot.vertex) != link => {
                    Step::Edges
                }
                Direction::Both => Step::Join,
                Direction::Out => Step::Order,
                Direction::In => {
                    self.places.swap(start, start + 1);
                    Step::Order
                }
            }
        };
        self.outermost_first.push(Layer { step, pivot: pivot.place, members: start..self.places.len() });
    }
}
