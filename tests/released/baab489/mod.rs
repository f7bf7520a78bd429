//! The same two promises to users of commit baab489, for what that release added.

#[cfg(feature = "cli")]
mod answers;
mod items;
