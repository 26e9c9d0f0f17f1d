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
use vsep::wire::{Board, Decoder, Fault, Request, Response};
use vsep_firmware::{board, heap, link::Link, stack};

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` turns these into `&mut` references, which keeps them off the stack.
    static mut DECODER: Decoder = Decoder::new();
    static mut LINK: Link = Link::new();
    static mut JOB: Option<Job> = None;

    board::init();
    heap::init();
    stack::take_peak();
    log!("started with {} bytes of heap", heap::size());

    loop {
        if let Some(ready) = await_solve(DECODER, JOB, LINK) {
            let solved = ready.solve(LINK);
            end_job(solved, JOB, LINK);
        }
    }
}

/// Answers requests until one asks to solve a job.
// Neither this nor `end_job` is inlined, so that no message is on the stack during a search.
#[inline(never)]
fn await_solve<'a>(
    decoder: &mut Decoder,
    job: &'a mut Option<Job>,
    link: &mut Link,
) -> Option<&'a Job> {
    loop {
        let Some(frame) = decoder.push(board::read()) else { continue };
        link.sequence = frame.map_or(0, |frame| frame.sequence());
        match frame.and_then(|frame| frame.request()) {
            Ok(Request::Solve) if job.is_some() => return job.as_ref(),
            request => match request.map_err(Fault::Frame).and_then(|request| answer(request, job))
            {
                Ok(response) => link.send(&response),
                Err(fault) => end_job(Err(fault), job, link),
            },
        }
    }
}

fn answer(request: Request<'_>, job: &mut Option<Job>) -> Result<Response<'static>, Fault> {
    match request {
        Request::Hello => {
            *job = None;
            return Ok(Response::Hello(Board {
                heap_bytes: heap::size() as u32,
                free_bytes: heap::free() as u32,
                ticks_per_second: board::TICKS_PER_SECOND,
            }));
        }
        Request::Begin { first, second, config } => {
            // The old job's memory must be free before the new one is sized.
            *job = None;
            *job = Some(Job::begin(first, second, config)?);
        }
        Request::Data { offset, bytes } => {
            job.as_mut().ok_or(Fault::OutOfOrder)?.receive(offset, bytes)?
        }
        _ => return Err(Fault::OutOfOrder),
    }
    Ok(Response::Accepted)
}

#[inline(never)]
fn end_job(ending: Result<(), Fault>, job: &mut Option<Job>, link: &mut Link) {
    *job = None;
    if let Err(fault) = ending {
        log!("refused: {}", fault);
        link.send(&Response::Refused(fault));
    }
}
