//! An edge list on its side, as PyTorch Geometric has it: a row of tails, a row of heads, and
//! perhaps a row of weights.

use crate::formats::graphs::collector::{Collector, Side};
use crate::formats::graphs::edge_weights::Key;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::table::{Cell, Rows};
use crate::text::grouped;

/// Reads the two or three `rows`. If `has_names`, each starts with its name, such as `source`.
pub fn read<'t>(rows: Rows<'t>, has_names: bool, out: &mut Collector<'t>) -> Parsed {
    let mut rows = rows.of_any_width();
    let mut next = || -> Parsed<Option<Vec<Cell<'_>>>> {
        if rows.next_filled()?.is_none() {
            return Ok(None);
        }
        rows.check_width()?;
        Ok(Some(std::mem::take(&mut rows.row.cells)))
    };
    let missing = |what: &str| Fault::cut_off(out.text, format!("it has no row of {what}"));
    let (tails, heads) = (next()?.ok_or_else(|| missing("tails"))?, next()?.ok_or_else(|| missing("heads"))?);
    let weights = next()?.unwrap_or_default();
    if let Some(extra) = next()? {
        return Err(Fault::at(
            extra[0].place,
            "expected only a row of tails, one of heads and one of weights",
        ));
    }
    if tails.len() != heads.len() {
        let [tails, count] = [tails.len(), heads.len()].map(grouped);
        return Err(Fault::at(
            heads[0].place,
            format!("there are {tails} tails, but {count} heads in this row"),
        ));
    }
    if let Some(extra) = weights.get(tails.len()).filter(|_| out.edge_weights.are_wanted()) {
        return Err(Fault::at(extra.place, "this row has more weights than there are edges"));
    }
    // A row of weights without a name has `Key::OWN`, the key for a value that a format defines as the
    // weight.
    let key = weights.first().filter(|_| has_names).map_or(Key::OWN, |name| Key::named(&name.text));
    for (position, (tail, head)) in tails.iter().zip(&heads).enumerate().skip(has_names.into()) {
        if let Some(weight) = weights.get(position) {
            out.edge_weights.give(key, &weight.text, weight.place);
        }
        let ends =
            (out.end(Side::Left, &tail.text, tail.place)?, out.end(Side::Right, &head.text, head.place)?);
        out.link(ends.0, ends.1, None, tail.place)?;
    }
    Ok(())
}
