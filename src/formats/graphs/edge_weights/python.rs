//! An edge's attributes as networkx writes them: `{'weight': 2, 'color': 'red'}`.

use super::{EdgeWeights, Key};

/// Whether `text` starts as a dictionary of attributes does.
pub fn is_dictionary(text: &str) -> bool {
    text.strip_prefix('{')
        .is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with(['\'', '"', '}']))
}

/// Gives the edge to come what stands beside a neighbour: its attributes, or else its weight.
pub fn give_value(text: &str, weights: &mut EdgeWeights<'_>) {
    if is_dictionary(text) { give_entries(text, weights) } else { weights.give(Key::OWN, bare(text), text) }
}

/// Gives the entries of the dictionary that `text` starts with to the edge to come.
pub fn give_entries(text: &str, weights: &mut EdgeWeights<'_>) {
    let mut rest = text.strip_prefix('{').unwrap_or_default();
    while let Some((key, b':', after)) = piece(rest)
        && let Some((value, end, after)) = piece(after)
    {
        weights.give(Key::named(bare(key)), bare(value), value);
        rest = if end == b',' { after } else { "" };
    }
}

/// The text up to the first `:`, `,` or `}` outside quotes and brackets, that sign, and the rest.
fn piece(text: &str) -> Option<(&str, u8, &str)> {
    let (mut depth, mut quote, mut is_escaped) = (0usize, None, false);
    for (at, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), b'\\') => is_escaped = true,
            (Some(open), _) => quote = (byte != open).then_some(open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b':' | b',' | b'}') if depth == 0 => {
                let (piece, rest) = (text[..at].trim(), &text[at + 1..]);
                // Python puts a blank after its commas, so this one is within a number.
                if byte != b',' || !rest.starts_with(|c: char| c.is_ascii_digit()) {
                    return Some((piece, byte, rest));
                }
            }
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// `text` without quotes, or the type in `np.float64(2.5)` and `Decimal('2.5')`.
fn bare(text: &str) -> &str {
    let call = text.strip_suffix(')').and_then(|call| call.split_once('('));
    let number = call.filter(|(name, _)| name.starts_with("np.") || *name == "Decimal");
    number.map_or(text, |(_, number)| number).trim_matches(['\'', '"'])
}
