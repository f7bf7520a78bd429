//! Parsing a text as YAML. No other file uses `serde_yaml`, which is unmaintained.

use serde::de::DeserializeSeed;

use super::anchors::Renamed;
use super::recorder::{Pass, Recorder};
use super::{Document, SyntaxError, UNKNOWN_OFFSET, ValueKind, blanks};
use crate::expr::draft::Word;
use crate::limits;

/// Runs the parser once over `source`, and fails if a second YAML document has any content.
fn run(source: &str, recorder: &mut Recorder<'_>) -> Result<(), SyntaxError> {
    let mut documents = serde_yaml::Deserializer::from_str(source);
    match documents.next() {
        Some(first) => recorder.deserialize(first).map_err(|error| syntax_error(&error))?,
        None => recorder.record(ValueKind::Null, "").map_err(|error| syntax_error(&error))?,
    }
    // A trailing `---` starts an empty document, which is harmless.
    for later in documents {
        if let Err(error) = <Option<()> as serde::Deserialize>::deserialize(later) {
            let mut fault = syntax_error(&error);
            if error.to_string().starts_with("invalid") {
                fault.message = "a second YAML document starts here; a file holds one instance".into();
            }
            return Err(fault);
        }
    }
    Ok(())
}

/// Runs the parser once, or twice if spellings were lost.
fn record(source: &str) -> Result<Document, SyntaxError> {
    let mut recorder = Recorder::new(source, Pass::First);
    run(source, &mut recorder)?;
    if recorder.needs_respelling {
        recorder = Recorder::new(source, Pass::Respell(recorder.document.kinds));
        run(source, &mut recorder)?;
    }
    Ok(recorder.document)
}

pub fn parse(source: &str) -> Result<Document, SyntaxError> {
    if source.len() as u64 > limits::YAML_BYTES {
        let message =
            format!("this is past the limit of {} MiB for YAML; write it as JSON", limits::YAML_BYTES >> 20);
        return Err(SyntaxError { message, offset: 0 });
    }
    if let Some(offset) = find_deep_nesting(source) {
        return Err(SyntaxError::too_deep(offset));
    }
    let parsed = match Renamed::of(source) {
        None => record(source),
        Some(renamed) => parse_renamed(&renamed),
    };
    parsed.map_err(|error| blanks::explain(source, error))
}

fn parse_renamed(renamed: &Renamed) -> Result<Document, SyntaxError> {
    let mut document = record(&renamed.text).map_err(|error| {
        // Cut any column number off the message, since it refers to the renamed text.
        let message = error.message.split(" column ").next().unwrap_or_default().into();
        SyntaxError { message, offset: renamed.original(error.offset) }
    })?;
    for offset in document.offsets.iter_mut().filter(|offset| **offset != UNKNOWN_OFFSET) {
        *offset = renamed.original(*offset as usize) as u32;
    }
    Ok(document)
}

/// Where the value numbered `word` starts.
pub fn locate(source: &str, word: Word) -> Option<usize> {
    let find = |text| run(text, &mut Recorder::new(text, Pass::StopAt(word))).err().map(|error| error.offset);
    match &Renamed::of(source) {
        None => find(source),
        Some(renamed) => find(&renamed.text).map(|offset| renamed.original(offset)),
    }
}

fn syntax_error(error: &serde_yaml::Error) -> SyntaxError {
    let full = error.to_string();
    let (cause, context) =
        full.split_once(" at line ").or(full.split_once(" at position ")).unwrap_or((&full, ""));
    let message = if cause.starts_with("repetition limit") {
        "aliases repeat each other past the limit of 100 uses for each value in the file".into()
    } else if cause.starts_with("control characters") {
        "YAML allows no control character; write it as an escape in double quotes".into()
    } else {
        // The parser puts a path of keys before our own messages. The line number makes that path needless.
        let ours = ["nesting reaches", "aliases add", "YAML tags", "invalid type"]
            .iter()
            .find_map(|start| cause.rfind(start));
        let context = context.split_once(", ").map_or(String::new(), |(_, within)| format!(", {within}"));
        ours.map_or_else(|| format!("not valid YAML: {cause}{context}"), |start| cause[start..].into())
    };
    let position = full.rsplit_once(" at position ").and_then(|(_, offset)| offset.parse().ok());
    SyntaxError {
        message,
        offset: position.or(error.location().map(|location| location.index())).unwrap_or(0),
    }
}

