//! Telling what shape a graph in JSON or YAML has.
//!
//! `finder` finds the graphs in a document: by `keyed` where keys name their parts, and else by `lists`,
//! `rows` and `maps`. `signs` tells them from instances, and `ends` picks the keys of an edge's ends. A
//! shape that any file might have by chance is read only when its format is asked for.

pub mod ends;
pub mod finder;
pub mod found;
mod instance_keys;
mod keyed;
mod lists;
mod maps;
mod rows;
pub mod signs;
