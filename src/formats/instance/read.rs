//! Reading a whole instance, and finding its nodes in the text again.

use std::sync::OnceLock;

use foldhash::HashMap;

use super::fields::Fields;
use super::keys::INSTANCE_KEYS;
use super::model::VERSION;
use super::nodes::NodeReader;
use super::syntax::parse;
use super::{Instance, Syntax, listing, strays};
use crate::expr::draft::{Draft, Shape, Word};
use crate::expr::{BuildError, Node, Pattern, Term, VertexId};
use crate::formats::Remedy;
use crate::formats::document::{
    Document, Entry, UNKNOWN_OFFSET, ValueKind, check_layout, json, odd_blank_near, yaml,
};
use crate::formats::message::message;
use crate::formats::{InputError, Note, Position, Source};
use crate::problems::ProblemKind;
use crate::progress::Effort;
use crate::text::{quoted, suggestion};

const ADVICE: &str = "; an instance has expression, and may have version, name, description, directed, problem, default_weight, weights and parts";

/// An instance that was read from a text.
#[derive(Debug)]
pub struct ReadInstance {
    /// The instance.
    pub instance: Instance,
    /// Its warnings.
    pub notes: Vec<Note>,
    /// Where its nodes are written.
    pub places: Places,
}

/// The text of an instance, kept to say where things are in it.
#[derive(Debug)]
pub struct Places {
    source: Source,
    syntax: Syntax,
    /// The byte at which each value starts. For JSON, the text is parsed again when an offset is first
    /// needed.
    offsets: OnceLock<Vec<u32>>,
}

impl Places {
    /// Where `node` is written. It may be a node of a pattern's expression too.
    pub fn position(&self, node: Node<'_>) -> Option<Position> {
        self.position_of(node.origin())
    }

    /// Where the edge between `ends` is listed, or would be listed if it existed. `node` is the node that
    /// decides whether the two vertices are adjacent.
    pub fn position_of_edge(&self, node: Node<'_>, ends: [VertexId; 2]) -> Option<Position> {
        if let Some(inner) = node.pattern().and_then(Pattern::tree_depth_expression) {
            let keys = ends.map(|end| VertexId(node.child_position_of(end) as u32));
            return self.position_of_edge(inner.meeting_node(keys[0], keys[1]), keys);
        }
        let document = self.parsed_again()?;
        let listed = listing::of_edge(&document, node, ends);
        self.offsets.get_or_init(|| document.offsets);
        self.position_of(listed.unwrap_or(node.origin()))
    }

    /// The document with its offsets. It is not kept, since it may be several times as large as the text.
    fn parsed_again(&self) -> Option<Document> {
        match self.syntax {
            Syntax::Json => json::strict::parse_with_offsets(&self.source.text).ok(),
            Syntax::Yaml => parse(&self.source).ok().map(|(document, _)| document),
        }
    }

    fn position_of(&self, word: Word) -> Option<Position> {
        Some(Position::of(&self.source.text, self.offset(word)?))
    }

    fn offset(&self, word: Word) -> Option<usize> {
        let offsets = self
            .offsets
            .get_or_init(|| self.parsed_again().map(|document| document.offsets).unwrap_or_default());
        match *offsets.get(word.0 as usize)? {
            UNKNOWN_OFFSET => yaml::locate(&self.source.text, word),
            offset => Some(offset as usize),
        }
    }

    fn error(&self, error: &BuildError) -> InputError {
        let offset = self.offset(error.place()).unwrap_or(0);
        let blank = odd_blank_near(&self.source.text, offset).filter(|_| self.syntax == Syntax::Yaml);
        self.source
            .error_at(offset, format!("{error}{}", blank.map_or(String::new(), |blank| format!("; {blank}"))))
    }
}

