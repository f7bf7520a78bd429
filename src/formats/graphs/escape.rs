//! Backslash escapes, for the names that a format cannot hold as they are.

use std::borrow::Cow;

use crate::text::printable;

/// The attribute that holds a vertex's escaped name where its id is only a stand-in.
pub const EXACT_NAME_KEY: &str = "escaped_name";

/// The comment that marks an edge list as written by this program: it has only rows, split at spaces, with
/// escapes in the names.
pub const STRICT_EDGE_LIST: &str = "# graphexpr edge list";

/// `name` with backslashes doubled and unprintable characters spelled out.
pub fn escaped(name: &str) -> Cow<'_, str> {
    if name.contains('\\') {
        printable(&name.replace('\\', r"\\")).into_owned().into()
    } else {
        printable(name)
    }
}

/// The inverse of [`escaped`]. A backslash that starts no escape stays.
pub fn unescaped(text: &str) -> String {
    let mut name = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        let (character, length) = escape_at(after).unwrap_or(('\\', 0));
        name.push_str(before);
        name.push(character);
        rest = &after[length..];
    }
    name + rest
}

/// The character that `text` spells after a backslash, and the length of that spelling.
fn escape_at(text: &str) -> Option<(char, usize)> {
    match text.as_bytes() {
        [b'\\', ..] => Some(('\\', 1)),
        [b'n', ..] => Some(('\n', 1)),
        [b'r', ..] => Some(('\r', 1)),
        [b't', ..] => Some(('\t', 1)),
        [b'u', b'{', digits @ ..] => {
            let count = digits.iter().take(7).position(|&byte| byte == b'}')?;
            Some((char::from_u32(u32::from_str_radix(&text[2..2 + count], 16).ok()?)?, count + 3))
        }
        _ => None,
    }
}
