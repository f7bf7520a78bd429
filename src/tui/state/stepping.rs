//! Moving the debugger: steps, runs, breakpoints and play.

use std::time::{Duration, Instant};

use super::{Notice, Session};
use crate::expr::NodeId;
use crate::tui::keys::{Action, Run};
use crate::tui::work::Worker;

/// The milliseconds between steps, from the slowest play to the fastest.
const PACES: [u64; 7] = [4000, 2000, 1000, 500, 250, 100, 30];

/// The state of play, in which the debugger steps by itself at a steady pace.
pub struct Player {
    /// During play, when the next step is due.
    pub due: Option<Instant>,
    pace: usize,
    /// A move that is put off until the evaluation arrives, since it must stop at the first finding.
    waiting: Option<Run>,
}

impl Default for Player {
    fn default() -> Self {
        Self { due: None, pace: 2, waiting: None }
    }
}

impl Player {
    fn schedule(&mut self) {
        self.due = Some(Instant::now() + Duration::from_millis(PACES[self.pace]));
    }

    pub fn change_pace(&mut self, faster: isize) -> Option<Notice> {
        self.pace = self.pace.saturating_add_signed(faster).min(PACES.len() - 1);
        if self.due.is_some() {
            self.schedule();
        }
        Notice::info(format!("play makes a step every {} s", PACES[self.pace] as f64 / 1000.0))
    }

    /// Stops play, and drops any move that was put off. Returns whether play was on.
    pub fn halt(&mut self) -> bool {
        self.waiting = None;
        self.due.take().is_some()
    }
}

impl Session {
    pub(super) fn run(&mut self, run: Run) -> Option<Notice> {
        let was_playing = self.player.halt();
        // Resume a stopped evaluation only if it left no result. A stopped search leaves its best result so
        // far, which the user can step through.
        if self.evaluation().is_none() {
            self.jobs.evaluation.resume();
        }
        if self.step_in_pattern(run) {
            return None;
        }
        let position = self.debugger.position();
        match run {
            Run::Step | Run::NextOperation | Run::Continue if self.debugger.is_finished() => {
                self.go_to(position);
                Notice::info(format!("that was the last step; {} restarts", Action::Run(Run::Restart).key()))
            }
            Run::Step => self.go_to(position + 1),
            Run::StepBack if self.debugger.in_pattern().is_some() => self.go_to(position),
            Run::StepBack => self.go_to(position.saturating_sub(1)),
            Run::NextOperation => self.go_to(self.debugger.next_operation()),
            Run::PreviousOperation => self.go_to(self.debugger.previous_operation()),
            Run::Restart => self.go_to(0),
            Run::Through => self.go_to(self.debugger.step_of(self.outline.cursor().node)),
            Run::Play if was_playing => Notice::info("paused"),
            Run::Continue | Run::ContinueBack | Run::Play if !self.knows_stops() => {
                self.player.waiting = Some(run);
                None
            }
            Run::Continue => self.go_to(self.debugger.next_stop(self.first_finding())),
            Run::ContinueBack => self.go_to(self.debugger.previous_stop(self.first_finding())),
            Run::Play if self.debugger.is_finished() => self.play_to(1),
            Run::Play => self.play_to(position + 1),
        }
    }

    pub(super) fn next_step_due(&self) -> Option<Instant> {
        self.player.due.filter(|_| self.knows_stops())
    }

    /// Makes the move that was put off, or the step of play that is due. Returns `None` if no move was made,
    /// and otherwise the move's notice, if any.
    pub(super) fn keep_running(&mut self) -> Option<Option<Notice>> {
        if !self.knows_stops() {
            return None;
        }
        if let Some(run) = self.player.waiting.take() {
            return Some(self.run(run));
        }
        self.player.due.take_if(|due| *due <= Instant::now())?;
        Some(self.play_to(self.debugger.position() + 1))
    }

    /// Makes the step of the substitution whose pattern the debugger is in. Returns whether it is in one.
    pub(super) fn leave_pattern(&mut self) -> bool {
        let is_inside = self.debugger.in_pattern().is_some();
        if is_inside {
            self.go_to(self.debugger.position() + 1);
        }
        is_inside
    }

    fn play_to(&mut self, position: usize) -> Option<Notice> {
        let stop = self.go_to(position);
        if stop.is_none() && !self.debugger.is_finished() {
            self.player.schedule();
        }
        stop
    }

    /// Whether it is known where a run must stop. For a problem with a finding, that takes the evaluation.
    fn knows_stops(&self) -> bool {
        self.problem.about().finding.is_none() || self.evaluation().is_some()
    }

    fn first_finding(&self) -> Option<NodeId> {
        self.evaluation()?.steps.first_finding()
    }

    /// Moves the debugger and the selection to `position`. Returns a notice if a run should stop there, for a
    /// finding or a breakpoint.
    fn go_to(&mut self, position: usize) -> Option<Notice> {
        self.debugger.go_to(position);
        let (current, expression) = (self.debugger.current(), self.document.expression());
        self.outline.follow(expression, current.unwrap_or(expression.root().id()).into());
        self.clear_answers();
        self.shows_before = false;
        match current? {
            node if Some(node) == self.first_finding() => {
                Notice::problem(format!("the first {} appears here", self.problem.about().finding?.name))
            }
            node if self.debugger.breakpoints.contains(&node) => Notice::info("at a breakpoint"),
            _ => None,
        }
    }

    pub(super) fn toggle_breakpoint(&mut self) -> Option<Notice> {
        let is_set = self.debugger.toggle_breakpoint(self.outline.cursor().node);
        Notice::info(if is_set { "breakpoint set" } else { "breakpoint cleared" })
    }
}
