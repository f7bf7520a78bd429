//! How long a string or a word of JSON is. A *word* is a value without quotes, such as `1.5` or `null`.

#[inline]
pub fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.')
}

/// The length of the word that `bytes` start with.
#[inline]
pub fn word_length(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| is_in_word(byte)).count()
}

/// The length of the string that `bytes` start with, with both quotes, if it is closed on its line.
#[inline(always)]
pub fn string_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += plain_length(bytes.get(at..)?);
        match *bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            b'\n' => return None,
            _ => at += 1,
        }
    }
}

/// How many bytes come before the first quote, backslash or control character. Eight bytes are tested at once
/// in a `u64`, which avoids a branch for each byte of a name.
#[inline(always)]
pub fn plain_length(bytes: &[u8]) -> usize {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let mut length = 0;
    while let Some(&eight) = bytes[length..].first_chunk() {
        let word = u64::from_le_bytes(eight);
        // `below` sets the top bit of each byte that is less than `bound`. A borrow may mark later bytes
        // wrongly, but only the first mark is used.
        let below = |word: u64, bound: u8| word.wrapping_sub(EACH * u64::from(bound)) & !word;
        let equal = |byte: u8| below(word ^ (EACH * u64::from(byte)), 1);
        let marks = (equal(b'"') | equal(b'\\') | below(word, b' ')) & (EACH * 0x80);
        if marks != 0 {
            return length + marks.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + bytes[length..].iter().take_while(|&&byte| byte >= b' ' && !b"\"\\".contains(&byte)).count()
}
