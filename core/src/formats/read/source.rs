//! The input as lines of UTF-8, whatever its encoding and line ends, within the limits.

use super::encoding::{Encoding, Input, Lines, SIGNATURE_BYTES};
use super::memory::copy_into;
use super::text::make_blanks_plain;
use super::{Limits, ReadError, ReadErrorKind, ReadOptions, Result};
use std::io::{self, Read};
use std::ops::Range;
use std::vec::Vec;

const FIRST_BUFFER_BYTES: usize = 64 << 10;
/// The least room that a read is given, so that a decoder can always write a whole character.
const LEAST_ROOM: usize = 16;

/// A buffered stream that can look ahead. It reads only when it must, so it never waits on a pipe
/// for more than was asked of it.
#[derive(Debug)]
pub(super) struct Source<R> {
    input: Input<R>,
    asked_encoding: Option<Encoding>,
    pub(super) lines: Lines,
    buffer: Vec<u8>,
    /// The part of `buffer` that is filled and not yet consumed.
    unread: Range<usize>,
    ended: bool,
    limits: Limits,
    /// The number of lines consumed.
    pub(super) line: u64,
    /// The bytes consumed for the current graph.
    pub(super) graph_bytes: u64,
}

impl<R: Read> Source<R> {
    pub(super) fn new(input: R, options: &ReadOptions) -> Self {
        Self {
            input: Input::Plain(input),
            asked_encoding: options.encoding,
            lines: Lines::default(),
            buffer: Vec::new(),
            unread: 0..0,
            ended: false,
            limits: options.limits,
            line: 0,
            graph_bytes: 0,
        }
    }

    /// The first bytes: enough for a signature, unless they are a whole line of plain text.
    pub(super) fn signature(&mut self) -> Result<&[u8]> {
        // With a zero among them, only four bytes tell UTF-16 from UTF-32.
        let is_line = |start: &[u8]| {
            start.len() > if start.contains(&0) { 3 } else { 1 } && start.contains(&b'\n')
        };
        while self.unread.len() < SIGNATURE_BYTES && !is_line(self.buffered()) && self.fill()? {}
        Ok(self.buffered())
    }

    /// Settles the encoding. Call it before consuming anything.
    pub(super) fn expect_text(&mut self) -> Result<()> {
        let asked = self.asked_encoding;
        self.lines.encoding = Encoding::of_file(self.signature()?, asked)?;
        if let Some(encoding) = self.lines.encoding {
            let mut start = Vec::new();
            copy_into(&mut start, self.buffered())?;
            self.input.decode(encoding, start)?;
            (self.unread, self.ended) = (0..0, false);
        }
        Ok(())
    }

    /// Adds the line to an error, and the damage to the text that may have caused it.
    #[cold]
    pub(super) fn locate(&mut self, error: ReadError) -> ReadError {
        match self.lines.take_doubt(false) {
            Some(doubt) => error.at(self.line).and(doubt),
            None => error.at(self.line),
        }
    }

    #[inline]
    pub(super) fn buffered(&self) -> &[u8] {
        &self.buffer[self.unread.clone()]
    }

    /// The buffered bytes, which are at least `count` unless the input ends first.
    #[cfg(feature = "postcard")]
    pub(super) fn at_least(&mut self, count: usize) -> Result<&[u8]> {
        while self.unread.len() < count && self.fill()? {}
        Ok(self.buffered())
    }

    #[inline]
    pub(super) fn consume(&mut self, count: usize) -> Result<()> {
        self.unread.start += count;
        self.graph_bytes += count as u64;
        let limit = self.limits.graph_bytes;
        if self.graph_bytes > limit {
            let cause = format_args!("one graph takes more than the limit of {limit} bytes");
            return Err(ReadError::new(ReadErrorKind::TooManyBytes, cause));
        }
        Ok(())
    }

