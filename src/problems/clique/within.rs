//! The heaviest clique among some vertices of an expression: an increment's neighbours.
//!
//! The vertices are followed down the expression. Where they split among the children of a join or a
//! substitution, each child's share is solved by itself, and the answers are put together. A union leaves a
//! choice among its shares. An increment leaves a choice too: a clique either lacks the new vertex, or
//! consists of that vertex and some of its neighbours. A choice is dropped if it cannot beat the best so far.
//!
//! Take a, b, c and y in `{inc: y, neighbors: [a], of: {join: [a, b, c]}}`. Without y, the join
//! gives all three. With y there is only a, and 2 cannot beat 3.
//!
//! Each increment doubles the choices. So where many increments are nested, the edges are written out for the
//! general search in `search.rs`, unless there would be far more of them than the expression lists.

use std::ops::Range;

use super::branch_and_bound::Outcome;
use super::groups;
use super::search::{self, Watcher};
use super::weighed::Weighed;
use crate::expr::{Expression, Node, Operation, VertexId};
use crate::graph::Adjacency;
use crate::limits;
use crate::problems::induced::{self, Connection, Induced, Share};
use crate::progress::Progress;
use crate::weight::Units;

/// Up to this many nested increments are taken as choices. With more, the edges may be written out.
const SHALLOW_RUN: usize = 5;
/// How many edges are written out, at most, for each connection that the expression lists.
const EDGES_PER_CONNECTION: u64 = 8;

type Clique = Weighed<VertexId>;

pub(super) struct Within<'a> {
    /// The expression, which must be undirected.
    pub expression: &'a Expression,
    pub weights: &'a [Units],
    /// By node index, the weight of the heaviest clique of each node below. It bounds the cliques among any
    /// of that node's vertices.
    pub ceilings: &'a [Units],
    pub progress: &'a Progress,
    /// True until a stop cuts the search short.
    pub is_exact: bool,
}

/// Vertices, ascending and of positive weight, among which a clique above `floor` is sought.
struct Question {
    vertices: Vec<VertexId>,
    floor: Units,
}

/// A question that waits for the answers to smaller ones. A stack of these replaces recursion.
enum Waiting<'a> {
    /// Waits for the best of `choices`. The question's floor rises with each better answer. `apex` is that of
    /// the choice in hand.
    Best { question: Question, choices: Vec<Choice>, apex: Option<VertexId>, best: Option<Clique> },
    /// Waits for the heaviest clique of each share in the children of `node`.
    All { question: Question, node: Node<'a>, shares: Vec<Share>, parts: Vec<Clique> },
}

/// One place to look for a clique: among the question's vertices at the positions `members`. With an `apex`,
/// the clique is that vertex and some of its neighbours among those.
struct Choice {
    members: Range<usize>,
    apex: Option<VertexId>,
}

enum Next {
    Ask(Question),
    Answer(Option<Clique>),
}

impl<'a> Within<'a> {
    /// The heaviest clique among `vertices`, which are ascending, if it is above `floor`.
    pub fn heaviest(&mut self, vertices: &[VertexId], floor: Units) -> Option<Clique> {
        let vertices = vertices.iter().copied().filter(|&vertex| self.weight(vertex) > 0).collect();
        let (mut next, mut stack) = (Next::Ask(Question { vertices, floor }), Vec::new());
        loop {
            next = match next {
                Next::Ask(question) => self.open(question, &mut stack),
                Next::Answer(answer) => {
                    let Some(waiting) = stack.last_mut() else { return answer };
                    self.receive(waiting, answer);
                    self.go_on(&mut stack)
                }
            };
        }
    }

    fn weight(&self, vertex: VertexId) -> Units {
        self.weights[vertex.index()]
    }

