//! Carrying out the instructions of a formula.

use std::rc::Rc;

use super::instruction::{Action, Family, Instruction, Link, Neighbor, Program, Side};
use super::survey::{NamesInUse, check};
use super::tree::{Node, Pair, Pattern, Tree, as_pairs};
use super::vertices::Vertices;
use super::{Checked, Fault};
use crate::expr::{self, Combination};
use crate::graph::Count;
use crate::progress::Progress;
use crate::weight::Weight;

/// The first node and the first vertex of an operand in the tree. An operand ends where the next one starts.
#[derive(Clone, Copy)]
struct Start {
    node: usize,
    vertex: u32,
}

/// The formula as a whole, or one of its patterns, whose vertices have names of their own.
struct Scope<'p> {
    tree: Tree<'p>,
    /// The graphs that no instruction has taken yet.
    operands: Vec<Start>,
    /// For each substitution that is under way, the node that it will make.
    patterns: Vec<Node>,
    listed_edges: u128,
    given: Option<expr::Node<'p>>,
    is_pattern: bool,
    /// The byte of the formula that the current instruction came from, for messages.
    place: usize,
}

/// Runs `program` on a stack of operands. `names_in_use` comes from the survey, and `given` is the node that
/// `_` stands for.
pub fn evaluate<'p>(
    program: &'p Program,
    names_in_use: NamesInUse<'p>,
    given: Option<expr::Node<'p>>,
    progress: &Progress,
) -> Checked<Tree<'p>> {
    let mut fresh = names_in_use.into_iter().enumerate().map(|(position, names)| Scope {
        tree: Tree {
            is_directed: program.is_directed,
            nodes: Vec::new(),
            vertices: Vertices::new(names, given.filter(|_| position == 0)),
        },
        operands: Vec::new(),
        patterns: Vec::new(),
        listed_edges: 0,
        given,
        is_pattern: position > 0,
        place: 0,
    });
    let (mut scope, mut outer) = (fresh.next().expect("the whole formula has a scope"), Vec::new());
    for Instruction { action, place, opened_patterns } in &program.instructions {
        progress.check().map_err(|stopped| Fault::at(*place, stopped))?;
        outer.extend(fresh.by_ref().take(*opened_patterns).map(|inner| std::mem::replace(&mut scope, inner)));
        if let Action::Pattern { combine } = *action {
            let pattern =
                std::mem::replace(&mut scope, outer.pop().expect("a pattern is within a scope")).tree;
            scope.place = *place;
            scope.take_pattern(pattern, combine)?;
        } else {
            scope.place = *place;
            scope.carry_out(action)?;
        }
    }
    Ok(scope.tree)
}

impl<'p> Scope<'p> {
    fn carry_out(&mut self, action: &'p Action) -> Checked {
        match action {
            Action::Vertex(vertex) => {
                self.push(Node::Vertex);
                self.tree.vertices.add(vertex)?;
            }
            Action::Given => self.add_given()?,
            Action::Family { family, size, weight } => self.family(*family, *size as u32, weight.as_ref())?,
            Action::Listed { vertices, links } => {
                for vertex in vertices {
                    self.push(Node::Vertex);
                    self.tree.vertices.add(vertex)?;
                }
                self.connect(vertices.len() as u32, links.iter().copied())?;
            }
            Action::Combine { how, operands } => self.push(Node::combine(*how, *operands as u32)),
            Action::Copies(1) | Action::Pattern { .. } => {}
            Action::Copies(count) => {
                self.copy(*count as usize)?;
                self.push(Node::combine(Combination::Union, *count as u32));
            }
            Action::Complement => self.complement()?,
            Action::Increment { vertex, neighbors } => {
                self.increment(neighbors)?;
                self.tree.vertices.add(vertex)?;
            }
            Action::Substitute { operands } => {
                let node = self.patterns.pop().expect("a substitution follows its pattern");
                if *operands == 1 {
                    self.copy(node.child_count())?;
                }
                self.push(node);
            }
        }
        Ok(())
    }

