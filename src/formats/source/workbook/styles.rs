//! Which cell styles show a number as a date or a time. A workbook stores dates and times as plain numbers,
//! so only the style tells them apart.

use foldhash::HashMap;

use super::xml::{Parsed, Tag, Xml};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Number,
    Date,
    Time,
}

/// Reads the workbook's styles, in the order of the numbers by which cells refer to them.
pub fn read(xml: &mut Xml<'_>, root: &Tag<'_>) -> Parsed<Vec<Style>> {
    let (mut own, mut styles) = (HashMap::default(), Vec::new());
    while let Some(list) = xml.descendant(root)? {
        while let Some(tag) = xml.descendant(&list)? {
            if let ("numFmts", "numFmt") | ("cellXfs", "xf") = (list.name, tag.name) {
                let [id, code] = tag.values(["numFmtId", "formatCode"])?;
                let id: u32 = id.and_then(|id| id.parse().ok()).unwrap_or(0);
                match code {
                    Some(code) => drop(own.insert(id, of_code(&code))),
                    None => styles.push(own.get(&id).copied().unwrap_or(built_in(id))),
                }
            }
        }
    }
    Ok(styles)
}

fn built_in(id: u32) -> Style {
    match id {
        14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => Style::Date,
        18..=21 | 32 | 33 | 45 | 47 => Style::Time,
        _ => Style::Number,
    }
}

/// The style of a format such as `d mmm yyyy` or `0.0 "days"`.
fn of_code(code: &str) -> Style {
    let code = code.to_ascii_lowercase();
    // These codes show a duration, which does not wrap round at midnight, so it stays a number.
    if ["[h]", "[hh]", "[m]", "[mm]", "[s]", "[ss]"].iter().any(|elapsed| code.contains(elapsed)) {
        return Style::Number;
    }
    let (mut rest, mut letters) = (code.chars(), String::new());
    while let Some(c) = rest.next() {
        match c {
            '"' => drop(rest.find(|&c| c == '"')),
            '[' => drop(rest.find(|&c| c == ']')),
            '\\' | '_' | '*' => drop(rest.next()),
            _ => letters.push(c),
        }
    }
    match (letters.contains(['y', 'd']), letters.contains(['h', 's']), letters.contains('m')) {
        (true, ..) | (_, false, true) => Style::Date,
        (_, true, _) => Style::Time,
        _ => Style::Number,
    }
}
