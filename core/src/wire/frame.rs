//! Frames: a version, a sequence number, a postcard message and a CRC, under COBS.

use super::{Request, Response};
use core::fmt;
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use serde::{Deserialize, Serialize};

/// The version of the protocol: the first byte inside every frame.
pub const VERSION: u8 = 1;

/// The most bytes in a frame, with the zero that ends it.
pub const MAX_FRAME: usize = 160;

/// COBS adds one byte to a body this short, and the closing zero is another.
const MAX_BODY: usize = MAX_FRAME - 2;
const HEADER: usize = 2;
const CHECKSUM: usize = 4;

/// Computed bit by bit, because a table would take a kilobyte of flash.
const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);

/// Why bytes are not a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameError {
    /// The frame is cut or corrupt: its COBS or its CRC is wrong.
    Damaged,
    /// The frame is longer than [`MAX_FRAME`].
    Oversized,
    /// The frame is whole, but of this other version.
    UnknownVersion(u8),
    /// The frame is whole, but does not hold exactly one known message.
    Malformed,
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Damaged => f.write_str("a cut or corrupt frame"),
            Self::Oversized => write!(f, "a frame of more than {MAX_FRAME} bytes"),
            Self::UnknownVersion(version) => write!(f, "a frame of unknown version {version}"),
            Self::Malformed => f.write_str("a frame with an unknown message"),
        }
    }
}

impl core::error::Error for FrameError {}

/// Turns messages into frames, in buffers of its own.
#[derive(Clone, Debug)]
pub struct Encoder {
    body: [u8; MAX_BODY],
    frame: [u8; MAX_FRAME],
}

impl Encoder {
    /// An encoder, which can sit in a `static`.
    pub const fn new() -> Self {
        Self { body: [0; MAX_BODY], frame: [0; MAX_FRAME] }
    }

    /// The frame for a request. It fails only for data beyond [`CHUNK`](super::CHUNK) bytes.
    pub fn request(&mut self, sequence: u8, request: &Request<'_>) -> Result<&[u8], FrameError> {
        self.encode(sequence, request)
    }

    /// The frame for a response, under the sequence number of its request.
    pub fn response(&mut self, sequence: u8, response: &Response<'_>) -> Result<&[u8], FrameError> {
        self.encode(sequence, response)
    }

    fn encode(&mut self, sequence: u8, message: &impl Serialize) -> Result<&[u8], FrameError> {
        self.body[..HEADER].copy_from_slice(&[VERSION, sequence]);
        let room = &mut self.body[HEADER..MAX_BODY - CHECKSUM];
        let end = HEADER + postcard::to_slice(message, room).or(Err(FrameError::Oversized))?.len();
        let checksum = CRC.checksum(&self.body[..end]);
        self.body[end..end + CHECKSUM].copy_from_slice(&checksum.to_le_bytes());
        let length = cobs::try_encode(&self.body[..end + CHECKSUM], &mut self.frame)
            .or(Err(FrameError::Oversized))?;
        self.frame[length] = 0;
        Ok(&self.frame[..=length])
    }
}

impl Default for Encoder {
    fn default() -> Self {
        Self::new()
    }
}

/// Finds frames in a stream of bytes. After any damage it is back in step at the next zero.
#[derive(Clone, Debug, Default)]
pub struct Decoder {
    buffer: heapless::Vec<u8, { MAX_FRAME - 1 }>,
    overflowed: bool,
    /// The buffer still holds the frame that was last lent out.
    ended: bool,
}

impl Decoder {
    /// A decoder, which can sit in a `static`.
    pub const fn new() -> Self {
        Self { buffer: heapless::Vec::new(), overflowed: false, ended: false }
    }

    /// Takes the next byte, and returns the frame that it ends, if any. Spare zeros are ignored.
    pub fn push(&mut self, byte: u8) -> Option<Result<Frame<'_>, FrameError>> {
        if core::mem::take(&mut self.ended) {
            self.buffer.clear();
            self.overflowed = false;
        }
        if byte != 0 {
            self.overflowed |= self.buffer.push(byte).is_err();
            return None;
        }
        self.ended = true;
        if self.overflowed {
            return Some(Err(FrameError::Oversized));
        }
        (!self.buffer.is_empty()).then(|| Frame::open(&mut self.buffer))
    }
}

/// A whole frame of this version, with its message still encoded.
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    sequence: u8,
    message: &'a [u8],
}

impl<'a> Frame<'a> {
    fn open(bytes: &'a mut [u8]) -> Result<Self, FrameError> {
        let length = cobs::decode_in_place(bytes).or(Err(FrameError::Damaged))?;
        let (body, checksum) = bytes[..length].split_last_chunk().ok_or(FrameError::Damaged)?;
        if CRC.checksum(body) != u32::from_le_bytes(*checksum) {
            return Err(FrameError::Damaged);
        }
        match *body {
            [VERSION, sequence, ref message @ ..] => Ok(Self { sequence, message }),
            [version, _, ..] => Err(FrameError::UnknownVersion(version)),
            _ => Err(FrameError::Damaged),
        }
    }

    /// The number that pairs responses with their request. Zero is for responses to no request.
    pub fn sequence(&self) -> u8 {
        self.sequence
    }

    /// The message, as a board reads it.
    pub fn request(&self) -> Result<Request<'a>, FrameError> {
        self.message()
    }

    /// The message, as a host reads it.
    pub fn response(&self) -> Result<Response<'a>, FrameError> {
        self.message()
    }

    fn message<T: Deserialize<'a>>(&self) -> Result<T, FrameError> {
        match postcard::take_from_bytes(self.message) {
            Ok((message, [])) => Ok(message),
            _ => Err(FrameError::Malformed),
        }
    }
}
