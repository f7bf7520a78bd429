//! Tables in which each row lists the members of one group. A group's id is the number of its line.

use super::lists::split_at_colon;
use crate::formats::graphs::collector::{Collector, Side};
use crate::formats::graphs::fault::{Fault, Parsed, offset_of};
use crate::formats::graphs::memberships::as_group;
use crate::formats::graphs::python::{self, unquoted, within_brackets};
use crate::formats::graphs::scan::content_lines;
use crate::formats::graphs::table::Rows;

/// Reads each row as a group. If every line is like `[a, b]` or `choir: a b`, the lines are taken apart as
/// such, and not at the table's separator.
pub fn read<'t>(mut rows: Rows<'t>, out: &mut Collector<'t>) -> Parsed {
    let lines = content_lines(rows.rest, &['#', '%']);
    if let Some(line) = lines.clone().next().filter(|line| *line == "[" || line.starts_with("[[")) {
        return Err(Fault::at(line, "this is one list of all groups; write each group on a line of its own"));
    }
    let mut numbers = LineNumbers { text: out.text, line: 1, counted: 0 };
    if lines.clone().all(|line| PrintedList::of(line).is_some()) {
        for (line, list) in lines.filter_map(|line| Some((line, PrintedList::of(line)?))) {
            let group = numbers.group(line, out)?;
            if let (Some(title), Some(groups), Some(group)) = (list.title, &mut out.groups, as_group(group)) {
                groups.set_title(group, title);
            }
            list.members().try_for_each(|name| add(name, name, group, out))?;
        }
        return Ok(());
    }
    while let Some(row) = rows.next_filled()? {
        let group = numbers.group(row.line, out)?;
        let mut cells = row.cells.iter().filter(|cell| cell.is_filled());
        cells.try_for_each(|cell| add(&cell.text, cell.place, group, out))?;
    }
    Ok(())
}

/// Makes the vertex `name` a member of `group`.
fn add<'t>(name: &str, place: &'t str, group: u32, out: &mut Collector<'t>) -> Parsed {
    let member = out.end(Side::Left, name, place)?;
    out.link(member, group, None, place)
}

/// Counts the lines of `text`, whose rows come in order.
struct LineNumbers<'t> {
    text: &'t str,
    line: usize,
    /// The offset in `text` up to which lines have been counted.
    counted: usize,
}

impl<'t> LineNumbers<'t> {
    /// The group that `row` lists.
    fn group(&mut self, row: &'t str, out: &mut Collector<'t>) -> Parsed<u32> {
        let start = offset_of(row, self.text);
        self.line += memchr::memchr_iter(b'\n', &self.text.as_bytes()[self.counted..start]).count();
        self.counted = start;
        out.end(Side::Right, itoa::Buffer::new().format(self.line), row)
    }
}

/// A line as a program prints it: `[a, b]`, `(a, b)`, `{a, b}` or `choir: a b`.
struct PrintedList<'t> {
    title: Option<&'t str>,
    list: &'t str,
}

impl<'t> PrintedList<'t> {
    fn of(line: &'t str) -> Option<Self> {
        let inner = |text: &'t str| {
            let text = text.trim().trim_end_matches(',');
            let tuple = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
            // `(0, 1) (1, 2)` starts and ends with a bracket too, but is two members.
            let is_one_piece = || [' ', ','].iter().all(|&sign| python::pieces(text, sign).count() == 1);
            within_brackets(text).or(tuple).filter(|_| is_one_piece())
        };
        inner(line).map(|list| Self { title: None, list }).or_else(|| {
            let (title, list) =
                split_at_colon(line).filter(|(title, _)| !title.contains([',', '\t', ';']))?;
            Some(Self { title: Some(title), list: inner(list).unwrap_or(list) })
        })
    }

    fn members(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        python::pieces(self.list, if self.list.contains(',') { ',' } else { ' ' }).map(unquoted)
    }
}
