//! Writing an instance. Nodes are nested as deep as is readable, and deeper ones go under `parts`.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io::{self, Write};

use foldhash::HashMap;

use super::model::VERSION;
use super::{Instance, Syntax, yaml_writer};
use crate::expr::{Expression, GroupPattern, Increment, Node, Operation, Pattern, VertexId};
use crate::formats::Value;
use crate::problems::ProblemKind;
use crate::weight::{Units, Weight};

/// How many operations are nested before a new part begins. A tree-depth pattern may nest as deep again, and
/// each operation takes two levels of lists or mappings. The total stays within the limit on nesting.
const MOST_NESTED: usize = 16;
/// The most nodes that a subexpression may have for YAML to write it on one line.
const MOST_INLINE: usize = 4;

type Entries<'a> = Vec<(&'static str, Value<'a>)>;

/// Writes `instance` so that reading it gives the same expression.
pub fn write(instance: &Instance, syntax: Syntax, out: &mut dyn Write) -> io::Result<()> {
    let expression = &instance.expression;
    let writer = Writer { expression, default_units: commonest_units(expression), parts: RefCell::default() };
    let default_weight = expression.weights().scale().weight(writer.default_units);
    let mut weighted =
        expression.root().vertices().filter(|&vertex| writer.needs_named_weight(vertex)).peekable();

    let mut top: Entries<'_> = vec![("version", Value::literal(VERSION))];
    top.extend(instance.name.as_deref().map(|name| ("name", Value::text(name))));
    top.extend(instance.description.as_deref().map(|description| ("description", Value::text(description))));
    top.extend(expression.is_directed().then(|| ("directed", Value::literal(true))));
    top.extend(
        (instance.problem != ProblemKind::default())
            .then(|| ("problem", Value::text(instance.problem.keyword()))),
    );
    top.extend((default_weight != Weight::ONE).then(|| ("default_weight", Value::literal(default_weight))));
    if weighted.peek().is_some() {
        let entry = |vertex| (expression.name(vertex), Value::literal(expression.weight(vertex)));
        top.push(("weights", Value::map(weighted.map(entry)).inline()));
    }
    top.push(("expression", writer.node(expression.root())));

    // The parts are discovered while the expression is being written, so this entry must be made lazily.
    let parts = std::iter::once(())
        .filter(|()| !writer.parts.borrow().is_empty())
        .map(|()| ("parts", writer.parts()));
    let document = Value::map(top.into_iter().chain(parts));
    match syntax {
        Syntax::Json => document.write_json_line(out),
        Syntax::Yaml => yaml_writer::write(document, out),
    }
}

/// The most frequent vertex weight, which becomes `default_weight`. A tie favours the weight 1.
fn commonest_units(expression: &Expression) -> Units {
    let mut counts: HashMap<Units, usize> = HashMap::default();
    expression.weights().units().iter().for_each(|&units| *counts.entry(units).or_default() += 1);
    let is_one = |units| expression.weights().scale().weight(units) == Weight::ONE;
    counts
        .into_iter()
        .max_by_key(|&(units, count)| (count, is_one(units), units))
        .map_or(1, |(units, _)| units)
}

struct Writer<'e> {
    expression: &'e Expression,
    default_units: Units,
    parts: RefCell<Vec<Node<'e>>>,
}

impl<'e> Writer<'e> {
    fn units(&self, vertex: VertexId) -> Units {
        self.expression.weights().units()[vertex.index()]
    }

    /// Whether `vertex` needs an entry under `weights`, because it differs from the default. Within a
    /// `clique` or an `independent`, the default is the weight of the first vertex, which is written on that
    /// node.
    fn needs_named_weight(&self, vertex: VertexId) -> bool {
        let home = self.expression.home(vertex);
        let set = home.parent().filter(|_| home.is_implicit());
        self.units(vertex)
            != set.map_or(self.default_units, |set| self.units(VertexId(set.vertex_range().start)))
    }

