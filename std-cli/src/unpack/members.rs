//! Packed files that were joined end to end, with the zeros that tapes and block devices add.

use super::{Bytes, MOST_WINDOW_KIB, damaged};
use lzma_rust2::LzmaReader;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::error::Error;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};

type Input = BufReader<Bytes>;

pub type Gzip = flate2::bufread::GzDecoder<Input>;
pub type Bzip2 = bzip2::bufread::BzDecoder<Input>;

/// A decoder of one member, which takes no byte beyond its end.
pub trait Member: Read + Sized {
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
                Self::Between(input) if has_more => Self::Within(M::open(input)),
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

/// One zstd frame. ruzstd leaves it to its caller to skip metadata and to compare the checksum.
pub struct Zstd {
    input: Input,
    frame: Box<FrameDecoder>,
    has_started: bool,
}

impl Member for Zstd {
    fn open(input: Input) -> Self {
        let mut frame = Box::new(FrameDecoder::new());
        frame.set_max_window_size(u64::from(MOST_WINDOW_KIB) << 10);
        Self { input, frame, has_started: false }
    }

    fn close(self) -> Input {
        self.input
    }
}

impl Read for Zstd {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Self { input, frame, has_started } = self;
        if !std::mem::replace(has_started, true) {
            match frame.init(&mut *input) {
                Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                    length,
                    ..
                })) => {
                    let skipped = io::copy(&mut input.take(length.into()), &mut io::sink())?;
                    return if skipped == u64::from(length) {
                        Ok(0)
                    } else {
                        Err(ErrorKind::UnexpectedEof.into())
                    };
                }
                Err(FrameDecoderError::WindowSizeTooBig { requested, .. }) => {
                    let cause =
                        format!("it was packed with a long window of {} MiB", requested >> 20);
                    return Err(io::Error::new(ErrorKind::OutOfMemory, cause));
                }
                outcome => outcome.map_err(|error| zstd_error(&error))?,
            }
        }
        while frame.can_collect() == 0 && !frame.is_finished() {
            frame
                .decode_blocks(&mut *input, BlockDecodingStrategy::UptoBlocks(1))
                .map_err(|error| zstd_error(&error))?;
        }
        let count = frame.read(buffer)?;
        let stated = frame.get_checksum_from_data();
        if count == 0
            && !buffer.is_empty()
            && stated.is_some()
            && stated != frame.get_calculated_checksum()
        {
            return Err(damaged("the checksum is wrong"));
        }
        Ok(count)
    }
}

fn zstd_error(error: &(dyn Error + 'static)) -> io::Error {
    let mut causes = std::iter::successors(Some(error), |&error| error.source());
    match causes.find_map(|cause| cause.downcast_ref::<io::Error>()) {
        Some(cause) => io::Error::new(cause.kind(), cause.to_string()),
        None => damaged(error),
    }
}
