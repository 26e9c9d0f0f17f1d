//! Sends responses to the host.

use crate::board;
use vsep::wire::{Encoder, Response};

/// The sending side of the UART.
#[derive(Default)]
pub struct Link {
    encoder: Encoder,
    /// The number of the request being answered, or zero.
    pub sequence: u8,
}

impl Link {
    /// A link that can sit in a `static`.
    pub const fn new() -> Self {
        Self { encoder: Encoder::new(), sequence: 0 }
    }

    /// Sends a response, after any logs that wait.
    pub fn send(&mut self, response: &Response<'_>) {
        #[cfg(feature = "logs")]
        for bytes in crate::logs::take().chunks(vsep::wire::CHUNK) {
            self.write(&Response::Log(bytes));
        }
        self.write(response);
    }

    /// Sends a response and nothing else.
    pub(crate) fn write(&mut self, response: &Response<'_>) {
        let frame = self.encoder.response(self.sequence, response).expect("each response fits");
        frame.iter().copied().for_each(board::write);
    }
}
