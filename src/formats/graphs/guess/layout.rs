//! An edge list's layout: how its rows are split, where they start, and which columns hold what.

use super::cell_lists::{self, CellLists};
use super::column::Content;
use super::column_names::{Naming, heads_neighbours, named_pairs};
use super::ends::{Ends, Pair, Table};
use super::header::{self, Header, Place};
use super::objections::Suspect;
use super::printed;
use super::sample::{Row, Sample};
use crate::formats::Note;
use crate::formats::graphs::arrow::Arrow;
use crate::formats::graphs::fault::{Fault, Parsed, line_of};
use crate::formats::graphs::options::{ColumnName, Options};
use crate::formats::graphs::scan::{is_any, real_number, whole_number};
use crate::formats::graphs::table::Dialect;
use crate::formats::graphs::table::comments::Comments;
use crate::formats::graphs::table::rows::{HashNames, Rows, Separator};
use crate::text::{listed, quoted, suggestion};

/// Which columns hold what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Columns {
    pub tail: usize,
    pub head: usize,
    /// Gephi's Type.
    pub direction: Option<usize>,
    /// Neo4j's `_id`, in a table that has rows for vertices too.
    pub vertex: Option<usize>,
    /// The end that is written `2.0` throughout where the other is written `2`, as pandas does
    /// with a column that has a gap.
    pub with_point: Option<usize>,
    /// The arrow between the ends.
    pub arrow: Option<usize>,
    /// What separates the names in a head, where that lists several.
    pub list_separator: Option<char>,
}

impl Columns {
    /// The columns of a table without a header.
    pub const FIRST_TWO: Self = Self {
        tail: 0,
        head: 1,
        direction: None,
        vertex: None,
        with_point: None,
        arrow: None,
        list_separator: None,
    };
}

pub struct Layout<'t> {
    pub separator: Separator,
    pub columns: Columns,
    /// One for each column, if there is a header.
    pub names: Vec<&'t str>,
    /// The header, unless there is none or it is a comment.
    pub header_line: Option<&'t str>,
    /// Whether the header was guessed from the first rows, and is an edge after all if a later one
    /// has its names.
    pub has_tentative_header: bool,
    pub hash_names: Option<HashNames>,
    /// Whether a row with one end empty is a vertex, whatever else it holds, as a tree's root is.
    pub allows_gaps: bool,
    /// How many rows a footer says there are.
    pub row_count: Option<u64>,
    /// The text below the header.
    pub body: &'t str,
    /// What was assumed.
    pub notes: Vec<Note>,
}

impl<'t> Layout<'t> {
    /// Rows from the first line on, with the ends in the first two columns.
    pub fn plain(body: &'t str, separator: Separator) -> Self {
        Self {
            separator,
            columns: Columns::FIRST_TWO,
            names: Vec::new(),
            header_line: None,
            has_tentative_header: false,
            hash_names: None,
            allows_gaps: false,
            row_count: None,
            body,
            notes: Vec::new(),
        }
    }

