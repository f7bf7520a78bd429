//! Packed files, workbooks, and binary formats that are refused.

mod archives;
mod foreign;
mod packings;
pub mod workbooks;
mod writers;
