//! How many strong components each increment merges, for all increments at once.
//!
//! A search from each new vertex could take as long as the whole subexpression, again and again. Instead,
//! this is the offline method for incremental strong components, by divide and conquer on time. Each arc of
//! the relay graph gets a *moment*: the time at which the expression's node that makes the arc is evaluated.
//! To find when the ends of each arc become strongly connected, the range of moments is halved. The strong
//! components of the arcs made in the first half tell which arcs lie on a cycle by then. Those arcs go to the
//! first half, all others to the second, and each half is solved in the same way.
//!
//! Take the moments 0 to 4, and the arcs a → b at moment 0, b → c at 1 and c → a at 3. The first halves are
//! 0–1 and 2–4. The arcs made by moment 1 form no cycle, so all three arcs go to 2–4. There is none by moment
//! 2 either, so they go on to 3–4. By moment 3 all lie on a cycle, so a, b and c merge at 3.

use std::ops::Range;

use foldhash::HashMap;

use crate::expr::{Node, NodeId};
use crate::graph::{Adjacency, StrongComponents, UnionFind};
use crate::problems::paths::RelayGraph;
use crate::progress::{Progress, Stopped};

const NONE: u32 = u32::MAX;

/// For each increment under `root`, how many strong components merge with its new vertex. An increment that
/// merges none may be missing, and the map is empty for an undirected expression.
pub(super) fn strong_merges(root: Node<'_>, progress: &Progress) -> Result<HashMap<NodeId, u32>, Stopped> {
    let may_close_a_cycle =
        |node: &Node<'_>| node.increment().is_some_and(|new| !new.heads.is_empty() && !new.tails.is_empty());
    let nodes = root.subtree().take(if root.expression().is_directed() { usize::MAX } else { 0 });
    let increments: Vec<NodeId> = nodes.filter(may_close_a_cycle).map(Node::id).collect();
    if increments.is_empty() {
        return Ok(HashMap::default());
    }
    progress.begin("following the strong components", 0);
    let relays = RelayGraph::new(root, root.expression().weights().units());
    // The increments that may close a cycle get the odd moments. All nodes between two of them share an even
    // moment.
    let moment = |node: Node<'_>| {
        increments.binary_search(&node.id()).map_or_else(|next| 2 * next, |own| 2 * own + 1) as u32
    };
    // For each site, the node that adds it. Sites are numbered in post-order, and `sites(node)` is the range
    // of the node's whole subexpression, so the node's own sites end that range.
    let mut owners = Vec::with_capacity(relays.weights.len());
    root.subtree().for_each(|node| owners.resize(relays.sites(node).end as usize, node));
    let arc = |(tail, head): (u32, u32)| {
        // An arc is made by the lowest node whose subexpression holds both its ends.
        let maker = owners[tail.max(head) as usize]
            .lowest_ancestor(|node| relays.sites(node).start <= tail.min(head));
        Arc { moment: moment(maker), ends: [tail, head] }
    };
    let mut has_vertex = vec![false; owners.len()];
    relays.vertex_sites(root).iter().for_each(|&site| has_vertex[site as usize] = true);
    let last = 2 * increments.len() as u32;
    let mut history = History {
        merged: UnionFind::new(owners.len()),
        has_vertex,
        numbers: vec![NONE; owners.len()],
        merges: vec![0; last as usize + 1],
        progress,
    };
    // Arcs that never lie on a cycle end up at the last moment. That is even, so its count is never read.
    history.settle(0..last + 1, relays.arcs.arcs().map(arc).collect())?;
    Ok(increments.into_iter().zip(history.merges.into_iter().skip(1).step_by(2)).collect())
}

#[derive(Clone, Copy)]
struct Arc {
    moment: u32,
    ends: [u32; 2],
}

/// The state of the divide and conquer, which settles the moments in ascending order.
struct History<'p> {
    /// The strong components after the moments that are settled so far. The last moment spoils them, by
    /// merging along arcs that lie on no cycle, but no moment follows that needs them.
    merged: UnionFind,
    /// Whether each set of `merged` has a vertex. A set of relays alone is no strong component of the graph.
    has_vertex: Vec<bool>,
    /// Scratch space for numbering the ends of some arcs from 0. Between uses it is all [`NONE`].
    numbers: Vec<u32>,
    /// How many merges happen at each moment.
    merges: Vec<u32>,
    progress: &'p Progress,
}

impl History<'_> {
    /// Counts the merges at `moments`, given the `arcs` that first lie on a cycle at one of them. An arc that
    /// never does is treated as if it did at the very last moment. All earlier moments must be settled.
    /// The depth of this recursion is the logarithm of the number of moments.
    fn settle(&mut self, moments: Range<u32>, arcs: Vec<Arc>) -> Result<(), Stopped> {
        self.progress.check()?;
        if moments.len() == 1 || arcs.is_empty() {
            arcs.iter().for_each(|arc| self.merge(arc.ends, moments.start));
            return Ok(());
        }
        let middle = moments.start.midpoint(moments.end);
        let (made, mut later): (Vec<Arc>, Vec<Arc>) = arcs.into_iter().partition(|arc| arc.moment < middle);
        let mut is_on_a_cycle = self.are_on_cycles(&made).into_iter();
        let (earlier, open): (Vec<Arc>, Vec<Arc>) =
            made.into_iter().partition(|_| is_on_a_cycle.next() == Some(true));
        later.extend(open);
        self.settle(moments.start..middle, earlier)?;
        self.settle(middle..moments.end, later)
    }

    /// Whether each of `arcs` lies on a cycle of them, once the settled strong components are contracted.
    fn are_on_cycles(&mut self, arcs: &[Arc]) -> Vec<bool> {
        let mut numbered = Vec::new();
        let mut number = |end: u32| {
            let set = self.merged.find(end) as usize;
            if self.numbers[set] == NONE {
                self.numbers[set] = numbered.len() as u32;
                numbered.push(set);
            }
            self.numbers[set]
        };
        let pairs: Vec<(u32, u32)> =
            arcs.iter().map(|arc| (number(arc.ends[0]), number(arc.ends[1]))).collect();
        numbered.iter().for_each(|&set| self.numbers[set] = NONE);
        let strong =
            StrongComponents::of(&Adjacency::from_arcs(numbered.len(), pairs.iter().copied())).numbers;
        pairs.iter().map(|&(tail, head)| strong[tail as usize] == strong[head as usize]).collect()
    }

    fn merge(&mut self, ends: [u32; 2], moment: u32) {
        let [one, other] = ends.map(|end| self.merged.find(end));
        let [first, second] = [one, other].map(|set| self.has_vertex[set as usize]);
        self.merges[moment as usize] += u32::from(self.merged.unite(one, other) && first && second);
        // `unite` makes the lesser of the two representatives stand for the merged set.
        self.has_vertex[one.min(other) as usize] = first || second;
    }
}
