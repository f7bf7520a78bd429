//! The fast path of an edge list: rows of just two numbers.

use super::rows::Separator;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;

/// Reads the lines of just two numbers that `text` starts with, and returns the rest.
/// Nearly all large lists are nothing else.
pub fn read_number_pairs<'t>(
    text: &'t str,
    separator: Separator,
    out: &mut Collector<'t>,
) -> Parsed<&'t str> {
    let separators = match separator {
        Separator::Blanks => [b' ', b'\t'],
        Separator::Character(character) => [character; 2],
    };
    let bytes = text.as_bytes();
    // Spaces may align the columns of a list that blanks separate.
    let padding = |from: usize| match separator {
        Separator::Blanks => bytes[from..].iter().take_while(|&&byte| byte == b' ').count(),
        Separator::Character(_) => 0,
    };
    let mut start = 0;
    while let Some((tail, middle)) = short_number(bytes, start)
        && separators.contains(&bytes[middle])
        && let second = middle + 1 + padding(middle + 1)
        && let Some((head, end)) = short_number(bytes, second)
        && bytes[end] == b'\n'
    {
        let place = &text[start..middle];
        let tail = out.vertices.named_by_number(tail, place)?;
        let head = out.vertices.named_by_number(head, &text[second..end])?;
        out.link(tail, head, None, place)?;
        start = end + 1;
    }
    Ok(&text[start..])
}

/// The first one to eight digits at `start`, without a leading zero, and the offset of the byte
/// after them. All eight bytes are handled at once, so the number's length costs no branch.
#[inline]
fn short_number(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let &[eight @ .., _] = bytes.get(start..)?.first_chunk::<9>()?;
    let digits = u64::from_le_bytes(eight) ^ (EACH * u64::from(b'0'));
    let others = (digits.wrapping_add(EACH * 0x76) | digits) & (EACH * 0x80);
    let length = others.trailing_zeros() as usize / 8;
    if length == 0 || (length > 1 && eight[0] == b'0') {
        return None;
    }
    let ones = digits << (64 - 8 * length);
    let hundreds = (ones.wrapping_mul(10) + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let myriads = (hundreds.wrapping_mul(100) + (hundreds >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((myriads.wrapping_mul(10_000) + (myriads >> 32)) & 0xffff_ffff, start + length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_bytes_at_once_agree_with_one_at_a_time() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..200_000 {
            let bytes: [u8; 9] =
                std::array::from_fn(|_| if rng.u8(..6) == 0 { rng.u8(..) } else { rng.u8(b'0'..=b'9') });
            let length = bytes[..8].iter().take_while(|byte| byte.is_ascii_digit()).count();
            let digits = std::str::from_utf8(&bytes[..length]).unwrap();
            let expected = digits.parse::<u64>().ok().filter(|number| number.to_string() == digits);
            assert_eq!(short_number(&bytes, 0), expected.map(|number| (number, length)), "{bytes:?}");
        }
    }
}
