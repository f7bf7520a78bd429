//! How long work reports on itself, and learns that it should stop.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use crate::limits;

/// A handle shared between long work and whoever waits for it. Clones watch the same work.
///
/// Pass `&Progress::new()` where nobody watches.
///
/// ```
/// use graphexpr::{Progress, Stopped};
///
/// let progress = Progress::new();
/// let watcher = progress.clone();
/// progress.begin("counting", 4);
/// assert_eq!(progress.advance(1), Ok(()));
/// assert_eq!((watcher.task(), watcher.fraction()), ("counting".into(), Some(0.25)));
/// watcher.stop();
/// assert_eq!(progress.advance(1), Err(Stopped));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    task: Mutex<String>,
    done: AtomicU64,
    total: AtomicU64,
    stopped: Arc<AtomicBool>,
}

/// The work was stopped through [`Progress::stop`] before it had a result.
///
/// ```
/// # use graphexpr::{Instance, Progress, Stopped, count_triangles};
/// let progress = Progress::new();
/// progress.stop();
/// assert_eq!(count_triangles(&Instance::parse("expression: a")?.expression, &progress), Err(Stopped));
/// # Ok::<(), graphexpr::InputError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("interrupted")]
pub struct Stopped;

impl Progress {
    /// A handle for work that has not begun.
    pub fn new() -> Self {
        Self::default()
    }

    /// A handle for a part of this work. It shares the stop signal, but nobody sees its task or its count.
    pub(crate) fn unwatched(&self) -> Self {
        Self(Arc::new(Shared { stopped: Arc::clone(&self.0.stopped), ..Shared::default() }))
    }

    /// Asks the work to stop soon.
    pub fn stop(&self) {
        self.0.stopped.store(true, Relaxed);
    }

    /// Does `work`. If there is a time `limit`, asks the work to stop once that has passed.
    pub(crate) fn stopping_after<R>(&self, limit: Option<Duration>, work: impl FnOnce() -> R) -> R {
        let Some(limit) = limit else { return work() };
        std::thread::scope(|scope| {
            // Dropping the sender ends the wait at once, also on a panic.
            let (_working, finished) = mpsc::channel::<()>();
            scope.spawn(move || {
                if finished.recv_timeout(limit) == Err(RecvTimeoutError::Timeout) {
                    self.stop();
                }
            });
            work()
        })
    }

    /// What is being done, in a few words for people.
    pub fn task(&self) -> String {
        self.0.task.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// How much of the current task is done, from 0 to 1, where that is known.
    pub fn fraction(&self) -> Option<f64> {
        let total = self.0.total.load(Relaxed);
        (total > 0).then(|| (self.0.done.load(Relaxed) as f64 / total as f64).min(1.0))
    }

    /// Starts a task of `total` units; 0 where its length is unknown.
    pub fn begin(&self, task: impl Into<String>, total: u64) {
        self.describe(task);
        self.0.done.store(0, Relaxed);
        self.0.total.store(total, Relaxed);
    }

    /// Rewords the current task and keeps its count.
    pub(crate) fn describe(&self, task: impl Into<String>) {
        *self.0.task.lock().unwrap_or_else(PoisonError::into_inner) = task.into();
    }

    /// Counts `units` as done, and fails if the work should stop.
    pub fn advance(&self, units: u64) -> Result<(), Stopped> {
        self.0.done.fetch_add(units, Relaxed);
        self.check()
    }

    /// Fails if the work should stop.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.0.stopped.load(Relaxed) { Err(Stopped) } else { Ok(()) }
    }
}

/// A limit on the work of building something, and the handle that reports on that work.
#[derive(Clone, Debug)]
pub struct Effort {
    /// Work that is estimated to take more elementary steps is refused.
    pub most_steps: u64,
    pub progress: Progress,
}

/// No limit, and nobody watching.
impl Default for Effort {
    fn default() -> Self {
        Self::new(true, &Progress::new())
    }
}

impl Effort {
    /// The usual limit, or none if the work `is_forced`.
    pub fn new(is_forced: bool, progress: &Progress) -> Self {
        Self {
            most_steps: if is_forced { u64::MAX } else { limits::UNFORCED_STEPS },
            progress: progress.clone(),
        }
    }
}
