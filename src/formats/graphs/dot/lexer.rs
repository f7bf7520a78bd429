//! The tokens of the DOT language.

use std::borrow::Cow;

use crate::formats::graphs::fault::{Fault, Parsed};
use crate::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A name, a numeral, a quoted string or an HTML string.
    Id,
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
    /// `->`
    Arrow,
    /// `--`
    Line,
    /// One of `{ } [ ] ; , : =`
    Sign(u8),
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'t> {
    pub kind: TokenKind,
    /// The token as it is written in the file.
    pub place: &'t str,
    /// The value of an id, without its quotes and escapes.
    pub text: Cow<'t, str>,
}

/// A stream of tokens, with one token of lookahead.
pub struct Lexer<'t> {
    rest: &'t str,
    pub next: Token<'t>,
}

const KEYWORDS: [(&str, TokenKind); 6] = [
    ("strict", TokenKind::Strict),
    ("graph", TokenKind::Graph),
    ("digraph", TokenKind::Digraph),
    ("subgraph", TokenKind::Subgraph),
    ("node", TokenKind::Node),
    ("edge", TokenKind::Edge),
];

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Parsed<Self> {
        let mut lexer =
            Self { rest: text, next: Token { kind: TokenKind::End, place: text, text: "".into() } };
        lexer.take()?;
        Ok(lexer)
    }

    pub fn take(&mut self) -> Parsed<Token<'t>> {
        let after = self.scan()?;
        Ok(std::mem::replace(&mut self.next, after))
    }

    /// Takes the next token if it is of this `kind`.
    pub fn accept(&mut self, kind: TokenKind) -> Parsed<Option<Token<'t>>> {
        (self.next.kind == kind).then(|| self.take()).transpose()
    }

    /// Takes the next token, which must be of this `kind`.
    pub fn expect(&mut self, kind: TokenKind, what: &str) -> Parsed<Token<'t>> {
        self.accept(kind)?.ok_or_else(|| self.unexpected(what))
    }

    pub fn unexpected(&self, what: &str) -> Fault {
        match self.next.kind {
            TokenKind::End => Fault::cut_off(self.next.place, format!("it ends where {what} should be")),
            _ => Fault::at(self.next.place, format!("expected {what}, not {}", quoted(self.next.place))),
        }
    }

    fn scan(&mut self) -> Parsed<Token<'t>> {
        let start = skip_blanks(self.rest)?;
        let (kind, length) = match start.as_bytes() {
            [] => (TokenKind::End, 0),
            [b'"', ..] => return self.strings(start),
            [b'<', ..] => (TokenKind::Id, html_length(start)?),
            [b'-', b'>', ..] => (TokenKind::Arrow, 2),
            [b'-', b'-', ..] => (TokenKind::Line, 2),
            &[sign @ (b'{' | b'}' | b'[' | b']' | b';' | b',' | b':' | b'='), ..] => {
                (TokenKind::Sign(sign), 1)
            }
            _ => {
                let word = word(start)?;
                let keyword = KEYWORDS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
                (keyword.map_or(TokenKind::Id, |&(_, kind)| kind), word.len())
            }
        };
        let place;
        (place, self.rest) = start.split_at(length);
        let text = if place.starts_with('<') { &place[1..length - 1] } else { place };
        Ok(Token { kind, place, text: text.into() })
    }

    /// Reads one quoted string, or several that `+` joins into one.
    fn strings(&mut self, start: &'t str) -> Parsed<Token<'t>> {
        let mut text = self.string(start)?;
        while let Some(after) = skip_blanks(self.rest)?.strip_prefix('+') {
            let next = skip_blanks(after)?;
            if !next.starts_with('"') {
                return Err(Fault::at(next, "expected a quoted string after `+`"));
            }
            text.to_mut().push_str(&self.string(next)?);
        }
        Ok(Token { kind: TokenKind::Id, place: &start[..start.len() - self.rest.len()], text })
    }

    /// Reads one quoted string. A backslash escapes only a quote or a line end, and two backslashes stay two.
    fn string(&mut self, start: &'t str) -> Parsed<Cow<'t, str>> {
        let mut text = String::new();
        let (mut copied, mut position) = (1, 1);
        loop {
            let found = start.as_bytes().get(position..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest));
            position += found.ok_or_else(|| Fault::at(start, "this quote is never closed"))?;
            match start.as_bytes()[position..] {
                [b'"', ..] => break,
                [_, escaped @ (b'"' | b'\n'), ..] => {
                    text.push_str(&start[copied..position]);
                    copied = position + if escaped == b'"' { 1 } else { 2 };
                }
                _ => {}
            }
            position += 2;
        }
        self.rest = &start[position + 1..];
        let last = &start[copied..position];
        Ok(if text.is_empty() { last.into() } else { (text + last).into() })
    }
}

fn skip_blanks(mut text: &str) -> Parsed<&str> {
    loop {
        text = text.trim_start();
        text = match text.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => &text[text.find('\n').unwrap_or(text.len())..],
            [b'/', b'*', ..] => {
                text[2..].split_once("*/").ok_or_else(|| Fault::at(text, "this comment is never closed"))?.1
            }
            _ => return Ok(text),
        };
    }
}

fn html_length(start: &str) -> Parsed<usize> {
    let mut depth = 0isize;
    let end = start.bytes().position(|byte| {
        depth += isize::from(byte == b'<') - isize::from(byte == b'>');
        depth == 0
    });
    end.map(|end| end + 1).ok_or_else(|| Fault::at(start, "this `<` is never closed"))
}

/// The name or numeral that `start` starts with.
fn word(start: &str) -> Parsed<&str> {
    // A no-break space ends a word too: it comes from copying and pasting, and is not meant as a letter.
    let ends_word = |c: char| {
        if c.is_ascii() { !c.is_ascii_alphanumeric() && c != '_' && c != '.' } else { c.is_whitespace() }
    };
    let sign = usize::from(start.starts_with('-'));
    let word = &start[..start[sign..].find(ends_word).map_or(start.len(), |length| sign + length)];
    let digits = word[sign..].bytes().filter(u8::is_ascii_digit).count();
    let points = word.bytes().filter(|&byte| byte == b'.').count();
    let is_numeral = digits > 0 && points <= 1 && sign + digits + points == word.len();
    // Graphviz would split `2nd` in two, with a warning. The author meant one name, so it is read as one.
    if is_numeral || (!word.is_empty() && sign + points == 0) {
        return Ok(word);
    }
    let shown = quoted(if word.is_empty() { &start[..1] } else { word });
    Err(Fault::at(start, format!("{shown} can stand in a name only within quotes")))
}
