//! The groups of flags that several commands share.

mod input;
mod output;
mod search;
pub mod units;

pub use input::{InputArgs, format_parser};
pub use output::{JobArgs, ReportArgs};
pub use search::{AlwaysExactArgs, GroupArgs, SearchArgs, TreeArgs};
