//! The Trivial Graph Format: a line for each vertex, a line `#`, and a line for each edge.

use foldhash::HashSet;

use super::collector::Collector;
use super::edge_weights::Key;
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::scan::{Words, content_lines};

pub const FORMAT: Format =
    Format { names: &["tgf"], endings: &["tgf"], title: "TGF", has_header, collect, ..Format::PLAIN };

/// The ids on the lines up to the `#`. Returns `None` if the lines look like an edge list instead: an id
/// comes twice, or most of the labels are ids of other lines.
pub fn declared<'t>(lines: &mut impl Iterator<Item = &'t str>) -> Option<HashSet<&'t str>> {
    let (mut ids, mut labels) = (HashSet::default(), Vec::new());
    for line in lines.take_while(|&line| line != "#") {
        let mut words = Words::of(line);
        let id = words.next().filter(|id| !id.starts_with('#'))?;
        ids.insert(id).then_some(())?;
        labels.extend(words.next().filter(|&label| label != id));
    }
    let are_edges = labels.iter().filter(|label| ids.contains(*label)).count() * 2 > labels.len();
    (!ids.is_empty() && !are_edges).then_some(ids)
}

/// Whether `text` has the line `#`, or else only ids and labels, as a file has that is cut off before the
/// `#`.
fn has_header(text: &str) -> bool {
    text.contains("\n#\n") || declared(&mut content_lines(text, &[])).is_some()
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let mut lines = content_lines(out.text, &[]);
    loop {
        let line =
            lines.next().ok_or_else(|| Fault::cut_off(out.text, "it has no line `#` before its edges"))?;
        if line == "#" {
            break;
        }
        let mut words = Words::of(line);
        let vertex = out.vertices.declare(words.word("an id")?, line)?;
        out.attributes.set(vertex, "label", words.rest(), words.rest())?;
    }
    for line in lines {
        let mut words = Words::of(line);
        let mut end = || words.word("a vertex's id").and_then(|id| out.vertices.refer_to(id, id));
        let (tail, head) = (end()?, end()?);
        out.edge_weights.give(Key::named("label"), words.rest(), words.rest());
        out.link(tail, head, None, line)?;
    }
    Ok(())
}
