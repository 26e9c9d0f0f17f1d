//! Why a host got no answer from a board.

use super::{Fault, FrameError};
use crate::Limit;
use core::fmt;
use core::time::Duration;

/// Why a [`Client`](super::Client) gave no result. It can be used again afterwards.
#[derive(Debug)]
#[non_exhaustive]
pub enum ClientError {
    /// The board refused the request, or crashed.
    Refused(Fault),
    /// The graph has directions, edge colors or multiple edges, which this firmware does not take.
    Unsupported,
    /// What the board sent was not a response.
    Frame(FrameError),
    /// The board's answer failed a check on the host. The text says which, and is for people.
    WrongAnswer(&'static str),
    /// The board sent no response for this long.
    Silent(Duration),
    /// The link failed or closed.
    Io(std::io::Error),
    /// A limit stopped a task that has no partial result.
    Stopped(Limit),
    /// Scheme 2 was asked of firmware that is too old or too small to have it.
    NoSchemeTwo,
}

impl fmt::Display for ClientError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(fault) => fault.fmt(f),
            Self::Unsupported => Fault::NoEdgeKinds.fmt(f),
            Self::Frame(error) => write!(f, "the board sent {error}"),
            Self::WrongAnswer(what) => write!(f, "the board sent {what}"),
            Self::Silent(time) => write!(f, "the board did not answer within {time:?}"),
            Self::Io(error) => write!(f, "the link to the board failed: {error}"),
            &Self::Stopped(limit) => crate::Error::Stopped(limit).fmt(f),
            Self::NoSchemeTwo => f.write_str(
                "the board's firmware has no scheme 2: use scheme 1, or a board with room for it, \
                 such as riscv-virt with today's firmware",
            ),
        }
    }
}

impl core::error::Error for ClientError {}

impl From<std::io::Error> for ClientError {
    fn from(error: std::io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<FrameError> for ClientError {
    fn from(error: FrameError) -> Self {
        Self::Frame(error)
    }
}
