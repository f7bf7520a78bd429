//! The two promises to users of a release: its instance files are read with the same answers, and programs
//! against its public items still build and run. `answers` and `items` are for commit 8428ab5, and each later
//! release has a module that is named after its commit.
//!
//! When one of these tests fails, mend the code. Add to them for a later release, but change nothing.

#[cfg(feature = "cli")]
mod answers;
mod baab489;
mod items;
