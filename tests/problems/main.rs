//! The problems against brute force, through the library.

mod all_pairs;
mod arithmetic;
mod brute_force;
mod clique;
mod components;
#[allow(dead_code)]
#[path = "../../examples/edge_energy.rs"]
mod edge_energy;
mod edits;
mod every_node;
mod formulas;
mod generated;
mod groups;
mod interface;
mod large;
mod lessons;
mod local_triangles;
mod matching;
mod model;
mod paper;
mod round_trip;
