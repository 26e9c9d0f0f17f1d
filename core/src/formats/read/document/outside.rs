//! Parsers that live outside this crate, because they need libraries that the core does without.

use super::super::error::malformed;
use super::super::memory::{append, boxed, copy_into};
use super::super::source::Source;
use super::super::{Coloring, ReadError, ReadOptions, Record, Result};
use super::Document;
use crate::formats::Format;
use allocator_api2::{boxed::Box, unsize_box};
use std::fmt::Debug;
use std::io::{self, BufRead, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::vec::Vec;

/// Parses GraphML, DOT and JSON for a [`Reader`](crate::formats::Reader). The library of the
/// `vsep-cli` package has one.
pub trait DocumentParser: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Reads the next graph of a file in `format` into `document`, or returns `false` at the end.
    /// The input is UTF-8 with line feeds, whatever the file was, and obeys the limits.
    fn read(
        &mut self,
        format: Format,
        input: &mut dyn BufRead,
        document: &mut Document,
    ) -> std::result::Result<bool, ReadError>;
}

/// A parser, and the part of a line that it has not yet taken.
#[derive(Debug)]
pub(in super::super) struct Outside {
    /// `None` if there was no memory for it.
    parser: Option<Box<dyn DocumentParser>>,
    line: Line,
}

#[derive(Debug, Default)]
struct Line {
    text: Vec<u8>,
    taken: usize,
}

impl Outside {
    pub(in super::super) fn new(parser: impl DocumentParser + 'static) -> Self {
        let parser = boxed(parser).ok().map(|it| -> Box<dyn DocumentParser> { unsize_box!(it) });
        Self { parser, line: Line::default() }
    }

    pub(in super::super) fn is_missing(format: Format) -> ReadError {
        let name = match format {
            Format::GraphMl => "XML",
            Format::Dot => "Graphviz DOT",
            _ => "JSON",
        };
        malformed!("this looks like {name}, for which the reader needs a DocumentParser").at(1)
    }

    pub(in super::super) fn read(
        &mut self,
        format: Format,
        source: &mut Source<impl Read>,
        options: &ReadOptions,
        coloring: &mut Coloring,
        record: &mut Record,
    ) -> Result<bool> {
        let first_line = source.line + u64::from(self.line.taken + 1 >= self.line.text.len());
        let mut document = Document::new(options, coloring)?;
        let mut input = Input { source, line: &mut self.line, failure: None };
        let parser = self.parser.as_mut().ok_or(ReadError::OUT_OF_MEMORY)?;
        let found = parser.read(format, &mut input, &mut document);
        // The parser saw only a stand-in for the error of the source.
        if !input.failure.map_or(found, Err)? {
            return Ok(false);
        }
        document.finish(format, first_line, coloring, record)?;
        Ok(true)
    }
}

/// The source as a stream, a line at a time, so that an error finds the source at its line.
struct Input<'a, R> {
    source: &'a mut Source<R>,
    line: &'a mut Line,
    failure: Option<ReadError>,
}

impl<R: Read> Input<'_, R> {
    fn next_line(&mut self) -> Result<()> {
        let Some(text) = self.source.next_line()? else { return Ok(()) };
        self.line.taken = 0;
        copy_into(&mut self.line.text, text)?;
        append(&mut self.line.text, b"\n")
    }
}

impl<R: Read> BufRead for Input<'_, R> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.line.taken == self.line.text.len() {
            self.failure = self.failure.take().or_else(|| self.next_line().err());
            if self.failure.is_some() {
                return Err(io::ErrorKind::InvalidData.into());
            }
        }
        Ok(self.line.text.get(self.line.taken..).unwrap_or_default())
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.line.taken = self.line.text.len().min(self.line.taken + count);
    }
}

impl<R: Read> Read for Input<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
