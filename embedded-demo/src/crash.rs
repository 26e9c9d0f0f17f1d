//! Tells the host of a panic or a fault of the processor, then restarts.

use crate::{board, link};
use vsep::wire::{Encoder, Fault, Response};

// Leaving the message unread lets the linker drop all formatting code.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    report(Fault::Panic)
}

/// The processor's handler of faults comes here, on a fresh stack.
pub extern "C" fn crashed() -> ! {
    report(Fault::Crash)
}

fn report(fault: Fault) -> ! {
    // Ends any frame that was half sent.
    board::write(0);
    link::write(&mut Encoder::new(), 0, &Response::Refused(fault));
    board::restart()
}
