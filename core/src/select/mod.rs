//! Choosing the cell to branch on. No rule here depends on how vertices are numbered.

mod joins;
mod local;
mod open_cells;
mod paper;
mod s_code;

pub(crate) use joins::extreme_joined;
pub(crate) use local::select_near;
pub(crate) use open_cells::OpenCells;
pub(crate) use paper::select_by;
pub use s_code::s_code;
