//! The whole state, and what time and finished work do to it.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::layout::Size;

use super::editing::Leaving;
use super::panes::{Needs, Pane, Regions};
use super::{Notice, Picker, Prompt, Session};
use crate::formats::export::Form;
use crate::formats::load::LoadOptions;
use crate::problems::{AnyProblem, Problems};
use crate::progress::Progress;
use crate::tui::content::{Foresee, Outcome, Save, Suggest};
use crate::tui::keys::{Action, Change};
use crate::tui::model::{Against, Broken, Document, History, Load, Origin, Stamp};
use crate::tui::theme::Theme;
use crate::tui::words::wrap;
use crate::tui::work::{Shared, Slot, Waker, Worker};

/// How often the open file is checked for changes, and how often a progress bar moves.
const WATCH_INTERVAL: Duration = Duration::from_millis(250);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// How the viewer starts.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// What to open, as a FILE argument; without one, the picker shows.
    pub file: Option<PathBuf>,
    /// The file of a graph to compare the expression with.
    pub against: Option<PathBuf>,
    /// How to read `file`.
    pub load: LoadOptions,
    /// The problems on offer.
    pub problems: Problems,
    /// The problem to start with, instead of the file's own.
    pub problem: Option<AnyProblem>,
    /// What the terminal can show.
    pub theme: Theme,
}

/// What only the main loop can do.
pub enum Effect {
    Quit,
    /// End with this error.
    Fail(String),
    Suspend,
    Repaint,
    CaptureMouse,
    Copy(String),
    Edit {
        file: PathBuf,
        line: usize,
    },
}

/// Why a file is being loaded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Start,
    Open,
    Reload,
    Reweigh,
    /// The file has just been saved from the viewer, and becomes the open one.
    Follow,
}

pub struct App {
    pub problems: Problems,
    pub theme: Theme,
    pub size: Size,
    pub session: Option<Session>,
    pub picker: Option<Picker>,
    pub prompt: Option<Prompt>,
    /// While the help is open, the number of its first visible line.
    pub help: Option<usize>,
    pub notice: Option<Notice>,
    pub captures_mouse: bool,
    pub loading: Slot<Load>,
    pub(super) purpose: Purpose,
    pub(super) saving: Slot<Save>,
    pub(super) suggesting: Slot<Suggest>,
    /// The preview of the formula that is being typed.
    pub foreseeing: Slot<Foresee>,
    /// Why the open file could not be reloaded.
    pub(super) failure: Option<Broken>,
    /// Keys that were pressed while the first file was loading or an edit was running. They are handled
    /// afterwards.
    pub(super) typed_ahead: Vec<Event>,
    /// Whether the file has changed on disk, and the user has kept their edits instead.
    pub(super) is_behind_its_file: bool,
    /// Whether to quit as soon as nothing is being saved.
    pub(super) quitting: bool,
    pub(super) effects: VecDeque<Effect>,
    pub(super) waker: Waker,
    pub(super) changed: bool,
    chosen_problem: Option<AnyProblem>,
    /// The state of the open file when it was last read.
    stamp: Stamp,
    watched_at: Instant,
}

impl App {
    pub fn new(options: Options, size: Size, waker: Waker) -> Self {
        let mut app = Self {
            problems: options.problems,
            theme: options.theme,
            size,
            session: None,
            picker: options.file.is_none().then(|| Picker::new(&waker)),
            prompt: None,
            help: None,
            notice: None,
            captures_mouse: true,
            loading: Slot::new(&waker),
            purpose: Purpose::Start,
            saving: Slot::new(&waker),
            suggesting: Slot::new(&waker),
            foreseeing: Slot::new(&waker),
            failure: None,
            typed_ahead: Vec::new(),
            is_behind_its_file: false,
            quitting: false,
            effects: VecDeque::new(),
            waker,
            changed: true,
            chosen_problem: options.problem,
            stamp: Stamp::new(),
            watched_at: Instant::now(),
        };
        if let Some(path) = options.file {
            let against = options.against.map(|path| Shared::new(Against::new(path)));
            app.load(Origin { against, ..Origin::new(path, options.load) }, Purpose::Start);
        }
        app.refresh();
        app
    }

    pub fn next_effect(&mut self) -> Option<Effect> {
        self.effects.pop_front()
    }

