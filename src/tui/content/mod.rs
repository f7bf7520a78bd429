//! The jobs that work out what the panes show. Each may take time in proportion to the expression.

mod edges;
mod evaluation;
mod facts;
mod files;
mod illustration;
mod inquiry;
mod map;
mod matrix;
mod neighbors;
mod overview;
mod request;
mod revision;
mod save;
mod search;
mod table;

pub use edges::{Edge, ListEdges};
pub use evaluation::{Evaluate, EvaluatePattern, Evaluation};
pub use facts::{Examine, Facts, Summarize};
pub use files::{Choice, Glance, List, Preview};
pub use illustration::{Figure, Illustrate};
pub use inquiry::{Inquiry, Scope};
pub use map::{Chart, Survey};
pub use matrix::{Cells, Change, Count, FillMatrix, Lines, Window};
pub use neighbors::{ListNeighbors, Neighborhood};
pub use overview::{Describe, Description, Highlight, Shown};
pub use request::{Outcome, Request, Task};
pub use revision::{Foresee, Revise};
pub use save::Save;
pub use search::{Suggest, Suggestion, best_vertex};
pub use table::{Sheet, Sort, Tabulate};
