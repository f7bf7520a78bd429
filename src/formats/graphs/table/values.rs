//! What a row of an edge list holds beside its ends.

use super::comments::Comments;
use super::rows::{Field, Separator, split_line};
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::{Key, python};
use crate::formats::graphs::fault::{Fault, Parsed, offset_of};
use crate::formats::graphs::guess::{Columns, Layout};
use crate::text::counted;

/// Gives the values of rows to their edges.
pub struct Values<'a, 't> {
    layout: &'a Layout<'t>,
    is_konect: bool,
    widest: usize,
}

impl<'a, 't> Values<'a, 't> {
    pub fn new(layout: &'a Layout<'t>, comments: &Comments<'t>) -> Self {
        Self { layout, is_konect: comments.is_konect, widest: 2 }
    }

    /// Where weights are not wanted, some rows suffice to tell whether there are any.
    #[inline]
    pub fn give(&mut self, fields: &[Field<'t>], out: &mut Collector<'t>) -> Parsed {
        let count = out.pairs.count();
        let is_sampled = count < 1000 || count.is_multiple_of(1024) || fields.len() > self.widest;
        if is_sampled || out.edge_weights.are_wanted() { self.give_all(fields, out) } else { Ok(()) }
    }

    fn give_all(&mut self, fields: &[Field<'t>], out: &mut Collector<'t>) -> Parsed {
        let Layout { ref names, separator, header_line, columns, .. } = *self.layout;
        let Columns { tail, head, direction, vertex, arrow, .. } = columns;
        self.widest = self.widest.max(fields.len());
        for (column, field) in fields.iter().enumerate() {
            if column == tail || column == head || [direction, vertex, arrow].contains(&Some(column)) {
                continue;
            } else if field.raw == "#" && separator == Separator::Blanks {
                break;
            } else if python::is_dictionary(field.raw) {
                // Without quotes around it, its blanks and commas have split it.
                let rest = split_line(&out.text[offset_of(field.raw, out.text)..]).0;
                python::give_entries(if field.quoted { field.raw } else { rest }, &mut out.edge_weights);
                if field.quoted || field.raw.ends_with('}') {
                    continue;
                }
                break;
            }
            let is_past_header = header_line.is_some() && names.len() > 2 && column >= names.len();
            if is_past_header
                && out.edge_weights.are_wanted()
                && field.raw.starts_with(|c: char| c.is_ascii_digit())
            {
                let columns = counted(names.len(), "column", "columns");
                let message = format!(
                    "the header has only {columns}, so this row's weight is in doubt; quote a name or a number that holds a separator"
                );
                return Err(Fault::at(field.raw, message));
            }
            let name = names.get(column).copied().or((self.is_konect && column == 2).then_some("weight"));
            out.edge_weights.give(Key::column(column, name), field.raw, field.raw);
        }
        Ok(())
    }
}
