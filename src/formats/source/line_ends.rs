//! One kind of line end for all readers.

/// Turns CR and CRLF into LF, in place.
pub fn unify_line_ends(bytes: &mut Vec<u8>) {
    let Some(first) = memchr::memchr(b'\r', bytes) else { return };
    let all = bytes.as_mut_slice();
    let (mut read, mut kept) = (first, first);
    while read < all.len() {
        if let Some((eight, count)) = all[read..].first_chunk().and_then(without_return) {
            all[kept..kept + 8].copy_from_slice(&eight);
            (read, kept) = (read + 8, kept + count);
        } else {
            let is_dropped = all[read..].starts_with(b"\r\n");
            all[kept] = if all[read] == b'\r' { b'\n' } else { all[read] };
            (read, kept) = (read + 1, kept + usize::from(!is_dropped));
        }
    }
    bytes.truncate(kept);
}

/// The fast path, for eight bytes that have no CR, or one CR that an LF follows. Returns the bytes without
/// that CR, and how many remain. The ninth byte is only looked at. Copying line by line would be slow, since
/// the lines of an edge list are very short.
#[inline]
fn without_return(&[eight @ .., ninth]: &[u8; 9]) -> Option<([u8; 8], usize)> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let word = u64::from_le_bytes(eight);
    let following = word >> 8 | u64::from(ninth) << 56;
    // A 1 in each byte that equals `byte`.
    let marks = |word: u64, byte: u8| {
        let other = word ^ (EACH * u64::from(byte));
        !(((other & (EACH * 0x7f)) + EACH * 0x7f) | other) >> 7 & EACH
    };
    let returns = marks(word, b'\r');
    // With one CR, this masks the bytes before it. With none, it masks all eight.
    let before = returns.wrapping_sub(1);
    let is_simple = returns & (before | !marks(following, b'\n')) == 0;
    is_simple.then(|| ((word & before | word >> 8 & !before).to_le_bytes(), 8 - usize::from(returns != 0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_bytes_at_once_agree_with_plain_replacing() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..20_000 {
            let pieces = ["\r", "\n", "\r\n", "\r\n", "\u{c}", "a", "bcd", "12345", "č"];
            let text: String = (0..rng.usize(..30)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            let mut bytes = text.clone().into_bytes();
            unify_line_ends(&mut bytes);
            assert_eq!(bytes, text.replace("\r\n", "\n").replace('\r', "\n").as_bytes(), "{text:?}");
        }
    }
}
