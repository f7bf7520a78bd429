//! The degeneracy order: again and again, take out a vertex of least degree.
//!
//! No vertex then has more later neighbours than the graph's degeneracy, which in real networks is
//! far below the greatest degree. In a star the leaves go first, each with one later neighbour.

use super::{Adjacency, Renumbering};

/// Numbers the vertices of an undirected graph in degeneracy order, in O(n + m) time.
pub fn degeneracy_order(edges: &Adjacency) -> Renumbering {
    let count = edges.vertex_count();
    let mut degrees: Vec<u32> = (0..count as u32).map(|v| edges.heads(v).len() as u32).collect();

    // The vertices stay sorted by degree, and `starts` has where each degree begins.
    let mut starts = vec![0u32; degrees.iter().max().map_or(0, |&most| most as usize) + 2];
    degrees.iter().for_each(|&degree| starts[degree as usize + 1] += 1);
    for degree in 1..starts.len() {
        starts[degree] += starts[degree - 1];
    }
    let (mut order, mut places, mut free) = (vec![0; count], vec![0; count], starts.clone());
    for (v, &degree) in degrees.iter().enumerate() {
        places[v] = free[degree as usize];
        order[places[v] as usize] = v as u32;
        free[degree as usize] += 1;
    }

    for place in 0..count as u32 {
        for &neighbor in edges.heads(order[place as usize]) {
            let (from, degree) = (places[neighbor as usize], degrees[neighbor as usize] as usize);
            if from > place {
                // The neighbour swaps places with the first vertex of its degree. Moving the boundary past it
                // then makes it the last vertex of the next lower degree.
                let to = starts[degree].max(place + 1);
                order.swap(from as usize, to as usize);
                places[order[from as usize] as usize] = from;
                places[neighbor as usize] = to;
                starts[degree] = to + 1;
                degrees[neighbor as usize] -= 1;
            }
        }
    }
    Renumbering { old_numbers: order, new_numbers: places }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_vertex_has_the_least_degree_among_those_left() {
        let mut rng = fastrand::Rng::with_seed(1);
        for n in 1..60 {
            let pairs: Vec<_> = (0..rng.u32(..n * n)).map(|_| (rng.u32(..n), rng.u32(..n))).collect();
            let edges = Adjacency::from_edges(n as usize, pairs.iter().copied());
            let Renumbering { old_numbers, new_numbers } = degeneracy_order(&edges);
            for (place, &vertex) in (0..).zip(&old_numbers) {
                let degree = |v| edges.heads(v).iter().filter(|&&w| new_numbers[w as usize] >= place).count();
                assert_eq!(new_numbers[vertex as usize], place);
                assert!(old_numbers[place as usize..].iter().all(|&other| degree(other) >= degree(vertex)));
            }
        }
    }
}
