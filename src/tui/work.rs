//! Work off the drawing thread, where the newest request wins.

use std::ops::Deref;
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::{Duration, Instant};

use crate::progress::{Progress, Stopped};

/// Work that ends sooner than this is not announced, and what it replaces stays on the screen.
pub const PATIENCE: Duration = Duration::from_millis(200);

/// Called from a worker when it has finished.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// A request. Equal requests have equal results.
pub trait Job: Clone + PartialEq + Send + 'static {
    type Output: Send + Sync + 'static;

    fn run(&self, progress: &Progress) -> Result<Self::Output, Stopped>;

    /// Whether `output` is only what a stop left. It is then kept just while this job is wanted
    /// and not resumed.
    fn is_partial(_output: &Self::Output) -> bool {
        false
    }
}

/// A value that may be huge. It is compared by identity, and freed on another thread.
pub struct Shared<T: Send + Sync + 'static>(Arc<Deferred<T>>);

struct Deferred<T: Send + 'static>(Option<T>);

impl<T: Send + Sync> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(Deferred(Some(value))))
    }
}

impl<T: Send + Sync> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T: Send + Sync> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: Send + Sync> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.0.as_ref().expect("only its drop takes the value")
    }
}

impl<T: Send> Drop for Deferred<T> {
    fn drop(&mut self) {
        static BIN: LazyLock<Sender<Box<dyn Send>>> = LazyLock::new(|| {
            let (bin, rubbish) = mpsc::channel();
            thread::spawn(move || rubbish.into_iter().for_each(drop));
            bin
        });
        let _ = BIN.send(Box::new(self.0.take()));
    }
}

/// One job at a time, and the latest result.
pub struct Slot<J: Job> {
    waker: Waker,
    wanted: Option<J>,
    /// Since when no result has been the wanted one.
    since: Instant,
    stopped: bool,
    running: Option<Running<J>>,
    finished: Option<(J, Shared<J::Output>)>,
}

struct Running<J: Job> {
    job: J,
    progress: Progress,
    result: Receiver<Result<Shared<J::Output>, Stopped>>,
}

impl<J: Job> Drop for Running<J> {
    fn drop(&mut self) {
        self.progress.stop();
    }
}

/// What all slots have in common.
pub trait Worker {
    /// Collects a finished job and starts the wanted one. Returns whether a result came.
    fn poll(&mut self) -> bool;
    /// Whether the wanted result is yet to come.
    fn is_busy(&self) -> bool;
    /// Whether the wanted result will not come, because it was stopped.
    fn is_stopped(&self) -> bool;
    /// The progress of a job that has outlasted [`PATIENCE`].
    fn slow(&self) -> Option<&Progress>;
    /// Stops the wanted job, until another is wanted or it is resumed.
    fn stop(&mut self);
    fn resume(&mut self);
}

impl<J: Job> Slot<J> {
    pub fn new(waker: &Waker) -> Self {
        let waker = Arc::clone(waker);
        Self { waker, wanted: None, since: Instant::now(), stopped: false, running: None, finished: None }
    }

    /// Makes `job` the one that counts, and stops any other.
    pub fn want(&mut self, job: Option<J>) {
        if self.wanted != job {
            if !self.is_busy() {
                self.since = Instant::now();
            }
            self.stop();
            self.drop_partial();
            (self.wanted, self.stopped) = (job, false);
            self.start();
        }
    }

    /// Starts `job` afresh, without waiting for an earlier one that may never return.
    pub fn restart(&mut self, job: J) {
        *self = Self::new(&self.waker);
        self.want(Some(job));
    }

    pub fn wanted(&self) -> Option<&J> {
        self.wanted.as_ref()
    }

    /// The result of the wanted job.
    pub fn current(&self) -> Option<&Shared<J::Output>> {
        self.finished.as_ref().filter(|(job, _)| Some(job) == self.wanted.as_ref()).map(|(_, output)| output)
    }

    /// The latest result and its job, even if another is about to replace it.
    pub fn recent(&self) -> Option<(&J, &J::Output)> {
        let (job, output) = self.finished.as_ref()?;
        let is_superseded = self.current().is_none() && (self.stopped || self.slow().is_some());
        (!is_superseded).then_some((job, &**output))
    }

    /// Hands over the result of the wanted job, after which nothing is wanted.
    pub fn take(&mut self) -> Option<(J, Shared<J::Output>)> {
        self.current()?;
        self.wanted = None;
        self.finished.take()
    }

