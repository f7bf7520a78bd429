//! The viewer's state, and what each action does to it. Nothing here draws or blocks.

mod app;
mod differences;
mod editing;
mod graph;
mod help;
mod map;
mod matrix;
mod navigation;
mod notice;
mod overview;
mod panes;
mod pattern_steps;
mod picker;
mod prompt;
mod questions;
mod session;
mod stepping;
mod table;
mod update;
mod values;
mod values_tables;
mod values_text;
mod vertex;

pub use app::{App, Effect, Options};
pub use graph::View;
pub use help::{form_lines, help_lines};
pub use matrix::Grid;
pub use notice::Notice;
pub use overview::OverviewRow;
pub use panes::{Pane, inside, view_tabs};
pub use picker::Picker;
pub use prompt::Prompt;
pub use session::Session;
pub use values_text::aligned_spans;
pub use vertex::Chosen;
