//! The streaming reader: detects a format, and hands the input to that format's parser.

mod detect;
mod dimacs;
mod draft;
mod dreadnaut;
mod edge_list;
mod encoding;
mod error;
mod matrix_market;
mod options;
#[cfg(feature = "postcard")]
mod postcard_file;
mod record;
mod six;
mod source;
mod text;

pub use error::{ReadError, ReadErrorKind, Warning};
pub use options::{Limits, ReadOptions};
pub use record::Record;

use super::Format;
use source::Source;
use std::io::Read;

type Result<T> = std::result::Result<T, ReadError>;

/// Reads graphs from a stream, which it buffers itself. It is also an iterator of [`Record`]s.
///
/// ```
/// use vsep::formats::{ReadOptions, Reader, Record};
///
/// let mut reader = Reader::new(&b"Bw\nBg\n"[..], ReadOptions::default());
/// let (mut record, mut edges) = (Record::default(), 0);
/// while reader.read_into(&mut record)? {
///     edges += record.graph().edge_count();
/// }
/// assert_eq!(edges, 3 + 2);
/// # Ok::<(), vsep::formats::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    source: Source<R>,
    options: ReadOptions,
    parser: Parser,
}

/// The format being read, with what it must remember between graphs.
#[derive(Debug)]
enum Parser {
    Undetected,
    Six(six::Parser),
    Dimacs(dimacs::Parser),
    Dreadnaut(dreadnaut::Parser),
    EdgeList,
    MatrixMarket,
    #[cfg(feature = "postcard")]
    Postcard,
    Finished,
}

impl<R: Read> Reader<R> {
    /// Makes a reader. Nothing is read until a graph is asked for.
    pub fn new(input: R, options: ReadOptions) -> Self {
        Self { source: Source::new(input, options.limits), options, parser: Parser::Undetected }
    }

    /// Reads the next graph into `record`, reusing its memory. Returns `false` at the end of the
    /// input, and from then on after an error.
    #[inline]
    pub fn read_into(&mut self, record: &mut Record) -> Result<bool> {
        self.parse(record).map_err(|error| {
            self.parser = Parser::Finished;
            error.at(self.source.line)
        })
    }

    fn parse(&mut self, record: &mut Record) -> Result<bool> {
        self.detect()?;
        let Self { source, options, parser } = self;
        source.graph_bytes = 0;
        match parser {
            Parser::Six(parser) => return parser.read(source, options, record),
            Parser::Dimacs(parser) => return parser.read(source, options, record),
            Parser::Dreadnaut(parser) => return parser.read(source, options, record),
            #[cfg(feature = "postcard")]
            Parser::Postcard => return postcard_file::read(source, options, record),
            Parser::Undetected | Parser::Finished => return Ok(false),
            Parser::EdgeList => edge_list::read(source, *options, record)?,
            Parser::MatrixMarket => matrix_market::read(source, *options, record)?,
        }
        *parser = Parser::Finished;
        Ok(true)
    }

    #[inline]
    fn detect(&mut self) -> Result<()> {
        if let Parser::Undetected = self.parser {
            self.parser = match detect::format(&mut self.source, &self.options)? {
                None => Parser::Finished,
                Some(Format::Graph6 | Format::Sparse6 | Format::Digraph6) => {
                    Parser::Six(Default::default())
                }
                Some(Format::Dimacs) => Parser::Dimacs(Default::default()),
                Some(Format::Dreadnaut) => Parser::Dreadnaut(Default::default()),
                Some(Format::EdgeList | Format::Csv) => Parser::EdgeList,
                Some(Format::MatrixMarket) => Parser::MatrixMarket,
                #[cfg(feature = "postcard")]
                Some(Format::Postcard) => Parser::Postcard,
            };
        }
        Ok(())
    }

    /// Whether the next graph is known to be readable without waiting for the stream. When it is
    /// not, a filter should flush its output first.
    #[inline]
    pub fn has_buffered_graph(&self) -> bool {
        matches!(self.parser, Parser::Six(_)) && six::starts_with_graph(self.source.buffered())
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut record = Record::default();
        self.read_into(&mut record).map(|found| found.then_some(record)).transpose()
    }
}
