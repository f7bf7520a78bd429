//! Lists and dictionaries as Python prints them, `['a', 'b']` and `{'weight': 2}`, and plain lists such as `a;b`.

/// What stands between the brackets around `text`.
pub fn within_brackets(text: &str) -> Option<&str> {
    [('[', ']'), ('{', '}')]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}

pub fn unquoted(name: &str) -> &str {
    ['\'', '"'].into_iter().find_map(|quote| name.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(name)
}

/// An item of a list or a dictionary.
#[derive(Clone, Copy)]
pub struct Entry<'t> {
    pub name: &'t str,
    /// The value in a dictionary. It is empty for an item of a list.
    pub value: &'t str,
}

/// The names in `list`, split at `separator`. Within brackets, commas separate them instead if there are any.
/// Of a dictionary's entry such as `b: 2`, the name is `b`.
pub fn names(list: &str, separator: char) -> impl Iterator<Item = &str> + Clone {
    entries(list, separator).map(|entry| entry.name)
}

/// [`names`], each with its value.
pub fn entries(list: &str, separator: char) -> impl Iterator<Item = Entry<'_>> + Clone {
    let inner = if list == "set()" { Some("") } else { within_brackets(list) };
    let is_dictionary = inner.is_some() && list.starts_with('{');
    let separator = match inner {
        Some(inner) if is_dictionary || inner.contains([',', '\'', '"']) => ',',
        _ => separator,
    };
    pieces(inner.unwrap_or(list), separator).map(move |item| match inner {
        Some(_) if is_dictionary => entry(item, ':').unwrap_or(Entry { name: item, value: "" }),
        Some(_) => Entry { name: unquoted(item), value: "" },
        None => Entry { name: item, value: "" },
    })
}

/// The two parts of a tuple of a name and a weight, if `item` is one.
pub fn name_and_weight(item: &str) -> Option<Entry<'_>> {
    let tuple = item.strip_prefix('(').and_then(|item| item.strip_suffix(')')).or(within_brackets(item));
    entry(tuple?, ',')
}

/// Whether `text` starts as a dictionary of attributes does.
pub fn is_dictionary(text: &str) -> bool {
    text.strip_prefix('{')
        .is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with(['\'', '"', '}']))
}

/// The entries of the dictionary of attributes that `text` starts with.
pub fn attributes(text: &str) -> impl Iterator<Item = Entry<'_>> {
    let rest = text.strip_prefix('{').unwrap_or_default();
    let inner = outside(rest).find(|&(_, c)| c == '}').map_or("", |(end, _)| &rest[..end]);
    // Python puts a blank after the commas between entries, so a comma right before a digit is within a
    // number.
    let ends_entry = |c, after: &str| c == ',' && !after.starts_with(|c: char| c.is_ascii_digit());
    split(inner, ends_entry).filter_map(|item| entry(item, ':'))
}

/// `value` without its quotes, and without the wrapper in `np.float64(2.5)` or `Decimal('2.5')`.
pub fn bare(value: &str) -> &str {
    let call = value.strip_suffix(')').and_then(|call| call.split_once('('));
    let number = call.filter(|(name, _)| name.starts_with("np.") || *name == "Decimal");
    unquoted(number.map_or(value, |(_, number)| number))
}

fn entry(text: &str, separator: char) -> Option<Entry<'_>> {
    let mut pieces = pieces(text, separator);
    Some(Entry { name: unquoted(pieces.next()?), value: pieces.next().unwrap_or_default() })
}

/// The pieces of `text` between the separators. A space stands for any blank.
pub fn pieces(text: &str, separator: char) -> impl Iterator<Item = &str> + Clone {
    split(text, move |c, _| c == separator || separator == ' ' && c.is_whitespace())
}

/// Cuts `text` at the characters outside quotes and brackets that `cuts` accepts, given what follows each.
fn split(text: &str, cuts: impl Fn(char, &str) -> bool + Clone) -> impl Iterator<Item = &str> + Clone {
    let gaps = outside(text).map(|(at, c)| (at, c, at + c.len_utf8()));
    let gaps = gaps.filter(move |&(_, c, after)| cuts(c, &text[after..])).map(|(at, _, after)| at..after);
    gaps.chain(std::iter::once(text.len()..text.len()))
        .scan(0, |start, gap| Some(text[std::mem::replace(start, gap.end)..gap.start].trim()))
        .filter(|piece| !piece.is_empty())
}

/// The characters of `text` that stand outside quotes and brackets, with their offsets.
fn outside(text: &str) -> impl Iterator<Item = (usize, char)> + Clone {
    let (mut depth, mut quote, mut before) = (0usize, None, ' ');
    text.char_indices().filter(move |&(_, c)| {
        let is_outside = quote.is_none() && depth == 0;
        let is_escaped = before == '\\';
        match c {
            _ if quote.is_some() => quote = quote.filter(|&quote| quote != c || is_escaped),
            // An apostrophe within a word, as in O'Brien, opens no quote.
            '\'' | '"' if before.is_whitespace() || ":,;|([{".contains(before) => quote = Some(c),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        before = if is_escaped { '_' } else { c };
        is_outside
    })
}
