//! From a plan and its graph to an expression with names, weights and edges.

use std::borrow::Cow;

use foldhash::HashSet;

use super::link::Link;
use super::links::{Links, Subgraphs};
use super::palette::Palette;
use super::plan::{Id, Plan, Step};
use super::prepared::PreparedGraph;
use crate::expr::{Arcs, BuildError, Builder, Expression, Term};
use crate::graph::{Graph, Names};
use crate::weight::Weight;

/// The expression of `graph` that has the shape of `plan`.
pub fn expression(
    graph: &Graph,
    prepared: &PreparedGraph<'_>,
    plan: &Plan,
) -> Result<Expression, BuildError> {
    let mut builder = Builder::new(graph.directed);
    let root = Writer::new(&mut builder, prepared, plan).run();
    if !graph.weights.are_all_one() {
        graph
            .names
            .iter()
            .zip(graph.weights.iter())
            .for_each(|(name, weight)| builder.set_weight(name, weight));
    }
    builder.finish(root)
}

/// A step of the depth-first walk over a plan, which keeps its own stack.
enum Task {
    Enter(Id),
    /// Writes `node` once its operands are written. Their terms are on the stack from `first_term` on,
    /// and their vertices have the turns from `first_turn` on.
    Leave {
        node: Id,
        first_term: usize,
        first_turn: u32,
    },
}

struct Writer<'a> {
    builder: &'a mut Builder,
    prepared: &'a PreparedGraph<'a>,
    plan: &'a Plan,
    subgraphs: Subgraphs<'a>,
    /// Each vertex's *turn*: its position in the order of writing, counted from 1; or 0 until it is written.
    turns: Vec<u32>,
    next_turn: u32,
}

impl<'a> Writer<'a> {
    fn new(builder: &'a mut Builder, prepared: &'a PreparedGraph<'a>, plan: &'a Plan) -> Self {
        let (subgraphs, turns) = (Subgraphs::new(&prepared.links), vec![0; prepared.links.len()]);
        Self { builder, prepared, plan, subgraphs, turns, next_turn: 1 }
    }

    fn run(mut self) -> Term {
        let (mut tasks, mut terms) = (vec![Task::Enter(self.plan.root())], Vec::new());
        while let Some(task) = tasks.pop() {
            match task {
                Task::Enter(vertex) if (vertex as usize) < self.turns.len() => {
                    terms.push(self.term(vertex, &[], 0))
                }
                Task::Enter(node) => {
                    tasks.push(Task::Leave { node, first_term: terms.len(), first_turn: self.next_turn });
                    tasks.extend(self.operands(node).into_iter().rev().map(Task::Enter));
                }
                Task::Leave { node, first_term, first_turn } => {
                    let term = self.term(node, &terms[first_term..], first_turn);
                    terms.truncate(first_term);
                    terms.push(term);
                }
            }
        }
        terms[0]
    }

    /// The nodes that are written directly below `node`. Nested unions, joins or orders are flattened
    /// into one operation, if their edges weigh the same.
    fn operands(&self, node: Id) -> Vec<Id> {
        let plan = self.plan;
        match &plan.node(node).step {
            Step::Increment => vec![plan.children(node)[0]],
            step @ (Step::Union | Step::Join | Step::Order) => {
                let has_colour = *step != Step::Union && self.prepared.links.is_coloured();
                let colour = |node| has_colour.then(|| self.serial_link(node));
                let own = colour(node);
                let mut operands = plan.topmost(
                    node,
                    |_| true,
                    |below| plan.node(below).step != *step || colour(below) != own,
                );
                if *step != Step::Order {
                    operands.sort_unstable_by_key(|&operand| plan.node(operand).first);
                }
                operands
            }
            _ => plan.children(node).to_vec(),
        }
    }

    /// How each child of a join or an order is linked to each later one.
    fn serial_link(&self, node: Id) -> Link {
        let first = |position: usize| self.plan.node(self.plan.children(node)[position]).first;
        self.prepared.links.link(first(0), first(1))
    }

