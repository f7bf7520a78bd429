//! The twins of a graph: vertices that have the same neighbours apart from each other.
//!
//! Each vertex gets a random 128-bit label, and its *signature* is the sum of its neighbours' labels. These
//! sums are handed down the expression from the root, so no edge is listed. Twins that are not adjacent have
//! equal signatures. Adjacent twins have equal signatures once each adds its own label.
//!
//! Take the path a – b – c. Both a and c have the label of b as their signature, so they are twins.
//!
//! Two vertices that are not twins have equal signatures with a chance of 1 in 2¹²⁸. Even among 20 million
//! vertices, that is far less likely than a hardware fault.

use foldhash::HashMap;

use crate::expr::{Expression, VertexId, Way};
use crate::progress::{Progress, Stopped};

/// A class of two or more twins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Twins {
    /// Its members, in the order that the caller gave.
    pub vertices: Vec<VertexId>,
    /// Whether the members are adjacent to each other. In a directed graph they then have arcs both ways.
    pub adjacent: bool,
}

type Signature = [u64; 2];

/// Every class of twins, the largest first. `order` lists all vertices, and orders both the members of a
/// class and classes of equal size.
pub fn twins(
    expression: &Expression,
    order: &[VertexId],
    progress: &Progress,
) -> Result<Vec<Twins>, Stopped> {
    let mut rng = fastrand::Rng::with_seed(0x7477_696e);
    // Signatures of the open neighbourhood, without the vertex itself, and of the closed one, with it.
    let (mut open, mut closed) =
        (vec![Signature::default(); order.len()], vec![Signature::default(); order.len()]);
    for way in [Way::Out, Way::In].into_iter().take(1 + usize::from(expression.is_directed())) {
        for half in [0, 1] {
            progress.begin("looking for twins", 0);
            let numbers: Vec<u64> = order.iter().map(|_| rng.u64(..)).collect();
            let sums = expression.root().neighbor_sums(&numbers, way, progress)?;
            for (vertex, (sum, own)) in sums.into_iter().zip(numbers).enumerate() {
                open[vertex][half] = open[vertex][half].wrapping_add(sum);
                closed[vertex][half] = closed[vertex][half].wrapping_add(sum).wrapping_add(own);
            }
        }
    }
    progress.check()?;
    // One map for each kind of twin. For a signature, it holds the position in `order` of the first vertex
    // that has it and, once a second vertex has it too, the index of their class.
    let mut firsts: [HashMap<Signature, (u32, Option<u32>)>; 2] = Default::default();
    let mut classes: Vec<(u32, Twins)> = Vec::new();
    for (position, &vertex) in (0..).zip(order) {
        for (adjacent, signatures) in [(false, &open), (true, &closed)] {
            let (first, class) =
                firsts[usize::from(adjacent)].entry(signatures[vertex.index()]).or_insert((position, None));
            if *first != position {
                let class = *class.get_or_insert_with(|| {
                    classes.push((*first, Twins { vertices: vec![order[*first as usize]], adjacent }));
                    classes.len() as u32 - 1
                });
                classes[class as usize].1.vertices.push(vertex);
                // No vertex has twins of both kinds.
                break;
            }
        }
    }
    classes.sort_by_key(|(first, class)| (std::cmp::Reverse(class.vertices.len()), *first));
    Ok(classes.into_iter().map(|(_, class)| class).collect())
}
