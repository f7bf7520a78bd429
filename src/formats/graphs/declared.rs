//! The attributes that GraphML and GEXF declare ahead of their vertices and edges.

use std::borrow::Cow;
use std::collections::HashMap;

use super::collector::Collector;
use super::edge_weights::Key;
use super::fault::Parsed;
use super::xml::{Document, Element};

#[derive(Default)]
pub struct Declared<'t> {
    /// What each attribute is called, by its id.
    titles: HashMap<Cow<'t, str>, Cow<'t, str>, foldhash::fast::RandomState>,
    defaults: Vec<Fallback<'t>>,
}

struct Fallback<'t> {
    title: Cow<'t, str>,
    value: Cow<'t, str>,
    place: &'t str,
}

/// One attribute as it is declared.
#[derive(Clone)]
pub struct Declaration<'t> {
    id: Cow<'t, str>,
    title: Option<Cow<'t, str>>,
    /// With where it is written.
    default: Option<(Cow<'t, str>, &'t str)>,
}

impl<'t> Declaration<'t> {
    /// Reads the `element` that declares an attribute with this `title`, and its `<default>`.
    pub fn read(
        document: &mut Document<'t>,
        element: &Element<'t>,
        title: Option<Cow<'t, str>>,
    ) -> Parsed<Self> {
        // An edge's attribute is known by its title alone in some files.
        let id = element.get("id")?.or(title.clone()).map_or_else(|| element.require("id"), Ok)?;
        let mut default = None;
        while let Some(child) = document.child(element)? {
            if child.is("default") {
                default = Some((document.text_of(&child, "")?, child.place));
            }
        }
        Ok(Self { id, title, default })
    }
}

impl<'t> Declared<'t> {
    pub fn declare_for_vertices(&mut self, declaration: Declaration<'t>, out: &Collector<'t>) {
        self.declare(
            declaration,
            |key| out.attributes.is_asked_for(key),
            |title, _| out.attributes.matters(title),
        );
    }

    pub fn declare_for_edges(&mut self, declaration: Declaration<'t>, out: &Collector<'t>) {
        let (weights, others) = (&out.edge_weights, self.defaults.len());
        self.declare(
            declaration,
            |key| weights.is_asked_for(key),
            |title, value| weights.keeps_default(title, value, others),
        );
    }

    fn declare(
        &mut self,
        Declaration { id, title, default }: Declaration<'t>,
        is_asked_for: impl Fn(&str) -> bool,
        matters: impl Fn(&str, &str) -> bool,
    ) {
        // A user may name an attribute by its id.
        let title =
            title.filter(|title| is_asked_for(title) || !is_asked_for(&id)).unwrap_or_else(|| id.clone());
        if let Some((value, place)) = default.filter(|(value, _)| matters(&title, value)) {
            self.defaults.retain(|earlier| earlier.title != title);
            self.defaults.push(Fallback { title: title.clone(), value, place });
        }
        self.titles.insert(id, title);
    }

    /// Gives the defaults to the edge to come, after its own values. `key` says where a title stands.
    pub fn give_defaults(&self, key: fn(&str) -> Key<'_>, out: &mut Collector<'t>) {
        for Fallback { title, value, place } in &self.defaults {
            out.edge_weights.give(key(title), value, place);
        }
    }

    /// What the attribute with this `id` is called. Some programs use ids that they never declare.
    pub fn title<'a>(&'a self, id: &'a str) -> &'a str {
        self.titles.get(id).map_or(id, |title| title)
    }

    /// Declares the vertex that `element` stands for, with the default attributes.
    pub fn vertex(&self, element: &Element<'t>, out: &mut Collector<'t>) -> Parsed<u32> {
        let vertex = out.vertices.declare(&element.require("id")?, element.place)?;
        for Fallback { title, value, place } in &self.defaults {
            out.attributes.set(vertex, title, value, place)?;
        }
        Ok(vertex)
    }
}

/// The vertices that `edge` names as its source and its target.
pub fn ends<'t>(edge: &Element<'t>, out: &mut Collector<'t>) -> Parsed<(u32, u32)> {
    let mut end = |key| out.vertices.refer_to(&edge.require(key)?, edge.place);
    Ok((end("source")?, end("target")?))
}