    fn drop_partial(&mut self) {
        self.finished.take_if(|(_, output)| J::is_partial(output));
    }

    fn start(&mut self) {
        let Some(job) = self.wanted.clone().filter(|_| self.is_busy() && self.running.is_none()) else {
            return;
        };
        let (progress, (sender, result)) = (Progress::new(), mpsc::channel());
        self.running = Some(Running { job: job.clone(), progress: progress.clone(), result });
        let wake = Arc::clone(&self.waker);
        thread::spawn(move || {
            let _ = sender.send(job.run(&progress).map(Shared::new));
            wake();
        });
    }
}

impl<J: Job> Worker for Slot<J> {
    fn poll(&mut self) -> bool {
        let Some(running) = &self.running else { return false };
        let output = match running.result.try_recv() {
            Ok(result) => result.ok(),
            Err(TryRecvError::Empty) => return false,
            // The worker's panic was reported where it happened.
            Err(TryRecvError::Disconnected) => std::panic::resume_unwind(Box::new("a worker failed")),
        };
        // Work that only gave way to other work starts over when it is wanted again.
        let was_stopped_by_user = self.stopped && self.wanted.as_ref() == Some(&running.job);
        let output = output.filter(|output| was_stopped_by_user || !J::is_partial(output));
        let arrived = output.is_some();
        if let Some(output) = output {
            self.finished = Some((running.job.clone(), output));
        }
        self.running = None;
        self.start();
        arrived
    }

    fn is_busy(&self) -> bool {
        self.wanted.is_some() && !self.stopped && self.current().is_none()
    }

    fn is_stopped(&self) -> bool {
        self.stopped && self.wanted.is_some() && self.current().is_none()
    }

    fn slow(&self) -> Option<&Progress> {
        let running = self.running.as_ref().filter(|_| self.is_busy() && self.since.elapsed() >= PATIENCE)?;
        Some(&running.progress)
    }

    fn stop(&mut self) {
        self.stopped = true;
        if let Some(running) = &self.running {
            running.progress.stop();
        }
    }

    fn resume(&mut self) {
        self.stopped = false;
        self.drop_partial();
        self.start();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives its number, or for 0 runs until it is stopped.
    #[derive(Clone, PartialEq)]
    struct Echo(u32);

    impl Job for Echo {
        type Output = u32;

        fn run(&self, progress: &Progress) -> Result<u32, Stopped> {
            loop {
                if self.0 > 0 {
                    return Ok(self.0);
                }
                progress.check()?;
                thread::yield_now();
            }
        }
    }

    /// Runs until it is stopped, and has a result even so.
    #[derive(Clone, PartialEq)]
    struct Anytime;

    impl Job for Anytime {
        type Output = ();

        fn run(&self, progress: &Progress) -> Result<(), Stopped> {
            while progress.check().is_ok() {
                thread::yield_now();
            }
            Ok(())
        }

        fn is_partial(_: &()) -> bool {
            true
        }
    }

    #[test]
    fn a_partial_result_is_kept_only_from_a_stop_until_resuming() {
        let (wake, woken) = mpsc::channel();
        let mut slot = Slot::new(&(Arc::new(move || wake.send(()).unwrap()) as Waker));
        [Some(Anytime), None, Some(Anytime)].into_iter().for_each(|job| slot.want(job));
        woken.recv().unwrap();
        assert!(!slot.poll() && slot.is_busy());

        slot.stop();
        woken.recv().unwrap();
        assert!(slot.poll() && slot.current().is_some());
        slot.resume();
        assert!(slot.is_busy());
        slot.stop();
        woken.recv().unwrap();
    }

    #[test]
    fn a_newer_request_replaces_an_endless_one() {
        let (wake, woken) = mpsc::channel();
        let mut slot = Slot::new(&(Arc::new(move || wake.send(()).unwrap()) as Waker));
        for number in [0, 1, 0, 2] {
            slot.want(Some(Echo(number)));
        }
        while slot.is_busy() {
            woken.recv().unwrap();
            slot.poll();
        }
        assert_eq!(slot.current().map(|number| **number), Some(2));

        slot.want(Some(Echo(0)));
        slot.stop();
        woken.recv().unwrap();
        assert!(!slot.poll() && slot.is_stopped() && slot.recent().is_none());
    }
}
