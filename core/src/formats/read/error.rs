//! What can go wrong with a file, and what is worth a remark.

use super::memory::{boxed, written};
use crate::GraphError;
use allocator_api2::boxed::Box;
use std::collections::TryReserveError;
use std::string::String;
use std::{fmt, io};

/// Why a graph could not be read. Its text gives the line and the cause.
#[derive(Debug)]
pub struct ReadError(
    /// `None` if there was no memory for the details either.
    Option<Box<Details>>,
);

#[derive(Debug)]
struct Details {
    kind: ReadErrorKind,
    line: Option<u64>,
    cause: String,
}

/// The class of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The stream failed.
    Io(io::ErrorKind),
    /// The input is invalid, cut short or ambiguous.
    Malformed,
    /// [`Limits::vertices`](super::Limits::vertices) was passed.
    TooManyVertices,
    /// [`Limits::edges`](super::Limits::edges) was passed.
    TooManyEdges,
    /// [`Limits::line_bytes`](super::Limits::line_bytes) was passed.
    LineTooLong,
    /// [`Limits::graph_bytes`](super::Limits::graph_bytes) was passed.
    TooManyBytes,
    /// The allocator refused memory for the graph.
    OutOfMemory,
    /// [`Limits::budget`](super::Limits::budget) is too small, and a solver would give this error.
    Unsolvable(crate::Error),
}

impl ReadError {
    pub(super) const OUT_OF_MEMORY: Self = Self(None);

    #[cold]
    pub(super) fn new(kind: ReadErrorKind, cause: fmt::Arguments<'_>) -> Self {
        Self(written(cause).and_then(|cause| boxed(Details { kind, line: None, cause })).ok())
    }

    /// Says that the input is invalid, for a [`DocumentParser`](super::DocumentParser). The reader
    /// adds the line.
    pub fn malformed(cause: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Malformed, format_args!("{cause}"))
    }

    /// Sets the line, unless it is known already.
    pub(super) fn at(mut self, line: u64) -> Self {
        if let Some(details) = &mut self.0 {
            details.line.get_or_insert(line);
        }
        self
    }

    /// Adds a remark to the cause.
    pub(super) fn and(self, remark: impl fmt::Display) -> Self {
        Self(self.0.and_then(|mut details| {
            details.cause = written(format_args!("{}; {remark}", details.cause)).ok()?;
            Some(details)
        }))
    }

    /// The class of the error.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.as_ref().map_or(ReadErrorKind::OutOfMemory, |details| details.kind)
    }

    /// The line where it was found, from 1. `None` in a binary file, or if no memory was left.
    pub fn line(&self) -> Option<u64> {
        self.0.as_ref()?.line.filter(|&line| line != 0)
    }

    /// The cause, without the line.
    pub fn cause(&self) -> &str {
        self.0.as_ref().map_or("not enough memory to hold the graph", |details| &details.cause)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line() {
            write!(f, "line {line}: ")?;
        }
        f.write_str(self.cause())
    }
}

impl std::error::Error for ReadError {}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        let kind = match error.kind() {
            io::ErrorKind::OutOfMemory => ReadErrorKind::OutOfMemory,
            kind => ReadErrorKind::Io(kind),
        };
        Self::new(kind, format_args!("{error}"))
    }
}

impl From<GraphError> for ReadError {
    fn from(error: GraphError) -> Self {
        let kind = match error {
            GraphError::OutOfMemory => ReadErrorKind::OutOfMemory,
            _ => ReadErrorKind::Malformed,
        };
        Self::new(kind, format_args!("{error}"))
    }
}

impl From<TryReserveError> for ReadError {
    fn from(error: TryReserveError) -> Self {
        GraphError::from(error).into()
    }
}

/// Something that a reader merged, ignored or had to assume.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning(pub(super) String);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Makes a [`ReadErrorKind::Malformed`] error from a format string.
macro_rules! malformed {
    ($($cause:tt)*) => {
        $crate::formats::ReadError::new(
            $crate::formats::ReadErrorKind::Malformed,
            format_args!($($cause)*),
        )
    };
}
pub(super) use malformed;
