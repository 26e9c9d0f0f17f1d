//! The `vsep` command, run as a user runs it.

mod aut;
mod canon;
mod files;
mod forms;
#[cfg(target_os = "linux")]
mod hostile;
mod iso;
mod limits;
#[cfg(target_os = "linux")]
mod manners;
mod support;
