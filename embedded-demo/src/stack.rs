//! Measures the stack by painting it and looking for the lowest word that has changed.

const PAINT: u32 = 0xC5A3_5C3A;

unsafe extern "C" {
    static mut _stack_end: u32;
    static mut _stack_start: u32;
}

/// The bytes that are left below the caller.
pub fn room() -> usize {
    crate::board::stack_pointer() - &raw mut _stack_end as usize
}

/// The deepest that the stack has been since the last call, in bytes. The first call only paints.
// The loop calls nothing, so that no frame lies in the part being painted.
#[inline(never)]
pub fn take_peak() -> usize {
    let in_use = crate::board::stack_pointer();
    let mut deepest = in_use;
    let mut word = &raw mut _stack_end;
    while (word as usize) < in_use {
        // SAFETY: the word is inside the stack and below its pointer, and no handler can run.
        unsafe {
            if word.read_volatile() != PAINT && (word as usize) < deepest {
                deepest = word as usize;
            }
            word.write_volatile(PAINT);
        }
        word = word.wrapping_add(1);
    }
    &raw mut _stack_start as usize - deepest
}
