//! What differs between boards: a UART at 115,200 baud, a 32-bit timer, and the kind of processor.
//! Beside each module is its part of the linker's script.

#[cfg_attr(feature = "microbit", path = "microbit.rs")]
#[cfg_attr(feature = "lm3s6965evb", path = "lm3s6965evb.rs")]
#[cfg_attr(feature = "riscv-virt", path = "riscv_virt.rs")]
mod chosen;
#[cfg_attr(target_arch = "arm", path = "cortex_m.rs")]
#[cfg_attr(target_arch = "riscv32", path = "risc_v.rs")]
mod processor;

pub use chosen::{TICKS_PER_SECOND, restart_timer, ticks, try_read, write};
pub use processor::entry;
pub(crate) use processor::{restart, stack_pointer};

/// Starts the clocks, the UART and the timer.
pub fn init() {
    // No handler ever runs. The UART's interrupt serves only to wake the core in `read`.
    processor::disable_handlers();
    chosen::init();
    processor::wake_on(chosen::UART_INTERRUPT);
}

/// Sleeps until the UART has a byte.
pub fn read() -> u8 {
    loop {
        processor::dismiss(chosen::UART_INTERRUPT);
        match try_read() {
            Some(byte) => return byte,
            None => processor::sleep(),
        }
    }
}

/// The address of a peripheral's register, from the chip's manual.
#[derive(Clone, Copy)]
struct Register(usize);

impl Register {
    fn read(self) -> u32 {
        // SAFETY: only this module makes a `Register`, always for an aligned address outside RAM.
        unsafe { (self.0 as *const u32).read_volatile() }
    }

    fn write(self, value: u32) {
        // SAFETY: as for `read`. None of these peripherals writes to memory.
        unsafe { (self.0 as *mut u32).write_volatile(value) }
    }
}
