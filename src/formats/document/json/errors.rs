//! The messages for what is wrong with a JSON text. The functions take the text, `source`, and the byte `at`
//! which the scanner stopped.

use super::extent::word_length;
use crate::formats::document::SyntaxError;
use crate::text::quoted;

const PYTHON: &str = "this is how Python prints a value; JSON has double quotes, square brackets, true, false and null, so write the file with json.dump";

/// The error that `what` was expected at `at`, and something else is there.
#[cold]
pub fn unexpected(source: &str, at: usize, what: &str) -> Box<SyntaxError> {
    let (before, rest) = source.split_at(at);
    let Some(first) = rest.chars().next() else { return cut_off(source, what) };
    let found = quoted(&rest[..word_length(rest.as_bytes()).max(first.len_utf8())]);
    let has_trailing_comma = "]}".contains(first) && before.trim_end().ends_with(',');
    let advice = if has_trailing_comma { "; remove the trailing comma before it" } else { "" };
    invalid(source, at, &format!("expected {what}, not {found}{advice}"))
}

/// The error for a scalar at `at` that is not standard JSON. serde_json tells which byte is wrong.
#[cold]
pub fn bad_scalar(source: &str, at: usize) -> Box<SyntaxError> {
    let rest = &source[at..];
    let error = serde_json::from_str::<serde_json::Value>(rest).err().filter(|_| !rest.is_empty());
    let Some(error) = error else { return unexpected(source, at, "a value") };
    let (offset, message) = (at + offset_of(rest, &error), error.to_string());
    match message.split(" at line ").next().unwrap_or_default() {
        _ if error.is_eof() => cut_off(source, "the rest of a value"),
        "number out of range" => {
            SyntaxError::new(offset, "JSON numbers end at 1e308; write this one as a string").into()
        }
        cause if rest.starts_with('"') => invalid(source, offset, cause),
        _ if offset == at => unexpected(source, at, "a value"),
        _ => {
            let word = quoted(&rest[..word_length(rest.as_bytes())]);
            invalid(source, offset, &format!("{word} is not a valid number, true, false or null"))
        }
    }
}

/// The byte of `text` that the line and column of `error` point at.
pub fn offset_of(text: &str, error: &serde_json::Error) -> usize {
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1)
}

fn invalid(source: &str, at: usize, cause: &str) -> Box<SyntaxError> {
    let rest = source.get(at..).unwrap_or_default();
    let is_python = ["'", "(", "True", "False", "None"].iter().any(|sign| rest.starts_with(sign));
    SyntaxError::new(at, format!("not valid JSON: {}", if is_python { PYTHON } else { cause })).into()
}

fn cut_off(source: &str, what: &str) -> Box<SyntaxError> {
    SyntaxError::new(source.len(), format!("the file is cut off: the JSON ends where {what} should be"))
        .into()
}
