//! The parts of the `vsep` command that read files with libraries which the core does without.
//!
//! [`open`] reads any file that the command reads. Of its parts,
//! [`Documents`] lets a [`Reader`](vsep::formats::Reader) read GraphML, DOT and JSON, and
//! [`unpack`] opens gzip, xz, lzma, bzip2, zstd and zip. Turn off the default feature `cli` to build this
//! library without the programs.
//!
//! ```
//! use vsep::formats::{ReadOptions, Reader};
//!
//! let file = &b"digraph { a -> b -> c }"[..];
//! let parser = vsep_cli::Documents::default();
//! let mut reader = Reader::new(file, ReadOptions::default()).with_parser(parser);
//! assert_eq!(reader.next().unwrap()?.graph().edge_count(), 2);
//! # Ok::<(), vsep::formats::ReadError>(())
//! ```

mod documents;
mod open;
mod room;
pub mod unpack;

pub use documents::Documents;
pub use open::open;
