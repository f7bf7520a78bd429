//! The viewer in a real terminal: the main loop, and everything that it asks of the system.

mod editor;
mod guard;
mod input;

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::layout::Size;

use self::guard::Screen;
pub use self::guard::restore_terminal;
use self::input::{Input, Message};
use super::draw;
use super::state::{App, Effect, Options};

/// How long a frame waits for the explanation of a step, so that both appear together.
const GRACE: Duration = Duration::from_millis(4);

/// Why the viewer ended other than by a key.
#[derive(Debug, thiserror::Error)]
pub enum ViewError {
    /// Standard output is a file or a pipe.
    #[error("the viewer needs a terminal; for the answer as text, use `graphexpr solve`")]
    NoTerminal,
    /// The terminal cannot move its cursor.
    #[error(
        "with TERM=dumb the viewer cannot draw; for the answer as text, use `graphexpr solve`, and for the steps `graphexpr trace`"
    )]
    DumbTerminal,
    /// The file that the viewer was started with cannot be loaded. The text is safe to print.
    #[error("{0}")]
    Input(String),
    /// The terminal failed, or is gone.
    #[error("cannot use the terminal: {0}")]
    Terminal(#[from] io::Error),
}

/// Runs the viewer until the user quits. On a signal such as SIGTERM, it restores the terminal and then ends
/// the process.
pub fn run(options: Options) -> Result<(), ViewError> {
    if !io::stdout().is_terminal() {
        return Err(ViewError::NoTerminal);
    }
    if std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return Err(ViewError::DumbTerminal);
    }
    let (sender, messages) = mpsc::channel();
    let wake = sender.clone();
    let app = App::new(options, size()?, Arc::new(move || drop(wake.send(Message::Wake))));
    let input = Input::start(sender)?;
    let screen = Screen::take(app.captures_mouse)?;
    MainLoop { app, screen, input, messages }.run()
}

fn size() -> io::Result<Size> {
    crossterm::terminal::size().map(Size::from)
}

struct MainLoop {
    app: App,
    screen: Screen,
    input: Input,
    messages: Receiver<Message>,
}

impl MainLoop {
    fn run(mut self) -> Result<(), ViewError> {
        loop {
            if self.app.take_change() {
                self.screen.show(draw::frame(&self.app))?;
            }
            let mut message = self.messages.recv_timeout(self.app.time_to_next_tick()).ok();
            let frame_due = Instant::now() + GRACE;
            loop {
                match message {
                    Some(Message::Input(event)) => self.app.handle(event),
                    #[cfg(unix)]
                    Some(Message::Signal(signal)) => {
                        drop(self.screen);
                        crate::formats::output::discard_unfinished_and_exit(128 + signal)
                    }
                    Some(Message::Failed(error)) => return Err(error.into()),
                    Some(Message::Wake) | None => self.app.tick(),
                }
                while let Some(effect) = self.app.next_effect() {
                    match effect {
                        Effect::Quit => return Ok(()),
                        Effect::Fail(error) => return Err(ViewError::Input(error)),
                        _ => self.perform(effect)?,
                    }
                }
                // Keys that have piled up share one frame.
                let Some(left) = frame_due.checked_duration_since(Instant::now()) else { break };
                message = self
                    .messages
                    .recv_timeout(if self.app.is_explaining() { left } else { Duration::ZERO })
                    .ok();
                if message.is_none() {
                    break;
                }
            }
            if !io::stdout().is_terminal() {
                return Err(io::Error::from(io::ErrorKind::ConnectionAborted).into());
            }
        }
    }

    fn perform(&mut self, effect: Effect) -> io::Result<()> {
        match effect {
            Effect::Copy(text) => self.screen.copy(&text)?,
            Effect::CaptureMouse => self.screen.capture_mouse(self.app.captures_mouse)?,
            Effect::Repaint => self.screen.forget()?,
            Effect::Suspend => self.lend(suspend)??,
            Effect::Edit { file, line } => {
                let outcome = self.lend(|| editor::edit(&file, line))?;
                self.app.after_editing(outcome);
            }
            Effect::Quit | Effect::Fail(_) => {}
        }
        Ok(())
    }

    /// Hands the terminal and the keyboard to `borrower`. Afterwards it reads the size again, since the
    /// terminal may have been resized.
    fn lend<R>(&mut self, borrower: impl FnOnce() -> R) -> io::Result<R> {
        let result = self.input.paused(|| self.screen.lend(self.app.captures_mouse, borrower))?;
        let Size { width, height } = size()?;
        self.app.handle(Event::Resize(width, height));
        Ok(result)
    }
}

/// Stops the whole process group, as the terminal would for Ctrl-Z, and returns when it is continued.
fn suspend() -> io::Result<()> {
    #[cfg(unix)]
    rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
    Ok(())
}
