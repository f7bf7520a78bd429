//! Finds the anchors, aliases and unquoted scalars of a YAML text, which the parser does not report.
//!
//! The text is split into tokens as the parser's own scanner splits it. Indents are tracked too, since only
//! the indent tells where a scalar of several lines ends. The tokens of invalid YAML need not be right.

use std::ops::Range;

/// The kind of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Anchor,
    Alias,
    /// A scalar without quotes.
    Plain,
    /// The `-` before an item.
    Dash,
    /// The `:` after a key.
    Colon,
    Other,
}

/// An iterator over the tokens of a text, each with its range of bytes.
pub struct Tokens<'t> {
    text: &'t str,
    at: usize,
    line_start: usize,
    /// How many brackets are open.
    depth: usize,
    /// The columns of the open lists and mappings that have no brackets.
    indents: Vec<usize>,
    /// The column of the token that will turn out to start a key, if a colon follows.
    key: Option<usize>,
}

const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

fn starts_blank(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with([' ', '\t']) || rest.starts_with(LINE_ENDS)
}

impl Iterator for Tokens<'_> {
    type Item = (Sign, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_blanks();
        while self.rest().starts_with('#') || self.column() == 0 && self.rest().starts_with('%') {
            self.skip_line();
            self.skip_blanks();
        }
        let (start, column) = (self.at, self.column());
        let first = self.rest().chars().next()?;
        if self.is_at_document_mark() {
            self.indents.clear();
            self.at += 3;
            return Some((Sign::Other, start..self.at));
        }
        while self.depth == 0 && self.indents.pop_if(|indent| *indent > column).is_some() {}
        self.at += first.len_utf8();
        if "-?:".contains(first) && (starts_blank(self.rest()) || first != '-' && self.depth > 0) {
            return Some((self.indicator(first, column), start..self.at));
        }
        self.key.get_or_insert(column);
        match first {
            '&' | '*' => {
                self.skip_while(|c| c.is_ascii_alphanumeric() || "_-".contains(c));
                return Some((if first == '&' { Sign::Anchor } else { Sign::Alias }, start..self.at));
            }
            '[' | '{' => self.depth += 1,
            ']' | '}' => self.depth = self.depth.saturating_sub(1),
            ',' => {}
            '!' if self.rest().starts_with('<') => self.skip_while(|c| !c.is_whitespace()),
            '!' => self.skip_while(|c| !c.is_whitespace() && !",[]{}".contains(c)),
            '"' | '\'' => self.skip_quoted(first),
            '|' | '>' if self.depth == 0 => self.skip_block(),
            _ => return Some((Sign::Plain, start..self.skip_plain())),
        }
        Some((Sign::Other, start..self.at))
    }
}

impl<'t> Tokens<'t> {
    pub fn of(text: &'t str) -> Self {
        Self { text, at: 0, line_start: 0, depth: 0, indents: Vec::new(), key: None }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn column(&self) -> usize {
        self.at - self.line_start
    }

    /// The least column at which a line continues the scalar of the line above.
    fn inner_column(&self) -> usize {
        self.indents.last().map_or(0, |indent| indent + 1)
    }

    fn is_at_document_mark(&self) -> bool {
        let is_mark = |mark| self.rest().strip_prefix(mark).is_some_and(starts_blank);
        self.column() == 0 && (is_mark("---") || is_mark("..."))
    }

    /// The token for a `-`, `?` or `:`. Outside brackets it may open a list or a mapping, whose indent is
    /// then recorded.
    fn indicator(&mut self, sign: char, column: usize) -> Sign {
        if self.depth == 0 {
            let column = self.key.take().filter(|_| sign == ':').unwrap_or(column);
            if column >= self.inner_column() {
                self.indents.push(column);
            }
        }
        match sign {
            '-' => Sign::Dash,
            ':' => Sign::Colon,
            _ => Sign::Other,
        }
    }

    fn skip_while(&mut self, goes_on: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(goes_on).len();
    }

    fn skip_line(&mut self) {
        self.skip_while(|c| !LINE_ENDS.contains(&c));
    }

    fn skip_line_end(&mut self) -> bool {
        let Some(rest) = self.rest().strip_prefix(LINE_ENDS) else { return false };
        self.at = self.text.len() - rest.len();
        self.line_start = self.at;
        self.key = self.key.filter(|_| self.depth > 0);
        true
    }

    fn skip_blanks(&mut self) {
        self.skip_while(|c| c == ' ' || c == '\t');
        while self.skip_line_end() {
            self.skip_while(|c| c == ' ' || c == '\t');
        }
    }

    /// Skips the rest of a scalar in quotes. `'it''s'` is taken as two scalars, which cover the same text.
    fn skip_quoted(&mut self, quote: char) {
        let mut is_escaped = false;
        let is_end = |c: char| {
            let is_end = c == quote && !is_escaped;
            is_escaped = quote == '"' && c == '\\' && !is_escaped;
            is_end
        };
        self.at = self.rest().find(is_end).map_or(self.text.len(), |length| self.at + length + 1);
    }

    /// Skips a block scalar: the lines after `|` or `>`. A digit after that sign gives their indent. Without
    /// a digit, the first line that is not empty gives it.
    fn skip_block(&mut self) {
        let digit = self.rest().trim_start_matches(['+', '-']).chars().next().and_then(|c| c.to_digit(10));
        let mut indent = digit.map(|digit| self.indents.last().unwrap_or(&0) + digit as usize);
        self.skip_line();
        while self.skip_line_end() {
            self.skip_while(|c| c == ' ');
            let is_empty = self.rest().starts_with(LINE_ENDS);
            if !is_empty
                && self.column() < *indent.get_or_insert(self.column().max(self.inner_column()).max(1))
            {
                return;
            }
            self.skip_line();
        }
    }

    /// Skips the rest of a scalar without quotes and the blanks after it, and returns where it ends.
    fn skip_plain(&mut self) -> usize {
        let mut end = self.at;
        loop {
            while let Some(next) = self.rest().chars().next().filter(|_| !starts_blank(self.rest())) {
                if next == ':' && starts_blank(&self.rest()[1..]) || self.depth > 0 && ",[]{}".contains(next)
                {
                    return end;
                }
                self.at += next.len_utf8();
                end = self.at;
            }
            self.skip_blanks();
            let is_outside = self.depth == 0 && self.column() < self.inner_column();
            if is_outside
                || self.rest().is_empty()
                || self.rest().starts_with('#')
                || self.is_at_document_mark()
            {
                return end;
            }
        }
    }
}
