//! Pajek: sections that start with `*Vertices`, `*Edges`, `*Arcs`, their lists, or `*Matrix`.

use super::collector::{Collector, Side};
use super::edge_weights::{Key, Unweighted};
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::memberships::as_group;
use super::options::Direction;
use super::scan::{Words, content_lines, is_any, opening, real_number, whole_number};
use crate::formats::Remedy;
use crate::formats::message::message;
use crate::formats::xml::entities::decode_entities;
use crate::text::{counted, quoted};

pub const FORMAT: Format = Format {
    names: &["pajek", "net"],
    endings: &["net", "paj", "pajek"],
    title: "Pajek",
    has_signature,
    collect,
    ..Format::PLAIN
};

/// The sections of a project file that are not networks. Each has a `*Vertices` line of its own.
const OTHER_DATA: [&str; 5] = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

/// The keys that say how an edge is drawn.
const DRAWING: [&str; 20] = [
    "w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "a1",
    "a2", "k1", "k2",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    /// Before the first `*Vertices`, where a title may stand.
    Opening,
    /// After `*Network`, before its `*Vertices`.
    Announced,
    /// In other data, or in a network that is not the one to read.
    Skipped {
        is_network: bool,
    },
    Vertices,
    Pairs(Direction),
    Lists(Direction),
    /// With the number of cells read so far.
    Matrix(u64),
}

struct Reader<'a, 't> {
    out: &'a mut Collector<'t>,
    section: Section,
    vertices: u32,
    /// In a two-mode (bipartite) network, how many vertices are of the first kind.
    first_mode: Option<u32>,
    /// If the two modes are read as members and groups: the collector's end for each of the file's vertices.
    sided: Vec<u32>,
    vertex_lines: u32,
    has_edge_section: bool,
}

fn has_signature(text: &str) -> bool {
    let mut words = content_lines(opening(text), &['%', '#']).take(3).map(Words::of);
    words.any(|mut words| {
        words.next().is_some_and(|word| is_any(word, &["*vertices"]))
            && words.next().and_then(whole_number).is_some()
    })
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let text = out.text;
    out.edge_weights.take_unweighted_as(Unweighted::One);
    let mut reader = Reader {
        out,
        section: Section::Opening,
        vertices: 0,
        first_mode: None,
        sided: Vec::new(),
        vertex_lines: 0,
        has_edge_section: false,
    };
    let mut has_network = false;
    for line in content_lines(text, &['%', '#']) {
        if line.starts_with('*') {
            reader.end_section(line)?;
            reader.begin_section(line)?;
            has_network |=
                matches!(reader.section, Section::Vertices | Section::Skipped { is_network: true });
        } else {
            reader.read_line(line)?;
        }
    }
    reader.end_section(&text[text.len()..])?;
    if !has_network {
        let message =
            message!("expected a line `*Vertices COUNT`; {} reads a plain edge list", Remedy::EDGES);
        return Err(Fault::at(text.trim_start(), message));
    }
    if !reader.has_edge_section && (1..reader.vertices).contains(&reader.vertex_lines) {
        let vertices = counted(reader.vertices, "vertex", "vertices");
        return Err(Fault::cut_off(
            text,
            format!("it ends within the list of its {vertices}, before any edges"),
        ));
    }
    Ok(())
}

