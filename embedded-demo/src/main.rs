//! Serves requests for automorphism groups and isomorphisms over the UART.

#![no_std]
#![no_main]

extern crate alloc;

/// Logs through defmt under the feature `logs`, and costs nothing otherwise.
macro_rules! log {
    ($($arguments:tt)*) => {
        #[cfg(feature = "logs")]
        defmt::info!($($arguments)*);
    };
}

mod job;
mod reporter;

use job::Job;
use vsep::wire::{Board, Decoder, Fault, Frame, Request, Response};
use vsep_firmware::{board, heap, link::Link, stack};

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` turns these into `&mut` references, which keeps their buffers off the stack.
    static mut DECODER: Decoder = Decoder::new();
    static mut LINK: Link = Link::new();

    board::init();
    heap::init();
    stack::take_peak();
    log!("started with {} bytes of heap", heap::size());

    let mut job = None;
    loop {
        let Some(frame) = DECODER.push(board::read()) else { continue };
        LINK.sequence = frame.map_or(0, |frame| frame.sequence());
        let served = frame.map_err(Fault::Frame).and_then(|frame| serve(frame, &mut job, LINK));
        if let Err(fault) = served {
            log!("refused: {}", fault);
            job = None;
            LINK.send(&Response::Refused(fault));
        }
    }
}

fn serve(frame: Frame<'_>, job: &mut Option<Job>, link: &mut Link) -> Result<(), Fault> {
    match prepare(frame, job, link)? {
        Some(ready) => ready.solve(link),
        None => Ok(()),
    }
}

/// Answers any request but `Solve`, for which it returns the job.
// Not inlined, so that the request is off the stack before the search begins.
#[inline(never)]
fn prepare(frame: Frame<'_>, job: &mut Option<Job>, link: &mut Link) -> Result<Option<Job>, Fault> {
    let response = match frame.request().map_err(Fault::Frame)? {
        Request::Hello => {
            *job = None;
            Response::Hello(Board {
                heap_bytes: heap::size() as u32,
                free_bytes: heap::free() as u32,
                ticks_per_second: board::TICKS_PER_SECOND,
            })
        }
        Request::Begin { first, second, config } => {
            // The old job's memory must be free before the new one is sized.
            *job = None;
            *job = Some(Job::begin(first, second, config)?);
            Response::Accepted
        }
        Request::Data { offset, bytes } => {
            job.as_mut().ok_or(Fault::OutOfOrder)?.receive(offset, bytes)?;
            Response::Accepted
        }
        Request::Solve => return job.take().ok_or(Fault::OutOfOrder).map(Some),
        _ => return Err(Fault::OutOfOrder),
    };
    link.send(&response);
    Ok(None)
}