    fn parts(&self) -> Value<'_> {
        let part = |index: usize| {
            let node = self.parts.borrow().get(index).copied()?;
            Some((part_name(index), self.node(node)))
        };
        Value::map((0..).map_while(part))
    }

    /// The value for a child `node`: the node itself, or a `use` of a new part where nesting gets too deep.
    fn child(&self, node: Node<'e>) -> Value<'_> {
        if !node.depth().is_multiple_of(MOST_NESTED) || node.child_ids().is_empty() {
            return self.node(node);
        }
        let mut parts = self.parts.borrow_mut();
        parts.push(node);
        Value::map([("use", Value::text(part_name(parts.len() - 1)))]).inline()
    }

    fn node(&self, node: Node<'e>) -> Value<'_> {
        let name = |vertex| Value::text(node.expression().name(vertex));
        let mut entries = match (node.vertex(), node.increment(), node.pattern()) {
            (_, Some(new), _) => self.increment(node, new),
            (Some(vertex), ..) if node.label().is_none() => return name(vertex),
            (Some(vertex), ..) => vec![("vertex", name(vertex))],
            (.., Some(pattern)) => self.substitution(node, pattern),
            _ if node.operation() == Operation::Empty => vec![("empty", Value::literal(true))],
            _ if node.is_numbered_set() => self.numbered_set(node),
            _ => vec![(
                node.keyword(),
                flat_if_simple(node, Value::list(node.children().map(|child| self.child(child)))),
            )],
        };
        entries.extend(self.edge_weight(node.serial_weight()));
        if let Some(label) = node.label() {
            entries.insert(usize::from(node.vertex().is_some()), ("label", Value::text(label)));
        }
        let is_short =
            node.is_numbered_set() || node.node_range().len() <= MOST_INLINE && node.pattern().is_none();
        if is_short { Value::map(entries).inline() } else { Value::map(entries) }
    }

    fn edge_literal(&self, units: Units) -> Value<'_> {
        Value::literal(self.expression.edge_scale().weight(units))
    }

    /// The entry for a node whose own edges all weigh `units`.
    fn edge_weight(&self, units: Units) -> Option<(&'static str, Value<'_>)> {
        (units != 0).then(|| ("edge_weight", self.edge_literal(units)))
    }

    fn numbered_set(&self, node: Node<'e>) -> Entries<'_> {
        let first = VertexId(node.vertex_range().start);
        let name = node.expression().name(first);
        let mut entries = vec![
            (node.keyword(), Value::literal(node.vertex_count())),
            ("prefix", Value::text(&name[..name.len() - 1])),
        ];
        let is_in_pattern = !std::ptr::eq(node.expression(), self.expression);
        if !is_in_pattern && self.units(first) != self.default_units {
            entries.push(("weight", Value::literal(self.expression.weight(first))));
        }
        entries
    }

    fn increment(&self, node: Node<'e>, new: Increment<'e>) -> Entries<'_> {
        let expression = node.expression();
        let shared =
            shared_weight(node.weighted_heads().chain(node.weighted_tails()).map(|(_, units)| units));
        let list = |ends: Vec<(VertexId, Units)>| match shared {
            Some(_) => Value::list(ends.into_iter().map(|(end, _)| Value::text(expression.name(end)))),
            None => Value::map(
                ends.into_iter().map(|(end, units)| (expression.name(end), self.edge_literal(units))),
            ),
        };
        let (heads, tails): (Vec<_>, Vec<_>) =
            (node.weighted_heads().collect(), node.weighted_tails().collect());
        let lists =
            if heads == tails { vec![("neighbors", heads)] } else { vec![("in", tails), ("out", heads)] };
        let mut entries = vec![("inc", Value::text(expression.name(new.vertex)))];
        let filled = lists.into_iter().filter(|(_, ends)| !ends.is_empty());
        entries.extend(filled.map(|(key, ends)| (key, list(ends).inline())));
        entries.extend(shared.and_then(|units| self.edge_weight(units)));
        entries.extend((!node.child(0).is_implicit()).then(|| ("of", self.child(node.child(0)))));
        entries
    }

    fn substitution(&self, node: Node<'e>, pattern: &'e Pattern) -> Entries<'_> {
        let modules = pattern.keys().iter().zip(node.children()).map(|(key, child)| (key, self.child(child)));
        let mut entries = vec![("subst", flat_if_simple(node, Value::map(modules)))];
        if let Some(inner) = pattern.tree_depth_expression() {
            entries.push(("pattern", self.node(inner.root())));
            return entries;
        }
        let shared = shared_weight(pattern.weights().iter().copied());
        let edges = pattern.weighted_edges(self.expression.is_directed());
        let edge = move |(i, j, units): (u32, u32, Units)| {
            let ends = [i, j].map(|end| Value::text(pattern.key(end as usize)));
            Value::list(ends.into_iter().chain(shared.is_none().then(|| self.edge_literal(units))))
        };
        entries.push(match pattern.by_groups() {
            Some(grouped) => ("groups", groups(pattern, grouped)),
            None => ("edges", Value::list(edges.map(edge)).inline()),
        });
        entries.extend(shared.and_then(|units| self.edge_weight(units)));
        entries
    }
}

/// The groups of `pattern`, each on a line. If their names are just 1, 2, 3 and so on, the names are left
/// out.
fn groups<'a>(pattern: &'a Pattern, grouped: &'a GroupPattern) -> Value<'a> {
    let list = move |keys: &'a [u32]| {
        Value::list(keys.iter().map(move |&key| Value::text(pattern.key(key as usize)))).inline()
    };
    let (lists, names) = (grouped.groups().all().map(list), grouped.names().iter());
    match (1..)
        .zip(names.clone())
        .all(|(number, name): (u32, &str)| name == itoa::Buffer::new().format(number))
    {
        true if lists.len() == 0 => Value::list(lists).inline(),
        true => Value::list(lists),
        false => Value::map(names.zip(lists)),
    }
}

/// The one weight that all of `weights` are, if they are alike.
fn shared_weight(mut weights: impl Iterator<Item = Units>) -> Option<Units> {
    let first = weights.next().unwrap_or(0);
    weights.all(|weight| weight == first).then_some(first)
}

/// The `children` of `node`, in brackets if all are bare names.
fn flat_if_simple<'a>(node: Node<'_>, children: Value<'a>) -> Value<'a> {
    let is_bare = |child: Node<'_>| child.operation() == Operation::Vertex && child.label().is_none();
    if node.children().all(is_bare) { children.inline() } else { children }
}

fn part_name(index: usize) -> Cow<'static, str> {
    format!("part{}", index + 1).into()
}
