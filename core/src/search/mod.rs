//! The search tree and every walk over it. Each layer uses only those above it in this table.
//!
//! | Module | Owns |
//! |---|---|
//! | `stop`, `walker`, `scout` | Why a step ends early; one partition and its path; all that one thread needs |
//! | `team`, `tools` | The other threads; all that a policy may use as it likes |
//! | `rules`, `proof` | Each pruning rule with its argument; the first path and what is settled |
//! | `policy` | What to try next and for how long |
//! | `canonical` | The search for the canonical leaf |
//! | `slot`, `copy`, `method`, `twins`, `engine` | Where a search lives, the graph that it runs on, the three tasks, their results where no search is needed, and its set-up for each |
//!
//! The rules and the proof need each other: only the proof makes the `Sibling` that a rule takes, and
//! only a rule makes the `Ruling` that the proof takes.
//!
//! To follow one sibling: `proof/driver.rs` asks `policy/tactics.rs`, which runs `rules/dive.rs` or
//! `rules/seek.rs`, and the ruling goes back to the driver.
//!
//! On a board, side branches are marked `inline(never)`. Inlined, their locals would stay on the
//! stack under every deeper call, and the firmware's tests hold the stack to 2 KiB.

mod canonical;
mod copy;
mod engine;
mod method;
mod policy;
mod proof;
mod rules;
mod scout;
mod slot;
mod stop;
mod team;
#[cfg(all(test, feature = "std"))]
mod tests;
mod tools;
#[cfg(feature = "std")]
mod twins;
mod walker;

pub(crate) use engine::Engine;
pub(crate) use method::{Context, Labelling, Method, OnGroup};
pub(crate) use proof::Decision;
pub(crate) use scout::OnGenerator;
pub(crate) use slot::Slot;
#[cfg(feature = "scheme-2")]
pub(crate) use {canonical::next_word, walker::Walker};
#[cfg(feature = "reductions")]
pub(crate) use {policy::AlgorithmsUsed, proof::CheckedImage, proof::Product};
use {proof::Search, stop::Stop, team::Team, tools::Tools};
