//! Reading a table of edges, and handing any edge to the collector.

use super::direction::Mark;
use super::ends;
use super::fields::Fields;
use super::nodes::{self, Reference};
use super::table::Table;
use super::value::Value;
use crate::formats::document::ValueKind;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::Key;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::scan::{is_any, whole_number};
use crate::text::{counted, quoted};

/// Adds the edge that is written `at` a value. Each of its `attributes` is a scalar.
#[inline]
pub fn link<'a, 'd>(
    [tail, head]: [u32; 2],
    direction: Option<Direction>,
    attributes: impl Iterator<Item = (&'a str, Value<'d>)>,
    at: Value<'_>,
    out: &mut Collector<'_>,
) -> Parsed {
    for (name, value) in attributes {
        if out.edge_weights.needs(Key::named(name)) && !is_any(name, &["directed", "undirected"]) {
            out.edge_weights.give(Key::named(name), &value.text(), value.place());
        }
    }
    out.link(tail, head, direction, at.place())
}

/// Reads records as edges, one after the other.
pub struct Edges {
    /// Those that hold the tail and the head.
    keys: [String; 2],
    reference: Reference,
    /// Whether a null end leaves the other as a vertex, as in a table that declares none.
    keeps_lone_ends: bool,
    /// The end that is written like `2.0` throughout, where the other is written like `2`.
    floating: Option<usize>,
    lone_count: usize,
    has_unmarked: bool,
    of_unmarked: Option<Direction>,
}

impl Edges {
    /// For records like this first one.
    pub fn like(first: &Fields<'_>, row: Value<'_>, out: &mut Collector<'_>) -> Parsed<Self> {
        let keys = first.keys();
        Ok(Self {
            keys: ends::choose(&keys, row, out)?.map(|end| keys[end].into()),
            reference: Reference::Id,
            keeps_lone_ends: false,
            floating: None,
            lone_count: 0,
            has_unmarked: false,
            of_unmarked: None,
        })
    }

    /// Where the ends are among the `fields`, and their values.
    #[inline]
    fn ends<'d>(&self, fields: &Fields<'d>, row: Value<'d>) -> Parsed<([usize; 2], [Value<'d>; 2])> {
        let positions = match self.keys.each_ref().map(|key| fields.position(key)) {
            [Some(tail), Some(head)] => [tail, head],
            [tail, _] => {
                ends::named(&fields.keys()).ok_or_else(|| self.lacks(usize::from(tail.is_some()), row))?
            }
        };
        Ok((positions, [identity(fields.0[positions[0]].1)?, identity(fields.0[positions[1]].1)?]))
    }

    fn lacks(&self, end: usize, row: Value<'_>) -> Fault {
        row.fault(format!("this edge has no {}", quoted(&self.keys[end])))
    }

    #[inline]
    pub fn add<'d>(&mut self, fields: &Fields<'d>, row: Value<'d>, out: &mut Collector<'_>) -> Parsed {
        let (positions, ends) = self.ends(fields, row)?;
        if let Some(null) = ends.iter().position(|end| end.is_null()) {
            if !self.keeps_lone_ends || ends[1 - null].is_null() {
                return Err(self.lacks(null, row));
            }
            self.lone_count += 1;
            return self.vertex(ends, 1 - null, out).map(drop);
        }
        let mut pair = [self.vertex(ends, 0, out)?, self.vertex(ends, 1, out)?];
        let mark = Mark::of(fields);
        match mark {
            None => self.has_unmarked = true,
            Some(mark) => self.of_unmarked = self.of_unmarked.or(mark.of_others()),
        }
        if mark == Some(Mark::Arrows { to: false, from: true }) {
            pair.reverse();
        }
        // The keys of records may come in any order, so a position counts only where it is asked for.
        if let Some(column) = out.edge_weights.column_asked_for().filter(|column| !positions.contains(column))
            && let Some((_, value)) = fields.0.get(column)
        {
            out.edge_weights.give(Key::column(column, None), &value.text(), value.place());
        }
        link(pair, mark.map(Mark::direction), fields.scalars(&positions), ends[0], out)
    }

    #[inline]
    fn vertex(&self, ends: [Value<'_>; 2], end: usize, out: &mut Collector<'_>) -> Parsed<u32> {
        if self.floating == Some(end) {
            return out
                .vertices
                .refer_to(ends[end].text().trim_end_matches(".0"), nodes::place(ends[end], out));
        }
        self.reference.vertex(ends[end], out)
    }

    pub fn finish(self, out: &mut Collector<'_>) {
        if self.has_unmarked {
            out.pairs.direction = out.pairs.direction.or(self.of_unmarked);
        }
        if let Some(end) = self.floating {
            out.note(format!("every {} is written like 2.0, and was read like 2", quoted(&self.keys[end])));
        }
        if self.lone_count > 0 {
            out.note(format!(
                "{} a null for one end, and gave only a vertex",
                counted(self.lone_count, "row has", "rows have")
            ));
        }
    }

    /// pandas writes a column of whole numbers with fractions once it holds a null.
    fn find_floating(&self, table: &Table<'_>) -> Option<usize> {
        let is_floating = |end: Value<'_>| {
            end.kind() == ValueKind::Literal && end.text().strip_suffix(".0").and_then(whole_number).is_some()
        };
        let holds_for = |end: usize| {
            let mut occurs = false;
            let all = table.each(|fields, row| {
                let (_, ends) = self.ends(fields, row)?;
                occurs |= !ends[end].is_null();
                let fits = (ends[end].is_null() || is_floating(ends[end])) && !is_floating(ends[1 - end]);
                if fits { Ok(()) } else { Err(Fault::enough()) }
            });
            all.is_ok() && occurs
        };
        (0..2).find(|&end| holds_for(end))
    }
}

/// A d3 simulation replaces each end by the node itself.
#[inline]
fn identity(end: Value<'_>) -> Parsed<Value<'_>> {
    if !end.is_map() {
        return Ok(end);
    }
    Fields::of(end).find(&["id", "index", "name"]).ok_or_else(|| end.fault("this end has no `id`"))
}

/// Reads the `nodes`, and then the edges of `table`.
pub fn read<'d>(
    table: &Table<'d>,
    nodes: Option<Value<'d>>,
    is_mixed: bool,
    out: &mut Collector<'_>,
) -> Parsed {
    let mut first = None;
    let walk = table.each(|fields, row| {
        let edges = Edges::like(fields, row, out)?;
        first = Some((edges.ends(fields, row)?.1[0], edges));
        Err(Fault::enough())
    });
    let Some((tail, mut edges)) = first else {
        walk?;
        return nodes.map_or(Ok(()), |nodes| nodes::declare_all(nodes, None, out).map(drop));
    };
    if let Some(nodes) = nodes {
        let reference = nodes::declare_all(nodes, Some(tail), out)?;
        edges.reference = nodes::settle(reference, out, |visit| {
            table.each(|fields, row| edges.ends(fields, row)?.1.into_iter().try_for_each(&mut *visit))
        });
    } else {
        edges.keeps_lone_ends = true;
        edges.floating = edges.find_floating(table);
    }
    edges.of_unmarked = is_mixed.then_some(Direction::Directed);
    table.each(|fields, row| edges.add(fields, row, out))?;
    edges.finish(out);
    Ok(())
}
