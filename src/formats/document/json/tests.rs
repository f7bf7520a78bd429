//! The scanner against serde_json, on random documents and on damaged ones.

use fastrand::Rng;
use serde_json::Value;

use super::{errors, lenient, strict};
use crate::expr::draft::Word;
use crate::formats::document::{Document, ValueKind};

fn random_value(rng: &mut Rng, depth: usize) -> String {
    const STRINGS: [&str; 6] =
        [r#""""#, r#""a""#, r#""seven ]""#, r#""more than eight: é""#, r#""a\"\n""#, r#""\ud83d\ude00""#];
    const WORDS: [&str; 10] =
        ["0", "-0", "12", "-7", "1.10", "1e30", "123456789012345678901234", "true", "false", "null"];
    let (blank, count) = (rng.choice(["", "", " ", "\n\t"]).unwrap(), rng.usize(..4));
    match rng.u8(..if depth > 0 { 5 } else { 2 }) {
        0 => rng.choice(STRINGS).unwrap().into(),
        1 => rng.choice(WORDS).unwrap().to_owned() + blank,
        2 => {
            format!("[{blank}{}]", Vec::from_iter((0..count).map(|_| random_value(rng, depth - 1))).join(","))
        }
        _ => {
            let entry =
                |_| format!("{}{blank}:{}", rng.choice(STRINGS).unwrap(), random_value(rng, depth - 1));
            format!("{{{}{blank}}}", Vec::from_iter((0..count).map(entry)).join(", "))
        }
    }
}

fn random_texts() -> impl Iterator<Item = String> {
    const PIECES: [&str; 22] = [
        "", "[", "]", "{", "}", ",", ":", "\"", "\\", "\n", "\t", "\x0c", "0", "-", ".", "e", "+", " ", "é",
        "'", "NaN", "//",
    ];
    let mut rng = Rng::with_seed(1);
    (0..50_000).map(move |_| {
        let mut text: Vec<char> = random_value(&mut rng, 3).chars().collect();
        for _ in 0..rng.usize(..3) {
            let start = rng.usize(..=text.len());
            let end = text.len().min(start + rng.choice([0, 0, 1, 1, 1000]).unwrap());
            text.splice(start..end, rng.choice(PIECES).unwrap().chars());
        }
        String::from_iter(text)
    })
}

fn from_document(document: &Document, value: Word) -> Value {
    let inner = |value| from_document(document, value);
    match document.kind(value) {
        ValueKind::Text => document.text(value).into(),
        ValueKind::Literal => document.text(value).parse().unwrap(),
        ValueKind::Null => Value::Null,
        ValueKind::List => document.items(value).map(inner).collect(),
        ValueKind::Map => document.entries(value).map(|e| (document.text(e.key), inner(e.value))).collect(),
    }
}

fn from_text(lengths: &lenient::Lengths, written: &str) -> Value {
    let Some(mut rest) = written.strip_prefix(['[', '{']) else { return written.parse().unwrap() };
    let inner = Vec::from_iter(std::iter::from_fn(|| Some(from_text(lengths, lengths.next(&mut rest)?))));
    if written.starts_with('[') {
        return inner.into();
    }
    inner.chunks(2).map(|entry| (entry[0].as_str().unwrap(), entry[1].clone())).collect()
}

#[test]
fn strict_reading_agrees_with_serde_json_on_values_and_on_the_places_of_errors() {
    let mut refused = 0;
    for text in random_texts() {
        let expected = text.parse::<Value>();
        let expected = expected
            .map_err(|error| if error.is_eof() { text.len() } else { errors::offset_of(&text, &error) });
        let read = strict::parse(&text).map(|document| from_document(&document, Document::ROOT));
        refused += usize::from(read.is_err());
        assert_eq!(read.map_err(|error| error.offset), expected, "{text}");
    }
    assert!((10_000..40_000).contains(&refused), "{refused}");
}

#[test]
fn lenient_reading_agrees_with_serde_json_on_valid_texts() {
    for text in random_texts() {
        let mut scanner = lenient::scanner(&text);
        let read = scanner.value().and_then(|written| Ok((scanner.finish()?, written))).ok();
        let keys = lenient::entries(&text).count();
        let Ok(expected) = text.parse::<Value>() else { continue };
        assert!(keys >= expected.as_object().map_or(0, |map| map.len()), "{text}");
        assert_eq!(read.map(|(lengths, written)| from_text(&lengths, written)), Some(expected), "{text}");
    }
}

#[test]
fn only_lenient_reading_takes_what_the_standard_lacks() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    for text in ["[NaN, -Infinity]", "[1, // ]\n2]", "[1,]", r#"{"a": 1,}"#, "[\"\t\\x\"]", &nested(127)] {
        assert!(strict::parse(text).is_err() && lenient::scanner(text).value().is_ok(), "{text}");
    }
    assert!(strict::parse(&nested(126)).is_ok() && lenient::scanner(&nested(129)).value().is_err());
    assert_eq!(
        strict::parse_with_offsets(r#"{"a": [1, "\n", null]}"#).ok().unwrap().offsets,
        [0, 2, 6, 7, 10, 16]
    );
}
