//! Keys and signals, read on threads of their own.
//!
//! After a hang-up crossterm's `poll` may never return, so the main thread must not call it.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

use crossterm::event::{self, Event};

/// What the main loop waits for.
pub enum Message {
    Input(Event),
    /// A worker has finished.
    Wake,
    /// This signal asks the program to end.
    #[cfg(unix)]
    Signal(i32),
    Failed(io::Error),
}

pub struct Input {
    gate: Arc<Gate>,
    reader: Thread,
}

/// Lets the main thread pause the thread that reads keys. The reader holds `reading` while it polls.
#[derive(Default)]
struct Gate {
    paused: AtomicBool,
    reading: Mutex<()>,
}

impl Input {
    pub fn start(messages: Sender<Message>) -> io::Result<Self> {
        let gate = Arc::new(Gate::default());
        #[cfg(unix)]
        forward_signals(Arc::clone(&gate), messages.clone())?;
        let shared = Arc::clone(&gate);
        let reader = thread::spawn(move || {
            let error = loop {
                match shared.read() {
                    Ok(Some(event)) => drop(messages.send(Message::Input(event))),
                    Ok(None) => {}
                    Err(error) => break error,
                }
            };
            let _ = messages.send(Message::Failed(error));
        });
        Ok(Self { gate, reader: reader.thread().clone() })
    }

    /// Stops reading the keyboard while `other` runs, so that an editor or the shell gets the keys.
    pub fn paused<R>(&self, other: impl FnOnce() -> R) -> R {
        self.gate.paused.store(true, SeqCst);
        let start = Instant::now();
        while self.gate.reading.try_lock().is_err() && start.elapsed() < Duration::from_secs(1) {
            thread::sleep(Duration::from_millis(2));
        }
        let result = other();
        self.gate.paused.store(false, SeqCst);
        self.reader.unpark();
        result
    }
}

impl Gate {
    fn read(&self) -> io::Result<Option<Event>> {
        let reading = self.reading.lock();
        if self.paused.load(SeqCst) {
            drop(reading);
            thread::park();
            return Ok(None);
        }
        event::poll(Duration::from_millis(150))?.then(event::read).transpose()
    }
}

#[cfg(unix)]
fn forward_signals(gate: Arc<Gate>, messages: Sender<Message>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    thread::spawn(move || {
        for signal in &mut signals {
            let is_for_the_editor = matches!(signal, SIGINT | SIGQUIT) && gate.paused.load(SeqCst);
            if !is_for_the_editor {
                let _ = messages.send(Message::Signal(signal));
            }
        }
    });
    Ok(())
}
