//! The reading of an edge list: how its rows are split, where they start, and which columns hold what.

use super::cell_lists::{self, CellLists};
use super::column::Content;
use super::comments::Comments;
use super::ends::{Ends, Pair, Table, with_point};
use super::header::{self, Header};
use super::suspect::Suspect;
use super::{printed, rules, separator};
use crate::formats::graphs::fault::{Fault, Parsed, line_of, offset_of};
use crate::formats::graphs::marks::Mark;
use crate::formats::graphs::options::{ColumnName, Options};
use crate::formats::graphs::reading::{Columns, EdgeList, Ids};
use crate::formats::graphs::table::{Row, Rows, Sample, Separator, SignedNames};
use crate::formats::graphs::vocabulary::plain_ends;
use crate::formats::message::message;
use crate::formats::{Note, Remedy};
use crate::text::{listed, quoted, suggestion};

/// What is known of a table before it is looked at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// Nothing is known.
    Text,
    /// A character separates its cells.
    Cells,
    /// It is an edge list for sure, so no row that could be an edge is dropped.
    Insisted,
}

/// How an edge list is to be read, and what that rests on.
pub struct EdgeGuess<'t> {
    /// The rows to read.
    pub body: Rows<'t>,
    pub list: EdgeList<'t>,
    /// Whether the header is only a guess, and is to be read as an edge if a later row has its names.
    pub has_tentative_header: bool,
    /// A row above the header that could be an edge, and was taken for a title.
    pub title: Option<Row<'t>>,
    /// How many rows a footer says there are.
    pub row_count: Option<u64>,
    /// Whether the first rows may count the vertices and edges, which only the whole file can bear out.
    pub may_have_counts: bool,
    /// Whether other columns could be picked as the ends.
    pub has_choice: bool,
    pub notes: Vec<Note>,
}

impl<'t> EdgeGuess<'t> {
    /// Guesses how to read `text` from its first rows: the separator, the footer, the header, the ends, and
    /// whether a head's cell lists several neighbours. Fails if a rule refuses the table.
    pub fn of(text: &'t str, comments: &Comments<'t>, dialect: Dialect, options: &Options) -> Parsed<Self> {
        let is_insisted = dialect == Dialect::Insisted;
        let footer = printed::split_footer(text).filter(|_| !is_insisted);
        let mut sample = separator::first_rows(
            footer.as_ref().map_or(text, |footer| footer.above),
            dialect == Dialect::Cells,
        );
        let mut guess = Self {
            body: Rows::new(&sample.text[Comments::length(sample.text)..], sample.separator),
            list: EdgeList::default(),
            has_tentative_header: false,
            title: None,
            row_count: footer.as_ref().map(|footer| footer.count),
            may_have_counts: false,
            has_choice: false,
            notes: Vec::new(),
        };
        if let Some(footer) = footer {
            guess.notes.push(Note::info(format!(
                "line {} counts the rows, and was skipped",
                line_of(footer.line, text)
            )));
        }
        let above = guess.body.rest;
        let header = header::find(&sample, comments, is_insisted, options)?;
        if let Some(header) = &header {
            sample = guess.take_header(header);
        }
        let names = guess.list.names.clone();
        let suspect = Suspect {
            sample: &sample,
            names: &names,
            has_header_row: guess.list.header.is_some(),
            options,
            has_two_sides: options.has_two_sides() || comments.is_bipartite,
            is_insisted,
            // KONECT's and SNAP's comments vouch for their lists.
            may_be_refused: !is_insisted && options.header != Some(false) && comments.direction.is_none(),
        };
        let ends = match &options.columns {
            Some(wanted) => Ends::named(guess.asked_for(wanted, &sample)?),
            // Without a header, a list that the user or a comment vouches for starts with its ends.
            None if names.is_empty() && (is_insisted || comments.direction.is_some()) => {
                Ends::guessed([0, 1], None)
            }
            None => rules::pick_ends(&suspect)?,
        };
        guess.take_ends(ends.columns, &sample, options);
        match cell_lists::find(&sample, &guess.body, &names, ends.columns).filter(|_| !is_insisted) {
            Some(CellLists::Sure(separator)) => guess.take_lists(separator),
            Some(CellLists::Possible(cell)) => {
                guess.notes.push(cell_lists::doubt(cell, &suspect, ends.columns))
            }
            None => {}
        }
        if guess.list.columns.list_separator.is_none() {
            guess.may_have_counts =
                !is_insisted && !suspect.has_two_sides && ends.columns.iter().all(|&end| end < 2);
            rules::check_ends(&suspect, &ends)?;
        }
        guess.notes.extend(rules::doubts(&suspect, &ends));
        guess.take_title(above, is_insisted);
        Ok(guess)
    }