    /// Answers `question` at once if it can. Otherwise puts it on the `stack`, and asks its first smaller
    /// question.
    fn open(&mut self, question: Question, stack: &mut Vec<Waiting<'a>>) -> Next {
        let Question { ref vertices, floor } = question;
        let total: Units = vertices.iter().map(|&vertex| self.weight(vertex)).sum();
        let [first, .., last] = vertices[..] else {
            return Next::Answer(Weighed { weight: total, members: question.vertices }.above(floor));
        };
        let node = self.expression.meeting_node(last, first);
        if total.min(self.ceilings[node.id().index()]) <= floor {
            return Next::Answer(None);
        }
        if matches!(node.operation(), Operation::Join | Operation::Substitution) {
            let shares = induced::shares(node, vertices, 0..vertices.len());
            stack.push(Waiting::All { question, node, shares, parts: Vec::new() });
            return self.go_on(stack);
        }
        let Run { mut choices, depth } = self.run(vertices);
        if self.progress.check().is_err() {
            // One choice at each level still gives some clique, and soon.
            choices.sort_by_key(|choice| std::cmp::Reverse(choice.members.len()));
            choices.truncate(1);
            self.is_exact = false;
        } else if let Some(edges) = (depth > SHALLOW_RUN).then(|| self.written_out(vertices)).flatten() {
            let weights = vertices.iter().map(|&vertex| self.weight(vertex)).collect();
            let found =
                self.search(floor, |floor, watcher| search::heaviest(&edges, weights, floor, watcher));
            return Next::Answer(found.map(|found| found.map(|i| vertices[i as usize])));
        }
        stack.push(Waiting::Best { question, choices, apex: None, best: None });
        self.go_on(stack)
    }

    fn receive(&self, waiting: &mut Waiting<'a>, answer: Option<Clique>) {
        match (waiting, answer) {
            (Waiting::All { parts, .. }, part) => parts.push(part.unwrap_or(Weighed::EMPTY)),
            (Waiting::Best { question, apex, best, .. }, Some(found)) => {
                let clique = apex.iter().fold(found, |found, &apex| found.with(apex, self.weight(apex)));
                question.floor = clique.weight;
                *best = Some(clique);
            }
            (Waiting::Best { .. }, None) => {}
        }
    }

    /// Asks the next smaller question of the top of the `stack`. If none is left, pops the top and answers
    /// it.
    fn go_on(&mut self, stack: &mut Vec<Waiting<'a>>) -> Next {
        match stack.last_mut() {
            Some(Waiting::Best { question, choices, apex, .. }) => {
                // After a stop, only the choice in hand is finished.
                if choices.len() > 1 && self.progress.check().is_err() {
                    choices.clear();
                    self.is_exact = false;
                }
                if let Some(choice) = choices.pop() {
                    *apex = choice.apex;
                    return Next::Ask(self.narrowed(question, choice));
                }
            }
            Some(Waiting::All { question, shares, parts, .. }) => {
                if let Some(share) = shares.get(parts.len()) {
                    let vertices = question.vertices[share.members.clone()].to_vec();
                    return Next::Ask(Question { vertices, floor: 0 });
                }
            }
            None => {}
        }
        Next::Answer(stack.pop().and_then(|waiting| match waiting {
            Waiting::Best { best, .. } => best,
            Waiting::All { question, node, shares, parts } => {
                self.put_together(node, &shares, parts, question.floor)
            }
        }))
    }

    fn narrowed(&self, question: &Question, choice: Choice) -> Question {
        let members = &question.vertices[choice.members];
        let Some(new) = choice.apex.and_then(|apex| self.expression.home(apex).increment()) else {
            return Question { vertices: members.to_vec(), floor: question.floor };
        };
        let mut vertices = Vec::new();
        induced::for_common(members, new.heads, |i| vertices.push(members[i]));
        Question { vertices, floor: question.floor - self.weight(new.vertex) }
    }

