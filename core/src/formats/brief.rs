//! Text of bounded length, which needs no allocation.

use std::fmt::{Display, Write};

/// Room for any number, and for 32 characters of any kind.
pub(super) type Brief = heapless::String<128>;

/// The caller must know that the text fits.
pub(super) fn bounded<const BYTES: usize>(text: impl Display) -> heapless::String<BYTES> {
    let mut written = heapless::String::new();
    let outcome = write!(written, "{text}");
    debug_assert!(outcome.is_ok(), "{text} is longer than {BYTES} bytes");
    written
}

pub(super) fn brief(text: impl Display) -> Brief {
    bounded(text)
}