    /// The rows of `text`, which is the body or its end.
    pub fn rows(&self, text: &'t str) -> Rows<'t> {
        Rows::new(text, self.separator).with_hash_names(self.hash_names)
    }

    /// Looks at the first rows of `text`.
    pub fn find(text: &'t str, comments: &Comments<'t>, dialect: Dialect, options: &Options) -> Parsed<Self> {
        let footer = printed::split_footer(text).filter(|_| dialect != Dialect::Insisted);
        let mut sample = Sample::of(footer.map_or(text, |(above, ..)| above), dialect == Dialect::Cells);
        let mut layout = Self::plain(sample.text, sample.separator);
        if let Some((_, line, count)) = footer {
            layout.row_count = Some(count);
            layout.note(format!("line {} counts the rows, and was skipped", line_of(line, text)));
        }
        let may_have_header = options.header != Some(false);
        let header = if may_have_header { header::find(&sample, comments, options)? } else { None };
        if let Some(header) = header {
            sample = layout.take_header(header, text, options);
        }
        let suspect = Suspect { sample: &sample, names: &layout.names };
        // KONECT's and SNAP's comments vouch for their lists.
        let may_object = dialect != Dialect::Insisted && may_have_header && comments.direction.is_none();
        let ends = if let Some(wanted) = &options.columns {
            Ends { columns: layout.asked_for(wanted, &sample)?, are_named: true, rival: None }
        } else if layout.names.is_empty() && (dialect == Dialect::Insisted || comments.direction.is_some()) {
            Ends { columns: [0, 1], are_named: false, rival: None }
        } else {
            if may_object && layout.names.is_empty() && layout.header_line.is_none() {
                suspect.check_first_row()?;
            }
            may_object.then(|| suspect.check_rows()).transpose()?;
            Table::new(&sample, &layout.names).ends()?
        };
        let lists = (dialect != Dialect::Insisted)
            .then(|| cell_lists::find(&sample, &layout, ends.columns))
            .flatten();
        if may_object && !ends.are_named && !matches!(lists, Some(CellLists::Sure(_))) {
            suspect.check_ends(ends.columns)?;
        }
        layout.take_ends(&ends, &sample, options);
        layout.take_lists(lists);
        if may_object && options.columns.is_none() && layout.drops_neighbours(&ends, &sample) {
            let text = "read only two names from each row; if a row is a vertex and its neighbours, pass --format adjlist --header";
            layout.notes.push(Note::Warning(text.into()));
        }
        Ok(layout)
    }

    /// Returns the first rows below `header`.
    fn take_header(&mut self, header: Header<'t>, text: &str, options: &Options) -> Sample<'t> {
        (self.separator, self.body, self.names) =
            (header.separator, printed::below_rule(header.body), header.names);
        if header.place != Place::InComment {
            (self.header_line, self.has_tentative_header) = (Some(header.line), !header.is_sure);
            let width = self.names.len();
            self.hash_names = (width > 1).then_some(HashNames { width, are_words_too: false });
            if options.header.is_none() {
                let title = if header.place == Place::BelowTitle { ", below a title" } else { "" };
                let line = line_of(header.line, text);
                self.note(format!("took line {line} as the header{title}; --no-header reads it as an edge"));
            }
        }
        let mut sample = Sample::take(self.rows(self.body));
        let has_hashtags = sample
            .rows
            .iter()
            .any(|row| row.get(1).strip_prefix('#').is_some_and(|tag| tag.starts_with(char::is_alphabetic)));
        if let Some(hash_names) = self.hash_names.as_mut().filter(|_| has_hashtags) {
            hash_names.are_words_too = true;
            sample = Sample::take(self.rows(self.body));
        }
        if self.names.len() > sample.width()
            && self.separator == Separator::Blanks
            && header.line.trim().contains("  ")
        {
            // Where blanks align the columns, a single one is part of a name.
            self.names = header.line.split("  ").map(str::trim).filter(|name| !name.is_empty()).collect();
        }
        if self.lacks_name_for_row_names(&sample, header.line) {
            self.names.insert(0, "");
        } else if self.names.len() < 2
            || self.has_tentative_header
                && self.names.len() > sample.width()
                && self.separator == Separator::Blanks
        {
            // The words of a title name no columns.
            self.names.clear();
        }
        sample
    }

    /// R, and pandas when it prints, write no name above the row names.
    fn lacks_name_for_row_names(&self, sample: &Sample<'t>, line: &str) -> bool {
        let Some(first) = sample.rows.first() else { return false };
        if self.names.len() < 2 || !sample.rows.iter().all(|row| row.width() == self.names.len() + 1) {
            return false;
        }
        let [row_names, tails, heads] = [0, 1, 2].map(|column| sample.column(column));
        let is_set_apart = first.fields[0].quoted && line.starts_with('"') || line.starts_with([' ', '\t']);
        let table = Table::new(sample, &[]);
        // A weighted path below `source target` has such rows too.
        let are_numbered = row_names.counts_rows()
            && tails.content == heads.content
            && !(tails.content == Content::Whole && (table.is_path() || tails.distinct() == 1));
        row_names.is_key()
            && row_names.content == Content::Whole
            && (is_set_apart
                || are_numbered
                || tails.content == Content::Word && heads.content == Content::Word)
    }

    /// The columns that `--columns` names.
    fn asked_for(&self, wanted: &[ColumnName; 2], sample: &Sample<'t>) -> Parsed<Pair> {
        let width = sample.width().max(self.names.len());
        let place = self.header_line.unwrap_or(sample.text);
        let column = |wanted: &ColumnName| match wanted {
            ColumnName::Number(number) if number.get() <= width => Ok(number.get() - 1),
            ColumnName::Number(number) => Err(Fault::at(
                place,
                format!("--columns names column {number}, but the table has only {width}"),
            )),
            ColumnName::Name(name) => wanted.position(&self.names).ok_or_else(|| {
                let first = sample.rows.first().map_or(Vec::new(), |row| row.from(0).collect());
                let names = if self.names.is_empty() { &first } else { &self.names };
                let mut hint = suggestion(name, names.iter().copied());
                if hint.is_empty() {
                    hint = format!("; the first row has {}", listed(names));
                }
                Fault::at(place, format!("--columns names {}, which is in no header{hint}", quoted(name)))
            }),
        };
        // Of two names, the wrong one is to be reported, although neither was found without it.
        let is_known = |wanted: &&ColumnName| {
            sample.rows.first().is_some_and(|row| wanted.position(&row.from(0).collect::<Vec<_>>()).is_some())
        };
        wanted.iter().filter(|wanted| !is_known(wanted)).try_for_each(|wanted| column(wanted).map(drop))?;
        let columns = [column(&wanted[0])?, column(&wanted[1])?];
        if columns[0] == columns[1] {
            return Err(Fault::at(place, "--columns names the same column twice"));
        }
        Ok(columns)
    }

    fn take_ends(&mut self, ends: &Ends, sample: &Sample<'t>, options: &Options) {
        let [tail, head] = ends.columns;
        let named = |words: &[&str]| {
            self.names
                .iter()
                .position(|name| is_any(name.trim(), words))
                .filter(|column| !ends.columns.contains(column))
        };
        let is_all = |column: usize, spelling: fn(&str) -> Option<&str>| {
            let mut cells =
                sample.rows.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty()).peekable();
            cells.peek().is_some() && cells.all(|cell| spelling(cell).and_then(whole_number).is_some())
        };
        let has_point = |&(one, other): &(usize, usize)| {
            is_all(one, |cell| cell.strip_suffix(".0")) && is_all(other, |cell| Some(cell))
        };
        self.columns = Columns {
            tail,
            head,
            direction: named(&["type"]),
            vertex: named(&["_id"]).filter(|_| self.names.get(tail) == Some(&"_start")),
            with_point: [(tail, head), (head, tail)].into_iter().find(has_point).map(|(column, _)| column),
            arrow: Some(tail + 1).filter(|&between| {
                head == between + 1
                    && sample
                        .rows
                        .iter()
                        .any(|row| Arrow::of(row.get(between)).is_some_and(|arrow| arrow != Arrow::Line))
            }),
            list_separator: None,
        };
        let is_plain = || named_pairs(&self.names).first().is_some_and(|pair| pair.naming == Naming::Plain);
        self.allows_gaps = options.columns.is_some() || !self.names.is_empty() && !is_plain();
        let is_counting = |row: &Row<'_>| {
            row.width() > 2 && (0..).zip(row.from(0)).all(|(column, name)| whole_number(name) == Some(column))
        };
        if options.header.is_none()
            && self.header_line.is_none()
            && self.names.is_empty()
            && self.separator != Separator::Blanks
            && sample.rows.first().is_some_and(is_counting)
        {
            let text = "the first row was read as an edge, but pandas writes such a header; if it is one, pass --header";
            self.notes.push(Note::Warning(text.into()));
        }
        if matches!(&sample.rows[..], [one, two, three] if sample.width() == 3 && [one, two, three].iter().enumerate().all(|(at, row)| real_number(row.get(at)) == Some(0.0)))
        {
            self.notes.push(Note::Warning(
                "read the three rows as three edges; if they are a matrix, pass --format matrix".into(),
            ));
        }
        let has_others = sample.rows.iter().any(|row| row.width() > 2 && !row.get(2).starts_with('{'));
        if options.columns.is_none() && has_others {
            let names = match [tail, head].map(|column| self.names.get(column)) {
                [Some(tail), Some(head)] => format!(", {} and {},", quoted(tail), quoted(head)),
                _ => String::new(),
            };
            let text = format!("took columns {} and {}{names} as the ends", tail + 1, head + 1);
            self.notes.push(match ends.rival {
                Some([tail, head]) => {
                    let (tail, head) = (tail + 1, head + 1);
                    Note::Warning(format!(
                        "{text}, but {tail} and {head} could be too; if so, pass --columns {tail},{head}"
                    ))
                }
                None => Note::Info(format!("{text}; --columns picks others")),
            });
        }
    }

