//! The viewer: a debugger for expressions in the terminal.
//!
//! `terminal` turns the outside world into events, `keys` turns those into actions, `state`
//! carries them out, and `draw` shows the state. Whatever costs time in proportion to the
//! expression is a job in `content`, which `work` runs on another thread.

mod content;
mod draw;
mod headless;
mod keys;
mod map;
mod model;
mod picture;
mod state;
mod terminal;
mod theme;
mod words;
mod work;

pub use headless::Headless;
pub use keys::key_reference;
pub use state::Options;
pub use terminal::{ViewError, run};
pub use theme::Theme;
