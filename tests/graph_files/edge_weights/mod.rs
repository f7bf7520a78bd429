//! Weights on the edges of graph files.

mod choosing;
mod commands;
mod formats;
mod round_trip;
mod rounding;

use graphexpr::internal::formats::EdgeWeightChoice;
use graphexpr::internal::formats::graphs::ColumnName;

use crate::support::{File, Read, file};

fn weighted(name: &str, text: &str) -> File {
    file(name, text).with(|options| options.edge_weights = EdgeWeightChoice::Own)
}

fn keyed(name: &str, text: &str, key: &str) -> File {
    file(name, text)
        .with(|options| options.edge_weights = EdgeWeightChoice::Key(ColumnName::single(key).unwrap()))
}

impl File {
    /// Asserts its edges, sorted, as `a-b:2` or `a>b:2`.
    #[track_caller]
    fn has(self, expected: &str) -> Read {
        let read = self.read();
        let expression = &read.expression;
        let describe = |(tail, head)| {
            let weight = expression.edge_weight(tail, head).unwrap();
            let (tail, head) = (expression.name(tail), expression.name(head));
            match expression.is_directed() {
                true => format!("{tail}>{head}:{weight}"),
                false => format!("{}-{}:{weight}", tail.min(head), tail.max(head)),
            }
        };
        let mut edges: Vec<String> = expression.root().edges().map(describe).collect();
        edges.sort();
        assert_eq!(edges.join(" "), expected, "{}", read.notes);
        read
    }
}
