//! What a row of an edge list holds beside its ends: its direction, and its weights.

use super::oddities::{Oddities, UnknownMark};
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::{EdgeValue, Key};
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::marks::{Mark, Marking};
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::python;
use crate::formats::graphs::reading::Columns;
use crate::formats::graphs::scan::{is_any, is_gap, real_number};
use crate::formats::graphs::table::{Row, split_line};
use crate::formats::graphs::vocabulary::one_word;
use crate::text::counted;

/// What a column is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// An end, or something else that the reader of the ends sees to.
    Taken,
    Value,
    /// A mark of each edge's direction, written in this way.
    Marks(Marking),
    /// The weight of the arc from head to tail. The given column has the weight from tail to head.
    ReverseOf(usize),
}

/// Reads the cells of each row other than its ends.
pub struct Values {
    columns: Columns,
    /// The names of the columns. A table of records gains columns as it is read.
    names: Vec<String>,
    roles: Vec<Role>,
    /// Whether a number past the last name is a sign that a cell was split.
    pub has_fixed_width: bool,
    /// The width of the widest row whose values were handed over.
    widest: usize,
    /// How the first recognised mark of direction was written.
    marked_by: Option<Marking>,
    /// Whether some row had no recognised mark of direction.
    has_unmarked: bool,
}

impl Values {
    pub fn new(columns: Columns) -> Self {
        let (names, roles) = Default::default();
        Self {
            columns,
            names,
            roles,
            has_fixed_width: false,
            widest: 2,
            marked_by: None,
            has_unmarked: false,
        }
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Takes the `names` of all columns so far, and gives each column its role.
    pub fn name_columns(&mut self, names: &[&str], out: &Collector<'_>) {
        let words: Vec<String> = names.iter().map(|name| one_word(name)).collect();
        let role = |(column, name): (usize, &&str)| {
            // `reverse_cost` goes with a column `cost`.
            let forward = words[column].strip_prefix("reverse").filter(|forward| !forward.is_empty());
            match (
                Marking::of(name),
                forward.and_then(|forward| words.iter().position(|word| word == forward)),
            ) {
                _ if self.is_taken(column) => Role::Taken,
                // A column that the user picks as the weights is a value, whatever its name suggests.
                _ if out.edge_weights.is_named_by_user(Key::column(column, Some(name))) => Role::Value,
                (Some(marking), _) => Role::Marks(marking),
                (_, Some(forward)) if !self.is_taken(forward) => Role::ReverseOf(forward),
                _ => Role::Value,
            }
        };
        self.roles = names.iter().enumerate().map(role).collect();
        self.names = names.iter().map(|&name| name.into()).collect();
    }

    /// Whether `column` holds an end, Neo4j's `_id` or the arrow between the ends.
    fn is_taken(&self, column: usize) -> bool {
        let Columns { ends, vertex, arrow, .. } = self.columns;
        ends.contains(&column) || [vertex, arrow].contains(&Some(column))
    }

    /// Whether `column` holds values of the edges.
    pub fn is_value(&self, column: usize) -> bool {
        self.roles.get(column).map_or(!self.is_taken(column), |&role| role == Role::Value)
    }

    fn key(&self, column: usize) -> Key<'_> {
        Key::column(column, self.names.get(column).map(String::as_str))
    }

