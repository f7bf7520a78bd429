//! What a database's shell prints around the rows of a result.

use crate::formats::graphs::scan::whole_number;
use crate::formats::graphs::table::split_line;

/// Whether `line` only underlines a header.
pub fn is_rule(line: &str) -> bool {
    (line.contains("--") || line.contains("==")) && line.bytes().all(|byte| b"-=+|,;: \t".contains(&byte))
}

/// The `body` below a header, without the line that underlines the header, if it has one.
pub fn below_rule(body: &str) -> &str {
    let (line, rest) = split_line(body);
    if is_rule(line) { rest } else { body }
}

/// A last `line` such as `(2 rows affected)`, with its number and the text above it.
pub struct Footer<'t> {
    pub above: &'t str,
    pub line: &'t str,
    pub count: u64,
}

/// The footer of `text`, if its last line is like `(2 rows)`, `(2 rows affected)` or `2 rows selected.`
pub fn split_footer(text: &str) -> Option<Footer<'_>> {
    let (above, line) = text.split_at(text.trim_end().rfind('\n')? + 1);
    let (count, words) = line.trim().trim_start_matches('(').trim_end_matches([')', '.']).split_once(' ')?;
    let is_footer = line.starts_with('(')
        && ["row", "rows", "row affected", "rows affected", "row(s) affected"].contains(&words)
        || words == "rows selected";
    Some(Footer { above, line, count: whole_number(count).filter(|_| is_footer)? })
}
