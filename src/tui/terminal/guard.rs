//! The terminal's modes: set in one place, and undone on every way out.

use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;
use std::panic;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crossterm::clipboard::CopyToClipboard;
use crossterm::cursor::Show;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::execute;
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;

/// Whether the terminal is in the viewer's modes. The panic hook reads it from any thread.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// The terminal while the viewer has it. Dropping this gives it back.
pub struct Screen {
    /// This is never dropped: after a hang-up, ratatui's drop would print an error, and that printing panics.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    shown: Option<Buffer>,
}

impl Screen {
    pub fn take(mouse: bool) -> io::Result<Self> {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            let report = panic::take_hook();
            panic::set_hook(Box::new(move |panic| {
                restore_terminal();
                report(panic);
            }));
        });
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let mut screen = Self { terminal: ManuallyDrop::new(Terminal::new(backend)?), shown: None };
        screen.take_again(mouse)?;
        Ok(screen)
    }

    fn take_again(&mut self, mouse: bool) -> io::Result<()> {
        terminal::enable_raw_mode()?;
        TAKEN.store(true, SeqCst);
        execute!(io::stdout(), EnterAlternateScreen)?;
        // An old Windows console has no such mode, and does without.
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        if mouse {
            self.capture_mouse(true)?;
        }
        self.forget()
    }

    /// Gives the terminal back while `borrower` runs.
    pub fn lend<R>(&mut self, mouse: bool, borrower: impl FnOnce() -> R) -> io::Result<R> {
        restore_terminal();
        let result = borrower();
        self.take_again(mouse)?;
        Ok(result)
    }

    /// Clears the screen, so that the next frame is written whole.
    pub fn forget(&mut self) -> io::Result<()> {
        self.shown = None;
        // `Terminal::clear` would ask for the cursor's position, and wait for the answer.
        self.terminal.swap_buffers();
        execute!(io::stdout(), terminal::Clear(terminal::ClearType::All))
    }

    /// Writes what differs from the frame before, which may be nothing at all.
    pub fn show(&mut self, frame: Buffer) -> io::Result<()> {
        if TAKEN.load(SeqCst) && self.shown.as_ref() != Some(&frame) {
            self.terminal.draw(|target| {
                for position in target.area().intersection(frame.area).positions() {
                    target.buffer_mut()[position] = frame[position].clone();
                }
            })?;
            self.shown = Some(frame);
        }
        Ok(())
    }

    pub fn capture_mouse(&mut self, on: bool) -> io::Result<()> {
        if on {
            execute!(io::stdout(), EnableMouseCapture)
        } else {
            execute!(io::stdout(), DisableMouseCapture)
        }
    }

    /// Puts `text` on the clipboard of the machine where the terminal runs.
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore_terminal();
    }
}

/// Takes the terminal out of the viewer's modes, if it is in them. It allocates nothing, since it also runs
/// when memory has run out. Errors are ignored, since the terminal may be gone.
pub fn restore_terminal() {
    if TAKEN.swap(false, SeqCst) {
        let _ = execute!(io::stdout(), DisableMouseCapture);
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(io::stdout(), LeaveAlternateScreen, Show);
        let _ = terminal::disable_raw_mode();
    }
}