    /// Takes the columns' names and the start of the body from `header`, and returns a sample of the rows
    /// below it.
    fn take_header(&mut self, header: &Header<'t>) -> Sample<'t> {
        self.list.names.clone_from(&header.names);
        if let Some(body) = header.body {
            self.body = Rows::new(printed::below_rule(body), header.separator);
            (self.list.header, self.has_tentative_header) = (Some(header.line), !header.is_sure);
            let width = header.names.len();
            // Below a header, a line such as `#1,#2` that is as wide as the header is a row, not a comment.
            self.body.signed_names = (width > 1).then_some(SignedNames { width, are_words_too: false });
        }
        let mut sample = Sample::take(self.body.clone());
        // If the second column has hashtags, so may the first, and `#rust,#go` is a row too.
        let is_hashtag =
            |name: &str| name.strip_prefix('#').is_some_and(|tag| tag.starts_with(char::is_alphabetic));
        if let Some(signed_names) =
            self.body.signed_names.as_mut().filter(|_| sample.rows.iter().any(|row| is_hashtag(row.get(1))))
        {
            signed_names.are_words_too = true;
            sample = Sample::take(self.body.clone());
        }
        let is_too_wide =
            |names: &[&str]| names.len() > sample.width() && sample.separator == Separator::Blanks;
        let names = &mut self.list.names;
        if is_too_wide(names) && header.line.trim().contains("  ") {
            // Where blanks align the columns, a single one is part of a name.
            *names = header.line.split("  ").map(str::trim).filter(|name| !name.is_empty()).collect();
        }
        if lacks_name_for_row_names(&sample, names.len(), header.line) {
            names.insert(0, "");
        } else if names.len() < 2 || self.has_tentative_header && is_too_wide(names) {
            // The words of a title name no columns.
            names.clear();
        }
        sample
    }

    /// Looks for rows that could be edges between the start of `above` and the header. They are read if the
    /// user insists on an edge list; otherwise the first is kept as `title`, for a warning.
    fn take_title(&mut self, above: &'t str, is_insisted: bool) {
        let Some(header) = self.list.header else { return };
        let mut rows = Rows::new(&above[..offset_of(header, above)], self.body.separator);
        while let Ok(Some(row)) = rows.next_filled() {
            let has_ends = self.list.columns.ends.iter().all(|&column| !row.get(column).is_empty());
            if has_ends && is_insisted {
                // The reader skips the header wherever it stands.
                self.body.rest = above;
            } else if has_ends && row.width() <= self.list.names.len().max(self.list.width) {
                self.title.get_or_insert_with(|| row.clone());
            }
        }
    }

    /// The columns that the user has named.
    fn asked_for(&self, wanted: &[ColumnName; 2], sample: &Sample<'t>) -> Parsed<Pair> {
        let (names, option) = (&self.list.names, Remedy::AnyColumns);
        let first = sample.rows.first().map_or(Vec::new(), |row| row.from(0).collect());
        let (width, place) = (sample.width().max(names.len()), self.list.header.unwrap_or(sample.text));
        let column = |wanted: &ColumnName| match wanted {
            ColumnName::Number(number) if number.get() <= width => Ok(number.get() - 1),
            ColumnName::Number(_) => {
                Err(Fault::at(place, message!("{} names {wanted}, but the table has only {width}", option)))
            }
            ColumnName::Name(name) => wanted.position(names).ok_or_else(|| {
                let names = if names.is_empty() { &first } else { names };
                let mut hint = suggestion(name, names.iter().copied());
                if hint.is_empty() {
                    hint = format!("; the first row has {}", listed(names));
                }
                let name = quoted(name);
                Fault::at(place, message!("{} names {name}, which is in no header{hint}", option))
            }),
        };
        // One wrong name keeps the header from being found, and then both names are unknown. So a name that
        // the first row lacks is reported first.
        wanted
            .iter()
            .filter(|wanted| wanted.position(&first).is_none())
            .try_for_each(|wanted| column(wanted).map(drop))?;
        let columns = [column(&wanted[0])?, column(&wanted[1])?];
        if columns[0] == columns[1] {
            return Err(Fault::at(place, message!("{} names the same column twice", option)));
        }
        Ok(columns)
    }

    /// Records the `ends`, and works out what the other columns hold.
    fn take_ends(&mut self, ends: Pair, sample: &Sample<'t>, options: &Options) {
        let (names, [tail, head]) = (&self.list.names, ends);
        let is_arrow =
            |row: &Row<'_>| Mark::of_arrow(row.get(tail + 1)).is_some_and(|mark| mark != Mark::BothWays);
        self.list.columns = Columns {
            ends,
            ids: with_point(sample, ends),
            // Neo4j's export has vertices, under `_id`, and edges, under `_start` and `_end`, in one table.
            vertex: names
                .iter()
                .position(|&name| name == "_id")
                .filter(|column| !ends.contains(column) && names.get(tail) == Some(&"_start")),
            arrow: (head == tail + 2 && sample.rows.iter().any(is_arrow)).then_some(tail + 1),
            list_separator: None,
            // Under `employee,manager`, an empty end is the root of a tree. Under `source,target`, or without
            // a header, it is more likely a mistake.
            allows_gaps: options.has_groups()
                || options.columns.is_some()
                || !names.is_empty() && plain_ends(names).is_none(),
        };
        self.list.width = sample.rows.first().map_or(0, Row::width);
        // networkx's attributes, `{'weight': 2}`, are not a column that could hold an end.
        let has_others = sample.rows.iter().any(|row| row.width() > 2 && !row.get(2).starts_with('{'));
        self.has_choice = has_others && options.columns.is_none() && plain_ends(names) != Some(ends);
    }

    /// Records that each head's cell lists several neighbours, with `separator` between them.
    fn take_lists(&mut self, separator: char) {
        (self.list.columns.list_separator, self.list.columns.ids) = (Some(separator), Ids::Names);
        let column = self.list.columns.ends[1] + 1;
        self.notes.push(Note::info(message!(
            "column {column} lists several neighbours in a cell ({} reads each cell as one name)",
            Remedy::EDGES
        )));
    }
}

/// Whether the rows start with a column of row names for which the header has no name, as R writes and pandas
/// prints them. `names` is the number of names in the header's `line`.
fn lacks_name_for_row_names(sample: &Sample<'_>, names: usize, line: &str) -> bool {
    let Some(first) = sample.rows.first() else { return false };
    if names < 2 || !sample.rows.iter().all(|row| row.width() == names + 1) {
        return false;
    }
    let [row_names, tails, heads] = [0, 1, 2].map(|column| sample.column(column));
    // R quotes the header and the row names, and pandas indents the header.
    let is_set_apart = first.cells[0].is_quoted && line.starts_with('"') || line.starts_with([' ', '\t']);
    // Counting up is not enough: a weighted path below `source target` has 1, 2, 3 in its first column too.
    let are_numbered = row_names.counts_rows()
        && tails.content == heads.content
        && !(tails.content == Content::Whole
            && (Table::new(sample, &[], false).is_path() || tails.distinct() == 1));
    // Row names are whole numbers that never repeat. Two columns of words after them are a sign too.
    row_names.is_key()
        && row_names.content == Content::Whole
        && (is_set_apart || are_numbered || tails.content == Content::Word && heads.content == Content::Word)
}
