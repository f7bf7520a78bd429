//! The statements of one DOT graph.

use std::borrow::Cow;
use std::collections::HashMap;

use super::lexer::{Lexer, Token, TokenKind};
use super::members::{Mentions, Run};
use super::strict::{Statement, Strict};
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::Key;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::scan::check_nesting;
use crate::formats::xml::entities::decode_entities;

#[derive(Clone)]
struct Attribute<'t> {
    key: Cow<'t, str>,
    value: Token<'t>,
}

/// The graph, or a subgraph. A named subgraph can be opened again, and then keeps its vertices and defaults.
#[derive(Default)]
struct Scope<'t> {
    /// The mentions of its vertices: a run for each time that it was opened.
    runs: Vec<Run>,
    /// What its `node [ … ]` statements give to the vertices that are made after them.
    defaults: Vec<Attribute<'t>>,
    /// The same for `edge [ … ]`.
    edge_defaults: Vec<Attribute<'t>>,
    /// Its named subgraphs, as indices into `Parser::scopes`.
    named: HashMap<Cow<'t, str>, usize>,
}

/// One end of an edge statement.
#[derive(Clone)]
enum Operand {
    Vertices(Run),
    Subgraph(usize),
}

/// One link of an edge statement: `a -> b -> c` has two. It waits for the attributes at the statement's end.
struct Step<'t> {
    ends: [Operand; 2],
    place: &'t str,
}

struct Parser<'a, 't> {
    lexer: &'a mut Lexer<'t>,
    out: &'a mut Collector<'t>,
    directed: bool,
    mentions: Mentions<'t>,
    scopes: Vec<Scope<'t>>,
    /// The scopes that are open, the innermost last.
    open: Vec<usize>,
    attributes: Vec<Attribute<'t>>,
    /// The steps of the edge statements that are still being read. Statements nest, and the innermost is
    /// last.
    steps: Vec<Step<'t>>,
}

/// Reads the statements after a graph's `{`, and its `}`.
pub fn read<'t>(lexer: &mut Lexer<'t>, out: &mut Collector<'t>, directed: bool, is_strict: bool) -> Parsed {
    let (scopes, open) = (vec![Scope::default()], vec![0]);
    let mentions = Mentions::new((is_strict && out.edge_weights.are_wanted()).then(|| Strict::new(directed)));
    let mut parser =
        Parser { lexer, out, directed, mentions, scopes, open, attributes: Vec::new(), steps: Vec::new() };
    parser.body()?;
    parser.mentions.finish(parser.out)
}

