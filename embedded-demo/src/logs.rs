//! Queues defmt's bytes, so that they can share the one UART inside frames of their own.

use core::cell::RefCell;
use critical_section::Mutex;

/// What does not fit is dropped. The host's decoder then skips to the next whole log.
type Queue = heapless::Vec<u8, 192>;

static STATE: Mutex<RefCell<(defmt::Encoder, Queue)>> =
    Mutex::new(RefCell::new((defmt::Encoder::new(), Queue::new())));

/// Empties the queue.
pub fn take() -> Queue {
    critical_section::with(|section| core::mem::take(&mut STATE.borrow(section).borrow_mut().1))
}

fn encode(step: impl FnOnce(&mut defmt::Encoder, &mut dyn FnMut(&[u8]))) {
    critical_section::with(|section| {
        let (encoder, queue) = &mut *STATE.borrow(section).borrow_mut();
        step(encoder, &mut |bytes| _ = queue.extend_from_slice(bytes));
    });
}

#[defmt::global_logger]
struct Logger;

// SAFETY: the firmware has one thread and runs no handler that logs, so two logs never overlap.
unsafe impl defmt::Logger for Logger {
    fn acquire() {
        encode(|encoder, sink| encoder.start_frame(sink));
    }

    unsafe fn write(bytes: &[u8]) {
        encode(|encoder, sink| encoder.write(bytes, sink));
    }

    unsafe fn release() {
        encode(|encoder, sink| encoder.end_frame(sink));
    }

    unsafe fn flush() {}
}
