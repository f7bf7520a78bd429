//! Strong components, by Tarjan's method without recursion.

use super::Adjacency;

/// The strong components of a graph, numbered so that no arc leads to a higher number.
pub struct StrongComponents {
    /// The number of each vertex's component, which is where that component starts in `members`.
    pub numbers: Vec<u32>,
    /// All vertices, by ascending component.
    pub members: Vec<u32>,
}

const NONE: u32 = u32::MAX;

impl StrongComponents {
    /// Finds the strong components of `arcs`, in linear time.
    pub fn of(arcs: &Adjacency) -> Self {
        let count = arcs.vertex_count();
        let mut found = Self { numbers: vec![NONE; count], members: Vec::with_capacity(count) };
        // `open` is Tarjan's stack, and a vertex's position on it serves as its discovery time. `lowest` has
        // the low-links, and `path` takes the place of the call stack.
        let mut lowest = vec![NONE; count];
        let mut open = Vec::new();
        let mut path = Vec::new();
        for start in 0..count as u32 {
            let mut next = (lowest[start as usize] == NONE).then_some(start);
            loop {
                if let Some(vertex) = next.take() {
                    lowest[vertex as usize] = open.len() as u32;
                    path.push((vertex, open.len(), arcs.heads(vertex)));
                    open.push(vertex);
                }
                let Some((vertex, position, heads)) = path.last_mut() else { break };
                match heads.split_first() {
                    // The arc is looked at again once its head is finished.
                    Some((&head, _)) if lowest[head as usize] == NONE => next = Some(head),
                    Some((&head, rest)) => {
                        *heads = rest;
                        if found.numbers[head as usize] == NONE {
                            lowest[*vertex as usize] = lowest[*vertex as usize].min(lowest[head as usize]);
                        }
                    }
                    None => {
                        if lowest[*vertex as usize] as usize == *position {
                            found.add(open.drain(*position..));
                        }
                        path.pop();
                    }
                }
            }
        }
        found
    }

    fn add(&mut self, members: impl Iterator<Item = u32>) {
        let number = self.members.len() as u32;
        for member in members {
            self.numbers[member as usize] = number;
            self.members.push(member);
        }
    }

    /// The vertices of each component, such that every arc stays inside one or leads to a later one.
    pub fn in_topological_order(&self) -> impl Iterator<Item = &[u32]> {
        self.members.chunk_by(|&u, &v| self.numbers[u as usize] == self.numbers[v as usize]).rev()
    }
}
