//! The two promises to users of release 0.1.0, commit 8428ab5: its instance files are read with the
//! same answers, and programs against its public items still build and run.
//!
//! When one of these tests fails, mend the code. Add to them for a later release, but change nothing.

#[cfg(feature = "cli")]
mod answers;
mod items;
