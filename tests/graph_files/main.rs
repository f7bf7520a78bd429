//! Graph files: decoding, every reader, export, and comparing against a graph.

mod against;
mod brought;
mod cell_lists;
mod clean_lists;
mod counts;
mod decoding;
mod detection;
mod documents;
mod dot;
mod edge_lists;
mod edge_weights;
mod ends;
mod export;
mod limits;
mod line_formats;
mod matrices;
mod mutations;
mod nested_formats;
mod notations;
mod numbered_formats;
mod packing;
mod samples;
mod support;
mod tables;
mod threads;
mod weights;
