//! What a user can do to settle a doubt about a file.

/// Who reads a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    /// Someone who runs the program, and has its flags.
    User,
    /// Someone who calls the library, and has its methods.
    Programmer,
}

/// An option that a message advises or mentions. The program words it as a flag, and the library as
/// a method of `ReadOptions`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the flag of its name")]
pub enum Remedy {
    AnyFormat,
    Format(&'static str),
    Directed,
    Undirected,
    Header,
    NoHeader,
    AnyColumns,
    /// These two columns, counted from 0.
    Columns([usize; 2]),
    Bipartite,
    Groups,
    MaxGroup,
    MinShared,
    Force,
    Nodes,
    Weights,
    AnyWeightKey,
    WeightKey(&'static str),
    EdgeWeights,
    EdgeWeightKey,
    Hops,
    Rates,
    AnyRound,
    Round(u32),
    NameKey,
    NameKeyLabel,
    Index,
    ExportAsGraphml,
    ExportAsDot,
    /// Running this shell command first, which unpacks the file into a form that graphexpr reads.
    Unpack(&'static str),
}

impl Remedy {
    /// Reading each row as one edge, however odd the rows look.
    pub const EDGES: Self = Self::Format("edges");
    /// Reading each row as a vertex and its neighbours.
    pub const LISTS: Self = Self::Format("adjlist");
    /// Reading the table as a matrix.
    pub const MATRIX: Self = Self::Format("matrix");

    /// What `audience` would type.
    pub fn worded(self, audience: Audience) -> String {
        let either = |flag: &str, method: &str| match audience {
            Audience::User => format!("--{flag}"),
            Audience::Programmer => format!("ReadOptions::{method}"),
        };
        match (self, audience) {
            (Self::AnyFormat, _) => either("format", "format"),
            (Self::Format(name), _) => either(&format!("format {name}"), &format!("format({name:?})")),
            (Self::Directed, _) => either("directed", "directed(true)"),
            (Self::Undirected, _) => either("undirected", "directed(false)"),
            (Self::Header, _) => either("header", "header(true)"),
            (Self::NoHeader, _) => either("no-header", "header(false)"),
            (Self::AnyColumns, _) => either("columns", "columns"),
            (Self::Columns(columns), _) => {
                let [tail, head] = columns.map(|column| column + 1);
                either(&format!("columns {tail},{head}"), &format!("column_numbers({tail}, {head})"))
            }
            (Self::Bipartite, _) => either("bipartite", "bipartite"),
            (Self::Groups, _) => either("groups", "groups"),
            (Self::MaxGroup, _) => either("max-group", "max_group"),
            (Self::MinShared, _) => either("min-shared", "min_shared"),
            (Self::Force, _) => either("force", "force"),
            (Self::Nodes, _) => either("nodes", "nodes"),
            (Self::Weights, _) => either("weights", "weights"),
            (Self::AnyWeightKey, _) => either("weight-key", "weight_key"),
            (Self::WeightKey(key), _) => {
                either(&format!("weight-key {key}"), &format!("weight_key({key:?})"))
            }
            (Self::EdgeWeights, _) => either("edge-weights", "edge_weights"),
            (Self::EdgeWeightKey, _) => either("edge-weight-key", "edge_weight_key"),
            (Self::Hops, _) => either("hops", "hops"),
            (Self::Rates, _) => either("rates", "rates"),
            (Self::AnyRound, _) => either("round", "round"),
            (Self::Round(places), _) => either(&format!("round {places}"), &format!("round({places})")),
            (Self::NameKey, _) => either("name-key", "name_key"),
            (Self::NameKeyLabel, _) => either("name-key label", "name_key(\"label\")"),
            (Self::Index, _) => either("index", "index"),
            (Self::ExportAsGraphml, Audience::User) => "--as graphml".into(),
            (Self::ExportAsGraphml, Audience::Programmer) => "ExportFormat::Graphml".into(),
            (Self::ExportAsDot, Audience::User) => "--as dot".into(),
            (Self::ExportAsDot, Audience::Programmer) => "ExportFormat::Dot".into(),
            (Self::Unpack(command), Audience::User) => format!("pipe it in: {command} | graphexpr … -"),
            (Self::Unpack(command), Audience::Programmer) => format!("unpack it first: {command}"),
        }
    }
}