    /// Adds `node`, with the latest graphs as its children. The caller then adds any vertex that it makes.
    fn push(&mut self, node: Node) {
        let start = self.operands.drain(self.operands.len() - node.child_count()..).next();
        self.operands.push(start.unwrap_or_else(|| self.end()));
        self.tree.nodes.push(node);
    }

    fn end(&self) -> Start {
        Start { node: self.tree.nodes.len(), vertex: self.tree.vertices.count() }
    }

    fn latest(&self) -> Start {
        self.operands[self.operands.len() - 1]
    }

    /// Counts `count` more listed edges against the limit. It is called before they are stored in the tree.
    fn list(&mut self, count: u128) -> Checked {
        self.listed_edges += count;
        check(self.place, [Count::ListedEdges(self.listed_edges)])
    }

    fn listed_in_latest(&self) -> u128 {
        self.tree.nodes[self.latest().node..].iter().map(|node| node.listed_count()).sum()
    }

    /// The pairs that these `links` make, none twice.
    fn pairs(&mut self, links: impl Iterator<Item = Link>) -> Checked<Vec<Pair>> {
        let mut pairs = Vec::new();
        for Link { ends, is_arc } in links {
            if is_arc { pairs.push(ends) } else { pairs.extend(as_pairs(ends, self.tree.is_directed)) }
        }
        pairs.sort_unstable();
        pairs.dedup();
        self.list(pairs.len() as u128).map(|()| pairs)
    }

    /// Adds `_` as an operand. Outside a pattern it is one node. In a pattern its graph is listed edge by
    /// edge.
    fn add_given(&mut self) -> Checked {
        let node = self.given.expect("the survey refuses `_` without a node");
        let (count, first) = (node.vertex_count() as u32, node.vertex_range().start);
        if !self.is_pattern {
            let listed = node.listed_counts();
            self.list(listed[0])?;
            self.push(Node::Given { vertices: count, listed, is_complemented: false });
        }
        for vertex in node.vertices() {
            if self.is_pattern {
                self.push(Node::Vertex);
            }
            self.tree.vertices.add_named(node.expression().name(vertex), None, self.place)?;
        }
        if self.is_pattern {
            self.refuse_edge_weights("a pattern in a formula")?;
            check(self.place, [Count::ListedEdges(node.edge_count().into())])?;
            let is_arc = self.tree.is_directed;
            self.connect(
                count,
                node.edges().map(|(tail, head)| Link { ends: [tail.0 - first, head.0 - first], is_arc }),
            )?;
        }
        Ok(())
    }

    /// Fails if `_` has edge weights, which `what` could not keep.
    fn refuse_edge_weights(&self, what: &str) -> Checked {
        match self.given.is_some_and(|node| node.edge_units().any(|units| units != 0)) {
            true => {
                Err(Fault::at(self.place, format!("the edges of `_` have weights, which {what} cannot keep")))
            }
            false => Ok(()),
        }
    }

    fn family(&mut self, family: Family, size: u32, weight: Option<&'p Weight>) -> Checked {
        for _ in 0..size {
            self.push(Node::Vertex);
            self.tree.vertices.add_unnamed(weight);
        }
        let edges = |count: u32| (0..count).map(|at| Link { ends: [at, (at + 1) % size], is_arc: false });
        match family {
            Family::Path | Family::Cycle if size > 1 => {
                self.connect(size, edges(size - u32::from(family == Family::Path)))?
            }
            _ if size == 1 => {}
            Family::Clique => self.push(Node::combine(Combination::Join, size)),
            _ => self.push(Node::combine(Combination::Union, size)),
        }
        Ok(())
    }

    /// Makes one graph of the latest `count` single vertices, with these `links`.
    fn connect(&mut self, count: u32, links: impl Iterator<Item = Link>) -> Checked {
        let (pairs, end) = (self.pairs(links)?, self.tree.vertices.count());
        let keys = (end - count..end).map(|vertex| self.tree.vertices.name(vertex).into_owned()).collect();
        self.push(match pairs.is_empty() {
            true => Node::combine(Combination::Union, count),
            false => Node::Substitution(Rc::new(Pattern { keys, pairs, tree_depth: None })),
        });
        Ok(())
    }

