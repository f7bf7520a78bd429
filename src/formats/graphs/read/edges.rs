//! Tables in which each row is an edge, or one vertex alone.

use super::nodes::describe;
use super::number_pairs::{read_number_pairs, read_unread};
use super::oddities::Oddities;
use super::values::Values;
use crate::formats::Remedy;
use crate::formats::graphs::collector::{Collector, Side};
use crate::formats::graphs::edge_weights::EdgeValue;
use crate::formats::graphs::escape::unescaped;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::marks::Mark;
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::python;
use crate::formats::graphs::reading::{Columns, EdgeList, Ids};
use crate::formats::graphs::scan::whole_number;
use crate::formats::graphs::table::{Cell, Row, Rows, Separator, comment};
use crate::formats::graphs::vocabulary::names_a_total;
use crate::formats::message::{Message, message};
use crate::text::quoted;

/// Reads every one of the `rows` of a text.
pub fn read<'t>(mut rows: Rows<'t>, list: &EdgeList<'t>, out: &mut Collector<'t>) -> Parsed<Oddities<'t>> {
    let mut reader = EdgeReader::new(list.columns);
    reader.values.name_columns(&list.names, out);
    reader.values.has_fixed_width = list.header.is_some() && list.names.len() > 2;
    // The fast path for rows of two numbers applies once the first edge has shown two cells.
    let is_simple = list.columns.ends == [0, 1]
        && matches!(list.columns, Columns { ids: Ids::Names, list_separator: None, .. })
        && !out.has_two_sides;
    loop {
        let are_pairs = is_simple && reader.width == Some(2);
        if are_pairs {
            rows.rest = read_number_pairs(rows.rest, rows.separator, out)?;
        }
        if !rows.advance()? {
            read_unread(rows.separator, are_pairs, out)?;
            return Ok(reader.finish(out));
        }
        let line = rows.row.line;
        if rows.row.cells.is_empty() {
            // A row without cells is a blank line or a comment.
            if is_like_a_row(line, rows.separator, [list.width, list.names.len()]) {
                reader.oddities.comment_like_a_row.get_or_insert(line);
            }
        } else if let Some(header) = list.header.filter(|&header| header == line) {
            // The header itself is among the rows if lines above it are read too. Only a copy is odd.
            if !std::ptr::eq(header, line) {
                reader.oddities.repeated_header.get_or_insert(line);
            }
        } else {
            refuse_arrow_as_head(&rows.row, list.columns.ends[1])?;
            reader.add(&rows.row, out)?;
        }
    }
}

/// Whether the comment `line` could be a row whose first name starts with `#` or `%`: no blank follows the
/// sign, and it has one of these `widths`.
pub fn is_like_a_row(line: &str, separator: Separator, widths: [usize; 2]) -> bool {
    let is_tight = |text: &&str| text.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    let width = comment(line).filter(is_tight).map(|text| Rows::of_line(text, separator).width());
    width.is_some_and(|width| width > 1 && widths.contains(&width))
}

/// Fails if the column `head` holds an arrow, as in `a -> b`, which would otherwise become a vertex.
#[inline]
fn refuse_arrow_as_head(row: &Row<'_>, head: usize) -> Parsed {
    match row.cells.get(head).filter(|cell| row.width() > 2 && !cell.is_quoted) {
        Some(cell) if ["->", "--", "<->", "-", "→"].contains(&cell.place) => {
            let arrow = quoted(cell.place);
            let message = message!(
                "a row is two names with no {arrow} between them; {} skips that column, and a DOT file needs `graph {{ … }}` around its edges",
                Remedy::Columns([0, 2])
            );
            Err(Fault::at(cell.place, message))
        }
        _ => Ok(()),
    }
}

/// Takes the rows of a table of edges one by one, from a text or from the records of a document.
pub struct EdgeReader<'t> {
    columns: Columns,
    pub values: Values,
    /// How many cells the first edge has.
    width: Option<usize>,
    oddities: Oddities<'t>,
}

impl<'t> EdgeReader<'t> {
    pub fn new(columns: Columns) -> Self {
        Self { columns, values: Values::new(columns), width: None, oddities: Oddities::default() }
    }

