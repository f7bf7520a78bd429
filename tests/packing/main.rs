//! Packed files, workbooks, and binary formats that are refused.

mod archives;
mod foreign;
mod packings;
// Of the helpers for graph files, only some are needed here.
#[allow(dead_code)]
#[path = "../graph_files/support.rs"]
mod support;
mod workbooks;
mod writers;
