//! Tells the host of a panic or a hard fault, then restarts.

use crate::{board, link};
use cortex_m::peripheral::SCB;
use vsep::wire::{Encoder, Fault, Response};

// Leaving the message unread lets the linker drop all formatting code.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    report(Fault::Panic)
}

/// The cause may be a stack overflow, so this moves to a fresh stack before any Rust code runs.
#[unsafe(naked)]
#[unsafe(export_name = "HardFault")]
extern "C" fn hard_fault() -> ! {
    extern "C" fn crashed() -> ! {
        report(Fault::Crash)
    }
    core::arch::naked_asm!("ldr r0, =_stack_start", "mov sp, r0", "bl {}", ".ltorg", sym crashed)
}

fn report(fault: Fault) -> ! {
    // Ends any frame that was half sent.
    board::write(0);
    link::write(&mut Encoder::new(), 0, &Response::Refused(fault));
    SCB::sys_reset()
}
