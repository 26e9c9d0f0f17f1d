//! QEMU's machine `virt` with an RV32IMAC core, held to the 512 KiB of RAM that such chips have.

use core::cell::Cell;
use critical_section::Mutex;
use riscv::register::{Permission, Range, mcycle, pmpaddr0, pmpcfg0};

/// The rate of [`ticks`]. Under `-icount`, QEMU's core counts a cycle each nanosecond.
pub const TICKS_PER_SECOND: u32 = 1_000_000_000 / CYCLES_PER_TICK;
pub const UART_INTERRUPT: u32 = 10;

/// A count of single cycles would wrap in four seconds.
const CYCLES_PER_TICK: u32 = 16;
static CYCLES_AT_RESTART: Mutex<Cell<u64>> = Mutex::new(Cell::new(0));

/// As in `riscv_virt.x`.
const FLASH_START: usize = 0x8000_0000;
const FLASH_BYTES: usize = 512 * 1024;

const UART_DATA: UartRegister = UartRegister(0);
const UART_INTERRUPTS: UartRegister = UartRegister(1);
const UART_FIFOS: UartRegister = UartRegister(2);
const UART_LINE: UartRegister = UartRegister(3);
/// While this bit is set, the first two registers are the divisor.
const SHOW_DIVISOR: u8 = 1 << 7;
const UART_DIVISOR_LOW: UartRegister = UartRegister(0);
const UART_DIVISOR_HIGH: UartRegister = UartRegister(1);
const UART_STATUS: UartRegister = UartRegister(5);
const RECEIVED: u8 = 1;
const ALL_SENT: u8 = 1 << 6;

pub fn init() {
    guard_stack();
    UART_LINE.write(SHOW_DIVISOR);
    UART_DIVISOR_LOW.write(2); // of 3,686,400 Hz, with 16 periods to a bit
    UART_DIVISOR_HIGH.write(0);
    UART_LINE.write(0b11); // eight bits
    UART_FIFOS.write(0xC1); // on, and worth an interrupt at 14 bytes or after a pause
    UART_INTERRUPTS.write(1); // on received bytes
}

/// Forbids writes to the code, which lies just below the stack and is really RAM.
fn guard_stack() {
    // SAFETY: the code and its constants can still be run and read, and nothing may write to them.
    unsafe {
        // The address is in words, and its trailing ones give the region's size.
        pmpaddr0::write((FLASH_START + FLASH_BYTES / 2 - 1) / 4);
        // Only a locked rule binds machine mode.
        pmpcfg0::set_pmp(0, Range::NAPOT, Permission::RX, true);
    }
}

/// The next byte from the UART, if one has arrived.
pub fn try_read() -> Option<u8> {
    (UART_STATUS.read() & RECEIVED != 0).then(|| UART_DATA.read())
}

/// Sends a byte over the UART.
pub fn write(byte: u8) {
    UART_DATA.write(byte);
    while UART_STATUS.read() & ALL_SENT == 0 {}
}

/// Sets [`ticks`] back to zero.
pub fn restart_timer() {
    critical_section::with(|section| CYCLES_AT_RESTART.borrow(section).set(mcycle::read64()));
}

/// The time since [`restart_timer`]. It wraps after 2^32 ticks, which is 68 seconds.
pub fn ticks() -> u32 {
    let start = critical_section::with(|section| CYCLES_AT_RESTART.borrow(section).get());
    ((mcycle::read64() - start) / u64::from(CYCLES_PER_TICK)) as u32
}

/// The number of one of the 16550 UART's registers, each of which is a byte.
#[derive(Clone, Copy)]
struct UartRegister(usize);

impl UartRegister {
    const FIRST: usize = 0x1000_0000;

    fn read(self) -> u8 {
        // SAFETY: the address is the UART's, outside RAM.
        unsafe { ((Self::FIRST + self.0) as *const u8).read_volatile() }
    }

    fn write(self, value: u8) {
        // SAFETY: as for `read`. The UART writes to no memory.
        unsafe { ((Self::FIRST + self.0) as *mut u8).write_volatile(value) }
    }
}
