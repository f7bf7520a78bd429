//! All guessing about a table or a document. It ends in a `Reading`, which the readers then follow.
//!
//! [`rules`] lists every rule in the order in which it is asked. The files beside it hold the rules,
//! and what they look at.
//!
//! One sign is never proof. A log of calls is mostly repeats, a star has one hub, and an export has
//! many columns, so every rule here asks for two signs, or for one that chance would not give. Where two
//! readings stay close, the likelier is taken with a warning, or the file is refused.

mod cell_lists;
mod column;
pub mod comments;
pub mod counts;
pub mod document;
mod doubts;
pub mod edge_list;
mod ends;
mod ends_by_values;
pub mod foreign;
pub mod header;
pub mod lists;
mod margins;
pub mod matrix;
mod notations;
mod objections;
mod printed;
pub mod review;
pub mod rules;
pub mod separator;
pub mod shapes;
mod suspect;
mod times;
pub mod vertex_table;
