//! When a search has to end: at a deadline, after an amount of work, or on request.

use std::time::Instant;

use crate::progress::Progress;

/// Units of work between two looks at the time: a fraction of a millisecond.
const LOOK_EVERY: u64 = 1 << 16;

/// The time or the work is used up, or a stop was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Expired;

/// Counts one thread's work. A unit is about one visit of an edge.
#[derive(Clone, Debug)]
pub struct Clock {
    progress: Progress,
    began: Instant,
    deadline: Option<Instant>,
    spent: u64,
    /// The most work that may be spent.
    limit: u64,
    /// The value of `spent` at which the time is next looked at.
    next_look: u64,
    /// Whether the last look found the deadline passed, or a stop asked for.
    ended: bool,
}

impl Clock {
    pub fn new(progress: &Progress, deadline: Option<Instant>, limit: u64) -> Self {
        Self {
            progress: progress.clone(),
            began: Instant::now(),
            deadline,
            spent: 0,
            limit,
            next_look: LOOK_EVERY,
            ended: false,
        }
    }

    /// A clock that never expires.
    pub fn endless() -> Self {
        Self::new(&Progress::new(), None, u64::MAX)
    }

    /// A clock whose deadline is later by a sixteenth of the whole time, with no limit on work. It serves
    /// to make use of what was found at the last moment.
    pub fn overtime(&self) -> Self {
        let later = |end: Instant| end.checked_add(end.saturating_duration_since(self.began) / 16);
        Self::new(&self.progress, self.deadline.and_then(later), u64::MAX)
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// About how much more work there is time for, at the pace so far.
    pub fn affordable(&self) -> u64 {
        let by_time = self.deadline.filter(|_| self.spent > LOOK_EVERY).map_or(u64::MAX, |end| {
            let now = Instant::now();
            (self.spent as f64 * end.saturating_duration_since(now).div_duration_f64(now - self.began)) as u64
        });
        by_time.min(self.limit.saturating_sub(self.spent))
    }

    /// Looks at the time now, and fails if no more should be done.
    pub fn check(&mut self) -> Result<(), Expired> {
        self.look();
        self.spend(1)
    }

    /// Counts `units` of work, and fails if no more should be done.
    #[inline]
    pub fn spend(&mut self, units: usize) -> Result<(), Expired> {
        self.spent += units as u64;
        if self.spent >= self.next_look {
            self.look();
        }
        if self.ended || self.spent > self.limit { Err(Expired) } else { Ok(()) }
    }

    #[cold]
    fn look(&mut self) {
        self.next_look = self.spent + LOOK_EVERY;
        self.ended |=
            self.progress.check().is_err() || self.deadline.is_some_and(|end| Instant::now() >= end);
    }

    /// Runs `work` with an earlier deadline, which keeps back a fifth of the remaining time.
    pub fn early<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let deadline = self.deadline;
        self.deadline = deadline.map(|end| end - end.saturating_duration_since(Instant::now()) / 5);
        let result = work(self);
        (self.deadline, self.ended) = (deadline, false);
        self.look();
        result
    }

    /// Runs `work` with a tighter limit: the clock expires after `units` more at the latest.
    pub fn within<R>(&mut self, units: u64, work: impl FnOnce(&mut Self) -> R) -> R {
        let limit = self.limit;
        self.limit = limit.min(self.spent.saturating_add(units));
        let result = work(self);
        self.limit = limit;
        result
    }
}
