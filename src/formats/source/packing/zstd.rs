//! One stream of Zstandard data, which that format calls a frame.

use std::io::{self, ErrorKind};

use ruzstd::decoding::errors::FrameDecoderError;
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::sink::Sink;
use crate::formats::Remedy;
use crate::formats::message::message;
use crate::formats::source::bytes::Unreadable;
use crate::formats::source::signatures::is_skippable_frame;
use crate::limits::WINDOW_BYTES;
use crate::memory::fallibly;

pub const NAME: &str = "zstd";
/// The most that one block of a frame unpacks to.
const BLOCK_BYTES: u64 = 128 << 10;

pub fn pour(rest: &mut &[u8], sink: &mut Sink<'_>) -> Result<(), Unreadable> {
    if !is_skippable_frame(rest) {
        return pour_frame(rest, sink);
    }
    *rest = after_skippable(rest).ok_or(io::Error::from(ErrorKind::UnexpectedEof))?;
    Ok(())
}

fn after_skippable(frame: &[u8]) -> Option<&[u8]> {
    let (length, rest) = frame[4..].split_first_chunk()?;
    rest.get(u32::from_le_bytes(*length) as usize..)
}

fn pour_frame(rest: &mut &[u8], sink: &mut Sink<'_>) -> Result<(), Unreadable> {
    let window = window_of(rest);
    let (mut decoder, before) = (FrameDecoder::new(), sink.size());
    decoder.set_max_window_size(WINDOW_BYTES);
    decoder.init(&mut *rest).map_err(explained)?;
    while !decoder.is_finished() {
        check_memory(decoder.blocks_decoded() as u64, window)?;
        decoder.decode_blocks(&mut *rest, BlockDecodingStrategy::UptoBlocks(1)).map_err(explained)?;
        sink.take(&mut decoder)?;
    }
    // The decoder leaves it to its caller to check the checksum and the size. A size of 0 means that the
    // frame states none.
    if decoder
        .get_checksum_from_data()
        .is_some_and(|stated| Some(stated) != decoder.get_calculated_checksum())
    {
        Err(broken("its checksum is wrong"))
    } else if ![0, sink.size() - before].contains(&decoder.content_size()) {
        Err(broken("it does not have the size that it states"))
    } else {
        Ok(())
    }
}

/// The window of `frame`: how many bytes of earlier output it may refer to.
fn window_of(frame: &[u8]) -> u64 {
    // The decoder reveals the window's size only in the error that rejects it, so allow no window at all.
    let mut decoder = FrameDecoder::new();
    decoder.set_max_window_size(0);
    match decoder.init(frame) {
        Err(FrameDecoderError::WindowSizeTooBig { requested, .. }) => requested,
        _ => 0,
    }
}

/// Fails if the decoder may be about to run out of memory, which would make it panic. The decoder doubles its
/// buffer until the `window` fits. So whenever the number of decoded `blocks` has doubled, a trial allocation
/// checks that there is room for the next doubling.
fn check_memory(blocks: u64, window: u64) -> Result<(), Unreadable> {
    let most_held = blocks * BLOCK_BYTES;
    if !blocks.is_power_of_two() || most_held >= window {
        return Ok(());
    }
    // The old buffer and one of twice its size are both held for a moment.
    let mut trial = Vec::<u8>::new();
    fallibly(|| trial.try_reserve_exact(3 * most_held as usize)).map_err(|_| Unreadable::NoMemory)?;
    // The compiler would remove an allocation that nothing uses.
    std::hint::black_box(trial);
    Ok(())
}

fn explained(error: FrameDecoderError) -> Unreadable {
    match error {
        FrameDecoderError::WindowSizeTooBig { .. } => Unreadable::wide_window("zstd -dc --long=31 FILE"),
        FrameDecoderError::DictNotProvided { .. } => Unreadable::refused(message!(
            "it was packed with a zstd dictionary; {}",
            Remedy::Unpack("zstd -dc -D DICTIONARY FILE")
        )),
        _ => broken("a frame cannot be decoded"),
    }
}

fn broken(how: &str) -> Unreadable {
    Unreadable::Broken(NAME, how.into())
}
