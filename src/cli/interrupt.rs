//! Ctrl-C and the other signals that end the program.
//!
//! An output file is written under a temporary name, and renamed when it is whole. The signals that are
//! handled here remove the temporary file. Any other signal, and Ctrl-C outside Unix, may leave it behind.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use crate::progress::Progress;

/// The progress of the running work, if that work has a result to keep when Ctrl-C stops it.
static STOPPABLE: Mutex<Option<Progress>> = Mutex::new(None);

/// Whether the signal handler that `install(false)` registers exits on Ctrl-C. The flag is cleared once a
/// thread listens for signals instead, and is never set outside Unix.
static ENDS_AT_ONCE: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

fn replace_stoppable(progress: Option<Progress>) -> Option<Progress> {
    std::mem::replace(&mut STOPPABLE.lock().unwrap_or_else(PoisonError::into_inner), progress)
}

/// Does `work`, during which a first Ctrl-C only stops `progress`. A second ends the process. Outside
/// Unix, the first already does.
pub fn stopping<R>(progress: &Progress, work: impl FnOnce() -> R) -> R {
    replace_stoppable(Some(progress.clone()));
    // Stopping needs the thread that listens for signals, which `install(true)` starts even though this
    // command writes no files. If that thread cannot start, Ctrl-C still ends the process, and the work is
    // done anyway.
    if ENDS_AT_ONCE.load(SeqCst) && install(true).is_ok() {
        ENDS_AT_ONCE.store(false, SeqCst);
    }
    let result = work();
    replace_stoppable(None);
    result
}

/// Makes Ctrl-C end the process with exit code 130. A command that `writes_files` gets a thread that listens
/// for signals, and removes unfinished files before it exits. Other commands are spared the time that
/// starting a thread takes.
#[cfg(unix)]
pub fn install(writes_files: bool) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    if !writes_files {
        ENDS_AT_ONCE.store(true, SeqCst);
        let condition = Arc::clone(&ENDS_AT_ONCE);
        return signal_hook::flag::register_conditional_shutdown(SIGINT, 128 + SIGINT, condition).map(drop);
    }
    // Under `nohup` a hang-up is meant to be ignored. Standard error is then no terminal, so hang-ups are
    // handled only where it is one.
    let hang_up = io::IsTerminal::is_terminal(&io::stderr()).then_some(SIGHUP);
    let mut signals =
        signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hang_up))?;
    std::thread::Builder::new().name("signals".into()).spawn(move || {
        // SIGXFSZ, for a file past its size limit, is caught only to be ignored: the write then fails, and
        // reports the error itself.
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            match replace_stoppable(None).filter(|_| signal == SIGINT) {
                Some(progress) => progress.stop(),
                None => crate::formats::output::discard_unfinished_and_exit(128 + signal),
            }
        }
    })?;
    Ok(())
}

/// Outside Unix, Ctrl-C ends the process at once. Even so, no half-written file appears at an output's path.
#[cfg(not(unix))]
pub fn install(_writes_files: bool) -> io::Result<()> {
    Ok(())
}
