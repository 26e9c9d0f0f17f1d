//! Evidence that two graphs are not isomorphic.

/// Something that isomorphic graphs share differs between two graphs. Only a comparison makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Difference(());

impl Difference {
    /// Compares one invariant of each graph. The caller says why it is an invariant.
    #[inline]
    pub(crate) fn between<T: PartialEq>(first: T, second: T) -> Result<(), Self> {
        if first == second { Ok(()) } else { Err(Self(())) }
    }
}
