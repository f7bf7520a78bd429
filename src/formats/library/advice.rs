//! The readers' advice names the program's flags. A programmer has methods in their place.

use crate::formats::load::FormatChoice;

/// What may follow a word in a sentence.
const PUNCTUATION: [char; 6] = [',', ';', ':', '.', '?', ')'];

/// `message` with each flag replaced by what does the same in the library. Users' text, which
/// stands in backticks, is left as it is.
pub(super) fn for_programmers(message: &str) -> String {
    let message = without_pipe(message);
    let (mut words, mut reworded, mut is_quoted) = (message.split(' ').peekable(), Vec::new(), false);
    while let Some(word) = words.next() {
        let (flag, after_flag) = split_punctuation(word);
        is_quoted |= flag.trim_start_matches('(').starts_with('`');
        let next = words.peek().filter(|_| after_flag.is_empty()).map(|next| split_punctuation(next));
        reworded.push(if is_quoted {
            word.into()
        } else if let Some((call, after)) =
            next.and_then(|(value, after)| Some((with_value(flag, value)?, after)))
        {
            words.next();
            call + after
        } else {
            alone(flag).map_or(word.into(), |method| format!("ReadOptions::{method}{after_flag}"))
        });
        is_quoted &= !flag.ends_with('`');
    }
    reworded.join(" ")
}

fn split_punctuation(word: &str) -> (&str, &str) {
    word.split_at(word.trim_end_matches(PUNCTUATION).len())
}

/// Advice to pipe a command into the program becomes advice to run that command.
fn without_pipe(message: &str) -> String {
    match message.strip_suffix(" | graphexpr … -") {
        Some(start) => {
            start.replace("pipe it in:", "unpack it first:").replace("pipe one in:", "take one out:")
        }
        None => message.into(),
    }
}

/// The call for `flag`, if `value` is one of its values and not just the sentence's next word.
fn with_value(flag: &str, value: &str) -> Option<String> {
    let is_number = |text: &str| text.parse::<usize>().is_ok();
    let call = match (flag, value.split_once(',')) {
        ("--as", _) if value == "graphml" => return Some("ExportFormat::Graphml".into()),
        ("--as", _) if value == "dot" => return Some("ExportFormat::Dot".into()),
        ("--format", _) if FormatChoice::named(value).is_some() => format!("format({value:?})"),
        ("--weight-key", _) if value == "weight" => format!("weight_key({value:?})"),
        ("--edge-weight-key", _) if value == "KEY" => "edge_weight_key".into(),
        ("--index", _) if value == "N" || is_number(value) => format!("index({value})"),
        ("--columns", Some((tail, head))) if is_number(tail) => format!("column_numbers({tail}, {head})"),
        ("--columns", Some((tail, head))) => format!("columns({tail}, {head})"),
        _ => return None,
    };
    Some(format!("ReadOptions::{call}"))
}

/// The method of `ReadOptions` for `flag`.
fn alone(flag: &str) -> Option<&'static str> {
    Some(match flag {
        "--format" => "format",
        "--directed" => "directed(true)",
        "--undirected" => "directed(false)",
        "--header" => "header(true)",
        "--no-header" => "header(false)",
        "--columns" => "columns",
        "--nodes" => "nodes",
        "--weights" => "weights",
        "--weight-key" => "weight_key",
        "--edge-weights" => "edge_weights",
        "--edge-weight-key" => "edge_weight_key",
        "--hops" => "hops",
        "--name-key" => "name_key",
        "--index" => "index",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;

    #[test]
    fn flags_become_calls_and_users_text_stays() {
        for (message, expected) in [
            ("if so, pass --columns 2,3", "if so, pass ReadOptions::column_numbers(2, 3)"),
            (
                "--columns names `a --header b`; --header",
                "ReadOptions::columns names `a --header b`; ReadOptions::header(true)",
            ),
            ("without --format, edges", "without ReadOptions::format, edges"),
            (
                "--format metis --directed reads it",
                "ReadOptions::format(\"metis\") ReadOptions::directed(true) reads it",
            ),
            ("--index 3: no such sheet", "ReadOptions::index(3): no such sheet"),
            ("pipe it in: xz -dc FILE | graphexpr … -", "unpack it first: xz -dc FILE"),
        ] {
            assert_eq!(for_programmers(message), expected);
        }
    }

    /// The words of the code in `path`, outside comments, that are flags.
    fn flags_in(path: &Path) -> Vec<String> {
        if let Ok(entries) = fs::read_dir(path) {
            return entries.flat_map(|entry| flags_in(&entry.unwrap().path())).collect();
        }
        let code = fs::read_to_string(path).unwrap();
        let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
        let words = lines.flat_map(|line| line.split(|c: char| !c.is_ascii_lowercase() && c != '-'));
        let is_flag =
            |word: &&str| word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_lowercase));
        words.filter(is_flag).map(String::from).collect()
    }

    #[test]
    fn every_flag_that_a_reader_names_has_its_method() {
        let formats = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/formats");
        let readers = ["document", "graphs", "instance", "load.rs", "source"];
        let mut flags: Vec<String> = readers.iter().flat_map(|part| flags_in(&formats.join(part))).collect();
        assert!(flags.len() > 50);
        // `--long` is zstd's own.
        flags.retain(|flag| alone(flag).is_none() && flag != "--long");
        assert_eq!(flags, [""; 0]);
    }
}
