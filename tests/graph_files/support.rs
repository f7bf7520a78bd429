//! Reading a text as a file, and saying briefly what should come of it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use graphexpr::internal::formats::Source;
use graphexpr::internal::formats::graphs::{ColumnName, Direction, FORMATS, Options};
use graphexpr::internal::formats::load::{FormatChoice, LoadOptions, load_source};
use graphexpr::{Expression, InputError, Progress};
use tempfile::TempDir;

/// A file that has not been read yet.
#[derive(Clone)]
pub struct File {
    name: String,
    bytes: Vec<u8>,
    pub options: LoadOptions,
}

/// A file that was read.
pub struct Read {
    pub expression: Expression,
    pub notes: String,
}

pub fn file(name: &str, content: impl AsRef<[u8]>) -> File {
    File { name: name.into(), bytes: content.as_ref().into(), options: LoadOptions::default() }
}

impl File {
    pub fn with(mut self, change: impl FnOnce(&mut Options)) -> Self {
        change(&mut self.options.graph);
        self
    }

    pub fn directed(self, directed: bool) -> Self {
        self.with(|options| options.direction = Some(Direction::of(directed)))
    }

    pub fn header(self, header: bool) -> Self {
        self.with(|options| options.header = Some(header))
    }

    pub fn columns(self, columns: &str) -> Self {
        self.with(|options| options.columns = Some(ColumnName::pair(columns).unwrap()))
    }

    pub fn format(mut self, name: &str) -> Self {
        self.options.format =
            FormatChoice::Graph(FORMATS.iter().find(|format| format.names[0] == name).unwrap());
        self
    }

    pub fn weight_key(self, key: &str) -> Self {
        self.with(|options| options.weight_key = Some(key.into()))
    }

    pub fn name_key(self, key: &str) -> Self {
        self.with(|options| options.name_key = Some(key.into()))
    }

    pub fn index(self, index: usize) -> Self {
        self.with(|options| options.index = index.try_into().ok())
    }

    pub fn try_read(self) -> Result<Read, InputError> {
        let (progress, mut notes) = (Progress::new(), Vec::new());
        let source = Source::decode(self.name, self.bytes, &progress, &mut notes)?;
        let loaded = load_source(source, &self.options, &progress)?;
        let notes = notes.iter().chain(&loaded.notes).map(|note| format!("{note}\n")).collect();
        Ok(Read { expression: loaded.content.into_instance().expression, notes })
    }

    #[track_caller]
    pub fn read(self) -> Read {
        match self.try_read() {
            Ok(read) => read,
            Err(error) => panic!("{error}"),
        }
    }

    /// Asserts that it is the graph whose [`outline`] is `expected`.
    #[track_caller]
    pub fn is(self, expected: &str) -> Read {
        let read = self.read();
        assert_eq!(outline(&read.expression), expected, "{}", read.notes);
        read
    }

    /// Asserts that it is refused at `line` (0 for none), by a message that holds `words`.
    #[track_caller]
    pub fn fails(self, line: usize, words: &str) {
        match self.try_read() {
            Ok(read) => panic!("it was read as {}\n{}", outline(&read.expression), read.notes),
            Err(error) => {
                assert!(error.message().contains(words), "{error}");
                assert_eq!(error.line().unwrap_or(0), line, "{error}");
            }
        }
    }
}

impl Read {
    #[track_caller]
    pub fn noting(self, words: &str) -> Self {
        assert!(self.notes.contains(words), "{}", self.notes);
        self
    }

    #[track_caller]
    pub fn not_noting(self, words: &str) -> Self {
        assert!(!self.notes.contains(words), "{}", self.notes);
        self
    }

    /// Asserts the weights, in the order of the vertices.
    #[track_caller]
    pub fn weighing(self, expected: &str) -> Self {
        let weights =
            self.expression.root().vertices().map(|vertex| self.expression.weight(vertex).to_string());
        assert_eq!(weights.collect::<Vec<_>>().join(" "), expected);
        self
    }

    /// Asserts the labels, in the order of the vertices.
    #[track_caller]
    pub fn labelled(self, expected: &[&str]) -> Self {
        let labels = self.expression.root().vertices().map(|vertex| self.expression.home(vertex).label());
        assert_eq!(labels.map(Option::unwrap_or_default).collect::<Vec<_>>(), expected);
        self
    }
}

/// The edges as `a-b` or the arcs as `a>b`, sorted, and then the isolated vertices.
pub fn outline(expression: &Expression) -> String {
    let mut isolated: BTreeSet<&str> =
        expression.root().vertices().map(|vertex| expression.name(vertex)).collect();
    let mut edges = BTreeSet::new();
    for (tail, head) in expression.root().edges() {
        let (tail, head) = (expression.name(tail), expression.name(head));
        isolated.remove(tail);
        isolated.remove(head);
        edges.insert(match expression.is_directed() {
            true => format!("{tail}>{head}"),
            false => format!("{}-{}", tail.min(head), tail.max(head)),
        });
    }
    edges.iter().map(String::as_str).chain(isolated).collect::<Vec<_>>().join(" ")
}

pub fn test_folder(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(folder)
}

/// The name and content of one small graph in every format.
pub fn kites() -> Vec<(String, Vec<u8>)> {
    let paths =
        std::fs::read_dir(test_folder("graph_files/samples")).unwrap().map(|entry| entry.unwrap().path());
    let named =
        |path: PathBuf| (path.file_name().unwrap().to_str().unwrap().into(), std::fs::read(&path).unwrap());
    let mut kites: Vec<_> = paths.map(named).collect();
    kites.sort();
    kites
}

/// A folder of files, in which the program runs.
pub struct Folder(pub TempDir);

/// What the program did.
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.pipe("", arguments)
    }

    pub fn pipe(&self, input: impl Into<Vec<u8>>, arguments: &str) -> Run {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_graphexpr"));
        let output =
            command.current_dir(&self.0).args(arguments.split(' ')).write_stdin(input).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap(), out, err }
    }
}

impl Run {
    /// Asserts the exit code, and that standard error holds `words`.
    #[track_caller]
    pub fn ends(self, code: i32, words: &str) -> Self {
        assert!(self.code == code && self.err.contains(words), "exit code {}: {}", self.code, self.err);
        self
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }
}
