//! The viewer: a debugger for expressions in the terminal.
//!
//! `terminal` turns the outside world into events, `keys` turns events into actions, `state` carries the
//! actions out, and `draw` shows the state. Whatever costs time in proportion to the expression is a job in
//! `content`, which `work` runs on another thread.
//!
//! The screen has three panes: the expression as a tree of rows, the graph of the selected row, and the row's
//! values. These words are used throughout:
//!
//! - The *document* is the open expression, with what is known about it.
//! - The *picker* is the list of samples and files to open.
//! - The *picture* draws a graph as boxes and lines. The *map* draws a large graph as dots.
//! - A *host* is a substitution with a tree-depth pattern. That pattern is an expression too, and its nodes
//!   have rows in the tree.
//! - A *finding* is something wrong with a graph, such as a negative cycle. A run of the debugger stops at
//!   the first node that has one.
//! - A *tried* weight is a vertex weight that the user has changed on the screen only.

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
pub use terminal::{ViewError, restore_terminal, run};
pub use theme::Theme;
