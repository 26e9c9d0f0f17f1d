//! Memory that is set aside for code of others, which aborts if it is refused.

use std::io;

/// Bytes that nothing else can take until this is dropped.
pub struct Room(Vec<u8>);

impl Room {
    pub fn take(bytes: usize) -> io::Result<Self> {
        let mut block = Vec::new();
        block.try_reserve_exact(bytes)?;
        Ok(Self(block))
    }
}

impl Drop for Room {
    fn drop(&mut self) {
        // Freeing a large block would make glibc keep later ones of that size from the system.
        std::hint::black_box(&mut self.0).shrink_to(1);
    }
}

/// Fails unless `bytes` could be allocated now. Another thread may still take them first.
pub fn ensure_room(bytes: usize) -> io::Result<()> {
    Room::take(bytes).map(drop)
}
