//! The real program in a pseudo-terminal. Waiting is always for something, never for a time.

use std::io::{Read, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_graphexpr");

const ROWS: u16 = 40;
const COLUMNS: u16 = 120;
/// A program that takes this long hangs, and is killed so that its test fails.
const HANG: Duration = Duration::from_secs(60);

pub struct Pty {
    line: Option<Line>,
    child: Box<dyn Child + Send + Sync>,
    pub terminal: vt100::Parser,
    /// All that the program has written.
    pub bytes: Vec<u8>,
    modes_at_start: String,
    _watchdog: Sender<()>,
}

struct Line {
    master: Box<dyn MasterPty + Send>,
    reader: Box<dyn Read + Send>,
    writer: Box<dyn Write + Send>,
}

/// A command in a UTF-8 locale, with colours.
pub fn command(program: &str, arguments: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(arguments);
    command.env("LC_ALL", "C.UTF-8");
    command.env("TERM", "xterm-256color");
    command.env_remove("NO_COLOR");
    command.env_remove("VISUAL");
    command
}

impl Pty {
    pub fn start(command: CommandBuilder) -> Self {
        let pair =
            native_pty_system().openpty(PtySize { rows: ROWS, cols: COLUMNS, ..PtySize::default() }).unwrap();
        let modes_at_start = format!("{:?}", pair.master.get_termios());
        let child = pair.slave.spawn_command(command).unwrap();
        let (pid, (_watchdog, ended)) = (pid(&*child), mpsc::channel());
        thread::spawn(move || {
            if ended.recv_timeout(HANG) == Err(RecvTimeoutError::Timeout) {
                kill_process(pid, Signal::KILL).unwrap();
            }
        });
        let (reader, writer) = (pair.master.try_clone_reader().unwrap(), pair.master.take_writer().unwrap());
        let line = Some(Line { master: pair.master, reader, writer });
        Self {
            line,
            child,
            terminal: vt100::Parser::new(ROWS.try_into().unwrap(), COLUMNS.try_into().unwrap(), 0),
            bytes: Vec::new(),
            modes_at_start,
            _watchdog,
        }
    }

    fn line(&mut self) -> &mut Line {
        self.line.as_mut().expect("the line is up")
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.line().writer.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(pid(&*self.child), signal).unwrap();
        self
    }

    /// Returns whether there was more to read.
    fn read(&mut self) -> bool {
        let mut chunk = [0; 1 << 14];
        let length = self.line().reader.read(&mut chunk).unwrap_or(0);
        self.terminal.process(&chunk[..length]);
        self.bytes.extend(&chunk[..length]);
        length > 0
    }

    #[track_caller]
    pub fn wait_until(&mut self, holds: impl Fn(&Self) -> bool) -> &mut Self {
        while !holds(self) {
            assert!(self.read(), "the program ended on\n{}", self.terminal.screen().contents());
        }
        self
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(|pty| pty.terminal.screen().contents().contains(text))
    }

    /// Waits for the program to end, and checks that it left the terminal as it found it.
    #[track_caller]
    pub fn finish(&mut self) -> ExitStatus {
        while self.read() {}
        let screen = self.terminal.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert_eq!(format!("{:?}", self.line().master.get_termios()), self.modes_at_start);
        self.child.wait().unwrap()
    }

    /// Drops the line, as a lost connection does, and waits for the program to end.
    pub fn hang_up(&mut self) -> ExitStatus {
        self.line = None;
        self.child.wait().unwrap()
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            self.signal(Signal::KILL);
        }
    }
}

fn pid(child: &dyn Child) -> Pid {
    Pid::from_raw(child.process_id().unwrap() as i32).unwrap()
}
