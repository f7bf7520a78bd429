//! Ctrl-C and its kin: no half-written file is left behind.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use crate::progress::Progress;

/// Work that has a result to keep when it is interrupted.
static STOPPABLE: Mutex<Option<Progress>> = Mutex::new(None);

/// Whether Ctrl-C ends the process in its handler, because no thread listens for it.
static ENDS_AT_ONCE: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

fn replace_stoppable(progress: Option<Progress>) -> Option<Progress> {
    std::mem::replace(&mut STOPPABLE.lock().unwrap_or_else(PoisonError::into_inner), progress)
}

/// Does `work`, during which a first Ctrl-C only stops `progress`. A second ends the process.
pub fn stopping<R>(progress: &Progress, work: impl FnOnce() -> R) -> R {
    replace_stoppable(Some(progress.clone()));
    // Without the thread, Ctrl-C goes on ending the process, which is no reason to withhold the work.
    if ENDS_AT_ONCE.load(SeqCst) && install(true).is_ok() {
        ENDS_AT_ONCE.store(false, SeqCst);
    }
    let result = work();
    replace_stoppable(None);
    result
}

/// From now on, Ctrl-C ends the process with its exit code. A command that `writes_files` gets a
/// thread that first removes unfinished ones; the others are spared the time that takes to start.
#[cfg(unix)]
pub fn install(writes_files: bool) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    if !writes_files {
        ENDS_AT_ONCE.store(true, SeqCst);
        let condition = Arc::clone(&ENDS_AT_ONCE);
        return signal_hook::flag::register_conditional_shutdown(SIGINT, 128 + SIGINT, condition).map(drop);
    }
    // Under `nohup` a hang-up is meant to be ignored, and then there is no terminal to read.
    let hang_up = io::IsTerminal::is_terminal(&io::stderr()).then_some(SIGHUP);
    let mut signals =
        signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hang_up))?;
    std::thread::Builder::new().name("signals".into()).spawn(move || {
        // Past a limit on file size, the write fails and reports that itself.
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            match replace_stoppable(None).filter(|_| signal == SIGINT) {
                Some(progress) => progress.stop(),
                None => crate::formats::output::discard_unfinished_and_exit(128 + signal),
            }
        }
    })?;
    Ok(())
}

/// Elsewhere Ctrl-C ends the process at once. An output's path is untouched even so.
#[cfg(not(unix))]
pub fn install(_writes_files: bool) -> io::Result<()> {
    Ok(())
}
