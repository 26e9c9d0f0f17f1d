//! Sends responses to the host.

use crate::board;
use vsep::wire::{CHUNK, Encoder, List, Response};

/// The sending side of the UART.
#[derive(Default)]
pub struct Link {
    encoder: Encoder,
    /// Bytes of a list that wait for their frame.
    queue: heapless::Vec<u8, CHUNK>,
    /// The number of the request being answered, or zero.
    pub sequence: u8,
}

impl Link {
    /// A link that can sit in a `static`.
    pub const fn new() -> Self {
        Self { encoder: Encoder::new(), queue: heapless::Vec::new(), sequence: 0 }
    }

    /// Sends a response, after any logs that wait.
    pub fn send(&mut self, response: &Response<'_>) {
        #[cfg(feature = "logs")]
        for bytes in crate::logs::take().chunks(CHUNK) {
            write(&mut self.encoder, self.sequence, &Response::Log(bytes));
        }
        write(&mut self.encoder, self.sequence, response);
    }

    /// Sends a list in as many parts as it needs.
    pub fn send_list(&mut self, list: List, numbers: &mut dyn Iterator<Item = u16>) {
        for number in numbers {
            while self.queue.extend_from_slice(&number.to_le_bytes()).is_err() {
                self.send_queue(list, false);
            }
        }
        self.send_queue(list, true);
    }

    fn send_queue(&mut self, list: List, last: bool) {
        write(&mut self.encoder, self.sequence, &Response::Part { list, last, bytes: &self.queue });
        self.queue.clear();
    }
}

pub(crate) fn write(encoder: &mut Encoder, sequence: u8, response: &Response<'_>) {
    let frame = encoder.response(sequence, response).expect("each response fits in a frame");
    frame.iter().copied().for_each(board::write);
}
