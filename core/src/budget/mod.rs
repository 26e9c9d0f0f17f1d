//! What a task needs, how a budget is divided, and the arena that its minimum pays for.

mod arena;
#[cfg(feature = "std")]
mod crew;
mod layout;
mod requirement;
mod store;

pub(crate) use arena::{Arena, fill_identity};
#[cfg(feature = "std")]
pub(crate) use crew::CrewLayout;
pub(crate) use layout::Layout;
pub(crate) use requirement::LEAST_STORE_BYTES;
#[cfg(feature = "scheme-2")]
pub(crate) use requirement::MOST_SMALL_VERTICES;
pub use requirement::{Requirement, Task};
pub(crate) use store::StoreLayout;
