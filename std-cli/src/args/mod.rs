//! The groups of flags that several commands share.

mod input;
mod output;
mod scheme;
mod search;
pub mod units;

pub use input::{InputArgs, form_parser, format_parser};
pub use output::{JobArgs, ReportArgs};
pub use scheme::SchemeArgs;
pub use search::{AlwaysExactArgs, GroupArgs, SearchArgs, TreeArgs};

/// A number of threads, where 0 stands for one a core.
fn or_one_a_core(threads: u16) -> u16 {
    let cores = || std::thread::available_parallelism().map_or(1, |cores| cores.get().min(1024));
    if threads == 0 { cores() as u16 } else { threads }
}
