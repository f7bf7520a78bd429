//! What a programmer can say about how a file is to be read.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use crate::formats::graphs::{ColumnName, Direction, Grouping};
use crate::formats::load::{FormatChoice, LoadOptions};
use crate::formats::{EdgeWeightChoice, InputError, InputErrorKind};
use crate::text::quoted;

/// How to read a file, where the file does not say or is to be overruled. Each method does what
/// the program's flag of that name does. A wrong option is reported when a file is read.
///
/// ```
/// use graphexpr::{Graph, Progress, ReadOptions};
///
/// let table = "year,buyer,seller\n2020,Ann,Bob\n2021,Bob,Cy\n";
/// let options = ReadOptions::new().format("csv").columns("seller", "buyer").directed(true);
/// let (graph, _notes) = Graph::read("sales", table.as_bytes(), &options, &Progress::new())?;
///
/// let arcs = graph.edges().map(|(tail, head)| (graph.name(tail), graph.name(head)));
/// assert!(arcs.eq([("Bob", "Ann"), ("Cy", "Bob")]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    given: LoadOptions,
    first_mistake: Option<String>,
}

impl ReadOptions {
    /// Leaves everything to the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// The file's format, where its ending and content do not tell: `edges`, `csv`, `matrix`,
    /// `graphml`, `dot`, `json` and so on. The error for an unknown name lists them all.
    pub fn format(mut self, name: &str) -> Self {
        let Some(format) = FormatChoice::named(name) else {
            let known: Vec<&str> = FormatChoice::all().map(|(names, _)| names[0]).collect();
            let (name, known) = (quoted(name), known.join(", "));
            return self.mistaken(format!("ReadOptions::format does not know {name}; there are {known}"));
        };
        self.given.format = format;
        self
    }

    /// Takes the graph as directed or as undirected, whatever the file says.
    pub fn directed(mut self, directed: bool) -> Self {
        self.given.graph.direction = Some(Direction::of(directed));
        self
    }

    /// Whether the first row of an edge list names its columns.
    pub fn header(mut self, header: bool) -> Self {
        self.given.graph.header = Some(header);
        self
    }

    /// The two columns of a table that hold an edge's ends, by their names.
    pub fn columns(mut self, tail: &str, head: &str) -> Self {
        if tail == head {
            return self.mistaken("ReadOptions::columns names the same column twice".into());
        }
        self.given.graph.columns = Some([tail, head].map(|name| ColumnName::Name(name.into())));
        self
    }

    /// The two columns of a table that hold an edge's ends, by their numbers from 1.
    pub fn column_numbers(mut self, tail: usize, head: usize) -> Self {
        let Some(numbers) = NonZeroUsize::new(tail).zip(NonZeroUsize::new(head)) else {
            return self.mistaken("ReadOptions::column_numbers counts from 1".into());
        };
        if tail == head {
            return self.mistaken("ReadOptions::column_numbers names the same column twice".into());
        }
        self.given.graph.columns = Some([numbers.0, numbers.1].map(ColumnName::Number));
        self
    }

