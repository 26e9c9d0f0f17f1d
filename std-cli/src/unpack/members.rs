//! Packed files that were joined end to end, with the zeros that tapes and block devices add.

use super::{Bytes, DECODER_BYTES, MOST_WINDOW_KIB, damaged};
use crate::room::ensure_room;
use lzma_rust2::LzmaReader;
use std::io::{self, BufRead, BufReader, Read};

pub type Input = BufReader<Bytes>;

pub type Gzip = flate2::bufread::GzDecoder<Input>;
pub type Bzip2 = bzip2::bufread::BzDecoder<Input>;

/// A decoder of one member, which takes no byte beyond its end.
pub trait Member: Read + Sized {
    /// The bytes that it takes at its start, and aborts or misreports if it cannot have.
    const ROOM: usize = DECODER_BYTES;

    fn open(input: Input) -> Self;
    fn close(self) -> Input;
}

pub enum Members<M> {
    Between(Input),
    Within(M),
    Ended,
}

impl<M: Member> Members<M> {
    pub fn new(input: Input) -> Self {
        Self::Between(input)
    }
}

impl<M: Member> Read for Members<M> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let has_more = match self {
                Self::Ended => return Ok(0),
                Self::Between(input) => skip_zeros(input)?,
                Self::Within(member) => match member.read(buffer)? {
                    0 if !buffer.is_empty() => true,
                    count => return Ok(count),
                },
            };
            *self = match std::mem::replace(self, Self::Ended) {
                Self::Between(input) if has_more => {
                    ensure_room(M::ROOM)?;
                    Self::Within(M::open(input))
                }
                Self::Within(member) => Self::Between(member.close()),
                _ => Self::Ended,
            };
        }
    }
}

/// Returns whether anything follows the zeros.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}

impl Member for Gzip {
    fn open(input: Input) -> Self {
        Self::new(input)
    }

    fn close(self) -> Input {
        self.into_inner()
    }
}

impl Member for Bzip2 {
    const ROOM: usize = DECODER_BYTES + 4 * 900_000;

    fn open(input: Input) -> Self {
        Self::new(input)
    }

    fn close(self) -> Input {
        self.into_inner()
    }
}

/// An lzma file, which cannot be joined to another. Its decoder would drop what follows the first.
pub struct Lzma(Option<LzmaReader<Input>>);

impl Lzma {
    pub fn new(input: Input) -> io::Result<Self> {
        LzmaReader::new_mem_limit(input, MOST_WINDOW_KIB, None).map(|decoder| Self(Some(decoder)))
    }
}

impl Read for Lzma {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.as_mut().map_or(Ok(0), |decoder| decoder.read(buffer))?;
        if let Some(decoder) = self.0.take_if(|_| count == 0 && !buffer.is_empty()) {
            let (rest, buffered) = decoder.into_parts();
            if skip_zeros(&mut buffered.as_slice().chain(rest))? {
                return Err(damaged("more data follows its end"));
            }
        }
        Ok(count)
    }
}
