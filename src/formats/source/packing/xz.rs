//! xz, in one stream or several.

use std::io::ErrorKind;

use lzma_rust2::XzReader;

use super::{Packing, Sink, is_padding};
use crate::formats::source::bytes::Unreadable;
use crate::formats::source::signatures::is_xz;
use crate::limits::WINDOW_BYTES;

pub const XZ: Packing = Packing {
    name: "xz",
    fits: is_xz,
    pour,
    least_sizes: Some(|mut packed| Box::new(std::iter::from_fn(move || pop_stream(&mut packed)))),
};

/// The window, and the little that the decoder needs beside it.
const MOST_KIB: u32 = (WINDOW_BYTES >> 10) as u32 + 1024;

fn pour(mut rest: &[u8], sink: &mut Sink<'_>) -> Result<(), Unreadable> {
    while !is_padding(rest) {
        // Zeros may stand between streams too, in fours.
        while let Some(after) = rest.strip_prefix(&[0; 4]) {
            rest = after;
        }
        sink.take(XzReader::new_mem_limit(&mut rest, false, MOST_KIB)).map_err(|error| match error {
            Unreadable::Io(error) if error.kind() == ErrorKind::OutOfMemory => {
                Unreadable::WideWindow("xz -dc")
            }
            other => other,
        })?;
    }
    Ok(())
}

/// Takes the last stream off `packed`, and returns the size that its index states.
fn pop_stream(packed: &mut &[u8]) -> Option<u64> {
    const HEADER_BYTES: u64 = 12;
    while let Some(before) = packed.strip_suffix(&[0; 4]) {
        *packed = before;
    }
    let (before, &[_, _, _, _, a, b, c, d, _, _, b'Y', b'Z']) = packed.split_last_chunk()? else {
        return None;
    };
    let index_bytes = 4 * (u64::from(u32::from_le_bytes([a, b, c, d])) + 1);
    let (before, index) = before.split_at((before.len() as u64).checked_sub(index_bytes)? as usize);
    let (records, checksum) = index.split_last_chunk()?;
    let mut own = flate2::Crc::new();
    own.update(records);
    let mut records = records.strip_prefix(&[0]).filter(|_| own.sum() == u32::from_le_bytes(*checksum))?;
    let (mut start, mut size) = ((before.len() as u64).checked_sub(HEADER_BYTES)?, 0u64);
    for _ in 0..number(&mut records)? {
        start = start.checked_sub(number(&mut records)?.next_multiple_of(4))?;
        size = size.saturating_add(number(&mut records)?);
    }
    *packed = &before[..start as usize];
    Some(size)
}

/// Seven bits a byte, the lowest first.
fn number(bytes: &mut &[u8]) -> Option<u64> {
    let last = bytes.iter().take(9).position(|&byte| byte < 0x80)?;
    Some(bytes.split_off(..=last)?.iter().rfold(0, |number, &byte| number << 7 | u64::from(byte & 0x7f)))
}
