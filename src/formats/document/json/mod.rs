//! JSON. One scanner checks its grammar, for two readers: a strict one for instances, and a lenient
//! one for graph files.

mod errors;
mod extent;
pub mod lenient;
mod scanner;
pub mod strict;
#[cfg(test)]
mod tests;
