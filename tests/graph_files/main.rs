//! Graph files: decoding, every reader, export, and comparing against a graph.

mod against;
mod brought;
mod clean_lists;
mod decoding;
mod detection;
mod documents;
mod dot;
mod edge_lists;
mod export;
mod limits;
mod line_formats;
mod matrices;
mod mutations;
mod nested_formats;
mod numbered_formats;
mod packing;
mod samples;
mod support;
mod tables;
mod weights;