/// The offset of the first bracket that reaches the limit on nesting. The parser takes time quadratic in the
/// depth of brackets before it rejects them, so they are counted here first. In doubt this finds nothing,
/// since it only has to catch what would take the parser long.
fn find_deep_nesting(source: &str) -> Option<usize> {
    let bytes = source.as_bytes();
    let (mut depth, mut at) = (0usize, 0);
    // Whether a value may start here. Where none may, a quote is plain text, and so is an opening bracket
    // that is not inside other brackets.
    let mut expects_value = true;
    let end_of = |from: usize, is_end: fn(&u8) -> bool| {
        bytes[from..].iter().position(is_end).map_or(bytes.len(), |length| from + length)
    };
    while let Some(&byte) = bytes.get(at) {
        let is_spaced = bytes.get(at + 1).is_none_or(u8::is_ascii_whitespace);
        match byte {
            b' ' | b'\t' => {}
            b'\n' => expects_value |= depth == 0,
            b'#' if at == 0 || bytes[at - 1].is_ascii_whitespace() => {
                at = end_of(at, |&byte| byte == b'\n') - 1
            }
            b'&' | b'!' if expects_value => at = end_of(at, |byte| b" \t\n[]{},".contains(byte)) - 1,
            b'"' | b'\'' if expects_value => {
                at = closing_quote(bytes, at);
                expects_value = false;
            }
            b'[' | b'{' if expects_value || depth > 0 => {
                (depth, expects_value) = (depth + 1, true);
                if depth >= limits::NESTING {
                    return Some(at);
                }
            }
            b']' | b'}' => (depth, expects_value) = (depth.saturating_sub(1), false),
            b',' => expects_value = depth > 0,
            b':' => expects_value = is_spaced || depth > 0 && b"\"'".contains(&bytes[at - 1]),
            b'-' | b'?' => expects_value &= is_spaced || bytes.get(at + 1) == Some(&b'-'),
            _ => expects_value = false,
        }
        at += 1;
    }
    None
}

/// The offset of the quote that closes the one at `open`. The search stops at the end of the line, since an
/// unmatched quote may be part of free text.
fn closing_quote(bytes: &[u8], open: usize) -> usize {
    let quote = bytes[open];
    let mut at = open + 1;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\n' => return at - 1,
            b'\\' if quote == b'"' => at += 1,
            b'\'' if quote == b'\'' && bytes.get(at + 1) == Some(&quote) => at += 1,
            _ if byte == quote => break,
            _ => {}
        }
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(rng: &mut fastrand::Rng, indent: usize, in_brackets: bool) -> String {
        const SCALARS: [&str; 16] = [
            "1",
            "-1",
            "+1",
            "01",
            "0x1",
            "1.0",
            "11",
            "true",
            "True",
            "~",
            "a",
            "'1'",
            "\"\\x31\"",
            "1 # 1\n",
            "a 1",
            "- 1",
        ];
        let kind = rng.u8(..if indent > 4 {
            1
        } else if in_brackets {
            3
        } else {
            5
        });
        let mut items = |count, before: &dyn Fn(usize) -> String, in_brackets| -> Vec<String> {
            (0..count).map(|i| before(i) + &value(rng, indent + 2, in_brackets)).collect()
        };
        let (pad, count) = (" ".repeat(indent), 1 + indent % 3);
        match kind {
            0 => rng.choice(SCALARS).unwrap().into(),
            1 => format!("[{}]", items(count, &|_| String::new(), true).join(", ")),
            2 => format!("{{{}}}", items(count, &|i| format!("{i}: "), true).join(", ")),
            3 => items(count + 1, &|_| format!("\n{pad}- "), false).concat(),
            _ => items(count + 1, &|i| format!("\n{pad}{i}: "), false).concat(),
        }
    }

    #[test]
    fn one_pass_spells_each_scalar_as_a_second_would() {
        let (mut rng, mut spared) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..20_000 {
            let text = format!("key: {}", value(&mut rng, 2, false));
            let mut first = Recorder::new(&text, Pass::First);
            if run(&text, &mut first).is_err() || first.needs_respelling {
                continue;
            }
            let mut second = Recorder::new(&text, Pass::Respell(first.document.kinds.clone()));
            assert!(run(&text, &mut second).is_ok());
            let [first, second] = [first.document, second.document];
            assert_eq!((&first.words, &first.offsets), (&second.words, &second.offsets), "{text}");
            spared += usize::from(first.kinds.contains(&ValueKind::Literal));
        }
        assert!(spared > 1000, "{spared}");
    }
}
