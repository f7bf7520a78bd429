//! The answer for the whole graph.

use std::sync::Arc;

use super::{Components, textbook};
use crate::expr::{Expression, Node, VertexId, Way};
use crate::problems::underlying::Underlying;
use crate::problems::{Expanded, Solution, SolveError};
use crate::progress::{Progress, Stopped};
use crate::report::{Column, Datum, Field, Report, VertexTable, Witness};
use crate::text::{counted, grouped};

pub(super) struct Split<'e> {
    expression: &'e Expression,
    components: Arc<Components>,
    per_vertex: bool,
}

impl<'e> Split<'e> {
    pub fn new(expression: &'e Expression, per_vertex: bool, progress: &Progress) -> Result<Self, Stopped> {
        Ok(Self { expression, components: Components::of(expression.root(), progress)?.into(), per_vertex })
    }
}

impl Solution for Split<'_> {
    fn report(&self) -> Report {
        let (Self { expression, components, per_vertex }, mut report) = (self, Report::default());
        report.line("components", in_words(components.sizes()));
        components.strong_sizes().into_iter().for_each(|sizes| report.line("  strong", in_words(sizes)));
        report.line("cycle", components.witness().map_or("none".into(), |cycle| cycle.in_full(expression)));
        report.remarks.extend(dropped_loops(expression));
        report.fields = components.fields();
        report.per_vertex = per_vertex.then(|| vertex_table(expression.root(), components));
        report
    }

    fn verify(&self, graph: &Expanded<'_>, progress: &Progress) -> Result<bool, SolveError> {
        let table = vertex_table(self.expression.root(), &self.components);
        Ok(textbook::confirms(
            &graph.arcs,
            self.expression.is_directed(),
            &self.components,
            &table,
            progress,
        )?)
    }
}

impl Components {
    pub(in crate::problems) fn witness(&self) -> Option<Witness> {
        Some(Witness::cycle("cycle", self.cycle()?.iter().copied()))
    }

    pub(in crate::problems) fn fields(&self) -> Vec<Field> {
        let counts = |sizes: &[usize]| {
            Datum::Record(vec![
                Field::new("count", sizes.len()),
                Field::new("largest", *sizes.first().unwrap_or(&0)),
            ])
        };
        vec![
            Field::new("components", counts(self.sizes())),
            Field::new("strong_components", self.strong_sizes().map_or(Datum::NULL, counts)),
            Field::new("cycle", self.cycle().map_or(Datum::NULL, |cycle| Datum::Vertices(cycle.into()))),
        ]
    }
}

/// Describes components of these `sizes`, which descend, as in "3, the largest of 40 vertices".
pub(in crate::problems) fn in_words(sizes: &[usize]) -> String {
    let singles = sizes.len() - sizes.partition_point(|&size| size > 1);
    match *sizes {
        [] => "0".into(),
        [_] => "1, so all is connected".into(),
        [1, ..] => format!("{}, each a single vertex", grouped(singles)),
        [largest, ..] => {
            let singles = if singles > 0 {
                format!("; {}", counted(singles, "is a single vertex", "are single vertices"))
            } else {
                String::new()
            };
            format!("{}, the largest of {} vertices{singles}", grouped(sizes.len()), grouped(largest))
        }
    }
}

/// A remark that the file had loops, which were dropped on reading; `None` if it had none.
pub(in crate::problems) fn dropped_loops(expression: &Expression) -> Option<String> {
    let count = expression.provenance.looped_vertices;
    (count > 0).then(|| {
        format!(
            "a loop is a cycle too, and the loops on {} were dropped on reading",
            counted(count, "vertex", "vertices")
        )
    })
}

/// The values of each vertex in the graph of `node`, which has these `components`.
pub(super) fn vertex_table(node: Node<'_>, components: &Arc<Components>) -> VertexTable {
    let first = node.vertex_range().start;
    let column = |name, value: fn(&Components, VertexId) -> Option<usize>| {
        let components = Arc::clone(components);
        Column::computed(name, move |offset| value(&components, VertexId(first + offset as u32)).into())
    };
    let mut columns = vec![
        column("component", |found, vertex| Some(found.component(vertex) + 1)),
        column("component_size", |found, vertex| Some(found.sizes()[found.component(vertex)])),
        Column::new("degree", Underlying::of(node.expression()).node(node).degrees(Way::Out)),
    ];
    if node.expression().is_directed() {
        columns.extend([
            column("strong_component", |found, vertex| Some(found.strong_component(vertex)? + 1)),
            Column::new("in_degree", node.degrees(Way::In)),
            Column::new("out_degree", node.degrees(Way::Out)),
            column("layer", Components::layer),
        ]);
    }
    VertexTable::new("The component of each vertex", columns).ranked_by("degree")
}
