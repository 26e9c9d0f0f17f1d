//! The Stellaris LM3S6965 evaluation board: a Cortex-M3 at 50 MHz.

use super::Register;

/// The rate of [`ticks`].
pub const TICKS_PER_SECOND: u32 = 50_000_000;
pub const UART_INTERRUPT: u32 = 5;

const CLOCK_STATUS: Register = Register(0x400F_E050);
const PLL_LOCKED: u32 = 1 << 6;
const CLOCK_CONFIG: Register = Register(0x400F_E060);
/// The PLL's 200 MHz divided by four, from the 8 MHz crystal.
const FIFTY_MEGAHERTZ: u32 = (3 << 23) | (1 << 22) | (0xE << 6);
const BYPASS_PLL: u32 = 1 << 11;
const UART_CLOCKS: Register = Register(0x400F_E104);
const PORT_CLOCKS: Register = Register(0x400F_E108);
const PORT_A_ALTERNATE: Register = Register(0x4000_4420);
const PORT_A_DIGITAL: Register = Register(0x4000_451C);

const UART_DATA: Register = Register(0x4000_C000);
const UART_FLAGS: Register = Register(0x4000_C018);
const BUSY: u32 = 1 << 3;
const NOTHING_RECEIVED: u32 = 1 << 4;
const UART_DIVISOR: Register = Register(0x4000_C024);
const UART_DIVISOR_FRACTION: Register = Register(0x4000_C028);
const UART_LINE: Register = Register(0x4000_C02C);
const UART_CONTROL: Register = Register(0x4000_C030);
const UART_INTERRUPTS: Register = Register(0x4000_C038);

const TIMER_CONTROL: Register = Register(0xE000_E010);
const TIMER_RELOAD: Register = Register(0xE000_E014);
const TIMER_VALUE: Register = Register(0xE000_E018);
const TIMER_MASK: u32 = (1 << 24) - 1;

const MPU_CONTROL: Register = Register(0xE000_ED94);
const MPU_REGION_BASE: Register = Register(0xE000_ED9C);
const MPU_REGION_SIZE: Register = Register(0xE000_EDA0);

pub fn init() {
    CLOCK_CONFIG.write(FIFTY_MEGAHERTZ | BYPASS_PLL);
    while CLOCK_STATUS.read() & PLL_LOCKED == 0 {}
    CLOCK_CONFIG.write(FIFTY_MEGAHERTZ);
    UART_CLOCKS.write(1);
    PORT_CLOCKS.write(1);

    TIMER_RELOAD.write(TIMER_MASK);
    TIMER_CONTROL.write(0b101); // on, at the core's rate
    guard_stack();

    PORT_A_ALTERNATE.write(0b11);
    PORT_A_DIGITAL.write(0b11);
    UART_DIVISOR.write(27);
    UART_DIVISOR_FRACTION.write(8);
    UART_LINE.write(0x70); // eight bits, with FIFOs
    UART_INTERRUPTS.write(0x50); // on received bytes, however few
    UART_CONTROL.write(0x301); // on, in both directions
}

/// Forbids the 64 KiB below the stack. QEMU's model of this board would ignore writes there.
fn guard_stack() {
    MPU_REGION_BASE.write(0x1FFF_0000 | (1 << 4));
    MPU_REGION_SIZE.write((15 << 1) | 1);
    MPU_CONTROL.write(0b101); // on, with the usual rules elsewhere
}

/// The next byte from the UART, if one has arrived.
pub fn try_read() -> Option<u8> {
    (UART_FLAGS.read() & NOTHING_RECEIVED == 0).then(|| UART_DATA.read() as u8)
}

/// Sends a byte over the UART.
pub fn write(byte: u8) {
    UART_DATA.write(byte.into());
    while UART_FLAGS.read() & BUSY != 0 {}
}

/// Sets [`ticks`] back to zero.
pub fn restart_timer() {
    TIMER_VALUE.write(0);
}

/// The time since [`restart_timer`]. It wraps after 2^24 ticks.
pub fn ticks() -> u32 {
    TIMER_VALUE.read().wrapping_neg() & TIMER_MASK
}
