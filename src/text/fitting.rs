//! Text that is cut and wrapped by its width on a screen.

use super::Width;

/// The length in bytes of the longest start of `text` that fits in `width` columns.
fn fitting(text: &str, width: usize) -> usize {
    let mut used = 0;
    let overflows = |&(_, c): &(usize, char)| {
        used += c.width();
        used > width
    };
    text.char_indices().find(overflows).map_or(text.len(), |(end, _)| end)
}

/// `text` in at most `width` columns, with `…` where it was cut.
pub fn cut(text: &str, width: usize) -> String {
    match width {
        _ if fitting(text, width) == text.len() => text.into(),
        0 => String::new(),
        _ => format!("{}…", &text[..fitting(text, width - 1)]),
    }
}

/// `text` less its first `columns`.
pub fn skip_columns(text: &str, columns: usize) -> &str {
    &text[fitting(text, columns)..]
}

/// `text` in lines of at most `width` columns, broken at spaces where it has them.
pub fn wrap(text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = text;
    loop {
        let first = rest.chars().next().map_or(0, char::len_utf8);
        let end = fitting(rest, width).max(first);
        if end == rest.len() {
            lines.push(rest);
            return lines;
        }
        let space = if rest[end..].starts_with(' ') {
            Some(end)
        } else {
            rest[..end].rfind(' ').filter(|&at| at > 0)
        };
        lines.push(&rest[..space.unwrap_or(end)]);
        rest = &rest[space.map_or(end, |at| at + 1)..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_loses_nothing_but_the_spaces_at_breaks() {
        assert_eq!(wrap("one two three", 7), ["one two", "three"]);
        assert_eq!(wrap("1,000,000 x", 4), ["1,00", "0,00", "0 x"]);
        assert_eq!(wrap("日本語", 1), ["日", "本", "語"]);
    }

    #[test]
    fn cutting_counts_columns() {
        assert_eq!(cut("日本語", 5), "日本…");
        assert_eq!(cut("abc", 3), "abc");
        assert_eq!(cut("ｶﾞｷﾞ", 3), "ｶﾞ…");
    }
}
