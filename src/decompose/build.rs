//! From a plan and its graph to an expression with names, weights and edges.

use std::borrow::Cow;

use foldhash::HashSet;

use super::links::{Link, Links, Subgraphs};
use super::plan::{Id, Plan, Step};
use super::prepared::PreparedGraph;
use crate::expr::{Arcs, BuildError, Builder, Expression, Term};
use crate::graph::{Graph, Names};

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

enum Task {
    Enter(Id),
    /// Its operands' terms are those from `first_term` on, and their vertices from `first_turn`.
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
    /// For each vertex, when it was written, counted from 1; or 0.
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

    /// The nodes that are written directly below `node`. Nested unions, joins or orders are one.
    fn operands(&self, node: Id) -> Vec<Id> {
        let plan = self.plan;
        match &plan.node(node).step {
            Step::Increment => vec![plan.children(node)[0]],
            step @ (Step::Union | Step::Join | Step::Order) => {
                let mut operands = plan.topmost(node, |_| true, |below| plan.node(below).step != *step);
                if *step != Step::Order {
                    operands.sort_unstable_by_key(|&operand| plan.node(operand).first);
                }
                operands
            }
            _ => plan.children(node).to_vec(),
        }
    }

    fn term(&mut self, node: Id, operands: &[Term], first_turn: u32) -> Term {
        let terms = operands.iter().copied();
        match &self.plan.node(node).step {
            Step::Vertex => {
                let term = self.builder.vertex(self.prepared.names.get(node as usize));
                self.finish_vertex(node, term)
            }
            Step::Union => self.builder.union(terms),
            Step::Join => self.builder.join(terms),
            Step::Order => self.builder.order(terms),
            Step::Increment => self.increment(self.plan.children(node)[1], operands[0], first_turn),
            Step::Edges => {
                let (keys, pattern, directed) = (self.keys(node), self.pattern(node), self.prepared.directed);
                let arcs =
                    pattern.vertices().flat_map(|u| pattern.links(u).map(move |(v, link)| (u, v, link)));
                let listed = arcs.filter(|&(u, v, link)| if directed { link.leaves() } else { u < v });
                let edges = listed.map(|(u, v, _)| (keys.get(u as usize), keys.get(v as usize)));
                self.builder.substitution(keys.iter().zip(terms), edges)
            }
            Step::Pattern(forest) => {
                let (keys, pattern) = (self.keys(node), self.pattern(node));
                let prepared = PreparedGraph {
                    directed: self.prepared.directed,
                    links: pattern.into(),
                    names: Cow::Borrowed(&keys),
                    labels: Cow::default(),
                };
                let pattern = Writer::new(self.builder, &prepared, &Plan::of_forest(forest)).run();
                self.builder.tree_depth_substitution(keys.iter().zip(terms), pattern)
            }
        }
    }

    fn increment(&mut self, vertex: u32, of: Term, first_turn: u32) -> Term {
        let PreparedGraph { links, names, directed, .. } = self.prepared;
        let below = links.links(vertex).filter(|&(other, _)| self.turns[other as usize] >= first_turn);
        let named = |wanted: fn(Link) -> bool| {
            below.clone().filter(move |&(_, link)| wanted(link)).map(|(other, _)| names.get(other as usize))
        };
        let name = names.get(vertex as usize);
        let term = if *directed {
            self.builder.increment_with_arcs(
                name,
                Arcs { heads: named(Link::leaves), tails: named(Link::enters) },
                of,
            )
        } else {
            self.builder.increment(name, named(Link::leaves), of)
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

    /// A single vertex is its own key. Larger modules are M1, M2 and so on, where those are free.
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
