//! Serves requests for automorphism groups, isomorphisms and canonical labellings over the UART.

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
mod search;
mod upload;

use job::Job;
use reporter::refuse;
use vsep::Config;
use vsep::wire::{Board, Decoder, Fault, Question, Request, Response};
use vsep_firmware::{board, heap, link::Link, stack};

// These would crowd the stack.
static mut DECODER: Decoder = Decoder::new();
static mut LINK: Link = Link::new();
static mut JOB: Option<Job> = None;

#[board::entry]
fn main() -> ! {
    let (decoder, link, job) = (&raw mut DECODER, &raw mut LINK, &raw mut JOB);
    // SAFETY: `main` runs once, and nothing else names these statics.
    let (decoder, link, job) = unsafe { (&mut *decoder, &mut *link, &mut *job) };

    board::init();
    heap::init();
    stack::take_peak();
    log!("started with {} bytes of heap", heap::size());

    loop {
        if let Some(mut search) = await_solve(decoder, job, link).search(link) {
            search.run();
        }
        *job = None;
    }
}

/// Answers requests until one asks to solve a job.
// It is not inlined, so that no message is on the stack during a search.
#[inline(never)]
fn await_solve<'a>(
    decoder: &mut Decoder,
    job: &'a mut Option<Job>,
    link: &mut Link,
) -> &'a mut Job {
    loop {
        let Some(frame) = decoder.push(board::read()) else { continue };
        link.sequence = frame.map_or(0, |frame| frame.sequence());
        let request = frame.and_then(|frame| frame.request());
        if let (Ok(Request::Solve), Some(_)) = (&request, &job) {
            return job.as_mut().expect("there is a job");
        }
        match request.map_err(Fault::Frame).and_then(|request| answer(&request, job)) {
            Ok(response) => link.send(&response),
            Err(fault) => {
                *job = None;
                refuse(fault, link);
            }
        }
    }
}

fn answer(request: &Request<'_>, job: &mut Option<Job>) -> Result<Response<'static>, Fault> {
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
            begin(&Question::of_shapes(*first, *second), config, job)?
        }
        Request::Ask { question, config } => begin(question, config, job)?,
        Request::Data { offset, bytes } => {
            job.as_mut().ok_or(Fault::OutOfOrder)?.receive(*offset, bytes)?
        }
        Request::CountWork { max_work } => {
            job.as_mut().ok_or(Fault::OutOfOrder)?.count_work(*max_work)
        }
        _ => return Err(Fault::OutOfOrder),
    }
    Ok(Response::Accepted)
}

fn begin(question: &Question, config: &Config, job: &mut Option<Job>) -> Result<(), Fault> {
    // The old job's memory must be free before the new one is sized.
    *job = None;
    *job = Some(Job::begin(question, *config)?);
    Ok(())
}
