//! Parsing a text as JSON.

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error};
use serde_json::value::RawValue;

use super::recorder::{self, Dialect, Pass, Recorder};
use super::{Document, SyntaxError, ValueKind, quick_json};
use crate::expr::draft::Word;

/// What to say where [`is_python`] holds.
pub const PYTHON: &str = "this is how Python prints a value; JSON has double quotes, square brackets, true, false and null, so write the file with json.dump";

/// Whether `rest` starts with what Python's `repr` has and JSON has not.
pub fn is_python(rest: &str) -> bool {
    ["'", "(", "True", "False", "None"].iter().any(|sign| rest.starts_with(sign))
}

struct Json;

impl Dialect for Json {
    const SPELLS_ONE_WAY: bool = true;

    fn spell<'de, D: Deserializer<'de>>(
        parser: D,
        recorder: &mut Recorder<'_, Self>,
    ) -> Result<(), D::Error> {
        let typed = <&RawValue>::deserialize(parser)?.get();
        recorder.record(ValueKind::Literal, if typed == "null" { "" } else { typed })
    }

    fn stop<'de, D: Deserializer<'de>>(parser: D, recorder: &mut Recorder<'_, Self>) -> Result<(), D::Error> {
        recorder.found = recorder.offset_of(<&RawValue>::deserialize(parser)?.get());
        Err(D::Error::custom("found"))
    }
}

fn run(source: &str, recorder: &mut Recorder<'_, Json>) -> serde_json::Result<()> {
    let mut parser = serde_json::Deserializer::from_str(source);
    recorder.deserialize(&mut parser)?;
    parser.end()
}

pub fn parse(source: &str) -> Result<Document, SyntaxError> {
    quick_json::parse(source).map_or_else(|| parse_by_serde(source), Ok)
}

pub(super) fn parse_by_serde(source: &str) -> Result<Document, SyntaxError> {
    recorder::parse(source, |recorder| run(source, recorder)).map_err(|error| {
        let line_start: usize =
            source.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let offset =
            if error.is_eof() { source.len() } else { line_start + error.column().saturating_sub(1) };
        let full = error.to_string();
        let cause = full.rsplit_once(" at line ").map_or(full.as_str(), |(cause, _)| cause);
        let message = match cause {
            _ if source.trim().is_empty() => "the file is empty, where JSON was expected".into(),
            _ if error.is_eof() => "the JSON ends too early; is the file cut off?".into(),
            _ if error.is_data() => cause.into(),
            _ if source.get(offset..).is_some_and(is_python) => format!("not valid JSON: {PYTHON}"),
            "number out of range" => "JSON numbers end at 1e308; write this one as a string".into(),
            _ => format!("not valid JSON: {cause}"),
        };
        SyntaxError { message, offset }
    })
}

/// Where each value starts, as far as one more pass gives that away.
pub fn offsets(source: &str) -> Vec<u32> {
    parse_by_serde(source).map(|document| document.offsets).unwrap_or_default()
}

/// Where the value numbered `word` starts.
pub fn locate(source: &str, word: Word) -> Option<usize> {
    let mut recorder = Recorder::new(source, Pass::StopAt(word));
    run(source, &mut recorder).err().and(recorder.found)
}