    fn term(&mut self, node: Id, operands: &[Term], first_turn: u32) -> Term {
        let (terms, palette) = (operands.iter().copied(), &self.prepared.palette);
        match &self.plan.node(node).step {
            Step::Vertex => {
                let term = self.builder.vertex(self.prepared.names.get(node as usize));
                self.finish_vertex(node, term)
            }
            Step::Union => self.builder.union(terms),
            step @ (Step::Join | Step::Order) => {
                let term =
                    if *step == Step::Join { self.builder.join(terms) } else { self.builder.order(terms) };
                if palette.has_weights() {
                    self.builder.set_edge_weight(term, palette.leaving(self.serial_link(node)));
                }
                term
            }
            Step::Increment => self.increment(self.plan.children(node)[1], operands[0], first_turn),
            Step::Edges => {
                let (keys, pattern, directed) = (self.keys(node), self.pattern(node), self.prepared.directed);
                let arcs =
                    pattern.vertices().flat_map(|u| pattern.links(u).map(move |(v, link)| (u, v, link)));
                let listed = arcs.filter(|&(u, v, link)| if directed { link.leaves() } else { u < v });
                let edges = listed.map(|(u, v, link)| (keys.get(u as usize), keys.get(v as usize), link));
                if palette.has_weights() {
                    let edges = edges.map(|(u, v, link)| (u, v, palette.leaving(link)));
                    self.builder.weighted_substitution(keys.iter().zip(terms), edges)
                } else {
                    self.builder.substitution(keys.iter().zip(terms), edges.map(|(u, v, _)| (u, v)))
                }
            }
            Step::Pattern(forest) => {
                let (keys, pattern) = (self.keys(node), self.pattern(node));
                let prepared = PreparedGraph {
                    directed: self.prepared.directed,
                    links: pattern.into(),
                    palette: palette.clone(),
                    names: Cow::Borrowed(&keys),
                    labels: Cow::default(),
                };
                let pattern = Writer::new(self.builder, &prepared, &Plan::of_forest(forest)).run();
                self.builder.tree_depth_substitution(keys.iter().zip(terms), pattern)
            }
        }
    }

    /// Adds `vertex` to the term `of`, with its edges to the vertices written from `first_turn` on, which
    /// are exactly the vertices of `of`.
    fn increment(&mut self, vertex: u32, of: Term, first_turn: u32) -> Term {
        let PreparedGraph { links, palette, names, directed, .. } = self.prepared;
        let below = links.links(vertex).filter(|&(other, _)| self.turns[other as usize] >= first_turn);
        let ends = |wanted: fn(Link) -> bool| {
            let linked = below.clone().filter(move |&(_, link)| wanted(link));
            linked.map(|(other, link)| (names.get(other as usize), link))
        };
        let named = |wanted| ends(wanted).map(|(name, _)| name);
        let weighted = |wanted, weight: fn(&Palette, Link) -> Weight| {
            ends(wanted).map(move |(name, link)| (name, weight(palette, link)))
        };
        let name = names.get(vertex as usize);
        let term = match (*directed, palette.has_weights()) {
            (false, false) => self.builder.increment(name, named(Link::leaves), of),
            (false, true) => {
                self.builder.weighted_increment(name, weighted(Link::leaves, Palette::leaving), of)
            }
            (true, false) => {
                let arcs = Arcs { heads: named(Link::leaves), tails: named(Link::enters) };
                self.builder.increment_with_arcs(name, arcs, of)
            }
            (true, true) => {
                let heads = weighted(Link::leaves, Palette::leaving);
                let tails = weighted(Link::enters, Palette::entering);
                self.builder.weighted_increment_with_arcs(name, Arcs { heads, tails }, of)
            }
        };
        self.finish_vertex(vertex, term)
    }

    fn finish_vertex(&mut self, vertex: u32, term: Term) -> Term {
        self.turns[vertex as usize] = self.next_turn;
        self.next_turn += 1;
        if let Some(label) = self.prepared.label(vertex) {
            self.builder.set_label(term, label);
        }
        term
    }

    fn pattern(&mut self, node: Id) -> Links {
        self.subgraphs.induced(&self.plan.representatives(node))
    }

    /// The keys of a substitution's pattern. A child of one vertex has that vertex's name as its key.
    /// Larger children get M1, M2 and so on, skipping names that are taken.
    fn keys(&self, node: Id) -> Names {
        let children = self.plan.children(node);
        let own_name =
            |&child: &Id| (self.plan.node(child).size == 1).then(|| self.prepared.names.get(child as usize));
        let taken: HashSet<&str> =
            children.iter().filter_map(own_name).filter(|name| name.starts_with('M')).collect();
        let mut free =
            (1u64..).map(|number| format!("M{number}")).filter(|key| !taken.contains(key.as_str()));
        let mut keys = Names::default();
        for child in children {
            match own_name(child) {
                Some(name) => keys.push(name),
                None => keys.push(&free.next().expect("numbers do not run out")),
            };
        }
        keys
    }
}
