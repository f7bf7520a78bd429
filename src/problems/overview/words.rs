//! The overview as lines of text for people.

use super::{Hub, Overview, Source, Twins};
use crate::expr::{NodeId, VertexId};
use crate::problems::Problems;
use crate::problems::components::{dropped_loops, in_words};
use crate::problems::wording::{abbreviated, name};
use crate::report::Witness;
use crate::report::naming::vertex_name;
use crate::text::{counted, grouped};

/// One line of an overview. Its text is safe to print.
pub struct Entry {
    /// What stands in the first column; empty where the line goes on from the one before.
    pub heading: &'static str,
    /// The text of the second column.
    pub text: String,
    /// The part of the graph that the viewer can show for this line.
    pub exhibit: Option<Exhibit>,
}

/// A part of the graph or of the expression that a line of the overview is about.
pub enum Exhibit {
    /// One vertex.
    Vertex(VertexId),
    /// Some vertices or a cycle, and the sentence that says what they are.
    Several(Witness, String),
    /// A node of the expression, what to light up in it, and the sentence that says why it matters.
    Node(NodeId, Option<Witness>, String),
}

impl Overview<'_> {
    /// The overview's lines, listing at most `most_classes` classes of twins. For a written expression, the
    /// lines about the expression come first. Otherwise those about the graph do.
    pub fn entries(&self, most_classes: usize, source: Source, problems: &Problems) -> Vec<Entry> {
        let (speed, structure) = (self.speed_entries(source, problems), self.structure_entries(most_classes));
        let [first, second] = if source == Source::Written { [speed, structure] } else { [structure, speed] };
        let gap = Entry { heading: "", text: String::new(), exhibit: None };
        first.into_iter().chain([gap]).chain(second).collect()
    }

    fn structure_entries(&self, most_classes: usize) -> Vec<Entry> {
        let Self { expression, components, .. } = self;
        let mut entries = Vec::new();
        let mut add = |heading, text, exhibit| entries.push(Entry { heading, text, exhibit });

        let largest = |kind: &'static str, is_in: &dyn Fn(VertexId) -> bool| {
            let members =
                Witness::vertices(kind, expression.root().vertices().filter(|&vertex| is_in(vertex)));
            let size = counted(members.vertices.len(), "vertex", "vertices");
            let sentence = format!("The {kind} has {size}: {}.", members.in_brief(expression));
            (!members.vertices.is_empty()).then_some(Exhibit::Several(members, sentence))
        };
        add(
            "components",
            in_words(components.sizes()),
            largest("largest component", &|v| components.component(v) == 0),
        );
        if let Some(sizes) = components.strong_sizes() {
            let exhibit = largest("largest strong component", &|v| components.strong_component(v) == Some(0));
            add("  strong", in_words(sizes), exhibit);
        }
        match components.witness().map(|cycle| (cycle.in_brief(expression), cycle)) {
            Some((way, cycle)) => {
                add("cycle", way.clone(), Some(Exhibit::Several(cycle, format!("A cycle: {way}."))))
            }
            None => add("cycle", "none".into(), None),
        }
        dropped_loops(expression).into_iter().for_each(|remark| add("", remark, None));
        for (way, hub) in self.most_arcs.iter().flatten().enumerate() {
            let count = grouped(hub.arcs.unwrap_or_default()[way]);
            let text = format!("{}, with {count}", vertex_name(expression, hub.vertex));
            add(["most arcs in", "most arcs out"][way], text, Some(Exhibit::Vertex(hub.vertex)));
        }

        add("twins", self.twins_in_words(), None);
        for Twins { vertices, adjacent } in self.twins.iter().take(most_classes) {
            let class = Witness::vertices("class of twins", vertices.iter().copied());
            let (count, kind) =
                (grouped(vertices.len()), if *adjacent { "adjacent" } else { "not adjacent" });
            let text = format!(
                "{count}, {kind}: {}",
                abbreviated(vertices.iter().map(|&vertex| vertex_name(expression, vertex)), ", ")
            );
            let sentence = format!(
                "These {count} twins are interchangeable: {}. They are {kind} to each other, and each has the same other neighbours.",
                class.in_brief(expression)
            );
            add("", text, Some(Exhibit::Several(class, sentence)));
        }
        for (position, &Hub { vertex, degree, arcs }) in
            self.hubs.iter().filter(|hub| hub.degree > 0).enumerate()
        {
            let arcs =
                arcs.map(|[inward, outward]| format!(" ({} in, {} out)", grouped(inward), grouped(outward)));
            let text = format!(
                "{}: {}{}",
                vertex_name(expression, vertex),
                counted(degree, "neighbour", "neighbours"),
                arcs.unwrap_or_default()
            );
            add(if position == 0 { "hubs" } else { "" }, text, Some(Exhibit::Vertex(vertex)));
        }
        entries
    }

    /// The main facts of the overview, in one sentence.
    pub fn gist(&self) -> String {
        let mut parts = vec![counted(self.components.sizes().len(), "component", "components")];
        parts.push(match (self.components.cycle(), dropped_loops(self.expression)) {
            (Some(_), _) => "has a cycle".into(),
            (None, Some(_)) => "no cycle but the dropped loops".into(),
            (None, None) => "no cycle".into(),
        });
        let (kind, hub) = self
            .most_arcs
            .map_or(("neighbours", self.hubs.first().copied()), |[hub, _]| ("arcs in", Some(hub)));
        parts.extend(
            hub.filter(|hub| hub.degree > 0)
                .map(|hub| format!("most {kind}: {}", name(self.expression, hub.vertex))),
        );
        parts.push(counted(
            self.twins.len(),
            "set of interchangeable vertices",
            "sets of interchangeable vertices",
        ));
        format!("{}.", parts.join("; "))
    }

    fn twins_in_words(&self) -> String {
        let vertices: usize = self.twins.iter().map(|class| class.vertices.len()).sum();
        match self.twins.len() {
            0 => "none: no two vertices are interchangeable".into(),
            count => format!(
                "{} interchangeable vertices, in {}",
                grouped(vertices),
                counted(count, "class", "classes")
            ),
        }
    }
}
