//! One stream of xz data.

use std::io::{self, ErrorKind};

use lzma_rust2::XzReader;

use super::sink::Sink;
use crate::formats::source::bytes::Unreadable;
use crate::limits::WINDOW_BYTES;
use crate::memory::fallibly;

/// The decoder's memory limit in KiB: the largest window allowed, and the little that it needs besides.
const MOST_KIB: u32 = (WINDOW_BYTES >> 10) as u32 + 1024;

pub fn pour(rest: &mut &[u8], sink: &mut Sink<'_>) -> Result<(), Unreadable> {
    // Zeros may stand between streams, in fours.
    while let Some(after) = rest.strip_prefix(&[0; 4]) {
        *rest = after;
    }
    // The decoder reserves its window with `try_reserve`, and reports a failure as an error.
    fallibly(|| sink.take(XzReader::new_mem_limit(rest, false, MOST_KIB))).map_err(|error| match error {
        Unreadable::Io(error) if is_past_limit(&error) => Unreadable::wide_window("xz -dc FILE"),
        other => other,
    })
}

/// Whether the decoder hit its memory limit. A failed allocation gives the same kind of error, so only the
/// wording tells the two apart.
fn is_past_limit(error: &io::Error) -> bool {
    error.kind() == ErrorKind::OutOfMemory && error.to_string().contains("mem_limit")
}
