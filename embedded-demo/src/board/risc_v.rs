//! One RISC-V core in machine mode, with the interrupt controller (PLIC) and the reset of `virt`.

use super::Register;

pub use riscv::asm::wfi as sleep;
pub use riscv::interrupt::disable as disable_handlers;
pub use riscv_rt::entry;

/// A word for each interrupt. One of priority zero never arrives.
const PRIORITIES: usize = 0x0C00_0000;
const INTERRUPT_ENABLE: Register = Register(0x0C00_2000);
const PRIORITY_THRESHOLD: Register = Register(0x0C20_0000);
const INTERRUPT_CLAIM: Register = Register(0x0C20_0004);

const POWER: Register = Register(0x0010_0000);
const RESET: u32 = 0x7777;

/// Lets this interrupt end a [`sleep`].
pub fn wake_on(interrupt: u32) {
    Register(PRIORITIES + 4 * interrupt as usize).write(1);
    PRIORITY_THRESHOLD.write(0);
    INTERRUPT_ENABLE.write(1 << interrupt);
    // SAFETY: handlers stay disabled, so nothing is preempted.
    unsafe { riscv::register::mie::set_mext() }
}

/// Clears a pending interrupt, which would end the next [`sleep`] at once.
pub fn dismiss(interrupt: u32) {
    if INTERRUPT_CLAIM.read() == interrupt {
        INTERRUPT_CLAIM.write(interrupt);
    }
}

#[inline(always)]
pub fn stack_pointer() -> usize {
    let pointer;
    // SAFETY: this only copies a register.
    unsafe { core::arch::asm!("mv {}, sp", out(reg) pointer, options(nomem, nostack)) };
    pointer
}

pub fn restart() -> ! {
    POWER.write(RESET);
    loop {
        sleep();
    }
}

/// The cause may be a stack overflow, so this moves to a fresh stack before any Rust code runs.
#[unsafe(naked)]
#[unsafe(export_name = "_start_trap")]
extern "C" fn trap() -> ! {
    core::arch::naked_asm!("la sp, _stack_start", "tail {}", sym crate::crash::crashed)
}