    /// Reads one row: an edge if both ends are filled, and otherwise at most a vertex.
    #[inline]
    pub fn add(&mut self, row: &Row<'t>, out: &mut Collector<'_>) -> Parsed {
        match self.columns.ends.map(|column| row.cells.get(column).filter(|cell| cell.is_filled())) {
            [Some(tail), Some(head)] => self.add_edge(tail, head, row, out),
            [tail, head] => self.add_other(tail, head, row, out),
        }
    }

    /// Settles the direction of the rows that had no mark of their own, and returns what was odd.
    pub fn finish(self, out: &mut Collector<'_>) -> Oddities<'t> {
        out.pairs.direction = out.pairs.direction.or(self.values.of_unmarked());
        self.oddities
    }

    /// Reads a row with both ends. It gives several edges if the head's cell is a list, and up to two arcs if
    /// it has a cost for each direction.
    #[inline]
    fn add_edge(
        &mut self,
        tail: &Cell<'_>,
        head: &Cell<'_>,
        row: &Row<'t>,
        out: &mut Collector<'_>,
    ) -> Parsed {
        if self.width != Some(row.width()) {
            self.look_at_width(row);
        }
        if row.width() > 2 {
            self.values.give(row, out)?;
        }
        let mark = self.values.mark(row, &mut self.oddities);
        let link = |ends: [u32; 2], weight, out: &mut Collector<'_>| {
            let ends = if mark == Some(Mark::Backward) { [ends[1], ends[0]] } else { ends };
            out.link_weighing(ends, mark.map(Mark::direction), weight, row.line)
        };
        let tail = self.vertex(Side::Left, &tail.text, tail.place, out)?;
        if let Some(separator) = self.columns.list_separator {
            // A neighbour without a weight of its own gets that of the row.
            let of_row = out.edge_weights.take();
            return python::entries(&head.text, separator).try_for_each(|entry| {
                let head_vertex = self.vertex(Side::Right, entry.name, head.place, out)?;
                out.edge_weights.give_printed(entry.value, head.place);
                link([tail, head_vertex], out.edge_weights.take().or(of_row), out)
            });
        }
        let head = self.vertex(Side::Right, &head.text, head.place, out)?;
        let Some([there, back]) = self.values.both_ways(row, &mut self.oddities, out) else {
            return link([tail, head], out.edge_weights.take(), out);
        };
        // The costs say which arcs there are, so the graph is directed even if every arc is closed.
        out.pairs.direction = Some(Direction::Directed);
        for (ends, weight) in [([tail, head], there), ([head, tail], back)] {
            // pgRouting writes a negative cost for "no arc". With `--rates`, a negative weight is no such
            // mark.
            if matches!(weight, EdgeValue::Finite(cost) if cost.is_negative()) && !out.options.rates {
                self.oddities.closed_arcs += 1;
            } else {
                out.link_weighing(ends, None, weight, row.line)?;
            }
        }
        Ok(())
    }

    /// Takes a row that lacks an end. It declares a vertex, is skipped, or is an error.
    fn add_other(
        &mut self,
        tail: Option<&Cell<'_>>,
        head: Option<&Cell<'_>>,
        row: &Row<'t>,
        out: &mut Collector<'_>,
    ) -> Parsed {
        let Columns { ends, vertex, allows_gaps, .. } = self.columns;
        // Row numbers may stand before a lone name, so cells before the ends are not counted. A row that
        // stops before the column of an end may be cut off, and is not whole.
        let filled = row.cells.iter().skip(ends[0].min(ends[1])).filter(|cell| cell.is_filled()).count();
        let is_whole = row.full_width > ends[0].max(ends[1]);
        let (side, alone, oddity) = match (tail, head, vertex.and_then(|column| row.cells.get(column))) {
            // A name alone in its row.
            (Some(tail), ..) if filled == 1 && !allows_gaps => {
                (Side::Left, tail, &mut self.oddities.lone_name)
            }
            // A tail with an empty head, as the root's row `ann,,1990` under `employee,manager,born`.
            (Some(tail), ..) if filled == 1 || allows_gaps && is_whole => {
                (Side::Left, tail, &mut self.oddities.lone_end)
            }
            (_, Some(head), _) if out.groups.is_some() => {
                let message = format!(
                    "the row has no member for the group {}: column {} is empty",
                    quoted(&head.text),
                    ends[0] + 1
                );
                return Err(Fault::at(row.cells.get(ends[0]).map_or(row.line, |cell| cell.place), message));
            }
            (_, Some(head), _) if allows_gaps && is_whole => (Side::Right, head, &mut self.oddities.lone_end),
            // In Neo4j's export, a row with an `_id` and no ends is a vertex with its attributes.
            (None, None, Some(id)) => {
                let vertex = out.vertices.named(&id.text, id.place)?;
                return describe(vertex, self.values.names(), row, out);
            }
            // A spreadsheet may number or format more rows than are filled in.
            (None, None, None) if is_whole && !self.values.names().is_empty() => {
                self.oddities.without_ends.get_or_insert(row.line);
                return Ok(());
            }
            _ => {
                let (end, column) = if tail.is_none() { ("source", ends[0]) } else { ("target", ends[1]) };
                let mut message =
                    Message::from(format!("the row has no {end}: column {} is empty", column + 1));
                if names_a_total(row.get(0)) {
                    message = message!("{}; if this row holds totals, delete it", message);
                } else if out.pairs.count() == 0 && out.options.columns.is_none() {
                    message = message!(
                        "{}; each row must be one edge, and {} names the columns of its ends",
                        message,
                        Remedy::AnyColumns
                    );
                }
                return Err(Fault::at(row.cells.get(column).map_or(row.line, |cell| cell.place), message));
            }
        };
        oddity.get_or_insert(row.line);
        self.vertex(side, &alone.text, alone.place, out).map(drop)
    }