    /// Takes the two ends of a row, or the rows and the columns of a matrix, as different kinds of
    /// thing. A vertex's name is `L` or `R` and then its id, and the id is its label.
    ///
    /// ```
    /// use graphexpr::{Graph, Progress, ReadOptions};
    ///
    /// let table = "worker,job\n1,1\n1,2\n";
    /// let (graph, _notes) = Graph::read("t.csv", table.as_bytes(), &ReadOptions::new().bipartite(), &Progress::new())?;
    /// assert_eq!((graph.name(0), graph.name(1), graph.label(1)), ("L1", "R1", Some("1")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn bipartite(mut self) -> Self {
        self.given.graph.bipartite = true;
        self
    }

    /// Takes the first end of a row as a member, and the second as its group. The graph has the members as
    /// its vertices, and an edge between two that share a group. As an [`Instance`](crate::Instance) it
    /// lists no edge. With [`Self::edge_weights`], an edge weighs the number of groups that its ends share.
    ///
    /// ```
    /// use graphexpr::{Instance, Progress, ReadOptions};
    ///
    /// let table = "actor,movie\nAnn,Up\nBob,Up\nBob,Big\nCy,Big\n";
    /// let (cast, _notes) = Instance::read("t.csv", table.as_bytes(), &ReadOptions::new().groups(), &Progress::new())?;
    /// let [bob, cy] = ["Bob", "Cy"].map(|name| cast.expression.find(name).unwrap());
    /// assert_eq!((cast.expression.root().edge_count(), cast.expression.edge_group(bob, cy)), (2, Some("Big")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn groups(mut self) -> Self {
        self.given.graph.groups = Grouping::Yes;
        self
    }

    /// With [`Self::groups`], leaves out each group that has more than `members` members. The members of such
    /// a group remain vertices.
    pub fn max_group(mut self, members: usize) -> Self {
        self.given.graph.max_group = Some(members);
        self
    }

    /// With [`Self::groups`], keeps only the edges whose ends share at least so many `groups`.
    /// Those edges are listed one by one.
    pub fn min_shared(mut self, groups: u32) -> Self {
        self.given.graph.min_shared = NonZeroU32::new(groups);
        if groups == 0 { self.mistaken("ReadOptions::min_shared must be 1 or more".into()) } else { self }
    }

    /// Goes on even where counting the edges that groups make would take hours.
    pub fn force(mut self) -> Self {
        self.given.force = true;
        self
    }

    /// Rounds every weight of a graph file, or of [`Self::weights`], to so many decimal places. A tie
    /// goes to the even digit.
    pub fn round(mut self, places: u32) -> Self {
        self.given.graph.round = Some(places);
        self
    }

    /// Takes the values of the edges as exchange rates. The graph is directed, and an arc weighs
    /// −ln(rate), rounded up at 12 places, so that a negative cycle is a gain. [`Self::edge_weight_key`]
    /// picks the column.
    ///
    /// ```
    /// use graphexpr::{Graph, Progress, ReadOptions};
    ///
    /// let table = "from,to,rate\ngold,silver,2\n";
    /// let (graph, _notes) = Graph::read("t.csv", table.as_bytes(), &ReadOptions::new().rates(), &Progress::new())?;
    /// assert_eq!(graph.edge_weight(0, 1), Some("-0.693147180559".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rates(mut self) -> Self {
        self.given.graph.rates = true;
        self
    }

    /// Reads the vertices, with their labels and attributes, from this table. It goes with a table of edges.
    pub fn nodes(mut self, file: impl Into<PathBuf>) -> Self {
        self.given.nodes = Some(file.into());
        self
    }

    /// Takes vertex weights from this file, with lines of name and weight.
    pub fn weights(mut self, file: impl Into<PathBuf>) -> Self {
        self.given.weights = Some(file.into());
        self
    }

    /// Takes vertex weights from this attribute.
    pub fn weight_key(mut self, attribute: &str) -> Self {
        self.given.graph.weight_key = Some(attribute.into());
        self
    }

    /// Uses a graph file's own edge weights: the format's place for them, the column or attribute
    /// `weight`, or else the only numeric one. A vertex that is given no weight then weighs 0.
    /// Of this method and the next three, the last one called counts.
    ///
    /// ```
    /// use graphexpr::{Graph, Progress, ReadOptions};
    ///
    /// let text = "inn ford 2.5\nford mill 4\n";
    /// let options = ReadOptions::new().edge_weights();
    /// let (graph, _notes) = Graph::read("roads.txt", text.as_bytes(), &options, &Progress::new())?;
    /// assert_eq!((graph.edge_weight(0, 1), graph.weight(0)), (Some("2.5".parse()?), 0.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn edge_weights(self) -> Self {
        self.weighing(EdgeWeightChoice::Own)
    }

    /// [`Self::edge_weights`] from the attribute or column of this name.
    ///
    /// ```
    /// use graphexpr::{Graph, Progress, ReadOptions};
    ///
    /// let text = "from,to,km,toll\ninn,ford,12,3\n";
    /// let options = ReadOptions::new().edge_weight_key("toll");
    /// let (graph, _notes) = Graph::read("roads.csv", text.as_bytes(), &options, &Progress::new())?;
    /// assert_eq!(graph.edge_weight(0, 1), Some(3.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn edge_weight_key(self, attribute: &str) -> Self {
        self.weighing(EdgeWeightChoice::Key(ColumnName::Name(attribute.into())))
    }

    /// [`Self::edge_weights`] from the column with this number, from 1.
    ///
    /// ```
    /// use graphexpr::{Graph, Progress, ReadOptions};
    ///
    /// let text = "inn ford 12 3\nford mill 7 0\n";
    /// let options = ReadOptions::new().edge_weight_column(4);
    /// let (graph, _notes) = Graph::read("roads.txt", text.as_bytes(), &options, &Progress::new())?;
    /// assert_eq!(graph.edge_weight(0, 1), Some(3.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn edge_weight_column(self, column: usize) -> Self {
        match NonZeroUsize::new(column) {
            Some(column) => self.weighing(EdgeWeightChoice::Key(ColumnName::Number(column))),
            None => self.mistaken("ReadOptions::edge_weight_column counts from 1".into()),
        }
    }

    /// Measures paths by their number of edges: each edge weighs 1, and each vertex 0. This applies to an
    /// instance too.
    ///
    /// ```
    /// use graphexpr::{Graph, Progress, ReadOptions};
    ///
    /// let text = "inn ford 2.5\nford mill 4\n";
    /// let options = ReadOptions::new().hops();
    /// let (graph, _notes) = Graph::read("roads.txt", text.as_bytes(), &options, &Progress::new())?;
    /// assert_eq!((graph.edge_weight(0, 1), graph.weight(0)), (Some(1.into()), 0.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn hops(self) -> Self {
        self.weighing(EdgeWeightChoice::Hops)
    }

    fn weighing(mut self, choice: EdgeWeightChoice) -> Self {
        self.given.graph.edge_weights = choice;
        self
    }

    /// Names vertices by this attribute, such as `label`, instead of by id.
    pub fn name_key(mut self, attribute: &str) -> Self {
        self.given.graph.name_key = Some(attribute.into());
        self
    }

    /// Which graph of a file that holds several, or which sheet of a workbook, from 1.
    pub fn index(mut self, index: usize) -> Self {
        self.given.graph.index = NonZeroUsize::new(index);
        if index == 0 { self.mistaken("ReadOptions::index counts from 1".into()) } else { self }
    }

    pub(super) fn for_a_graph(&self) -> Self {
        Self { given: LoadOptions { wants_graph: true, ..self.given.clone() }, ..self.clone() }
    }

    /// Records a wrong option. The first such mistake is reported when a file is read.
    fn mistaken(mut self, mistake: String) -> Self {
        self.first_mistake.get_or_insert(mistake);
        self
    }

    /// The options for reading `file`, unless one of them is wrong.
    pub(super) fn checked(&self, file: &str) -> Result<&LoadOptions, InputError> {
        let graph = &self.given.graph;
        let is_at_odds =
            graph.direction == Some(Direction::Undirected) || graph.edge_weights == EdgeWeightChoice::Hops;
        let conflict =
            (graph.rates && is_at_odds).then_some("ReadOptions::rates needs arcs and their weights");
        match self.first_mistake.as_deref().or(conflict) {
            Some(mistake) => Err(InputError::in_file(file, mistake).of_kind(InputErrorKind::Options)),
            None => Ok(&self.given),
        }
    }
}
