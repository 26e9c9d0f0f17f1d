//! Reads the graph of a table, in the reading that was chosen.

pub mod adjacency;
mod dictionary;
pub mod edges;
pub mod grid;
pub mod incidence;
pub mod job;
pub mod likeness;
pub mod matrix;
pub mod numbered;
mod values;
pub mod vertices;
