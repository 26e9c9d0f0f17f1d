//! What the Cortex-M boards share.

use super::Register;

pub use cortex_m::asm::wfi as sleep;
pub use cortex_m::interrupt::disable as disable_handlers;
pub use cortex_m_rt::entry;

const INTERRUPT_ENABLE: Register = Register(0xE000_E100);
const INTERRUPT_UNPEND: Register = Register(0xE000_E280);

/// Lets this interrupt end a [`sleep`].
pub fn wake_on(interrupt: u32) {
    INTERRUPT_ENABLE.write(1 << interrupt);
}

/// Clears a pending interrupt, which would end the next [`sleep`] at once.
pub fn dismiss(interrupt: u32) {
    INTERRUPT_UNPEND.write(1 << interrupt);
}

#[inline(always)]
pub fn stack_pointer() -> usize {
    cortex_m::register::msp::read() as usize
}

#[inline(always)]
pub fn restart() -> ! {
    cortex_m::peripheral::SCB::sys_reset()
}

/// The cause may be a stack overflow, so this moves to a fresh stack before any Rust code runs.
#[unsafe(naked)]
#[unsafe(export_name = "HardFault")]
extern "C" fn hard_fault() -> ! {
    core::arch::naked_asm!(
        "ldr r0, =_stack_start",
        "mov sp, r0",
        "bl {}",
        ".ltorg",
        sym crate::crash::crashed,
    )
}
