//! The policies: what to try next, and for how long. They read the proof and run rules, and their
//! numbers are in [`tuning`](crate::tuning).
//!
//! | Module | Job |
//! |---|---|
//! | `lean`, `published`, `tactics`, `algebraic` | One climb each: for small firmware, by the paper, by default, and for small cells |
//! | `siblings`, `alarms`, `bouquets`, `effort`, `estimate` | The default climb's choices and accounts |
//! | `shortcuts` | What spares an easy but large graph a quadratic climb |
//! | `strategy`, `plan`, `ways` | What a hard graph gets between climbs |
//! | `sample`, `heuristics` | Vsep-orb, Vsep-sch, Vsep-a and the fallback |
//! | `isomorphism` | Vsep-is |

mod alarms;
mod algebraic;
mod bouquets;
mod effort;
mod estimate;
mod heuristics;
mod isomorphism;
mod lean;
mod plan;
mod published;
mod sample;
#[cfg(feature = "std")]
mod shares;
mod shortcuts;
mod siblings;
mod strategy;
mod tactics;
mod ways;

pub(crate) use heuristics::{AlgorithmsUsed, find_group};
pub(crate) use isomorphism::are_isomorphic;
pub(crate) use lean::{climb_leanly, prove_leanly};
pub(crate) use strategy::Strategy;
