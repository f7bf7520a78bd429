//! One stream of xz data.

use std::io::ErrorKind;

use lzma_rust2::XzReader;

use super::sink::Sink;
use crate::formats::source::bytes::Unreadable;
use crate::limits::WINDOW_BYTES;

/// The window, and the little that the decoder needs beside it.
const MOST_KIB: u32 = (WINDOW_BYTES >> 10) as u32 + 1024;

pub fn pour(rest: &mut &[u8], sink: &mut Sink<'_>) -> Result<(), Unreadable> {
    // Zeros may stand between streams, in fours.
    while let Some(after) = rest.strip_prefix(&[0; 4]) {
        *rest = after;
    }
    sink.take(XzReader::new_mem_limit(rest, false, MOST_KIB)).map_err(|error| match error {
        Unreadable::Io(error) if error.kind() == ErrorKind::OutOfMemory => Unreadable::WideWindow("xz -dc"),
        other => other,
    })
}