impl<'t> Parser<'_, 't> {
    fn body(&mut self) -> Parsed {
        loop {
            match self.lexer.next.kind {
                TokenKind::Sign(b'}') => return self.lexer.take().map(drop),
                TokenKind::Sign(b';') => drop(self.lexer.take()?),
                TokenKind::Graph | TokenKind::Node | TokenKind::Edge => self.defaults()?,
                TokenKind::Subgraph | TokenKind::Sign(b'{') => {
                    let first = self.subgraph()?;
                    self.edges_from(first)?;
                }
                _ => {
                    let id = self.lexer.expect(TokenKind::Id, "a statement or `}`")?;
                    if self.lexer.accept(TokenKind::Sign(b'='))?.is_some() {
                        self.lexer.expect(TokenKind::Id, "a value")?;
                    } else {
                        let first = self.vertices(id)?;
                        self.edges_from(first)?;
                    }
                }
            }
        }
    }

    fn innermost(&self) -> usize {
        self.open[self.open.len() - 1]
    }

    /// Reads a statement `graph [ … ]`, `node [ … ]` or `edge [ … ]`, and keeps the defaults that matter.
    fn defaults(&mut self) -> Parsed {
        let kind = self.lexer.take()?.kind;
        if self.lexer.next.kind != TokenKind::Sign(b'[') {
            return Err(self.lexer.unexpected("`[`, or quotes around the keyword before it"));
        }
        self.attribute_lists()?;
        let scope = self.innermost();
        for attribute in self.attributes.drain(..) {
            if kind == TokenKind::Edge {
                let defaults = &mut self.scopes[scope].edge_defaults;
                defaults.retain(|earlier| earlier.key != attribute.key);
                if self.out.edge_weights.keeps_default(&attribute.key, &attribute.value.text, defaults.len())
                {
                    defaults.push(attribute);
                }
            } else if kind == TokenKind::Node && self.out.attributes.matters(&attribute.key) {
                let defaults = &mut self.scopes[scope].defaults;
                defaults.retain(|earlier| earlier.key != attribute.key);
                defaults.push(attribute);
            }
        }
        Ok(())
    }

    /// Reads the rest of a node statement or an edge statement, whose first operand was `tails`.
    fn edges_from(&mut self, mut tails: Operand) -> Parsed {
        let first_step = self.steps.len();
        while matches!(self.lexer.next.kind, TokenKind::Arrow | TokenKind::Line) {
            let operator = self.lexer.take()?;
            if (operator.kind == TokenKind::Arrow) != self.directed {
                return Err(Fault::at(
                    operator.place,
                    "a `graph` has `--` between its vertices, and a `digraph` has `->`",
                ));
            }
            let heads = match self.lexer.next.kind {
                TokenKind::Subgraph | TokenKind::Sign(b'{') => self.subgraph()?,
                _ => self.lexer.expect(TokenKind::Id, "a vertex").and_then(|id| self.vertices(id))?,
            };
            self.steps.push(Step { ends: [tails, heads.clone()], place: operator.place });
            tails = heads;
        }
        self.attribute_lists()?;
        match tails {
            _ if self.steps.len() > first_step => self.connect(first_step),
            Operand::Vertices(run) => self.attributes.iter().try_for_each(|attribute| {
                self.mentions
                    .of(run.clone())
                    .iter()
                    .try_for_each(|&vertex| attribute.give_to(vertex, self.out))
            }),
            Operand::Subgraph(_) => Ok(()),
        }
    }

    /// Makes the edges of the steps from `first` on, with the attributes just read.
    fn connect(&mut self, first: usize) -> Parsed {
        let defaults = self.open.iter().flat_map(|&scope| &self.scopes[scope].edge_defaults);
        for Attribute { key, value } in defaults.chain(&self.attributes).rev() {
            self.out.edge_weights.give(Key::named(key), &value.text, value.place);
        }
        let weight = self.out.edge_weights.take();
        let has_own_weight =
            self.attributes.iter().any(|own| self.out.edge_weights.reads(Key::named(&own.key)));
        self.steps.drain(first..).try_for_each(|Step { ends, place }| {
            let [from, to] = ends.each_ref().map(|operand| match operand {
                Operand::Vertices(run) => std::slice::from_ref(run),
                Operand::Subgraph(scope) => &self.scopes[*scope].runs,
            });
            self.mentions.connect(from, to, Statement { weight, has_own_weight, place }, self.out)
        })
    }

    /// Reads a vertex, or several with commas between them. A port, as in `a:n`, says only where an edge is
    /// drawn, and is skipped.
    fn vertices(&mut self, mut id: Token<'t>) -> Parsed<Operand> {
        let start = self.mentions.count();
        loop {
            self.mention(&id)?;
            while self.lexer.accept(TokenKind::Sign(b':'))?.is_some() {
                self.lexer.expect(TokenKind::Id, "a port")?;
            }
            if self.lexer.accept(TokenKind::Sign(b','))?.is_none() {
                return Ok(Operand::Vertices(start..self.mentions.count()));
            }
            id = self.lexer.expect(TokenKind::Id, "a vertex")?;
        }
    }

    fn mention(&mut self, id: &Token<'t>) -> Parsed {
        let known = self.out.vertices.names().len();
        let vertex = self.out.vertices.named(&id.text, id.place)?;
        self.mentions.push(vertex);
        if vertex as usize == known {
            let mut defaults = self.open.iter().flat_map(|&scope| &self.scopes[scope].defaults);
            defaults.try_for_each(|attribute| attribute.give_to(vertex, self.out))?;
        }
        Ok(())
    }

    fn subgraph(&mut self) -> Parsed<Operand> {
        check_nesting(self.open.len(), self.lexer.next.place)?;
        let name = match self.lexer.accept(TokenKind::Subgraph)? {
            Some(_) => self.lexer.accept(TokenKind::Id)?,
            None => None,
        };
        let (parent, new, is_named) = (self.innermost(), self.scopes.len(), name.is_some());
        let scope = name.map_or(new, |name| *self.scopes[parent].named.entry(name.text).or_insert(new));
        if scope == new {
            self.scopes.push(Scope::default());
        }
        if !is_named || self.lexer.next.kind == TokenKind::Sign(b'{') {
            self.lexer.expect(TokenKind::Sign(b'{'), "`{`")?;
            let start = self.mentions.count();
            self.open.push(scope);
            self.body()?;
            self.open.pop();
            self.scopes[scope].runs.extend(Some(start..self.mentions.count()).filter(|run| !run.is_empty()));
        }
        Ok(Operand::Subgraph(scope))
    }

    /// Reads any number of `[key = value, …]` into [`Self::attributes`].
    fn attribute_lists(&mut self) -> Parsed {
        self.attributes.clear();
        while self.lexer.accept(TokenKind::Sign(b'['))?.is_some() {
            while self.lexer.accept(TokenKind::Sign(b']'))?.is_none() {
                let key = self.lexer.expect(TokenKind::Id, "an attribute or `]`")?.text;
                if self.lexer.accept(TokenKind::Sign(b'='))?.is_some() {
                    self.attributes
                        .push(Attribute { key, value: self.lexer.expect(TokenKind::Id, "a value")? });
                }
                if matches!(self.lexer.next.kind, TokenKind::Sign(b',' | b';')) {
                    self.lexer.take()?;
                }
            }
        }
        Ok(())
    }
}

impl<'t> Attribute<'t> {
    fn give_to(&self, vertex: u32, out: &mut Collector<'t>) -> Parsed {
        let Token { text, place, .. } = &self.value;
        if self.key != "label" || !text.contains(['\\', '&']) {
            return out.attributes.set(vertex, &self.key, text, place);
        }
        let label = shown_label(&decode_entities(text), out.vertices.names().get(vertex as usize));
        out.attributes.set(vertex, &self.key, &label, place)
    }
}

/// The text that Graphviz shows for `label`, on the vertex with this `name`.
fn shown_label(label: &str, name: &str) -> String {
    let mut shown = String::with_capacity(label.len());
    let mut characters = label.chars();
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            // Repeating a long name must not make a small file huge.
            Some('N') if shown.len() <= label.len() + name.len() => shown.push_str(name),
            Some('n' | 'l' | 'r') => shown.push('\n'),
            escaped => shown.push(escaped.unwrap_or(character)),
        }
    }
    shown
}
