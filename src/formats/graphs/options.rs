//! What a user can say about how a graph file is to be read.

use std::fmt;
use std::num::{NonZeroU32, NonZeroUsize};

use super::scan::truth;
use super::table::{Cell, Rows, Separator};
use crate::formats::EdgeWeightChoice;
use crate::text::quoted;

/// Whether a pair of vertices is an arc or an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// An arc, from the first to the second.
    Directed,
    /// An edge.
    Undirected,
}

impl Direction {
    /// `Directed` if `directed` holds.
    pub fn of(directed: bool) -> Self {
        if directed { Self::Directed } else { Self::Undirected }
    }

    /// What a word of GraphML, GEXF or Gephi's Type column means.
    pub(super) fn named(word: &str) -> Option<Self> {
        let is = |known: &str| word.trim().eq_ignore_ascii_case(known);
        (is("directed") || is("undirected") || is("mutual")).then(|| Self::of(is("directed")))
    }

    /// What the value of a `directed` attribute means.
    pub(super) fn from_truth(word: &str) -> Option<Self> {
        truth(word).map(Self::of)
    }
}

/// How a user names a column of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ColumnName {
    /// By its number, from 1.
    Number(NonZeroUsize),
    /// By the name in its header.
    Name(String),
}

impl ColumnName {
    /// Parses the name or number of one column or attribute. A name that looks like a number needs double
    /// quotes.
    pub fn single(text: &str) -> Result<Self, &'static str> {
        let quoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        match text.parse() {
            Ok(number) => Ok(Self::Number(number)),
            _ if text == "0" => Err("columns count from 1"),
            _ if text.is_empty() => Err("expected a name, or a column's number"),
            _ => Ok(Self::Name(quoted.unwrap_or(text).into())),
        }
    }

    /// Parses the two columns in `A,B`. A name with a comma in it needs double quotes.
    pub fn pair(text: &str) -> Result<[Self; 2], &'static str> {
        let column = |cell: &Cell<'_>| match cell.text.parse() {
            Ok(number) if !cell.is_quoted => Self::Number(number),
            _ => Self::Name(cell.text.to_string()),
        };
        let is_zero = |cell: &Cell<'_>| cell.text == "0" && !cell.is_quoted;
        // The dummy first cell keeps a name that starts with a comment sign from being read as a comment.
        match &Rows::of_line(&format!("_,{text}"), Separator::Character(b',')).cells[..] {
            [_, tail, head] if is_zero(tail) || is_zero(head) => Err("columns count from 1"),
            [_, tail, head] if tail.is_filled() => Ok([column(tail), column(head)]),
            _ => Err("expected two names or numbers with a comma between them, such as 2,3"),
        }
    }

    /// This column's index among the `names` of a header. Another letter case matches if the exact one does
    /// not.
    pub(super) fn position(&self, names: &[&str]) -> Option<usize> {
        match self {
            Self::Number(number) => Some(number.get() - 1).filter(|&column| column < names.len()),
            Self::Name(wanted) => {
                let resembles =
                    |name: &&str| name.trim().eq_ignore_ascii_case(wanted.trim_start_matches('#'));
                names.iter().position(|name| name == wanted).or_else(|| names.iter().position(resembles))
            }
        }
    }
}

impl fmt::Display for ColumnName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "column {number}"),
            Self::Name(name) => f.write_str(&quoted(name)),
        }
    }
}

/// Whether a file is a table of groups, which says who is in which group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Grouping {
    /// The file holds a graph.
    #[default]
    No,
    /// The file holds members and their groups, so it must be a table.
    Yes,
    /// The file holds groups if it is a table. Otherwise `--groups` is meant for the file that it is compared
    /// with.
    IfTable,
}

/// How to read a graph file. The default leaves everything to the file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The direction to give the graph, whatever the file says.
    pub direction: Option<Direction>,
    /// The direction to assume if the file gives none: that of the graph it is compared with.
    pub usual_direction: Option<Direction>,
    /// Whether an edge list starts with a header.
    pub header: Option<bool>,
    /// The columns of a table that hold an edge's ends.
    pub columns: Option<[ColumnName; 2]>,
    /// Whether the two ends of a row are different kinds of thing.
    pub bipartite: bool,
    /// Whether the two ends of a row are a member and its group.
    pub groups: Grouping,
    /// Groups with more members than this are left out.
    pub max_group: Option<usize>,
    /// How many groups the ends of an edge must share.
    pub min_shared: Option<NonZeroU32>,
    /// How many decimal places to round every weight to.
    pub round: Option<u32>,
    /// Whether the values of the edges are exchange rates.
    pub rates: bool,
    /// The attribute that holds a vertex's weight.
    pub weight_key: Option<String>,
    /// Which weights count on a path. Unlike most options here, this applies to an instance too.
    pub edge_weights: EdgeWeightChoice,
    /// The attribute that holds a vertex's name.
    pub name_key: Option<String>,
    /// Which graph of a file that holds several, from 1.
    pub index: Option<NonZeroUsize>,
}

impl Options {
    /// Whether the file is to be read as members and their groups.
    pub fn has_groups(&self) -> bool {
        self.groups != Grouping::No
    }

    pub(super) fn has_two_sides(&self) -> bool {
        self.bipartite || self.has_groups()
    }

    /// Whether the groups come first and the members second, in a table of any shape.
    pub(super) fn swaps_sides(&self) -> bool {
        let is_column =
            |name: &ColumnName, number| matches!(name, ColumnName::Number(own) if own.get() == number);
        self.has_groups()
            && self.columns.as_ref().is_some_and(|[one, other]| is_column(one, 2) && is_column(other, 1))
    }

    /// Whether `--columns` picks the columns of an edge list, rather than only swapping members and groups.
    pub(super) fn picks_columns(&self) -> bool {
        self.columns.is_some() && !self.swaps_sides()
    }

    /// These options, with those that `rates` implies.
    pub(super) fn with_implied(&self) -> Self {
        let mut options = self.clone();
        if self.rates {
            options.direction = Some(Direction::Directed);
            if self.edge_weights == EdgeWeightChoice::Unstated {
                options.edge_weights = EdgeWeightChoice::Own;
            }
        }
        options
    }
}
