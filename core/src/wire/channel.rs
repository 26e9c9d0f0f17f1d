//! Pairs requests with their responses, over a link that may be stale, noisy or dead.

use super::answer::UNEXPECTED;
use super::{Board, ClientError, Decoder, Encoder, Fault, FrameError, Request, Response};
use alloc::boxed::Box;
use core::time::Duration;
use std::io::{self, BufReader, ErrorKind, Read, Write};
use std::time::Instant;

/// How long a greeting waits before it is sent again. A board that is booting or busy can miss one.
const GREETING_INTERVAL: Duration = Duration::from_millis(250);

type LogSink = Box<dyn FnMut(&[u8]) + Send>;

pub struct Channel<L> {
    link: BufReader<L>,
    encoder: Encoder,
    decoder: Decoder,
    /// The number of the last request. It skips zero, which marks responses to no request.
    sequence: u8,
    patience: Duration,
    pub on_log: LogSink,
}

impl<L: Read + Write> Channel<L> {
    pub fn new(link: L, patience: Duration) -> Self {
        let (encoder, decoder, on_log) = (Encoder::new(), Decoder::new(), Box::new(|_: &[u8]| ()));
        Self { link: BufReader::new(link), encoder, decoder, sequence: 0, patience, on_log }
    }

    /// Repeats `Hello` until the board answers, and skips what is left of earlier exchanges.
    pub fn greet(&mut self) -> Result<Board, ClientError> {
        let start = Instant::now();
        self.advance();
        while start.elapsed() < self.patience {
            self.interrupt()?;
            self.transmit(&Request::Hello)?;
            if let Some(board) = self.await_greeting()? {
                return Ok(board);
            }
        }
        Err(ClientError::Silent(self.patience))
    }

    fn await_greeting(&mut self) -> Result<Option<Board>, ClientError> {
        let start = Instant::now();
        while let Some(left) = GREETING_INTERVAL.checked_sub(start.elapsed()) {
            match self.receive_within(left, |response| match response {
                Response::Hello(board) => Ok(board),
                _ => Err(UNEXPECTED),
            }) {
                Ok(board) => return Ok(Some(board)),
                // Asking again cannot cure these.
                Err(
                    error @ (ClientError::Io(_)
                    | ClientError::Frame(FrameError::UnknownVersion(_))
                    | ClientError::Refused(Fault::Panic | Fault::Crash)),
                ) => return Err(error),
                Err(_) => {}
            }
        }
        Ok(None)
    }

    /// Sends a zero, which cancels a running search and ends any frame that was cut short.
    pub fn interrupt(&mut self) -> io::Result<()> {
        self.link.get_mut().write_all(&[0])?;
        self.link.get_mut().flush()
    }

    /// Sends a request and waits for the board to accept it.
    pub fn deliver(&mut self, request: &Request<'_>) -> Result<(), ClientError> {
        self.send(request)?;
        self.receive(|response| (response == Response::Accepted).then_some(()).ok_or(UNEXPECTED))
    }

    pub fn send(&mut self, request: &Request<'_>) -> Result<(), ClientError> {
        self.advance();
        self.transmit(request)
    }

    fn advance(&mut self) {
        self.sequence = self.sequence.checked_add(1).unwrap_or(1);
    }

    fn transmit(&mut self, request: &Request<'_>) -> Result<(), ClientError> {
        self.link.get_mut().write_all(self.encoder.request(self.sequence, request)?)?;
        Ok(self.link.get_mut().flush()?)
    }

    /// Passes the next response to the last request to `take`. A refusal is an error.
    pub fn receive<T>(
        &mut self,
        take: impl FnOnce(Response<'_>) -> Result<T, ClientError>,
    ) -> Result<T, ClientError> {
        self.receive_within(self.patience, take)
    }

    fn receive_within<T>(
        &mut self,
        time: Duration,
        take: impl FnOnce(Response<'_>) -> Result<T, ClientError>,
    ) -> Result<T, ClientError> {
        let start = Instant::now();
        while start.elapsed() < time {
            let Some(byte) = self.read_byte()? else { continue };
            let Some(frame) = self.decoder.push(byte).transpose()? else { continue };
            let current = frame.sequence() == self.sequence;
            match frame.response()? {
                Response::Log(bytes) => (self.on_log)(bytes),
                Response::Refused(fault) if current || frame.sequence() == 0 => {
                    return Err(ClientError::Refused(fault));
                }
                response if current => return take(response),
                _ => {}
            }
        }
        Err(ClientError::Silent(time))
    }

    /// The next byte, or `None` if the link's own short time-out came first.
    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        let mut byte = [0];
        match self.link.read(&mut byte) {
            Ok(0) => Err(io::Error::new(ErrorKind::UnexpectedEof, "it was closed")),
            Ok(_) => Ok(Some(byte[0])),
            Err(error) => match error.kind() {
                ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted => Ok(None),
                _ => Err(error),
            },
        }
    }
}
