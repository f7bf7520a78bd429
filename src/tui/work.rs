//! Work off the drawing thread, where the newest request wins.
//!
//! Each kind of `Job` has a `Slot`. After every event, the viewer's state (`tui::state`) tells each slot
//! which job it wants. If that is another job than before, the slot stops the running one, and starts the
//! wanted one when the old thread has ended. The main loop polls the slots for results.

use std::ops::Deref;
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::{Duration, Instant};

use crate::progress::{Progress, Stopped};

/// How long work may take before its progress shows. Until then, the previous result stays on the screen.
pub const PATIENCE: Duration = Duration::from_millis(200);

/// Wakes the main loop. A job's thread calls it when the job has finished.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// A request. Equal requests have equal results.
pub trait Job: Clone + PartialEq + Send + 'static {
    type Output: Send + Sync + 'static;

    fn run(&self, progress: &Progress) -> Result<Self::Output, Stopped>;

    /// Whether `output` is incomplete because the job was stopped. Such an output is kept only until another
    /// job is wanted, or this one is resumed.
    fn is_partial(_output: &Self::Output) -> bool {
        false
    }
}

/// A value that may be huge. It is compared by identity, and freed on another thread.
pub struct Shared<T: Send + Sync + 'static>(Arc<Deferred<T>>);

/// Sends its value to a background thread when dropped, since freeing a huge value would delay a frame.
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

/// Runs one job at a time, and keeps the latest result.
pub struct Slot<J: Job> {
    waker: Waker,
    wanted: Option<J>,
    /// When the wait for a result began. Wanting another job during the wait does not reset it.
    since: Instant,
    /// Whether the wanted job was stopped, and so must not start until it is resumed.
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

/// What all slots have in common, whatever their kind of job. A `Worker` is the slot, not its job's thread.
pub trait Worker {
    /// Collects a finished job and starts the wanted one. Returns whether a result came.
    fn poll(&mut self) -> bool;
    /// Whether the wanted result is yet to come.
    fn is_busy(&self) -> bool;
    /// Whether the wanted job was stopped and has no result. One may still come, perhaps partial, as the
    /// job's thread ends.
    fn is_stopped(&self) -> bool;
    /// The progress of the running job, once the wait for a result has outlasted [`PATIENCE`]. The wait may
    /// span several jobs, and the running one may be an earlier job that has yet to stop.
    fn slow(&self) -> Option<&Progress>;
    /// Stops the wanted job, until it is resumed or another job is wanted.
    fn stop(&mut self);
    fn resume(&mut self);
}

impl<J: Job> Slot<J> {
    pub fn new(waker: &Waker) -> Self {
        let waker = Arc::clone(waker);
        Self { waker, wanted: None, since: Instant::now(), stopped: false, running: None, finished: None }
    }

    /// Makes `job` the wanted job, and stops any other. Wanting the same job again changes nothing.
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

    /// Starts `job` afresh. An earlier job is told to stop, but its thread is not waited for: one that is
    /// blocked on a file, say, may never notice.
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

    /// The latest result and its job, even if another job is wanted by now. An outdated result is withheld
    /// once the wanted job has been stopped or has become slow.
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
            // The job's thread panicked, and the panic was reported there.
            Err(TryRecvError::Disconnected) => std::panic::resume_unwind(Box::new("a worker failed")),
        };
        // A partial result counts only if the user stopped the job. A job that was stopped to make way for
        // another starts over when it is wanted again.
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