/// Reads an instance from YAML or JSON.
pub fn read(source: Source, effort: &Effort) -> Result<ReadInstance, InputError> {
    let (mut document, syntax) =
        parse(&source).map_err(|error| source.error_at(error.offset, error.message))?;
    // If reading fails, an odd blank or indent is the likely cause, and is reported in place of the error. If
    // reading succeeds, the file is valid and must open, so the oddity is only a warning.
    let oddity = (syntax == Syntax::Yaml).then(|| check_layout(&source.text, &document).err()).flatten();
    let run_together =
        (syntax == Syntax::Yaml).then(|| listing::missing_comma(&source.text, &document)).flatten();
    let offsets = match std::mem::take(&mut document.offsets) {
        offsets if offsets.is_empty() => OnceLock::new(),
        offsets => offsets.into(),
    };
    let places = Places { source, syntax, offsets };
    let explained = |error: BuildError| match &oddity {
        Some(oddity) => places.source.error_at(oddity.offset, &oddity.message),
        None => places.error(&error),
    };
    let as_graph = strays::may_be_a_graph(&document).then(|| {
        message!(
            "if this is a graph, such as vertices with their neighbours, add {}",
            Remedy::Format("node-link")
        )
    });
    let written = Written::read(document)
        .map_err(|error| as_graph.iter().fold(explained(error), InputError::advising))?;
    let built = written.draft.build(written.root, &written.parts, effort).map_err(|error| {
        match error.is_too_long {
            true => places
                .error(&error)
                .advising(&message!("take the largest groups out, or add {}", Remedy::Force)),
            false => explained(error),
        }
    })?;

    let text = |word: Option<Word>| word.map(|word| written.draft.text(word).to_owned());
    let instance = Instance {
        name: text(written.name),
        description: text(written.description),
        problem: written.problem,
        expression: built.expression,
    };
    let mut notes = written.unused_part_warnings(&built.unused_parts, &places);
    notes.extend(oddity.into_iter().chain(run_together).map(|oddity| {
        let line = Position::of(&places.source.text, oddity.offset).line;
        Note::warning(format!("{}:{line}: {}", places.source.name, oddity.message))
    }));
    Ok(ReadInstance { instance, notes, places })
}

/// What the document says, before its expression is checked.
struct Written {
    draft: Draft,
    root: Term,
    parts: Vec<Term>,
    part_names: Vec<Word>,
    name: Option<Word>,
    description: Option<Word>,
    problem: ProblemKind,
}

impl Written {
    fn read(document: Document) -> Result<Self, BuildError> {
        if document.kind(Document::ROOT) != ValueKind::Map {
            let found = if document.kind(Document::ROOT) == ValueKind::Null {
                "nothing".into()
            } else {
                document.describe(Document::ROOT)
            };
            return Err(BuildError::new(
                Document::ROOT,
                format!("an instance is a mapping with the key `expression`, but this holds {found}"),
            ));
        }
        // A later version may have keys that this one does not know.
        check_version(&document)?;
        let fields = Fields::read(&document, Document::ROOT, &INSTANCE_KEYS, ADVICE)
            .map_err(|error| strays::at_the_top(&document, error))?;
        let directed = fields.get("directed").map_or(Ok(false), |entry| document.flag(entry))?;
        let problem = fields
            .get("problem")
            .map_or(Ok(ProblemKind::default()), |entry| read_problem(&document, entry))?;
        let (name, description) =
            (document.prose(fields.get("name"))?, document.prose(fields.get("description"))?);
        let expression = fields
            .get("expression")
            .ok_or(BuildError::new(Document::ROOT, "the key `expression` is missing"))?;

        let mut reader = NodeReader::new(&document, directed);
        read_weights(&document, fields.get("default_weight"), fields.get("weights"), &mut reader.draft)?;
        let root = reader.node(expression.value)?;
        let parts = fields
            .get("parts")
            .map(|parts| document.container(parts, ValueKind::Map, "a mapping from names to nodes"))
            .transpose()?;
        let part_entries: Vec<Entry> = parts.into_iter().flat_map(|parts| document.entries(parts)).collect();
        let parts = read_parts(&document, &part_entries, &mut reader)?;

        let draft = reader.draft;
        let mut draft = Draft { words: document.words, ..draft };
        draft.shrink_to_fit();
        let part_names = part_entries.iter().map(|entry| entry.key).collect();
        Ok(Self { draft, root, parts, part_names, name, description, problem })
    }