    /// Whether the screen may have changed since the previous call.
    pub fn take_change(&mut self) -> bool {
        std::mem::take(&mut self.changed)
    }

    fn workers(&self) -> impl Iterator<Item = &dyn Worker> {
        let own: [&dyn Worker; 4] = [&self.loading, &self.saving, &self.suggesting, &self.foreseeing];
        let of_picker = self.picker.iter().flat_map(Picker::workers);
        own.into_iter().chain(of_picker).chain(self.session.iter().flat_map(|session| session.jobs.all()))
    }

    pub(super) fn workers_mut(&mut self) -> impl Iterator<Item = &mut dyn Worker> {
        let own: [&mut dyn Worker; 4] =
            [&mut self.loading, &mut self.saving, &mut self.suggesting, &mut self.foreseeing];
        let of_picker = self.picker.iter_mut().flat_map(Picker::workers_mut);
        own.into_iter()
            .chain(of_picker)
            .chain(self.session.iter_mut().flat_map(|session| session.jobs.all_mut()))
    }

    pub fn is_busy(&self) -> bool {
        self.workers().any(Worker::is_busy)
    }

    /// Whether a step's explanation or a view of the map is being worked out. A frame waits briefly for
    /// those.
    pub fn is_explaining(&self) -> bool {
        self.session
            .as_ref()
            .is_some_and(|session| session.jobs.facts.is_busy() || session.jobs.chart.is_busy())
    }

    /// The progress of the work that the user is waiting for.
    pub fn slow_work(&self) -> Option<&Progress> {
        self.workers().find_map(Worker::slow)
    }

    pub fn time_to_next_tick(&self) -> Duration {
        let usual = if self.is_busy() { PROGRESS_INTERVAL } else { WATCH_INTERVAL };
        let step = self.session.as_ref().and_then(Session::next_step_due);
        step.map_or(usual, |due| due.saturating_duration_since(Instant::now()).min(usual))
    }

    /// The lines that stand over the panes after a failed load.
    pub fn banner(&self) -> Vec<&str> {
        let failure = self.picker.as_ref().map_or(&self.failure, |picker| &picker.failure);
        let lines = failure.iter().flat_map(|failure| failure.text.lines());
        lines.flat_map(|line| wrap(line, self.size.width.saturating_sub(2).into())).take(8).collect()
    }

    pub fn regions(&self) -> Regions {
        let (focus, alone) = self.session.as_ref().map_or((Pane::Tree, false), |s| (s.focus, s.full_screen));
        let needs = self.session.as_ref().map_or(Needs::default(), Session::needs);
        Regions::new(self.size, self.banner().len() as u16, focus, alone, needs)
    }

    /// Starts the jobs for whatever the screen lacks, after any change of state.
    pub(super) fn refresh(&mut self) {
        let regions = self.regions();
        self.session.iter_mut().for_each(|session| session.refresh(regions));
        // The first refresh measured how many rows the selected step needs, which may resize the panes.
        if let Some(grown) = Some(self.regions()).filter(|now| now.values != regions.values) {
            self.session.iter_mut().for_each(|session| session.refresh(grown));
        }
        self.picker.iter_mut().for_each(|picker| picker.refresh(regions));
        self.request_suggestions();
        self.request_foresight();
        if self.quitting && !self.saving.is_busy() {
            self.effects.push_back(Effect::Quit);
        }
        self.changed = true;
    }

    /// Takes in finished work, and does what is due.
    pub fn tick(&mut self) {
        let was_slow = self.slow_work().is_some();
        let arrived = self.workers_mut().fold(false, |arrived, worker| worker.poll() | arrived);
        if arrived {
            self.accept_load();
            self.accept_save();
            self.accept_request();
            self.accept_revision();
            self.refresh();
        }
        if let Some(notice) = self.session.as_mut().and_then(Session::keep_running) {
            self.notice = notice;
            self.refresh();
        }
        if self.watched_at.elapsed() >= WATCH_INTERVAL {
            self.reload_if_changed();
        }
        self.changed |= was_slow;
    }

    pub(super) fn load(&mut self, origin: Origin, purpose: Purpose) {
        if purpose == Purpose::Reload {
            self.stamp = origin.stamp();
        }
        self.purpose = purpose;
        self.loading.restart(Load { origin });
    }

