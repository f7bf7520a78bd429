//! Reading the nodes of an expression into a draft. The limit on nesting bounds the recursion.

use super::fields::Fields;
use super::keys::{NODE_KEYS, OPERATIONS};
use super::strays;
use crate::expr::draft::{Combination, Draft, GroupDraft, List, Neighbors, PatternDraft, Shape, Word};
use crate::expr::{BuildError, Term};
use crate::formats::document::{Document, Entry, ValueKind};
use crate::text::quoted;

const ADVICE: &str =
    "; a node is one of vertex, empty, union, join, order, inc, subst, clique, independent and use";

const EDGE_ADVICE: &str =
    "an edge is a pair of keys, and perhaps a weight, as in `edges: [[p, q], [q, r, 2.5]]`";

type NodeFields = Fields<{ NODE_KEYS.len() }>;

/// The keys that may stand beside an operation, other than `label`.
fn companions(operation: &str) -> &'static [&'static str] {
    match operation {
        "vertex" => &["weight"],
        "inc" => &["weight", "edge_weight", "neighbors", "in", "out", "of"],
        "join" | "order" => &["edge_weight"],
        "subst" => &["edges", "pattern", "groups", "edge_weight"],
        "clique" => &["prefix", "weight", "edge_weight"],
        "independent" => &["prefix", "weight"],
        "use" => &["prefix"],
        _ => &[],
    }
}

pub(super) struct NodeReader<'d> {
    document: &'d Document,
    /// The draft so far. It refers to the document's words, which are moved into it once reading is done.
    pub draft: Draft,
    /// The `use` terms, which point to a stand-in until every part is read.
    pub uses: Vec<Term>,
    stand_in: Term,
    /// The terms of the lists that are being read, outer ones first.
    siblings: Vec<Term>,
}

impl<'d> NodeReader<'d> {
    pub fn new(document: &'d Document, directed: bool) -> Self {
        let mut draft = Draft { directed, refuses_repeated_weights: true, ..Draft::default() };
        // Reserve generously: memory that is never touched costs less than growing the lists would.
        let values = document.kinds.len().min(1 << 22);
        draft.terms.reserve(values / 2);
        draft.listed_words.reserve(values);
        draft.written_weights.reserve(values / 4);
        let stand_in = draft.add_term(Shape::Empty, Word::NOWHERE);
        Self { document, draft, uses: Vec::new(), stand_in, siblings: Vec::new() }
    }

    pub fn node(&mut self, value: Word) -> Result<Term, BuildError> {
        let advice = match self.document.kind(value) {
            ValueKind::Text | ValueKind::Literal => {
                return Ok(self.draft.add_term(Shape::Vertex { name: value }, value));
            }
            ValueKind::Map => return self.mapping(value),
            ValueKind::Null => "write `{empty: true}` for no vertices, or put a name in quotes",
            ValueKind::List => "write `{union: [...]}` or `{join: [...]}` to combine nodes",
        };
        Err(BuildError::new(value, format!("{} is not a node; {advice}", self.document.describe(value))))
    }

    fn mapping(&mut self, map: Word) -> Result<Term, BuildError> {
        let document = self.document;
        let fields = NodeFields::read(document, map, &NODE_KEYS, ADVICE)
            .map_err(|error| strays::in_a_node(document, error))?;
        let (operation, entry) = sole_operation(&fields, map)?;
        let shape = match operation {
            "vertex" => Shape::Vertex { name: document.name(entry)? },
            "inc" => self.increment(entry, &fields)?,
            "union" => self.combination(entry, Combination::Union)?,
            "join" => self.combination(entry, Combination::Join)?,
            "order" => self.combination(entry, Combination::Order)?,
            "subst" => self.substitution(entry, &fields)?,
            "clique" => self.numbered(entry, &fields, Combination::Join)?,
            "independent" => self.numbered(entry, &fields, Combination::Union)?,
            "use" => {
                let prefix = fields.get("prefix").map(|prefix| document.name(prefix)).transpose()?;
                Shape::Use { part: document.name(entry)?, target: self.stand_in, prefix }
            }
            _ if document.flag(entry) == Ok(true) => Shape::Empty,
            _ => return Err(document.mismatch(entry, "`true`")),
        };
        let term = self.draft.add_term(shape, entry.key);
        if operation == "use" {
            self.uses.push(term);
        }
        if let Some(weight) = fields.get("weight") {
            self.draft.terms[term.index()].weight =
                Some(self.draft.add_weight(document.weight(weight)?, weight.value));
        }
        if let Some(weight) = fields.get("edge_weight") {
            let weight = self.draft.add_weight(document.weight(weight)?, weight.value);
            self.draft.edge_weights.insert(term, weight);
        }
        self.draft.terms[term.index()].label = document.prose(fields.get("label"))?;
        Ok(term)
    }

