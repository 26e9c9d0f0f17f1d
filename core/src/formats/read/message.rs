//! The parts of errors and warnings. None allocates, so only a whole message can lack memory.

use crate::formats::brief::brief;
use std::fmt::{self, Display, Formatter};

const EXCERPT_BYTES: usize = 40;
const MOST_LISTED: usize = 8;

/// A piece of the input for a message: quoted, short, and safe to print on a terminal.
#[derive(Clone, Debug)]
pub struct Excerpt(heapless::Vec<u8, { EXCERPT_BYTES + 1 }>);

pub(super) fn excerpt(text: &[u8]) -> Excerpt {
    text.iter().copied().collect()
}

impl FromIterator<u8> for Excerpt {
    fn from_iter<I: IntoIterator<Item = u8>>(text: I) -> Self {
        Self(text.into_iter().take(EXCERPT_BYTES + 1).collect())
    }
}

impl Display for Excerpt {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (shown, rest) = self.0.split_at(self.0.len().min(EXCERPT_BYTES));
        write!(f, "{:?}{}", brief(lossy(shown)).as_str(), if rest.is_empty() { "" } else { "..." })
    }
}

/// The first few of some names.
pub(super) struct Listing(heapless::Vec<Excerpt, { MOST_LISTED + 1 }>);

pub(super) fn listing<'a>(names: impl Iterator<Item = &'a str>) -> Listing {
    Listing(names.take(MOST_LISTED + 1).map(|name| excerpt(name.as_bytes())).collect())
}

impl Display for Listing {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0.len() {
            0 => f.write_str("none"),
            1..=MOST_LISTED => joined(self.0.iter(), ", ").fmt(f),
            _ => write!(f, "{}, ...", joined(&self.0[..MOST_LISTED], ", ")),
        }
    }
}

/// The text that `write` writes.
pub(super) fn lazily(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    struct Lazy<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Lazy<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    Lazy(write)
}

pub(super) fn joined(
    parts: impl IntoIterator<Item: Display> + Clone,
    separator: &'static str,
) -> impl Display {
    lazily(move |f| {
        let mut parts = parts.clone().into_iter().enumerate();
        parts.try_for_each(|(at, part)| write!(f, "{}{part}", if at == 0 { "" } else { separator }))
    })
}

/// Like `String::from_utf8_lossy`.
pub(super) fn lossy(text: &[u8]) -> impl Display {
    lazily(|f| {
        text.utf8_chunks().try_for_each(|chunk| {
            f.write_str(chunk.valid())?;
            f.write_str(if chunk.invalid().is_empty() { "" } else { "\u{fffd}" })
        })
    })
}
