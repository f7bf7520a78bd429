//! Telling what shape a graph in JSON or YAML has.
//!
//! `finder` finds the graphs in a document. It uses the module `keyed` where keys such as `nodes` and `edges`
//! name a graph's parts, and otherwise `lists`, `rows` and `maps`. `signs` tells graphs from instances, and
//! `ends` picks the keys of an edge's ends. A shape that any file might have by chance is read only when its
//! format is asked for.
//!
//! In this folder, a *key* is always that of a mapping, and `nodes` are a file's vertices.
//!
//! A *record* is a mapping in a list, such as `{"source": "a", "target": "b"}`. A graph that is found is
//! *sure* if the document can hardly be meant as anything else, such as an instance or a file of settings.

pub mod ends;
pub mod finder;
pub mod found;
mod instance_keys;
mod keyed;
mod lists;
mod maps;
mod rows;
pub mod signs;
