//! Byte accounting: what a task needs, how a budget is divided, and the arenas that it pays for.

mod arena;
mod layout;
mod requirement;

pub(crate) use arena::{Arena, allocate, fill_identity};
pub(crate) use layout::{Layout, StoreLayout};
pub use requirement::{Requirement, Task};
