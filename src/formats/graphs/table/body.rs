//! The rows of an edge list.

use super::comments::Comments;
use super::nodes::describe;
use super::number_pairs::read_number_pairs;
use super::rows::{Field, Rows, Separator, comment};
use super::values::Values;
use crate::formats::graphs::arrow::Arrow;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::python;
use crate::formats::graphs::escape::unescaped;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::guess::{Columns, Layout};
use crate::formats::graphs::name_list;
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::scan::whole_number;
use crate::text::quoted;

/// What was odd about the rows, each with the first line that shows it.
#[derive(Default)]
pub struct Oddities<'t> {
    /// How many fields the first edge has.
    width: Option<usize>,
    pub other_width: Option<&'t str>,
    pub has_other_columns: bool,
    /// A row with a value beyond the header and beyond the first edge.
    pub past_header: Option<&'t str>,
    pub lone_name: Option<&'t str>,
    pub lone_end: Option<&'t str>,
    pub comment_like_a_row: Option<&'t str>,
    /// Files that were joined have a header each.
    pub repeated_header: Option<&'t str>,
    /// Whether a row is not written as [`Columns::with_point`] expects.
    pub lacks_point: bool,
}

/// Reads rows into a collector.
pub struct Body<'a, 't> {
    layout: &'a Layout<'t>,
    comments: &'a Comments<'t>,
    values: Values<'a, 't>,
    oddities: Oddities<'t>,
}