    /// Consumes a line, and returns it without its line end.
    #[inline]
    pub(super) fn next_line(&mut self) -> Result<Option<&[u8]>> {
        let Some((text, length)) = self.find_line(0)? else { return Ok(None) };
        self.line += 1;
        self.consume(length)?;
        Ok(Some(unmarked(self.lines.text(&mut self.buffer[text])?)))
    }

    /// Like `next_line`, for formats without names: every kind of blank becomes a space.
    #[inline]
    pub(super) fn next_words(&mut self) -> Result<Option<&[u8]>> {
        let Some((text, length)) = self.find_line(0)? else { return Ok(None) };
        self.line += 1;
        self.consume(length)?;
        let line = self.lines.text(&mut self.buffer[text])?;
        make_blanks_plain(line);
        Ok(Some(unmarked(line)))
    }

    /// The line that starts `cursor` bytes ahead. Moves the cursor past it, and consumes nothing.
    pub(super) fn peek_line(&mut self, cursor: &mut usize) -> Result<Option<&[u8]>> {
        let Some((text, length)) = self.find_line(*cursor)? else { return Ok(None) };
        *cursor += length;
        let line = &mut self.buffer[text];
        // A decoded line is UTF-8 already, and its faults are found when its number is known.
        Ok(Some(unmarked(if self.lines.encoding.is_some() {
            line
        } else {
            self.lines.text(line)?
        })))
    }

    /// Buffers the line `skip` bytes ahead. Returns where its text lies, and its whole length.
    #[inline]
    fn find_line(&mut self, skip: usize) -> Result<Option<(Range<usize>, usize)>> {
        let mut searched = 0;
        loop {
            let start = self.unread.start + skip;
            let rest = &self.buffer[start..self.unread.end];
            let found = line_end(&rest[searched..]);
            let text = found.as_ref().map_or(rest.len(), |end| searched + end.start);
            // A last carriage return may be the first half of the line end.
            let text = text - usize::from(found.is_none() && rest.ends_with(b"\r"));
            if text > self.limits.line_bytes {
                return Err(self.line_too_long());
            }
            match found {
                Some(end) => return Ok(Some((start..start + text, searched + end.end))),
                None if self.ended && rest.is_empty() => return Ok(None),
                None if self.ended => return Ok(Some((start..start + text, rest.len()))),
                None => searched = text,
            }
            self.fill().map_err(|error| error.at(self.line + 1))?;
        }
    }

    #[cold]
    fn line_too_long(&self) -> ReadError {
        let limit = self.limits.line_bytes;
        let cause = format_args!("the line is longer than the limit of {limit} bytes");
        ReadError::new(ReadErrorKind::LineTooLong, cause).at(self.line + 1)
    }

    /// Reads once. Returns whether there was more input.
    fn fill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        self.make_room()?;
        let room = &mut self.buffer[self.unread.end..];
        let count = loop {
            match self.input.read(room) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        self.unread.end += count;
        self.ended = count == 0;
        Ok(!self.ended)
    }

    fn make_room(&mut self) -> Result<()> {
        if self.unread.start != 0 {
            self.buffer.copy_within(self.unread.clone(), 0);
            self.unread = 0..self.unread.len();
        }
        if self.buffer.len() - self.unread.end < LEAST_ROOM {
            let more = FIRST_BUFFER_BYTES.max(self.buffer.len() / 4);
            self.buffer.try_reserve_exact(more)?;
            self.buffer.resize(self.buffer.len() + more, 0);
        }
        Ok(())
    }
}

/// Where the first line end lies: LF, CRLF, or a CR that is known to stand alone.
#[inline]
pub(super) fn line_end(text: &[u8]) -> Option<Range<usize>> {
    let at = memchr::memchr2(b'\n', b'\r', text)?;
    let is_pair = text[at] == b'\r' && *text.get(at + 1)? == b'\n';
    Some(at..at + 1 + usize::from(is_pair))
}

/// Drops a byte-order mark, which joined files have on any line, and the end-of-file mark of DOS.
#[inline]
pub(super) fn unmarked(line: &[u8]) -> &[u8] {
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
    line.strip_suffix(b"\x1a").unwrap_or(line)
}
