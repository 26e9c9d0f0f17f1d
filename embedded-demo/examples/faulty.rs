//! Firmware that fails on purpose, so that the tests can see a host notice.
//!
//! A job with seed 0 panics, seed 1 overflows the stack, and any other hangs.

#![no_std]
#![no_main]

use core::hint::black_box;
use vsep::wire::{Board, Decoder, Request, Response};
use vsep_firmware::{board, link::Link};

#[board::entry]
fn main() -> ! {
    board::init();
    let (mut decoder, mut link) = (Decoder::new(), Link::new());
    loop {
        let Some(Ok(frame)) = decoder.push(board::read()) else { continue };
        link.sequence = frame.sequence();
        match frame.request() {
            Ok(Request::Begin { config, .. }) => match config.seed {
                0 => panic!(),
                1 => descend(1000),
                _ => loop {
                    board::read();
                },
            },
            _ => link.send(&Response::Hello(Board::default())),
        }
    }
}

fn descend(levels: u32) {
    let frame = black_box([levels; 8]);
    if levels > 0 {
        descend(levels - 1);
    }
    black_box(frame);
}