    /// What `row` says of its direction, by an arrow or in a column such as `Type`. The first value there
    /// that seems meant as a direction, but is not known, is recorded in `oddities`.
    #[inline]
    pub fn mark<'t>(&mut self, row: &Row<'t>, oddities: &mut Oddities<'t>) -> Option<Mark> {
        if let Some(mark) = self.columns.arrow.and_then(|column| Mark::of_arrow(row.get(column))) {
            return Some(mark);
        }
        for (column, role) in self.roles.iter().enumerate() {
            let (Role::Marks(marking), value) = (*role, row.get(column)) else { continue };
            if let Some(mark) = marking.mark(value) {
                self.marked_by.get_or_insert(marking);
                return Some(mark);
            } else if oddities.unknown_mark.is_none()
                && !is_gap(value)
                && self.is_meant(column, marking, value)
            {
                let (column, value) = (self.names[column].clone(), value.into());
                oddities.unknown_mark = Some(UnknownMark { line: row.line, column, value });
            }
        }
        self.has_unmarked = true;
        None
    }

    /// Whether an unknown `value` may be meant as a direction, and so deserves a warning. Gephi's column of
    /// directions is `Type`, while a `type` in lower case is more often a kind of edge.
    fn is_meant(&self, column: usize, marking: Marking, value: &str) -> bool {
        /// Pieces of the words for "directed" in several languages.
        const STEMS: [&str; 5] = ["irect", "irig", "irecc", "rient", "erichtet"];
        match marking {
            Marking::Arrowheads => false,
            Marking::Type => {
                self.names[column] == "Type"
                    || self.marked_by == Some(Marking::Type)
                    || one_word(&self.names[column]) == "direction" && is_any(value, &["forward", "backward"])
                    || STEMS.iter().any(|stem| value.contains(stem))
            }
            _ => true,
        }
    }

    /// The direction of the rows without a mark, if the other rows' marks imply one. If some rows are marked
    /// as one-way, for instance, the rest are undirected.
    pub fn of_unmarked(&self) -> Option<Direction> {
        self.marked_by.filter(|_| self.has_unmarked)?.of_unmarked()
    }

    /// Hands the values in `row` to the collector, as possible weights of its edge. If weights are not
    /// wanted, only a sample of rows is handed over, which suffices to tell whether the file has any.
    #[inline]
    pub fn give(&mut self, row: &Row<'_>, out: &mut Collector<'_>) -> Parsed {
        let count = out.pairs.count();
        // The sample is the first rows, a few later ones, and any row with a column that is new.
        let is_sampled = count < 1000 || count.is_multiple_of(1024) || row.width() > self.widest;
        if is_sampled || out.edge_weights.are_wanted() { self.give_all(row, out) } else { Ok(()) }
    }

    fn give_all(&mut self, row: &Row<'_>, out: &mut Collector<'_>) -> Parsed {
        self.widest = self.widest.max(row.width());
        for (column, cell) in row.cells.iter().enumerate().filter(|&(column, _)| self.is_value(column)) {
            if python::is_dictionary(&cell.text) {
                // An unquoted dictionary may have been split at its blanks and commas, so the rest of the
                // line is taken.
                let whole = if cell.is_quoted { &cell.text } else { split_line(out.lasting(cell.place)).0 };
                out.edge_weights.give_printed(whole, cell.place);
                if cell.is_quoted || cell.text.ends_with('}') {
                    continue;
                }
                break;
            }
            // In `a,b,1,5` under three names, the weight may be 1,5 with a decimal comma.
            let is_past_header = self.has_fixed_width && column >= self.names.len();
            if is_past_header
                && out.edge_weights.are_wanted()
                && cell.text.starts_with(|c: char| c.is_ascii_digit())
            {
                let columns = counted(self.names.len(), "column", "columns");
                let message = format!(
                    "the header has only {columns}, so this row's weight is in doubt; quote a name or a number that holds a separator"
                );
                return Err(Fault::at(cell.place, message));
            }
            out.edge_weights.give(self.key(column), &cell.text, cell.place);
        }
        Ok(())
    }

    /// The weights of the arcs there and back, if `row` has one for each, as in pgRouting's `cost` and
    /// `reverse_cost`, and those columns are read as the weights. If they are not, a negative cost in them is
    /// recorded in `oddities`. `give` must have been called for the row.
    #[inline]
    pub fn both_ways<'t>(
        &self,
        row: &Row<'t>,
        oddities: &mut Oddities<'t>,
        out: &mut Collector<'_>,
    ) -> Option<[EdgeValue; 2]> {
        let mut is_closed_in_vain = false;
        for (column, role) in self.roles.iter().enumerate() {
            let Role::ReverseOf(forward) = *role else { continue };
            if out.edge_weights.reads(self.key(forward)) {
                let there = out.edge_weights.take();
                let place = row.cells.get(column).map_or(row.line, |cell| cell.place);
                out.edge_weights.give(self.key(forward), row.get(column), place);
                return Some([there, out.edge_weights.take()]);
            }
            is_closed_in_vain |= [forward, column]
                .iter()
                .any(|&cost| real_number(row.get(cost)).is_some_and(|cost| cost < 0.0));
        }
        if is_closed_in_vain {
            oddities.unheeded_reverse.get_or_insert(row.line);
        }
        None
    }
}