    fn combination(&mut self, entry: Entry, how: Combination) -> Result<Shape, BuildError> {
        if how == Combination::Order {
            self.require_directed(entry)?;
        }
        if self.document.kind(entry.value) != ValueKind::List {
            return Err(self.document.mismatch(entry, "a list of nodes, such as `[a, b]`"));
        }
        Ok(Shape::Combine { how, children: self.nodes(self.document.items(entry.value))? })
    }

    fn numbered(&self, entry: Entry, fields: &NodeFields, how: Combination) -> Result<Shape, BuildError> {
        let count = self.document.whole_number(entry)?;
        let prefix = fields.get("prefix").ok_or_else(|| {
            let operation = self.document.text(entry.key);
            BuildError::new(
                entry.key,
                format!("`{operation}` needs a `prefix` to name its vertices, such as `prefix: v`"),
            )
        })?;
        Ok(Shape::Numbered { how, count, prefix: self.document.name(prefix)? })
    }

    fn increment(&mut self, entry: Entry, fields: &NodeFields) -> Result<Shape, BuildError> {
        let name = self.document.name(entry)?;
        let (heads, tails) = (fields.get("out"), fields.get("in"));
        heads.into_iter().chain(tails).try_for_each(|one_way| self.require_directed(one_way))?;
        let neighbors = Neighbors {
            both: self.names(fields.get("neighbors"))?,
            heads: self.names(heads)?,
            tails: self.names(tails)?,
        };
        let of = fields.get("of").map(|of| self.node(of.value)).transpose()?;
        Ok(Shape::Increment { name, neighbors, of })
    }

    fn substitution(&mut self, entry: Entry, fields: &NodeFields) -> Result<Shape, BuildError> {
        let document = self.document;
        if document.kind(entry.value) != ValueKind::Map {
            return Err(document.mismatch(entry, "a mapping from keys to nodes, such as `{p: a, q: b}`"));
        }
        let modules = document.entries(entry.value);
        let keys = self.draft.add_words(modules.clone().map(|module| module.key));
        let children = self.nodes(modules.clone().map(|module| module.value)).map_err(|error| {
            modules.filter_map(|module| document.refuse_merge_key(module).err()).next().unwrap_or(error)
        })?;
        let mut given =
            ["edges", "pattern", "groups"].into_iter().filter_map(|key| Some((key, fields.get(key)?)));
        let pattern = match (given.next(), given.next()) {
            (Some(("edges", edges)), None) => PatternDraft::Edges(self.edges(edges)?),
            (Some(("pattern", pattern)), None) => PatternDraft::TreeDepth(self.node(pattern.value)?),
            (Some((_, groups)), None) => PatternDraft::Groups(self.groups(groups)?),
            (None, _) => {
                let message = "`subst` needs its pattern: either `edges` or `pattern`, or `groups`";
                return Err(BuildError::new(entry.key, message));
            }
            (Some((one, first)), Some((other, second))) => {
                let later = Word(first.key.0.max(second.key.0));
                return Err(BuildError::new(
                    later,
                    format!("`subst` takes either `{one}` or `{other}`, not both"),
                ));
            }
        };
        Ok(Shape::Substitution { keys, children, pattern })
    }

    fn groups(&mut self, entry: Entry) -> Result<List, BuildError> {
        const EXPECTED: &str =
            "lists of keys, as in `{choir: [p, q, r], chess: [r, s]}` or `[[p, q, r], [r, s]]`";
        let document = self.document;
        let start = self.draft.groups.len() as u32;
        let mut add = |name, value| {
            let keys = self.plain_names(Entry { value, ..entry }, EXPECTED)?;
            self.draft.groups.push(GroupDraft { name, keys });
            Ok(())
        };
        if document.kind(entry.value) == ValueKind::Map {
            document.entries(entry.value).try_for_each(|group| {
                // YAML cannot merge a list of names, so a `<<` before such a list is just a group's name.
                add(Some(group.key), group.value)
                    .or_else(|error| document.refuse_merge_key(group).and(Err(error)))
            })?;
        } else {
            document
                .items(document.container(entry, ValueKind::List, EXPECTED)?)
                .try_for_each(|list| add(None, list))?;
        }
        Ok(start..self.draft.groups.len() as u32)
    }