impl<'t> Reader<'_, 't> {
    fn begin_section(&mut self, line: &'t str) -> Parsed {
        let mut words = Words::of(line);
        let keyword = words.word("a keyword")?;
        let lowercase = keyword.split(':').next().unwrap_or(keyword).to_ascii_lowercase();
        self.section = match (lowercase.as_str(), self.section) {
            ("*network", _) => Section::Announced,
            (other, _) if OTHER_DATA.contains(&other) => Section::Skipped { is_network: false },
            ("*vertices", Section::Skipped { is_network: false }) => self.section,
            ("*vertices", _) if self.out.next_graph() => self.begin_vertices(words)?,
            ("*vertices", _) => Section::Skipped { is_network: true },
            (_, Section::Skipped { .. }) => self.section,
            (_, Section::Opening | Section::Announced) => {
                return Err(Fault::at(
                    keyword,
                    format!("expected `*Vertices COUNT` before {}", quoted(keyword)),
                ));
            }
            ("*edges", _) => Section::Pairs(Direction::Undirected),
            ("*arcs", _) => Section::Pairs(Direction::Directed),
            ("*edgeslist", _) => Section::Lists(Direction::Undirected),
            ("*arcslist", _) => Section::Lists(Direction::Directed),
            ("*matrix", _) => Section::Matrix(0),
            _ => {
                let known = "*Vertices, *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix";
                return Err(Fault::at(keyword, format!("expected {known}, not {}", quoted(keyword))));
            }
        };
        self.has_edge_section |=
            matches!(self.section, Section::Pairs(_) | Section::Lists(_) | Section::Matrix(_));
        Ok(())
    }

    fn begin_vertices(&mut self, mut words: Words<'t>) -> Parsed<Section> {
        self.vertices = words.vertex_count()?;
        if let Some(word) = words.next()
            && let Some(count) = whole_number(word)
        {
            if count > self.vertices.into() {
                return Err(Fault::at(word, "the first mode has more vertices than the whole network"));
            }
            self.first_mode = Some(count as u32).filter(|&count| count > 0);
        }
        match self.first_mode.filter(|_| self.out.groups.is_some()) {
            None => self.out.vertices.number_from(1, self.vertices),
            Some(first_mode) => {
                for number in 1..=self.vertices {
                    let side = if number <= first_mode { Side::Left } else { Side::Right };
                    self.sided.push(self.out.end(side, itoa::Buffer::new().format(number), words.rest())?);
                }
            }
        }
        Ok(Section::Vertices)
    }

    fn link(&mut self, ends: [u32; 2], direction: Direction, place: &str) -> Parsed {
        let [tail, head] = ends.map(|end| self.sided.get(end as usize).copied().unwrap_or(end));
        if !self.sided.is_empty() && as_group(tail).is_some() == as_group(head).is_some() {
            return Err(Fault::at(
                place,
                "both ends are of the same mode, so this edge does not link a member to a group",
            ));
        }
        self.out.link(tail, head, Some(direction), place)
    }

    fn end_section(&self, place: &str) -> Parsed {
        let (rows, columns) = self.matrix_size();
        match self.section {
            Section::Matrix(cells) if cells < rows * columns => Err(Fault::at(
                place,
                format!("the matrix is cut off: it has {cells} of its {rows} × {columns} cells"),
            )),
            _ => Ok(()),
        }
    }

    fn matrix_size(&self) -> (u64, u64) {
        let rows = self.first_mode.unwrap_or(self.vertices);
        (rows.into(), (self.vertices - self.first_mode.unwrap_or(0)).into())
    }

    fn read_line(&mut self, line: &'t str) -> Parsed {
        let mut words = Words::of(line);
        match self.section {
            Section::Opening | Section::Announced | Section::Skipped { .. } => Ok(()),
            Section::Vertices => self.read_vertex(words),
            Section::Pairs(direction) => {
                let (tail, head) =
                    (self.end(words.word("a vertex number")?)?, self.end(words.word("a vertex number")?)?);
                self.read_values(words);
                self.link([tail, head], direction, line)
            }
            Section::Lists(direction) => {
                let tail = words.vertex(self.vertices)?;
                words.try_for_each(|word| {
                    let head = self.end(word)?;
                    self.link([tail, head], direction, word)
                })
            }
            Section::Matrix(first) => {
                let end =
                    words.try_fold(first, |cell, word| self.read_cell(cell, word).map(|()| cell + 1))?;
                self.section = Section::Matrix(end);
                Ok(())
            }
        }
    }

    /// Reads what follows an edge's ends: its weight, and then keys with their values.
    fn read_values(&mut self, mut words: Words<'t>) {
        let is_key = |word: &str| word.starts_with(char::is_alphabetic) && is_any(word, &DRAWING);
        // A time interval such as `[1-5, 9]` says when the edge is there.
        if let Some((_, after)) = words.rest().strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            words = Words::of(after);
        }
        if let Some(weight) = words.clone().next().filter(|word| !is_key(word)) {
            self.out.edge_weights.give(Key::OWN, weight, weight);
            words.next();
            self.out.edge_weights.expect_no_number(words.clone());
        }
        while let (Ok(Some(key)), Ok(Some(value))) = (text_word(&mut words), text_word(&mut words)) {
            if !is_key(key) || self.out.edge_weights.is_asked_for(key) {
                self.out.edge_weights.give(Key::named(key), value, value);
            }
        }
    }

    /// The vertex that `word` numbers. A minus sign before the number only asks for a dotted line.
    fn end(&self, word: &str) -> Parsed<u32> {
        Words::of(word.strip_prefix('-').unwrap_or(word)).vertex(self.vertices)
    }

    fn read_cell(&mut self, cell: u64, word: &str) -> Parsed {
        let (rows, columns) = self.matrix_size();
        if cell >= rows * columns {
            return Err(Fault::at(word, "the matrix is full, so this value is one too many"));
        }
        let value = Words::of(word).real("a value")?;
        if value == 0.0 {
            return Ok(());
        }
        self.out.edge_weights.give(Key::OWN, word, word);
        let (tail, head) = ((cell / columns) as u32, (cell % columns) as u32 + self.first_mode.unwrap_or(0));
        self.link([tail, head], Direction::of(self.first_mode.is_none()), word)
    }

    /// Reads a vertex's line: a number, a label, coordinates, a shape, and then keys with their values.
    fn read_vertex(&mut self, mut words: Words<'t>) -> Parsed {
        const SHAPES: [&str; 9] =
            ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];
        let vertex = words.vertex(self.vertices)?;
        let vertex = self.sided.get(vertex as usize).copied().unwrap_or(vertex);
        self.vertex_lines += 1;
        if let Some((groups, group)) = self.out.groups.as_mut().zip(as_group(vertex)) {
            groups.set_title(group, &decode_entities(text_word(&mut words)?.unwrap_or_default()));
            return Ok(());
        }
        let mut key = Some("label");
        while let Some(word) = text_word(&mut words)? {
            match key.take() {
                Some(key) => self.out.attributes.set(vertex, key, &decode_entities(word), word)?,
                None if real_number(word).is_some() || is_any(word, &SHAPES) || word.starts_with('[') => {}
                None => key = Some(word),
            }
        }
        Ok(())
    }
}

/// The next word, or the text between the next quotes.
fn text_word<'t>(words: &mut Words<'t>) -> Parsed<Option<&'t str>> {
    let rest = words.rest();
    let Some(inner) = rest.strip_prefix('"') else { return Ok(words.next()) };
    // A quote within a label is not escaped. So only a quote before a blank or the line's end closes the
    // label.
    let closes =
        |&(offset, _): &(usize, _)| inner.as_bytes().get(offset + 1).is_none_or(u8::is_ascii_whitespace);
    let (end, _) =
        inner.match_indices('"').find(closes).ok_or_else(|| Fault::at(rest, "this quote is never closed"))?;
    *words = Words::of(&inner[end + 1..]);
    Ok(Some(&inner[..end]))
}
