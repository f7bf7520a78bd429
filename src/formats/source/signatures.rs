//! The first bytes by which compressed data is recognised. A build without the feature `archives` still
//! recognises every format, so that it can name the missing feature.

const BZIP2_BLOCK_MARK: u64 = 0x3141_5926_5359;
const BZIP2_END_MARK: u64 = 0x1772_4538_5090;
pub const GZIP_START: &[u8] = b"\x1f\x8b";
pub const XZ_START: &[u8] = b"\xfd7zXZ\0";
pub const ZSTD_START: &[u8] = b"\x28\xb5\x2f\xfd";
pub const ZIP_MEMBER_MARK: &[u8] = b"PK\x03\x04";
pub const ZIP_END_MARK: &[u8] = b"PK\x05\x06";

pub fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(GZIP_START)
}

/// Whether `bytes` start as bzip2. Its first four bytes, such as `BZh9`, could start a text too, so the mark
/// after them must also match, as far as the file goes.
pub fn is_bzip2(bytes: &[u8]) -> bool {
    let [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] = bytes else { return false };
    let follows = |mark: &u64| mark.to_be_bytes()[2..].iter().zip(rest).all(|(a, b)| a == b);
    [BZIP2_BLOCK_MARK, BZIP2_END_MARK].iter().any(follows)
}

pub fn is_xz(bytes: &[u8]) -> bool {
    bytes.starts_with(XZ_START)
}

pub fn is_zstd(bytes: &[u8]) -> bool {
    bytes.starts_with(ZSTD_START) || is_skippable_frame(bytes)
}

/// Whether `bytes` start with a zstd frame that holds other programs' remarks.
pub fn is_skippable_frame(bytes: &[u8]) -> bool {
    matches!(bytes, [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..])
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_MEMBER_MARK) || bytes.starts_with(ZIP_END_MARK)
}

/// What `bytes` are, if only a build with the feature `archives` reads them.
#[cfg(not(feature = "archives"))]
pub fn needing_archives(bytes: &[u8]) -> Option<&'static str> {
    let kinds = [
        (is_bzip2(bytes), "bzip2 data"),
        (is_xz(bytes), "xz data"),
        (is_zstd(bytes), "zstd data"),
        (is_zip(bytes), "a workbook or a zip archive"),
    ];
    kinds.into_iter().find_map(|(fits, what)| fits.then_some(what))
}