    fn take_lists(&mut self, lists: Option<CellLists<'t>>) {
        let column = self.columns.head + 1;
        match lists {
            Some(CellLists::Sure(separator)) => {
                (self.columns.list_separator, self.columns.with_point) = (Some(separator), None);
                self.note(format!("column {column} lists several neighbours in a cell; --format edges reads each cell as one name"));
            }
            Some(CellLists::Possible(cell)) => {
                let header = if self.header_line.is_some() { " --header" } else { "" };
                let keep =
                    if self.names.len() > 2 || column > 2 { "keep only the two columns and " } else { "" };
                self.notes.push(Note::Warning(format!(
                    "{} was read as one name; if column {column} lists neighbours, {keep}pass --format adjlist{header}",
                    quoted(cell)
                )));
            }
            None => {}
        }
    }

    /// Whether each vertex has one row under a header, with further neighbours in columns that are not read.
    fn drops_neighbours(&self, ends: &Ends, sample: &Sample<'t>) -> bool {
        if self.header_line.is_none() || self.names.len() < 3 {
            return false;
        }
        let [vertices, seconds, thirds] = [0, 1, 2].map(|column| sample.column(column));
        let known = thirds.shared(&vertices).max(thirds.shared(&seconds));
        let are_vertices = ends.columns == [0, 1]
            && !ends.are_named
            && thirds.content == Content::Word
            && known * 2 >= thirds.distinct();
        vertices.is_key()
            && (are_vertices && vertices.shared(&seconds) > 0
                || heads_neighbours(&self.names) && thirds.shared(&vertices) > 0)
    }

    fn note(&mut self, text: String) {
        self.notes.push(Note::Info(text));
    }
}
