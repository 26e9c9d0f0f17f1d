//! Support shared by the tests in `tests/`: graphs whose groups are known, and ways to check an
//! answer that share no code with the solver.

pub mod brute;
pub mod check;
#[cfg(corpus)]
pub mod corpus;
pub mod files;
pub mod golden;
pub mod graphs;
pub mod known;
pub mod meter;
pub mod refusals;
pub mod scheme_one;
pub mod scheme_two;
pub mod schreier_sims;
pub mod settings;
mod sketch;

pub use sketch::Sketch;

/// Runs the examples of the library's page.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct LibraryPage;

/// Runs the example of the page for SAT and MIP.
#[cfg(doctest)]
#[doc = include_str!("../../docs/sat.md")]
struct SatPage;

/// Runs the job at the top of the page on embedding.
#[cfg(doctest)]
#[doc = include_str!("../../docs/embedding.md")]
struct EmbeddingPage;
