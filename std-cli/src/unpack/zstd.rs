//! zstd frames, and the memory for their windows.

use super::members::{Input, Member};
use super::{MOST_WINDOW_KIB, damaged};
use crate::room::ensure_room;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::error::Error;
use std::io::{self, ErrorKind, Read};

/// The most that one block adds to the window.
const BLOCK_BYTES: usize = 128 << 10;
/// The most that the decoder needs beside the window, for the parts of one block.
const SCRATCH_BYTES: usize = 3 << 20;

/// One zstd frame. ruzstd leaves it to its caller to skip metadata and to compare the checksum.
pub struct Zstd {
    input: Input,
    frame: Box<FrameDecoder>,
    has_started: bool,
    window: Window,
}

/// ruzstd doubles its buffer as the window fills, and aborts if it cannot. So room is checked
/// before each doubling, and a short file that declares a long window still needs little.
#[derive(Default)]
struct Window {
    declared: usize,
    /// The size of buffer for which there was room.
    checked: usize,
}

impl Window {
    /// `start` is the magic number, the flags and, unless the window is the whole content, its size.
    fn of(start: [u8; 6], frame: &FrameDecoder) -> Self {
        let [.., flags, size] = start;
        let in_eighths = (8 + u64::from(size & 7)) << (7 + (size >> 3));
        let declared = if flags & 0x20 == 0 { in_eighths } else { frame.content_size() };
        Self { declared: declared as usize, checked: 0 }
    }

    fn make_room(&mut self, blocks: usize) -> io::Result<()> {
        let buffer = blocks.saturating_mul(BLOCK_BYTES).min(self.declared).next_power_of_two();
        if buffer > self.checked {
            // After short blocks, the buffer of half the size may be still to come as well.
            ensure_room(buffer + buffer / 2 + SCRATCH_BYTES).map_err(|lack| {
                let size = self.declared.div_ceil(1 << 20);
                io::Error::new(
                    lack.kind(),
                    format!("there is no room for its window of {size} MiB"),
                )
            })?;
            self.checked = buffer;
        }
        Ok(())
    }
}

impl Member for Zstd {
    fn open(input: Input) -> Self {
        let mut frame = Box::new(FrameDecoder::new());
        frame.set_max_window_size(u64::from(MOST_WINDOW_KIB) << 10);
        Self { input, frame, has_started: false, window: Window::default() }
    }

    fn close(self) -> Input {
        self.input
    }
}

impl Read for Zstd {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Self { input, frame, has_started, window } = self;
        if !std::mem::replace(has_started, true) {
            let mut start = [0; 6];
            input.read_exact(&mut start)?;
            match frame.init(start.chain(&mut *input)) {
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
            *window = Window::of(start, frame);
        }
        while frame.can_collect() == 0 && !frame.is_finished() {
            window.make_room(frame.blocks_decoded() + 1)?;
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
