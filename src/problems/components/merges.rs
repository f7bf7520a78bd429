//! How many strong components each increment merges, for all increments at once.
//!
//! A search from each new vertex could take as long as the whole subexpression, again and again. Instead, each
//! arc of the hub graph gets a *moment*: when its node is evaluated. The moment at which its ends become strongly
//! connected is then found by halving. The strong components of the arcs from the first half of the time tell
//! which arcs are on a cycle by then, and each half goes on with its own arcs alone.
//!
//! Take the arcs a → b at moment 0, b → c at 1 and c → a at 3. Before moment 2 there is no cycle, so all three go to
//! the second half. Nor is there one before 3. At 3 there is, and a, b and c merge.

use std::ops::Range;

use foldhash::HashMap;

use crate::expr::{Node, NodeId};
use crate::graph::{Adjacency, StrongComponents, UnionFind};
use crate::problems::paths::HubGraph;
use crate::progress::{Progress, Stopped};

const NONE: u32 = u32::MAX;

/// For the increments of a directed subexpression that merge any: how many strong components become one with the new vertex.
pub(super) fn strong_merges(root: Node<'_>, progress: &Progress) -> Result<HashMap<NodeId, u32>, Stopped> {
    let may_close_a_cycle =
        |node: &Node<'_>| node.increment().is_some_and(|new| !new.heads.is_empty() && !new.tails.is_empty());
    let nodes = root.subtree().take(if root.expression().is_directed() { usize::MAX } else { 0 });
    let increments: Vec<NodeId> = nodes.filter(may_close_a_cycle).map(Node::id).collect();
    if increments.is_empty() {
        return Ok(HashMap::default());
    }
    progress.begin("following the strong components", 0);
    let hubs = HubGraph::new(root, root.expression().weights().units());
    // Those increments have the odd moments, and all nodes between two of them share an even one.
    let moment = |node: Node<'_>| {
        increments.binary_search(&node.id()).map_or_else(|next| 2 * next, |own| 2 * own + 1) as u32
    };
    let mut owners = Vec::with_capacity(hubs.weights.len());
    root.subtree().for_each(|node| owners.resize(hubs.places(node).end as usize, node));
    let arc = |(tail, head): (u32, u32)| {
        let maker =
            owners[tail.max(head) as usize].lowest_ancestor(|node| hubs.places(node).start <= tail.min(head));
        Arc { moment: moment(maker), ends: [tail, head] }
    };
    let mut has_vertex = vec![false; owners.len()];
    hubs.vertex_places(root).iter().for_each(|&place| has_vertex[place as usize] = true);
    let last = 2 * increments.len() as u32;
    let mut history = History {
        merged: UnionFind::new(owners.len()),
        has_vertex,
        numbers: vec![NONE; owners.len()],
        merges: vec![0; last as usize + 1],
        progress,
    };
    // What is on no cycle before the last moment ends up in it, and is not asked for.
    history.settle(0..last + 1, hubs.arcs.arcs().map(arc).collect())?;
    Ok(increments.into_iter().zip(history.merges.into_iter().skip(1).step_by(2)).collect())
}

#[derive(Clone, Copy)]
struct Arc {
    moment: u32,
    ends: [u32; 2],
}

struct History<'p> {
    /// The strong components, as far as the moments are settled.
    merged: UnionFind,
    /// Beside each of those. A set of hubs alone is no strong component of the graph.
    has_vertex: Vec<bool>,
    /// Room for numbering the ends of some arcs from 0. Between uses it is all [`NONE`].
    numbers: Vec<u32>,
    /// By moment.
    merges: Vec<u32>,
    progress: &'p Progress,
}

impl History<'_> {
    /// Settles some `moments`, given the `arcs` that come to lie on a cycle at one of them. All earlier ones are
    /// settled. The depth of this recursion is the logarithm of their number.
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
        self.has_vertex[one.min(other) as usize] = first || second;
    }
}
