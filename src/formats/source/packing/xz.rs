//! One stream of xz data.

use std::io::{self, ErrorKind};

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
        Unreadable::Io(error) if is_past_limit(&error) => Unreadable::wide_window("xz -dc FILE"),
        other => other,
    })
}

/// The decoder gives one kind of error for its limit and for a failed allocation. Only the words differ.
fn is_past_limit(error: &io::Error) -> bool {
    error.kind() == ErrorKind::OutOfMemory && error.to_string().contains("mem_limit")
}