    fn edges(&mut self, entry: Entry) -> Result<List, BuildError> {
        let document = self.document;
        let edges = document.items(document.container(
            entry,
            ValueKind::List,
            "a list of pairs, such as `[[p, q], [q, r]]`",
        )?);
        let start = self.draft.listed_words.len() as u32;
        for edge in edges {
            let ([tail, head, third], end) =
                ([1, 2, 3].map(|offset| Word(edge.0 + offset)), document.after(edge));
            let weight = (third.0 < end.0).then_some(third);
            let is_pair = document.kind(edge) == ValueKind::List
                && head.0 < end.0
                && document.is_name(tail)
                && document.is_name(head);
            if !is_pair || weight.is_some_and(|weight| document.after(weight) != end) {
                return Err(BuildError::new(edge, EDGE_ADVICE));
            }
            self.draft.add_words([tail, head]);
            if let Some(value) = weight {
                let advised = |error| BuildError::new(value, format!("{error}; {EDGE_ADVICE}"));
                self.draft
                    .weigh_latest_edge(document.weight(Entry { value, ..entry }).map_err(advised)?, value);
            }
        }
        Ok(start..self.draft.listed_words.len() as u32)
    }

    fn nodes(&mut self, values: impl Iterator<Item = Word>) -> Result<List, BuildError> {
        let first = self.siblings.len();
        for value in values {
            let term = self.node(value)?;
            self.siblings.push(term);
        }
        Ok(self.draft.add_terms(self.siblings.drain(first..)))
    }

    fn names(&mut self, entry: Option<Entry>) -> Result<List, BuildError> {
        let document = self.document;
        let Some(entry) = entry else { return Ok(0..0) };
        if document.kind(entry.value) == ValueKind::Map {
            return self.weighted_names(entry.value);
        }
        let expected =
            "a list of names, such as `[a, b]`, or names with edge weights, such as `{a: 2, b: 0.5}`";
        self.plain_names(entry, expected)
    }

    fn plain_names(&mut self, entry: Entry, expected: &str) -> Result<List, BuildError> {
        let document = self.document;
        let list = document.container(entry, ValueKind::List, expected)?;
        // A name is a single value, so the items have consecutive numbers up to the first that is no name.
        let names = (list.0 + 1..document.after(list).0).map(Word);
        match names.clone().find(|&name| !document.is_name(name)) {
            Some(value) => Err(document.mismatch(Entry { value, ..entry }, "a name here")),
            None => Ok(self.draft.add_words(names)),
        }
    }

    fn weighted_names(&mut self, map: Word) -> Result<List, BuildError> {
        let start = self.draft.listed_words.len() as u32;
        for entry in self.document.entries(map) {
            self.document.refuse_merge_key(entry)?;
            self.draft.add_words([entry.key]);
            self.draft.weigh_latest_edge(self.document.weight(entry)?, entry.value);
        }
        Ok(start..self.draft.listed_words.len() as u32)
    }

    fn require_directed(&self, entry: Entry) -> Result<(), BuildError> {
        let key = self.document.text(entry.key);
        let instead = if key == "order" { "join" } else { "neighbors" };
        let refusal = || {
            format!(
                "`{key}` makes arcs, but this instance is undirected; set `directed: true`, or use `{instead}`"
            )
        };
        if self.draft.directed { Ok(()) } else { Err(BuildError::new(entry.key, refusal())) }
    }
}

/// The operation of a node, with its entry. Fails unless there is exactly one operation, and every other key
/// is allowed beside it.
fn sole_operation(fields: &NodeFields, map: Word) -> Result<(&'static str, Entry), BuildError> {
    let mut present = fields.present();
    let Some((operation, entry)) = present.next().filter(|_| fields.has_any_of_first(OPERATIONS)) else {
        return Err(BuildError::new(map, format!("this node has no operation{ADVICE}")));
    };
    match present.find(|(key, _)| *key != "label" && !companions(operation).contains(key)) {
        None => Ok((operation, entry)),
        Some((key, other)) if NODE_KEYS[..OPERATIONS].contains(&key) => {
            let later = Word(entry.key.0.max(other.key.0));
            Err(BuildError::new(
                later,
                format!("two operations in one node, `{operation}` and `{key}`; put one inside the other"),
            ))
        }
        Some((key, other)) => {
            let owners: Vec<String> = NODE_KEYS
                .iter()
                .filter(|owner| companions(owner).contains(&key))
                .map(|owner| quoted(owner))
                .collect();
            Err(BuildError::new(
                other.key,
                format!("`{key}` does not go with `{operation}`, only with {}", owners.join(", ")),
            ))
        }
    }
}
