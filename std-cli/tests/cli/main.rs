//! The `vsep` command, run as a user runs it.

mod aut;
mod canon;
mod files;
mod forms;
mod iso;
mod limits;
#[cfg(target_os = "linux")]
mod manners;
mod support;
