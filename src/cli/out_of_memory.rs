//! How the program ends when memory runs out: with the terminal restored, no half-written file, a
//! message, and the exit code of a refusal. Rust's own way is to abort, which does none of that.

use std::cell::Cell;
use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;
use std::{panic, thread};

use super::outcome::BAD_INPUT;
use crate::formats::output;
use crate::tui;

/// Ends the process, and gives `cause` as the reason. It is called from within the allocator, on any
/// thread, so it must not allocate, and must not wait for a lock that is held while allocating.
#[cold]
pub fn exit(cause: fmt::Arguments<'_>) -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    thread_local! {
        static HAS_BEEN_HERE: Cell<bool> = const { Cell::new(false) };
    }
    // If the steps below allocate after all and fail, the thread comes back here, and then only exits.
    if !HAS_BEEN_HERE.replace(true) {
        while IS_ENDING.swap(true, SeqCst) {
            // Another thread ran out first, and is ending the process.
            thread::sleep(Duration::from_secs(1));
        }
        tui::restore_terminal();
        output::try_to_discard_unfinished();
        // A progress bar may be on the line.
        let clear = if io::stderr().is_terminal() { "\r\x1b[K" } else { "" };
        let advice = "try a smaller input, fewer threads with --threads, or a machine with more memory";
        let _ = writeln!(io::stderr(), "{clear}error: memory ran out ({cause}); {advice}");
    }
    signal_hook::low_level::exit(BAD_INPUT.into())
}

/// Makes a thread that cannot start end the program through `exit` too. A thread's stack does not come from
/// the allocator: where there is no memory for a stack, the standard library and rayon panic. So a panic hook
/// looks for their messages.
pub fn catch_failed_threads() {
    const SIGNS: [&str; 4] =
        ["failed to spawn thread", "ThreadPoolBuildError", "alternative stack", "stack guard page"];
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let message = panic.payload().downcast_ref::<String>();
        if message.is_some_and(|message| SIGNS.iter().any(|sign| message.contains(sign))) {
            exit(format_args!("the system would not start another thread"));
        }
        report(panic);
    }));
}
