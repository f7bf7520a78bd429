//! Results to standard output; notes and progress to standard error.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::formats::Note;
use crate::progress::Progress;
use crate::text::printable;

/// Writes a result to standard output, buffered.
pub fn print<E: From<io::Error>>(write: impl FnOnce(&mut dyn Write) -> Result<(), E>) -> Result<(), E> {
    let mut out = BufWriter::with_capacity(1 << 16, StandardOutput(io::stdout().lock()));
    write(&mut out)?;
    Ok(out.flush()?)
}

/// Standard output, with errors that name it as what could not be written.
struct StandardOutput(io::StdoutLock<'static>);

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(|error| named(&error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(|error| named(&error))
    }
}

fn named(error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write to standard output: {error}"))
}

/// Writes a note to standard error. A failed write is ignored, since it is no reason to withhold the result.
pub fn note(note: &Note) {
    let _ = writeln!(io::stderr(), "{note}");
}

/// Prints help, the version or a usage error, and gives the exit code.
pub fn report_usage(usage: &clap::Error) -> ExitCode {
    let printed = if usage.use_stderr() {
        // A usage error quotes the arguments, which may hold escape codes.
        usage.render().to_string().lines().try_for_each(|line| writeln!(io::stderr(), "{}", printable(line)))
    } else {
        usage.print()
    };
    let failed = printed.is_err_and(|error| error.kind() != ErrorKind::BrokenPipe);
    ExitCode::from(if usage.use_stderr() || failed { super::outcome::BAD_INPUT } else { 0 })
}

/// Does `work`, and shows its progress if it takes long and standard error is a terminal.
pub fn with_progress<R>(work: impl FnOnce(&Progress) -> R) -> R {
    let progress = Progress::new();
    if !io::stderr().is_terminal() {
        return work(&progress);
    }
    std::thread::scope(|scope| {
        // Dropping the sender ends the wait at once, also on a panic.
        let (_working, finished) = mpsc::channel();
        let watched = &progress;
        scope.spawn(move || show_until(&finished, watched));
        work(&progress)
    })
}

/// Draws a progress bar until the sender of `finished` is dropped. Brief work gets no bar.
fn show_until(finished: &mpsc::Receiver<()>, progress: &Progress) {
    const STEPS: u64 = 1000;
    let is_working_after = |milliseconds| {
        finished.recv_timeout(Duration::from_millis(milliseconds)) == Err(RecvTimeoutError::Timeout)
    };
    if !is_working_after(400) {
        return;
    }
    let style = |template| {
        ProgressStyle::with_template(template)
            .expect("the template is valid")
            .progress_chars("=> ")
            .tick_chars("|/-\\ ")
    };
    let (measured, unmeasured) =
        (style("[{bar:24}] {percent:>3}% {elapsed} {wide_msg}"), style("{spinner} {elapsed} {wide_msg}"));
    let bar = ProgressBar::new(STEPS);
    loop {
        let fraction = progress.fraction();
        bar.set_style(if fraction.is_some() { measured.clone() } else { unmeasured.clone() });
        bar.set_message(printable(&progress.task()).into_owned());
        bar.set_position((fraction.unwrap_or(0.0) * STEPS as f64) as u64);
        bar.tick();
        if !is_working_after(125) {
            return bar.finish_and_clear();
        }
    }
}
