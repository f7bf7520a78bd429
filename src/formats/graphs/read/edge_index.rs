//! An edge list on its side, as PyTorch Geometric has it: a row of tails, a row of heads, and
//! perhaps a row of weights.

use crate::formats::graphs::collector::{Collector, Side};
use crate::formats::graphs::edge_weights::Key;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::table::{Cell, Rows};
use crate::text::grouped;

pub fn read<'t>(rows: Rows<'t>, has_names: bool, out: &mut Collector<'t>) -> Parsed {
    let mut rows = rows.of_any_width();
    let mut next = |what: &str| -> Parsed<Vec<Cell<'_>>> {
        rows.next_filled()?.ok_or_else(|| Fault::cut_off(out.text, format!("it has no row of {what}")))?;
        rows.check_width()?;
        Ok(std::mem::take(&mut rows.row.cells))
    };
    let (tails, heads) = (next("tails")?, next("heads")?);
    let weights = next("weights").unwrap_or_default();
    if let Ok(extra) = next("more") {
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
