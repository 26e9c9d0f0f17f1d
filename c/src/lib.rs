//! The C interface of Vsep. `docs/c.md` is its manual.
//!
//! cbindgen copies the doc comments of the public items into `vsep.h`, in the order of the modules
//! below, so those comments are written for C programmers. The header opens with the contract that
//! every `unsafe` block here relies on: a pointer is null or valid, and one thread uses a handle at a time.

#![cfg_attr(target_os = "none", no_std)]

pub mod status;

pub mod graph;

pub mod solver;

pub mod settings;

pub mod search;

pub mod generator;

pub mod results;

#[cfg(not(target_os = "none"))]
pub mod structure;

#[cfg(not(target_os = "none"))]
pub mod names;

pub mod buffers;

pub mod view;

/// cbindgen:ignore
#[cfg(target_os = "none")]
mod firmware;
mod handle;
/// cbindgen:ignore
mod home;
mod output;
/// cbindgen:ignore
mod shown;

/// Whether `VSEP_SCHEME` and `VSEP_RESTRICT_FIRST` work. Where this is false, their code is not linked.
/// cbindgen:ignore
const IS_WHOLE: bool = cfg!(any(not(target_os = "none"), feature = "whole-solver"));

/// The type of a vertex number inside the library. The interface always has 32 bits.
#[cfg(not(target_os = "none"))]
type Vertex = u32;
#[cfg(target_os = "none")]
type Vertex = u16;
