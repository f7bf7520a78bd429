//! An edge list on its side, as PyTorch Geometric has it: a row of tails, a row of heads, and
//! perhaps a row of weights.

use foldhash::HashSet;

use super::collector::Collector;
use super::edge_weights::Key;
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::guess::{Column, Content, Naming, Sample, named_pairs};
use super::scan::real_number;
use super::table::rows::{Field, Rows};
use crate::text::grouped;

pub const FORMAT: Format = Format {
    names: &["edge-index"],
    title: "a row of tails above a row of heads",
    fits,
    lists_only_edges: true,
    collect,
    ..Format::PLAIN
};

/// Whether the rows start with the names of the two ends.
fn are_named(tails: &str, heads: &str) -> bool {
    named_pairs(&[tails, heads]).first().is_some_and(|pair| pair.naming == Naming::Plain)
}

/// Two long rows of small numbers make no loop, and are sorted or list each edge both ways.
fn fits(sample: &Sample<'_>) -> bool {
    let ([tails, heads] | [tails, heads, _]) = &sample.rows[..] else { return false };
    if !sample.is_whole || sample.is_uneven() || tails.width() < 3 {
        return false;
    } else if are_named(tails.get(0), heads.get(0)) {
        return tails.get(1) != heads.get(0) && tails.get(0) != heads.get(1) && !tails.get(0).ends_with('1');
    } else if sample.rows.len() == tails.width() {
        return false;
    }
    let [tails, heads] = [tails, heads].map(|row| Column::of_cells(row.from(0).collect()));
    let numbers =
        |column: &Column<'_>| column.cells.iter().filter_map(|cell| real_number(cell)).collect::<Vec<_>>();
    let width = tails.cells.len();
    let arcs: HashSet<_> = tails.pairs(&heads).collect();
    let is_symmetric = width >= 6 && arcs.iter().all(|&(tail, head)| arcs.contains(&(head, tail)));
    let is_sorted = numbers(&tails).is_sorted() && (width >= 6 || tails.cells.first() == tails.cells.get(1));
    let are_small = width >= 16
        || numbers(&tails).into_iter().chain(numbers(&heads)).all(|number| number <= 2.0 * width as f64);
    tails.content == Content::Whole
        && heads.content == Content::Whole
        && tails.wasted(&heads) == 0
        && are_small
        && (is_sorted || is_symmetric)
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let sample = Sample::of(out.text, false);
    let mut rows = Rows::new(sample.text, sample.separator).of_any_width();
    let mut next = |what: &str| -> Parsed<Vec<Field<'_>>> {
        let line = rows
            .next_filled()?
            .ok_or_else(|| Fault::cut_off(sample.text, format!("it has no row of {what}")))?;
        rows.check_width(line)?;
        Ok(std::mem::take(&mut rows.fields))
    };
    let (tails, heads) = (next("tails")?, next("heads")?);
    let weights = next("weights").unwrap_or_default();
    if let Ok(extra) = next("more") {
        return Err(Fault::at(extra[0].raw, "expected only a row of tails, one of heads and one of weights"));
    }
    if tails.len() != heads.len() {
        let [tails, count] = [tails.len(), heads.len()].map(grouped);
        return Err(Fault::at(
            heads[0].raw,
            format!("there are {tails} tails, but {count} heads in this row"),
        ));
    }
    if let Some(extra) = weights.get(tails.len()).filter(|_| out.edge_weights.are_wanted()) {
        return Err(Fault::at(extra.raw, "this row has more weights than there are edges"));
    }
    let has_names = are_named(tails[0].raw, heads[0].raw);
    let key = weights.first().filter(|_| has_names).map_or(Key::OWN, |name| Key::named(name.raw));
    for (position, (tail, head)) in tails.iter().zip(&heads).enumerate().skip(has_names.into()) {
        if let Some(weight) = weights.get(position) {
            out.edge_weights.give(key, weight.raw, weight.raw);
        }
        let ends = (out.vertices.named(&tail.text(), tail.raw)?, out.vertices.named(&head.text(), head.raw)?);
        out.link(ends.0, ends.1, None, tail.raw)?;
    }
    Ok(())
}
