//! The program, as a script sees it.

mod cases;
mod clique;
mod commands;
mod describe;
mod docs;
mod faults;
mod format;
mod formulas;
mod imports;
mod labels;
mod layers;
mod limits;
mod memory;
mod order;
mod output;
mod page;
mod per_vertex;
mod program;
mod schema;