    fn reload_if_changed(&mut self) {
        self.watched_at = Instant::now();
        let Some(origin) = self.session.as_ref().map(|session| &session.document.origin) else { return };
        let is_opening_another = self.loading.is_busy() && self.purpose != Purpose::Reload;
        // A pipe cannot be read again, whatever other file has changed.
        let has_changed =
            origin.stamp() != self.stamp && (origin.can_be_read_again() || self.stamp[0].is_some());
        // The question about unsaved edits waits until no other prompt is open, and is asked once for each
        // change of the file.
        let must_wait =
            is_opening_another || self.saving.is_busy() || self.has_unsaved_edits() && self.prompt.is_some();
        if has_changed && !must_wait {
            self.stamp = origin.stamp();
            self.leave(Leaving::ChangedOnDisk);
            self.changed |= self.prompt.is_some();
        }
    }

    pub fn after_editing(&mut self, outcome: Result<(), String>) {
        self.notice = outcome.err().and_then(Notice::problem);
        self.reload_if_changed();
    }

    fn accept_load(&mut self) {
        let Some((_, loaded)) = self.loading.take() else { return };
        self.is_behind_its_file &= loaded.is_err();
        match (&*loaded, &mut self.session) {
            (Err(error), _) if self.purpose == Purpose::Start => {
                self.effects.push_back(Effect::Fail(error.text.clone()))
            }
            (Err(error), _) if self.purpose == Purpose::Open => {
                self.picker.get_or_insert_with(|| Picker::new(&self.waker)).failure = Some(error.clone());
            }
            (Err(error), _) if self.purpose == Purpose::Reweigh => {
                self.notice = Notice::problem("the weights stay as they were");
                self.failure = Some(error.clone());
            }
            (Err(error), _) => {
                let way = error
                    .line
                    .map(|_| format!("; {} opens the error", Action::Edit.key()))
                    .unwrap_or_default();
                self.notice = Notice::problem(format!("file broken; last good version shown{way}"));
                self.failure = Some(error.clone());
            }
            (Ok(document), Some(session)) if self.purpose == Purpose::Follow => {
                session.history.follow(document.clone());
                session.replace_document(document.clone());
                (self.stamp, self.failure) = (document.stamp.clone(), None);
                self.prompt.take_if(|prompt| prompt.names_a_vertex());
            }
            (Ok(document), Some(session)) if matches!(self.purpose, Purpose::Reload | Purpose::Reweigh) => {
                session.history = History::new(document.clone());
                session.replace_document(document.clone());
                let news =
                    if self.purpose == Purpose::Reload { "reloaded" } else { document.weighing.name() };
                (self.failure, self.notice) = (None, Notice::info(news));
                // An open question may be about a vertex of the old version.
                self.prompt.take_if(|prompt| prompt.names_a_vertex());
            }
            (Ok(document), _) => self.begin_session(document),
        }
    }

    fn begin_session(&mut self, document: &Shared<Document>) {
        (self.session, self.picker, self.prompt, self.failure) = (None, None, None, None);
        self.stamp = document.stamp.clone();
        let problem =
            self.chosen_problem.take().unwrap_or(self.problems.default_for(document.instance.problem));
        self.session = Some(Session::new(
            document.clone(),
            self.problems.clone(),
            problem,
            self.theme,
            self.regions(),
            &self.waker,
        ));
        if self.purpose == Purpose::Open && document.origin.is_formula() {
            self.change(Change::Formula);
        }
        self.take_up_typed_ahead();
    }

    pub(super) fn take_up_typed_ahead(&mut self) {
        self.refresh();
        for event in std::mem::take(&mut self.typed_ahead) {
            self.handle(event);
        }
    }

    fn accept_save(&mut self) {
        let Some((save, outcome)) = self.saving.take() else { return };
        self.notice = outcome.as_ref().map_or_else(Notice::problem, Notice::info);
        self.quitting &= outcome.is_ok();
        if outcome.is_ok() && save.form == Form::Instance {
            self.follow_saved(save.path);
        }
    }

    fn accept_request(&mut self) {
        let Some(session) = &mut self.session else { return };
        let Some((request, outcome)) = session.jobs.request.take() else { return };
        if let Outcome::Line(line) = *outcome {
            self.effects.push_back(Effect::Edit { file: request.document.origin.path.clone(), line });
        }
        self.notice = session.accept(&request.task, &outcome).or(self.notice.take());
    }
}
