//! The viewer's state, and what each action does to it. Nothing here draws or blocks.

mod app;
mod graph;
mod help;
mod matrix;
mod navigation;
mod notice;
mod panes;
mod picker;
mod prompt;
mod questions;
mod session;
mod stepping;
mod update;
mod values;
mod values_text;

pub use app::{App, Effect, Options};
pub use graph::View;
pub use help::help_lines;
pub use matrix::Grid;
pub use navigation::indents;
pub use notice::Notice;
pub use panes::{Pane, inside, problem_tabs, view_tabs};
pub use picker::Picker;
pub use prompt::Prompt;
pub use session::Session;
