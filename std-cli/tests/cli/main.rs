//! The `vsep` command, run as a user runs it.

mod aut;
mod canon;
mod documents;
mod exports;
mod files;
mod forms;
mod grids;
#[cfg(target_os = "linux")]
mod hostile;
mod iso;
mod limits;
#[cfg(target_os = "linux")]
mod manners;
#[cfg(target_os = "linux")]
mod memory;
mod molecules;
mod packed;
mod schemes;
mod structure;
mod support;
