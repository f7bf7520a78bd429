//! All guessing about a table or a document. It ends in a `Reading`, which the readers then follow.
//!
//! [`rules`] lists every rule in the order in which it is asked. The files beside it hold the rules,
//! and what they look at.
//!
//! One sign is never proof. A log of calls is mostly repeats, a star has one hub, and an export has
//! many columns, so every rule here asks for two signs, or for one that chance would not give. Where two
//! readings stay close, the likelier is taken with a warning, or the file is refused.
//!
//! Some words recur in these files:
//!
//! - The *ends* are the two columns that hold each edge's tail and head.
//! - A *sample* is the first rows of a table, and a *document* is a JSON or YAML file.
//! - A table has *two sides* if its ends are two kinds of thing, such as users and films, or members and
//!   their groups. The same id on both sides then means two different things.
//! - The user *insists* on an edge list by naming that format, which says that every row is an edge.
//! - The user may also say that a table has *groups*: one of its two sides is then members, and the other
//!   their groups.
//! - Two columns *share* a name if it stands in both. Their *likeness* is the fraction of all their names
//!   that they share. The ends of most graphs share many names.
//! - A column is a *key*, as in a database, if every cell is filled and no two are equal.
//! - A *rival* is a second pair of columns that could be the ends. The user is warned of it.
//!
//! Comments and messages count columns from 1, and the code from 0. So "columns 2 and 3" are `[1, 2]`.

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
