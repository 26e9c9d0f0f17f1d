//! Reductions: smaller graphs with the same symmetries are searched in place of the caller's.
//!
//! | File | Job |
//! |---|---|
//! | `rules`, `step` | Each way to make a smaller graph, with its argument; what they all promise |
//! | `reduction`, `probe`, `thresholds` | The steps from one graph, and which rule to try next |
//! | `palette`, `ranking` | Exact colors for what the vertices of a reduced graph stand for |
//! | `lift`, `lift_order` | Carrying a map, or a canonical order, back |

mod lift;
#[cfg(feature = "scheme-2")]
mod lift_order;
mod palette;
mod probe;
mod ranking;
mod reduction;
pub(crate) mod rules;
mod step;
mod thresholds;

pub(crate) use lift::Lifter;
pub(crate) use probe::looks_split;
#[cfg(feature = "scheme-2")]
pub(crate) use ranking::Ranking;
pub(crate) use reduction::{Reduction, reduce};
pub(crate) use step::{Step, SymmetricPiece};
pub(crate) use thresholds::{Sixteenths, THRESHOLDS, Thresholds};
