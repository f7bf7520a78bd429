//! The attributes that GraphML and GEXF declare ahead of their vertices and edges.

use std::borrow::Cow;
use std::collections::HashMap;

use super::collector::Collector;
use super::edge_weights::Key;
use super::fault::Parsed;
use super::xml::{Document, Element};

/// The attributes that a file declares for its vertices, or for its edges.
#[derive(Default)]
pub struct Declared<'t> {
    /// What each attribute is called, by its id.
    titles: HashMap<Cow<'t, str>, Cow<'t, str>, foldhash::fast::RandomState>,
    defaults: Vec<Fallback<'t>>,
}

/// The default value of an attribute.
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
    /// The default value, and where it is written.
    default: Option<(Cow<'t, str>, &'t str)>,
}

impl<'t> Declaration<'t> {
    /// Reads the `element` that declares an attribute with this `title`, and its `<default>`.
    pub fn read(
        document: &mut Document<'t>,
        element: &Element<'t>,
        title: Option<Cow<'t, str>>,
    ) -> Parsed<Self> {
        // Some files give an edge's attribute no id, and refer to it by its title.
        let id = element.get("id")?.or(title.clone()).map_or_else(|| element.require("id"), Ok)?;
        let mut default = None;
        while let Some(child) = document.child(element)? {
            if child.is("default") {
                // The second argument names a child element to take the text from. `""` names none, so only a
                // `<default>` of plain text has a value.
                default = Some((document.text_of(&child, "")?, child.place));
            }
        }
        Ok(Self { id, title, default })
    }
}

impl<'t> Declared<'t> {
    /// Records an attribute of vertices. Its default is kept only if it could be a weight, a name or a label.
    pub fn declare_for_vertices(&mut self, declaration: Declaration<'t>, out: &Collector<'t>) {
        self.declare(
            declaration,
            |name| out.attributes.is_asked_for(name),
            |title, _| out.attributes.matters(title),
        );
    }

    /// Records an attribute of edges. Its default is kept only if it could be the weight. Each default costs
    /// time at every edge, so the number kept so far limits how many more are kept.
    pub fn declare_for_edges(&mut self, declaration: Declaration<'t>, out: &Collector<'t>) {
        let (weights, defaults_kept) = (&out.edge_weights, self.defaults.len());
        self.declare(
            declaration,
            |name| weights.is_asked_for(name),
            |title, value| weights.keeps_default(title, value, defaults_kept),
        );
    }

    /// Records an attribute's title, and its default if that `matters`, which is given the title and the
    /// value. `is_asked_for` says whether the options ask for the attribute of some name.
    fn declare(
        &mut self,
        Declaration { id, title, default }: Declaration<'t>,
        is_asked_for: impl Fn(&str) -> bool,
        matters: impl Fn(&str, &str) -> bool,
    ) {
        // A user may name an attribute by its id, which then serves as its title.
        let title =
            title.filter(|title| is_asked_for(title) || !is_asked_for(&id)).unwrap_or_else(|| id.clone());
        if let Some((value, place)) = default.filter(|(value, _)| matters(&title, value)) {
            self.defaults.retain(|earlier| earlier.title != title);
            self.defaults.push(Fallback { title: title.clone(), value, place });
        }
        self.titles.insert(id, title);
    }

    /// Gives the default values to the edge being read. Call it after giving the edge's own values, since an
    /// edge keeps the first value that it is given for an attribute. `key_of` turns an attribute's title into
    /// the `Key` by which the edge weights know it.
    pub fn give_defaults(&self, key_of: fn(&str) -> Key<'_>, out: &mut Collector<'t>) {
        for Fallback { title, value, place } in &self.defaults {
            out.edge_weights.give(key_of(title), value, place);
        }
    }

    /// What the attribute with this `id` is called. Some programs use ids that they never declare.
    pub fn title<'a>(&'a self, id: &'a str) -> &'a str {
        self.titles.get(id).map_or(id, |title| title)
    }

    /// Declares the vertex that `element` stands for, with the default attributes. Unlike an edge, a vertex
    /// keeps the last value that it is given, so its defaults come first and its own values replace them.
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
    let mut end = |attribute| out.vertices.refer_to(&edge.require(attribute)?, edge.place);
    Ok((end("source")?, end("target")?))
}
