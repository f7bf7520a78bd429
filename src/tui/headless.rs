//! The viewer without a terminal, for tests, benchmarks and pictures of the screen.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crossterm::event::Event;
use ratatui::buffer::Buffer;
use ratatui::layout::Size;

use super::state::{App, Effect, Options};
use super::{draw, keys};
use crate::text::Width;

/// The viewer with the same state and drawing as on a terminal. Effects that need a terminal, such as copying
/// or running the editor, are dropped.
pub struct Headless {
    app: App,
    woken: Receiver<()>,
}

impl Headless {
    /// Starts the viewer on a screen of this size, and waits for its first whole frame.
    pub fn new(options: Options, width: u16, height: u16) -> Result<Self, String> {
        let (wake, woken) = mpsc::channel();
        let app = App::new(options, Size { width, height }, Arc::new(move || wake.send(()).unwrap_or(())));
        let mut viewer = Self { app, woken };
        viewer.settle();
        match viewer.app.next_effect() {
            Some(Effect::Fail(error)) => Err(error),
            _ => Ok(viewer),
        }
    }

    /// Handles one event, and does not wait for the work that it starts.
    pub fn send(&mut self, event: Event) {
        self.app.tick();
        self.app.handle(event);
        while self.app.next_effect().is_some() {}
    }

    /// Presses the keys of `script`, and after each waits for the work that it starts. A character stands for
    /// itself. Any other key is written as its name in the help, in braces: `2c{Tab}{↓}`.
    pub fn press(&mut self, script: &str) -> &mut Self {
        for key in keys::presses(script) {
            self.send(Event::Key(key));
            self.settle();
        }
        self
    }

    /// Acts as if the user's editor had just exited: checks at once whether the file has changed.
    pub fn return_from_editor(&mut self) {
        self.app.after_editing(Ok(()));
        self.settle();
    }

    /// Waits until no work is left.
    pub fn settle(&mut self) {
        self.app.tick();
        while self.app.is_busy() {
            let _ = self.woken.recv_timeout(Duration::from_millis(50));
            self.app.tick();
        }
    }

    /// Draws the screen.
    pub fn frame(&self) -> Buffer {
        draw::frame(&self.app)
    }

    /// The screen's characters, row by row.
    pub fn text(&self) -> String {
        let frame = self.frame();
        let mut text = String::new();
        for row in frame.area.rows() {
            let mut line = String::new();
            let mut column = 0;
            while column < row.width {
                let symbol = frame[(column, row.y)].symbol();
                line.push_str(symbol);
                column += symbol.width().max(1) as u16;
            }
            text.push_str(line.trim_end());
            text.push('\n');
        }
        text
    }
}
