//! A table of vertices' names and weights.

use crate::formats::Note;
use crate::formats::graphs::attributes::VertexWeights;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::numbers::WeightReader;
use crate::formats::graphs::scan::{is_any, real_number};
use crate::formats::graphs::table::{Row, Rows, Separator};
use crate::graph::{NameIndex, Names};
use crate::text::{counted, quoted, suggestion};
use crate::weight::Weight;

/// The weight that the `rows` of the table called `file` give to each of `names`, which are distinct.
/// Under a header, the weights are in the column `weight`.
pub fn read(
    rows: Rows<'_>,
    file: &str,
    names: &Names,
    round: Option<u32>,
    notes: &mut Vec<Note>,
) -> Parsed<VertexWeights> {
    let index = NameIndex::of(names).expect("vertex names are distinct");
    let mut table = Table { names, index, header: None, reader: WeightReader::new(round) };
    let given = table.read(rows)?;
    notes.extend(table.reader.doubt());
    let without = given.iter().filter(|weight| weight.is_none()).count();
    if without > 0 {
        let vertices = counted(without, "vertex is not in", "vertices are not in");
        notes.push(Note::info(format!("{vertices} {file}, and kept the weight from before")));
    }
    Ok(VertexWeights { given, usual: Weight::ZERO, largest_long: table.reader.largest_long })
}

struct Table<'a> {
    names: &'a Names,
    index: NameIndex,
    header: Option<Header>,
    reader: WeightReader,
}

/// The columns of the name and the weight, and how many columns there are.
#[derive(Clone, Copy)]
struct Header {
    name: usize,
    weight: usize,
    width: usize,
}

impl Table<'_> {
    /// The columns of a table without a header.
    const PLAIN: Header = Header { name: 0, weight: 1, width: 2 };
    /// How many rows of title and header may stand above the weights.
    const ROWS_ABOVE: usize = 12;

    /// The weight of each vertex, or `None` for one that has no row.
    fn read(&mut self, mut rows: Rows<'_>) -> Parsed<Vec<Option<Weight>>> {
        let (text, separator) = (rows.rest, rows.separator);
        let mut weights = vec![None; self.names.len()];
        let (mut skipped, mut has_begun) = (0, false);
        while let Some(row) = rows.next_filled()? {
            if !has_begun && skipped < Self::ROWS_ABOVE && self.take_as_heading(row) {
                skipped += 1;
                continue;
            }
            has_begun = true;
            let (vertex, weight) = self.entry(row, separator)?;
            if weights[vertex].replace(weight).is_some_and(|earlier| earlier != weight) {
                let name = quoted(self.names.get(vertex));
                return Err(Fault::at(row.line, format!("the vertex {name} is given two weights")));
            }
        }
        if !has_begun && !self.names.is_empty() {
            return Err(Fault::after(text, "the file has no line of a vertex's name and its weight"));
        }
        Ok(weights)
    }

    /// Returns whether `row` is a header or a title, and records a header's columns. A header has a cell
    /// `weight`. A title stands above any header, and holds neither a vertex nor a weight.
    fn take_as_heading(&mut self, row: &Row<'_>) -> bool {
        let column = |words: &[&str]| row.cells.iter().position(|cell| is_any(cell.text.trim(), words));
        let name = ["id", "vertex", "node", "name", "label"].iter().find_map(|word| column(&[word]));
        let weight = column(&["weight"]);
        let known = self.header.unwrap_or(Self::PLAIN);
        let is_vertex =
            known.name < row.width() && self.index.find(self.names, row.get(known.name)).is_some();
        let is_weighted = real_number(row.get(known.weight)).is_some();
        if let Some(weight) = weight {
            // If no column is named as the vertices', they are in the first that is not the weights'.
            let name = name.filter(|&name| name != weight).unwrap_or(usize::from(weight == 0));
            self.header = Some(Header { name, weight, width: row.width() });
            return true;
        }
        let is_entry = is_vertex || (is_weighted && row.width() <= known.width);
        !is_entry && self.header.is_none()
    }

    /// The vertex that `row` names, and its weight.
    fn entry(&mut self, row: &Row<'_>, separator: Separator) -> Parsed<(usize, Weight)> {
        let Header { name, weight, width } = self.header.unwrap_or(Self::PLAIN);
        if let Some(extra) = row.cells.get(width) {
            let hint = match separator {
                Separator::Character(b',') => "quote a weight with a decimal comma",
                _ => "quote a name that holds a separator",
            };
            let message = format!(
                "expected only a name and a weight; {hint}, or add a header that names a `weight` column"
            );
            return Err(Fault::at(extra.place, message));
        }
        let (Some(name), Some(weight)) = (row.cells.get(name), row.cells.get(weight)) else {
            return Err(Fault::after(row.line, "expected a vertex's name and its weight"));
        };
        let text = &*name.text;
        let vertex = self.index.find(self.names, text).ok_or_else(|| {
            if text.is_empty() {
                return Fault::at(row.line, "this row has no vertex's name");
            }
            let mut hint = suggestion(text, self.names.iter());
            // With a combining accent, two names can look the same and yet differ.
            if [text, &hint].iter().any(|name| name.contains(|c| ('\u{300}'..='\u{36f}').contains(&c))) {
                hint += " (in one spelling, an accent is a character of its own)";
            }
            Fault::at(
                name.place,
                format!("a weight is given for {}, which is not a vertex{hint}", quoted(text)),
            )
        })?;
        Ok((vertex as usize, self.reader.read(&weight.text, weight.place)?))
    }
}