    /// Leaves `count` graphs in place of the latest one: itself, and then its copies.
    fn copy(&mut self, count: usize) -> Checked {
        let (start, end, listed) = (self.latest(), self.end(), self.listed_in_latest());
        self.listed_edges -= listed;
        self.list(listed * count as u128)?;
        if count == 0 {
            self.operands.pop();
            self.tree.nodes.truncate(start.node);
            self.tree.vertices.truncate(start.vertex);
        }
        for _ in 1..count {
            self.operands.push(self.end());
            self.tree.nodes.extend_from_within(start.node..end.node);
            (start.vertex..end.vertex)
                .try_for_each(|vertex| self.tree.vertices.add_copy(vertex, self.place))?;
        }
        Ok(())
    }

    fn complement(&mut self) -> Checked {
        let (start, listed, is_directed) =
            (self.latest().node, self.listed_in_latest(), self.tree.is_directed);
        if self.tree.nodes[start..].iter().any(|node| matches!(node, Node::Given { .. })) {
            self.refuse_edge_weights("a complement")?;
        }
        let possible: u128 =
            self.tree.nodes[start..].iter().map(|node| node.possible_pairs(is_directed)).sum();
        self.listed_edges -= listed;
        self.list(possible - listed)?;
        self.tree.nodes[start..].iter_mut().for_each(|node| *node = node.complement(is_directed));
        Ok(())
    }

    fn increment(&mut self, neighbors: &[Neighbor]) -> Checked {
        let below = self.latest().vertex..self.tree.vertices.count();
        let own = below.len() as u32;
        let link = |neighbor: &Neighbor| {
            let other = self.tree.vertices.offset_of(neighbor, below.clone())?;
            let ends = if neighbor.side == Side::Tail { [other, own] } else { [own, other] };
            Ok(Link { ends, is_arc: neighbor.side != Side::Both })
        };
        let links = neighbors.iter().map(link).collect::<Checked<Vec<Link>>>()?;
        let pairs = self.pairs(links.into_iter())?.into();
        self.push(Node::Increment { own, pairs });
        Ok(())
    }

    /// Sets `pattern` aside as the node that its substitution will make. If `combine` is given, the pattern
    /// is a clique or an independent set, and the node is a plain join or union.
    fn take_pattern(&mut self, pattern: Tree<'_>, combine: Option<Combination>) -> Checked {
        let keys = 0..pattern.vertices.count();
        if keys.clone().any(|key| pattern.vertices.weight(key).is_some()) {
            return Err(Fault::at(
                self.place,
                "the vertices of a pattern are replaced, so they can have no weights",
            ));
        } else if let Some(how) = combine.or(keys.is_empty().then_some(Combination::Union)) {
            self.patterns.push(Node::combine(how, keys.end));
            return Ok(());
        }
        let mut count = 0;
        pattern.for_each_block(|tails, heads| count += (tails.len() * heads.len()) as u128);
        self.list(count)?;
        let mut pairs = Vec::with_capacity(count as usize);
        pattern.for_each_block(|tails, heads| {
            pairs.extend(tails.flat_map(|tail| heads.clone().map(move |head| [tail, head])));
        });
        // A pattern of only vertices, unions and at least one increment is kept as a tree-depth pattern.
        let is_increment = |node: &Node| matches!(node, Node::Increment { .. });
        let fits = |node: &Node| {
            node.own_vertices() > 0 || matches!(node, Node::Combine { how: Combination::Union, .. })
        };
        let keys = keys.map(|key| pattern.vertices.name(key).into_owned()).collect();
        let tree_depth =
            Some(pattern.nodes).filter(|nodes| nodes.iter().all(fits) && nodes.iter().any(is_increment));
        self.patterns.push(Node::Substitution(Rc::new(Pattern { keys, pairs, tree_depth })));
        Ok(())
    }
}
