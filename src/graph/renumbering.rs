//! Numbering vertices anew, so that neighbours are close together in memory.

use super::Adjacency;

/// A permutation of the vertices, both ways.
#[derive(Clone, Debug)]
pub struct Renumbering {
    /// The old number of each vertex, by its new one.
    pub old_numbers: Vec<u32>,
    /// The new number of each vertex, by its old one.
    pub new_numbers: Vec<u32>,
}

impl Renumbering {
    /// The order of a breadth-first search along all of `lists`: a graph's edges, or its arcs and their
    /// reverse. `roots` must have a vertex of every component, and the search of a component starts at the
    /// first such vertex. It takes O(n + m) time.
    ///
    /// `visit` is called for each vertex in the new order, with its old number and the table of new numbers
    /// so far. The vertex's neighbours have their new numbers by then, and those are still in the cache, so
    /// `visit` can renumber the vertex's list cheaply.
    pub fn breadth_first<const LISTS: usize>(
        lists: [&Adjacency; LISTS],
        roots: impl IntoIterator<Item = u32>,
        mut visit: impl FnMut(u32, &[u32]),
    ) -> Self {
        let count = lists[0].vertex_count();
        let mut found = Self { old_numbers: Vec::with_capacity(count), new_numbers: vec![UNSEEN; count] };
        let mut next = 0;
        for root in roots {
            found.number(root);
            while let Some(&vertex) = found.old_numbers.get(next) {
                for list in lists {
                    list.heads(vertex).iter().for_each(|&other| found.number(other));
                }
                visit(vertex, &found.new_numbers);
                next += 1;
            }
        }
        found
    }

    #[inline]
    fn number(&mut self, vertex: u32) {
        if self.new_numbers[vertex as usize] == UNSEEN {
            self.new_numbers[vertex as usize] = self.old_numbers.len() as u32;
            self.old_numbers.push(vertex);
        }
    }
}

const UNSEEN: u32 = u32::MAX;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_goes_along_and_against_arcs_from_each_root() {
        let arcs = Adjacency::from_arcs(6, [(3, 4), (0, 3), (4, 1), (5, 2)].into_iter());
        let mut visited = Vec::new();
        let found = Renumbering::breadth_first([&arcs, &arcs.reversed()], [3, 0, 2], |v, _| visited.push(v));
        assert_eq!(found.old_numbers, [3, 4, 0, 1, 2, 5]);
        assert_eq!(found.new_numbers, [2, 3, 4, 0, 1, 5]);
        assert_eq!(visited, found.old_numbers);
    }
}
