//! Packed files, workbooks, and binary formats that are refused.

mod archives;
mod foreign;
mod packings;
mod workbooks;
mod writers;