    fn unused_part_warnings(&self, unused: &[usize], places: &Places) -> Vec<Note> {
        const MOST_NAMED: usize = 10;
        let file = &places.source.name;
        let warning = |&part: &usize| {
            let name = self.part_names[part];
            let line =
                places.position_of(name).map_or(String::new(), |position| format!(":{}", position.line));
            Note::warning(format!("{file}{line}: the part {} is unused", self.draft.quoted(name)))
        };
        let more = unused.len().checked_sub(MOST_NAMED).filter(|&more| more > 0);
        let rest = more.map(|more| Note::warning(format!("{file}: {more} more parts are unused")));
        unused.iter().take(MOST_NAMED).map(warning).chain(rest).collect()
    }
}

fn check_version(document: &Document) -> Result<(), BuildError> {
    let Some(entry) = document.entries(Document::ROOT).find(|entry| document.text(entry.key) == "version")
    else {
        return Ok(());
    };
    match document.whole_number(entry)? {
        1..=VERSION => Ok(()),
        0 => Err(document.mismatch(entry, "a number from 1")),
        later => {
            let message = format!(
                "this file has format version {later}, and this graphexpr reads up to version {VERSION}; upgrade it"
            );
            Err(BuildError::new(entry.value, message))
        }
    }
}

fn read_problem(document: &Document, entry: Entry) -> Result<ProblemKind, BuildError> {
    let typed = document.text(entry.value);
    let keywords: Vec<&str> = ProblemKind::ALL.iter().map(|problem| problem.keyword()).collect();
    ProblemKind::ALL.iter().copied().find(|problem| problem.keyword() == typed).ok_or_else(|| {
        let mismatch = document.mismatch(entry, &format!("one of {}", keywords.join(", ")));
        BuildError::new(entry.value, format!("{mismatch}{}", suggestion(typed, keywords)))
    })
}

fn read_weights(
    document: &Document,
    default: Option<Entry>,
    by_name: Option<Entry>,
    draft: &mut Draft,
) -> Result<(), BuildError> {
    if let Some(entry) = default {
        draft.default_weight = Some(draft.add_weight(document.weight(entry)?, entry.value));
    }
    let Some(by_name) = by_name else { return Ok(()) };
    for entry in
        document.entries(document.container(by_name, ValueKind::Map, "a mapping from names to numbers")?)
    {
        document.refuse_merge_key(entry)?;
        let weight = draft.add_weight(document.weight(entry)?, entry.value);
        draft.named_weights.push((entry.key, weight));
    }
    Ok(())
}

/// Reads the parts, and points every `use` so far to its part.
fn read_parts(
    document: &Document,
    entries: &[Entry],
    reader: &mut NodeReader<'_>,
) -> Result<Vec<Term>, BuildError> {
    let mut by_name = HashMap::default();
    let mut parts = Vec::with_capacity(entries.len());
    for &entry in entries {
        document.refuse_merge_key(entry)?;
        let (name, part) = (document.text(entry.key), reader.node(entry.value)?);
        if by_name.insert(name, part).is_some() {
            return Err(BuildError::new(entry.key, format!("the part {} is repeated", quoted(name))));
        }
        parts.push(part);
    }
    for term in &reader.uses {
        if let Shape::Use { part, target, .. } = &mut reader.draft.terms[term.index()].shape {
            let name = document.text(*part);
            *target = *by_name.get(name).ok_or_else(|| {
                let close = suggestion(name, entries.iter().map(|entry| document.text(entry.key)));
                BuildError::new(*part, format!("unknown part {}{close}", quoted(name)))
            })?;
        }
    }
    Ok(parts)
}
