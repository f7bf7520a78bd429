//! Work on each key, on all cores.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use crate::progress::{Progress, Stopped};

pub(super) struct Task {
    /// The name that the progress display shows, if the task is long.
    pub name: &'static str,
    pub count: usize,
    /// About how much memory a worker takes.
    pub bytes_each: usize,
}

/// Calls `work` once for each number below the task's `count`. Each thread calls `hire` to make a worker of
/// its own, which holds that thread's memory and results. Returns all the workers.
pub(super) fn share_out<W: Send>(
    Task { name, count, bytes_each }: Task,
    progress: &Progress,
    hire: impl Fn() -> W + Sync,
    work: impl Fn(&mut W, u32) + Sync,
) -> Result<Vec<W>, Stopped> {
    const BATCH: usize = 32;
    const MOST_BYTES: usize = 2 << 30;
    const WORTH_THREADS: usize = 512;
    let (next, is_long) = (AtomicUsize::new(0), count >= WORTH_THREADS);
    let take_turns = || {
        let mut worker = hire();
        loop {
            let first = next.fetch_add(BATCH, Relaxed);
            if first >= count {
                return Ok(worker);
            }
            for number in first..count.min(first + BATCH) {
                progress.check()?;
                work(&mut worker, number as u32);
            }
            progress.advance(if is_long { BATCH as u64 } else { 0 })?;
        }
    };
    if !is_long {
        return Ok(vec![take_turns()?]);
    }
    progress.begin(name, count as u64);
    let threads = (MOST_BYTES / bytes_each.max(1)).clamp(1, rayon::current_num_threads());
    (0..threads).into_par_iter().map(|_| take_turns()).collect()
}
