//! Reading instances and graphs.

use std::io::Read;
use std::path::Path;

use super::ReadOptions;
use crate::formats::instance::{self, Instance};
use crate::formats::load::{self, Content, Loaded};
use crate::formats::{InputError, Note, Source};
use crate::graph::Graph;
use crate::progress::{Effort, Progress};

impl Instance {
    /// Reads an instance from its text, in YAML or JSON. [`Instance::read`] gives the notes too.
    ///
    /// ```
    /// let instance = graphexpr::Instance::parse(r#"{"expression": {"clique": 5, "prefix": "v"}}"#)?;
    /// assert_eq!(instance.expression.root().edge_count(), 10);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self, InputError> {
        Source::decode("instance".into(), text.into(), &Progress::new(), &mut Vec::new())
            .and_then(|source| instance::read(source, &Effort::default()))
            .map(|read| read.instance)
            .map_err(InputError::for_programmers)
    }

    /// Opens whatever the command line does: an instance, `sample:NAME`, `-` for standard input,
    /// or an ordinary graph file, which becomes one substitution with the graph as its pattern.
    ///
    /// ```
    /// let instance = graphexpr::Instance::open("sample:cocktail-party")?;
    /// assert_eq!(instance.expression.root().vertex_count(), 7);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(file: impl AsRef<Path>) -> Result<Self, InputError> {
        Ok(Self::open_with(file, &ReadOptions::new(), &Progress::new())?.0)
    }

    /// [`Instance::open`] with options, and with the notes on what was assumed or ignored.
    ///
    /// ```
    /// use graphexpr::{Instance, Progress, ReadOptions};
    ///
    /// let options = ReadOptions::new().directed(true);
    /// let (instance, notes) = Instance::open_with("sample:cocktail-party", &options, &Progress::new())?;
    /// assert!(instance.expression.is_directed() && notes.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open_with(
        file: impl AsRef<Path>,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<(Self, Vec<Note>), InputError> {
        open(file.as_ref(), options, progress).map(into_instance)
    }

    /// [`Instance::open_with`] for bytes in memory, or from any reader. `name` stands for the file in
    /// messages, and its ending helps to tell the format.
    ///
    /// ```
    /// use graphexpr::{Instance, Progress, ReadOptions};
    ///
    /// let text = "parts: {spare: x}\nexpression: {join: [a, b]}";
    /// let (_, notes) = Instance::read("i.yaml", text.as_bytes(), &ReadOptions::new(), &Progress::new())?;
    /// assert!(notes[0].message().contains("`spare`"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(
        name: &str,
        bytes: impl Read,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<(Self, Vec<Note>), InputError> {
        read(name, bytes, options, progress).map(into_instance)
    }
}

impl Graph {
    /// Opens whatever [`Instance::open`] does, and gives the notes on what was assumed or dropped.
    /// An instance is written out edge by edge. It takes time about linear in the file and the graph.
    ///
    /// ```
    /// use graphexpr::{Graph, Progress, ReadOptions};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("roads.dot");
    /// std::fs::write(&path, "graph { inn -- ford -- mill; ford [toll=2.5] }")?;
    /// let (graph, _notes) = Graph::open(&path, &ReadOptions::new().weight_key("toll"), &Progress::new())?;
    /// assert_eq!((graph.name(1), graph.weight(1)), ("ford", "2.5".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(
        file: impl AsRef<Path>,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<(Self, Vec<Note>), InputError> {
        into_graph(open(file.as_ref(), &options.for_a_graph(), progress)?)
    }

    /// [`Graph::open`] for bytes in memory, or from any reader. `name` stands for the file in
    /// messages, and its ending helps to tell the format.
    ///
    /// ```
    /// use graphexpr::{Graph, Progress, ReadOptions};
    ///
    /// let (graph, _notes) = Graph::read("k4.g6", &b"C~\n"[..], &ReadOptions::new(), &Progress::new())?;
    /// assert_eq!(graph.edge_count(), 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(
        name: &str,
        bytes: impl Read,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<(Self, Vec<Note>), InputError> {
        into_graph(read(name, bytes, &options.for_a_graph(), progress)?)
    }
}

fn open(file: &Path, options: &ReadOptions, progress: &Progress) -> Result<Loaded, InputError> {
    for_programmers(load::load(file, options.checked(&file.to_string_lossy())?, progress))
}

fn read(
    name: &str,
    bytes: impl Read,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Loaded, InputError> {
    for_programmers(load::load_from(name, bytes, options.checked(name)?, progress))
}

fn for_programmers(result: Result<Loaded, InputError>) -> Result<Loaded, InputError> {
    let mut loaded = result.map_err(InputError::for_programmers)?;
    loaded.notes = loaded.notes.into_iter().map(Note::for_programmers).collect();
    Ok(loaded)
}

fn into_instance(loaded: Loaded) -> (Instance, Vec<Note>) {
    (loaded.content.into_instance(), loaded.notes)
}

fn into_graph(loaded: Loaded) -> Result<(Graph, Vec<Note>), InputError> {
    let graph = match loaded.content {
        Content::Graph(graph) => *graph,
        other => Graph::try_from(&other.into_instance().expression).map_err(|error| {
            InputError::in_file(
                &loaded.file,
                format!("{error}; read it as an Instance, which need not list its edges"),
            )
        })?,
    };
    Ok((graph, loaded.notes))
}
