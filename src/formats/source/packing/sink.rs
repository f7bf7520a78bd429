//! Where unpacked bytes go. They are kept up to a given size, and past that size they are only counted.

use std::io::Read;

use crate::formats::source::bytes::Unreadable;
use crate::memory::fallibly;
use crate::progress::Progress;

pub struct Sink<'a> {
    kept: Vec<u8>,
    size: u64,
    most_kept: u64,
    limit: u64,
    scratch: Vec<u8>,
    progress: &'a Progress,
}

impl<'a> Sink<'a> {
    /// A sink that keeps up to `most_kept` bytes, and fails at more than `limit`.
    pub fn new(most_kept: u64, limit: u64, progress: &'a Progress) -> Self {
        Self { kept: Vec::new(), size: 0, most_kept, limit, scratch: vec![0; 1 << 17], progress }
    }

    /// Takes all that `reader` gives.
    pub fn take(&mut self, mut reader: impl Read) -> Result<(), Unreadable> {
        loop {
            self.progress.check()?;
            let count = reader.read(&mut self.scratch)?;
            if count == 0 {
                return Ok(());
            }
            self.size += count as u64;
            if self.size > self.limit {
                return Err(Unreadable::UnpacksTooLarge);
            } else if self.is_keeping() {
                self.keep(count)?;
            } else {
                self.kept = Vec::new();
            }
        }
    }

    /// How many bytes came.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// All that came, unless it was too much to keep.
    pub fn into_bytes(self) -> Option<Vec<u8>> {
        self.is_keeping().then_some(self.kept)
    }

    fn is_keeping(&self) -> bool {
        self.size <= self.most_kept
    }

    fn keep(&mut self, count: usize) -> Result<(), Unreadable> {
        if self.size > self.kept.capacity() as u64 {
            // Plain doubling might ask for twice the limit.
            let room = (self.size * 2).min(self.most_kept) as usize;
            fallibly(|| self.kept.try_reserve_exact(room - self.kept.len()))
                .map_err(|_| Unreadable::NoMemory)?;
        }
        self.kept.extend_from_slice(&self.scratch[..count]);
        Ok(())
    }
}
