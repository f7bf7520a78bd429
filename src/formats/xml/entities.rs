//! Character references such as `&amp;` and `&#235;`, in the formats that borrowed them from HTML.

use std::borrow::Cow;

/// The names of the characters from U+00A0 to U+00FF, which GML prescribes.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr \
    deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest \
    Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml \
    ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig \
    agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml \
    eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// `text` with its references replaced. An `&` that starts none stays.
pub fn decode_entities(text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return text.into();
    }
    let mut decoded = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('&') {
        let end = after.bytes().take(12).position(|byte| byte == b';');
        let found = end.and_then(|end| Some((entity(&after[..end])?, &after[end + 1..])));
        let character;
        (character, rest) = found.unwrap_or(('&', after));
        decoded.push_str(before);
        decoded.push(character);
    }
    (decoded + rest).into()
}

/// The character that `&name;` stands for.
pub fn entity(name: &str) -> Option<char> {
    if let Some(number) = name.strip_prefix('#') {
        let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |digits| (digits, 16));
        return char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    }
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => LATIN_1
            .split(' ')
            .zip('\u{a0}'..)
            .find(|&(known, _)| known == name)
            .map(|(_, character)| character),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn references_are_replaced_once_and_other_ampersands_stay() {
        assert_eq!(decode_entities("&nbsp;&Auml;&szlig;&yuml;&#235;&#xEB;"), "\u{a0}Äßÿëë");
        assert_eq!(decode_entities("&amp;lt; A&M &unknown; &#xD800; &"), "&lt; A&M &unknown; &#xD800; &");
    }
}