    /// Records the width of the first edge, and the oddities of that row or of a later one with another
    /// width.
    fn look_at_width(&mut self, row: &Row<'t>) {
        let is_first = self.width.is_none();
        let (width, named) = (*self.width.get_or_insert(row.width()), self.values.names().len());
        if named > 0 && row.from(width.max(named)).next().is_some() {
            self.oddities.past_header.get_or_insert(row.line);
        }
        if self.oddities.other_width.is_some() {
            return;
        }
        self.oddities.other_width = (!is_first).then_some(row.line);
        // A single column before the ends is taken for row numbers, which are no values of the edges.
        let has_row_numbers = self.columns.ends[0].min(self.columns.ends[1]) == 1;
        let others =
            (usize::from(has_row_numbers)..row.width()).filter(|&column| self.values.is_value(column));
        // networkx's attributes are no names, however many cells they make.
        let mut texts = others.map(|column| row.get(column)).take_while(|text| !python::is_dictionary(text));
        self.oddities.has_other_columns |= texts.any(|text| !text.is_empty());
    }

    /// The vertex that the cell `id` means, as the tail (`Side::Left`) or the head (`Side::Right`).
    #[inline]
    fn vertex(&mut self, side: Side, id: &str, place: &str, out: &mut Collector<'_>) -> Parsed<u32> {
        match self.columns.ids {
            Ids::Escaped if id.contains('\\') => out.end(side, &unescaped(id), place),
            Ids::Names | Ids::Escaped => out.end(side, id, place),
            Ids::WithPointIn(column) => {
                // One column is expected to write `2.0` and the other `2`. A cell that breaks this is
                // recorded, so that the table can be read again with the names as they stand.
                let has_point = self.columns.ends[usize::from(side == Side::Right)] == column;
                let digits = if has_point { id.strip_suffix(".0") } else { Some(id) };
                let digits = digits.filter(|digits| whole_number(digits).is_some());
                self.oddities.lacks_point |= digits.is_none();
                out.end(side, digits.unwrap_or(id), place)
            }
            Ids::Declared | Ids::Positions => declared_vertex(self.columns.ids, id, place, out),
        }
    }
}

/// The vertex that `id` refers to in a file that declares its vertices.
#[inline]
pub fn declared_vertex(ids: Ids, id: &str, place: &str, out: &mut Collector<'_>) -> Parsed<u32> {
    if ids != Ids::Positions {
        return out.vertices.refer_to(id, out.lasting(place));
    }
    let count = out.vertices.names().len() as u64;
    whole_number(id).filter(|&position| position < count).map(|position| position as u32).ok_or_else(|| {
        let known = count
            .checked_sub(1)
            .map_or("there are none".into(), |last| format!("their positions are 0 to {last}"));
        Fault::at(place, format!("there is no node {}: {known}", quoted(id)))
    })
}
