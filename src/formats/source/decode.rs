//! From bytes in any common encoding to text whose lines end in `\n`.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::line_ends::unify_line_ends;
use crate::formats::{InputError, Note, Position};
use crate::limits::FILE_BYTES;
use crate::text::quoted;

/// Decodes `bytes`. Valid UTF-8 keeps its buffer, and is not copied.
pub fn text(file: &str, bytes: Vec<u8>, notes: &mut Vec<Note>) -> Result<String, InputError> {
    let mut bytes = to_ascii_superset(bytes).map_err(|message| InputError::in_file(file, message))?;
    unify_line_ends(&mut bytes);
    if let Some(offset) = memchr::memchr(0, &bytes) {
        return Err(binary(file, &bytes, offset));
    }
    let mut text = String::from_utf8(bytes).unwrap_or_else(|error| {
        let text = with_windows_1252(error.as_bytes());
        let line = Position::of(&text, error.utf8_error().valid_up_to()).line;
        notes.push(Note::info(format!(
            "{file} is not UTF-8 from line {line} on, so it was read as Windows-1252 (Latin-1); \
             if names look wrong, save it with the encoding UTF-8"
        )));
        text
    });
    if text.len() as u64 > FILE_BYTES {
        let message = format!("as UTF-8 it is larger than the limit of {} GiB", FILE_BYTES >> 30);
        return Err(InputError::in_file(file, message));
    }
    trim_wrapping(&mut text);
    Ok(text)
}

/// Converts `bytes` to UTF-8 if a byte-order mark, an XML declaration or the zero bytes of UTF-16 show
/// another encoding. Any other bytes are returned unchanged.
pub fn to_ascii_superset(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => return from_utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => return from_utf32(&bytes, u32::from_be_bytes),
        _ => {}
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes));
    let encoding = match marked {
        Some(encoding) => encoding,
        None => declared_in_xml(&bytes)?.unwrap_or(UTF_8),
    };
    if encoding == UTF_8 {
        return Ok(bytes);
    }
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
    text.map(|text| text.into_owned().into_bytes())
        .ok_or_else(|| format!("the file starts as {} text, but is cut off or damaged", encoding.name()))
}

fn from_utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Result<Vec<u8>, String> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&unit| char::from_u32(number(unit))).collect();
    text.filter(|_| rest.is_empty())
        .map(String::into_bytes)
        .ok_or_else(|| "the file starts as UTF-32 text, but is cut off or damaged".into())
}

/// Recognises UTF-16 that has no byte-order mark. Separators and line ends are ASCII in every format, and in
/// UTF-16 one of the two bytes of an ASCII character is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let is_text = |low: usize| {
        let narrow = units.iter().filter(|unit| unit[1 - low] == 0).map(|unit| unit[low]);
        let is_control = |byte: u8| byte < b' ' && !byte.is_ascii_whitespace();
        let count = narrow.clone().count();
        count * 8 > units.len() && narrow.filter(|&byte| is_control(byte)).count() * 50 < count
    };
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let (low, encoding) = if zeros(1) >= zeros(0) { (0, UTF_16LE) } else { (1, UTF_16BE) };
    (zeros(1 - low) > 1 && is_text(low)).then_some(encoding)
}

fn declared_in_xml(bytes: &[u8]) -> Result<Option<&'static Encoding>, String> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let label = start.trim_start().strip_prefix("<?xml").and_then(|rest| {
        let (_, value) = rest.split("?>").next()?.split_once("encoding")?;
        value.split(['"', '\'']).nth(1)
    });
    let Some(label) = label else { return Ok(None) };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // The declaration was readable byte by byte, so a claim of UTF-16 is left from an earlier save.
        Some(encoding) => Ok(Some(encoding.output_encoding())),
        None if bytes.is_ascii() => Ok(None),
        None => Err(format!("the encoding {} is not known; save the file as UTF-8", quoted(label))),
    }
}

fn binary(file: &str, bytes: &[u8], offset: usize) -> InputError {
    match std::str::from_utf8(&bytes[..=offset]) {
        Ok(text) if text.contains('\n') => {
            InputError::at(file, text, offset, "a NUL byte: the file is damaged, or binary and not text")
        }
        _ => InputError::in_file(file, "this is a binary file, not text: it holds NUL bytes"),
    }
}

/// Decodes as Windows-1252 only the bytes that are not valid UTF-8, since a file that was edited or joined on
/// two systems holds both encodings.
fn with_windows_1252(bytes: &[u8]) -> String {
    let high: Vec<u8> = (0x80..=0xff).collect();
    let high: Vec<char> = WINDOWS_1252.decode_without_bom_handling(&high).0.chars().collect();
    let mut text = String::with_capacity(bytes.len() + bytes.len() / 16);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| high[usize::from(byte & 0x7f)]));
        if text.len() as u64 > FILE_BYTES {
            break;
        }
    }
    text
}

/// Drops byte-order marks, the end mark of DOS and a Markdown code fence. Lines keep their numbers.
fn trim_wrapping(text: &mut String) {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text.truncate(text.trim_end_matches('\u{1a}').len());
    // Joining files leaves a mark at the start of a line.
    if memchr::memmem::find(text.as_bytes(), "\n\u{feff}".as_bytes()).is_some() {
        *text = text.replace("\n\u{feff}", "\n");
    }
    if text.starts_with("```")
        && let Some(fenced) = text.trim_end().strip_suffix("\n```")
    {
        text.truncate(fenced.len() + 1);
        text.drain(..text.find('\n').unwrap_or(0));
    }
}
