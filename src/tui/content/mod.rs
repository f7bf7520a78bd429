//! The jobs that work out what the panes show. Each may take time in proportion to the expression.

mod edges;
mod evaluation;
mod facts;
mod files;
mod illustration;
mod matrix;
mod request;

pub use edges::{Edge, ListEdges};
pub use evaluation::{Evaluate, Evaluation};
pub use facts::{Examine, Facts, Summarize};
pub use files::{Choice, Glance, List, Preview, Save};
pub use illustration::Illustrate;
pub use matrix::{Cells, Count, FillMatrix, Window};
pub use request::{Inquiry, Outcome, Request, Task};
