//! The search tree and every walk over it. Each layer uses only those above it in this table.
//!
//! | Module | Owns |
//! |---|---|
//! | `meter`, `walker`, `scout` | Limits and statistics; one partition and its path; the two together, for one thread |
//! | `reference` | The first path and its trace |
//! | `rules` | Each pruning rule with its argument. Only they make verdicts. |
//! | `team`, `parts` | The other threads; all the parts of one search, side by side |
//! | `proof` | What is settled, the driver's loop, and the only source of `Proven` and of "not isomorphic" |
//! | `policy` | What to try next and for how long, with every tuning number |
//! | `canonical` | The search for the canonical leaf |
//!
//! To follow one sibling: `proof/driver.rs` asks `policy/tactics.rs`, which runs `rules/dive.rs` or
//! `rules/seek.rs`, and the verdict goes back to the driver.
//!
//! On a board, side branches are marked `inline(never)`. Inlined, their locals would stay on the
//! stack under every deeper call, and the firmware's tests hold the stack to 2 KiB.

mod canonical;
mod meter;
mod parts;
mod policy;
mod proof;
mod reference;
mod rules;
mod scout;
mod team;
#[cfg(all(test, feature = "std"))]
mod tests;
mod walker;

pub(crate) use canonical::Canonizer;
pub(crate) use meter::Stop;
pub(crate) use parts::Search;
pub(crate) use policy::{Route, Strategy, are_isomorphic, find_group, prove_leanly};
#[cfg(not(target_os = "none"))]
pub(crate) use proof::Product;
#[cfg(feature = "std")]
pub(crate) use team::Crew;
pub(crate) use team::Team;
