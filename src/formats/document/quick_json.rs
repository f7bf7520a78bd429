//! The fast path of JSON: one loop that writes the document, and keeps each number as it is typed.
//! It gives up at any doubt, so every error is serde_json's. It records no offsets, which few readers want.

use std::ops::Range;

use super::{Document, ValueKind};
use crate::limits;

pub(super) fn parse(source: &str) -> Option<Document> {
    let mut scanner = Scanner { source, at: 0, document: Document::with_room_for(source) };
    let mut open: Vec<Container> = Vec::new();
    loop {
        let mut is_first = false;
        match scanner.peek()? {
            b'"' => scanner.string()?,
            bracket @ (b'[' | b'{') if open.len() + 2 < limits::NESTING => {
                let (kind, end) =
                    if bracket == b'[' { (ValueKind::List, b']') } else { (ValueKind::Map, b'}') };
                open.push(Container { number: scanner.document.kinds.len(), end });
                let number = scanner.document.words.push_joined(&[]);
                scanner.document.mark(number, kind);
                (scanner.at, is_first) = (scanner.at + 1, true);
            }
            _ => scanner.literal()?,
        }
        let inside = loop {
            let Some(&container) = open.last() else {
                return scanner.peek().is_none().then_some(scanner.document);
            };
            if !scanner.takes(container.end) {
                break container;
            }
            scanner.document.close(container.number);
            open.pop();
            is_first = false;
        };
        if !is_first && !scanner.takes(b',') {
            return None;
        }
        if inside.end == b'}' {
            scanner.peek().filter(|&byte| byte == b'"')?;
            scanner.string()?;
            scanner.takes(b':').then_some(())?;
        }
    }
}

#[derive(Clone, Copy)]
struct Container {
    number: usize,
    /// The bracket that closes it.
    end: u8,
}

struct Scanner<'t> {
    source: &'t str,
    at: usize,
    document: Document,
}

impl Scanner<'_> {
    #[inline(always)]
    fn push(&mut self, kind: ValueKind, text: Range<usize>) {
        let number = self.document.words.push_part(self.source, text);
        self.document.mark(number, kind);
    }

    /// The next byte that is not blank.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.source.as_bytes().get(self.at)? {
                b' ' | b'\n' | b'\t' | b'\r' => self.at += 1,
                byte => return Some(byte),
            }
        }
    }

    #[inline(always)]
    fn takes(&mut self, sign: u8) -> bool {
        let is_next = self.peek() == Some(sign);
        self.at += usize::from(is_next);
        is_next
    }

    #[inline(always)]
    fn string(&mut self) -> Option<()> {
        let (bytes, start) = (self.source.as_bytes(), self.at + 1);
        let end = start + plain_length(&bytes[start..]);
        if *bytes.get(end)? != b'"' {
            return self.escaped_string();
        }
        self.push(ValueKind::Text, start..end);
        self.at = end + 1;
        Some(())
    }

    #[cold]
    fn escaped_string(&mut self) -> Option<()> {
        let mut strings = serde_json::Deserializer::from_str(&self.source[self.at..]).into_iter::<String>();
        let number = self.document.words.push(&strings.next()?.ok()?);
        self.document.mark(number, ValueKind::Text);
        self.at += strings.byte_offset();
        Some(())
    }

    #[inline(always)]
    fn literal(&mut self) -> Option<()> {
        let rest = &self.source[self.at..];
        let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'+' | b'.');
        let typed = &rest[..rest.bytes().take_while(is_part).count()];
        let is_whole = matches!(typed.as_bytes(), [b'-', b'1'..=b'9', more @ ..] | [b'1'..=b'9', more @ ..] if more.len() < 18 && more.iter().all(u8::is_ascii_digit));
        let (kind, text) = match typed {
            _ if is_whole => (ValueKind::Literal, typed),
            "null" => (ValueKind::Null, ""),
            "true" | "false" => (ValueKind::Literal, typed),
            _ => serde_json::from_str::<f64>(typed).ok().map(|_| (ValueKind::Literal, typed))?,
        };
        self.push(kind, self.at..self.at + text.len());
        self.at += typed.len();
        Some(())
    }
}

/// How many bytes come before the first quote, backslash or control character. Eight are looked at
/// together, so a name's length costs no branch.
#[inline(always)]
fn plain_length(bytes: &[u8]) -> usize {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let mut length = 0;
    while let Some(&eight) = bytes[length..].first_chunk() {
        let word = u64::from_le_bytes(eight);
        let below = |word: u64, bound: u8| word.wrapping_sub(EACH * u64::from(bound)) & !word;
        let equal = |byte: u8| below(word ^ (EACH * u64::from(byte)), 1);
        let marks = (equal(b'"') | equal(b'\\') | below(word, b' ')) & (EACH * 0x80);
        if marks != 0 {
            return length + marks.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + bytes[length..].iter().take_while(|&&byte| byte >= b' ' && !b"\"\\".contains(&byte)).count()
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::super::json::parse_by_serde;
    use super::*;

    fn value(rng: &mut Rng, depth: usize) -> String {
        const STRINGS: [&str; 6] =
            [r#""""#, r#""a""#, r#""seven b""#, r#""more than eight: é""#, r#""a\"\n""#, r#""\u00e9""#];
        const OTHERS: [&str; 10] =
            ["0", "-0", "12", "-7", "1.10", "1e3", "123456789012345678901234", "true", "false", "null"];
        let blank = rng.choice(["", "", " ", "\n\t"]).unwrap();
        let count = rng.usize(..4);
        match rng.u8(..if depth > 0 { 5 } else { 2 }) {
            0 => rng.choice(STRINGS).unwrap().into(),
            1 => rng.choice(OTHERS).unwrap().to_owned() + blank,
            2 => format!(
                "[{blank}{}]",
                (0..count).map(|_| value(rng, depth - 1)).collect::<Vec<_>>().join(",")
            ),
            _ => {
                let entry = |_| format!("{}{blank}:{}", rng.choice(STRINGS).unwrap(), value(rng, depth - 1));
                format!("{{{}{blank}}}", (0..count).map(entry).collect::<Vec<_>>().join(", "))
            }
        }
    }

    #[test]
    fn it_reads_just_what_serde_reads() {
        let mut rng = Rng::with_seed(1);
        let nested = (124..130).map(|depth| "[".repeat(depth) + &"]".repeat(depth));
        let random = (0..20_000).map(|_| {
            let mut text: Vec<char> = value(&mut rng, 3).chars().collect();
            if rng.bool() {
                let at = rng.usize(..text.len());
                text.splice(
                    at..at + rng.usize(..2),
                    rng.choice("[]{},:\"\\\n0-.e+ ".chars().collect::<Vec<_>>()).filter(|_| rng.u8(..4) > 0),
                );
            }
            String::from_iter(text)
        });
        for text in nested.chain(random) {
            let (quick, plain) = (parse(&text), parse_by_serde(&text).ok());
            assert_eq!(quick.is_some(), plain.is_some(), "{text}");
            let Some((quick, plain)) = quick.zip(plain) else { continue };
            assert_eq!(
                (&quick.words, &quick.kinds, &quick.ends),
                (&plain.words, &plain.kinds, &plain.ends),
                "{text}"
            );
        }
    }
}
