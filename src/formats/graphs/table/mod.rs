//! Files of rows and columns: edge lists, CSV, TSV, and tables of vertices and of weights.

mod body;
pub(super) mod comments;
mod edge_list;
mod nodes;
mod number_pairs;
pub(super) mod rows;
mod values;
mod warnings;
mod weights;

pub(super) use edge_list::Dialect;
pub use edge_list::{CSV, EDGES, FORMATS, TEXT, XLSX};
pub(super) use nodes::declare_nodes;
pub use weights::read_weights;