    /// Combines `parts`, the heaviest cliques of the `shares` of a join or a substitution, into the heaviest
    /// clique above `floor`.
    fn put_together(
        &mut self,
        node: Node<'_>,
        shares: &[Share],
        mut parts: Vec<Clique>,
        floor: Units,
    ) -> Option<Clique> {
        let Some(pattern) = node.pattern() else { return parts.into_iter().collect::<Clique>().above(floor) };
        let weights = parts.iter().map(|part| part.weight).collect();
        let chosen = self.search(floor, |floor, watcher| match Induced::new(pattern, shares) {
            Induced::Listed(pairs) => search::heaviest(
                &Adjacency::from_edges(shares.len(), pairs.into_iter()),
                weights,
                floor,
                watcher,
            ),
            Induced::Grouped(grouped) => groups::heaviest(&grouped.groups, weights, floor, watcher),
        })?;
        Some(
            chosen
                .members
                .iter()
                .map(|&i| std::mem::replace(&mut parts[i as usize], Weighed::EMPTY))
                .collect(),
        )
    }

    /// Runs a general `search` for a clique above `floor`. If the floor is negative, the empty clique counts
    /// too.
    fn search(
        &mut self,
        floor: Units,
        search: impl FnOnce(Units, Watcher<'_>) -> Outcome,
    ) -> Option<Weighed<u32>> {
        let outcome = search(floor.max(0), Watcher { progress: self.progress, scale: None });
        self.is_exact &= outcome.is_exact;
        outcome.best.or(Weighed::EMPTY.above(floor))
    }

    /// Follows `vertices` down through unions and increments, and lists the choices that those leave, the
    /// lowest in the expression last.
    fn run(&self, vertices: &[VertexId]) -> Run {
        struct Group {
            members: Range<usize>,
            depth: usize,
        }
        let mut run = Run { choices: Vec::new(), depth: 0 };
        let mut pending = vec![Group { members: 0..vertices.len(), depth: 0 }];
        while let Some(Group { members, depth }) = pending.pop() {
            run.depth = run.depth.max(depth);
            let last = vertices[members.end - 1];
            let node = self.expression.meeting_node(last, vertices[members.start]);
            match node.operation() {
                Operation::Increment if members.len() > 1 => {
                    let below = members.start..members.end - 1;
                    run.choices.push(Choice { members: below.clone(), apex: Some(last) });
                    pending.push(Group { members: below, depth: depth + 1 });
                }
                Operation::Union => {
                    let shares = induced::shares(node, vertices, members);
                    pending.extend(shares.into_iter().map(|share| Group { members: share.members, depth }));
                }
                _ => run.choices.push(Choice { members, apex: None }),
            }
        }
        run
    }

    /// The edges among `vertices`, unless joins and substitutions make too many of them.
    fn written_out(&self, vertices: &[VertexId]) -> Option<Adjacency> {
        let (mut connections, mut edges) = (0, 0);
        induced::connections(self.expression, vertices, |connection| {
            let (listed, made) = match connection {
                Connection::Complete(a, b) => (1, a.len() as u64 * b.len() as u64),
                Connection::Grouped(_, grouped) => {
                    (grouped.groups.membership_count() as u64, grouped.edge_count())
                }
            };
            (connections, edges) = (connections + listed, edges + made);
        });
        (edges <= (EDGES_PER_CONNECTION * connections).min(limits::LISTED_EDGES)).then(|| {
            let mut pairs = Vec::with_capacity(edges as usize);
            let mut connect = |a: Range<usize>, b: Range<usize>| {
                a.for_each(|u| pairs.extend(b.clone().map(|v| (u as u32, v as u32))));
            };
            induced::connections(self.expression, vertices, |connection| match connection {
                Connection::Complete(a, b) => connect(a, b),
                Connection::Grouped(shares, grouped) => {
                    let members = |key: u32| shares[key as usize].members.clone();
                    grouped
                        .groups
                        .list_edges()
                        .arcs()
                        .filter(|(i, j)| i < j)
                        .for_each(|(i, j)| connect(members(i), members(j)))
                }
            });
            Adjacency::from_edges(vertices.len(), pairs.iter().copied())
        })
    }
}

/// The choices that a stretch of nested unions and increments leaves.
struct Run {
    choices: Vec<Choice>,
    /// The most increments on one path through that stretch.
    depth: usize,
}
