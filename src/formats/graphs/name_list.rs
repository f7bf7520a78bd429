//! Several names in one piece of text: `a;b`, or as Python prints them, `['a', 'b']`.

/// What stands between the brackets around `text`.
pub fn within_brackets(text: &str) -> Option<&str> {
    [('[', ']'), ('{', '}')]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}

pub fn unquoted(name: &str) -> &str {
    ['\'', '"'].into_iter().find_map(|quote| name.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(name)
}

/// The names in `list`. Within brackets, commas separate them if there are any, and `b: 2` is `b`.
pub fn names(list: &str, separator: char) -> impl Iterator<Item = &str> + Clone {
    entries(list, separator).map(|(name, _)| name)
}

/// [`names`], each with its value in a dictionary, or else with an empty one.
pub fn entries(list: &str, separator: char) -> impl Iterator<Item = (&str, &str)> + Clone {
    let inner = if list == "set()" { Some("") } else { within_brackets(list) };
    let is_dictionary = inner.is_some() && list.starts_with('{');
    let separator = match inner {
        Some(inner) if is_dictionary || inner.contains([',', '\'', '"']) => ',',
        _ => separator,
    };
    split(inner.unwrap_or(list), separator).map(move |item| match inner {
        Some(_) if is_dictionary => name_and_value(item, ':').unwrap_or((item, "")),
        Some(_) => (unquoted(item), ""),
        None => (item, ""),
    })
}

/// The two parts of a tuple of a name and a weight, if `item` is one.
pub fn name_and_weight(item: &str) -> Option<(&str, &str)> {
    let tuple = item.strip_prefix('(').and_then(|item| item.strip_suffix(')')).or(within_brackets(item));
    name_and_value(tuple?, ',')
}

fn name_and_value(text: &str, separator: char) -> Option<(&str, &str)> {
    let mut pieces = split(text, separator);
    Some((unquoted(pieces.next()?), pieces.next().unwrap_or_default()))
}

/// The pieces between the separators that are outside brackets and quotes. A space stands for any blank.
fn split(text: &str, separator: char) -> impl Iterator<Item = &str> + Clone {
    let (mut depth, mut quote, mut starts_piece) = (0usize, None, true);
    let ends_piece = move |c: char| {
        match c {
            _ if quote.is_some() => quote = quote.filter(|&quote| quote != c),
            '\'' | '"' if starts_piece => quote = Some(c),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let ends = quote.is_none() && depth == 0 && (c == separator || separator == ' ' && c.is_whitespace());
        starts_piece = ends || starts_piece && c == ' ';
        ends
    };
    text.split(ends_piece).map(str::trim).filter(|piece| !piece.is_empty())
}
