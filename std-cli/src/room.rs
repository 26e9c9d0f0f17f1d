//! A look ahead at the allocator, before code of others that aborts if it is refused memory.

use std::io;

/// Fails unless `bytes` could be allocated now. Another thread may still take them first.
pub fn ensure_room(bytes: usize) -> io::Result<()> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes)?;
    // Freeing a large block would make glibc keep later ones of that size from the system.
    std::hint::black_box(&mut trial).shrink_to(1);
    Ok(())
}