impl<'a, 't> Body<'a, 't> {
    /// Reads every row of `text`.
    pub fn read(
        layout: &'a Layout<'t>,
        comments: &'a Comments<'t>,
        text: &'t str,
        out: &mut Collector<'t>,
    ) -> Parsed<Oddities<'t>> {
        let mut body =
            Self { layout, comments, values: Values::new(layout, comments), oddities: Oddities::default() };
        body.read_rows(text, out)?;
        Ok(body.oddities)
    }

    fn read_rows(&mut self, text: &'t str, out: &mut Collector<'t>) -> Parsed {
        let mut rows = self.layout.rows(text);
        let repeatable = self.layout.header_line.filter(|_| !self.layout.has_tentative_header);
        let is_simple = self.layout.columns == Columns::FIRST_TWO && !self.comments.is_bipartite;
        loop {
            if is_simple && self.oddities.width == Some(2) {
                rows.rest = read_number_pairs(rows.rest, self.layout.separator, out)?;
            }
            let Some(line) = rows.advance()? else { return Ok(()) };
            if rows.fields.is_empty() {
                self.look_at_comment(line);
            } else if Some(line) == repeatable {
                self.oddities.repeated_header.get_or_insert(line);
            } else {
                self.read_row(&rows, line, out)?;
            }
        }
    }

    fn look_at_comment(&mut self, line: &'t str) {
        let is_tight = |text: &&str| text.starts_with(char::is_alphabetic);
        if let Some(text) = comment(line).filter(is_tight)
            && !self
                .comments
                .latest
                .first()
                .is_some_and(|header| std::ptr::eq(*header, text) && !self.layout.names.is_empty())
            && let width = Rows::of_line(text, self.layout.separator).len()
            && (Some(width) == self.oddities.width || width == self.layout.names.len())
        {
            self.oddities.comment_like_a_row.get_or_insert(line);
        }
    }

    fn read_row(&mut self, row: &Rows<'t>, line: &'t str, out: &mut Collector<'t>) -> Parsed {
        let Layout { ref columns, separator, .. } = *self.layout;
        let fields = &row.fields[..];
        let is_given = |field: &&Field<'_>| !field.raw.is_empty() || separator == Separator::Blanks;
        let [tail, head] = [columns.tail, columns.head].map(|column| fields.get(column).filter(is_given));
        match (tail, head) {
            (Some(&tail), Some(&head)) => {
                self.look_at_other_fields(fields, line)?;
                if fields.len() > 2 {
                    self.values.give(fields, out)?;
                }
                let direction =
                    columns.direction.and_then(|column| Direction::named(fields.get(column)?.raw));
                let tail = self.vertex(tail, columns.tail, out)?;
                if let Some(separator) = columns.list_separator {
                    let of_row = out.edge_weights.take();
                    return name_list::entries(head.raw, separator).try_for_each(|(raw, value)| {
                        let head = self.vertex(Field { raw, ..head }, columns.head, out)?;
                        python::give_value(value, &mut out.edge_weights);
                        let weight = out.edge_weights.take().or(of_row);
                        out.link_weighing([tail, head], direction, weight, line)
                    });
                }
                let head = self.vertex(head, columns.head, out)?;
                match columns.arrow.and_then(|column| Arrow::of(fields[column].raw)) {
                    Some(Arrow::Backward) => out.link(head, tail, Some(Direction::Directed), line),
                    arrow => out.link(tail, head, arrow.map(Arrow::direction).or(direction), line),
                }
            }
            // Row numbers may stand before the name.
            (Some(&alone), None)
                if fields.iter().skip(columns.tail.min(columns.head)).filter(is_given).count() == 1 =>
            {
                self.oddities.lone_name.get_or_insert(line);
                self.vertex(alone, columns.tail, out).map(drop)
            }
            // A row that stops short may be cut off.
            (Some(&alone), None) | (None, Some(&alone))
                if self.layout.allows_gaps && row.full_width > columns.tail.max(columns.head) =>
            {
                self.oddities.lone_end.get_or_insert(line);
                self.vertex(alone, if tail.is_some() { columns.tail } else { columns.head }, out).map(drop)
            }
            (None, None) if columns.vertex.is_some_and(|column| column < fields.len()) => {
                let id = fields[columns.vertex.unwrap_or_default()];
                let vertex = out.vertices.named(&id.text(), id.raw)?;
                describe(vertex, &self.layout.names, fields, out)
            }
            _ => {
                let (end, column) =
                    if tail.is_none() { ("source", columns.tail) } else { ("target", columns.head) };
                let mut message = format!("the row has no {end}: column {} is empty", column + 1);
                if out.pairs.count() == 0 && out.options.columns.is_none() {
                    message += "; each row must be one edge, and --columns A,B names the columns of its ends";
                }
                Err(Fault::at(fields.get(column).map_or(line, |field| field.raw), message))
            }
        }
    }

    fn look_at_other_fields(&mut self, fields: &[Field<'t>], line: &'t str) -> Parsed {
        let Columns { tail, head, direction, vertex, arrow, .. } = self.layout.columns;
        let is_first = self.oddities.width.is_none();
        let width = *self.oddities.width.get_or_insert(fields.len());
        let is_new_width = width != fields.len() && self.oddities.other_width.is_none();
        if is_new_width {
            self.oddities.other_width = Some(line);
        }
        let beyond = fields.get(width.max(self.layout.names.len())..).unwrap_or_default();
        if beyond.iter().any(|field| !field.raw.is_empty()) && !self.layout.names.is_empty() {
            self.oddities.past_header.get_or_insert(line);
        }
        if fields.len() > 2
            && !fields[head].quoted
            && ["->", "--", "<->", "-", "→"].contains(&fields[head].raw)
        {
            let arrow = quoted(fields[head].raw);
            let message = format!(
                "a row is two names with no {arrow} between them; --columns 1,3 skips it, and DOT needs `graph {{ … }}` around it"
            );
            return Err(Fault::at(fields[head].raw, message));
        }
        if is_first || is_new_width {
            let is_other = |&(column, _): &(usize, _)| {
                let is_row_number = column == 0 && tail.min(head) == 1;
                ![Some(tail), Some(head), direction, vertex, arrow].contains(&Some(column)) && !is_row_number
            };
            // networkx's attributes are no names, however many fields they make.
            let mut others = fields
                .iter()
                .enumerate()
                .filter(is_other)
                .take_while(|(_, field)| !python::is_dictionary(field.raw));
            self.oddities.has_other_columns |= others.any(|(_, field)| !field.raw.is_empty());
        }
        Ok(())
    }

    fn vertex(&mut self, field: Field<'t>, column: usize, out: &mut Collector<'t>) -> Parsed<u32> {
        let mut name = field.text();
        if let Some(with_point) = self.layout.columns.with_point {
            let digits = if column == with_point { field.raw.strip_suffix(".0") } else { Some(field.raw) };
            match digits.filter(|digits| whole_number(digits).is_some()) {
                Some(digits) => name = digits.into(),
                None => self.oddities.lacks_point = true,
            }
        }
        if self.comments.is_strict && name.contains('\\') {
            name = unescaped(&name).into();
        } else if self.comments.is_bipartite {
            name = [if column == self.layout.columns.tail { "L" } else { "R" }, &name].concat().into();
        }
        out.vertices.named(&name, field.raw)
    }
}
